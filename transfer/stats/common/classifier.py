"""A log-linear model of a label, given clues. It supplies what a Markov model's window misses."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from transfer.stats.common.arrays import Array, log_softmax, numbered

_LEAST_COUNT = 2
_MOST_CELLS = 8_000_000
_ITERATIONS = 70
_EXCLUDED = -1e4
_LEAST_WEIGHT = 0.02


class Event(NamedTuple):
    """One decision to learn from: what could be seen, and the right label."""

    clues: list[str]
    label: str
    # The labels that were possible, each with the score that it had beforehand; by default all.
    rivals: Mapping[str, float] | None = None


class Classifier:
    def __init__(self, labels: list[str], clues: list[str], cells: Array, values: Array) -> None:
        """The table of weights by clue and label is zero but for the flat indexes in `cells`."""
        self._labels = labels
        self._rows = numbered(clues)
        self._weights = np.zeros((len(clues), len(labels)), np.float32)
        self._weights.ravel()[cells] = values.astype(np.float16)

    @classmethod
    def train(cls, events: Sequence[Event], variance: float) -> Self:
        """`variance` is that of the Gaussian prior on the weights."""
        labels = _possible_labels(events)
        clues = _common_clues(events, most=_MOST_CELLS // max(1, len(labels)))
        if not clues:
            return cls(labels, [], np.zeros(0, int), np.zeros(0))
        weights = _Estimation(events, clues, labels, variance).best_weights()
        weights[abs(weights) < _LEAST_WEIGHT] = 0
        used_rows = sorted(np.flatnonzero(weights.any(1)), key=lambda row: clues[row])
        weights = weights[used_rows]
        cells = np.flatnonzero(weights)
        return cls(labels, [clues[row] for row in used_rows], cells, weights.ravel()[cells])

    def scores(self, clues: Sequence[str]) -> dict[str, float]:
        """By label: the logarithm of its probability, but for a term that is the same for all."""
        rows = [row for row in map(self._rows.get, clues) if row is not None]
        totals = np.add.reduce(self._weights.take(rows, 0))
        return dict(zip(self._labels, totals.tolist(), strict=True))

    def dump(self) -> dict[str, Any]:
        cells = np.flatnonzero(self._weights)
        return {
            "labels": self._labels,
            "clues": list(self._rows),
            # The steps from cell to cell compress better than the cells' own numbers.
            "steps": np.diff(cells, prepend=0).astype(np.int32),
            "values": self._weights.ravel()[cells].astype(np.float16),
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(data["labels"], data["clues"], np.cumsum(data["steps"]), data["values"])


def _possible_labels(events: Sequence[Event]) -> list[str]:
    labels = {event.label for event in events}
    for event in events:
        labels.update(event.rivals or ())
    return sorted(labels)


def _common_clues(events: Sequence[Event], most: int) -> list[str]:
    counts = Counter(clue for event in events for clue in event.clues)
    return [clue for clue, count in counts.most_common(most) if count >= _LEAST_COUNT]


class _Estimation:
    """The search for the likeliest weights. It imports scipy late, since that is slow to load."""

    def __init__(
        self, events: Sequence[Event], clues: list[str], labels: list[str], variance: float
    ) -> None:
        from scipy.sparse import csr_array

        columns = numbered(labels)
        rows, starts = _clue_rows(events, clues)
        ones = np.ones(len(rows), np.float32)
        self._clues_by_event = csr_array((ones, rows, starts), (len(events), len(clues)))
        self._truths = np.array([columns[event.label] for event in events])
        self._prior_scores = _prior_scores(events, columns)
        self._variance = variance
        self._weights = np.zeros((len(clues), len(labels)), np.float32)
        # A clue gets a weight only for the labels that it has been seen with.
        seen_cells = rows * len(labels) + self._truths.repeat(np.diff(starts))
        self._cells, counts = np.unique(seen_cells, return_counts=True)
        # Common clues take smaller steps, which makes the search several times faster.
        self._scale = (counts + 4.0) ** -0.35

    def best_weights(self) -> Array:
        """By clue and label."""
        from scipy.optimize import minimize

        best = minimize(
            self._loss_and_gradient,
            np.zeros(len(self._cells)),
            jac=True,
            method="L-BFGS-B",
            options={"maxiter": _ITERATIONS},
        )
        self._weights.ravel()[self._cells] = best.x * self._scale
        return self._weights

    def _loss_and_gradient(self, unscaled: Array) -> tuple[float, Array]:
        values = unscaled * self._scale
        self._weights.ravel()[self._cells] = values
        scores = log_softmax(np.asarray(self._clues_by_event @ self._weights) + self._prior_scores)
        true_cells = np.arange(len(self._truths)), self._truths
        loss = values @ values / (2 * self._variance) - scores[true_cells].sum(dtype=float)

        errors = np.exp(np.maximum(scores, -30))
        errors[true_cells] -= 1
        errors_by_clue = np.asarray(self._clues_by_event.T @ errors)
        gradient = errors_by_clue.ravel()[self._cells] + values / self._variance
        return float(loss), gradient * self._scale


def _clue_rows(events: Sequence[Event], clues: list[str]) -> tuple[Array, Array]:
    """The rows of all events' clues in one array, and the offsets that cut it by event."""
    row_numbers = numbered(clues)
    rows: list[int] = []
    starts = [0]
    for event in events:
        rows += [row_numbers[clue] for clue in event.clues if clue in row_numbers]
        starts.append(len(rows))
    return np.array(rows), np.array(starts)


def _prior_scores(events: Sequence[Event], columns: dict[str, int]) -> Array:
    """By event and label, the score before any clue counts."""
    table = np.zeros((len(events), len(columns)), np.float32)
    for scores, event in zip(table, events, strict=True):
        if event.rivals is not None:
            scores[:] = _EXCLUDED
            scores[[columns[label] for label in event.rivals]] = list(event.rivals.values())
    return table
