"""Reading the NEGRA export format: its header, and where its sentences begin and end."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from transfer import limits
from transfer.errors import InputError, Notice, Place, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Header, Item, Remark
from transfer.treebank.formats import extras
from transfer.treebank.formats.export.fields import (
    GAP,
    TABLE_KINDS,
    labels_of_table,
    split_comment,
)
from transfer.treebank.formats.export.sentence import Block, read_sentence

_KEYWORD = re.compile(r"#(BOS|EOS|BOT|EOT|FORMAT)(?=[ \t]|$)")


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    reader = _Reader(file.name, warn)
    for number, line in file.lines():
        # Old editors end a file with Ctrl-Z.
        line = line.strip(" \t\x1a")
        if not line or line.isspace():
            continue
        keyword = _KEYWORD.match(line) if line[0] == "#" else None
        if keyword:
            yield from reader.read_keyword(keyword[1], line[keyword.end() :], number)
        elif reader.block:
            # One line past the limit is enough to fail the sentence.
            if len(reader.block.lines) <= limits.TREE_NODES:
                reader.block.lines.append((number, line))
        else:
            yield from reader.read_outside_sentences(line, number)
    yield from reader.close_unfinished()
    yield from reader.end_header()


class _Table(NamedTuple):
    name: str
    place: Place
    lines: list[str]


class _Reader:
    def __init__(self, file: str, warn: Warn) -> None:
        # The sentence that is open.
        self.block: Block | None = None
        self._file = file
        self._warn = warn
        self._version: int | None = None
        self._header: Header | None = None
        # The comments within the header, which follow it.
        self._remarks: list[Remark] = []
        self._table: _Table | None = None
        self._is_in_stray_lines = False
        self._has_warned_of_version = False

    def read_keyword(self, keyword: str, rest: str, line: int) -> Iterator[Item]:
        text, comment = split_comment(rest)
        columns = GAP.split(text.strip(" \t")) if text else []
        place = Place(self._file, line)
        if keyword == "EOS" and self.block:
            block, self.block = self.block, None
            yield self._finished_sentence(block, columns, comment, place)
        elif keyword == "EOT" and self._table:
            self._end_table()
        elif keyword in ("EOS", "EOT"):
            yield from self._stray_line(f"#{keyword} closes nothing", line)
        else:
            yield from self.close_unfinished()
            if keyword == "BOS":
                yield from self.end_header()
                self.block = Block(columns, comment, place)
            else:
                self._begin_in_header(keyword, columns, place)
        self._is_in_stray_lines = False
        if comment and keyword not in ("BOS", "EOS"):
            self._remarks.append(Remark(comment, place))

    def read_outside_sentences(self, text: str, line: int) -> Iterator[Item]:
        if self._table:
            self._table.lines.append(text)
        elif text.startswith("%%"):
            yield from self._read_comment(text[2:].strip(), Place(self._file, line))
        else:
            yield from self._stray_line("this line is in no sentence; is a #BOS missing?", line)

    def close_unfinished(self) -> Iterator[Item]:
        if self.block:
            cause = f"sentence {self.block.id}: it has no #EOS; is the file truncated?"
            yield InputError(cause, self.block.place)
            self.block = None
        if self._table:
            self._warn(Notice(f"the table {self._table.name} has no #EOT", self._table.place))
            self._end_table()

    def end_header(self) -> Iterator[Item]:
        if self._header:
            yield self._header
        yield from self._remarks
        self._header, self._remarks = None, []

    def _read_comment(self, text: str, place: Place) -> Iterator[Remark]:
        try:
            comment, packed = extras.unpack(text)
        except InputError as error:
            raise InputError(error.cause, place) from None
        if packed:
            extras.extend_header(self._open_header(place), packed)
        elif self._header:
            self._remarks.append(Remark(comment, place))
        else:
            yield Remark(comment, place)

    def _open_header(self, place: Place) -> Header:
        self._header = self._header or Header(place=place)
        return self._header

    def _begin_in_header(self, keyword: str, columns: list[str], place: Place) -> None:
        self._open_header(place)
        if keyword == "BOT":
            self._table = _Table(" ".join(columns), place, [])
        elif columns in (["3"], ["4"]):
            self._version = int(columns[0])
        else:
            self._version = None
            self._warn(Notice("#FORMAT is neither 3 nor 4; the columns decide", place))

    def _end_table(self) -> None:
        assert self._table and self._header
        name, _, lines = self._table
        self._table = None
        labels = labels_of_table(name, lines) if name in TABLE_KINDS else {}
        if labels:
            self._header.labels.setdefault(TABLE_KINDS[name], labels)
        self._header.tables.setdefault(name, []).extend(lines)

    def _stray_line(self, cause: str, line: int) -> Iterator[InputError]:
        """One error for a run of such lines."""
        if not self._is_in_stray_lines:
            yield InputError(cause, Place(self._file, line))
        self._is_in_stray_lines = True

    def _finished_sentence(
        self, block: Block, closing: list[str], comment: str, place: Place
    ) -> Item:
        if closing and closing[:1] != block.opening[:1]:
            self._warn(Notice(f"sentence {block.id} ends with #EOS {closing[0]}", place))
        if comment:
            block.lines.append((place.line or 1, f"%% {comment}"))
        try:
            sentence, version = read_sentence(block, self._version, self._warn)
        except InputError as error:
            return InputError(error.cause, error.place or block.place)
        if self._version not in (None, version) and not self._has_warned_of_version:
            cause = f"the header says format {self._version}, and the columns are format {version}"
            self._warn(Notice(cause, block.place))
            self._has_warned_of_version = True
        return sentence
