"""Which column holds what: as a file declares it, or as its first lines show."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias, TypeVar

from transfer.errors import InputError
from transfer.treebank.formats.columns.rows import (
    EMPTY_NODE_ID,
    NONE,
    RANGE_ID,
    STANDARD,
    WORD_ID,
    cells_of,
    is_break,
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
_MARKS = re.compile(r"\W+")
_HEAD = re.compile(r"_|-?[0-9]+|")
# A head, a piece of a bracketing, or features.
_NO_LEMMA = re.compile(r"[0-9]+|.*[*|=].*")
_LINES_LOOKED_AT = 200
# CoNLL-2012 has a document and a part before the word's number.
_LATEST_ID_COLUMN = 2
_MOST = 0.8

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
    return _bare_layout(rows)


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


def _sample(beginning: str) -> _Rows:
    """The cells of the first lines that hold words."""
    lines = [line for line in beginning.split("\n") if not line.startswith("#")]
    rows = [cells_of(line) for line in lines[:_LINES_LOOKED_AT] if not is_break(line)]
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
        if len(columns) < len(_SHORT_CONLL_X) and _are_known_labels(columns[index + 1]):
            continue
        if index == 0 and first_id == 1 and (layout := _shared_task_layout(columns)):
            return layout
        names = (*map(_unnamed, range(index)), "ID", "FORM")
        return ColumnLayout(_with_labels(names, columns), is_open=index > 0, first_id=first_id)
    return None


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
    for cells, following in pairwise(columns):
        if not _mostly(_ANY_ID.fullmatch, cells) or _are_tags(following):
            break
        names.append(_unnamed(len(names)))
    return names


def _with_labels(first_names: tuple[str, ...], columns: list[Sequence[str]]) -> tuple[str, ...]:
    """The names up to FORM, and then the others: the tag, and the lemma before or after it."""
    start = len(first_names)
    names = [*first_names, *map(_unnamed, range(start, len(columns)))]
    tags = [index for index in range(start, len(columns)) if _are_tags(columns[index])]
    if not tags:
        return tuple(names)
    names[tags[0]] = "XPOS"
    beside = start + 1 if tags[0] == start else start
    if beside < len(columns) and _may_be_lemmas(columns[beside]):
        names[beside] = "LEMMA"
    return tuple(names)


def _unnamed(index: int) -> str:
    return f"COLUMN{index + 1}"


def _are_tags(cells: Sequence[str]) -> bool:
    return (
        _mostly(is_tag, cells) and any(map(TAG.fullmatch, cells)) and not _are_chunk_labels(cells)
    )


def _may_be_lemmas(cells: Sequence[str]) -> bool:
    return not (_are_tags(cells) or _are_chunk_labels(cells) or _mostly(_NO_LEMMA.fullmatch, cells))


def _are_chunk_labels(cells: Sequence[str]) -> bool:
    return _mostly(_CHUNK_LABEL.fullmatch, cells)


def _are_known_labels(cells: Sequence[str]) -> bool:
    """Chunk labels, or the tags of the shipped schemes or of Universal Dependencies."""
    upos = load_scheme("tiger").upos
    return _are_chunk_labels(cells) or _mostly({*upos, *upos.values()}.__contains__, cells)


def _is_blank(cells: Sequence[str]) -> bool:
    return all(cell in (NONE, "") for cell in cells)


def _mostly(holds: Callable[[_Value], object], values: Sequence[_Value]) -> bool:
    return sum(1 for value in values if holds(value)) > _MOST * len(values)
