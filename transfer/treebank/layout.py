"""The shape of a sentence: its phrases' numbers and yields."""

from collections.abc import Iterator
from itertools import count

from transfer.treebank.sentence import FIRST_PHRASE_NUMBER, Node, Phrase, Sentence, Token


class Layout:
    """A yield is a set of words as bits, the first word lowest."""

    def __init__(self, sentence: Sentence, first_number: int = FIRST_PHRASE_NUMBER) -> None:
        self.tokens = sentence.tokens
        self.children = sentence.children()
        self.positions = {token: position for position, token in enumerate(sentence.tokens, 1)}
        top_down = [node for node in self.children[None] if isinstance(node, Phrase)]
        for phrase in top_down:
            top_down += [node for node in self.children[phrase] if isinstance(node, Phrase)]
        self.yields: dict[Node, int] = {it: 1 << at for at, it in enumerate(sentence.tokens)}
        heights: dict[Node, int] = {}
        for phrase in reversed(top_down):
            children = self.children[phrase]
            self.yields[phrase] = sum(map(self.yields.__getitem__, children))
            heights[phrase] = 1 + max(heights.get(child, 0) for child in children)
        # By height, then by first word: the order of the NEGRA and TIGER releases.
        self.bottom_up = sorted(top_down, key=lambda it: (heights[it], self.first(it)))
        self.numbers = _numbered(self.bottom_up, first_number)

    @classmethod
    def with_distinct_numbers(cls, sentence: Sentence) -> "Layout":
        """In a sentence of 500 words, the phrases must not take the words' numbers."""
        return cls(sentence, max(FIRST_PHRASE_NUMBER, len(sentence.tokens) + 1))

    @property
    def is_discontinuous(self) -> bool:
        return any(has_gap(self.yields[phrase]) for phrase in self.bottom_up)

    def number_of(self, node: Node) -> int:
        return self.positions[node] if isinstance(node, Token) else self.numbers[node]

    def first(self, node: Node) -> int:
        """The position of the node's first word, from 1."""
        words = self.yields[node]
        return (words & -words).bit_length()

    def last(self, node: Node) -> int:
        return self.yields[node].bit_length()


def has_gap(words: int) -> bool:
    """Whether a yield is discontinuous.

    >>> has_gap(0b0110), has_gap(0b1010)
    (False, True)
    """
    return bool(words & (words + (words & -words)))


def indexes_in(words: int) -> Iterator[int]:
    while words:
        lowest = words & -words
        yield lowest.bit_length() - 1
        words ^= lowest


def _numbered(phrases: list[Phrase], first_number: int) -> dict[Phrase, int]:
    """A phrase keeps the number that it has, and the others take the lowest that are free."""
    by_number = {it.number: it for it in phrases if it.number and it.number >= first_number}
    free = (number for number in count(first_number) if number not in by_number)
    kept = set(by_number.values())
    by_number |= {next(free): phrase for phrase in phrases if phrase not in kept}
    return {by_number[number]: number for number in sorted(by_number)}
