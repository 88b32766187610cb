"""The shape of a sentence: its phrases' numbers and yields."""

from collections.abc import Iterator
from functools import cached_property
from itertools import count

from transfer.treebank.sentence import FIRST_PHRASE_NUMBER, Node, Phrase, Sentence, Token


class Layout:
    """The children, spans and numbers of a sentence's nodes, worked out once."""

    def __init__(self, sentence: Sentence, first_number: int = FIRST_PHRASE_NUMBER) -> None:
        self.tokens = sentence.tokens
        self.children = sentence.children()
        self.positions = {token: position for position, token in enumerate(self.tokens, 1)}
        self._firsts: dict[Node, int] = dict(self.positions.items())
        self._lasts = self._firsts.copy()
        top_down = self._phrases_top_down()
        # The words, and then each phrase after all that it dominates.
        self.nodes: list[Node] = [*self.tokens, *reversed(top_down)]
        heights: dict[Node, int] = {}
        for phrase in reversed(top_down):
            children = self.children[phrase]
            self._firsts[phrase] = min(map(self._firsts.__getitem__, children))
            self._lasts[phrase] = max(map(self._lasts.__getitem__, children))
            heights[phrase] = 1 + max(heights.get(child, 0) for child in children)
        # By height, then by first word: the order of the NEGRA and TIGER releases.
        self.bottom_up = sorted(top_down, key=lambda phrase: (heights[phrase], self.first(phrase)))
        self.numbers = _number_phrases(self.bottom_up, first_number)

    def _phrases_top_down(self) -> list[Phrase]:
        phrases = [node for node in self.children[None] if isinstance(node, Phrase)]
        # The list grows under the loop, a level at a time.
        for phrase in phrases:
            phrases += [node for node in self.children[phrase] if isinstance(node, Phrase)]
        return phrases

    @classmethod
    def with_distinct_numbers(cls, sentence: Sentence) -> "Layout":
        """A layout in which no phrase has the number of a word, even with 500 words or more."""
        return cls(sentence, max(FIRST_PHRASE_NUMBER, len(sentence.tokens) + 1))

    @cached_property
    def yields(self) -> dict[Node, int]:
        """For each of `nodes`, the set of its words as bits, the first word lowest.

        Unlike all else here, they grow with the square of the sentence's length.
        """
        yields: dict[Node, int] = {token: 1 << index for index, token in enumerate(self.tokens)}
        for node in self.nodes:
            if isinstance(node, Phrase):
                # Sisters share no word, so the sum of their yields is the union.
                yields[node] = sum(map(yields.__getitem__, self.children[node]))
        return yields

    @property
    def is_discontinuous(self) -> bool:
        # A lowest phrase with a gap is wider than its children together.
        return any(
            self._width(phrase) != sum(map(self._width, self.children[phrase]))
            for phrase in self.bottom_up
        )

    def _width(self, node: Node) -> int:
        return self._lasts[node] - self._firsts[node] + 1

    def number_of(self, node: Node) -> int:
        """A word's position, from 1, or a phrase's number."""
        return self.positions[node] if isinstance(node, Token) else self.numbers[node]

    def first(self, node: Node) -> int:
        """The position of the node's first word, from 1."""
        return self._firsts[node]

    def last(self, node: Node) -> int:
        """The position of the node's last word, from 1."""
        return self._lasts[node]


def has_gap(words: int) -> bool:
    """Whether a yield is discontinuous.

    >>> has_gap(0b0110), has_gap(0b1010)
    (False, True)
    """
    # Adding the lowest bit clears the lowest run of words, and leaves any other run.
    lowest = words & -words
    return bool(words & (words + lowest))


def indexes_in(words: int) -> Iterator[int]:
    """The indexes of the words in a yield.

    >>> list(indexes_in(0b1010))
    [1, 3]
    """
    while words:
        lowest = words & -words
        yield lowest.bit_length() - 1
        words ^= lowest


def _number_phrases(phrases: list[Phrase], first_number: int) -> dict[Phrase, int]:
    """A phrase keeps the number that it has, and the others take the lowest that are free."""
    by_number: dict[int, Phrase] = {}
    for phrase in phrases:
        if phrase.number and phrase.number >= first_number:
            by_number[phrase.number] = phrase
    numbered = set(by_number.values())
    free_numbers = (number for number in count(first_number) if number not in by_number)
    for phrase in phrases:
        if phrase not in numbered:
            by_number[next(free_numbers)] = phrase
    return {by_number[number]: number for number in sorted(by_number)}
