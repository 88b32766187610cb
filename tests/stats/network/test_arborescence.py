from itertools import product

import numpy as np
import pytest

from transfer.stats.network.arborescence import best_heads


def is_tree(heads):
    nodes = range(len(heads))
    for _ in heads:
        nodes = [heads[it] for it in nodes]
    return not any(nodes)


@pytest.mark.parametrize("seed", range(40))
def test_the_best_heads_are_the_best_guess_all_trees(seed):
    scores = np.random.default_rng(seed).normal(size=(6, 6))
    scores[:, 0] -= 2
    trees = filter(is_tree, ([0, *it] for it in product(range(6), repeat=5)))
    assert best_heads(scores) == max(trees, key=lambda it: scores[range(6), it].sum())
