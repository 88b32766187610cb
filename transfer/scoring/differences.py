"""How two trees over the same words differ."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from transfer.scoring.matching import match_phrases
from transfer.treebank.corrections import original_word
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

_TOKEN_LABELS = ("tag", "morph", "lemma", "edge")
_PHRASE_LABELS = ("category", "edge")
# More words in a row are shown by their beginning and their end.
_LONGEST_RUN = 6


class Change(NamedTuple):
    """`first` or `second` is None where that treebank has no such thing."""

    kind: str
    where: str
    first: str | None
    second: str | None

    def __str__(self) -> str:
        if self.first is None:
            return f"+ {self.kind} {self.second} {self.where}".rstrip()
        if self.second is None:
            return f"- {self.kind} {self.first} {self.where}".rstrip()
        return f"~ {self.kind} of {self.where}: {self.first} -> {self.second}"


@dataclass(frozen=True, slots=True)
class Difference:
    """How one sentence differs. Where its two trees cannot be compared, `mismatch` says why."""

    first: Sentence | None
    second: Sentence | None
    changes: list[Change]
    mismatch: str | None = None

    def __str__(self) -> str:
        present = [sentence for sentence in (self.first, self.second) if sentence]
        ids = " / ".join(dict.fromkeys(sentence.id for sentence in present))
        title = f"sentence {ids}: {' '.join(token.word for token in present[0].tokens)}"
        details = [f"! {self.mismatch}"] if self.mismatch else map(str, self.changes)
        return "\n  ".join([title, *details])


def changes_between(first: Sentence, second: Sentence) -> list[Change]:
    return list(_Comparison(first, second).changes())


class _Edge(NamedTuple):
    label: str
    parent: Node | None
    child: Node | None


class _Comparison:
    def __init__(self, first: Sentence, second: Sentence) -> None:
        self._first = first
        self._second = second
        first_layout = Layout(first)
        second_layout = Layout(second)
        self._yields = first_layout.yields | second_layout.yields
        # Phrases pair by their words less punctuation, so that a moved comma is one change.
        cores = self._yields_without_marks()
        self._pairs: list[tuple[Node | None, Node | None]] = [
            *zip(first.tokens, second.tokens, strict=True),
            *match_phrases(first_layout.bottom_up, second_layout.bottom_up, cores),
        ]
        # From the nodes of the first tree to those of the second. None is the virtual root.
        self._partners: dict[Node | None, Node | None] = {None: None}
        for node, partner in self._pairs:
            if node and partner:
                self._partners[node] = partner
        self._partners_in_first = {partner: node for node, partner in self._partners.items()}

    def _yields_without_marks(self) -> dict[Node, int]:
        """A node that has nothing but punctuation keeps it."""
        marks = sum(self._yields[token] for token in self._first.tokens if is_punctuation(token))
        return {node: (words & ~marks) or words for node, words in self._yields.items()}

    def changes(self) -> Iterator[Change]:
        for first, second in self._pairs:
            if first and second:
                yield from self._node_changes(first, second)
            elif isinstance(first, Phrase):
                yield Change("phrase", self._words(first), f"{first.edge}:{first.category}", None)
            elif isinstance(second, Phrase):
                yield Change(
                    "phrase", self._words(second), None, f"{second.edge}:{second.category}"
                )
        yield from self._secondary_edge_changes()
        first_comment = _all_comments(self._first)
        second_comment = _all_comments(self._second)
        if first_comment != second_comment:
            yield Change("comment", "the sentence", repr(first_comment), repr(second_comment))

    def _node_changes(self, first: Node, second: Node) -> Iterator[Change]:
        kinds = _TOKEN_LABELS if isinstance(first, Token) else _PHRASE_LABELS
        # Only a correction lets the words differ, and it is never to be ignored.
        if isinstance(first, Token) and isinstance(second, Token) and _is_respelled(first, second):
            yield Change("word", self._name(first), first.word, second.word)
        for kind in kinds:
            if getattr(first, kind) != getattr(second, kind):
                yield Change(kind, self._name(first), getattr(first, kind), getattr(second, kind))
        if self._has_moved(first, second):
            yield Change(
                "parent", self._name(first), self._name(first.parent), self._name(second.parent)
            )
        if first.comment != second.comment:
            yield Change("comment", self._name(first), repr(first.comment), repr(second.comment))
        attribute_names = (first.attributes.keys() | second.attributes.keys()) - {"id"}
        for name in sorted(attribute_names):
            first_text = f"{name}={first.attributes.get(name, EMPTY)}"
            second_text = f"{name}={second.attributes.get(name, EMPTY)}"
            if first_text != second_text:
                yield Change("attribute", self._name(first), first_text, second_text)

    def _has_moved(self, first: Node, second: Node) -> bool:
        """Whether the node hangs from different parents, both of which are in both trees."""
        # A parent that only one tree has is a change already.
        if first.parent not in self._partners or second.parent not in self._partners_in_first:
            return False
        return self._partners[first.parent] is not second.parent

    def _secondary_edge_changes(self) -> Iterator[Change]:
        first_edges = self._secondary_edges(self._first)
        second_edges = self._secondary_edges(self._second)
        for edge in (first_edges - second_edges).elements():
            yield Change("secondary", self._name_ends(edge), edge.label, None)
        for edge in (second_edges - first_edges).elements():
            yield Change("secondary", self._name_ends(edge), None, edge.label)

    def _secondary_edges(self, sentence: Sentence) -> Counter[_Edge]:
        """A node that both trees have is given as the first tree's, so that the edges compare."""
        in_first = self._partners_in_first
        edges: Counter[_Edge] = Counter()
        for node in sentence.nodes():
            for label, parent in node.secondary:
                edges[_Edge(label, in_first.get(parent, parent), in_first.get(node, node))] += 1
        return edges

    def _name_ends(self, edge: _Edge) -> str:
        return f"from {self._name(edge.parent)} to {self._name(edge.child)}"

    def _name(self, node: Node | None) -> str:
        if node is None:
            return "the virtual root"
        if isinstance(node, Token):
            position = self._yields[node].bit_length()
            return f"{node.word} ({position})"
        return f"{node.category} {self._words(node)}"

    def _words(self, phrase: Phrase) -> str:
        """The words in brackets, with ``|`` at each gap."""
        runs: list[list[str]] = []
        previous = None
        for index in indexes_in(self._yields[phrase]):
            if index - 1 != previous:
                runs.append([])
            runs[-1].append(self._first.tokens[index].word)
            previous = index
        return f"[{' | '.join(map(_abridge, runs))}]"


def _is_respelled(first: Token, second: Token) -> bool:
    return first.word != second.word and original_word(first) == original_word(second)


def _abridge(words: list[str]) -> str:
    if len(words) > _LONGEST_RUN:
        return " ".join([*words[:3], "...", *words[-2:]])
    return " ".join(words)


def _all_comments(sentence: Sentence) -> str:
    """The sentence's own comment, joined with those between its nodes."""
    remarks = [text.removeprefix("%%").strip() for _, text in sentence.remarks]
    return joined_comments(sentence.comment, *remarks)
