import random
from math import exp, inf, log

import pytest

from transfer.stats.common.markov import BOUNDARY, START, Arc, Chain, Trigrams
from transfer.stats.common.reliability import best_of


def test_deleted_interpolation_trusts_the_order_that_predicts():
    # After a, the next state follows from the one before a. Bigrams cannot tell.
    unigram, bigram, trigram = Trigrams.of([["b", "a", "x"], ["c", "a", "y"]] * 50).weights
    assert unigram < 0.01
    assert trigram == pytest.approx(0.25, abs=0.01)
    assert unigram + bigram + trigram == pytest.approx(1)


def test_the_probabilities_after_a_seen_history_sum_to_one():
    trigrams = Trigrams.of(["abca", "abb", "cab"])
    for history in (START, ("a", "b"), ("", "c")):
        total = sum(exp(trigrams.step(history, it)[0]) for it in ("a", "b", "c", BOUNDARY))
        assert total == pytest.approx(1)


def paths(arcs, start, end):
    if start == end:
        yield []
    for arc in arcs:
        if arc.start == start:
            yield from ([arc, *rest] for rest in paths(arcs, arc.end, end))


def score_of(path, trigrams):
    history, total = START, sum(it.score for it in path)
    for state in [*(it.state for it in path), BOUNDARY]:
        score, history = trigrams.step(history, state)
        total += score
    return total


@pytest.mark.parametrize("seed", range(30))
def test_decoding_equals_trying_every_path(seed):
    rng = random.Random(seed)
    trigrams = Trigrams.of(rng.choices("abc", k=5) for _ in range(20))
    arcs = [
        Arc(start, start + size, state, -3 * rng.random())
        for start in range(4)
        for size, states in ((1, rng.sample("abc", 2)), (2, rng.sample("abc", 1)))
        for state in states
        if start + size <= 4
    ]
    scored = [(score_of(it, trigrams), it) for it in paths(arcs, 0, 4)]
    chain = Chain(trigrams.step, START, beam=inf)
    best, summed = chain.decode(arcs), chain.decode(arcs, summed=True)
    assert best.path == summed.path == max(scored)[1]
    assert exp(summed.score) == pytest.approx(sum(exp(score) for score, _ in scored))
    for arc in arcs:
        through = [score for score, path in scored if arc in path]
        assert best.through[arc] == pytest.approx(max(through))
        assert exp(summed.through[arc]) == pytest.approx(sum(map(exp, through)))


def test_the_margin_is_the_lead_over_the_second_best_at_that_word():
    arcs = [Arc(0, 1, "a", -1), Arc(0, 1, "b", -3), Arc(0, 1, "c", -4), Arc(1, 2, "a", 0)]
    assert Chain(lambda *_: (0, None), None).decode(arcs).margins() == [2, inf]


@pytest.mark.parametrize(
    ("ratio", "grade"),
    [(4.9, "unreliable"), (5.1, "doubtful"), (99, "doubtful"), (101, "reliable")],
)
def test_the_thresholds_are_5_and_100(ratio, grade):
    assert best_of({"a": 0, "b": log(ratio), "c": -9}).grade == grade
