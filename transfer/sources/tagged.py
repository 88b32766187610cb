"""Tagged text: a word and its tag on each line, or words such as ``Haus/NN``."""

import re
from collections.abc import Iterator

from transfer.errors import InputError, Notice, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Remark
from transfer.treebank.formats.columns import reader
from transfer.treebank.formats.columns.layouts import TAG, is_conll, is_table_of_labels
from transfer.treebank.formats.columns.rows import is_break
from transfer.treebank.sentence import Sentence, Token

_TAG = TAG.pattern
_WORD_SLASH_TAG = re.compile(rf"(.+)/({_TAG}|--)")
_TAGGED_COLUMNS = re.compile(rf"\S+ +{_TAG}|[^\t]+\t(?:{_TAG}|[^\W\d]\S*|\W+)(?:\t[^\t ]*)*")
_ANY_COLUMNS = re.compile(r"[^\s/]+ +[^\s/]+( +\S+)?|.+\t.+|\S+ +\W+")
_COMMENT = re.compile(r"# [^\t]* [^\t]*$")
_EXPORT_KEYWORD = re.compile(r"^#BOS\s", re.MULTILINE)
_LINES_LOOKED_AT = 200
_TAGGED_SHARE = 0.8


def shows_in(beginning: str, suffix: str) -> bool:
    """Whether it is tagged text, though its name or tags such as <s> would make it a treebank."""
    if suffix != ".conll" and not beginning.startswith("<"):
        return False
    if suffix == ".conll" and (_EXPORT_KEYWORD.search(beginning) or is_conll(beginning)):
        return False
    return has_columns(beginning, is_tagged=False)


def has_columns(beginning: str, *, is_tagged: bool) -> bool:
    """Whether a text has a word on each line. If it `is_tagged` for sure, any tags will do."""
    if _mostly_match(_ANY_COLUMNS if is_tagged else _TAGGED_COLUMNS, _first_lines(beginning)):
        return True
    return is_table_of_labels(beginning) or is_conll(beginning)


def has_slashes(beginning: str) -> bool:
    return _mostly_match(_WORD_SLASH_TAG, " ".join(_first_lines(beginning)).split())


def _first_lines(beginning: str) -> list[str]:
    lines = map(str.strip, beginning.split("\n")[:_LINES_LOOKED_AT])
    return [line for line in lines if not is_break(line) and not _COMMENT.match(line)]


def _mostly_match(pattern: re.Pattern[str], texts: list[str]) -> bool:
    matching = [text for text in texts if pattern.fullmatch(text)]
    return len(matching) > _TAGGED_SHARE * len(texts)


def token_with_tag(word_slash_tag: str) -> Token:
    word, _, tag = word_slash_tag.rpartition("/")
    return Token(word, tag=tag) if word and tag else Token(word_slash_tag)


def read_columns(file: TextFile, warn: Warn) -> Iterator[Sentence | InputError]:
    for item in reader.load(file, warn):
        if isinstance(item, Sentence | InputError):
            yield item
        elif isinstance(item, Remark):
            warn(Notice("this line is taken for a comment, and left out", item.place))
