"""Decision diagrams: sets of assignments to variables with a few values each, as shared graphs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from math import prod
from typing import TypeAlias

from transfer import limits

# A node's number. Equal sets have the same one.
Set: TypeAlias = int

NONE, ALL = 0, 1


class TangledError(Exception):
    """The diagrams have passed their limit."""


class Diagrams:
    """The variables are called by their levels, and `sizes` are their numbers of values."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self._sizes = sizes
        self._nodes: list[tuple[int, tuple[Set, ...]]] = [(len(sizes), ())] * 2
        self._counts = [0, prod(sizes)]
        self._numbers: dict[tuple[int, tuple[Set, ...]], Set] = {}
        self._known: dict[tuple[Set, ...], Set] = {}
        self._steps = 0

    def count(self, found: Set) -> int:
        return self._counts[found]

    def level(self, found: Set) -> int:
        """That of the first variable that the set depends on."""
        return self._nodes[found][0]

    def having(self, level: int, value: int) -> Set:
        return self._node(level, tuple(ALL * (it == value) for it in range(self._sizes[level])))

    def both(self, one: Set, other: Set) -> Set:
        return self.choose(min(one, other), max(one, other), NONE)

    def either(self, one: Set, other: Set) -> Set:
        return self.choose(min(one, other), ALL, max(one, other))

    def without(self, one: Set, other: Set) -> Set:
        return self.choose(other, NONE, one)

    def all_of(self, sets: Iterable[Set]) -> Set:
        # From the last variable up, each step only adds to the top.
        return reduce(self.both, sorted(sets, key=self.level, reverse=True), ALL)

    def any_of(self, sets: Iterable[Set]) -> Set:
        return reduce(self.either, sorted(sets, key=self.level, reverse=True), NONE)

    def choose(self, test: Set, then: Set, otherwise: Set) -> Set:
        """`then` within `test`, and `otherwise` outside it. A stack stands in for recursion."""
        goal = test, then, otherwise
        waiting: list[tuple[Set, ...]] = [goal]
        while (result := self._settled(goal)) is None:
            task = waiting[-1]
            level = min(self._nodes[it][0] for it in task)
            self._steps += self._sizes[level]
            if self._steps > limits.DIAGRAM_STEPS:
                raise TangledError
            parts = list(zip(*(self._children(it, level) for it in task), strict=True))
            results = [self._settled(it) for it in parts]
            if None in results:
                waiting += {
                    it: 0 for it, known in zip(parts, results, strict=True) if known is None
                }
            else:
                self._known[waiting.pop()] = self._node(level, tuple(it or NONE for it in results))
        return result

    def _settled(self, task: tuple[Set, ...]) -> Set | None:
        test, then, otherwise = task
        if test == ALL or then == otherwise:
            return then
        if test == NONE:
            return otherwise
        return test if then in (ALL, test) and otherwise == NONE else self._known.get(task)

    def _children(self, found: Set, level: int) -> tuple[Set, ...]:
        own, children = self._nodes[found]
        return children if own == level else (found,) * self._sizes[level]

    def _node(self, level: int, children: tuple[Set, ...]) -> Set:
        if len(set(children)) == 1:
            return children[0]
        if (level, children) not in self._numbers:
            self._numbers[level, children] = len(self._nodes)
            self._nodes.append((level, children))
            self._counts.append(sum(self._counts[it] for it in children) // len(children))
        return self._numbers[level, children]

    def nearest(
        self, found: Set, wish: Sequence[int], facts: tuple[Set, ...] = ()
    ) -> tuple[int, ...]:
        """A member of the set that keeps the wished values as far as it can, from the first on."""
        values = list(wish)
        while found != ALL:
            level, children = self._nodes[found]
            if children[values[level]] == NONE:
                values[level] = next(at for at, it in enumerate(children) if it != NONE)
            found = children[values[level]]
        return tuple(values)

    def has(self, found: Set, values: Sequence[int]) -> bool:
        while found > ALL:
            level, children = self._nodes[found]
            found = children[values[level]]
        return found == ALL

    def members(self, found: Set) -> Iterator[tuple[int, ...]]:
        waiting: list[tuple[Set, tuple[int, ...]]] = [(found, ())] * (found != NONE)
        while waiting:
            found, values = waiting.pop()
            if len(values) == len(self._sizes):
                yield values
            else:
                children = enumerate(self._children(found, len(values)))
                waiting += [(it, (*values, at)) for at, it in children if it != NONE]
