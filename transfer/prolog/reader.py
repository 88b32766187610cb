"""The fast reader of Prolog terms. It accepts the language of grammars/prolog.lark."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NoReturn, TypeAlias

from transfer import limits
from transfer.errors import InputError, Place, place_at
from transfer.prolog.atoms import ISO_QUOTED, unquote_iso
from transfer.prolog.terms import LIST, NUMBER, PAIR, RESERVED_NAMES, Term, Variable, compound, word

# Given (text, offset, end, items) inside a list, a shortcut appends the whole items that it
# recognises, each with the comma after it or before the list's end, and returns the offset reached.
Shortcut: TypeAlias = Callable[[str, int, int, list[Any]], int]
# The compounds and lists that are open, the innermost last: each its name and arguments so far.
_Unfinished: TypeAlias = list[list[Any]]

_LAYOUT = r"(?:\s+|%[^\n]*|/\*[\s\S]*?\*/)*+"
_SYMBOLS = r"-+*/\\^<>=~:?@#&$"
_SYMBOL = rf"(?!/\*)(?:[{_SYMBOLS}]|\.(?=[{_SYMBOLS}.]))[{_SYMBOLS}.]*|[!;]"
# What stands in `_Unfinished` in place of a name: for ``(A`` and for ``A:``.
_PARENTHESIS, _AFTER_COLON = range(2)
_MARKS_AFTER_ARGUMENT = {LIST: ",]", _PARENTHESIS: ")"}

LAYOUT = re.compile(_LAYOUT)
# What a term begins with. `call` is the parenthesis that makes a name the name of a compound.
_OPENING = re.compile(
    rf"{_LAYOUT}(?:(?P<name>[^\W\d]\w*+|{ISO_QUOTED})(?P<call>{_LAYOUT}\()?"
    rf"|(?P<constant>{NUMBER.pattern}|{_SYMBOL})|(?P<bracket>[\[\](]))"
)
_PUNCTUATION = re.compile(rf"{_LAYOUT}([,)\].]|:(?![{_SYMBOLS}.]))")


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
        unquote: Callable[[str], str] = unquote_iso,
    ) -> None:
        self.text = text
        self.file = file
        self.offset = offset
        self.end = len(text) if end is None else end
        self._shortcut = shortcut
        self._first_line = first_line
        self._unquote = unquote

    def clauses(self) -> Iterator[tuple[Term, int]]:
        """Each remaining term, with the offset where it begins."""
        while (start := self._next_token_offset()) < self.end:
            yield self.clause(), start

    def clause(self) -> Term:
        """One term and its full stop."""
        term = self.term()
        mark = _PUNCTUATION.match(self.text, self.offset, self.end)
        if mark is None or mark[1] != ".":
            self._fail_expecting("a full stop")
        self.offset = mark.end()
        return term

    def term(self) -> Term:
        """One term. This is the hot loop; its own stack lets terms nest without recursion."""
        unfinished: _Unfinished = []
        while True:
            term = self._begin_term(unfinished)
            while term is not None:
                mark = _PUNCTUATION.match(self.text, self.offset, self.end)
                if mark and mark[1] == PAIR:
                    self._open(_AFTER_COLON, unfinished)
                    unfinished[-1].append(term)
                    self.offset = mark.end()
                    break
                while unfinished and unfinished[-1][0] == _AFTER_COLON:
                    term = (PAIR, unfinished.pop()[1], term)
                if not unfinished:
                    return term
                term = self._add_argument(term, mark, unfinished)

    def _begin_term(self, unfinished: _Unfinished) -> Term | None:
        """Read a simple term or the end of a list; or open a compound or list, and return None."""
        in_list = bool(unfinished) and unfinished[-1][0] == LIST
        if in_list and self._shortcut:
            self.offset = self._shortcut(self.text, self.offset, self.end, unfinished[-1])
        token = _OPENING.match(self.text, self.offset, self.end)
        if token is None:
            self._fail_expecting("a term")
        name, call, constant, bracket = token.groups()
        term: Term | None = None
        if name:
            atom = self._unquote(name) if name[0] == "'" else word(name)
            if not call:
                term = atom
            elif type(atom) is Variable or atom in RESERVED_NAMES:
                self._fail(f"{name} cannot be the name of a term")
            else:
                self._open(atom, unfinished)
        elif constant:
            term = constant
        elif bracket == "[":
            self._open(LIST, unfinished)
        elif bracket == "(":
            self._open(_PARENTHESIS, unfinished)
        elif in_list:
            term = tuple(unfinished.pop())
        else:
            self._fail_expecting("a term")
        self.offset = token.end()
        return term

    def _open(self, name: Term, unfinished: _Unfinished) -> None:
        if len(unfinished) >= limits.TERM_DEPTH:
            self._fail(f"terms nest deeper than the limit of {limits.TERM_DEPTH}")
        unfinished.append([name])

    def _add_argument(
        self, argument: Term, mark: re.Match[str] | None, unfinished: _Unfinished
    ) -> Term | None:
        """Add it to the innermost open term, and return that term if the mark after it ends it."""
        innermost = unfinished[-1]
        innermost.append(argument)
        marks = _MARKS_AFTER_ARGUMENT.get(innermost[0], ",)")
        if mark is None or mark[1] not in marks:
            self._fail_expecting(" or ".join(map(repr, marks)))
        self.offset = mark.end()
        if mark[1] == ",":
            return None
        unfinished.pop()
        return argument if innermost[0] == _PARENTHESIS else compound(tuple(innermost))

    def _next_token_offset(self) -> int:
        layout = LAYOUT.match(self.text, self.offset, self.end)
        return layout.end() if layout else self.offset

    def _fail_expecting(self, expected: str) -> NoReturn:
        start = self._next_token_offset()
        if start >= self.end:
            cause = f"the text ends where {expected} should come; is the file truncated?"
            raise InputError(cause, self._place(self.offset))
        if self.text[start] == "'" and not _OPENING.match(self.text, start, self.end):
            self._fail("this quote is never closed; is the file truncated?")
        self._fail(f"expected {expected}, found {self.text[start]!r}")

    def _fail(self, cause: str) -> NoReturn:
        raise InputError(cause, self._place(self._next_token_offset()))

    def _place(self, offset: int) -> Place:
        return place_at(self.file, self.text, offset, self._first_line)
