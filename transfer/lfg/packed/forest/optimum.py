"""The cheapest readings of a forest, where each alternative that is taken has a cost."""

from collections.abc import Sequence
from math import inf

from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.forest.sets import ForestSets
from transfer.lfg.packed.forest.shape import LEAF, TOP, Part


class Optimum:
    """`costs` has one for each alternative. They are whole numbers, so that ties are exact."""

    def __init__(self, sets: ForestSets, costs: Sequence[int]) -> None:
        self._sets = sets
        self._shape = sets.shape
        self._costs = costs
        self._least: dict[tuple[Set, Part], float] = {(ALL, LEAF): 0}
        self._cheapest: dict[tuple[Set, Part], Set] = {(ALL, LEAF): ALL}

    def cost(self, among: Set) -> float:
        """That of the cheapest of these readings; infinite if there are none."""
        return self._costs[TOP] + self._least_cost(among, self._shape.root)

    def readings(self, among: Set) -> Set:
        """All that cost no more than that."""
        return self._cheapest_ways(among, self._shape.root) if among else NONE

    def _least_cost(self, subset: Set, part: Part) -> float:
        if subset == NONE:
            return inf
        if (subset, part) not in self._least:
            self._least[subset, part] = min(self._costs_by_share(subset, part))
        return self._least[subset, part]

    def _costs_by_share(self, subset: Set, part: Part) -> list[float]:
        """The least cost in each block or branch of the set."""
        shape, least = self._shape, self._least_cost
        costs = []
        if part in shape.halves:
            left_half, right_half = shape.halves[part]
            for left, right in self._sets.blocks(subset):
                costs.append(least(left, left_half) + least(right, right_half))
            return costs
        branches = self._sets.branches(subset, part)
        for alternative, branch in zip(shape.alternatives[part], branches, strict=True):
            costs.append(self._costs[alternative] + least(branch, shape.bodies[alternative]))
        return costs

    def _cheapest_ways(self, subset: Set, part: Part) -> Set:
        if (subset, part) in self._cheapest:
            return self._cheapest[subset, part]
        sets, shape, cheapest = self._sets, self._shape, self._cheapest_ways
        costs = self._costs_by_share(subset, part)
        least = min(costs)
        winners = [index for index, cost in enumerate(costs) if cost == least]
        if part in shape.halves:
            left_half, right_half = shape.halves[part]
            blocks = []
            for index in winners:
                left, right = sets.blocks(subset)[index]
                blocks.append((cheapest(left, left_half), cheapest(right, right_half)))
            self._cheapest[subset, part] = sets.of_blocks(part, blocks)
        else:
            branches = [NONE] * len(costs)
            for index in winners:
                body = shape.bodies[shape.alternatives[part][index]]
                branches[index] = cheapest(sets.branches(subset, part)[index], body)
            self._cheapest[subset, part] = sets.of_branches(part, branches)
        return self._cheapest[subset, part]
