"""The best tree over scored links, by the algorithm of Chu, Liu and Edmonds.

It runs for every sentence, on a full table of links, which is why it uses numpy and not networkx.
"""

from typing import NamedTuple

import numpy as np

from transfer.stats.common.arrays import Array


class _Contraction(NamedTuple):
    """A cycle that has become the last node of a smaller graph. The others keep their order."""

    # Each node's best head before the contraction.
    heads: Array
    outside: Array
    # For each node outside, its best dependent and its best head among the cycle's members.
    best_dependents: Array
    best_heads: Array


def best_heads(scores: Array) -> list[int]:
    """For scores by dependent and head, each node's head. Node 0 is the root, and its own head."""
    scores = scores.astype(float)
    np.fill_diagonal(scores, -np.inf)
    contractions = []
    while True:
        heads = scores.argmax(1)
        heads[0] = 0
        cycle = _find_cycle(heads.tolist())
        if not cycle:
            break
        scores, contraction = _contract(scores, heads, np.array(cycle))
        contractions.append(contraction)
    for contraction in reversed(contractions):
        heads = _expand(heads, contraction)
    return [int(head) for head in heads]


def _find_cycle(heads: list[int]) -> list[int]:
    """The nodes of one cycle, or none if the links are a tree."""
    reached_from = {0: 0}
    for start in range(1, len(heads)):
        node = start
        while node not in reached_from:
            reached_from[node] = start
            node = heads[node]
        if reached_from[node] == start:
            cycle = [node]
            while heads[cycle[-1]] != node:
                cycle.append(heads[cycle[-1]])
            return cycle
    return []


def _contract(scores: Array, heads: Array, cycle: Array) -> tuple[Array, _Contraction]:
    """The scores of the smaller graph, and what is needed to get back from it."""
    outside = np.delete(np.arange(len(scores)), cycle)
    # What it costs to break the cycle at each member, for each head outside.
    breaking = scores[np.ix_(cycle, outside)] - scores[cycle, heads[cycle]][:, None]
    entering = scores[np.ix_(outside, cycle)]
    smaller = np.full((len(outside) + 1, len(outside) + 1), -np.inf)
    smaller[:-1, :-1] = scores[np.ix_(outside, outside)]
    smaller[-1, :-1] = breaking.max(0)
    smaller[:-1, -1] = entering.max(1)
    best_dependents = cycle[breaking.argmax(0)]
    return smaller, _Contraction(heads, outside, best_dependents, cycle[entering.argmax(1)])


def _expand(smaller_heads: Array, contraction: _Contraction) -> Array:
    """From the heads in the smaller graph, those in the graph before the contraction."""
    heads, outside = contraction.heads, contraction.outside
    heads_of_outside, head_of_cycle = smaller_heads[:-1], smaller_heads[-1]
    depends_on_cycle = heads_of_outside == len(outside)
    # The 0 only holds the place of the cycle.
    former_numbers = np.append(outside, 0)
    heads[outside] = np.where(
        depends_on_cycle, contraction.best_heads, former_numbers[heads_of_outside]
    )
    # One member leaves the cycle, and the others keep their heads.
    heads[contraction.best_dependents[head_of_cycle]] = outside[head_of_cycle]
    return heads
