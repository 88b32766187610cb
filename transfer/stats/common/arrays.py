"""What the models that compute with numpy share."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
_Key = TypeVar("_Key", bound=Hashable)


def numbered(keys: Iterable[_Key], first: int = 0) -> dict[_Key, int]:
    """The row or column that stands for each key in an array.

    >>> numbered(["NP", "PP"])
    {'NP': 0, 'PP': 1}
    """
    return {key: number for number, key in enumerate(keys, first)}


def log_softmax(scores: Array) -> Array:
    """Along the last axis, scores become the logarithms of probabilities."""
    shifted: Array = scores - scores.max(-1, keepdims=True)
    # Without the floor, subnormal numbers would slow everything down.
    shifted -= np.log(np.exp(np.maximum(shifted, -60)).sum(-1, keepdims=True))
    return shifted
