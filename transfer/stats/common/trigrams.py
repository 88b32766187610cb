"""The transitions of a second-order Markov model: smoothed trigrams, after Brants (2000)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import log
from typing import Any, Self, TypeAlias

# The two states before the one in hand.
History: TypeAlias = tuple[str, str]
Trigram: TypeAlias = tuple[str, str, str]

# The state before the first and after the last. No label is empty.
BOUNDARY = ""
START: History = (BOUNDARY, BOUNDARY)
_UNSEEN = 1e-7
_MOST_CACHED_STEPS = 300_000


class Trigrams:
    """P(state | the two before it), by linear interpolation."""

    def __init__(self, counts: dict[Trigram, int]) -> None:
        self.counts = counts
        self.frequencies: Counter[str] = Counter()
        self._bigrams: Counter[tuple[str, str]] = Counter()
        self._histories: Counter[History] = Counter()
        for (first, second, third), count in counts.items():
            self.frequencies[third] += count
            self._bigrams[second, third] += count
            self._histories[first, second] += count
        self._total = self.frequencies.total()
        # Those of unigrams, bigrams and trigrams.
        self.weights = self._deleted_interpolation()
        self._cached_steps: dict[tuple[History, str], tuple[float, History]] = {}

    @classmethod
    def train(cls, sequences: Iterable[Sequence[str]]) -> Self:
        counts: Counter[Trigram] = Counter()
        for sequence in sequences:
            padded = [*START, *sequence, BOUNDARY]
            counts.update(zip(padded, padded[1:], padded[2:], strict=False))
        return cls(dict(sorted(counts.items())))

    def step(self, history: History, state: str) -> tuple[float, History]:
        """The logarithm of the state's probability, and the history after it."""
        if cached := self._cached_steps.get((history, state)):
            return cached
        shares = self._shares(*history, state, deleted=0)
        total = sum(weight * share for weight, share in zip(self.weights, shares, strict=True))
        step = log(total or _UNSEEN), (history[1], state)
        if len(self._cached_steps) < _MOST_CACHED_STEPS:
            self._cached_steps[history, state] = step
        return step

    def prior(self, state: str) -> float:
        """The logarithm of the state's probability, whatever came before."""
        return log(self.frequencies[state] / self._total or _UNSEEN)

    def _shares(self, first: str, second: str, third: str, deleted: int) -> list[float]:
        """The relative frequencies as unigram, bigram and trigram, less `deleted` occurrences."""
        fractions = (
            (self.frequencies[third], self._total),
            (self._bigrams[second, third], self.frequencies[second]),
            (self.counts.get((first, second, third), 0), self._histories[first, second]),
        )
        return [
            (part - deleted) / (whole - deleted) if whole > deleted else 0
            for part, whole in fractions
        ]

    def _deleted_interpolation(self) -> list[float]:
        """Each trigram votes for the order that would predict it best if it had not been seen."""
        votes = [1, 1, 1]
        for trigram, count in self.counts.items():
            shares = self._shares(*trigram, deleted=1)
            best_order = shares.index(max(shares))
            votes[best_order] += count
        return [count / sum(votes) for count in votes]

    def dump(self) -> list[Any]:
        return [[*trigram, count] for trigram, count in self.counts.items()]

    @classmethod
    def load(cls, rows: list[Any]) -> Self:
        return cls({(first, second, third): count for first, second, third, count in rows})
