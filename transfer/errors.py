"""Errors and warnings, each with the place that caused it."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

_EXCERPT_WIDTH = 100


@dataclass(frozen=True, slots=True)
class Place:
    """A file, with line and column (both from 1) where they are known."""

    file: str
    line: int | None = None
    column: int | None = None
    line_text: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)

    def excerpt(self) -> list[str]:
        """The line, cut to a readable width, and a caret under the column."""
        if not self.column or not self.line_text.strip():
            return []
        start = max(0, self.column - _EXCERPT_WIDTH + 20)
        shown = self.line_text[start : start + _EXCERPT_WIDTH]
        shown = "".join(char if char.isprintable() else " " for char in shown)
        return [shown.rstrip(), " " * (self.column - 1 - start) + "^"]


def place_at(file: str, text: str, offset: int, first_line: int = 1) -> Place:
    """The place of an offset in a file's text, or in a part of it that begins at `first_line`."""
    start = text.rfind("\n", 0, offset) + 1
    end = text.find("\n", offset)
    line_text = text[start:end] if end >= 0 else text[start:]
    return Place(file, text.count("\n", 0, start) + first_line, offset - start + 1, line_text)


def _format(severity: str, cause: str, place: Place | None, notes: tuple[str, ...]) -> str:
    if place is None:
        return "\n    ".join([f"{severity}: {cause}", *notes])
    return "\n    ".join([f"{place}: {severity}: {cause}", *place.excerpt(), *notes])


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning: the work went on, but the user should know."""

    cause: str
    place: Place | None = None
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return _format("warning", self.cause, self.place, self.notes)


class TransferError(Exception):
    """The base of every error that this package raises on purpose."""

    def __init__(self, cause: str, place: Place | None = None, notes: tuple[str, ...] = ()) -> None:
        super().__init__(cause, place, notes)
        self.cause = cause
        self.place = place
        self.notes = notes

    def __str__(self) -> str:
        return _format("error", self.cause, self.place, self.notes)


class InputError(TransferError):
    """One file or sentence cannot be read, converted or written."""

    def placed(self, place: Place | None) -> "InputError":
        """The same error, at `place` unless it has one of its own."""
        return InputError(self.cause, self.place or place, self.notes)


class FileError(InputError):
    """A whole file or archive cannot be read, so nobody knows which sentences it had."""


class RuleError(TransferError):
    """A rule file is wrong."""


class UsageError(TransferError):
    """The call is wrong: a missing file, an unknown format, an output that cannot be written."""


Warn: TypeAlias = Callable[[Notice], None]
# Takes each warning, and the error of each sentence that fails while the rest go on.
Reporter: TypeAlias = Callable[[Notice | InputError], None]


def print_message(message: Notice | InputError) -> None:
    print(message, file=sys.stderr)


def raise_errors(message: Notice | InputError) -> None:
    if isinstance(message, InputError):
        raise message
    print_message(message)


def ignore_message(message: Notice | InputError) -> None:
    """For a first look at input that will be read again, and reported then."""


class CountingReporter:
    """Passes each message on, and counts it."""

    def __init__(self, report: Reporter) -> None:
        self._report = report
        self.errors = 0
        self.warnings = 0

    def __call__(self, message: Notice | InputError) -> None:
        if isinstance(message, InputError):
            self.errors += 1
        else:
            self.warnings += 1
        self._report(message)
