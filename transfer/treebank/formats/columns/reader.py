"""Reading a file with a word on each line: its columns, and where its sentences begin and end."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

from transfer.errors import InputError, Notice, Place, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.formats.columns.layouts import (
    DECLARATION,
    ColumnLayout,
    declared_layout,
    guessed_layout,
    is_tag,
)
from transfer.treebank.formats.columns.markup import Markup, element_name, is_break
from transfer.treebank.formats.columns.rows import STANDARD, cells_of
from transfer.treebank.formats.columns.sentence import Block, bare_cells, read_sentence

_METADATA = re.compile(r"# +(?:new(?:doc|par)(?: id *=[^\t]*)?|[\w.]+ *=[^\t]*)\s*$")
# Such as "#id=3", or "#a=b XY", which may as well be a word and its tag.
_TIGHT_METADATA = re.compile(r"#[a-z][\w. ]*=")
_MOST_ELEMENTS_NAMED = 100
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
        self._markup = Markup(file.beginning)
        self._named_elements: set[str] = set()
        self._block: Block | None = None

    def items(self) -> Iterator[Item]:
        for number, line in self._file.lines():
            if self._markup.ends_sentence(line):
                yield from self._end_block()
            if is_break(line):
                continue
            if element_name(line):
                self._warn_of_element(line, number)
            if self._markup.is_element(line):
                continue
            if declaration := DECLARATION.match(line):
                if self._block and self._block.rows:
                    yield from self._end_block()
                self._declare(declaration[1], number)
            self._add_line(line, number)
            if self._is_final_mark(line):
                yield from self._end_block()
        yield from self._end_block()

    def _is_final_mark(self, line: str) -> bool:
        """Taggers often mark no ends of sentences. Then the final marks do."""
        if not self._layout.is_bare or self._markup.has_breaks:
            return False
        return bare_cells(line, self._layout)[0] in _FINAL_MARKS

    def _warn_of_element(self, line: str, number: int) -> None:
        """Once for each name."""
        name = element_name(line)
        if name in self._named_elements:
            return
        if len(self._named_elements) < _MOST_ELEMENTS_NAMED:
            self._named_elements.add(name)
        taken_for = "markup, and left out" if self._markup.is_element(line) else "a word"
        cause = f"{line.strip()} is taken for {taken_for}, here and further on"
        self._warn(Notice(cause, Place(self._file.name, number)))

    def _declare(self, declaration: str, line: int) -> None:
        try:
            has_tabs = "\t" in self._file.beginning
            self._layout = replace(declared_layout(declaration), has_tabs=has_tabs)
        except InputError as error:
            raise InputError(error.cause, Place(self._file.name, line)) from None

    def _add_line(self, line: str, number: int) -> None:
        block = self._block = self._block or Block(Place(self._file.name, number))
        # One line past the limit is enough to fail the sentence.
        if block.is_too_long:
            return
        if self._is_surely_comment(line):
            block.comments.append((number, line))
        elif line.startswith("#") and self._is_likely_comment(line, block):
            cause = (
                "this line is taken for a comment; if it holds a word, put a tab and a tag after it"
            )
            self._warn(Notice(cause, Place(self._file.name, number)))
            block.comments.append((number, line))
        else:
            block.rows.append((number, line))

    def _is_surely_comment(self, line: str) -> bool:
        """Where the word comes first, it may be ``#`` or a hashtag."""
        if not line.startswith("#"):
            return False
        return self._layout.names[0] != "FORM" or bool(
            _METADATA.match(line) or DECLARATION.match(line)
        )

    def _is_likely_comment(self, line: str, block: Block) -> bool:
        if self._has_shape_of_row(line):
            return False
        return bool(_TIGHT_METADATA.match(line)) or (not block.rows and cells_of(line)[0] == "#")

    def _has_shape_of_row(self, line: str) -> bool:
        layout = self._layout
        if "\t" in line:
            return True
        cells = cells_of(line)
        if len(cells) == (layout.usual_width or len(layout.names)) and not layout.has_tabs:
            return True
        if len(cells) == 1:
            return layout.is_bare and not _TIGHT_METADATA.match(line)
        return len(cells) <= len(layout.names) and is_tag(cells[1])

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
