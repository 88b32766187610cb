"""A tree as an indented outline, a node a line, for regression cases."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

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


def write_outline(sentence: Sentence, with_morphology: bool = True) -> list[str]:
    """A word has its position only where the lines alone would put it too early."""
    return _Writer(sentence, with_morphology).lines()


class _Writer:
    def __init__(self, sentence: Sentence, with_morphology: bool) -> None:
        self._sentence = sentence
        self._with_morphology = with_morphology
        layout = Layout(sentence)
        self._positions = layout.positions
        self._depths = _depths_in_line_order(layout)
        targets = {parent for node in self._depths for _, parent in node.secondary}
        anchored = [node for node in self._depths if node in targets]
        self._anchors = {node: number for number, node in enumerate(anchored, 1)}
        tokens = [node for node in self._depths if isinstance(node, Token)]
        self._displaced = _displaced([layout.positions[token] for token in tokens])

    def lines(self) -> list[str]:
        lines = [_comment(self._sentence.comment)] if self._sentence.comment else []
        for node, depth in self._depths.items():
            lines.append(_INDENT * depth + " ".join(self._node_parts(node)))
        return lines

    def _node_parts(self, node: Node) -> list[str]:
        parts = []
        if node.parent or node.edge != EMPTY:
            parts.append(f"{_quoted_edge(node.edge)}:")
        if isinstance(node, Token):
            parts += self._token_parts(node)
        else:
            parts.append(_quoted(node.category))
        if node in self._anchors:
            parts.append(f"#{self._anchors[node]}")
        links = [f"{_quoted(label)}>#{self._anchors[parent]}" for label, parent in node.secondary]
        parts += sorted(links)
        if node.comment:
            parts.append(_comment(node.comment))
        return parts

    def _token_parts(self, token: Token) -> list[str]:
        word = _quoted(token.word)
        if self._positions[token] in self._displaced:
            word += f"@{self._positions[token]}"
        parts = [f"{word}/{_quoted(token.tag)}"]
        if self._with_morphology and token.morph != EMPTY:
            parts += [_quoted(token.lemma), _quoted(token.morph)]
        elif self._with_morphology and token.lemma != EMPTY:
            parts.append(_quoted(token.lemma))
        return parts


def _quoted(text: str) -> str:
    """The text, in quotes only if it needs them."""
    if re.fullmatch(_BARE, text) and text.isprintable() and not text.endswith(":"):
        return text
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _quoted_edge(label: str) -> str:
    return json.dumps(label, ensure_ascii=False) if ":" in label else _quoted(label)


def _unquoted(text: str | None) -> str:
    """None stands for a part that the line leaves out."""
    if text is None:
        return EMPTY
    return str(json.loads(text)) if text.startswith('"') else text


def _comment(text: str) -> str:
    return f"! {' '.join(text.split())}"


def _depths_in_line_order(layout: Layout) -> dict[Node, int]:
    depths = {}
    waiting = [(node, 0) for node in reversed(layout.children[None])]
    while waiting:
        node, depth = waiting.pop()
        depths[node] = depth
        if isinstance(node, Phrase):
            waiting += [(child, depth + 1) for child in reversed(layout.children[node])]
    return depths


def _displaced(positions: list[int]) -> set[int]:
    """All but a longest rising run, so that one comma numbers one word and not ten."""
    # For each length of a run, the lowest position that such a run can end with.
    run_ends: list[int] = []
    previous_in_run: dict[int, int | None] = {}
    for position in positions:
        length = bisect_left(run_ends, position)
        previous_in_run[position] = run_ends[length - 1] if length else None
        if length < len(run_ends):
            run_ends[length] = position
        else:
            run_ends.append(position)
    displaced = set(positions)
    kept: int | None = run_ends[-1]
    while kept:
        displaced.remove(kept)
        kept = previous_in_run[kept]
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


class _Link(NamedTuple):
    """A secondary edge, whose parent may come in a later line."""

    child: Node
    label: str
    anchor: str


class _Reader:
    def __init__(self, place: Place) -> None:
        self._sentence = Sentence("1", [], place=place)
        # The latest node and those above it, each with its indentation.
        self._path: list[tuple[int, Node]] = []
        self._anchors: dict[str, Node] = {}
        self._links: list[_Link] = []
        self._displaced: dict[int, Token] = {}

    def add(self, number: int, line: str) -> None:
        """Raises `ValueError`."""
        text = line.lstrip()
        if text.startswith("!"):
            self._sentence.comment = text[1:].strip()
            return
        parts = _LINE.fullmatch(text)
        if not parts or (not parts["tag"] and (parts["lemma"] or parts["position"])):
            raise ValueError("expected 'EDGE: CATEGORY' or 'EDGE: word/TAG lemma morphology'")
        node = self._add_token(parts) if parts["tag"] else self._add_phrase(parts)
        node.edge = _unquoted(parts["edge"])
        node.comment = parts["comment"] or ""
        node.line = number
        self._attach(node, indent=len(line) - len(text))
        if parts["anchor"] in self._anchors:
            raise ValueError(f"two nodes are called #{parts['anchor']}")
        if parts["anchor"]:
            self._anchors[parts["anchor"]] = node
        for label, anchor in _SECONDARY.findall(parts["secondary"]):
            self._links.append(_Link(node, _unquoted(label), anchor))

    def _add_phrase(self, parts: re.Match[str]) -> Phrase:
        phrase = Phrase(_unquoted(parts["name"]))
        self._sentence.phrases.append(phrase)
        return phrase

    def _add_token(self, parts: re.Match[str]) -> Token:
        word, tag, lemma, morph = map(_unquoted, parts.group("name", "tag", "lemma", "morph"))
        token = Token(word, tag=tag, lemma=lemma, morph=morph)
        if not parts["position"]:
            self._sentence.tokens.append(token)
        elif int(parts["position"]) in self._displaced:
            raise ValueError(f"two words have the position {parts['position']}")
        else:
            self._displaced[int(parts["position"])] = token
        return token

    def _attach(self, node: Node, indent: int) -> None:
        while self._path and self._path[-1][0] >= indent:
            self._path.pop()
        if self._path:
            _, parent = self._path[-1]
            if not isinstance(parent, Phrase):
                raise ValueError("this line is indented under a word")
            node.parent = parent
        self._path.append((indent, node))

    def finish(self) -> Sentence:
        sentence = self._sentence
        for position, token in sorted(self._displaced.items()):
            if not 0 < position <= len(sentence.tokens) + 1:
                raise InputError(f"there is no position {position}", sentence.place_of(token))
            sentence.tokens.insert(position - 1, token)
        for node, label, anchor in self._links:
            if anchor not in self._anchors:
                raise InputError(f"no node is called #{anchor}", sentence.place_of(node))
            node.secondary.append(SecondaryEdge(label, self._anchors[anchor]))
        check_tree(sentence)
        return sentence
