"""Writing brackets, a tree a line."""

from collections.abc import Callable, Iterator
from typing import TextIO

from transfer.errors import InputError
from transfer.treebank.formats.brackets import escapes, labels
from transfer.treebank.formats.brackets.continuous import ContinuousTree
from transfer.treebank.formats.brackets.labels import HYPHEN
from transfer.treebank.formats.brackets.syntax import INDEX
from transfer.treebank.formats.brackets.tree import seem_indexed
from transfer.treebank.formats.writer import Writer, extra_annotations
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, ID_SOURCE, Node, Phrase, Sentence, Token, label_of


class DiscBracketWriter(Writer):
    """``(ROOT (S (VP (V 0=a) (A 2=c)) (N 1=b)))``"""

    format_name = "the bracket format"
    _position = 0

    def write(self, sentence: Sentence) -> None:
        self._note_losses(sentence)
        node_labels = {node: self._category(node) for node in sentence.nodes()}
        leaves = self._indexed_leaves(sentence)
        self._stream.write(_bracketed("ROOT", sentence.children(), node_labels, leaves))

    def _indexed_leaves(self, sentence: Sentence) -> dict[Token, str]:
        numbered = enumerate(sentence.tokens)
        return {token: f"{index}={self._word(token)}" for index, token in numbered}

    def _category(self, node: Node) -> str:
        if isinstance(node, Token) and node.tag == escapes.BRACKET_TAG:
            return escapes.WRITTEN_BRACKET_TAG
        return self._escaped(label_of(node))

    def _word(self, token: Token) -> str:
        return self._escaped(token.word)

    def _escaped(self, value: str) -> str:
        text = escapes.escaped(_without_spaces(value))
        self._check_reading(value, text, escapes.unescaped(text))
        return text

    def _check_reading(self, value: str, text: str, read_back: str) -> None:
        if read_back != value:
            misread = f", which is read as {read_back}" if read_back != text else ""
            self._warn(f"{self.format_name} cannot hold {value!r}; it is written {text}{misread}")

    def _note_losses(self, sentence: Sentence) -> None:
        self._position += 1
        for what in self._losses(sentence):
            self._cannot_hold(what)

    def _losses(self, sentence: Sentence) -> Iterator[str]:
        """The names of what the sentence has and the format cannot hold."""
        nodes = sentence.nodes()
        yield from extra_annotations(sentence)
        if sentence.id != str(self._position):
            yield "sentence ids"
        if sentence.comment:
            yield "comments"
        if not all(map(self._holds_edge, nodes)):
            yield "edge labels"
        if any(token.lemma != EMPTY for token in sentence.tokens):
            yield "lemmas"
        if any(token.morph != EMPTY for token in sentence.tokens):
            yield "morphology"
        if sentence.attributes.keys() - {ID_SOURCE} or not all(map(self._holds_attributes, nodes)):
            yield "attributes"

    def _holds_edge(self, node: Node) -> bool:
        return node.edge == EMPTY

    def _holds_attributes(self, node: Node) -> bool:
        return not node.attributes


class DiscPennWriter(DiscBracketWriter):
    """``(VROOT (S (VP-OC (V-HD 0=a) (A-MO 2=c)) (N-SB 1=b)))``"""

    _has_functions = False
    _has_unknown_labels = False
    _is_declared = False

    def write(self, sentence: Sentence) -> None:
        self._note_losses(sentence)
        node_labels = {node: self._label(node) for node in sentence.nodes()}
        self._write_tree(sentence.children(), node_labels, self._indexed_leaves(sentence))

    def _write_tree(
        self,
        children: dict[Phrase | None, list[Node]],
        node_labels: dict[Node, str],
        leaves: dict[Token, str],
    ) -> None:
        self._declare_if_needed(node_labels)
        for node, label in node_labels.items():
            self._check_splitting(node, label)
        self._stream.write(_bracketed("VROOT", children, node_labels, leaves))

    def _label(self, node: Node, is_loose: bool = False) -> str:
        label = self._category(node)
        if node.edge != EMPTY or is_loose:
            label += HYPHEN + self._escaped(node.edge)
        for sign, name in labels.INDEX_ATTRIBUTES.items():
            if name in _indexes(node):
                label += sign + node.attributes[name]
        return label

    def _declare_if_needed(self, node_labels: dict[Node, str]) -> None:
        """A reader splits labels by itself only if they are a scheme's."""
        for node, label in node_labels.items():
            if node.edge != EMPTY or _indexes(node):
                self._has_functions = True
            if labels.likely_separator(label) and not labels.is_of_a_scheme(label, HYPHEN):
                self._has_unknown_labels = True
        if self._has_functions and self._has_unknown_labels and not self._is_declared:
            self._stream.write(f"%% {labels.DECLARATION}\n")
            self._is_declared = True

    def _check_splitting(self, node: Node, label: str) -> None:
        if not self._is_declared and not labels.is_of_a_scheme(label, HYPHEN):
            return
        parts = labels.split(label, HYPHEN)
        if escapes.unescaped(parts.edge) != _without_spaces(node.edge):
            self._say_once(
                f"{self.format_name} cannot hold {label_of(node)} with the function {node.edge}; "
                f"{label} is read as {parts.category} with {parts.edge}"
            )

    def _word(self, token: Token) -> str:
        text = self._escaped_word(_without_spaces(token.word))
        read_back = escapes.plain_word(text, escapes.plain_tag(token.tag))
        self._check_reading(token.word, text, read_back)
        return text

    def _escaped_word(self, word: str) -> str:
        return escapes.escaped(word)

    def _holds_edge(self, node: Node) -> bool:
        return True

    def _holds_attributes(self, node: Node) -> bool:
        return len(_indexes(node)) == len(node.attributes)


class PennWriter(DiscPennWriter):
    """``(VROOT (S (N-SB a) (V-HD b)))``"""

    def __init__(self, stream: TextIO, warn: Callable[[str], None], scheme: Scheme | None) -> None:
        super().__init__(stream, warn)
        self._scheme = scheme

    def write(self, sentence: Sentence) -> None:
        leaves = {token: self._word(token) for token in sentence.tokens}
        if seem_indexed(list(leaves.values())):
            raise InputError("words such as 1=a would be read as indexes; write discpenn instead")
        self._note_losses(sentence)
        tree = ContinuousTree(sentence, self._scheme)
        loose_parts = set(without_marks(tree.lowered))
        if tree.lowered:
            self._say_once(
                "plain brackets cannot hold punctuation and other unattached parts amid a phrase; "
                "they are put into it, here and from here on"
            )
        if tree.raised:
            self._say_once(
                "plain brackets cannot hold crossing branches; what stands apart from its phrase's "
                "head is attached higher, here and from here on. discpenn holds them"
            )
        node_labels = {node: self._label(node, node in loose_parts) for node in sentence.nodes()}
        self._write_tree(tree.children, node_labels, leaves)

    def _escaped_word(self, word: str) -> str:
        return escapes.penn_escaped(word)


def _without_spaces(value: str) -> str:
    return "_".join(value.split()) or EMPTY


def _indexes(node: Node) -> list[str]:
    """The names of the node's attributes that are written as in NP-1 and NP=2."""
    names = labels.INDEX_ATTRIBUTES.values()
    return [name for name in names if INDEX.fullmatch(node.attributes.get(name, ""))]


def _bracketed(
    root: str,
    children: dict[Phrase | None, list[Node]],
    node_labels: dict[Node, str],
    leaves: dict[Token, str],
) -> str:
    parts = [f"({root}"]
    # None closes a bracket.
    waiting: list[Node | None] = [None, *reversed(children[None])]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Token):
            parts.append(f" ({node_labels[node]} {leaves[node]})")
        elif node:
            parts.append(f" ({node_labels[node]}")
            waiting += [None, *reversed(children[node])]
        else:
            parts.append(")")
    return "".join(parts) + "\n"
