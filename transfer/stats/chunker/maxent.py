"""P(structural tag | the two before it), by maximum entropy (the 1998 paper, section 4.3)."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

import numpy as np

from transfer.stats.chunker.structural_tags import SEPARATOR, SISTER, StructuralTag
from transfer.stats.common.arrays import Array, log_softmax, numbered
from transfer.stats.common.trigrams import BOUNDARY, History, Trigram


class Pattern(NamedTuple):
    """What a feature sees of the two states before, and of the state itself.

    r is REL, t the tag, c the category, and s whether the word is a sister of the one before.
    """

    first: str
    second: str
    third: str


# The paper's appendix A. A model stores the weights in this order.
PATTERNS = [
    Pattern("rtc", "rtc", "rtc"),
    Pattern("stc", "rtc", "rtc"),
    Pattern("rc", "rc", "rtc"),
    Pattern("t", "sc", "rtc"),
    Pattern("st", "rt", "rt"),
    Pattern("rt", "rtc", "rt"),
    Pattern("rc", "rtc", "rc"),
    Pattern("r", "rtc", "r"),
    Pattern("rtc", "rtc", "rt"),
    Pattern("rtc", "rtc", "rc"),
    Pattern("t", "rtc", "rc"),
    Pattern("", "rtc", "rtc"),
    Pattern("", "rtc", "rt"),
    Pattern("", "rtc", "rc"),
    Pattern("", "st", "rt"),
    Pattern("", "rt", "rt"),
    Pattern("", "c", "rc"),
    Pattern("", "t", "rt"),
    Pattern("", "r", "r"),
    Pattern("", "", "rtc"),
    Pattern("", "", "rt"),
    Pattern("", "", "st"),
]
# As in the paper, more would fit the training data too closely.
ITERATIONS = 3
_NEWTON_STEPS = 20
# Training takes so many histories at a time, to bound its memory.
_BLOCK = 500


class MaxentTrigrams:
    """The features follow from the counts, so only their weights need be stored.

    Feature 0 stands for none, and its weight is 0.
    """

    def __init__(self, counts: Mapping[Trigram, int], weights: Array) -> None:
        self.weights = weights.astype(np.float16)
        self._counts = counts
        self._states = numbered(sorted({state for _, _, state in counts}))
        self._cached_scores = lru_cache(maxsize=5_000)(self._scores_after)

    @classmethod
    def train(cls, counts: Mapping[Trigram, int]) -> Self:
        model = cls(counts, np.zeros(0))
        if not counts:
            return model
        weights = np.zeros(model._tables[-1].end)
        for _ in range(ITERATIONS):
            weights[1:] += model._scaling_step(weights)[1:]
        model.weights = weights.astype(np.float16)
        return model

    def step(self, history: History, state: str) -> tuple[float, History]:
        """The logarithm of the state's probability, and the history after it."""
        return float(self._cached_scores(history)[self._states[state]]), (history[1], state)

    def _scores_after(self, history: History) -> Array:
        """By state, the logarithm of its probability."""
        features = np.concatenate([table.features([history]) for table in self._tables])
        return log_softmax(self.weights[features].sum(0, dtype=np.float32))

    @cached_property
    def _tables(self) -> list["_FeatureTable"]:
        """One for each pattern, with the features numbered through."""
        tables = []
        first_number = 1
        for pattern in PATTERNS:
            table = _FeatureTable(pattern, list(self._counts), list(self._states), first_number)
            tables.append(table)
            first_number = table.end
        return tables

    def _scaling_step(self, weights: Array) -> Array:
        """How far each weight moves in a round of improved iterative scaling.

        That is the d for which sum(expected[n] * exp(d * n)) is its feature's count (Berger, Della
        Pietra and Della Pietra 1996).
        """
        observed = self._observed_counts(len(weights))
        expected = self._expected_counts(weights)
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

    def _observed_counts(self, feature_count: int) -> Array:
        """By feature, how often it is active in the training data."""
        counts = np.array(list(self._counts.values()))
        observed = np.zeros(feature_count)
        for table in self._tables:
            observed += np.bincount(table.trigram_features, counts, feature_count)
        return observed

    def _expected_counts(self, weights: Array) -> Array:
        """By feature and by n: its expected count in the events that have n active features."""
        width = len(PATTERNS) + 1
        expected = np.zeros(len(weights) * width)
        for histories, frequencies in self._history_blocks():
            # By pattern, history and state.
            features = np.stack([table.features(histories) for table in self._tables])
            is_active = features > 0
            cells = features * width + is_active.sum(0)
            event_counts = np.exp(log_softmax(weights[features].sum(0))) * frequencies[:, None]
            counts = np.broadcast_to(event_counts, features.shape)
            expected += np.bincount(cells[is_active], counts[is_active], len(expected))
        return expected.reshape(-1, width)

    def _history_blocks(self) -> Iterator[tuple[list[History], Array]]:
        """The histories of the training data and their frequencies, a block at a time."""
        frequencies: Counter[History] = Counter()
        for (first, second, _), count in self._counts.items():
            frequencies[first, second] += count
        histories = list(frequencies)
        for start in range(0, len(histories), _BLOCK):
            block = histories[start : start + _BLOCK]
            yield block, np.array([frequencies[history] for history in block])


class _FeatureTable:
    """The features of one pattern: its instances in the training data.

    The table has a row for each view of a history, and a column for each view of a state. Row 0
    stands for every unseen history. The features are numbered from `first_number` up to `end`.
    """

    def __init__(
        self, pattern: Pattern, trigrams: list[Trigram], states: list[str], first_number: int
    ) -> None:
        self._pattern = pattern
        state_views = {state: _view(state, pattern.third) for state in states}
        view_columns = numbered(dict.fromkeys(state_views.values()))
        columns = {state: view_columns[view] for state, view in state_views.items()}
        self._columns = np.array(list(columns.values()))
        width = len(view_columns)

        self._rows: dict[tuple[str, str], int] = {}
        cells = []
        for first, second, third in trigrams:
            row = self._rows.setdefault(self._history_view(first, second), len(self._rows) + 1)
            cells.append(row * width + columns[third])

        distinct_cells, numbers = np.unique(cells, return_inverse=True)
        # For each of the trigrams, the feature that is active in it.
        self.trigram_features = numbers + first_number
        self.end = first_number + len(distinct_cells)
        self._table = np.zeros((len(self._rows) + 1, width), np.int32)
        self._table.ravel()[distinct_cells] = np.arange(first_number, self.end)

    def features(self, histories: list[History]) -> Array:
        """By history and state, the number of the active feature."""
        rows = [self._rows.get(self._history_view(first, second), 0) for first, second in histories]
        return np.take(self._table[rows], self._columns, 1)

    def _history_view(self, first: str, second: str) -> tuple[str, str]:
        return _view(first, self._pattern.first), _view(second, self._pattern.second)


@lru_cache(maxsize=100_000)
def _view(state: str, attributes: str) -> str:
    """What is left of a state when only these attributes of a `Pattern` are seen."""
    if state == BOUNDARY:
        return BOUNDARY
    tag, relation, category = StructuralTag.from_state(state)
    values = {"r": relation, "t": tag, "c": category, "s": str(relation == SISTER)}
    return SEPARATOR.join(values[attribute] for attribute in attributes)
