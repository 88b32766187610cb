from collections import Counter
from math import exp

import pytest

from transfer.stats.chunker import maxent
from transfer.stats.common.trigrams import Trigrams


def test_there_are_22_patterns():
    assert len(set(maxent.PATTERNS)) == 22


def test_iterative_scaling_nears_the_relative_frequencies(monkeypatch):
    a, b, c = "A\t1\tNP", "B\t0\tNP", "B\t-\tAP"
    counts = Trigrams.train([[a, b]] * 30 + [[a, c]] * 10 + [[b, c, c]] * 5).counts

    def distance(iterations):
        monkeypatch.setattr(maxent, "ITERATIONS", iterations)
        model = maxent.MaxentTrigrams.train(counts)
        shares = Counter({it: exp(model.step(("", a), it)[0]) for it in (a, b, c, "")})
        assert shares.total() == pytest.approx(1, abs=1e-5)
        return abs(shares[b] - 0.75) + abs(shares[c] - 0.25)

    assert distance(1) > distance(3) > distance(60)
    assert distance(60) < 0.02
