from math import exp

import pytest

from transfer.stats.common.trigrams import BOUNDARY, START, Trigrams


def test_deleted_interpolation_trusts_the_order_that_predicts():
    # After a, the next state follows from the one before a. Bigrams cannot tell.
    unigram, bigram, trigram = Trigrams.train([["b", "a", "x"], ["c", "a", "y"]] * 50).weights
    assert unigram < 0.01
    assert trigram == pytest.approx(0.25, abs=0.01)
    assert unigram + bigram + trigram == pytest.approx(1)


def test_the_probabilities_after_a_seen_history_sum_to_one():
    trigrams = Trigrams.train(["abca", "abb", "cab"])
    for history in (START, ("a", "b"), ("", "c")):
        total = sum(exp(trigrams.step(history, it)[0]) for it in ("a", "b", "c", BOUNDARY))
        assert total == pytest.approx(1)
