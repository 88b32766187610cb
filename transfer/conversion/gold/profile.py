"""A tree as sets that compare. Words are told by their letters, however they are cut."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token

# The child's yield, the label, and the parent's yield, which for the virtual root is -1.
Edge: TypeAlias = tuple[int, str, int]


class Distance(NamedTuple):
    """The counts of what only one of two trees has. Only the first decides whether they fit."""

    edges: int
    phrases: int
    tags: int
    details: int


class Profile:
    """A yield is a set of letters as bits. Punctuation has none, and unary phrases do not count."""

    def __init__(self, tree: Sentence) -> None:
        layout = Layout(tree)
        yields: dict[Node | None, int] = {None: -1}
        # By their first letter and the one after their last.
        self.tokens: dict[tuple[int, int], Token] = {}
        letters = 0
        for token in tree.tokens:
            size = sum(map(str.isalnum, token.word))
            yields[token] = ((1 << size) - 1) << letters
            if size:
                self.tokens[letters, letters + size] = token
            letters += size
        for phrase in layout.bottom_up:
            yields[phrase] = sum(yields[it] for it in layout.children[phrase])
        nodes = [it for it in tree.nodes() if yields[it]]
        self.edges = frozenset(
            (yields[it], it.edge if it.parent else "", yields[it.parent])
            for it in nodes
            if yields[it] != yields[it.parent]
        )
        branching = {it.parent for it in nodes if yields[it] != yields[it.parent]}
        self.phrases = Counter[tuple[int, str, int]](
            (yields[it], it.category, 0) for it in branching if it
        )
        self.phrases.update(
            (yields[it], label, yields[parent]) for it in nodes for label, parent in it.secondary
        )

    def unshared_edges(self, other: "Profile") -> tuple[frozenset[Edge], frozenset[Edge]]:
        """Those that only this tree has, and those that only the other has."""
        ours, theirs = self._edges_beside(other), other._edges_beside(self)
        return ours - theirs, theirs - ours

    def _edges_beside(self, other: "Profile") -> frozenset[Edge]:
        """A word that only one of the two trees cuts in parts counts as whole in both."""
        if self.tokens.keys() == other.tokens.keys():
            return self.edges
        cuts = sorted({0, *({end for _, end in self.tokens} & {end for _, end in other.tokens})})
        units = [(1 << end) - (1 << start) for start, end in pairwise(cuts)]
        widened = (
            (sum(it for it in units if it & own), label, parent)
            for own, label, parent in self.edges
        )
        return frozenset(
            (own, label, above)
            for own, label, parent in widened
            if own != (above := parent if parent < 0 else sum(it for it in units if it & parent))
        )

    def distance(self, gold: "Profile") -> Distance:
        pairs = [(it, gold.tokens[span]) for span, it in self.tokens.items() if span in gold.tokens]
        values = [(own.morph, its.morph) for own, its in pairs] + [
            (own.lemma, its.lemma) for own, its in pairs
        ]
        return Distance(
            sum(map(len, self.unshared_edges(gold))),
            (self.phrases - gold.phrases).total() + (gold.phrases - self.phrases).total(),
            sum(own.tag != its.tag for own, its in pairs),
            sum(its not in (own, EMPTY) for own, its in values),
        )

    def key(self) -> tuple[object, ...]:
        """Equal for trees that a user could not tell apart."""
        labels = tuple((span, it.tag, it.morph, it.lemma) for span, it in self.tokens.items())
        return self.edges, frozenset(self.phrases), labels
