"""Cutting a file into comments and passages of whole trees, so that damage costs one tree."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from transfer import limits
from transfer.errors import InputError, Place
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Remark
from transfer.treebank.formats.brackets.syntax import ROOT_OPENING, balance, first_label

_LINE_COMMENT = re.compile(r"(?:;++|%++|#++|//)(?P<text>.*)|(?P<whole>\*x\*.*|<[^()]*>)")
# CorpusSearch's comments.
_BLOCK_ENDS = {"/*": "*/", "/~*": "*~/", "<+": "+>"}
_BLOCK_OPENING = re.compile(r"[ \t]*+(/\*|/~\*|<\+)(?![ \t]*\))")
_WRAPPED_WORD = re.compile(r"[^ \t()]+[ \t]*\)")


class Passage(NamedTuple):
    """One tree as a rule; or several that share a line."""

    line: int
    text: str


@dataclass(slots=True)
class _Line:
    number: int
    indent: int
    # Without the indent.
    text: str
    balance: int
    comments_before: list[Remark] = field(default_factory=list)


def passages(file: TextFile) -> Iterator[Passage | Remark | InputError]:
    cutter = _Cutter(file.name)
    try:
        for number, line in _without_block_comments(file):
            if isinstance(line, Remark):
                yield from cutter.add_comment(line)
            else:
                yield from cutter.add_line(number, line)
    except InputError as error:
        yield from cutter.finish()
        yield error
    else:
        yield from cutter.finish()


def _without_block_comments(file: TextFile) -> Iterator[tuple[int, str | Remark]]:
    """The lines that are not blank; those of a comment such as /* ... */ as remarks."""
    opening, opening_line = "", 0
    for number, line in file.lines():
        if not opening and (found := _BLOCK_OPENING.match(line)):
            opening, opening_line, line = found[1], number, line[found.end() :]
        if opening:
            comment, end, line = line.partition(_BLOCK_ENDS[opening])
            if comment.strip():
                yield number, Remark(comment.strip(), Place(file.name, number))
            if end:
                opening = ""
        if line.strip():
            yield number, line
    if opening:
        cause = f"this comment has no {_BLOCK_ENDS[opening]}, so no tree after it is read"
        raise InputError(cause, Place(file.name, opening_line))


class _Cutter:
    """Holds the lines of a passage until it is clear that the next line is no part of it."""

    def __init__(self, file_name: str) -> None:
        self._file_name = file_name
        self._lines: list[_Line] = []
        self._comments: list[Remark] = []
        self._depth = 0
        self._size = 0

    def add_line(self, number: int, whole_line: str) -> Iterator[Passage | Remark]:
        text = whole_line.lstrip(" \t")
        comment = _LINE_COMMENT.fullmatch(text.rstrip())
        if comment and not (self._depth > 0 and _WRAPPED_WORD.match(text)):
            if words := (comment["text"] or comment["whole"] or "").strip():
                yield from self.add_comment(Remark(words, Place(self._file_name, number)))
            return
        line = _Line(number, len(whole_line) - len(text), text, balance(text))
        if self._lines and not self._is_continued_by(line):
            yield from self.finish()
        line.comments_before, self._comments = self._comments, []
        self._lines.append(line)
        self._depth += line.balance
        self._size += len(text)

    def add_comment(self, comment: Remark) -> Iterator[Passage | Remark]:
        self._comments.append(comment)
        self._size += len(comment.text)
        if self._depth <= 0 or self._size > limits.LINE_CHARACTERS:
            yield from self.finish()

    def finish(self) -> Iterator[Passage | Remark]:
        """All that is held."""
        for lines in self._held_passages():
            for line in lines:
                yield from line.comments_before
            yield _joined(lines)
        yield from self._comments
        self._lines, self._comments = [], []
        self._depth = self._size = 0

    def _is_continued_by(self, line: _Line) -> bool:
        first = self._lines[0]
        if self._size > limits.LINE_CHARACTERS:
            return False
        if self._depth <= 0:
            # A ')' too many closes a tree early, and its other lines are no new trees.
            if ROOT_OPENING.match(line.text):
                return False
            return line.indent > first.indent or (len(self._lines) > 1 and line.text[0] == ")")
        return line.indent > first.indent or not _looks_like_next_tree(line, first)

    def _held_passages(self) -> list[list[_Line]]:
        if not self._lines:
            return []
        if self._depth <= 0 or ROOT_OPENING.match(self._lines[0].text):
            return [self._lines]
        return _after_unclosed_tree(self._lines)


def _looks_like_next_tree(line: _Line, first: _Line) -> bool:
    if ROOT_OPENING.match(line.text):
        return True
    # Else a missing bracket here and a surplus one far below would join all trees between them.
    is_whole = line.text[0] == "(" and line.balance == 0 and ")" in first.text
    return is_whole and first_label(line.text) == first_label(first.text)


def _after_unclosed_tree(lines: list[_Line]) -> list[list[_Line]]:
    """With no root to tell where trees begin, each line begins one that no later line needs."""
    starts: list[int] = []
    depths_at_starts: list[int] = []
    depth = 0
    for index, line in enumerate(lines):
        if not starts or (line.text[0] == "(" and line.indent <= lines[0].indent):
            starts.append(index)
            depths_at_starts.append(depth)
        depth += line.balance
        while depth < depths_at_starts[-1]:
            starts.pop()
            depths_at_starts.pop()
    return [lines[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _joined(lines: list[_Line]) -> Passage:
    """With blank lines in the place of those that were left out, so that lines can be counted."""
    parts = [lines[0].text]
    for previous, line in pairwise(lines):
        parts += ["\n" * (line.number - previous.number), line.text]
    return Passage(lines[0].number, "".join(parts))
