"""Finding the parser's tokens in the original sentence, by a cheapest-path search."""

import re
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

# A word or a single mark that has only one spelling, and no sign of XLE's in it.
_SIMPLE_TOKEN = re.compile(r"[^\W_]++(?:-[^\W_]++)*+|[,.;:!?()]")
# The search for so few tokens cannot reach its limit.
_MOST_SIMPLE_TOKENS = 200

# How many tokens, and how much of the folded text, are accounted for.
_State: TypeAlias = tuple[int, int]


class Found(NamedTuple):
    """A token's number, and its span in the text."""

    token: int
    start: int
    end: int


def align(tokens: Sequence[str], text: str) -> list[Found]:
    """The tokens that stand in the text, in order, leaving out as little of both as possible."""
    return _read_off(tokens, text) or _Search(tokens, text).run()


def _read_off(tokens: Sequence[str], text: str) -> list[Found]:
    """What the search would find, if the tokens spell the text; else nothing.

    Most do, but for capitals and for marks that the tokenizer has added, such as the comma that
    closes a clause before the full stop.
    """
    lower = text.lower()
    if len(lower) != len(text) or not text.isprintable():
        return []
    found = []
    offset = 0
    for number, token in enumerate(map(str.lower, tokens)):
        start = offset + 1 if lower.startswith(" ", offset) else offset
        if lower.startswith(token, start) and token and " " not in token:
            offset = start + len(token)
            found.append(Found(number, start, offset))
        elif is_word(token):
            return []
    if offset < len(text):
        return []
    return found if len(found) == len(tokens) or _are_simple(tokens) else []


def _are_simple(tokens: Sequence[str]) -> bool:
    """Whether any alignment must leave out equally many marks. The search then keeps the first."""
    return len(tokens) <= _MOST_SIMPLE_TOKENS and all(map(_SIMPLE_TOKEN.fullmatch, tokens))


class _Search:
    """Offsets are those of the folded text, in which a character may have become several."""

    def __init__(self, tokens: Sequence[str], text: str) -> None:
        self._tokens = tokens
        pieces = list(map(fold, text))
        self._folded = "".join(pieces)
        # For each offset, that of its character in the text.
        self._origin = [offset for offset, piece in enumerate(pieces) for _ in piece]
        self._origin.append(len(text))

    def run(self) -> list[Found]:
        start = (0, self._past_spaces(0))
        goal = (len(self._tokens), len(self._folded))
        came_from = self._cheapest_steps(start, goal)
        found = []
        state = goal
        while state != start:
            previous, end = came_from[state]
            token, offset = previous
            if state[0] > token and end > offset:
                found.append(Found(token, self._origin[offset], self._origin[end]))
            state = previous
        return found[::-1]

    def _cheapest_steps(self, start: _State, goal: _State) -> dict[_State, tuple[_State, int]]:
        """For each state reached: the state before it, and where the text between them ends."""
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
        return came_from

    def _moves(self, token: int, offset: int) -> Iterator[tuple[int, int, int]]:
        """Cost, token and offset after matching a token, dropping it, or passing over text."""
        if token < len(self._tokens):
            form = self._tokens[token]
            for spelling in spellings(form):
                if matched := self._match(spelling, offset):
                    cost, end = matched
                    yield cost, token + 1, self._whole_character(end)
            yield _cost_of_leaving_out(form), token + 1, offset
        if offset < len(self._folded):
            end = offset
            while end < len(self._folded) and is_letter(self._folded[end]):
                end += 1
            cost = _cost_of_leaving_out(self._folded[offset:end])
            yield cost, token, self._whole_character(max(end, offset + 1))

    def _match(self, spelling: str, offset: int) -> tuple[int, int] | None:
        """Cost and end of a token here. Spaces and quotes may stand inside it in the text."""
        text = self._folded
        if text.startswith(spelling, offset):
            return 0, self._past_invisible(offset + len(spelling))
        cost = 0
        end = self._past_invisible(offset)
        for number, char in enumerate(spelling.replace(" ", "")):
            while number and text[end : end + 1] in (" ", QUOTE, INVISIBLE) and text[end] != char:
                is_expected = text[end] == INVISIBLE or (text[end] == " " and " " in spelling)
                if not is_expected:
                    cost += _INNER_GAP_COST
                end += 1
            if not text.startswith(char, end):
                return None
            end += 1
        return cost, self._past_invisible(end)

    def _past_spaces(self, offset: int) -> int:
        while self._folded.startswith(" ", offset):
            offset += 1
        return offset

    def _past_invisible(self, offset: int) -> int:
        while self._folded.startswith(INVISIBLE, offset):
            offset += 1
        return offset

    def _whole_character(self, end: int) -> int:
        """The end, moved on if it would cut one of the text's characters in two."""
        while end < len(self._folded) and self._origin[end] == self._origin[end - 1]:
            end += 1
        return end


def _cost_of_leaving_out(text: str) -> int:
    return _WORD_COST + len(text) if is_word(text) else _MARK_COST
