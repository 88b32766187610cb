"""Stepping through the text of one analysis."""

import re
from typing import NoReturn

from transfer import limits
from transfer.errors import InputError, place_at
from transfer.lfg.export import Span
from transfer.lfg.text_form.notation import QUOTED
from transfer.prolog.atoms import unquote

_LAYOUT = re.compile(r"(?:\s+|%[^\n]*)*")


class Scanner:
    def __init__(self, span: Span) -> None:
        self.offset = span.start
        self._span, self._text, self._end = span, span.text, span.end

    def skip(self) -> bool:
        """Pass white space and comments, and tell whether anything follows."""
        found = _LAYOUT.match(self._text, self.offset, self._end)
        self.offset = found.end() if found else self.offset
        return self.offset < self._end

    def peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self._text, self.offset, self._end)

    def take(self, pattern: str) -> re.Match[str] | None:
        found = self.peek(pattern)
        self.offset = found.end() if found else self.offset
        return found

    def atom(self, bare: str, expected: str) -> str:
        if found := self.take(QUOTED):
            return unquote(found[0])
        return (self.take(bare) or self.expected(expected))[0]

    def expected(self, what: str) -> NoReturn:
        found = self.peek(r"\S{1,20}")
        self.fail(f"expected {what}, found {repr(found[0]) if found else 'nothing'}")

    def check_depth(self, depth: int) -> None:
        if depth > limits.TERM_DEPTH:
            self.fail(f"brackets nest deeper than the limit of {limits.TERM_DEPTH}")

    def fail(self, cause: str, offset: int | None = None) -> NoReturn:
        at = min(self.offset if offset is None else offset, len(self._text[: self._end].rstrip()))
        raise InputError(cause, place_at(self._span.file, self._text, at, self._span.first_line))
