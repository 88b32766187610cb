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
    """Patterns are matched at `offset`, and mistakes are raised as `InputError`."""

    def __init__(self, span: Span) -> None:
        self.offset = span.start
        self._span = span
        self._text = span.text
        self._end = span.end

    def skip(self) -> bool:
        """Pass white space and comments, and tell whether anything follows."""
        if layout := _LAYOUT.match(self._text, self.offset, self._end):
            self.offset = layout.end()
        return self.offset < self._end

    def peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self._text, self.offset, self._end)

    def take(self, pattern: str) -> re.Match[str] | None:
        """Pass the pattern if it comes next."""
        found = self.peek(pattern)
        if found:
            self.offset = found.end()
        return found

    def atom(self, bare_pattern: str, expected: str) -> str:
        """Take an atom, quoted or bare. `expected` is what a message calls it."""
        if quoted := self.take(QUOTED):
            return unquote(quoted[0])
        bare = self.take(bare_pattern)
        if not bare:
            self.fail_expecting(expected)
        return bare[0]

    def check_depth(self, depth: int) -> None:
        if depth > limits.TERM_DEPTH:
            self.fail(f"brackets nest deeper than the limit of {limits.TERM_DEPTH}")

    def fail_expecting(self, expected: str) -> NoReturn:
        following = self.peek(r"\S{1,20}")
        found = repr(following[0]) if following else "nothing"
        self.fail(f"expected {expected}, found {found}")

    def fail(self, cause: str, offset: int | None = None) -> NoReturn:
        """By default the place is the current one, but never in the blank lines at the end."""
        if offset is None:
            offset = self.offset
        offset = min(offset, len(self._text[: self._end].rstrip()))
        place = place_at(self._span.file, self._text, offset, self._span.first_line)
        raise InputError(cause, place)
