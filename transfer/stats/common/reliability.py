"""The three grades of reliability (Brants, Skut and Krenn 1997, section 4.3)."""

from collections.abc import Mapping
from math import inf, log
from typing import NamedTuple

RELIABLE = "reliable"
DOUBTFUL = "doubtful"
UNRELIABLE = "unreliable"
GRADES = (RELIABLE, DOUBTFUL, UNRELIABLE)

# The least margins that earn these grades.
LEAST_DOUBTFUL = log(5)
_LEAST_RELIABLE = log(100)


class Guess(NamedTuple):
    """A label. `margin` is the logarithm of its probability over that of the second best."""

    label: str
    margin: float

    @property
    def grade(self) -> str:
        return grade_of(self.margin)


def grade_of(margin: float) -> str:
    if margin >= _LEAST_RELIABLE:
        return RELIABLE
    if margin >= LEAST_DOUBTFUL:
        return DOUBTFUL
    return UNRELIABLE


def best_guess(scores: Mapping[str, float]) -> Guess:
    """The label with the highest score, and its margin."""
    return with_margin(max(scores, key=scores.__getitem__), scores)


def with_margin(label: str, scores: Mapping[str, float]) -> Guess:
    """The label with its margin, which is negative if another has a better score."""
    if label not in scores:
        return Guess(label, -inf)
    best_rival = max((score for rival, score in scores.items() if rival != label), default=-inf)
    return Guess(label, scores[label] - best_rival)
