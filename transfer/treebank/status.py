"""How far the annotation of a sentence is, as a piece of its comment says."""

import re

OPEN = "open"
STARTED = "started"
POSTPONED = "postponed"
CONFIRMED = "confirmed"
STATUSES = (OPEN, STARTED, POSTPONED, CONFIRMED)

STATUS_PIECE = re.compile(rf"(?:^\s*|; )status: ({'|'.join(STATUSES)})(?=;|\s*$)")


def status_in(comment: str) -> str:
    match = STATUS_PIECE.search(comment)
    return match[1] if match else OPEN
