"""From the text form to an export of one reading."""

import re
from collections.abc import Iterator
from itertools import count, pairwise

from transfer.errors import InputError, Place
from transfer.lfg.export import READING_PROPERTY, Export, Span
from transfer.lfg.text_form.features import FeatureReader
from transfer.lfg.text_form.notation import (
    NAME,
    QUOTED,
    TREE_ATOM,
    VERSION,
    WordSpelling,
    implied_links,
    sublexical_category,
)
from transfer.lfg.text_form.scanner import Scanner
from transfer.prolog.atoms import unquote
from transfer.prolog.terms import LIST, Fact, Term

SIGN = re.compile(r"(?:\s++|%[^\n]*+|version:[^\n]*+)*+sentence:")

_OPENING = re.compile(r"^[ \t\ufeff]*sentence:", re.MULTILINE)
_FIELD = r"(sentence|grammar|reading|links|version):[ \t]*([^\n]*)"


def read_analyses(text: str, file: str, first_line: int = 1) -> Iterator[Export | InputError]:
    """Each analysis of a text. A damaged one is yielded as its error, and reading goes on."""
    starts = [it.end() - len("sentence:") for it in _OPENING.finditer(text)]
    line, counted = first_line, 0
    for start, end in pairwise([0, *starts[1:], len(text)]):
        first = starts[0] if starts and not start else start
        line, counted = line + text.count("\n", counted, first), first
        try:
            yield _Reader(Span(file, text, start, end, line, first_line)).export()
        except InputError as error:
            yield error


class _Reader:
    def __init__(self, span: Span) -> None:
        self._span = span
        self._scanner = Scanner(span)
        self._features = FeatureReader(self._scanner, span)
        self._fields: dict[str, str] = {}
        self._tree: list[Fact] = []
        self._ids = map(str, count(1))
        self._words: list[tuple[str, WordSpelling]] = []
        self._links: list[tuple[int, str]] = []

    def export(self) -> Export:
        scanner, features = self._scanner, self._features
        while scanner.skip():
            if field := scanner.take(_FIELD):
                self._field(field)
            elif scanner.peek(r"\(") and not self._tree:
                self._node(features.root, 1)
            else:
                features.read_line()
        if "sentence" not in self._fields:
            raise InputError(
                "an analysis begins with 'sentence:'", Place(self._span.file, self._span.line)
            )
        self._add_links()
        properties: list[Term] = []
        if "grammar" in self._fields:
            properties.append(("grammar", self._fields["grammar"]))
        if "reading" in self._fields:
            properties.append((READING_PROPERTY, (LIST, *self._fields["reading"].split())))
        constraints, tree = (
            tuple(("cf", "1", it) for it in facts) for facts in (features.constraints, self._tree)
        )
        return Export(
            self._fields["sentence"], tuple(properties), (), (), constraints, tree, self._span
        )

    def _field(self, field: re.Match[str]) -> None:
        name, value = field[1], field[2].strip()
        if name == "version" and value != VERSION:
            self._scanner.fail(
                f"this is version {value} of the text form; upgrade tiger-transfer", field.start()
            )
        self._fields[name] = unquote(value) if re.fullmatch(QUOTED, value) else value

    def _node(self, phi: int, depth: int) -> str:
        """Add the node that opens here, and return its id."""
        scanner, opening = self._scanner, self._scanner.offset
        scanner.check_depth(depth)
        scanner.take(r"\(\s*")
        label = scanner.atom(TREE_ATOM, "a category")
        phi = self._phi(phi)
        gives = []
        while mark := scanner.take(rf"\^({NAME})?"):
            gives.append(self._features.named(mark[1], mark.start()) if mark[1] else phi)
        daughters: list[str] = []
        is_word = scanner.skip() and not scanner.peek(r"[()]")
        if is_word:
            daughters = self._word(label, phi)
        while scanner.skip() and scanner.peek(r"\(") and not is_word:
            daughters.append(self._node(phi, depth + 1))
        if not scanner.take(r"\)"):
            if not scanner.skip() or scanner.peek(rf"{NAME}:"):
                scanner.fail("this '(' is not closed", opening)
            scanner.fail("a node holds either one word or other nodes; is a ')' missing?")
        node_id = self._add(label, daughters, phi)
        if is_word:
            self._words[-1] = node_id, self._words[-1][1]
        self._links += [(node, node_id) for node in gives]
        return node_id

    def _phi(self, inherited: int) -> int:
        mark = self._scanner.take(rf"@({NAME})")
        return self._features.named(mark[1], mark.start()) if mark else inherited

    def _word(self, label: str, phi: int) -> list[str]:
        scanner, token_id = self._scanner, next(self._ids)
        texts = [scanner.atom(TREE_ATOM, "a token")]
        self._tree.append(("surfaceform", token_id, texts[0], "0", "0"))
        daughters: list[str] = []
        while scanner.skip() and not scanner.peek(r"[()]"):
            category = sublexical_category(label, len(daughters))
            text = scanner.atom(TREE_ATOM, "a stem, a tag or ')'")
            if scanner.take(":"):
                category, text = text, scanner.atom(TREE_ATOM, "a stem or tag after its category")
            own = self._phi(phi)
            daughters.append(self._add(category, [self._leaf(text, token_id, own)], own))
            texts.append(text)
        self._words.append(("", WordSpelling(phi, texts)))
        return daughters or [self._leaf(texts[0], token_id, phi)]

    def _leaf(self, text: str, token_id: str, phi: int) -> str:
        leaf_id = next(self._ids)
        self._tree += [("terminal", leaf_id, text, (LIST, token_id)), ("phi", leaf_id, phi)]
        return leaf_id

    def _add(self, label: str, daughters: list[str], phi: int) -> str:
        """In XLE's binarised form."""
        left = "-"
        for daughter in daughters or ["-"]:
            node_id = next(self._ids)
            self._tree += [("subtree", node_id, label, left, daughter), ("phi", node_id, phi)]
            left = node_id
        return left

    def _add_links(self) -> None:
        features, links = self._features, self._links
        if self._fields.get("links") != "explicit":
            linked = {node for node, _ in links}
            preds = {node: it[0] for node, it in features.preds.items() if node not in linked}
            implied = implied_links(preds, [word for _, word in self._words], features.below)
            links += [(node, self._words[index][0]) for node, index in implied.items()]
        for node, node_id in links:
            if node not in features.preds:
                raise InputError("a '^' links to an f-structure without a PRED", self._span.place)
            self._tree.append(("semform_data", features.preds[node][1], node_id, "0", "0"))
