"""The context-free chart: which phrases there are, and which of them are part of a whole tree.

A set of vertices is the bits of an integer, so a whole row of the chart takes one operation.
"""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from transfer.grammar.parsing.budget import Budget
from transfer.grammar.parsing.lattice import Lattice
from transfer.grammar.parsing.network import Network

Vertices: TypeAlias = int
# By vertex: where each category that starts there ends.
Phrases: TypeAlias = list[dict[str, Vertices]]
# Given a category, its start and some ends: those at which it may end.
Filter: TypeAlias = Callable[[str, int, Vertices], Vertices]


def each_of(vertices: Vertices) -> Iterator[int]:
    """
    >>> list(each_of(0b10110))
    [1, 2, 4]
    """
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest


class Recognition:
    """Raises `LimitError`."""

    def __init__(
        self, network: Network, lattice: Lattice, budget: Budget, allowed: Filter | None = None
    ) -> None:
        self.network = network
        self.lattice = lattice
        self._budget = budget
        self._allowed = allowed
        self.phrases: Phrases = [{} for _ in lattice.leaves]
        # By vertex: where a rule that is there in some state can end, after more daughters.
        self.onward: list[dict[int, Vertices]] = [{} for _ in lattice.leaves]
        for vertex in reversed(range(lattice.last)):
            self._find_phrases(vertex)
            self._find_continuations(vertex)
            budget.check_time()

    def _ends_after(self, target: int, ends: Vertices, each_end: list[int]) -> Vertices:
        """Where a rule can end, once a daughter that ends at one of these has led to the state."""
        found = ends if self.network.endings[target] else 0
        for end in each_end:
            found |= self.onward[end].get(target, 0)
        return found

    def _find_phrases(self, start: int) -> None:
        network, phrases = self.network, self.phrases[start]
        fresh: dict[str, Vertices] = {}
        for leaf in self.lattice.leaves[start]:
            fresh[leaf.category] = fresh.get(leaf.category, 0) | 1 << leaf.end
        phrases.update(fresh)
        while fresh:
            category, ends = fresh.popitem()
            each_end = list(each_of(ends))
            transitions = network.first_transitions.get(category, ())
            self._budget.spend(len(each_end) * len(transitions) // 4)
            for _, target in transitions:
                mother = network.mothers[target]
                new = self._ends_after(target, ends, each_end) & ~phrases.get(mother, 0)
                if new and self._allowed:
                    new = self._allowed(mother, start, new)
                if new:
                    phrases[mother] = phrases.get(mother, 0) | new
                    fresh[mother] = fresh.get(mother, 0) | new

    def _find_continuations(self, vertex: int) -> None:
        onward = self.onward[vertex]
        for category, ends in self.phrases[vertex].items():
            each_end = list(each_of(ends))
            by_target: dict[int, Vertices] = {}
            for state, target in self.network.joins.get(category, ()):
                if target not in by_target:
                    by_target[target] = self._ends_after(target, ends, each_end)
                if by_target[target]:
                    onward[state] = onward.get(state, 0) | by_target[target]
            self._budget.spend(len(each_end) * len(by_target) // 4)

    def spans_all(self, category: str) -> bool:
        return bool(self.phrases[0].get(category, 0) >> self.lattice.last & 1)

    def parts_of(self, root: str) -> Phrases:
        """Like `phrases`, but only those in a tree of this category over the whole sentence."""
        wanted: Phrases = [{} for _ in self.phrases]
        # By vertex: the states that rules are in there, and where they must end.
        goals: list[dict[int, Vertices]] = [{} for _ in self.phrases]
        if self.spans_all(root):
            wanted[0][root] = 1 << self.lattice.last
            if root in self.network.starts:
                goals[0][self.network.starts[root]] = 1 << self.lattice.last
        for vertex in range(self.lattice.last):
            while goals[vertex]:
                self._descend(vertex, *goals[vertex].popitem(), wanted[vertex], goals)
            self._budget.check_time()
        return wanted

    def _descend(
        self,
        vertex: int,
        state: int,
        goal: Vertices,
        wanted: dict[str, Vertices],
        goals: list[dict[int, Vertices]],
    ) -> None:
        network, phrases = self.network, self.phrases[vertex]
        for category, transitions in network.transitions[state].items():
            if category not in phrases:
                continue
            ends = phrases[category] & ((1 << goal.bit_length()) - 1)
            each_end = list(each_of(ends))
            self._budget.spend(len(each_end) * len(transitions) // 4)
            useful = 0
            for _, target in transitions:
                if network.endings[target]:
                    useful |= ends & goal
                for end in each_end:
                    if reachable := self.onward[end].get(target, 0) & goal:
                        useful |= 1 << end
                        goals[end][target] = goals[end].get(target, 0) | reachable
            if new := useful & ~wanted.get(category, 0):
                wanted[category] = wanted.get(category, 0) | new
                if (start := network.starts.get(category)) is not None:
                    goals[vertex][start] = goals[vertex].get(start, 0) | new
