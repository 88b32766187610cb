"""The original sentences of ``--text``: one a line, each with an export or without."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from pathlib import Path

from transfer.errors import InputError, Place, UsageError
from transfer.system.files import display_name, read_text
from transfer.tiger.numbering import split_prefix
from transfer.treebank.spelling import fold

_LEAST_LIKENESS = 0.6
_MOST_LINES_TRIED = 50


class Originals:
    def __init__(self, path: Path, sentences: Sequence[str]) -> None:
        """`sentences` are those of the input, in order; empty where one is not known."""
        self._file = display_name(path)
        try:
            text = read_text(path)
        except InputError as error:
            raise UsageError(error.cause, error.place) from None
        numbered = [it for it in enumerate(text.split("\n"), 1) if it[1].strip()]
        self._line_numbers = [at for at, _ in numbered]
        self._lines = [line for _, line in numbered]
        self._found = _Alignment(sentences, self._lines).found
        self._taken = 0
        self._spare = deque(sorted(set(range(len(numbered))) - set(self._found)))

    def next_line(self, sentence: str) -> str | InputError:
        """The line of the input's next sentence, or why it has none."""
        self._taken += 1
        if (at := self._found[self._taken - 1]) is None:
            return InputError(f"{self._file} has no line for sentence {self._taken}")
        text, line = split_prefix(sentence)[1], self._lines[at]
        if text.strip() and not are_alike(sentence, line):
            place = Place(self._file, self._line_numbers[at])
            return InputError(
                f"{place} is not this export's sentence; are the lines in order?",
                notes=(f"the export: {sentence[:100]}", f"the line:   {line[:100]}"),
            )
        return line

    def spare_lines(self) -> Iterator[tuple[Place, str]]:
        """The lines without an export that come before the next sentence's, or after the last."""
        limit = self._found[self._taken] if self._taken < len(self._found) else len(self._lines)
        while self._spare and self._spare[0] < (limit or 0):
            at = self._spare.popleft()
            yield Place(self._file, self._line_numbers[at]), self._lines[at]


class _Alignment:
    """For each sentence the index of its line: by number, else by letters, else by place."""

    def __init__(self, sentences: Sequence[str], lines: Sequence[str]) -> None:
        self._sentences, self._lines = (
            list(map(letters_of, sentences)),
            list(map(letters_of, lines)),
        )
        numbers = {split_prefix(it)[0]: at for at, it in reversed(list(enumerate(lines)))}
        numbers.pop(None, None)
        self.found: list[int | None] = [numbers.get(split_prefix(it)[0]) for it in sentences]
        pairs = zip(sentences, lines, strict=False)
        if len(sentences) != len(lines) or not all(
            not it or are_alike(it, line) for it, line in pairs
        ):
            self._by_letters()
        self._by_place()

    def _by_letters(self) -> None:
        taken, by_key = set(self.found), defaultdict[str, deque[int]](deque)
        for at, key in enumerate(self._lines):
            if at not in taken:
                by_key[key].append(at)
        last, counts = -1, Counter(self._sentences) | Counter(self._lines)
        for at, key in enumerate(self._sentences):
            if self.found[at] is None and key:
                while by_key[key] and by_key[key][0] <= last:
                    by_key[key].popleft()
                # A line that would leave too few for the later sentences is a mere repetition.
                spare = max(0, len(self._lines) - len(self._sentences))
                if by_key[key] and (by_key[key][0] <= at + spare or counts[key] == 1):
                    self.found[at] = last = by_key[key].popleft()

    def _by_place(self) -> None:
        """The sentences that are left share out the free lines between their neighbours' lines."""
        taken, found = set(self.found), self.found
        runs = [
            list(it)
            for is_open, it in groupby(range(len(found)), lambda it: found[it] is None)
            if is_open
        ]
        for run in runs:
            start = (found[run[0] - 1] or 0) if run[0] else 0
            end = found[run[-1] + 1] if run[-1] + 1 < len(found) else len(self._lines)
            free = deque(it for it in range(start, end or 0) if it not in taken)
            for left, at in zip(range(len(run), 0, -1), run, strict=True):
                if not free:
                    break
                for _ in range(self._likest(self._sentences[at], free, len(free) - left)):
                    free.popleft()
                found[at] = free.popleft()
                taken.add(found[at])

    def _likest(self, key: str, free: deque[int], spare: int) -> int:
        """How many of the free lines to pass over."""
        choices = range(min(spare, _MOST_LINES_TRIED) + 1) if key and spare > 0 else ()
        return max(choices, key=lambda it: _likeness(key, self._lines[free[it]]), default=0)


def letters_of(sentence: str) -> str:
    return "".join(map(fold, filter(str.isalnum, split_prefix(sentence)[1])))


def are_alike(one: str, other: str) -> bool:
    return _likeness(letters_of(one), letters_of(other)) >= _LEAST_LIKENESS


def _likeness(one: str, other: str) -> float:
    return (
        1 if one == other else SequenceMatcher(None, one[:500], other[:500], autojunk=False).ratio()
    )
