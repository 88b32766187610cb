"""The best tree over scored links, by the algorithm of Chu, Liu and Edmonds."""

import numpy as np

from transfer.stats.common.arrays import Array


def best_heads(scores: Array) -> list[int]:
    """For scores by dependent and head, each node's head. Node 0 is the root, and its own head."""
    scores = scores.astype(float)
    np.fill_diagonal(scores, -np.inf)
    contractions = []
    while True:
        heads = scores.argmax(1)
        heads[0] = 0
        cycle: Array = np.array(_cycle(heads.tolist()), int)
        if not len(cycle):
            break
        rest = np.delete(np.arange(len(scores)), cycle)
        # What it costs to break the cycle at each member, for each head outside.
        breaking = scores[np.ix_(cycle, rest)] - scores[cycle, heads[cycle]][:, None]
        entering = scores[np.ix_(rest, cycle)]
        contractions.append((heads, cycle, rest, breaking.argmax(0), entering.argmax(1)))
        smaller = np.full((len(rest) + 1, len(rest) + 1), -np.inf)
        smaller[:-1, :-1] = scores[np.ix_(rest, rest)]
        smaller[-1, :-1], smaller[:-1, -1] = breaking.max(0), entering.max(1)
        scores = smaller
    for outer, members, rest, broken, entered in reversed(contractions):
        is_entering = heads[:-1] == len(rest)
        outer[rest] = np.where(is_entering, members[entered], np.append(rest, 0)[heads[:-1]])
        outer[members[broken[heads[-1]]]] = rest[heads[-1]]
        heads = outer
    return list(map(int, heads))


def _cycle(heads: list[int]) -> list[int]:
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
