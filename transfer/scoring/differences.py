"""How two trees over the same words differ."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from transfer.scoring.matching import match_phrases
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.punctuation import is_punctuation
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, joined_comments

KINDS = (
    "tag",
    "morph",
    "lemma",
    "category",
    "edge",
    "phrase",
    "parent",
    "secondary",
    "comment",
    "attribute",
)

_LONGEST_RUN = 6


class Change(NamedTuple):
    """`first` or `second` is None where that treebank has no such thing."""

    kind: str
    where: str
    first: str | None
    second: str | None

    def __str__(self) -> str:
        if self.first is None or self.second is None:
            sign, value = ("+", self.second) if self.first is None else ("-", self.first)
            return f"{sign} {self.kind} {value} {self.where}".rstrip()
        return f"~ {self.kind} of {self.where}: {self.first} -> {self.second}"


@dataclass(frozen=True, slots=True)
class Difference:
    """One sentence. Where the two cannot be compared, `mismatch` says why."""

    first: Sentence | None
    second: Sentence | None
    changes: list[Change]
    mismatch: str | None = None

    def __str__(self) -> str:
        present = [it for it in (self.first, self.second) if it]
        ids = " / ".join(dict.fromkeys(it.id for it in present))
        title = f"sentence {ids}: {' '.join(token.word for token in present[0].tokens)}"
        details = [f"! {self.mismatch}"] if self.mismatch else map(str, self.changes)
        return "\n  ".join([title, *details])


def changes_between(first: Sentence, second: Sentence) -> list[Change]:
    return list(_Comparison(first, second).changes())


class _Comparison:
    def __init__(self, first: Sentence, second: Sentence) -> None:
        self._first, self._second = first, second
        layouts = Layout(first), Layout(second)
        self._yields = layouts[0].yields | layouts[1].yields
        # Phrases pair by their words less punctuation, so that a moved comma is one change.
        marks = sum(self._yields[it] for it in first.tokens if is_punctuation(it))
        cores = {node: words & ~marks or words for node, words in self._yields.items()}
        phrases = list(match_phrases(layouts[0].bottom_up, layouts[1].bottom_up, cores))
        self._pairs: list[tuple[Node | None, Node | None]] = [
            *zip(first.tokens, second.tokens, strict=True),
            *phrases,
        ]
        self._partners = dict(it for it in self._pairs if it[0] and it[1])
        self._paired = {None, *self._partners, *self._partners.values()}

    def changes(self) -> Iterator[Change]:
        for one, other in self._pairs:
            if one and other:
                yield from self._of_node(one, other)
            elif isinstance(lone := one or other, Phrase):
                label = f"{lone.edge}:{lone.category}"
                yield Change(
                    "phrase", self._words(lone), label if one else None, None if one else label
                )
        yield from self._of_secondary_edges()
        comments = [
            joined_comments(
                it.comment, *(text.removeprefix("%%").strip() for _, text in it.remarks)
            )
            for it in (self._first, self._second)
        ]
        if comments[0] != comments[1]:
            yield Change("comment", "the sentence", *map(repr, comments))

    def _of_node(self, one: Node, other: Node) -> Iterator[Change]:
        names = (
            ("tag", "morph", "lemma", "edge") if isinstance(one, Token) else ("category", "edge")
        )
        for name in names:
            if getattr(one, name) != getattr(other, name):
                yield Change(name, self._name(one), getattr(one, name), getattr(other, name))
        # A parent that only one side has is a change already.
        parents = one.parent, other.parent
        if self._partners.get(one.parent) is not other.parent and self._is_only_sign(one, other):
            yield Change("parent", self._name(one), *map(self._name, parents))
        if one.comment != other.comment:
            yield Change("comment", self._name(one), repr(one.comment), repr(other.comment))

        for name in sorted((one.attributes.keys() | other.attributes.keys()) - {"id"}):
            values = [node.attributes.get(name, EMPTY) for node in (one, other)]
            if values[0] != values[1]:
                yield Change("attribute", self._name(one), *(f"{name}={it}" for it in values))

    def _is_only_sign(self, one: Node, other: Node) -> bool:
        return one.parent in self._paired and other.parent in self._paired

    def _of_secondary_edges(self) -> Iterator[Change]:
        back = {other: one for one, other in self._partners.items()}
        firsts, seconds = (
            Counter(
                (label, back.get(node, node), back.get(parent, parent))
                for node in sentence.nodes()
                for label, parent in node.secondary
            )
            for sentence in (self._first, self._second)
        )
        for is_first, edges in ((True, firsts - seconds), (False, seconds - firsts)):
            for label, node, parent in edges.elements():
                where = f"from {self._name(parent)} to {self._name(node)}"
                yield Change(
                    "secondary", where, label if is_first else None, None if is_first else label
                )

    def _name(self, node: Node | None) -> str:
        if node is None:
            return "the virtual root"
        if isinstance(node, Token):
            return f"{node.word} ({self._yields[node].bit_length()})"
        return f"{node.category} {self._words(node)}"

    def _words(self, phrase: Node) -> str:
        """The words in brackets, with ``|`` at each gap."""
        runs = []
        indexes = enumerate(indexes_in(self._yields[phrase]))
        for _, run in groupby(indexes, lambda it: it[1] - it[0]):
            words = [self._first.tokens[index].word for _, index in run]
            runs.append(
                " ".join([*words[:3], "...", *words[-2:]] if len(words) > _LONGEST_RUN else words)
            )
        return f"[{' | '.join(runs)}]"
