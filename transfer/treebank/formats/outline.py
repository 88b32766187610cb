"""A tree as an indented outline, a node a line, for regression cases. See docs/testing.md."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterable

from transfer.errors import InputError, Place
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, SecondaryEdge, Sentence, Token
from transfer.treebank.structure import check_tree

_INDENT = "  "
_STRING = r'"(?:[^"\\]|\\.)*"'
_BARE = r"""[^\s"/@#>%:!][^\s/@>]*"""
_TEXT = rf"(?:{_STRING}|{_BARE})"
_LINE = re.compile(
    rf"(?:(?P<edge>{_STRING}|[^\s\"/:][^\s/:]*):\s+)?(?P<name>{_TEXT})(?:@(?P<position>[0-9]{{1,9}}))?"
    rf"(?:/(?P<tag>{_TEXT}))?(?:\s+(?P<lemma>{_TEXT})(?=\s|$))?(?:\s+(?P<morph>{_TEXT})(?=\s|$))?"
    rf"(?:\s+#(?P<anchor>\w+))?(?P<secondary>(?:\s+{_TEXT}>#\w+)*)"
    rf"(?:\s+!\s*(?P<comment>.*))?"
)
_SECONDARY = re.compile(rf"({_TEXT})>#(\w+)")


def _written(text: str) -> str:
    is_bare = re.fullmatch(_BARE, text) and text.isprintable() and text[-1] != ":"
    return text if is_bare else json.dumps(text, ensure_ascii=not text.isprintable())


def _read(text: str | None) -> str:
    return EMPTY if text is None else str(json.loads(text)) if text[0] == '"' else text


def _comment(text: str) -> str:
    return f"! {' '.join(text.split())}"


def write_outline(sentence: Sentence, with_morphology: bool = True) -> list[str]:
    """A word has its position only where the lines alone would put it too early."""
    layout, order = Layout(sentence), []
    waiting = [(node, 0) for node in reversed(layout.children[None])]
    while waiting:
        order.append(entry := waiting.pop())
        below = layout.children[entry[0]] if isinstance(entry[0], Phrase) else []
        waiting += [(child, entry[1] + 1) for child in reversed(below)]
    targets = {parent for node, _ in order for _, parent in node.secondary}
    anchors = {
        node: number for number, node in enumerate((it for it, _ in order if it in targets), 1)
    }
    displaced = _displaced([layout.positions[it] for it, _ in order if isinstance(it, Token)])
    lines = [_comment(sentence.comment)] * bool(sentence.comment)
    for node, depth in order:
        edge = (
            json.dumps(node.edge, ensure_ascii=False) if ":" in node.edge else _written(node.edge)
        )
        parts = [f"{edge}:"] * bool(node.parent or node.edge != EMPTY)
        if isinstance(node, Token):
            position = layout.positions[node]
            word = _written(node.word) + f"@{position}" * (position in displaced)
            parts.append(f"{word}/{_written(node.tag)}")
            shown = 0 if not with_morphology else 2 if node.morph != EMPTY else node.lemma != EMPTY
            parts += map(_written, (node.lemma, node.morph)[:shown])
        else:
            parts.append(_written(node.category))
        parts += [f"#{anchors[node]}"] if node in anchors else []
        parts += sorted(f"{_written(label)}>#{anchors[parent]}" for label, parent in node.secondary)
        parts += [_comment(node.comment)] * bool(node.comment)
        lines.append(_INDENT * depth + " ".join(parts))
    return lines


def _displaced(positions: list[int]) -> set[int]:
    """All but a longest rising run, so that one comma numbers one word and not ten."""
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for position in positions:
        length = bisect_left(ends, position)
        before[position] = ends[length - 1] if length else None
        ends[length : length + 1] = [position]
    displaced = set(positions)
    kept: int | None = ends[-1]
    while kept:
        displaced.remove(kept)
        kept = before[kept]
    return displaced


def read_outline(lines: Iterable[tuple[int, str]], place: Place) -> Sentence:
    """The tree of numbered lines. Raises `InputError`."""
    reader = _Reader(place)
    for number, line in lines:
        if line.strip() and not line.lstrip().startswith("%"):
            try:
                reader.add(number, line.expandtabs(4).rstrip())
            except ValueError as error:
                raise InputError(str(error), Place(place.file, number)) from None
    return reader.finish()


class _Reader:
    def __init__(self, place: Place) -> None:
        self._sentence = Sentence("1", [], place=place)
        self._path: list[tuple[int, Node]] = []
        self._anchors: dict[str, Node] = {}
        self._secondary: list[tuple[Node, str, str]] = []
        self._positions: dict[int, Token] = {}

    def add(self, number: int, line: str) -> None:
        text, sentence = line.lstrip(), self._sentence
        if text.startswith("!"):
            sentence.comment = text[1:].strip()
            return
        found = _LINE.fullmatch(text)
        if not found or (not found["tag"] and (found["lemma"] or found["position"])):
            raise ValueError("expected 'EDGE: CATEGORY' or 'EDGE: word/TAG lemma morphology'")
        node = self._node(found)
        node.edge, node.comment, node.line = _read(found["edge"]), found["comment"] or "", number
        self._attach(node, len(line) - len(text))
        if found["anchor"] and self._anchors.setdefault(found["anchor"], node) is not node:
            raise ValueError(f"two nodes are called #{found['anchor']}")
        self._secondary += [
            (node, _read(it[1]), it[2]) for it in _SECONDARY.finditer(found["secondary"])
        ]

    def _node(self, found: re.Match[str]) -> Node:
        name, tag, lemma, morph = (_read(found[it]) for it in ("name", "tag", "lemma", "morph"))
        if not found["tag"]:
            self._sentence.phrases.append(Phrase(name))
            return self._sentence.phrases[-1]
        token = Token(name, tag=tag, lemma=lemma, morph=morph)
        if not found["position"]:
            self._sentence.tokens.append(token)
        elif self._positions.setdefault(int(found["position"]), token) is not token:
            raise ValueError(f"two words have the position {found['position']}")
        return token

    def _attach(self, node: Node, indent: int) -> None:
        while self._path and self._path[-1][0] >= indent:
            self._path.pop()
        if self._path:
            parent = self._path[-1][1]
            if not isinstance(parent, Phrase):
                raise ValueError("this line is indented under a word")
            node.parent = parent
        self._path.append((indent, node))

    def finish(self) -> Sentence:
        sentence = self._sentence
        for position, token in sorted(self._positions.items()):
            if not 0 < position <= len(sentence.tokens) + 1:
                raise InputError(f"there is no position {position}", sentence.place_of(token))
            sentence.tokens.insert(position - 1, token)
        for node, label, anchor in self._secondary:
            if anchor not in self._anchors:
                raise InputError(f"no node is called #{anchor}", sentence.place_of(node))
            node.secondary.append(SecondaryEdge(label, self._anchors[anchor]))
        check_tree(sentence)
        return sentence
