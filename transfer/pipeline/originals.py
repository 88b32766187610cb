"""The original sentences of ``--text``: one a line."""

from difflib import SequenceMatcher
from pathlib import Path

from transfer.errors import InputError, Notice, Place, UsageError
from transfer.files import display_name, read_text
from transfer.tiger.numbering import split_prefix
from transfer.tiger.spelling import fold

_LEAST_LIKENESS = 0.6


class Originals:
    def __init__(self, path: Path) -> None:
        self._file = display_name(path)
        try:
            text = read_text(path)
        except InputError as error:
            raise UsageError(error.cause, error.place) from None
        self._lines = {at: line for at, line in enumerate(text.split("\n"), 1) if line.strip()}
        self._in_order = list(self._lines)
        self._by_number = {split_prefix(line)[0]: at for at, line in reversed(self._lines.items())}

    def line_for(self, sentence: str, position: int) -> str:
        """The line with the sentence's own number, else the line at its position in the input."""
        number, text = split_prefix(sentence)
        if number is not None and number in self._by_number:
            at = self._by_number[number]
        elif position <= len(self._in_order):
            at = self._in_order[position - 1]
        else:
            raise InputError(f"{self._file} has no line for sentence {position}")
        if text.strip() and not _alike(text, split_prefix(self._lines[at])[1]):
            raise InputError(
                f"{self._file}:{at} is not this export's sentence; are the lines in order?",
                notes=(f"the export: {sentence[:100]}", f"the line:   {self._lines[at][:100]}"),
            )
        return self._lines[at]

    def surplus(self, sentences: int) -> Notice | None:
        """A warning if lines are left over: their sentences are not in the treebank."""
        if len(self._in_order) <= sentences:
            return None
        cause = f"the text has {len(self._in_order)} sentences, and the input only {sentences}"
        return Notice(cause, Place(self._file))


def _alike(one: str, other: str) -> bool:
    first, second = ("".join(map(fold, filter(str.isalnum, text))) for text in (one, other))
    if first == second:
        return True
    return (
        SequenceMatcher(None, first[:500], second[:500], autojunk=False).ratio() >= _LEAST_LIKENESS
    )
