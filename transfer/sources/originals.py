"""The original sentences of ``--text``: one a line, each with an export or without."""

from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from transfer.errors import InputError, Place, Warn
from transfer.sources.likeness import are_alike, letters_of, likeness
from transfer.system.files import check_exists, display_name, read_required_text
from transfer.system.input_options import InputOptions
from transfer.tiger.numbering import split_prefix

_MOST_LINES_TRIED = 50


class OriginalLine(NamedTuple):
    place: Place
    text: str


class Originals:
    """Hands out the lines as the exports come. Raises `UsageError` if the file cannot be read."""

    def __init__(
        self, path: Path, sentences: Sequence[str], warn: Warn, options: InputOptions
    ) -> None:
        """`sentences` are those of the input, in order; empty where one is not known."""
        check_exists(path)
        self._file = display_name(path)
        whole_text = read_required_text(path, warn, options)
        self._lines = [
            OriginalLine(Place(self._file, number), text)
            for number, text in enumerate(whole_text.split("\n"), 1)
            if text.strip()
        ]
        self._line_indexes = _Alignment(sentences, [line.text for line in self._lines]).line_indexes
        self._spare_indexes = deque(sorted(set(range(len(self._lines))) - set(self._line_indexes)))
        self._sentences_done = 0

    def next_line(self, sentence: str) -> str | InputError:
        """The line of the input's next sentence, or why it has none."""
        index = self._line_indexes[self._sentences_done]
        self._sentences_done += 1
        if index is None:
            return InputError(f"{self._file} has no line for sentence {self._sentences_done}")
        line = self._lines[index]
        _, text = split_prefix(sentence)
        if text.strip() and not are_alike(sentence, line.text):
            return InputError(
                f"{line.place} is not this export's sentence; are the lines in order?",
                notes=(f"the export: {sentence[:100]}", f"the line:   {line.text[:100]}"),
            )
        return line.text

    def take_spare_lines(self) -> list[OriginalLine]:
        """The lines without an export that come before the next sentence's, or after the last."""
        if self._sentences_done < len(self._line_indexes):
            end = self._line_indexes[self._sentences_done] or 0
        else:
            end = len(self._lines)
        spare_lines = []
        while self._spare_indexes and self._spare_indexes[0] < end:
            spare_lines.append(self._lines[self._spare_indexes.popleft()])
        return spare_lines


class _Alignment:
    """For each sentence the index of its line: by number, else by letters, else by position."""

    def __init__(self, sentences: Sequence[str], lines: Sequence[str]) -> None:
        self._sentence_letters = [letters_of(sentence) for sentence in sentences]
        self._line_letters = [letters_of(line) for line in lines]
        self.line_indexes = _match_by_number(sentences, lines)
        if not _run_in_parallel(sentences, lines):
            self._match_by_letters()
        self._match_by_position()

    def _match_by_letters(self) -> None:
        taken = set(self.line_indexes)
        free_lines: dict[str, deque[int]] = defaultdict(deque)
        for index, letters in enumerate(self._line_letters):
            if index not in taken:
                free_lines[letters].append(index)
        repeats = Counter(self._sentence_letters) | Counter(self._line_letters)
        surplus = max(0, len(self._line_letters) - len(self._sentence_letters))
        last_matched = -1
        for position, letters in enumerate(self._sentence_letters):
            if self.line_indexes[position] is not None or not letters:
                continue
            candidates = free_lines[letters]
            while candidates and candidates[0] <= last_matched:
                candidates.popleft()
            # A line that would leave too few for the later sentences is a mere repetition.
            if candidates and (candidates[0] <= position + surplus or repeats[letters] == 1):
                last_matched = candidates.popleft()
                self.line_indexes[position] = last_matched

    def _match_by_position(self) -> None:
        """The sentences that are left share out the free lines between their neighbours' lines."""
        taken = set(self.line_indexes)
        for gap in self._gaps():
            free_lines = deque(index for index in self._lines_around(gap) if index not in taken)
            for done, position in enumerate(gap):
                if not free_lines:
                    break
                surplus = len(free_lines) - (len(gap) - done)
                for _ in range(self._lines_to_pass_over(position, free_lines, surplus)):
                    free_lines.popleft()
                self.line_indexes[position] = free_lines.popleft()
                taken.add(self.line_indexes[position])

    def _gaps(self) -> list[list[int]]:
        """The positions of each run of sentences that have no line yet."""
        positions = range(len(self.line_indexes))
        runs = groupby(positions, lambda position: self.line_indexes[position] is None)
        return [list(run) for is_gap, run in runs if is_gap]

    def _lines_around(self, gap: list[int]) -> range:
        """From the line of the sentence before the gap to that of the one after it."""
        before, after = gap[0] - 1, gap[-1] + 1
        start = self.line_indexes[before] if before >= 0 else 0
        is_at_end = after == len(self.line_indexes)
        end = len(self._line_letters) if is_at_end else self.line_indexes[after]
        return range(start or 0, end or 0)

    def _lines_to_pass_over(self, position: int, free_lines: deque[int], surplus: int) -> int:
        """How many come before the line that is most like the sentence."""
        letters = self._sentence_letters[position]
        if not letters or surplus <= 0:
            return 0
        return max(
            range(min(surplus, _MOST_LINES_TRIED) + 1),
            key=lambda passed: likeness(letters, self._line_letters[free_lines[passed]]),
        )


def _match_by_number(sentences: Sequence[str], lines: Sequence[str]) -> list[int | None]:
    first_lines: dict[int | None, int] = {}
    for index, line in enumerate(lines):
        number, _ = split_prefix(line)
        if number is not None:
            first_lines.setdefault(number, index)
    return [first_lines.get(split_prefix(sentence)[0]) for sentence in sentences]


def _run_in_parallel(sentences: Sequence[str], lines: Sequence[str]) -> bool:
    if len(sentences) != len(lines):
        return False
    pairs = zip(sentences, lines, strict=True)
    return all(are_alike(sentence, line) for sentence, line in pairs if sentence)
