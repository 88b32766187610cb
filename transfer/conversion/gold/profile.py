"""A tree as sets that compare. Words are told by their letters, however they are cut.

A node's yield is the set of the letters below it, as the bits of a number.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token

# A word's first letter, and the one after its last.
LetterSpan: TypeAlias = tuple[int, int]

_ROOT_YIELD = -1


class Edge(NamedTuple):
    """A label between two yields."""

    child: int
    label: str
    parent: int


class Distance(NamedTuple):
    """The counts of what only one of two trees has. Only the first decides whether they fit."""

    edges: int
    phrases: int
    tags: int
    details: int


class Profile:
    """Punctuation has no yield, and unary phrases do not count."""

    def __init__(self, tree: Sentence, words: Sequence[str] = ()) -> None:
        """The letters are those of the `words`, if these are given in place of the tree's."""
        self.tokens = _words_by_span(tree, words or [token.word for token in tree.tokens])
        yields = _yields(tree, self.tokens)
        nodes = [node for node in tree.nodes() if yields[node]]
        with_sisters = [node for node in nodes if yields[node] != yields[node.parent]]
        self.edges = frozenset(
            Edge(yields[node], node.edge if node.parent else "", yields[node.parent])
            for node in with_sisters
        )
        # The categories, as edges without a parent, and the secondary edges.
        self.phrases: Counter[Edge] = Counter()
        for phrase in {node.parent for node in with_sisters if node.parent}:
            self.phrases[Edge(yields[phrase], phrase.category, 0)] += 1
        for node in nodes:
            for label, parent in node.secondary:
                self.phrases[Edge(yields[node], label, yields[parent])] += 1

    def distance(self, gold: "Profile") -> Distance:
        shared_spans = self.tokens.keys() & gold.tokens.keys()
        pairs = [(self.tokens[span], gold.tokens[span]) for span in shared_spans]
        wrong_tags = [token for token, correct in pairs if token.tag != correct.tag]
        details = [(token.morph, correct.morph) for token, correct in pairs]
        details += [(token.lemma, correct.lemma) for token, correct in pairs]
        wrong_details = [value for value, correct in details if correct not in (value, EMPTY)]
        return Distance(
            edges=sum(map(len, self.unshared_edges(gold))),
            phrases=(self.phrases - gold.phrases).total() + (gold.phrases - self.phrases).total(),
            tags=len(wrong_tags),
            details=len(wrong_details),
        )

    def unshared_edges(self, other: "Profile") -> tuple[frozenset[Edge], frozenset[Edge]]:
        """Those that only this tree has, and those that only the other has."""
        ours = self._edges_comparable_with(other)
        theirs = other._edges_comparable_with(self)
        return ours - theirs, theirs - ours

    def key(self) -> tuple[object, ...]:
        """Equal for trees that a user could not tell apart."""
        labels = [(span, word.tag, word.morph, word.lemma) for span, word in self.tokens.items()]
        return self.edges, frozenset(self.phrases), tuple(labels)

    def _edges_comparable_with(self, other: "Profile") -> frozenset[Edge]:
        """A word that only one of the two trees cuts in parts counts as whole in both."""
        if self.tokens.keys() == other.tokens.keys():
            return self.edges
        shared_ends = {end for _, end in self.tokens} & {end for _, end in other.tokens}
        whole_words = [letters_in(span) for span in pairwise([0, *sorted(shared_ends)])]

        def widened(letters: int) -> int:
            if letters == _ROOT_YIELD:
                return letters
            return sum(word for word in whole_words if word & letters)

        edges = (
            Edge(widened(child), label, widened(parent)) for child, label, parent in self.edges
        )
        return frozenset(edge for edge in edges if edge.child != edge.parent)


def _words_by_span(tree: Sentence, spellings: Sequence[str]) -> dict[LetterSpan, Token]:
    words = {}
    start = 0
    for token, spelling in zip(tree.tokens, spellings, strict=True):
        end = start + sum(map(str.isalnum, spelling))
        if end > start:
            words[start, end] = token
        start = end
    return words


def _yields(tree: Sentence, words: dict[LetterSpan, Token]) -> dict[Node | None, int]:
    yields: dict[Node | None, int] = dict.fromkeys(tree.tokens, 0)
    yields[None] = _ROOT_YIELD
    for span, token in words.items():
        yields[token] = letters_in(span)
    layout = Layout(tree)
    for phrase in layout.bottom_up:
        yields[phrase] = sum(yields[child] for child in layout.children[phrase])
    return yields


def letters_in(span: LetterSpan) -> int:
    start, end = span
    return (1 << end) - (1 << start)
