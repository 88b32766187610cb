"""Decision diagrams: sets of assignments to variables with a few values each, as shared graphs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from math import prod
from typing import TypeAlias, cast

from transfer import limits

# A set of assignments, as the number of its diagram's top node. Equal sets have the same one.
Set: TypeAlias = int
# A variable's level, and for each of its values the set that is left to meet.
_Node: TypeAlias = tuple[int, tuple[Set, ...]]
# The three arguments of `Diagrams.choose`.
_Task: TypeAlias = tuple[Set, ...]

NONE = 0
ALL = 1


class TangledError(Exception):
    """The diagrams have passed their limit, which is the argument."""


class Diagrams:
    """Makes and combines sets over the same variables.

    The variables are called by their levels, and `sizes` are their numbers of values. An assignment
    is a value for each level.
    """

    def __init__(self, sizes: Sequence[int]) -> None:
        self._sizes = sizes
        # `NONE` and `ALL` are leaves, below the last variable.
        leaf: _Node = (len(sizes), ())
        self._nodes = [leaf, leaf]
        self._counts = [0, prod(sizes)]
        self._numbers: dict[_Node, Set] = {}
        self._results: dict[_Task, Set] = {}
        self._steps = 0

    def count(self, subset: Set) -> int:
        return self._counts[subset]

    def level(self, subset: Set) -> int:
        """The level of the first variable that the set depends on."""
        return self._nodes[subset][0]

    def having(self, level: int, value: int) -> Set:
        """The assignments that give a variable this value."""
        children = [NONE] * self._sizes[level]
        children[value] = ALL
        return self._node(level, tuple(children))

    def both(self, first: Set, second: Set) -> Set:
        # In a fixed order, so that the result is remembered for either order of the two.
        return self.choose(min(first, second), max(first, second), NONE)

    def either(self, first: Set, second: Set) -> Set:
        return self.choose(min(first, second), ALL, max(first, second))

    def without(self, subset: Set, excluded: Set) -> Set:
        return self.choose(excluded, NONE, subset)

    def all_of(self, sets: Iterable[Set]) -> Set:
        # From the last variable up, each step only adds to the top.
        return reduce(self.both, sorted(sets, key=self.level, reverse=True), ALL)

    def any_of(self, sets: Iterable[Set]) -> Set:
        return reduce(self.either, sorted(sets, key=self.level, reverse=True), NONE)

    def choose(self, test: Set, then: Set, otherwise: Set) -> Set:
        """`then` within `test`, and `otherwise` outside it. Raises `TangledError`."""
        goal = test, then, otherwise
        # The hot loop of all set operations. A stack stands in for recursion: a task is split by
        # the values of its first variable, and waits until the results of all parts are known.
        waiting: list[_Task] = [goal]
        while (result := self._known_result(goal)) is None:
            task = waiting[-1]
            level = min(self._nodes[subset][0] for subset in task)
            self._steps += self._sizes[level]
            if self._steps > limits.DIAGRAM_STEPS:
                raise TangledError(limits.DIAGRAM_STEPS)
            children = [self._children(subset, level) for subset in task]
            parts = list(zip(*children, strict=True))
            results = [self._known_result(part) for part in parts]
            if None in results:
                unsolved = [
                    part for part, known in zip(parts, results, strict=True) if known is None
                ]
                waiting += dict.fromkeys(unsolved)
            else:
                solved = cast("list[Set]", results)
                self._results[waiting.pop()] = self._node(level, tuple(solved))
        return result

    def _known_result(self, task: _Task) -> Set | None:
        """The result if it is trivial or remembered."""
        test, then, otherwise = task
        if test == ALL or then == otherwise:
            return then
        if test == NONE:
            return otherwise
        if then in (ALL, test) and otherwise == NONE:
            return test
        return self._results.get(task)

    def _children(self, subset: Set, level: int) -> tuple[Set, ...]:
        """What is left of the set for each value of a variable at or above its top."""
        top_level, children = self._nodes[subset]
        if top_level == level:
            return children
        return (subset,) * self._sizes[level]

    def _node(self, level: int, children: tuple[Set, ...]) -> Set:
        """The set with these children. No node is made twice, and none that decides nothing."""
        if len(set(children)) == 1:
            return children[0]
        node = level, children
        if node not in self._numbers:
            self._numbers[node] = len(self._nodes)
            self._nodes.append(node)
            # A child's count includes all values of this variable, and only one leads to it.
            self._counts.append(sum(self._counts[child] for child in children) // len(children))
        return self._numbers[node]

    def nearest(
        self, subset: Set, wish: Sequence[int], facts: tuple[Set, ...] = ()
    ) -> tuple[int, ...]:
        """A member of the set that keeps the wished values as far as it can, from the first on.

        Only a `Table` has a use for `facts`.
        """
        values = list(wish)
        while subset != ALL:
            level, children = self._nodes[subset]
            if children[values[level]] == NONE:
                values[level] = next(value for value, child in enumerate(children) if child != NONE)
            subset = children[values[level]]
        return tuple(values)

    def has(self, subset: Set, values: Sequence[int]) -> bool:
        """Whether an assignment is in the set."""
        while subset > ALL:
            level, children = self._nodes[subset]
            subset = children[values[level]]
        return subset == ALL

    def members(self, subset: Set) -> Iterator[tuple[int, ...]]:
        if subset == NONE:
            return
        # The values of the first variables, each with the set that the rest must be in.
        waiting: list[tuple[tuple[int, ...], Set]] = [((), subset)]
        while waiting:
            values, rest = waiting.pop()
            if len(values) == len(self._sizes):
                yield values
                continue
            for value, child in enumerate(self._children(rest, len(values))):
                if child != NONE:
                    waiting.append(((*values, value), child))
