"""Which lines end a sentence without a final mark: headlines and items, but not wrapped prose."""

import re
from dataclasses import dataclass
from itertools import pairwise

from transfer.stats.text.passage import CLOSING_MARKS, FINAL_MARK, Passage
from transfer.stats.text.word_classes import WordClasses

# Nobody wraps prose at a greater width.
WIDEST = 160
# Below this width, lines are broken by sense, as in subtitles and verse.
_NARROWEST = 50
# A line is short if, with the next word, it would fill less than this share of the width.
_FULL_SHARE = 0.8
# How many lines on each side show the width.
_NEIGHBOURS = 4
_BULLET = re.compile(r"[•◦‣⁃▪▫■□●○◆►▶→✓✔·*]")
# What begins an item, but may also come to stand first in a line of prose.
_MARKER = re.compile(
    r"(?:[-–—+]|\(?(?:[0-9]{1,3}|[a-z])\)|(?:[0-9]{1,2}\.)+|[0-9](?:\.[0-9])+|[0-9][a-z]\.)\s"
)


@dataclass(frozen=True, slots=True)
class _Line:
    # The indexes of its first token and of the one after its last.
    start: int
    end: int
    indent: int
    # A hyphenated word makes one line of two. This is the wider one's width, and the last one's.
    width: int
    last_width: int
    # The kind of bullet or number that it begins with, if any.
    marker: str


def line_ends(passage: Passage, classes: WordClasses) -> set[int]:
    """The indexes of the tokens that begin a sentence because of the line break before them."""
    return _Layout(passage, classes).sentence_starts()


class _Layout:
    def __init__(self, passage: Passage, classes: WordClasses) -> None:
        self._passage = passage
        self._classes = classes
        indexes = range(len(passage.words))
        starts = [index for index in indexes if passage.begins_line(index)]
        self._lines = [self._line(*pair) for pair in pairwise([*starts, len(indexes)])]

    def _line(self, start: int, end: int) -> _Line:
        text, spans = self._passage.text, self._passage.spans
        first, last = spans[start][0], spans[end - 1][1]
        indent = first - text.rfind("\n", 0, first) - 1
        widths = [len(part) for part in text[first - indent : last].split("\n")]
        return _Line(start, end, indent, max(widths), widths[-1], _marker_at(text, first))

    def sentence_starts(self) -> set[int]:
        starts = set()
        # From the last line up, since a line above a headline or an item is likely one too.
        is_next_unmarked = bool(self._lines) and not self._has_final_mark(self._lines[-1])
        for number in reversed(range(len(self._lines) - 1)):
            line, following = self._lines[number : number + 2]
            ends = self._begins_item(number + 1) or self._ends_sentence(number, is_next_unmarked)
            if ends:
                starts.add(following.start)
            is_next_unmarked = ends and not self._has_final_mark(line)
        return starts

    def _begins_item(self, number: int) -> bool:
        above, line = self._lines[number - 1 : number + 1]
        last = self._passage.word(above.end - 1)
        if not line.marker or (last.isalpha() and self._classes.is_never_last(last)):
            return False
        if _BULLET.fullmatch(line.marker) or last == ":":
            return True
        is_in_list = sum(other.marker == line.marker for other in self._around(number)) > 1
        return is_in_list and (self._is_short(number - 1) or not self._is_wrapped(number - 1))

    def _ends_sentence(self, number: int, is_next_unmarked: bool) -> bool:
        """For a line without a final mark; the others are decided as if there were no break."""
        line, following = self._lines[number : number + 2]
        if self._has_final_mark(line, also=()) or self._runs_on(number):
            return False
        if line.marker and following.indent > line.indent:
            return False
        last = self._passage.word(line.end - 1)
        if last == ":" and not is_next_unmarked:
            is_before_speech = not self._passage.word(following.start)[0].isalnum()
            return not is_before_speech and (line.width > WIDEST or self._is_short(number))
        if line.width > WIDEST:
            return True
        if self._classes.is_sure_opener(self._first_word(following)):
            # In the midst of prose it begins a title or a noun: die Zeitung / Die Zeit
            return is_next_unmarked or not self._is_full_line_of_prose(number)
        if is_next_unmarked and not self._is_wrapped(number):
            return self._width(number) < _NARROWEST or self._is_short(number)
        if not self._is_short(number):
            return False
        return self._width(number) >= _NARROWEST or self._is_narrow_headline(line)

    def _is_full_line_of_prose(self, number: int) -> bool:
        """Whether it fills the width, and is among wrapped lines or begins as no headline does."""
        line = self._lines[number]
        if self._is_short(number):
            return False
        words = self._passage.words[line.start : line.end]
        opens_clause = self._classes.is_listed(words[0]) and self._classes.may_be_clause(words)
        return opens_clause or self._is_wrapped(number)

    def _is_narrow_headline(self, line: _Line) -> bool:
        """Whether it begins with no function word, and a whole sentence may follow."""
        words = self._passage.words[line.start : line.end]
        if self._classes.is_listed(words[0]) or any(map(FINAL_MARK.fullmatch, words)):
            return False
        return self._classes.may_be_clause(self._passage.clause_from(line.end)[:4])

    def _runs_on(self, number: int) -> bool:
        """Whether the words at the end of the line show that the sentence goes on."""
        line, following = self._lines[number : number + 2]
        before, last = self._passage.word(line.end - 2), self._passage.word(line.end - 1)
        if self._classes.is_never_last(last) or last in (",", "(", "[", "/", "&", "„"):
            return True
        if before == ":" and last in CLOSING_MARKS:
            return True
        if self._passage.word(following.start) in (",", ";", ":", ")", "]", "."):
            return True
        first_word = self._first_word(following)
        if first_word[:1].islower():
            return True
        is_opener = self._classes.is_sure_opener(first_word)
        return self._classes.is_attribute(before, last) and not is_opener

    def _first_word(self, line: _Line) -> str:
        words = self._passage.words[line.start : min(line.end, line.start + 3)]
        return next((word for word in words if word[0].isalnum()), "")

    def _has_final_mark(self, line: _Line, also: tuple[str, ...] = (":", ";", ",")) -> bool:
        for word in reversed(self._passage.words[max(line.start, line.end - 4) : line.end]):
            if word not in CLOSING_MARKS:
                return word in also or word.endswith((".", "!", "?", "…"))
        return False

    def _is_short(self, number: int) -> bool:
        """Whether the next line's first word would have fitted with ease."""
        line, following = self._lines[number : number + 2]
        start, _ = self._passage.spans[following.start]
        next_word, *_ = self._passage.text[start : start + WIDEST].split()
        return line.last_width + 1 + len(next_word) < _FULL_SHARE * self._width(number)

    def _width(self, number: int) -> int:
        return max(line.width for line in self._around(number))

    def _is_wrapped(self, number: int) -> bool:
        """Whether a sentence nearby runs on over the end of a line."""
        end = min(number + _NEIGHBOURS, len(self._lines) - 1)
        nearby = range(max(0, number - _NEIGHBOURS), end)
        return any(self._runs_on(other) for other in nearby if not self._lines[other + 1].marker)

    def _around(self, number: int) -> list[_Line]:
        return self._lines[max(0, number - _NEIGHBOURS) : number + _NEIGHBOURS + 1]


def _marker_at(text: str, offset: int) -> str:
    """All numbers of one style give the same marker, and so do all letters."""
    if bullet := _BULLET.match(text, offset):
        return bullet[0]
    marker = _MARKER.match(text, offset)
    return re.sub("[0-9a-z]+", "0", marker[0].strip()) if marker else ""
