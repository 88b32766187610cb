"""A log-linear model of a label, given clues. It supplies what a Markov model's window misses."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from transfer.stats.common.arrays import Array, log_softmax

_LEAST_COUNT = 2
_MOST_CELLS = 8_000_000
_ITERATIONS = 70
_EXCLUDED = -1e4
_LEAST_WEIGHT = 0.02


class Event(NamedTuple):
    clues: list[str]
    label: str
    # The labels that were possible, each with the score that it had beforehand; by default all.
    rivals: Mapping[str, float] | None = None


class Classifier:
    def __init__(self, labels: list[str], clues: list[str], cells: Array, values: Array) -> None:
        """The table of weights by clue and label is zero but for `cells`."""
        self.labels = labels
        self._rows = {it: at for at, it in enumerate(clues)}
        self._weights = np.zeros((len(clues), len(labels)), np.float32)
        self._weights.ravel()[cells] = values.astype(np.float16)

    @classmethod
    def train(cls, events: Sequence[Event], variance: float) -> Self:
        """`variance` is that of the Gaussian prior on the weights."""
        labels = sorted({label for it in events for label in (it.label, *(it.rivals or ()))})
        counts = Counter(clue for it in events for clue in it.clues)
        commonest = counts.most_common(_MOST_CELLS // max(1, len(labels)))
        clues = [clue for clue, count in commonest if count >= _LEAST_COUNT]
        if not clues:
            return cls(labels, [], np.zeros(0, int), np.zeros(0))
        weights = _fit(events, clues, labels, variance)
        weights[abs(weights) < _LEAST_WEIGHT] = 0
        used = sorted(np.flatnonzero(weights.any(1)), key=clues.__getitem__)
        cells = np.flatnonzero(weights[used])
        return cls(labels, [clues[it] for it in used], cells, weights[used].ravel()[cells])

    def scores(self, clues: Sequence[str]) -> dict[str, float]:
        """By label: the logarithm of its probability, but for a term that is the same for all."""
        rows = [row for it in clues if (row := self._rows.get(it)) is not None]
        return dict(zip(self.labels, self._weights[rows].sum(0).tolist(), strict=True))

    def dump(self) -> dict[str, Any]:
        cells = np.flatnonzero(self._weights)
        return {
            "labels": self.labels,
            "clues": list(self._rows),
            # Steps, which compress better than the cells' own numbers.
            "steps": np.diff(cells, prepend=0).astype(np.int32),
            "values": self._weights.ravel()[cells].astype(np.float16),
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(data["labels"], data["clues"], np.cumsum(data["steps"]), data["values"])


def _fit(events: Sequence[Event], clues: list[str], labels: list[str], variance: float) -> Array:
    # Only training needs scipy, which is slow to import.
    from scipy.optimize import minimize
    from scipy.sparse import csr_array

    rows, columns = ({it: at for at, it in enumerate(table)} for table in (clues, labels))
    present = [[rows[clue] for clue in it.clues if clue in rows] for it in events]
    indexes = np.array([row for it in present for row in it])
    starts = np.cumsum([0, *map(len, present)])
    table = csr_array(
        (np.ones(len(indexes), np.float32), indexes, starts), (len(events), len(clues))
    )
    truths = np.array([columns[it.label] for it in events])
    offsets = np.zeros((len(events), len(labels)), np.float32)
    for offset, event in zip(offsets, events, strict=True):
        if event.rivals is not None:
            offset[:] = _EXCLUDED
            offset[[columns[it] for it in event.rivals]] = list(event.rivals.values())
    # A clue gets a weight only for the labels that it has been seen with.
    cells, seen = np.unique(
        indexes * len(labels) + truths.repeat(np.diff(starts)), return_counts=True
    )
    # Common clues take smaller steps, which makes the search several times faster.
    scale = (seen + 4.0) ** -0.35
    weights = np.zeros((len(clues), len(labels)), np.float32)
    everyone = np.arange(len(events))

    def cost(scaled: Array) -> tuple[float, Array]:
        weights.ravel()[cells] = values = scaled * scale
        scores = log_softmax(np.asarray(table @ weights) + offsets)
        errors = np.exp(np.maximum(scores, -30))
        errors[everyone, truths] -= 1
        gradient = np.asarray(table.T @ errors).ravel()[cells] + values / variance
        loss = values @ values / (2 * variance) - scores[everyone, truths].sum(dtype=float)
        return float(loss), gradient * scale

    found = minimize(
        cost, np.zeros(len(cells)), jac=True, method="L-BFGS-B", options={"maxiter": _ITERATIONS}
    )
    weights.ravel()[cells] = found.x * scale
    return weights
