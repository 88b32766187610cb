"""Cutting a file of any size into its exports, without parsing them."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from transfer import limits
from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import Export
from transfer.lfg.reader import read_exports
from transfer.lfg.text_form.reader import read_analyses
from transfer.system.decoding import TextFile

_OPENING = re.compile(r"fstructure\s{0,40}\(")
_ANALYSIS = re.compile(r"^[ \t\ufeff]*sentence:", re.MULTILINE)
_INDENT = re.compile(r"[ \t\ufeff]*")
_LONGEST_OPENING = 140


class Section(NamedTuple):
    """Some lines of a file: as a rule one export, in Prolog or in the text form."""

    file: str
    line: int
    text: str
    is_text_form: bool = False

    def exports(self, warn: Callable[[Notice], None]) -> Iterator[Export | InputError]:
        if self.is_text_form:
            return iter(read_analyses(self.text, self.file, self.line))
        return read_exports(self.text, self.file, warn, self.line)


def analyses_of(file: TextFile) -> Iterator[Section]:
    """A file in the text form, cut before each analysis but the first."""
    text, start, line = file.whole(), 0, 1
    for opening in islice(_ANALYSIS.finditer(text), 1, None):
        yield Section(file.name, line, text[start : opening.start()], is_text_form=True)
        start, line = opening.start(), line + text.count("\n", start, opening.start())
    yield Section(file.name, line, text[start:], is_text_form=True)


def sections_of(file: TextFile) -> Iterator[Section | InputError]:
    """The cuts are before each export that opens a line, so a truncated one costs no other."""
    text, line = "", 1
    # Where the search goes on, and the first line of the section in hand if that is too long.
    searched, overlong, has_export = 0, 0, False
    for block in file.blocks(allow_nul=True):
        text, start = text + block, 0
        for opening in _OPENING.finditer(text, searched):
            searched = opening.end()
            cut = text.rfind("\n", max(start, opening.start() - 80), opening.start()) + 1
            if has_export and cut > start and _INDENT.fullmatch(text, cut, opening.start()):
                yield _section(file.name, line, text[start:cut], overlong)
                line, start, overlong = line + text.count("\n", start, cut), cut, 0
            has_export = has_export or not text.startswith("%", cut)
        if len(text) - start > 2 * limits.EXPORT_CHARACTERS:
            cut = len(text) - _LONGEST_OPENING
            overlong, has_export = overlong or line, True
            line, start = line + text.count("\n", start, cut), cut
        text, searched = text[start:], max(searched, len(text) - _LONGEST_OPENING, start) - start
    yield _section(file.name, line, text, overlong)


def _section(file: str, line: int, text: str, overlong: int) -> Section | InputError:
    if overlong:
        cause = f"the export is longer than the limit of {limits.EXPORT_CHARACTERS:,} characters"
        return InputError(cause, Place(file, overlong))
    if (at := text.find("\0")) >= 0:
        cause = "this is binary, not text (it has a NUL byte)"
        return InputError(cause, Place(file, line + text.count("\n", 0, at)))
    return Section(file, line, text)
