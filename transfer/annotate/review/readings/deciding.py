"""What a decision makes of the sentence on show, and what the page is to say of it."""

from collections.abc import Callable
from typing import NamedTuple

from transfer.annotate.edits import origin
from transfer.annotate.review.comparing.attributes import lost_attributes
from transfer.annotate.review.comparing.carrying import Carried, carry_edits
from transfer.annotate.review.comparison import trees_differ
from transfer.annotate.review.readings.adoption import with_reading
from transfer.annotate.review.readings.effects import described_changes
from transfer.treebank.sentence import EMPTY, Sentence

_MOST_EDITS_NAMED = 3


class Decided(NamedTuple):
    sentence: Sentence
    report: str
    # Something of the earlier tree has no place in this one, so that tree is to be kept.
    is_conflict: bool


def after_decision(
    sentence: Sentence, before: Sentence | None, after: Sentence, is_id_taken: Callable[[str], bool]
) -> Decided:
    """`before` and `after` are the readings' trees. Contradicting decisions have none."""
    is_annotated = any(token.tag != EMPTY or token.parent for token in sentence.tokens)
    if not is_annotated or not trees_differ(sentence, after):
        carried = Carried(after, [], [])
    elif before:
        carried = carry_edits(sentence, before, after)
    else:
        carried = Carried(after, [], ["the whole tree"])
    result = with_reading(sentence, carried.tree, is_id_taken, outdated=before)
    clashing = [*carried.clashing, *lost_attributes(sentence, result)]

    changes = "; ".join(described_changes(sentence, result))
    report = [f"Changed: {changes}" if changes else "The tree stays as it is"]
    if carried.kept:
        origin.note_edit(result)
        report.append(f"Kept as you had it: {_listed(carried.kept)}")
    if clashing:
        report.append(
            f"This clashes with your tree in {_listed(clashing)}. "
            "The upper tree is the new reading, the lower one is yours"
        )
    return Decided(result, ". ".join(report), bool(clashing))


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_EDITS_NAMED
    return ", ".join(names[:_MOST_EDITS_NAMED]) + (f" and {more} more" if more > 0 else "")
