"""Facts as a person wants to read them."""

import re
from collections.abc import Collection

from transfer.prolog.atoms import quote
from transfer.prolog.terms import Fact, Term, order_key
from transfer.prolog.writer import write_term

_WORD_PREDICATES = ("tt_form", "ti_form")
# The predicates whose value names a node, the best first.
_NAMING_PREDICATES = (*_WORD_PREDICATES, "pred", "tt_fctr", "ti_cat")
_NOT_IN_LABEL = re.compile(r'[\s,()\[\]|":]')

# Both patterns first try a quoted atom, so that nothing inside one is taken for a node or word.
_ATOM = r"'(?:[^'\\]|\\.)*'"
# A colon before a label belongs to the term around it; only a projection's label, o::, has any.
_LABEL = r'(?:"(?:[^"]|"(?="))*"|[^\s,()\[\]|":]*(?:::)?)'
_SHOWN_NODE = re.compile(rf"{_ATOM}(?!#)|{_LABEL}#(?P<number>[0-9]+)(?=\s*(?:[,:)\]|]|$))")
_SHOWN_WORD = re.compile(rf'{_ATOM}|(?<=[(,])\s*"(?P<word>[^"]+)"(?=\s*[,)])')


class Names:
    """A node is written with its word, PRED or category; else with the attribute that has it."""

    def __init__(self, facts: Collection[Fact]) -> None:
        # The nodes that a word, PRED or category names, by its case-folded text.
        self.nodes: dict[str, set[int]] = {}
        # The first label that a node gets stays.
        self._labels: dict[int, str] = {}
        binary_facts = sorted((fact for fact in facts if len(fact) == 3), key=order_key)
        self._name_by_values(binary_facts)
        self._name_f_structures_by_words(binary_facts)
        self._label_by_attributes(binary_facts)
        self._label_roots_and_projections(facts)

    def write(self, term: Term) -> str:
        """The term, with each node as ``label#number``."""
        return write_term(term, self._write_node)

    def _write_node(self, number: int) -> str:
        return f"{self._labels.get(number, '')}#{number}"

    def _name_by_values(self, binary_facts: list[Fact]) -> None:
        for predicate in _NAMING_PREDICATES:
            for node, value in _pairs(predicate, binary_facts):
                if type(node) is int and type(value) is str:
                    self.nodes.setdefault(value.casefold(), set()).add(node)
                    self._labels.setdefault(node, _label(predicate, value))

    def _name_f_structures_by_words(self, binary_facts: list[Fact]) -> None:
        """A word also names the f-structure that it gives its PRED: the two share an id."""
        ids_of_words = _pairs("tt_lex_id", binary_facts)
        ids_of_f_structures = _pairs("lex_id", binary_facts)
        for word, form in _pairs("tt_form", binary_facts):
            ids = {lex_id for node, lex_id in ids_of_words if node == word}
            named = self.nodes.setdefault(str(form).casefold(), set())
            for node, lex_id in ids_of_f_structures:
                if lex_id in ids and type(node) is int:
                    named.add(node)

    def _label_by_attributes(self, binary_facts: list[Fact]) -> None:
        for predicate, _, value in binary_facts:
            is_attribute = predicate != "in_set" and not predicate.startswith(("tt_", "x_"))
            if is_attribute and type(value) is int:
                self._labels.setdefault(value, predicate.upper())

    def _label_roots_and_projections(self, facts: Collection[Fact]) -> None:
        relevant = [fact for fact in facts if fact[0] in ("tt_root", "proj")]
        for fact in sorted(relevant, key=order_key):
            node = fact[-1]
            if type(node) is int:
                self._labels.setdefault(node, "ROOT" if fact[0] == "tt_root" else str(fact[-2]))


def _pairs(predicate: str, binary_facts: list[Fact]) -> list[tuple[Term, Term]]:
    """The arguments of that predicate's facts."""
    return [(first, second) for name, first, second in binary_facts if name == predicate]


def _label(predicate: str, value: str) -> str:
    """A word in double quotes; any other value bare, less what would make it hard to read back."""
    if predicate in _WORD_PREDICATES:
        return f'"{value}"'
    return _NOT_IN_LABEL.sub("_", value)


def with_plain_nodes(text: str) -> str:
    """The text with nodes and words turned from the way a trace shows them into Prolog.

    >>> with_plain_nodes('''ti_edge(sehen#0,'a#1',"Haus"#12)''')
    "ti_edge(var(0),'a#1',var(12))"
    """
    text = _SHOWN_NODE.sub(_plain_node, text)
    return _SHOWN_WORD.sub(_plain_word, text)


def _plain_node(shown: re.Match[str]) -> str:
    return f"var({shown['number']})" if shown["number"] else shown[0]


def _plain_word(shown: re.Match[str]) -> str:
    return quote(shown["word"]) if shown["word"] else shown[0]
