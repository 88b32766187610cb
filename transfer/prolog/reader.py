"""The fast reader of Prolog terms. It accepts the language of grammars/prolog.lark."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NoReturn, TypeAlias

from transfer import limits
from transfer.errors import InputError, place_at
from transfer.prolog.atoms import unquote
from transfer.prolog.terms import LIST, NUMBER, OPEN_LIST, Term, Variable, compound, word

# Given (text, offset, end, items) inside a list, a shortcut appends the whole items that it
# recognises, each with the comma after it or before the list's end, and returns the offset reached.
Shortcut: TypeAlias = Callable[[str, int, int, list[Any]], int]

_LAYOUT = r"(?:\s+|%[^\n]*|/\*[\s\S]*?\*/)*+"
_SYMBOLS = r"-+*/\\^<>=~:?@#&$"
_SYMBOL = rf"(?!/\*)(?:[{_SYMBOLS}]|\.(?=[{_SYMBOLS}.]))[{_SYMBOLS}.]*|[!;]"
_QUOTED = r"'(?:[^'\\]+|\\[\s\S]|'')*+'"

LAYOUT = re.compile(_LAYOUT)
_OPENING = re.compile(
    rf"{_LAYOUT}(?:(?P<name>[^\W\d]\w*+|{_QUOTED})(?P<call>{_LAYOUT}\()?"
    rf"|(?P<constant>{NUMBER.pattern}|{_SYMBOL})|(?P<bracket>[\[\]]))"
)
_PUNCTUATION = re.compile(rf"{_LAYOUT}([,)\].])")


class TermReader:
    """Reads terms from ``text[offset:end]``, moving `offset` on."""

    def __init__(
        self,
        text: str,
        file: str,
        offset: int = 0,
        end: int | None = None,
        shortcut: Shortcut | None = None,
        first_line: int = 1,
    ) -> None:
        self.text = text
        self.file = file
        self.offset = offset
        self.end = len(text) if end is None else end
        self._shortcut = shortcut
        self._first_line = first_line

    def clauses(self) -> Iterator[tuple[Term, int]]:
        """Each remaining term, with the offset where it begins."""
        while (start := self._skip_layout()) < self.end:
            yield self.clause(), start

    def clause(self) -> Term:
        """One term and its full stop."""
        term = self.term()
        self._expect(".", "a full stop")
        return term

    def term(self) -> Term:
        unfinished: list[list[Any]] = []
        while True:
            term = self._begin(unfinished)
            while term is not None:
                if not unfinished:
                    return term
                term = self._append(term, unfinished)

    def _begin(self, unfinished: list[list[Any]]) -> Term | None:
        """Read a simple term, or open a compound and return None."""
        in_list = bool(unfinished) and unfinished[-1][0] == LIST
        if in_list and self._shortcut:
            self.offset = self._shortcut(self.text, self.offset, self.end, unfinished[-1])
        token = _OPENING.match(self.text, self.offset, self.end)
        if token is None or (token["bracket"] == "]" and not in_list):
            self._fail("a term")
        term: Term | None = token["constant"]
        if name := token["name"]:
            term = unquote(name) if name[0] == "'" else word(name)
        if token["call"] and (type(term) is Variable or term in (LIST, OPEN_LIST)):
            self._fail_because(f"{name} cannot be the name of a term")
        if token["call"] or token["bracket"] == "[":
            if len(unfinished) >= limits.TERM_DEPTH:
                self._fail_because(f"terms nest deeper than the limit of {limits.TERM_DEPTH}")
            unfinished.append([LIST if term is None else term])
            term = None
        elif token["bracket"]:
            term = tuple(unfinished.pop())
        self.offset = token.end()
        return term

    def _append(self, term: Term, unfinished: list[list[Any]]) -> Term | None:
        """Add an argument; return the compound if that was its last."""
        unfinished[-1].append(term)
        closer = "]" if unfinished[-1][0] == LIST else ")"
        if self._expect("," + closer, f"',' or '{closer}'") == ",":
            return None
        return compound(tuple(unfinished.pop()))

    def _expect(self, marks: str, expected: str) -> str:
        token = _PUNCTUATION.match(self.text, self.offset, self.end)
        if token is None or token[1] not in marks:
            self._fail(expected)
        self.offset = token.end()
        return token[1]

    def _skip_layout(self) -> int:
        layout = LAYOUT.match(self.text, self.offset, self.end)
        return layout.end() if layout else self.offset

    def _fail(self, expected: str) -> NoReturn:
        start = self._skip_layout()
        if start >= self.end:
            cause = f"the text ends where {expected} should come; is the file truncated?"
            raise InputError(cause, place_at(self.file, self.text, self.offset, self._first_line))
        if self.text[start] == "'" and not _OPENING.match(self.text, start, self.end):
            self._fail_because("this quote is never closed; is the file truncated?")
        self._fail_because(f"expected {expected}, found {self.text[start]!r}")

    def _fail_because(self, cause: str) -> NoReturn:
        raise InputError(
            cause, place_at(self.file, self.text, self._skip_layout(), self._first_line)
        )
