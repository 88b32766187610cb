"""A grammar's file, cut into sections and entries."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from transfer.errors import Notice, Place, RuleError, Warn, place_at
from transfer.system.wording import one_of

CONFIG = "CONFIG"
RULES = "RULES"
TEMPLATES = "TEMPLATES"
LEXICON = "LEXICON"
FEATURES = "FEATURES"
MORPHOLOGY = "MORPHOLOGY"
KINDS = (CONFIG, RULES, TEMPLATES, LEXICON, FEATURES, MORPHOLOGY)

_COMMENT = re.compile(r'`.|"(?:`.|[^"`])*+("?)', re.DOTALL)
_HEADER = re.compile(r"^[ \t]*(\S+)[ \t]+(\S+)[ \t]+([A-Za-z]+)\s*\( *\d+\.\d+ *\)", re.MULTILINE)
_DASHES = re.compile(r"(?<![^\s.])-{4,}(?!\S)|^[ \t]*---(?=\s*\Z)", re.MULTILINE)
_WORD = re.compile(r"(?:`.|\S)+", re.DOTALL)
# A period ends an entry unless it is escaped, inside a name or inside a semantic form.
_UP_TO_PERIOD = re.compile(
    r"(?:`.|(?<![\w'])'(?:`.|[^'`.\n]|\.(?=[^\n']*'))*+'|(?<=\w)\.(?=\w)|[^.])*+", re.DOTALL
)


class GrammarText:
    """A file's text with its comments blanked, so that every offset is as in the file."""

    def __init__(self, name: str, original: str) -> None:
        self.name = name
        self._original = original
        self.text = _COMMENT.sub(self._blanked, original)

    def _blanked(self, found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        if not found[1]:
            notes = ('an earlier comment may lack its quote; the character itself is written `"',)
            raise RuleError("this comment has no end", self.exact_place(found.start()), notes)
        return re.sub(r"[^\n]", " ", found[0])

    @cached_property
    def _lines(self) -> tuple[list[int], list[Place]]:
        starts = [0, *(found.end() for found in re.finditer("\n", self.text))]
        return starts, [Place(self.name, number + 1) for number in range(len(starts))]

    def place(self, offset: int) -> Place:
        """File and line."""
        starts, places = self._lines
        return places[bisect_right(starts, offset) - 1]

    def exact_place(self, offset: int) -> Place:
        return place_at(self.name, self._original, offset)


@dataclass(frozen=True)
class Passage:
    """A part of a file."""

    file: GrammarText
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.file.text[self.start : self.end]

    @property
    def place(self) -> Place:
        return self.file.place(self.start)

    def after(self, length: int) -> "Passage":
        """The rest, without its first characters."""
        return Passage(self.file, self.start + length, self.end)


@dataclass(frozen=True)
class Section:
    names: tuple[str, str]
    kind: str
    body: Passage

    def entries(self, warn: Warn) -> Iterator[Passage]:
        """Each without its period."""
        file, end = self.body.file, self.body.end
        position = self.body.start
        while word := _WORD.search(file.text, position, end):
            # A headword runs to white space, whatever it holds.
            search_from = word.end() if self.kind == LEXICON else word.start()
            body = _UP_TO_PERIOD.match(file.text, search_from, end)
            assert body
            if body.end() == end:
                warn(Notice("this entry lacks its period", file.exact_place(word.start())))
            if body.end() > word.start():
                yield Passage(file, word.start(), body.end())
            position = body.end() + 1

    def lines(self) -> list[tuple[str, Place]]:
        first = self.body.place.line or 1
        lines = enumerate(self.body.text.split("\n"), start=first)
        return [(line, Place(self.body.file.name, number)) for number, line in lines]


def first_word(entry: Passage) -> str:
    word = _WORD.match(entry.text)
    return word[0] if word else ""


def sections_of(file: GrammarText, warn: Warn) -> list[Section]:
    """Raises `RuleError` for a section of an unknown type."""
    text = file.text
    headers = list(_HEADER.finditer(text))
    starts = [*(header.start() for header in headers), len(text)]
    _warn_of_stray_text(Passage(file, 0, starts[0]), warn)
    sections = []
    for header, following in zip(headers, starts[1:], strict=True):
        kind = header[3].upper()
        if kind not in KINDS:
            cause = f"a section is of the type {one_of(KINDS)}, not {header[3]}"
            raise RuleError(cause, file.exact_place(header.start(3)))
        dashes = _DASHES.search(text, header.end(), following)
        body = Passage(file, header.end(), dashes.start() if dashes else following)
        sections.append(Section((header[1], header[2]), kind, body))
        _warn_of_stray_text(Passage(file, body.end, following), warn)
    return sections


def _warn_of_stray_text(passage: Passage, warn: Warn) -> None:
    if stray := re.search(r"[^\s-]", passage.text):
        place = passage.file.exact_place(passage.start + stray.start())
        notes = ("a section begins like this: TOY GERMAN RULES (1.0)",)
        warn(Notice("this text is in no section, and is left out", place, notes))
