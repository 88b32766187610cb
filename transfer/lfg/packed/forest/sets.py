"""Sets of a forest's readings, as diagrams that branch as the forest does."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from transfer import limits
from transfer.lfg.packed.diagram import ALL, NONE, Diagrams, Set, TangledError
from transfer.lfg.packed.forest.shape import LEAF, Part, Shape

# A set for the left half of a pair, and one for the right: all their combinations.
Block: TypeAlias = tuple[Set, Set]

_BOTH, _EITHER, _WITHOUT = range(3)
_WHOLE_BLOCK = ((ALL, ALL),)


class ForestSets(Diagrams):
    """The operations of `Diagrams`, where a set has some of the ways to decide one part.

    For a choice, it has a set for the body of each alternative. For a pair, it has blocks whose
    left sets are disjoint and whose right sets differ. So equal sets have the same number.
    `ALL` and `NONE` serve for any part, and a set of readings is one for the shape's root.
    """

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self._parts = [LEAF, LEAF]
        self._contents: list[tuple[Any, ...]] = [(), ()]
        self._sets: dict[tuple[Part, tuple[Any, ...]], Set] = {}
        self._known_counts = {NONE: 0}
        self._results = {}
        self._steps = 0

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > limits.FOREST_STEPS:
            raise TangledError(limits.FOREST_STEPS)

    def branches(self, subset: Set, choice: int) -> tuple[Set, ...]:
        """The set's share of each alternative."""
        if subset > ALL:
            return self._contents[subset]
        return (subset,) * len(self.shape.alternatives[choice])

    def blocks(self, subset: Set) -> tuple[Block, ...]:
        return _WHOLE_BLOCK if subset == ALL else self._contents[subset]

    def of_branches(self, choice: int, branches: list[Set]) -> Set:
        if branches[0] <= ALL and branches.count(branches[0]) == len(branches):
            return branches[0]
        return self._set_of(choice, tuple(branches))

    def of_blocks(self, pair: Part, blocks: Iterable[Block]) -> Set:
        """The left sets must be disjoint."""
        lefts: dict[Set, Set] = {}
        for left, right in blocks:
            if left and right:
                lefts[right] = self._apply(_EITHER, lefts[right], left) if right in lefts else left
        if not lefts:
            return NONE
        return self._of_distinct_blocks(
            pair, tuple(sorted(zip(lefts.values(), lefts, strict=True)))
        )

    def of_either_half(self, pair: Part, left: Set, right: Set) -> Set:
        """Where the left half is in its set, or the right half in its own."""
        if left and right:
            return self.of_blocks(pair, ((left, ALL), (self.without(ALL, left), right)))
        if left or right:
            return self._of_distinct_blocks(pair, ((left or ALL, right or ALL),))
        return NONE

    def _of_distinct_blocks(self, pair: Part, blocks: tuple[Block, ...]) -> Set:
        return ALL if blocks == _WHOLE_BLOCK else self._set_of(pair, blocks)

    def _set_of(self, part: Part, content: tuple[Any, ...]) -> Set:
        subset = self._sets.setdefault((part, content), len(self._parts))
        if subset == len(self._parts):
            self._parts.append(part)
            self._contents.append(content)
        return subset

    def both(self, first: Set, second: Set) -> Set:
        return self._apply(_BOTH, first, second)

    def either(self, first: Set, second: Set) -> Set:
        return self._apply(_EITHER, first, second)

    def without(self, subset: Set, excluded: Set) -> Set:
        return self._apply(_WITHOUT, subset, excluded)

    def choose(self, test: Set, then: Set, otherwise: Set) -> Set:
        return self.either(self.both(test, then), self.without(otherwise, test))

    def level(self, subset: Set) -> int:
        """All sets of readings begin at the root."""
        return 0

    def _apply(self, operation: int, first: Set, second: Set) -> Set:
        if operation == _WITHOUT:
            if first in (NONE, second) or second == ALL:
                return NONE
            if second == NONE:
                return first
        else:
            if first > second:
                first, second = second, first
            if first <= ALL:
                return second if (first == ALL) == (operation == _BOTH) else first
            if first == second:
                return first
        task = operation, first, second
        if task not in self._results:
            part = self._parts[second]
            combine = self._apply_to_pair if part in self.shape.halves else self._apply_to_choice
            self._results[task] = combine(operation, part, first, second)
        return self._results[task]

    def _apply_to_choice(self, operation: int, choice: int, first: Set, second: Set) -> Set:
        branches = []
        for ours, theirs in zip(self.branches(first, choice), self._contents[second], strict=True):
            branches.append(self._apply(operation, ours, theirs))
        self.spend(len(branches))
        return self.of_branches(choice, branches)

    def _apply_to_pair(self, operation: int, pair: Part, first: Set, second: Set) -> Set:
        ours, theirs = self.blocks(first), self.blocks(second)
        self.spend(len(ours) * len(theirs))
        blocks = []
        for left, right in ours:
            for other_left, other_right in theirs:
                if common := self._apply(_BOTH, left, other_left):
                    blocks.append((common, self._apply(operation, right, other_right)))
        # What the other set has no block for is left as it is.
        leftovers = ((), ((ours, theirs), (theirs, ours)), ((ours, theirs),))[operation]
        for own, others in leftovers:
            for left, right in own:
                rest = left
                for other_left, _ in others:
                    rest = self._apply(_WITHOUT, rest, other_left)
                blocks.append((rest, right))
        return self.of_blocks(pair, blocks)

    def count(self, subset: Set) -> int:
        return self.count_in(subset, self.shape.root)

    def count_in(self, subset: Set, part: Part) -> int:
        shape = self.shape
        if subset == ALL:
            return shape.sizes[part]
        if subset in self._known_counts:
            return self._known_counts[subset]
        total = 0
        if part in shape.halves:
            left_half, right_half = shape.halves[part]
            for left, right in self._contents[subset]:
                total += self.count_in(left, left_half) * self.count_in(right, right_half)
        else:
            for alternative, branch in enumerate(
                self._contents[subset], shape.alternatives[part][0]
            ):
                if branch:
                    total += self.count_in(branch, shape.bodies[alternative])
        self._known_counts[subset] = total
        return total

    def count_given(self, subset: Set, values: dict[int, int]) -> int:
        """Of the members with these values for some choices, which include all above them."""
        shape = self.shape
        known: dict[tuple[Set, Part], int] = {}

        def count(share: Set, part: Part) -> int:
            while share and part in values:
                share = self.branches(share, part)[values[part]]
                part = shape.bodies[shape.alternatives[part][values[part]]]
            if not share or part not in shape.halves:
                return self.count_in(share, part)
            if (share, part) not in known:
                left_half, right_half = shape.halves[part]
                total = 0
                for left, right in self.blocks(share):
                    total += count(left, left_half) * count(right, right_half)
                known[share, part] = total
            return known[share, part]

        return count(subset, shape.root)

    def has(self, subset: Set, values: Sequence[int]) -> bool:
        known = {NONE: False, ALL: True}

        def holds(share: Set) -> bool:
            if share in known:
                return known[share]
            part = self._parts[share]
            known[share] = False
            if part not in self.shape.halves:
                known[share] = holds(self._contents[share][values[part - 1]])
                return known[share]
            for left, right in self._contents[share]:
                if holds(left):
                    known[share] = holds(right)
            return known[share]

        return holds(subset)

    def only(self, values: Sequence[int], part: Part) -> Set:
        """The one way to decide the part that has these values."""
        shape = self.shape
        if part == LEAF:
            return ALL
        if part in shape.halves:
            left, right = shape.halves[part]
            return self.of_blocks(part, [(self.only(values, left), self.only(values, right))])
        value = values[part - 1]
        branches = [NONE] * len(shape.alternatives[part])
        branches[value] = self.only(values, shape.bodies[shape.alternatives[part][value]])
        return self.of_branches(part, branches)

    def members(self, subset: Set) -> Iterator[tuple[int, ...]]:
        return map(self.shape.point, self._ways(subset, self.shape.root))

    def _ways(self, subset: Set, part: Part) -> list[tuple[int, ...]]:
        """For each member, the alternatives that it takes."""
        shape = self.shape
        if subset == NONE or part == LEAF:
            return [()] if subset else []
        ways = []
        if part in shape.halves:
            left_half, right_half = shape.halves[part]
            for left, right in self.blocks(subset):
                ends = self._ways(right, right_half)
                ways += [start + end for start in self._ways(left, left_half) for end in ends]
            return ways
        for alternative, branch in enumerate(
            self.branches(subset, part), shape.alternatives[part][0]
        ):
            ways += [(alternative, *way) for way in self._ways(branch, shape.bodies[alternative])]
        return ways
