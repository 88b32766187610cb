"""What a discriminant means for the tree: that of the nearest reading with the other answer."""

from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from transfer.annotate.review.readings.nearness import Nearness
from transfer.annotate.review.readings.study import Study
from transfer.lfg.packed.diagram import Set
from transfer.lfg.packed.discriminants import Discriminant
from transfer.lfg.packed.readings import Point
from transfer.scoring.differences import Change, changes_between
from transfer.treebank.sentence import Sentence

# The kinds of discriminant that change the tree as a rule.
_STRUCTURAL_KINDS = ("relation", "category")
# The kinds of change, the most telling first.
_WORDINGS = {
    "parent": "{where} goes to {second}",
    "edge": "{where} becomes {second}, not {first}",
    "category": "{where} becomes {second}",
    "tag": "{where} becomes {second}, not {first}",
    "extent": "{where} {first} becomes {second}",
    "phrase": "{label} {where} {comes_or_goes}",
    "secondary": "the secondary edge {label} {where} {comes_or_goes}",
    "morph": "{where} becomes {second}, not {first}",
    "lemma": "{where} gets the lemma {second}",
}
_MOST_CHANGES_NAMED = 3


class Reach(IntEnum):
    """How much of the tree an answer changes."""

    STRUCTURE = 0
    WORD_LABELS = 1
    NOTHING = 2


class Effect(NamedTuple):
    reach: Reach
    changes: Sequence[str] = ()
    # The way back, from the other answer's tree.
    reverse_changes: Sequence[str] = ()


def likely_effect(discriminant: Discriminant) -> Effect:
    """By its kind, for one that is not tried."""
    is_structural = discriminant.kind in _STRUCTURAL_KINDS
    return Effect(Reach.STRUCTURE if is_structural else Reach.WORD_LABELS)


class Effects:
    """As seen from one `point` of the readings that are `left`."""

    def __init__(self, study: Study, left: Set, point: Point) -> None:
        self._study = study
        self._left = left
        self._point = point
        self._nearness = Nearness(study, left, point)
        self._by_rival: dict[Point, Effect] = {}

    def of(self, discriminant: Discriminant) -> Effect:
        sets = self._study.readings.sets
        holds = sets.has(discriminant.where, self._point)
        rival = self._nearness.nearest(
            (sets.without if holds else sets.both)(self._left, discriminant.where)
        )
        if rival not in self._by_rival:
            self._by_rival[rival] = self._effect_of_taking(rival)
        return self._by_rival[rival]

    def _effect_of_taking(self, rival: Point) -> Effect:
        ours, theirs = self._study.tree_at(self._point), self._study.tree_at(rival)
        if ours.profile.key() == theirs.profile.key():
            return Effect(Reach.NOTHING)
        distance = theirs.profile.distance(ours.profile)
        reach = Reach.STRUCTURE if distance.edges or distance.phrases else Reach.WORD_LABELS
        there, back = (ours.tree, theirs.tree), (theirs.tree, ours.tree)
        return Effect(reach, described_changes(*there), described_changes(*back))


def described_changes(ours: Sentence, theirs: Sentence) -> list[str]:
    """From our tree to theirs, the most telling first."""
    if [token.word for token in ours.tokens] != [token.word for token in theirs.tokens]:
        return ["the text is cut into other words"]
    changes = _with_extents(changes_between(ours, theirs))
    lines = [_described(change) for kind in _WORDINGS for change in changes if change.kind == kind]
    more = len(lines) - _MOST_CHANGES_NAMED
    return lines if more <= 1 else [*lines[:_MOST_CHANGES_NAMED], f"and {more} more changes"]


def _with_extents(changes: list[Change]) -> list[Change]:
    """The only phrase of its label to go and the only one to come are one, with other words."""
    by_label = defaultdict(list)
    for change in changes:
        if change.kind == "phrase":
            by_label[change.first or change.second or ""].append(change)
    merged = [change for change in changes if change.kind != "phrase"]
    for label, phrases in by_label.items():
        gone = [phrase.where for phrase in phrases if phrase.first]
        new = [phrase.where for phrase in phrases if phrase.second]
        is_one = len(gone) == len(new) == 1
        merged += [Change("extent", label, gone[0], new[0])] if is_one else phrases
    return merged


def _described(change: Change) -> str:
    return _WORDINGS[change.kind].format(
        **change._asdict(),
        label=change.first or change.second,
        comes_or_goes="is added" if change.first is None else "is dissolved",
    )
