"""Tagged text: a word and its tag on each line, or words such as ``Haus/NN``."""

import re
from collections.abc import Callable, Iterator

from transfer.errors import InputError, Notice, Place, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.formats.columns import reader
from transfer.treebank.formats.columns.layouts import (
    TAG,
    is_conll,
    is_known_tag,
    is_table_of_labels,
)
from transfer.treebank.formats.columns.markup import may_hold_word
from transfer.treebank.formats.columns.rows import cells_of
from transfer.treebank.sentence import Sentence, Token

_TAG = TAG.pattern
_WORD_SLASH_TAG = re.compile(rf"(.+)/({_TAG}|--)")
_TAGGED_COLUMNS = re.compile(rf"\S+ +{_TAG}|[^\t]+\t(?:{_TAG}|[^\W\d]\S*|\W+)(?:\t[^\t ]*)*")
_ANY_COLUMNS = re.compile(r"[^\s/]+ +[^\s/]+( +\S+)?|.+\t.+|\S+ +\W+")
_TABBED_ROW = re.compile(r"\S+(?:\t\S+)+")
_COMMENT = re.compile(r"# [^\t]* [^\t]*$")
_EXPORT_KEYWORD = re.compile(r"^#BOS\s", re.MULTILINE)
_LINES_LOOKED_AT = 200
_TAGGED_SHARE = 0.8
# With so many known tags, running text is worth a warning.
_DOUBTFUL_SHARE = 0.25


def shows_in(beginning: str, suffix: str) -> bool:
    """Whether it is tagged text, though its name or tags such as <s> would make it a treebank."""
    if suffix != ".conll" and not beginning.startswith("<"):
        return False
    if suffix == ".conll" and (_EXPORT_KEYWORD.search(beginning) or is_conll(beginning)):
        return False
    return has_columns(beginning, is_tagged=False)


def has_columns(beginning: str, *, is_tagged: bool) -> bool:
    """Whether a text has a word on each line. If it `is_tagged` for sure, any tags will do."""
    lines = _first_lines(beginning)
    if _mostly_match(_ANY_COLUMNS if is_tagged else _TAGGED_COLUMNS, lines):
        return True
    if _share(_has_known_tag, lines) > 1 / 2 or _lack_only_some_tags(lines, is_tagged=is_tagged):
        return True
    return is_table_of_labels(beginning) or is_conll(beginning)


def has_slashes(beginning: str) -> bool:
    words = " ".join(_first_lines(beginning)).split()
    return _mostly_match(_WORD_SLASH_TAG, words) or _share(_ends_in_known_tag, words) > 1 / 2


def warn_if_partly_tagged(file: TextFile, warn: Warn) -> None:
    """For a file that is about to be read as running text."""
    lines = _first_lines(file.beginning)
    words = " ".join(lines).split()
    known_share = max(_share(_has_known_tag, lines), _share(_ends_in_known_tag, words))
    any_share = max(
        _share(_TAGGED_COLUMNS.fullmatch, lines), _share(_WORD_SLASH_TAG.fullmatch, words)
    )
    if known_share >= _DOUBTFUL_SHARE or any_share > 1 / 2:
        cause = "this is read as running text, though part of it looks tagged"
        warn(Notice(f"{cause}; choose --from tagged or --from text", Place(file.name)))


def _first_lines(beginning: str) -> list[str]:
    lines = map(str.strip, beginning.split("\n")[:_LINES_LOOKED_AT])
    return [line for line in lines if may_hold_word(line) and not _COMMENT.match(line)]


def _has_known_tag(line: str) -> bool:
    """Whether it is a word, such a tag, and perhaps more columns."""
    cells = [cell for cell in cells_of(line) if cell]
    return ("\t" in line or len(cells) <= 3) and any(map(is_known_tag, cells[1:2]))


def _ends_in_known_tag(word: str) -> bool:
    return is_known_tag(token_with_tag(word).tag)


def _lack_only_some_tags(lines: list[str], *, is_tagged: bool) -> bool:
    """Whether half of the lines or more are rows, and the others are single words."""
    rows = [line for line in lines if len(line.split()) > 1]
    if not rows or 2 * len(rows) < len(lines):
        return False
    if is_tagged:
        return all(map(_ANY_COLUMNS.fullmatch, rows))
    return all(_TABBED_ROW.fullmatch(row) or _has_known_tag(row) for row in rows)


def _share(holds: Callable[[str], object], texts: list[str]) -> float:
    return sum(1 for text in texts if holds(text)) / len(texts) if texts else 0.0


def _mostly_match(pattern: re.Pattern[str], texts: list[str]) -> bool:
    return _share(pattern.fullmatch, texts) > _TAGGED_SHARE


def token_with_tag(word_slash_tag: str) -> Token:
    word, _, tag = word_slash_tag.rpartition("/")
    return Token(word, tag=tag) if word and tag else Token(word_slash_tag)


def read_columns(file: TextFile, warn: Warn) -> Iterator[Sentence | InputError]:
    for item in reader.load(file, warn):
        if isinstance(item, Sentence | InputError):
            yield item
