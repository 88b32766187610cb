import random
from math import exp, inf

import pytest

from transfer.stats.common.markov import Arc, Chain
from transfer.stats.common.trigrams import BOUNDARY, START, Trigrams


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
    trigrams = Trigrams.train(rng.choices("abc", k=5) for _ in range(20))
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
