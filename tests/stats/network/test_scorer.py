import numpy as np
import pytest

from tests.support import toy
from transfer.stats.common.arrays import log_softmax
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.network.layers import softmax_errors
from transfer.stats.network.scorer import Input, Pass, weight_shapes
from transfer.stats.network.spines import to_links
from transfer.stats.network.vocabulary import Vocabulary
from transfer.treebank.scheme import load_scheme

RULES = HeadRules.from_scheme(load_scheme("tiger"))


def test_the_gradients_are_those_of_the_loss():
    trees = toy.treebank(9)
    headed = [Headed(tree, RULES) for tree in trees]
    vocabulary = Vocabulary.collect(headed, list(map(to_links, headed)), None)
    rng = np.random.default_rng(0)
    weights = {name: 0.1 * rng.normal(size=it) for name, it in weight_shapes(vocabulary, 6).items()}
    rows, lengths = rng.integers(0, len(vocabulary.signs), (5, 2, 7)), np.array([5, 3])
    vectors = rng.normal(size=(5, 2, 6))
    at, words, heads = np.array([[0, 0, 0, 0, 1, 1], [1, 2, 3, 4, 1, 2], [2, 0, 2, 2, 0, 1]])
    truths = heads, heads + 1, heads

    def run():
        it = Pass(
            weights, Input(rows, lengths, vocabulary.groups, vectors), np.random.default_rng(1)
        )
        links = it.link_scores()
        scores = links[at, words], it.label_scores(at, words, heads), it.spine_scores(at, words)
        loss = -sum(log_softmax(a)[range(6), b].sum() for a, b in zip(scores, truths, strict=True))
        return it, links, scores, loss

    it, links, scores, loss = run()
    of_links, *others = map(softmax_errors, scores, truths)
    links[:], links[at, words] = 0, of_links
    gradients = it.backward(links, *others)
    assert gradients.keys() == weights.keys()
    for name, own in list(weights.items()):
        step = 1e-7 * rng.normal(size=own.shape)
        weights[name] = own + step
        assert run()[3] - loss == pytest.approx(np.vdot(gradients[name], step), rel=1e-2), name
        weights[name] = own
    step = 1e-7 * rng.normal(size=vectors.shape)
    vectors += step
    assert run()[3] - loss == pytest.approx(np.vdot(it.vector_errors, step), rel=1e-2)
