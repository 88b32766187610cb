"""How far a sentence is, and how urgently it needs review."""

import re
from typing import NamedTuple

from transfer.annotate.edits import comments
from transfer.annotate.review.expected_errors import expected_errors
from transfer.annotate.storage.dialect import Dialect
from transfer.treebank.status import CONFIRMED, POSTPONED, status_in

CONFLICT = "conflict"
DAMAGED = "damaged"
_MARKED = "marked"
# What `convert` says in the comment of a sentence that may be wrong.
_CONVERSION_REASONS = ("statistical", "mixed", "partial", "unattached", "ambiguous")
# The most urgent first.
REASONS = (CONFLICT, DAMAGED, *_CONVERSION_REASONS, _MARKED)

_CONVERSION_REASON = re.compile(rf"\b({'|'.join(_CONVERSION_REASONS)})\b")
_MARK_OPENINGS = (f"{comments.REVIEW}: ", f"{comments.UNRELIABLE}: ", f"{comments.DOUBTFUL}: ")
# The parts of the queue, by the first reason or else the status. All other sentences are in part 2.
_QUEUE_PARTS = {CONFLICT: 0, DAMAGED: 1, POSTPONED: 3, CONFIRMED: 4}


class Standing(NamedTuple):
    """A sentence's status, and its reasons for review in the order of `REASONS`."""

    status: str
    reasons: list[str]
    expected_errors: float

    def with_reason(self, reason: str) -> "Standing":
        """It must be more urgent than those that it has."""
        return self._replace(reasons=[reason, *self.reasons])

    def rank(self, differs: bool = False) -> tuple[int, bool, int, float, int]:
        """Its place in the review queue, lowest first.

        One that `differs` from another treebank yields only to conflicts and damage.
        """
        reason = self.reasons[0] if self.reasons else ""
        part = _QUEUE_PARTS.get(reason, _QUEUE_PARTS.get(self.status, 2))
        urgency = REASONS.index(reason) if reason else len(REASONS)
        return min(part, 2), not differs, part, -self.expected_errors, urgency


def read_standing(text: str, dialect: Dialect) -> Standing:
    """From a sentence's unparsed text, which does not tell of conflicts and damage."""
    comment = dialect.comment_of(text)
    status = status_in(comment)
    if status == CONFIRMED:
        return Standing(status, [], 0)
    # This runs for every sentence when the page opens, and most name no reason.
    reasons = []
    if named := _CONVERSION_REASON.findall(comment):
        reasons = [reason for reason in _CONVERSION_REASONS if reason in named]
    for opening in _MARK_OPENINGS:
        if opening in text:
            reasons.append(_MARKED)
            break
    # Rounded, so that equal sums stay in the file's order.
    return Standing(status, reasons, round(expected_errors(text, comment, dialect.is_xml), 3))
