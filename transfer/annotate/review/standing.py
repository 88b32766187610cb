"""How far a sentence is, and how urgently it needs review."""

import re
from typing import NamedTuple

from transfer.annotate.edits import comments

CONFLICT = "conflict"
_MARKED = "marked"
# What `convert` says in the comment of a sentence that may be wrong.
_CONVERSION_REASONS = ("statistical", "mixed", "partial", "unattached", "ambiguous")
# The most urgent first.
REASONS = (CONFLICT, *_CONVERSION_REASONS, _MARKED)

_CONVERSION_REASON = re.compile(rf"\b({'|'.join(_CONVERSION_REASONS)})\b")
_MARK_OPENINGS = (f"{comments.REVIEW}: ", f"{comments.UNRELIABLE}: ", f"{comments.DOUBTFUL}: ")


class Standing(NamedTuple):
    """A sentence's status, and its reasons for review in the order of `REASONS`."""

    status: str
    reasons: list[str]

    def rank(self) -> int:
        """Its place in the review queue, lowest first."""
        if CONFLICT in self.reasons:
            return 0
        if self.status == comments.CONFIRMED:
            return len(REASONS) + 2
        if self.status == comments.POSTPONED:
            return len(REASONS) + 1
        if not self.reasons:
            return len(REASONS)
        return REASONS.index(self.reasons[0])


def read_standing(text: str, comment: str) -> Standing:
    """From a sentence's unparsed text and its comment, which do not tell of conflicts."""
    status = comments.status_in(comment)
    if status == comments.CONFIRMED:
        return Standing(status, [])
    # This runs for every sentence when the page opens, and most name no reason.
    reasons = []
    if named := _CONVERSION_REASON.findall(comment):
        reasons = [reason for reason in _CONVERSION_REASONS if reason in named]
    for opening in _MARK_OPENINGS:
        if opening in text:
            reasons.append(_MARKED)
            break
    return Standing(status, reasons)
