from itertools import product

import numpy as np
import pytest
from hypothesis import given

from tests.support import toy
from tests.support.trees import sentences
from transfer.stats.common.arrays import log_softmax
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.network.arborescence import best_heads
from transfer.stats.network.layers import softmax_errors
from transfer.stats.network.scorer import Pass, shapes_for
from transfer.stats.network.spines import NO_HEAD, levels_of, links_of
from transfer.stats.network.vocabulary import Vocabulary
from transfer.treebank.scheme import load_scheme

RULES = HeadRules.of_scheme(load_scheme("tiger"))


def is_tree(heads):
    nodes = range(len(heads))
    for _ in heads:
        nodes = [heads[it] for it in nodes]
    return not any(nodes)


@pytest.mark.parametrize("seed", range(40))
def test_the_best_heads_are_the_best_of_all_trees(seed):
    scores = np.random.default_rng(seed).normal(size=(6, 6))
    scores[:, 0] -= 2
    trees = filter(is_tree, ([0, *it] for it in product(range(6), repeat=5)))
    assert best_heads(scores) == max(trees, key=lambda it: scores[range(6), it].sum())


@given(sentences())
def test_links_and_spines_hold_the_whole_tree(sentence):
    tree = Headed(sentence, RULES)
    links = links_of(tree)

    def words(head, levels):
        below = (
            at for at, it in enumerate(links.heads) if it == head and links.levels[at] in levels
        )
        return 1 << head | sum(words(it, levels_of(links.spines[it])) for it in below)

    rebuilt = [
        (category, words(head, levels_of(spine)[: at + 1]))
        for head, spine in enumerate(links.spines)
        for at, (category, _) in enumerate(spine)
    ]
    assert sorted(rebuilt) == sorted((it.category, tree.yields[it]) for it in sentence.phrases)
    assert links.heads.count(NO_HEAD) == len(tree.tops())


def test_the_gradients_are_those_of_the_loss():
    trees = toy.treebank(9)
    vocabulary = Vocabulary.of(trees, [links_of(Headed(it, RULES)) for it in trees])
    rng = np.random.default_rng(0)
    weights = {name: 0.1 * rng.normal(size=it) for name, it in shapes_for(vocabulary).items()}
    rows, lengths = rng.integers(0, len(vocabulary.signs), (5, 2, 7)), np.array([5, 3])
    at, words, heads = np.array([[0, 0, 0, 0, 1, 1], [1, 2, 3, 4, 1, 2], [2, 0, 2, 2, 0, 1]])
    truths = heads, heads + 1, heads

    def run():
        it = Pass(weights, rows, lengths, np.random.default_rng(1))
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
