"""Phrases of limited depth as a tag for each word, and back (the 1998 paper, section 4.1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from transfer.stats.common.brackets import Bracket

OUTSIDE = UNKNOWN = "--"
SISTER, NO_RELATION = "0", "1"
# For each REL value, how far up the common ancestor is from this word and from the one before.
_RELATIONS = {SISTER: (1, 1), "+": (1, 2), "++": (1, 3), "-": (2, 1), "--": (3, 1), "=": (2, 2)}


class StructuralTag(NamedTuple):
    tag: str
    relation: str
    category: str


def encode(tops: Sequence[Bracket]) -> list[StructuralTag]:
    tags = []
    before: tuple[Bracket, ...] = ()
    waiting: list[tuple[Bracket, tuple[Bracket, ...]]] = [(it, ()) for it in reversed(tops)]
    while waiting:
        node, above = waiting.pop()
        if node.children:
            waiting += [(it, (node, *above[:2])) for it in reversed(node.children)]
            continue
        fitting = (
            relation
            for relation, (own, other) in _RELATIONS.items()
            if own <= len(above) and other <= len(before) and above[own - 1] is before[other - 1]
        )
        category = above[0].label if above else OUTSIDE
        tags.append(StructuralTag(node.label, next(fitting, NO_RELATION), category))
        before = above
    return tags


def decode(tags: Sequence[StructuralTag], as_one: bool = False) -> list[Bracket]:
    """The brackets for any tags. A phrase with no word of its own has the category `UNKNOWN`.

    With `as_one`, they are the inside of one phrase.
    """
    forest = _Forest([], [])
    for at, (tag, relation, category) in enumerate(tags):
        leaf = Bracket(tag, at, at + 1)
        if not as_one and category == OUTSIDE:
            forest.tops.append(leaf)
            forest.open = []
            continue
        if forest.open and relation in _RELATIONS:
            own, other = _RELATIONS[relation]
        elif forest.open and as_one:
            # Too far for a tag to say. Mostly, several phrases end here at once.
            own, other = 1 + (forest.open[0].label != category), len(forest.open)
        else:
            own, other = 1, 0
        forest.add(leaf, category, own, other)
    for phrase in (it for top in forest.tops for it in top.phrases()):
        phrase.start, phrase.end = phrase.children[0].start, phrase.children[-1].end
    return forest.tops


@dataclass(slots=True)
class _Forest:
    tops: list[Bracket]
    # The ancestors of the last word, from the top.
    open: list[Bracket]

    def add(self, leaf: Bracket, category: str, own: int, other: int) -> None:
        if not other:
            self.open = [Bracket(UNKNOWN, 0, 0)]
            self.tops += self.open
        while len(self.open) < other:
            self.tops[-1] = Bracket(UNKNOWN, 0, 0, [self.tops[-1]])
            self.open.insert(0, self.tops[-1])
        del self.open[len(self.open) - other + 1 :]
        for _ in range(own - 1):
            self.open.append(Bracket(UNKNOWN, 0, 0))
            self.open[-2].children.append(self.open[-1])
        self.open[-1].children.append(leaf)
        if self.open[-1].label == UNKNOWN:
            self.open[-1].label = category
