"""What share of a set of readings each of many conditions keeps, by inside and outside sums."""

import random
from collections import defaultdict
from collections.abc import Sequence

from transfer.lfg.packed.diagram import ALL, Set
from transfer.lfg.packed.forest.conditions import Condition, Conditions
from transfer.lfg.packed.forest.sets import ForestSets
from transfer.lfg.packed.forest.shape import LEAF, TOP, Part
from transfer.lfg.packed.readings import Share

_PRIME = 2**127 - 1


class Shares:
    """Spares the way up to the root that each condition would take to become a set.

    A share is told from others by a fingerprint: the sum over its readings of the product of a
    random number for each alternative. Two different ones agree with a chance below 2**-100.
    """

    def __init__(self, sets: ForestSets, conditions: Conditions, among: Set) -> None:
        self._conditions = conditions
        numbers = random.Random(0)
        weights = [numbers.randrange(_PRIME) for _ in sets.shape.choice_of]
        self._counts = _Sums(sets, among, [1] * len(weights), None)
        self._prints = _Sums(sets, among, weights, _PRIME)
        self._whole = self._prints.within({TOP: ALL})

    def of(self, condition: Condition) -> Share:
        cases = self._conditions.exclusive_cases(condition)
        fingerprint = self._prints.within(cases)
        return Share(self._counts.within(cases), fingerprint, (self._whole - fingerprint) % _PRIME)


class _Sums:
    """Over readings, of the product of the weights of their alternatives."""

    def __init__(
        self, sets: ForestSets, among: Set, weights: Sequence[int], modulus: int | None
    ) -> None:
        self._sets = sets
        self._shape = sets.shape
        self._weights = weights
        self._modulus = modulus
        self._insides = {(ALL, LEAF): 1}
        # For each alternative: the sets that `among` has for its body, with the sum for all else.
        self._outsides: list[dict[Set, int]] = [{} for _ in weights]
        self._waiting: dict[int, dict[Set, int]] = defaultdict(lambda: defaultdict(int))
        self._add_outside(TOP, among, 1)
        for choice, alternatives in enumerate(self._shape.alternatives):
            for subset, outside in self._waiting.pop(choice, {}).items():
                branches = sets.branches(subset, choice)
                for alternative, branch in zip(alternatives, branches, strict=True):
                    if branch:
                        weighted = self._reduced(outside * weights[alternative])
                        self._add_outside(alternative, branch, weighted)

    def within(self, cases: dict[int, Set]) -> int:
        """The sum for the readings of these cases, of which none may have two."""
        total = 0
        for alternative, subset in cases.items():
            body = self._shape.bodies[alternative]
            for share, outside in self._outsides[alternative].items():
                total += outside * self._inside(self._sets.both(share, subset), body)
        return self._reduced(total)

    def _reduced(self, number: int) -> int:
        return number % self._modulus if self._modulus else number

    def _add_outside(self, alternative: int, subset: Set, outside: int) -> None:
        outsides = self._outsides[alternative]
        outsides[subset] = outsides.get(subset, 0) + outside
        self._hand_down(self._shape.bodies[alternative], subset, outside)

    def _hand_down(self, part: Part, subset: Set, outside: int) -> None:
        if part not in self._shape.halves:
            self._waiting[part][subset] += outside
            return
        left_half, right_half = self._shape.halves[part]
        self._sets.spend(1)
        for left, right in self._sets.blocks(subset):
            self._hand_down(left_half, left, outside * self._inside(right, right_half))
            self._hand_down(right_half, right, outside * self._inside(left, left_half))

    def _inside(self, subset: Set, part: Part) -> int:
        if not subset or (subset, part) in self._insides:
            return self._insides.get((subset, part), 0)
        shape = self._shape
        total = 0
        if part in shape.halves:
            left_half, right_half = shape.halves[part]
            for left, right in self._sets.blocks(subset):
                total += self._inside(left, left_half) * self._inside(right, right_half)
        else:
            branches = self._sets.branches(subset, part)
            for alternative, branch in zip(shape.alternatives[part], branches, strict=True):
                total += self._weights[alternative] * self._inside(
                    branch, shape.bodies[alternative]
                )
        self._insides[subset, part] = self._reduced(total)
        return self._insides[subset, part]
