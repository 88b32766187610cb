"""The three grades of reliability (Brants, Skut and Krenn 1997, section 4.3)."""

from collections.abc import Mapping
from math import inf, log
from typing import NamedTuple

RELIABLE, DOUBTFUL, UNRELIABLE = GRADES = ("reliable", "doubtful", "unreliable")
LEAST_DOUBTFUL, _LEAST_RELIABLE = log(5), log(100)


class Guess(NamedTuple):
    """A label. `margin` is the logarithm of its probability over that of the second best."""

    label: str
    margin: float

    @property
    def grade(self) -> str:
        return grade_of(self.margin)


def grade_of(margin: float) -> str:
    return (
        RELIABLE
        if margin >= _LEAST_RELIABLE
        else DOUBTFUL
        if margin >= LEAST_DOUBTFUL
        else UNRELIABLE
    )


def best_of(scores: Mapping[str, float]) -> Guess:
    return judged(max(scores, key=scores.__getitem__), scores)


def judged(label: str, scores: Mapping[str, float]) -> Guess:
    """The label with its margin, which is negative if another has a better score."""
    rival = max((it for other, it in scores.items() if other != label), default=-inf)
    return Guess(label, scores[label] - rival if label in scores else -inf)
