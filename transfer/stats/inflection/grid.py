"""The combinations of the features in which words agree. A vector has a weight for each cell."""

from collections.abc import Collection, Mapping, Sequence
from itertools import product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Weights: TypeAlias = NDArray[np.float64]


class Grid:
    def __init__(self, values: Mapping[str, Sequence[str]], unlisted: float) -> None:
        """`unlisted` is the weight of the values that a table of weights leaves out."""
        self.values = values
        self.cells = [dict(zip(values, cell, strict=True)) for cell in product(*values.values())]
        self.ones: Weights = np.ones(len(self.cells))
        self._unlisted = unlisted
        self._masks: dict[tuple[str, frozenset[str]], Weights] = {}
        self._likenesses: dict[tuple[str, ...], Weights] = {}

    def mask(self, feature: str, values: Collection[str]) -> Weights:
        """One for the cells with any of these values, and else zero."""
        key = feature, frozenset(values)
        if key not in self._masks:
            self._masks[key] = np.array([float(cell[feature] in values) for cell in self.cells])
        return self._masks[key]

    def weighted(self, by_value: Mapping[str, float]) -> Weights:
        """The cells' weights, from those of the values of some features."""
        weights = self.ones
        for feature, values in self.values.items():
            if any(value in by_value for value in values):
                own = [by_value.get(cell[feature], self._unlisted) for cell in self.cells]
                weights = weights * own
        return weights

    def agreement(self, violations: Mapping[str, float]) -> Weights:
        """For each two cells, the product of the weights of the features in which they differ."""
        matrix = np.outer(self.ones, self.ones)
        for feature, weight in violations.items():
            column = np.array([cell[feature] for cell in self.cells])
            matrix *= np.where(column[:, None] == column, 1.0, weight)
        return matrix

    def likeness(self, features: tuple[str, ...]) -> Weights:
        """For each two cells, whether they are the same in these features."""
        if features not in self._likenesses:
            shared = [feature for feature in features if feature in self.values]
            self._likenesses[features] = self.agreement(dict.fromkeys(shared, 0.0))
        return self._likenesses[features]
