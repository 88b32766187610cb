"""Finding the parser's tokens in the original sentence, by a cheapest-path search."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.errors import InputError
from transfer.treebank.spelling import INVISIBLE, QUOTE, fold, is_letter, is_word, spellings

# Tokenizers add and delete marks freely, and words hardly ever.
_MARK_COST = 1
_WORD_COST = 10_000
_INNER_GAP_COST = 5

# How many tokens, and how much of the folded text, are accounted for.
_State: TypeAlias = tuple[int, int]


class Found(NamedTuple):
    """A token's number, and its span in the text."""

    token: int
    start: int
    end: int


def align(tokens: Sequence[str], text: str) -> list[Found]:
    """The tokens that stand in the text, in order, leaving out as little of both as possible."""
    return _as_they_stand(tokens, text) or _Search(tokens, text).run()


def _as_they_stand(tokens: Sequence[str], text: str) -> list[Found]:
    """Most tokens spell their sentence but for capitals, and then no search is needed."""
    found, at, lower = [], 0, text.lower()
    if len(lower) != len(text) or not text.isprintable():
        return []
    for number, token in enumerate(map(str.lower, tokens)):
        at += lower.startswith(" ", at)
        if token.split() != [token] or not lower.startswith(token, at):
            return []
        found.append(Found(number, at, at := at + len(token)))
    return found if at == len(text) else []


class _Search:
    def __init__(self, tokens: Sequence[str], text: str) -> None:
        self._tokens = tokens
        pieces = list(map(fold, text))
        self._folded = "".join(pieces)
        self._origin = [at for at, piece in enumerate(pieces) for _ in piece] + [len(text)]

    def run(self) -> list[Found]:
        start = (0, self._past_spaces(0))
        goal = (len(self._tokens), len(self._folded))
        came_from: dict[_State, tuple[_State, int]] = {}
        # Of equally cheap states the one furthest on comes first, so a plain sentence is one walk.
        frontier = [(0, 0, start, start, 0)]
        while goal not in came_from:
            cost, _, state, previous, end = heappop(frontier)
            if state in came_from:
                continue
            came_from[state] = previous, end
            if len(came_from) > limits.ALIGNMENT_STEPS:
                raise InputError("the sentence and the parser's tokens differ too much to compare")
            for extra, token, end in self._moves(*state):
                following = (token, self._past_spaces(end))
                heappush(frontier, (cost + extra, -token - end, following, state, end))
        found = []
        while goal != start:
            previous, end = came_from[goal]
            if goal[0] > previous[0] and end > previous[1]:
                found.append(Found(previous[0], self._origin[previous[1]], self._origin[end]))
            goal = previous
        return found[::-1]

    def _moves(self, token: int, at: int) -> Iterator[tuple[int, int, int]]:
        """Cost, token and offset after matching a token, dropping it, or passing over text."""
        if token < len(self._tokens):
            form = self._tokens[token]
            for spelling in spellings(form):
                if matched := self._match(spelling, at):
                    yield matched[0], token + 1, self._whole_character(matched[1])
            yield (_WORD_COST + len(form) if is_word(form) else _MARK_COST), token + 1, at
        if at < len(self._folded):
            end = at
            while end < len(self._folded) and is_letter(self._folded[end]):
                end += 1
            cost = _WORD_COST + end - at if is_word(self._folded[at:end]) else _MARK_COST
            yield cost, token, self._whole_character(max(end, at + 1))

    def _match(self, spelling: str, at: int) -> tuple[int, int] | None:
        """Cost and end of a token here. Spaces and quotes may stand inside it in the text."""
        text = self._folded
        if text.startswith(spelling, at):
            return 0, self._past_invisible(at + len(spelling))
        cost, end = 0, self._past_invisible(at)
        for number, char in enumerate(spelling.replace(" ", "")):
            while number and text[end : end + 1] in (" ", QUOTE, INVISIBLE) and text[end] != char:
                is_expected = text[end] == INVISIBLE or (text[end] == " " and " " in spelling)
                cost += 0 if is_expected else _INNER_GAP_COST
                end += 1
            if not text.startswith(char, end):
                return None
            end += 1
        return cost, self._past_invisible(end)

    def _past_spaces(self, at: int) -> int:
        while self._folded.startswith(" ", at):
            at += 1
        return at

    def _past_invisible(self, at: int) -> int:
        while self._folded.startswith(INVISIBLE, at):
            at += 1
        return at

    def _whole_character(self, end: int) -> int:
        while end < len(self._folded) and self._origin[end] == self._origin[end - 1]:
            end += 1
        return end
