"""From the text form to an export of one reading."""

import re
from collections.abc import Iterator
from itertools import count, pairwise

from transfer.errors import InputError
from transfer.lfg.cstructure import NO_DAUGHTER
from transfer.lfg.export import READING_PROPERTY, Export, Span
from transfer.lfg.text_form.feature_reader import FeatureReader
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

# How a text in this form begins.
SIGN = re.compile(r"(?:\s++|%[^\n]*+|version:[^\n]*+)*+sentence:")

ANALYSIS_OPENING = re.compile(r"^[ \t\ufeff]*sentence:", re.MULTILINE)
_FIELD = r"(sentence|grammar|reading|links|version):[ \t]*([^\n]*)"


def read_analyses(text: str, file: str, first_line: int = 1) -> Iterator[Export | InputError]:
    """Each analysis of a text. A damaged one is yielded as its error, and reading goes on."""
    for span in _split_analyses(text, file, first_line):
        try:
            yield _Reader(span).export()
        except InputError as error:
            yield error


def _split_analyses(text: str, file: str, first_line: int) -> Iterator[Span]:
    """A span for each line ``sentence:``. The first also has what comes before that line."""
    openings = [found.end() - len("sentence:") for found in ANALYSIS_OPENING.finditer(text)] or [0]
    bounds = pairwise([0, *openings[1:], len(text)])
    line = first_line
    previous_opening = 0
    for opening, (start, end) in zip(openings, bounds, strict=True):
        line += text.count("\n", previous_opening, opening)
        previous_opening = opening
        yield Span(file, text, start, end, line, first_line)


def _in_every_reading(facts: list[Fact]) -> tuple[Fact, ...]:
    return tuple(("cf", "1", fact) for fact in facts)


class _Reader:
    """Reads one analysis: its fields and its tree here, and its f-structures by another reader."""

    def __init__(self, span: Span) -> None:
        self._span = span
        self._scanner = Scanner(span)
        self._features = FeatureReader(self._scanner, span)
        self._fields: dict[str, str] = {}
        self._c_structure: list[Fact] = []
        self._ids = map(str, count(1))
        # By the id of each word's node.
        self._words: dict[str, WordSpelling] = {}
        # An f-structure, with the id of the node that gives it its PRED.
        self._links: list[tuple[int, str]] = []

    def export(self) -> Export:
        self._read_lines()
        if "sentence" not in self._fields:
            raise InputError("an analysis begins with 'sentence:'", self._span.place)
        if self._fields.get("links") != "explicit":
            self._links += self._implied_links()
        self._add_link_facts()
        return Export(
            sentence=self._fields["sentence"],
            properties=self._properties(),
            choices=(),
            equivalences=(),
            constraints=_in_every_reading(self._features.constraints),
            c_structure_rest=_in_every_reading(self._c_structure),
            span=self._span,
        )

    def _read_lines(self) -> None:
        scanner = self._scanner
        while scanner.skip():
            if field := scanner.take(_FIELD):
                self._note_field(field)
            elif scanner.peek(r"\(") and not self._c_structure:
                self._read_node(self._features.root, 1)
            else:
                self._features.read_line()

    def _note_field(self, field: re.Match[str]) -> None:
        name = field[1]
        value = field[2].strip()
        if name == "version" and value != VERSION:
            cause = f"this is version {value} of the text form; upgrade tiger-transfer"
            self._scanner.fail(cause, field.start())
        self._fields[name] = unquote(value) if re.fullmatch(QUOTED, value) else value

    def _properties(self) -> tuple[Term, ...]:
        properties: list[Term] = []
        if "grammar" in self._fields:
            properties.append(("grammar", self._fields["grammar"]))
        if "reading" in self._fields:
            properties.append((READING_PROPERTY, (LIST, *self._fields["reading"].split())))
        return tuple(properties)

    def _read_node(self, mother_phi: int, depth: int) -> str:
        """Add the node that opens here, and return its id."""
        scanner = self._scanner
        opening = scanner.offset
        scanner.check_depth(depth)
        scanner.take(r"\(\s*")
        label = scanner.atom(TREE_ATOM, "a category")
        phi = self._read_phi(mother_phi)
        linked = self._read_links(phi)
        if self._is_at_atom():
            node_id = self._read_word(label, phi)
        else:
            daughters = []
            while scanner.skip() and scanner.peek(r"\("):
                daughters.append(self._read_node(phi, depth + 1))
            node_id = self._add_node(label, daughters, phi)
        self._read_closing(opening)
        self._links += [(f_structure, node_id) for f_structure in linked]
        return node_id

    def _is_at_atom(self) -> bool:
        return self._scanner.skip() and not self._scanner.peek(r"[()]")

    def _read_closing(self, opening: int) -> None:
        scanner = self._scanner
        if scanner.take(r"\)"):
            return
        if not scanner.skip() or scanner.peek(rf"{NAME}:"):
            scanner.fail("this '(' is not closed", opening)
        scanner.fail("a node holds either one word or other nodes; is a ')' missing?")

    def _read_phi(self, inherited: int) -> int:
        """The f-structure that an ``@name`` here gives to a node, or else the inherited one."""
        mention = self._scanner.take(rf"@({NAME})")
        return self._features.node_named(mention) if mention else inherited

    def _read_links(self, phi: int) -> list[int]:
        """The f-structures that get their PRED from a node: ``^name``, or ``^`` for its own."""
        linked = []
        while mention := self._scanner.take(rf"\^({NAME})?"):
            linked.append(self._features.node_named(mention) if mention[1] else phi)
        return linked

    def _read_word(self, label: str, phi: int) -> str:
        """Add the node of a token and of the stems and tags after it, and return its id."""
        token_id = next(self._ids)
        token = self._scanner.atom(TREE_ATOM, "a token")
        self._c_structure.append(("surfaceform", token_id, token, "0", "0"))
        texts = [token]
        daughters: list[str] = []
        while self._is_at_atom():
            category, text = self._read_stem_or_tag(sublexical_category(label, len(daughters)))
            leaf_phi = self._read_phi(phi)
            leaf_id = self._add_leaf(text, token_id, leaf_phi)
            daughters.append(self._add_node(category, [leaf_id], leaf_phi))
            texts.append(text)
        if not daughters:
            daughters.append(self._add_leaf(token, token_id, phi))
        node_id = self._add_node(label, daughters, phi)
        self._words[node_id] = WordSpelling(phi, texts)
        return node_id

    def _read_stem_or_tag(self, usual_category: str) -> tuple[str, str]:
        """The category and the text, from ``CATEGORY:text`` or from the text alone."""
        atom = self._scanner.atom(TREE_ATOM, "a stem, a tag or ')'")
        if self._scanner.take(":"):
            return atom, self._scanner.atom(TREE_ATOM, "a stem or tag after its category")
        return usual_category, atom

    def _add_leaf(self, text: str, token_id: str, phi: int) -> str:
        leaf_id = next(self._ids)
        self._c_structure.append(("terminal", leaf_id, text, (LIST, token_id)))
        self._c_structure.append(("phi", leaf_id, phi))
        return leaf_id

    def _add_node(self, label: str, daughters: list[str], phi: int) -> str:
        """Add a node in XLE's binarised form, a part for each daughter, and return its id."""
        left_part = NO_DAUGHTER
        for daughter in daughters or [NO_DAUGHTER]:
            node_id = next(self._ids)
            self._c_structure.append(("subtree", node_id, label, left_part, daughter))
            self._c_structure.append(("phi", node_id, phi))
            left_part = node_id
        return left_part

    def _implied_links(self) -> list[tuple[int, str]]:
        """The links for the PREDs that no ``^`` has linked."""
        features = self._features
        linked = {f_structure for f_structure, _ in self._links}
        lemmas = {node: pred.lemma for node, pred in features.preds.items() if node not in linked}
        implied = implied_links(lemmas, list(self._words.values()), features.hosts)
        word_ids = list(self._words)
        return [(f_structure, word_ids[index]) for f_structure, index in implied.items()]

    def _add_link_facts(self) -> None:
        for f_structure, node_id in self._links:
            pred = self._features.preds.get(f_structure)
            if not pred:
                raise InputError("a '^' links to an f-structure without a PRED", self._span.place)
            self._c_structure.append(("semform_data", pred.lex_id, node_id, "0", "0"))
