"""The kinds of input, and how a file's kind is told from its beginning and its name."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial
from pathlib import PurePath
from typing import NamedTuple, TypeAlias, TypeGuard

from transfer.errors import InputError, Notice, Place, Warn
from transfer.lfg.sections import Section, analyses_of, sections_of
from transfer.lfg.text_form.reader import SIGN as TEXT_FORM_SIGN
from transfer.prolog.facts import read_facts
from transfer.prolog.terms import Fact
from transfer.system import compression
from transfer.system.decoding import TextFile
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.formats.catalog import READ_ONLY_FORMATS, TREEBANK_FORMATS, InputFormat
from transfer.treebank.sentence import Sentence

_ARCHIVE_SUFFIXES = (".zip", ".tar", ".tgz", ".tbz2", ".txz")
_OPENS_WITH_EXPORT = re.compile(r"(?:\s|%[^\n]*+)*+fstructure\('")
_EXPORT_SIGN = re.compile(r"fstructure\s*\(\s*'")
_FACT_SIGN = re.compile(
    r"(?:\s++|%[^\n]*+)*+(?!fstructure\b)(?:[a-z]\w*|'[^'\n]*')(?:\(|\.(?:\s|$))"
)
_FOREIGN_ELEMENT = re.compile(r"<(?!corpus\b)[a-zA-Z]")


@dataclass(frozen=True, slots=True)
class BareFacts:
    facts: list[Fact]
    place: Place


@dataclass(frozen=True, slots=True)
class Words:
    """A sentence of a text, which is yet to be analysed. It may have tags, but no phrases."""

    sentence: Sentence
    # As it is written, with its number; None if the text gives the tokens themselves.
    written: str | None = None
    spans_lines: bool = False

    @property
    def place(self) -> Place | None:
        return self.sentence.place


class Utterance(NamedTuple):
    """A sentence of any source, as a grammar is to parse it."""

    # As its export will have it: perhaps after a number.
    sentence: str
    place: Place
    # Empty where the grammar's tokenizer is to cut the sentence.
    tokens: tuple[str, ...] = ()
    id: str = ""
    spans_lines: bool = False

    @property
    def to_parse(self) -> str | tuple[str, ...]:
        return self.tokens or split_prefix(self.sentence)[1]

    def id_at(self, position: int) -> str:
        """Its id, else its number, else its position in the input."""
        number, _ = split_prefix(self.sentence)
        return self.id or str(position if number is None else number)


# What a source is cut into. Exports are not yet parsed, so that workers can do that.
Piece: TypeAlias = Section | BareFacts | Words | Item


class Content(Enum):
    EXPORTS = auto()
    TREES = auto()
    TEXT = auto()
    FACTS = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Kind:
    """A kind of input: how it is recognised, and how it is read."""

    name: str
    content: Content
    # A file with one of these is an input even if it is damaged: it gives an error, not a skip.
    suffixes: tuple[str, ...] = ()
    # Takes the file's beginning and its suffix.
    recognises: Callable[[str, str], bool]
    read: Callable[[TextFile, Warn], Iterable[Piece]]


def _read_treebank(treebank_format: InputFormat, file: TextFile, warn: Warn) -> Iterator[Item]:
    if file.is_blank():
        raise InputError("the file is empty", Place(file.name, 1))
    has_sentences = False
    for item in treebank_format.load(file, warn):
        if isinstance(item, Sentence | InputError):
            has_sentences = True
        yield item
    if not has_sentences:
        warn(Notice("this treebank has no sentences", Place(file.name)))


def _treebank_kind(treebank_format: InputFormat) -> Kind:
    return Kind(
        name=treebank_format.name,
        content=Content.TREES,
        suffixes=treebank_format.suffixes,
        recognises=lambda beginning, _suffix: treebank_format.shows_in(beginning),
        read=partial(_read_treebank, treebank_format),
    )


def _kind_beside_text(treebank_format: InputFormat) -> Kind:
    """Where text is taken too, a sign that a text may have is not enough."""
    kind = _treebank_kind(treebank_format)
    is_no_text = treebank_format.is_no_text
    if not is_no_text:
        return kind

    def recognises(beginning: str, suffix: str) -> bool:
        if not treebank_format.shows_in(beginning):
            return False
        return suffix in _TREEBANK_SUFFIXES or is_no_text(beginning)

    return replace(kind, recognises=recognises, read=partial(_read_beside_text, treebank_format))


def _read_beside_text(treebank_format: InputFormat, file: TextFile, warn: Warn) -> Iterator[Item]:
    """Warns at the first comment of a file that may yet be a text, whose words would be lost."""
    may_be_text = suffix_of(file.name) not in _TREEBANK_SUFFIXES
    for item in _read_treebank(treebank_format, file, warn):
        if may_be_text and _has_comment(item):
            may_be_text = False
            cause = (
                "this file is taken for a treebank, so its comments are not parsed; "
                "if it is a text, use parse --from text"
            )
            warn(Notice(cause, item.place))
        yield item


def _has_comment(item: Item) -> TypeGuard[Remark | Sentence]:
    return isinstance(item, Remark) or (isinstance(item, Sentence) and bool(item.comment))


def _are_bare_facts(beginning: str, suffix: str) -> bool:
    if suffix == ".facts":
        return True
    return bool(_FACT_SIGN.match(beginning)) and "fstructure" not in beginning


TEXT_FORM = Kind(
    name="analysis",
    content=Content.EXPORTS,
    suffixes=(".analysis",),
    recognises=lambda beginning, suffix: (
        suffix == ".analysis" or bool(TEXT_FORM_SIGN.match(beginning))
    ),
    read=lambda file, _warn: analyses_of(file),
)
XLE_EXPORT = Kind(
    name="prolog",
    content=Content.EXPORTS,
    suffixes=(".pl", ".pro", ".prolog"),
    recognises=lambda beginning, _suffix: bool(_OPENS_WITH_EXPORT.match(beginning)),
    read=lambda file, _warn: sections_of(file),
)
BARE_FACTS = Kind(
    name="facts",
    content=Content.FACTS,
    recognises=_are_bare_facts,
    read=lambda file, _warn: [BareFacts(read_facts(file.whole(), file.name), Place(file.name))],
)
# An export may yet lie further on. If not, the reader of exports says what it expected.
UNKNOWN = Kind(
    name="unknown",
    content=Content.EXPORTS,
    recognises=lambda _beginning, _suffix: False,
    read=XLE_EXPORT.read,
)
_FORMATS = READ_ONLY_FORMATS | TREEBANK_FORMATS
_TREEBANKS = {name: _treebank_kind(row) for name, row in _FORMATS.items()}
_TREEBANK_SUFFIXES = {suffix for row in _FORMATS.values() for suffix in row.suffixes}
# What every command reads, in the order in which it is tried.
_COMMON_KINDS = (TEXT_FORM, XLE_EXPORT, *_TREEBANKS.values())
_KINDS_BESIDE_TEXT = (TEXT_FORM, XLE_EXPORT, *map(_kind_beside_text, _FORMATS.values()))


class Detector:
    """Tells apart the common kinds, and `also` one that only some commands take."""

    def __init__(self, also: Kind | None = None) -> None:
        # Whatever is nothing else is text, where text is taken.
        self._default = also if also and also.content is Content.TEXT else UNKNOWN
        common_kinds = _KINDS_BESIDE_TEXT if self.takes_text else _COMMON_KINDS
        self._kinds = (also, *common_kinds) if also else common_kinds
        self._by_suffix = {suffix: kind for kind in self._kinds for suffix in kind.suffixes}

    @property
    def takes_text(self) -> bool:
        return self._default is not UNKNOWN

    def kind_of(self, file: TextFile) -> Kind:
        """By its content; failing that by its suffix, so that errors speak of the right format."""
        suffix = suffix_of(file.name)
        if kind := self.recognised_kind(file.beginning, suffix):
            return kind
        if suffix == ".xml":
            return _TREEBANKS["tigerxml"]
        return self._by_suffix.get(suffix, self._default)

    def recognised_kind(self, beginning: str, suffix: str = "") -> Kind | None:
        for kind in self._kinds:
            if kind.recognises(beginning, suffix):
                return kind
        # Such as an export that was saved with the web page around it.
        return XLE_EXPORT if _EXPORT_SIGN.search(beginning) else None

    def is_input_by_name(self, name: str) -> bool:
        return suffix_of(name) in self._by_suffix or is_archive_name(name)


def is_input_by_content(file: TextFile) -> bool:
    """Whether a file in a folder or an archive is taken, though its name does not tell."""
    beginning = file.beginning
    if TEXT_FORM_SIGN.match(beginning) or _EXPORT_SIGN.search(beginning):
        return True
    if any(treebank.recognises(beginning, "") for treebank in _TREEBANKS.values()):
        # The file of an external subcorpus is read through its corpus.
        return "<corpus" in beginning or "<subcorpus" not in beginning
    may_be_damaged_corpus = "<corpus" in beginning or not _FOREIGN_ELEMENT.search(beginning)
    if suffix_of(file.name) == ".xml" and may_be_damaged_corpus:
        return True
    return any(map(_EXPORT_SIGN.search, file.blocks()))


def is_input_if_unreadable(name: str) -> bool:
    """Whether such a file gives an error, though its name does not tell that it is an input."""
    return suffix_of(name) == ".xml"


def is_archive_name(name: str) -> bool:
    return suffix_of(name) in _ARCHIVE_SUFFIXES


def suffix_of(name: str | PurePath) -> str:
    """In lower case, and without that of the compression.

    >>> suffix_of("a/S1.PL.gz"), suffix_of("a.b/c")
    ('.pl', '')
    """
    stem, suffix = os.path.splitext(str(name).lower())  # noqa: PTH122
    if suffix in compression.SUFFIXES:
        return os.path.splitext(stem)[1]  # noqa: PTH122
    return suffix


def skip_notice(name: str) -> Notice:
    return Notice("skipped: this is no XLE export and no treebank", Place(name))
