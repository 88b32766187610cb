"""P(structural tag | the two before it), by maximum entropy (the 1998 paper, section 4.3)."""

from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Self, TypeAlias

import numpy as np

from transfer.stats.chunker.structural_tags import SISTER
from transfer.stats.common.arrays import Array, log_softmax
from transfer.stats.common.markov import BOUNDARY

_Triple: TypeAlias = tuple[str, str, str]
_Key: TypeAlias = tuple[str, ...]

# The paper's appendix A: what a feature sees of the two states before, and of the state itself.
# r is REL, t the tag, c the category, and s whether the word is a sister of the one before.
PATTERNS: list[_Triple] = [
    *(("rtc", "rtc", "rtc"), ("stc", "rtc", "rtc"), ("rc", "rc", "rtc"), ("t", "sc", "rtc")),
    *(("st", "rt", "rt"), ("rt", "rtc", "rt"), ("rc", "rtc", "rc"), ("r", "rtc", "r")),
    *(("rtc", "rtc", "rt"), ("rtc", "rtc", "rc"), ("t", "rtc", "rc")),
    *(("", "rtc", "rtc"), ("", "rtc", "rt"), ("", "rtc", "rc"), ("", "st", "rt")),
    *(("", "rt", "rt"), ("", "c", "rc"), ("", "t", "rt"), ("", "r", "r")),
    *(("", "", "rtc"), ("", "", "rt"), ("", "", "st")),
]
SEPARATOR = "\t"
# As in the paper, more would fit the training data too closely.
ITERATIONS = 3
_NEWTON_STEPS = 20
_BLOCK = 500


@lru_cache(maxsize=100_000)
def _view(state: str, attributes: str) -> str:
    if state == BOUNDARY:
        return BOUNDARY
    tag, relation, category = state.rsplit(SEPARATOR, 2)
    values = {"r": relation, "t": tag, "c": category, "s": str(relation == SISTER)}
    return SEPARATOR.join(values[it] for it in attributes)


class _Pattern:
    """The features of one pattern: its instances in the training data, numbered from `first`."""

    def __init__(
        self, pattern: _Triple, triples: list[_Triple], states: list[str], first: int
    ) -> None:
        self._pattern = pattern
        futures: dict[str, int] = {}
        columns = {it: futures.setdefault(_view(it, pattern[2]), len(futures)) for it in states}
        self._columns = np.array(list(columns.values()))
        # Row 0 stands for every unseen history, and feature 0 for none.
        self._rows: dict[_Key, int] = {}
        cells = [
            self._rows.setdefault(self._key(it), len(self._rows) + 1) * len(futures)
            + columns[it[2]]
            for it in triples
        ]
        distinct, numbers = np.unique(cells, return_inverse=True)
        self.of_triples = numbers + first
        self.end = first + len(distinct)
        self._table = np.zeros((len(self._rows) + 1, len(futures)), np.int32)
        self._table.ravel()[distinct] = np.arange(first, self.end)

    def _key(self, history: _Key) -> _Key:
        return _view(history[0], self._pattern[0]), _view(history[1], self._pattern[1])

    def features(self, histories: list[tuple[str, str]]) -> Array:
        """By history and state, the number of the active feature."""
        rows = [self._rows.get(self._key(it), 0) for it in histories]
        return np.take(self._table[rows], self._columns, 1)


class MaxentTrigrams:
    """The features follow from the counts, so only their weights need be stored."""

    def __init__(self, counts: Mapping[_Triple, int], weights: Array) -> None:
        self._counts = counts
        self._states = {it: at for at, it in enumerate(sorted({it[2] for it in counts}))}
        self.weights = weights.astype(np.float16)
        self._scores_after = lru_cache(maxsize=5_000)(self._distribution)

    @classmethod
    def train(cls, counts: Mapping[_Triple, int]) -> Self:
        model = cls(counts, np.zeros(0))
        if not counts:
            return model
        weights = np.zeros(model._patterns[-1].end)
        for _ in range(ITERATIONS):
            weights[1:] += model._scaling_step(weights)[1:]
        model.weights = weights.astype(np.float16)
        return model

    @cached_property
    def _patterns(self) -> list[_Pattern]:
        patterns: list[_Pattern] = []
        for pattern in PATTERNS:
            first = patterns[-1].end if patterns else 1
            patterns.append(_Pattern(pattern, list(self._counts), list(self._states), first))
        return patterns

    def step(self, history: tuple[str, str], state: str) -> tuple[float, tuple[str, str]]:
        return float(self._scores_after(history)[self._states[state]]), (history[1], state)

    def _distribution(self, history: tuple[str, str]) -> Array:
        features = np.concatenate([it.features([history]) for it in self._patterns])
        return log_softmax(self.weights[features].sum(0, dtype=np.float32))

    def _scaling_step(self, weights: Array) -> Array:
        """Improved iterative scaling (Berger, Della Pietra and Della Pietra 1996).

        Each weight moves by the d for which sum(expected[n] * exp(d * n)) is its feature's count.
        """
        counts = np.array(list(self._counts.values()))
        observed = sum(np.bincount(it.of_triples, counts, len(weights)) for it in self._patterns)
        expected = self._expected(weights)
        sizes = np.arange(expected.shape[1])
        moves = np.zeros(len(weights))
        for _ in range(_NEWTON_STEPS):
            # In logarithms the equation is nearly linear, so Newton's method cannot overshoot far.
            terms = expected * np.exp(moves[:, None] * sizes)
            total = terms.sum(1) + 1e-300
            slope = np.maximum(terms @ sizes / total, 1)
            moves += (np.log(np.maximum(observed, 1)) - np.log(total)) / slope
            moves[0] = 0
        return moves

    def _expected(self, weights: Array) -> Array:
        """By feature and by n: its expected count in the events that have n active features."""
        width = len(PATTERNS) + 1
        expected = np.zeros(len(weights) * width)
        for histories, frequencies in self._blocks():
            features = np.stack([it.features(histories) for it in self._patterns])
            mass = np.exp(log_softmax(weights[features].sum(0))) * frequencies[:, None]
            is_active = features > 0
            cells = (features * width + is_active.sum(0))[is_active]
            expected += np.bincount(
                cells, np.broadcast_to(mass, features.shape)[is_active], len(expected)
            )
        return expected.reshape(-1, width)

    def _blocks(self) -> Iterator[tuple[list[tuple[str, str]], Array]]:
        frequencies: dict[tuple[str, str], int] = {}
        for (first, second, _), count in self._counts.items():
            frequencies[first, second] = frequencies.get((first, second), 0) + count
        histories = list(frequencies)
        for start in range(0, len(histories), _BLOCK):
            block = histories[start : start + _BLOCK]
            yield block, np.array([frequencies[it] for it in block])
