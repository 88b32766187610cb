"""Reading the f-structure lines of the text form."""

import re
from itertools import count

from transfer.errors import InputError
from transfer.lfg.analysis import PREDICATE
from transfer.lfg.export import Span
from transfer.lfg.text_form.notation import FEATURE_ATOM, NAME, PROJECTION
from transfer.lfg.text_form.scanner import Scanner
from transfer.prolog.facts import read_facts
from transfer.prolog.terms import LIST, NODE_NUMBER, Fact, Term

_RAW = "fact"
_HEAD = rf"({NAME}):(?=\s|$)"
_HEADS = re.compile(rf"^[ \t]*{_HEAD}", re.MULTILINE)
_FIELDS = ("sentence", "grammar", "reading", "links", "version", _RAW)


class FeatureReader:
    """A name that is a number is that node; the others get the numbers after those."""

    def __init__(self, scanner: Scanner, span: Span) -> None:
        self.constraints: list[Fact] = []
        # Each f-structure's PRED, and the id of that.
        self.preds: dict[int, tuple[str, str]] = {}
        # For an f-structure without a name, the named one around it.
        self.below: dict[int, int] = {}
        self._scanner = scanner
        heads = (it[1] for it in _HEADS.finditer(span.text[span.start : span.end]))
        names = list(dict.fromkeys(name for name in heads if name not in _FIELDS))
        numbers = [int(name) for name in names if NODE_NUMBER.fullmatch(name)]
        self._numbers = count(max(numbers, default=-1) + 1)
        self._nodes = {
            it: int(it) if NODE_NUMBER.fullmatch(it) else next(self._numbers) for it in names
        }
        self.root = self._nodes[names[0]] if names else next(self._numbers)
        self._values: dict[tuple[int, str], Term] = {}
        self._lex_ids = map(str, count())

    def named(self, name: str, offset: int) -> int:
        if name not in self._nodes:
            self._scanner.fail(f"no line defines the f-structure {name}; write '{name}:'", offset)
        return self._nodes[name]

    def read_line(self) -> None:
        scanner = self._scanner
        head = scanner.take(_HEAD)
        if not head:
            scanner.expected("one c-structure, or an f-structure such as 'name: PRED=...'")
        if head[1] == _RAW:
            self._raw_fact()
            return
        node = self.named(head[1], head.start())
        while scanner.skip() and not scanner.peek(rf"{_HEAD}|\("):
            self._feature(node, 1)

    def _raw_fact(self) -> None:
        line = self._scanner.take(r"[^\n]*")
        assert line
        try:
            self.constraints += read_facts(line[0].strip().removesuffix(".") + ".", "")
        except InputError as error:
            self._scanner.fail(error.cause, line.start())

    def _feature(self, node: int, depth: int) -> None:
        scanner, start = self._scanner, self._scanner.offset
        scanner.check_depth(depth)
        if scanner.peek(r"\{"):
            self._members(node, depth)
            return
        is_quoted = scanner.peek("'")
        name = scanner.atom(FEATURE_ATOM, "an attribute")
        if not scanner.take(r"[ \t]*=[ \t]*"):
            scanner.fail(
                f"expected '=' after the attribute {name}; a value with a space needs quotes", start
            )
        *path, attribute = [name] if is_quoted else name.split(".")
        for step in path:
            node = self._within(node, step, start)
        if scanner.peek(r"[\[{]"):
            self._structure(self._within(node, attribute, start), depth + 1)
        else:
            self._set(node, attribute, self._value(node, attribute == PREDICATE, depth), start)

    def _within(self, node: int, attribute: str, offset: int) -> int:
        """The f-structure that is an attribute's value."""
        known = self._values.get((node, attribute))
        if isinstance(known, int):
            return known
        inner = self._unnamed(node)
        self._set(node, attribute, inner, offset)
        return inner

    def _unnamed(self, outer: int) -> int:
        inner = next(self._numbers)
        self.below[inner] = self.below.get(outer, outer)
        return inner

    def _set(self, node: int, attribute: str, value: Term, offset: int) -> None:
        if self._values.setdefault((node, attribute), value) != value:
            self._scanner.fail(f"this f-structure has another {attribute} already", offset)
        kind = "proj" if attribute.endswith(PROJECTION) else "attr"
        self.constraints.append(("eq", (kind, node, attribute), value))

    def _structure(self, node: int, depth: int) -> None:
        scanner, opening = self._scanner, self._scanner.offset
        scanner.check_depth(depth)
        if not scanner.take(r"\["):
            self._members(node, depth)
            return
        while self._goes_on(r"\]", opening):
            self._feature(node, depth)

    def _members(self, node: int, depth: int) -> None:
        opening = self._scanner.offset
        self._scanner.take(r"\{")
        while self._goes_on(r"\}", opening):
            self.constraints.append(("in_set", self._value(node, False, depth + 1), node))

    def _goes_on(self, closer: str, opening: int) -> bool:
        if not self._scanner.skip() or self._scanner.peek(_HEAD):
            self._scanner.fail("this bracket is not closed", opening)
        return not self._scanner.take(closer)

    def _value(self, node: int, is_pred: bool, depth: int) -> Term:
        scanner = self._scanner
        if mark := scanner.take(rf"@({NAME}),?"):
            return self.named(mark[1], mark.start())
        if scanner.peek(r"[\[{]"):
            self._structure(inner := self._unnamed(node), depth + 1)
            return inner
        text = scanner.atom(FEATURE_ATOM, "a value")
        if not is_pred and not scanner.peek("<"):
            return text
        lex_id = next(self._lex_ids)
        if is_pred:
            self.preds[node] = text, lex_id
        return ("semform", text, lex_id, self._arguments(node, depth), self._arguments(node, depth))

    def _arguments(self, node: int, depth: int) -> Term:
        scanner, opening = self._scanner, self._scanner.offset
        scanner.check_depth(depth)
        arguments: list[Term] = [LIST]
        if scanner.take("<"):
            while self._goes_on(">", opening):
                arguments.append(self._value(node, False, depth + 1))
        return tuple(arguments)
