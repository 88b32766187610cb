"""Which column holds what: as a file declares it, or as its first lines show."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias, TypeVar

from transfer.errors import InputError
from transfer.treebank.formats.columns.markup import may_hold_word
from transfer.treebank.formats.columns.rows import (
    EMPTY_NODE_ID,
    NONE,
    RANGE_ID,
    STANDARD,
    WORD_ID,
    cells_of,
)
from transfer.treebank.formats.export.fields import GAP
from transfer.treebank.scheme import load_scheme

DECLARATION = re.compile(r"^#[^\S\n]*global\.columns[^\S\n]*=(.*)", re.MULTILINE)
TAG = re.compile(r"[A-Z$][A-Z0-9$,.(\[*_-]*")
# For a column of CoNLL-2009, the one with a program's prediction.
PREDICTED = {
    "LEMMA": "PLEMMA",
    "XPOS": "PPOS",
    "FEATS": "PFEAT",
    "HEAD": "PHEAD",
    "DEPREL": "PDEPREL",
}

_CONLL_2009 = ("ID", "FORM", *(name for pair in PREDICTED.items() for name in pair))
# CoNLL-X is often saved without its last two columns.
_SHORT_CONLL_X = STANDARD[:8]
_OTHER_NAMES = {"CPOSTAG": "UPOS", "UPOSTAG": "UPOS", "POSTAG": "XPOS", "XPOSTAG": "XPOS"}
_EARLY_ROW_OF_TEN = re.compile(r"^[12](?:-[0-9]+)?(?:\t[^\t\n]+){9}", re.MULTILINE)
_NOT_IN_NAME = re.compile(r"[^\w.-]")
_ANY_ID = re.compile(r"[a-z]?[0-9]+(?:[-_.:][a-z]?[0-9]+)*")
_CHUNK_LABEL = re.compile(r"O|[BIESLU]-\S+")
_HASHED_ROW = re.compile(r"#(?:\S*\t|[^\s=]\S*(?: |$))")
_MARKS = re.compile(r"\W+")
_HEAD = re.compile(r"_|-?[0-9]+|")
# A head, a piece of a bracketing, or features.
_NO_LEMMA = re.compile(r"[0-9]+|.*[*|=].*")
_LINES_LOOKED_AT = 200
# CoNLL-2012 has a document and a part before the word's number.
_LATEST_ID_COLUMN = 2
_MOST = 0.8
# Of a column of lemmas, at least this share begins like the words.
_LEAST_ALIKE = 0.2

_Rows: TypeAlias = list[list[str]]
_Value = TypeVar("_Value")


@dataclass(frozen=True, slots=True)
class ColumnLayout:
    names: tuple[str, ...]
    # The value of `# global.columns`, if that gave the names.
    declaration: str = ""
    # Whether a sentence may have more columns than there are names.
    is_open: bool = False
    first_id: int = 1
    # Of a bare layout: how many cells most rows have.
    usual_width: int = 0
    has_tabs: bool = False

    @property
    def is_bare(self) -> bool:
        """Whether it has neither ids nor declared names, as a tagger's output."""
        return "ID" not in self.names and not self.declaration

    def names_for(self, width: int) -> tuple[str, ...]:
        """The names of so many columns."""
        names = self.names
        if names == _CONLL_2009:
            names += ("FILLPRED", "PRED", *(f"APRED{count}" for count in range(1, width)))
        return (*names, *map(_unnamed, range(len(names), width)))[:width]


def column_name(declared: str) -> str:
    """The name as that of an attribute, which XML must allow.

    >>> column_name("parseme:mwe"), column_name("POSTAG")
    ('PARSEME.MWE', 'XPOS')
    """
    name = _NOT_IN_NAME.sub(".", declared.upper())
    return _OTHER_NAMES.get(name, name)


def declared_layout(declaration: str) -> ColumnLayout:
    """Raises `InputError`."""
    names = tuple(map(column_name, declaration.split()))
    if "FORM" not in names:
        raise InputError("global.columns names no column FORM")
    name, count = Counter(names).most_common(1)[0]
    if count > 1:
        raise InputError(f"global.columns names the column {name} twice")
    return ColumnLayout(names, " ".join(declaration.split()))


def guessed_layout(beginning: str) -> ColumnLayout:
    rows = _sample(beginning)
    if not rows:
        return ColumnLayout(STANDARD)
    if layout := _numbered_layout(rows):
        return layout
    if _EARLY_ROW_OF_TEN.search(beginning):
        return ColumnLayout(STANDARD)
    has_tabs = any("\t" in line.strip() for line in _word_lines(beginning))
    return replace(_bare_layout(rows), usual_width=len(_columns(rows)), has_tabs=has_tabs)


def is_conll(beginning: str) -> bool:
    """Whether a file declares its columns or numbers its words. Numbered sentences do neither."""
    if DECLARATION.search(beginning) or _EARLY_ROW_OF_TEN.search(beginning):
        return True
    rows = _sample(beginning)
    if not rows or not _numbered_layout(rows):
        return False
    columns = _columns(rows)
    if len(columns) >= len(_CONLL_2009) and _mostly(lambda row: NONE in row, rows):
        return True
    if not _mostly(lambda row: not any(" " in cell for cell in row), rows):
        return False
    has_labels = any(_is_blank(cells) or _are_known_labels(cells) for cells in columns[2:])
    return has_labels and _has_one_width(rows)


def is_table_of_labels(beginning: str) -> bool:
    """Whether each line has a word and then labels that cannot be taken for more words."""
    rows = _sample(beginning)
    return (
        len(rows) > 1 and _has_one_width(rows) and any(map(_are_known_labels, _columns(rows)[1:]))
    )


def is_tag(cell: str) -> bool:
    """The Penn Treebank tags a mark with a mark."""
    return bool(TAG.fullmatch(cell) or _MARKS.fullmatch(cell))


def is_known_tag(cell: str) -> bool:
    """Whether it is one of the shipped schemes or of Universal Dependencies."""
    upos = load_scheme("tiger").upos
    return cell in upos or cell in upos.values()


def _word_lines(beginning: str) -> list[str]:
    """The first of them. Those with ``#`` count only if there are no others, as for hashtags."""
    lines = beginning.split("\n")
    plain = [line for line in lines if not line.startswith("#")]
    hashed = [line for line in lines if _HASHED_ROW.match(line)]
    return list(filter(may_hold_word, plain[:_LINES_LOOKED_AT])) or hashed[:_LINES_LOOKED_AT]


def _sample(beginning: str) -> _Rows:
    """The cells of the first lines that hold words, without their indentation."""
    lines = _word_lines(beginning)
    rows = list(map(cells_of, lines))
    if _mostly(lambda row: not row[0].strip(" "), rows):
        rows = [cells_of(line.lstrip(" \t")) for line in lines]
    if _mostly(_is_aligned, rows):
        rows = [GAP.split(" ".join(row).strip()) for row in rows]
    words = [row for row in rows if not _is_range_or_empty_node(row[0])]
    return words or rows


def _is_aligned(row: list[str]) -> bool:
    """Whether a numbered row has ten columns only if each run of tabs and spaces is one gap."""
    is_ten = len(GAP.split(" ".join(row).strip())) == len(STANDARD)
    return is_ten and len(row) != len(STANDARD) and NONE in " ".join(row).split()


def _is_range_or_empty_node(cell: str) -> bool:
    return bool(RANGE_ID.fullmatch(cell) or EMPTY_NODE_ID.fullmatch(cell))


def _columns(rows: _Rows) -> list[Sequence[str]]:
    """Those of the rows that have the usual width."""
    width, _ = Counter(map(len, rows)).most_common(1)[0]
    return list(zip(*(row for row in rows if len(row) == width), strict=True))


def _has_one_width(rows: _Rows) -> bool:
    return len(_columns(rows)[0]) > _MOST * len(rows)


def _numbered_layout(rows: _Rows) -> ColumnLayout | None:
    columns = _columns(rows)
    for index in range(min(_LATEST_ID_COLUMN + 1, len(columns) - 1)):
        first_id = _first_id([row[index] for row in rows if len(row) > index])
        # A column of part numbers, or a tagged text of numbers, may count too.
        if first_id is None or (index and len(rows) < 2):
            continue
        if len(columns) < len(_SHORT_CONLL_X) and _are_tagged_numbers(columns[index:]):
            continue
        # What follows a word and its tag may be a count, a probability or a head.
        if index and (len(set(columns[index])) == 1 or any(map(_are_tags, columns[1:index]))):
            continue
        if index == 0 and first_id == 1 and (layout := _shared_task_layout(columns)):
            return layout
        names = (*map(_unnamed, range(index)), "ID", "FORM")
        return ColumnLayout(_with_labels(names, columns), is_open=index > 0, first_id=first_id)
    return None


def _are_tagged_numbers(columns: list[Sequence[str]]) -> bool:
    """Whether the numbers in the first column are the words, since the second holds none."""
    numbers, following, *others = columns
    if _are_known_labels(following):
        return True
    if any(_are_tags(cells) or _are_chunk_labels(cells) for cells in others):
        return False
    commonest, _ = Counter(following).most_common(1)[0]
    return _mostly(commonest.__eq__, following) or numbers in others[:1]


def _first_id(cells: list[str]) -> int | None:
    """0 or 1, if the cells count the words of each sentence from there."""
    ids = [WORD_ID.fullmatch(cell) for cell in cells]
    numbers = [int(word_id["word"]) for word_id in ids if word_id]
    if len(numbers) <= _MOST * len(cells) or min(numbers) > 1:
        return None
    first = 0 if numbers[0] == 0 else 1
    if first == 0 and 1 not in numbers:
        return None
    in_order = [after for before, after in pairwise(numbers) if after in (first, before + 1)]
    # One wrong id breaks the count twice.
    return first if len(in_order) + 3 >= _MOST * len(numbers) else None


def _shared_task_layout(columns: list[Sequence[str]]) -> ColumnLayout | None:
    """CoNLL-U and CoNLL-X have their heads in column 7, and CoNLL-2009 in 9 and 10."""
    has_heads = [_mostly(_HEAD.fullmatch, cells) for cells in columns]
    is_wide = len(columns) >= len(_CONLL_2009)
    if is_wide and all(has_heads[8:10]) and (_is_blank(columns[6]) or not has_heads[6]):
        return ColumnLayout(_CONLL_2009, is_open=True)
    if len(columns) == len(STANDARD):
        return ColumnLayout(STANDARD)
    if len(columns) >= len(_SHORT_CONLL_X) and has_heads[6]:
        return ColumnLayout(ColumnLayout(STANDARD).names_for(len(columns)))
    return None


def _bare_layout(rows: _Rows) -> ColumnLayout:
    """A word, its tag and its lemma, unless the values say otherwise."""
    columns = _columns(rows)
    if ids := _leading_ids(columns):
        return ColumnLayout(_with_labels((*ids, "FORM"), columns), is_open=True)
    names = _with_labels(("FORM",), columns)
    if "XPOS" not in names and not any(map(_are_chunk_labels, columns[1:2])):
        has_lemmas = not any(map(_are_chunk_labels, columns[2:3]))
        names = ("FORM", "XPOS", "LEMMA" if has_lemmas else _unnamed(2), *names[3:])
    elif names == ("FORM", "XPOS"):
        names += ("LEMMA",)
    return ColumnLayout(names, is_open=True)


def _leading_ids(columns: list[Sequence[str]]) -> list[str]:
    """Names for the first columns, if they hold ids such as w17. Tagged numbers are words."""
    names: list[str] = []
    for index, (cells, following) in enumerate(pairwise(columns)):
        if not _mostly(_ANY_ID.fullmatch, cells) or _are_tags(following):
            break
        if _are_tagged_numbers(columns[index:]):
            break
        names.append(_unnamed(len(names)))
    return names


def _with_labels(first_names: tuple[str, ...], columns: list[Sequence[str]]) -> tuple[str, ...]:
    """The names up to FORM, and then the others: the tag, and the lemma before or after it."""
    start = len(first_names)
    names = [*first_names, *map(_unnamed, range(start, len(columns)))]
    tag_index = _tag_index(columns, start)
    if tag_index is None:
        return tuple(names)
    names[tag_index] = "XPOS"
    beside = start + 1 if tag_index == start else start
    if beside < len(columns) and _may_be_lemmas(columns[beside], columns[start - 1]):
        names[beside] = "LEMMA"
    return tuple(names)


def _tag_index(columns: list[Sequence[str]], start: int) -> int | None:
    """Which column holds the tags. The words are in the one before `start`."""
    words = columns[start - 1]
    later = range(start, len(columns))
    lemmas = [index for index in later if _are_like_words(columns[index], words)]
    tags = [index for index in later if _are_tags(columns[index])]
    tags.sort(key=lambda index: index in lemmas)
    if tags and _are_known_labels(columns[tags[0]]):
        return tags[0]
    # Between the word and its lemma, a tag may be spelled in any way.
    if lemmas[:1] == [start + 1] and not _are_chunk_labels(columns[start]):
        return start
    return tags[0] if tags else None


def _unnamed(index: int) -> str:
    return f"COLUMN{index + 1}"


def _are_tags(cells: Sequence[str]) -> bool:
    return (
        _mostly(is_tag, cells) and any(map(TAG.fullmatch, cells)) and not _are_chunk_labels(cells)
    )


def _are_like_words(cells: Sequence[str], words: Sequence[str]) -> bool:
    """Marks do not count, since they may be their own tags."""
    pairs = [pair for pair in zip(cells, words, strict=True) if not _MARKS.fullmatch(pair[1])]
    alike = sum(cell[:2].lower() == word[:2].lower() for cell, word in pairs)
    return alike > 0 and alike >= _LEAST_ALIKE * len(pairs) and not _are_known_labels(cells)


def _may_be_lemmas(cells: Sequence[str], words: Sequence[str]) -> bool:
    if cells == words or _are_like_words(cells, words):
        return True
    return not (_are_tags(cells) or _are_chunk_labels(cells) or _mostly(_NO_LEMMA.fullmatch, cells))


def _are_chunk_labels(cells: Sequence[str]) -> bool:
    return _mostly(_CHUNK_LABEL.fullmatch, cells)


def _are_known_labels(cells: Sequence[str]) -> bool:
    return _are_chunk_labels(cells) or _mostly(is_known_tag, cells)


def _is_blank(cells: Sequence[str]) -> bool:
    return all(cell in (NONE, "") for cell in cells)


def _mostly(holds: Callable[[_Value], object], values: Sequence[_Value]) -> bool:
    return sum(1 for value in values if holds(value)) > _MOST * len(values)
