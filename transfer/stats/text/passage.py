"""A text with its tokens, as the decisions about full stops and sentences see it."""

import re

from transfer.stats.text.pieces import Span, adjoin

FINAL_MARK = re.compile(r"[.!?…]+")
CLOSING_MARKS = "\"'“”‘’«»‹›)]"
# How many tokens a decision sees on each side. The bound keeps the time linear.
_FARTHEST = 20


class Passage:
    def __init__(self, text: str, spans: list[Span]) -> None:
        self.text = text
        self.spans = spans
        self.words = ["".join(text[start:end].split()) for start, end in spans]

    def word(self, index: int) -> str:
        """Outside the passage, the empty word."""
        return self.words[index] if 0 <= index < len(self.words) else ""

    def is_attached(self, index: int) -> bool:
        """Whether the token follows another without a space."""
        return 0 < index < len(self.spans) and adjoin(self.spans[index - 1], self.spans[index])

    def begins_line(self, index: int) -> bool:
        if index == 0:
            return True
        return self.text.find("\n", self.spans[index - 1][1], self.spans[index][0]) >= 0

    def clause_before(self, index: int) -> list[str]:
        """The words before the token, back to a final mark."""
        words = _until_final_mark(self.words[max(0, index - _FARTHEST) : index][::-1])
        return words[::-1]

    def clause_from(self, index: int) -> list[str]:
        """The words from the token on, up to a final mark."""
        return _until_final_mark(self.words[index : index + _FARTHEST])


def _until_final_mark(words: list[str]) -> list[str]:
    for index, word in enumerate(words):
        if FINAL_MARK.fullmatch(word):
            return words[:index]
    return words
