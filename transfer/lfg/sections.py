"""Cutting a file of any size into its exports, without parsing them."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from transfer import limits
from transfer.errors import InputError, Place, Warn
from transfer.lfg.export import Export
from transfer.lfg.reader import INDENT, LONGEST_INDENT, find_openings, read_exports
from transfer.lfg.text_form.reader import ANALYSIS_OPENING, read_analyses
from transfer.system.decoding import TextFile

_OPENING = re.compile(r"fstructure\s{0,40}\(")
_LONGEST_OPENING = 140


class Section(NamedTuple):
    """Some lines of a file: as a rule one export, in Prolog or in the text form."""

    file: str
    line: int
    text: str
    is_text_form: bool = False

    def exports(self, warn: Warn) -> Iterator[Export | InputError]:
        if self.is_text_form:
            return iter(read_analyses(self.text, self.file, self.line))
        return read_exports(self.text, self.file, warn, self.line)


def analyses_of(file: TextFile) -> Iterator[Section]:
    """A file in the text form, cut before each analysis but the first."""
    text = file.whole()
    start = 0
    line = 1
    for opening in islice(ANALYSIS_OPENING.finditer(text), 1, None):
        yield Section(file.name, line, text[start : opening.start()], is_text_form=True)
        line += text.count("\n", start, opening.start())
        start = opening.start()
    yield Section(file.name, line, text[start:], is_text_form=True)


def sections_of(file: TextFile) -> Iterator[Section | InputError]:
    """The cuts are before each export that opens a line, so a truncated one costs no other."""
    cutter = _Cutter(file.name)
    for block in file.blocks(allow_nul=True):
        yield from cutter.feed(block)
    yield cutter.last_section()


class _Cutter:
    """Holds the text from the start of the section in hand to the end of what has been read."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._text = ""
        # Where the section in hand begins: in the text, and in the file.
        self._start = 0
        self._line = 1
        # Where in the text the search for an opening goes on.
        self._searched = 0
        self._has_export = False
        # The first line of the section in hand, if that is too long to be kept.
        self._overlong_line: int | None = None

    def feed(self, block: str) -> Iterator[Section | InputError]:
        """The sections that end in this block of the file."""
        text = self._text = self._text + block
        for opening in find_openings(_OPENING, text, self._searched):
            self._searched = opening.end()
            nearest = max(self._start, opening.start() - LONGEST_INDENT)
            cut = text.rfind("\n", nearest, opening.start()) + 1
            opens_line = cut > self._start and INDENT.fullmatch(text, cut, opening.start())
            if self._has_export and opens_line:
                yield self._section_to(cut)
                self._move_to(cut)
                self._overlong_line = None
            if not text.startswith("%", cut):
                self._has_export = True
        if len(text) - self._start > 2 * limits.EXPORT_CHARACTERS:
            self._overlong_line = self._overlong_line or self._line
            self._has_export = True
            self._move_to(len(text) - _LONGEST_OPENING)
        self._forget_passed_text()

    def last_section(self) -> Section | InputError:
        return self._section_to(len(self._text))

    def _move_to(self, offset: int) -> None:
        self._line += self._text.count("\n", self._start, offset)
        self._start = offset

    def _forget_passed_text(self) -> None:
        # An opening may be cut in two by the end of the block.
        searched = max(self._searched, len(self._text) - _LONGEST_OPENING, self._start)
        self._searched = searched - self._start
        self._text = self._text[self._start :]
        self._start = 0

    def _section_to(self, end: int) -> Section | InputError:
        if self._overlong_line:
            limit = limits.EXPORT_CHARACTERS
            cause = f"the export is longer than the limit of {limit:,} characters"
            return InputError(cause, Place(self._file, self._overlong_line))
        text = self._text[self._start : end]
        if "\0" in text:
            line = self._line + text.count("\n", 0, text.index("\0"))
            cause = "this is binary, not text (it has a NUL byte)"
            return InputError(cause, Place(self._file, line))
        return Section(self._file, self._line, text)
