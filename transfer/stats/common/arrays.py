"""What the models that compute with numpy share."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


def log_softmax(scores: Array) -> Array:
    """Along the last axis, scores become the logarithms of probabilities."""
    shifted: Array = scores - scores.max(-1, keepdims=True)
    # Without the floor, subnormal numbers would slow everything down.
    shifted -= np.log(np.exp(np.maximum(shifted, -60)).sum(-1, keepdims=True))
    return shifted
