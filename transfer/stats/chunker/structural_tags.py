"""Phrases of limited depth as a tag for each word, and back (the 1998 paper, section 4.1)."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

from transfer.stats.common.brackets import Bracket, phrases_in

# The category of a word that is in no phrase, and of a phrase that has no word of its own.
OUTSIDE = "--"
UNKNOWN = "--"
SISTER = "0"
_NO_RELATION = "1"
# For each REL value, how far up the common ancestor is from this word and from the one before.
_RELATIONS = {SISTER: (1, 1), "+": (1, 2), "++": (1, 3), "-": (2, 1), "--": (3, 1), "=": (2, 2)}
SEPARATOR = "\t"

# The parent, grandparent and great-grandparent, as far as they exist.
_Ancestors: TypeAlias = tuple[Bracket, ...]


class StructuralTag(NamedTuple):
    """A word's part of speech, its relation to the word before, and its parent's category."""

    tag: str
    relation: str
    category: str

    def to_state(self) -> str:
        """The tag as a state of a Markov model."""
        return SEPARATOR.join(self)

    @classmethod
    def from_state(cls, state: str) -> Self:
        return cls(*state.rsplit(SEPARATOR, 2))


def encode(tops: Sequence[Bracket]) -> list[StructuralTag]:
    """A tag for each leaf of the brackets."""
    tags = []
    previous_ancestors: _Ancestors = ()
    waiting: list[tuple[Bracket, _Ancestors]] = [(top, ()) for top in reversed(tops)]
    while waiting:
        bracket, ancestors = waiting.pop()
        if bracket.children:
            waiting += [(child, (bracket, *ancestors[:2])) for child in reversed(bracket.children)]
            continue
        relation = _relation(ancestors, previous_ancestors)
        category = ancestors[0].label if ancestors else OUTSIDE
        tags.append(StructuralTag(bracket.label, relation, category))
        previous_ancestors = ancestors
    return tags


def _relation(ancestors: _Ancestors, previous_ancestors: _Ancestors) -> str:
    """The REL value of a word, from its ancestors and those of the word before."""
    for relation, (height, previous_height) in _RELATIONS.items():
        if height > len(ancestors) or previous_height > len(previous_ancestors):
            continue
        if ancestors[height - 1] is previous_ancestors[previous_height - 1]:
            return relation
    return _NO_RELATION


def decode(tags: Sequence[StructuralTag], as_one: bool = False) -> list[Bracket]:
    """The brackets for any tags. A phrase with no word of its own has the category `UNKNOWN`.

    With `as_one`, they are the inside of one phrase.
    """
    forest = _Forest()
    for index, (tag, relation, category) in enumerate(tags):
        leaf = Bracket(tag, index, index + 1)
        if category == OUTSIDE and not as_one:
            forest.add_loose_word(leaf)
            continue
        if forest.open and relation in _RELATIONS:
            forest.move(*_RELATIONS[relation])
        elif forest.open and as_one:
            # Too far for a tag to say. Mostly, several phrases end here at once.
            height = 1 if forest.open[0].label == category else 2
            forest.move(height, len(forest.open))
        else:
            forest.begin_tree()
        forest.add_word(leaf, category)
    for phrase in phrases_in(forest.tops):
        phrase.start = phrase.children[0].start
        phrase.end = phrase.children[-1].end
    return forest.tops


class _Forest:
    """Trees that grow from left to right. Their phrases do not have their spans yet."""

    def __init__(self) -> None:
        self.tops: list[Bracket] = []
        # The ancestors of the last word, from the top.
        self.open: list[Bracket] = []

    def add_loose_word(self, leaf: Bracket) -> None:
        self.tops.append(leaf)
        self.open = []

    def begin_tree(self) -> None:
        top = Bracket(UNKNOWN, 0, 0)
        self.tops.append(top)
        self.open = [top]

    def move(self, height: int, previous_height: int) -> None:
        """Go up from the last word to the common ancestor, and down to the next word's parent."""
        while len(self.open) < previous_height:
            new_top = Bracket(UNKNOWN, 0, 0, [self.tops[-1]])
            self.tops[-1] = new_top
            self.open.insert(0, new_top)
        for _ in range(previous_height - 1):
            self.open.pop()
        for _ in range(height - 1):
            phrase = Bracket(UNKNOWN, 0, 0)
            self.open[-1].children.append(phrase)
            self.open.append(phrase)

    def add_word(self, leaf: Bracket, category: str) -> None:
        """Put the word in the lowest open phrase, which gets its category from its first word."""
        parent = self.open[-1]
        parent.children.append(leaf)
        if parent.label == UNKNOWN:
            parent.label = category
