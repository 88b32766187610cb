from math import log

import pytest

from transfer.stats.common.reliability import best_guess


@pytest.mark.parametrize(
    ("ratio", "grade"),
    [(4.9, "unreliable"), (5.1, "doubtful"), (99, "doubtful"), (101, "reliable")],
)
def test_the_thresholds_are_5_and_100(ratio, grade):
    assert best_guess({"a": 0, "b": log(ratio), "c": -9}).grade == grade
