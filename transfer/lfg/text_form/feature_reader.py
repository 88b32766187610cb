"""Reading the f-structure lines of the text form."""

import re
from itertools import count
from typing import NamedTuple

from transfer.errors import InputError
from transfer.lfg.analysis import PREDICATE
from transfer.lfg.export import Span
from transfer.lfg.text_form.notation import FEATURE_ATOM, NAME, path_kind
from transfer.lfg.text_form.scanner import Scanner
from transfer.prolog.facts import read_facts
from transfer.prolog.respelling import with_iso_escapes
from transfer.prolog.terms import LIST, NODE_NUMBER, Fact, Term

# The head of a line that holds a fact in Prolog.
_RAW = "fact"
# The beginning of a line: the name of an f-structure or of a field.
_HEAD = rf"({NAME}):(?=\s|$)"
_HEADS = re.compile(rf"^[ \t]*{_HEAD}", re.MULTILINE)
_FIELDS = ("sentence", "grammar", "reading", "links", "version", _RAW)
_OPENING_BRACKET = r"[\[{]"


class Pred(NamedTuple):
    lemma: str
    lex_id: str


class FeatureReader:
    """Collects the `constraints` of the lines that it is asked to read.

    A name that is a number is that node; the others get the numbers after those.
    """

    def __init__(self, scanner: Scanner, span: Span) -> None:
        self.constraints: list[Fact] = []
        self.preds: dict[int, Pred] = {}
        # For an f-structure without a name, the named one around it.
        self.hosts: dict[int, int] = {}
        self._scanner = scanner
        self._values: dict[tuple[int, str], Term] = {}
        self._lex_ids = map(str, count())
        names = _defined_names(span)
        self._nodes = {name: int(name) for name in names if NODE_NUMBER.fullmatch(name)}
        self._free_nodes = count(max(self._nodes.values(), default=-1) + 1)
        for name in names:
            if name not in self._nodes:
                self._nodes[name] = next(self._free_nodes)
        self.root = self._nodes[names[0]] if names else next(self._free_nodes)

    def node_named(self, mention: re.Match[str]) -> int:
        """The f-structure whose name is the first group of the match."""
        name = mention[1]
        if name not in self._nodes:
            cause = f"no line defines the f-structure {name}; write '{name}:'"
            self._scanner.fail(cause, mention.start())
        return self._nodes[name]

    def read_line(self) -> None:
        """Read a raw fact, or an f-structure's name and features, up to the next head or tree."""
        scanner = self._scanner
        head = scanner.take(_HEAD)
        if not head:
            scanner.fail_expecting("one c-structure, or an f-structure such as 'name: PRED=...'")
        if head[1] == _RAW:
            self._read_raw_fact()
            return
        node = self.node_named(head)
        while scanner.skip() and not scanner.peek(rf"{_HEAD}|\("):
            self._read_feature(node, 1)

    def _read_raw_fact(self) -> None:
        line = self._scanner.take(r"[^\n]*")
        assert line
        try:
            fact = line[0].strip().removesuffix(".")
            self.constraints += read_facts(with_iso_escapes(f"{fact}."), "")
        except InputError as error:
            self._scanner.fail(error.cause, line.start())

    def _read_feature(self, node: int, depth: int) -> None:
        """Read ``PATH=value``, or the node's members in braces."""
        scanner = self._scanner
        start = scanner.offset
        scanner.check_depth(depth)
        if scanner.peek(r"\{"):
            self._read_members(node, depth)
            return
        *path, attribute = self._read_path()
        for step in path:
            node = self._inner_node(node, step, start)
        if scanner.peek(_OPENING_BRACKET):
            self._read_structure(self._inner_node(node, attribute, start), depth + 1)
        else:
            value = self._read_value(node, depth, is_pred=attribute == PREDICATE)
            self._set_value(node, attribute, value, start)

    def _read_path(self) -> list[str]:
        """The attributes before a '='. Dots part them, unless they are in quotes."""
        scanner = self._scanner
        start = scanner.offset
        is_quoted = scanner.peek("'")
        name = scanner.atom(FEATURE_ATOM, "an attribute")
        if not scanner.take(r"[ \t]*=[ \t]*"):
            cause = f"expected '=' after the attribute {name}; a value with a space needs quotes"
            scanner.fail(cause, start)
        return [name] if is_quoted else name.split(".")

    def _read_structure(self, node: int, depth: int) -> None:
        """Read the node's features in square brackets, or its members in braces."""
        scanner = self._scanner
        opening = scanner.offset
        scanner.check_depth(depth)
        if not scanner.take(r"\["):
            self._read_members(node, depth)
            return
        while not self._take_closer(r"\]", opening):
            self._read_feature(node, depth)

    def _read_members(self, node: int, depth: int) -> None:
        opening = self._scanner.offset
        self._scanner.take(r"\{")
        while not self._take_closer(r"\}", opening):
            member = self._read_value(node, depth + 1)
            self.constraints.append(("in_set", member, node))

    def _read_value(self, node: int, depth: int, is_pred: bool = False) -> Term:
        """A named f-structure, one in brackets, an atom or a semantic form."""
        scanner = self._scanner
        if mention := scanner.take(rf"@({NAME}),?"):
            return self.node_named(mention)
        if scanner.peek(_OPENING_BRACKET):
            inner = self._new_node(node)
            self._read_structure(inner, depth + 1)
            return inner
        text = scanner.atom(FEATURE_ATOM, "a value")
        if not is_pred and not scanner.peek("<"):
            return text
        lex_id = next(self._lex_ids)
        if is_pred:
            self.preds[node] = Pred(text, lex_id)
        arguments = self._read_arguments(node, depth)
        non_arguments = self._read_arguments(node, depth)
        return ("semform", text, lex_id, arguments, non_arguments)

    def _read_arguments(self, node: int, depth: int) -> Term:
        """The list in angle brackets, or an empty one if none follows."""
        scanner = self._scanner
        opening = scanner.offset
        scanner.check_depth(depth)
        arguments = []
        if scanner.take("<"):
            while not self._take_closer(">", opening):
                arguments.append(self._read_value(node, depth + 1))
        return (LIST, *arguments)

    def _take_closer(self, closer: str, opening: int) -> bool:
        """Pass the closing bracket if it comes next. It must come before the next head."""
        if not self._scanner.skip() or self._scanner.peek(_HEAD):
            self._scanner.fail("this bracket is not closed", opening)
        return self._scanner.take(closer) is not None

    def _inner_node(self, node: int, attribute: str, offset: int) -> int:
        """The f-structure that is an attribute's value. It is made if there is none yet."""
        known = self._values.get((node, attribute))
        if isinstance(known, int):
            return known
        inner = self._new_node(node)
        self._set_value(node, attribute, inner, offset)
        return inner

    def _new_node(self, outer: int) -> int:
        """An f-structure without a name, inside another."""
        inner = next(self._free_nodes)
        self.hosts[inner] = self.hosts.get(outer, outer)
        return inner

    def _set_value(self, node: int, attribute: str, value: Term, offset: int) -> None:
        if self._values.setdefault((node, attribute), value) != value:
            self._scanner.fail(f"this f-structure has another {attribute} already", offset)
        self.constraints.append(("eq", (path_kind(attribute), node, attribute), value))


def _defined_names(span: Span) -> list[str]:
    """The names of the f-structures that have a line, in order."""
    heads = _HEADS.findall(span.text[span.start : span.end])
    return list(dict.fromkeys(name for name in heads if name not in _FIELDS))
