"""The packed solutions: a graph of analyses, each with the ways in which it can be built."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeAlias

from transfer.grammar.parsing.lattice import Leaf
from transfer.grammar.solving.solver import Summary

WORD = "word"
# A word or a phrase under its annotation.
DAUGHTER = "daughter"
# The first daughters of a phrase, all of them, and all of them with the phrase's `e`.
BEGINNING = "beginning"
PHRASE = "phrase"
ENDED_PHRASE = "ended"
ROOT = "root"


class Item(NamedTuple):
    """A place in a tree. No solution has two analyses of one item."""

    kind: str
    category: str
    start: int
    end: int
    leaf: Leaf | None = None


# An outcome, and then the analyses that its step took.
Way: TypeAlias = tuple[Any, ...]
MarkCost: TypeAlias = Callable[[Iterable[str]], int]


class Analysis:
    """All analyses of an item that look alike from above."""

    __slots__ = ("item", "summary", "ways")

    def __init__(self, item: Item, summary: Summary) -> None:
        self.item = item
        self.summary = summary
        self.ways: list[Way] = []


class Forest:
    """`ways` has the analyses below the root, each after those that it is built from."""

    def __init__(
        self, root: Analysis, ways_of: Callable[[Analysis], list[Way]] | None = None
    ) -> None:
        self.root = root
        self.ways: dict[Analysis, list[Way]] = {}
        opened: set[Analysis] = set()
        waiting = [root]
        while waiting:
            analysis = waiting[-1]
            ways = ways_of(analysis) if ways_of else analysis.ways
            if analysis in opened:
                self.ways.setdefault(waiting.pop(), ways)
                continue
            opened.add(analysis)
            parts = [part for way in ways for part in way[1:] if part not in opened]
            waiting += reversed(parts)

    def count(self) -> int:
        counts: dict[Analysis, int] = {}
        for analysis, ways in self.ways.items():
            total = 0
            for way in ways:
                if len(way) == 3:
                    total += counts[way[1]] * counts[way[2]]
                else:
                    total += counts[way[1]] if len(way) == 2 else 1
            counts[analysis] = total
        return counts[self.root]

    def cheapest(self, cost_of: MarkCost) -> tuple["Forest", int]:
        """The solutions whose marks cost least, and that cost."""
        least: dict[Analysis, int] = {}
        best: dict[Analysis, list[Way]] = {}
        for analysis, ways in self.ways.items():
            costs = []
            for outcome, *parts in ways:
                cost = cost_of(outcome.marks) if outcome.marks else 0
                for part in parts:
                    cost += least[part]
                costs.append(cost)
            lowest = least[analysis] = min(costs)
            best[analysis] = [way for way, cost in zip(ways, costs, strict=True) if cost == lowest]
        return Forest(self.root, best.__getitem__), least[self.root]

    def marks(self) -> set[str]:
        return {mark for ways in self.ways.values() for way in ways for mark in way[0].marks}
