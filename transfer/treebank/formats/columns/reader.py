"""Reading a file with a word on each line: its columns, and where its sentences begin and end."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from transfer.errors import InputError, Place, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.formats.columns.layouts import (
    DECLARATION,
    ColumnLayout,
    declared_layout,
    guessed_layout,
    is_tag,
)
from transfer.treebank.formats.columns.rows import STANDARD, cells_of, is_break
from transfer.treebank.formats.columns.sentence import Block, read_sentence

_METADATA = re.compile(r"#\s?[a-z][\w. ]*=[^\t]*$")
_FINAL_MARKS = (".", "!", "?")


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    layout = guessed_layout(file.beginning)
    # By such a name the file has ids, so one that shows none is damaged.
    if layout.is_bare and {".conllu", ".conllup"} & set(PurePath(file.name.lower()).suffixes):
        layout = ColumnLayout(STANDARD)
    return _Reader(file, layout, warn).items()


class _Reader:
    def __init__(self, file: TextFile, layout: ColumnLayout, warn: Warn) -> None:
        self._file = file
        self._layout = layout
        self._warn = warn
        self._has_breaks = any(map(is_break, file.beginning.strip().split("\n")))
        self._block: Block | None = None

    def items(self) -> Iterator[Item]:
        for number, line in self._file.lines():
            if is_break(line):
                yield from self._end_block()
                continue
            if declaration := DECLARATION.match(line):
                if self._block and self._block.rows:
                    yield from self._end_block()
                self._declare(declaration[1], number)
            self._add_line(line, number)
            # Taggers often mark no ends of sentences. Then the final marks do.
            if self._layout.is_bare and not self._has_breaks and line.split()[0] in _FINAL_MARKS:
                yield from self._end_block()
        yield from self._end_block()

    def _declare(self, declaration: str, line: int) -> None:
        try:
            self._layout = declared_layout(declaration)
        except InputError as error:
            raise InputError(error.cause, Place(self._file.name, line)) from None

    def _add_line(self, line: str, number: int) -> None:
        block = self._block = self._block or Block(Place(self._file.name, number))
        # One line past the limit is enough to fail the sentence.
        if not block.is_too_long:
            lines = block.comments if self._is_comment(line, block) else block.rows
            lines.append((number, line))

    def _is_comment(self, line: str, block: Block) -> bool:
        """Where the word comes first, it may be ``#`` or a hashtag."""
        if not line.startswith("#"):
            return False
        if self._layout.names[0] != "FORM" or _METADATA.match(line):
            return True
        if block.rows or "\t" in line.rstrip():
            return False
        first, *others = cells_of(line)
        is_row = len(others) < len(self._layout.names) and any(map(is_tag, others))
        return first == "#" and not is_row

    def _end_block(self) -> Iterator[Item]:
        block, self._block = self._block, None
        if not block:
            return
        if block.rows or block.is_too_long:
            try:
                yield read_sentence(block, self._layout, self._warn)
            except InputError as error:
                yield error
            return
        for number, line in block.comments:
            if not DECLARATION.match(line):
                yield Remark(line[1:].strip(), Place(self._file.name, number))
