"""Following chains of equations through a forest, from its leaves up."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple, TypeAlias

from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.forest.conditions import Cases, Condition, Conditions
from transfer.lfg.packed.forest.sets import ForestSets
from transfer.lfg.packed.forest.shape import LEAF, Part
from transfer.prolog.terms import Term


class Tip(NamedTuple):
    """A term as the start or the end of a chain. No chain goes on through it."""

    term: Term


_Vertex: TypeAlias = int | Tip
# For each edge, the ways to decide some part by which it holds.
_Edges: TypeAlias = dict[tuple[_Vertex, _Vertex], Set]
# The starts and the ends of a node, each with the set `ALL`.
_Tips: TypeAlias = tuple[dict[_Vertex, Set], dict[_Vertex, Set]]


class Chains:
    """Finds where edges lead from one tip to another.

    Each choice hands up only the edges of nodes that something outside it can still mention. The
    other nodes are bypassed, and a chain that is whole is noted at the alternative that closes it.
    """

    def __init__(self, sets: ForestSets, conditions: Conditions) -> None:
        self._sets = sets
        self._shape = sets.shape
        self._conditions = conditions
        self._own_edges: dict[int, _Edges] = defaultdict(dict)
        # For each node, its edges from and to tips.
        self._starts: dict[int, list[tuple[Tip, Condition]]] = defaultdict(list)
        self._ends: dict[int, list[tuple[Tip, Condition]]] = defaultdict(list)
        # For each node, the mask of the choices outside which it may be equated to another.
        self._equated_outside: dict[int, int] = defaultdict(int)
        self._handed_up: dict[Part, _Edges] = {LEAF: {}}
        self._whole: dict[tuple[Tip, Tip], Cases] = defaultdict(dict)

    def add(self, source: _Vertex, target: _Vertex, where: Condition) -> None:
        if isinstance(source, Tip):
            assert isinstance(target, int)
            self._starts[target].append((source, where))
        elif isinstance(target, Tip):
            self._ends[source].append((target, where))
        else:
            self._equated_outside[source] |= self._conditions.surroundings(where)
        if source != target:
            for alternative, subset in self._conditions.cases(where).items():
                self._add_edge(self._own_edges[alternative], (source, target), subset)

    def followed(self) -> dict[Term, dict[Term, Condition]]:
        """For each start, the ends that it leads to, and where."""
        for choice in reversed(range(len(self._shape.alternatives))):
            self._hand_up(choice)
        found: dict[Term, dict[Term, Condition]] = defaultdict(dict)
        for (start, end), cases in self._whole.items():
            found[start.term][end.term] = self._conditions.of_cases(cases)
        return found

    def _hand_up(self, choice: int) -> None:
        alternatives = self._shape.alternatives[choice]
        branches: dict[tuple[_Vertex, _Vertex], list[Set]] = {}
        sure_tips = cache(partial(self._sure_tips, choice))
        for value, alternative in enumerate(alternatives):
            edges = self._edges_in(self._shape.bodies[alternative])
            for edge, subset in self._own_edges.pop(alternative, {}).items():
                self._add_edge(edges, edge, subset)
            self._sets.spend(len(edges))
            for source, targets in self._bypassing_closed_nodes(edges, sure_tips).items():
                for target, subset in targets.items():
                    if isinstance(source, Tip) and isinstance(target, Tip):
                        self._whole[source, target][alternative] = subset
                        continue
                    if (source, target) not in branches:
                        branches[source, target] = [NONE] * len(alternatives)
                    branches[source, target][value] = subset
        self._handed_up[choice] = {
            edge: self._sets.of_branches(choice, own) for edge, own in branches.items()
        }

    def _edges_in(self, part: Part) -> _Edges:
        if part not in self._shape.halves:
            return dict(self._handed_up[part])
        left, right = map(self._edges_in, self._shape.halves[part])
        return {
            edge: self._sets.of_either_half(part, left.get(edge, NONE), right.get(edge, NONE))
            for edge in left | right
        }

    def _add_edge(self, edges: _Edges, edge: tuple[_Vertex, _Vertex], subset: Set) -> None:
        edges[edge] = self._sets.either(edges[edge], subset) if edge in edges else subset

    def _sure_tips(self, choice: int, node: int) -> _Tips | None:
        """The tips that a node has from outside a choice. None if the outside may vary for it."""
        if self._equated_outside[node] >> choice & 1:
            return None
        tips: _Tips = {}, {}
        for sure, edges in zip(tips, (self._starts[node], self._ends[node]), strict=True):
            for tip, where in edges:
                if self._conditions.is_sure_at(where, choice):
                    sure[tip] = ALL
                elif self._conditions.surroundings(where) >> choice & 1:
                    return None
        return tips

    def _bypassing_closed_nodes(
        self, edges: _Edges, sure_tips: Callable[[int], _Tips | None]
    ) -> dict[_Vertex, dict[_Vertex, Set]]:
        """The edges by source and target, without the nodes of which all is known here."""
        sets = self._sets
        onward: dict[_Vertex, dict[_Vertex, Set]] = defaultdict(dict)
        backward: dict[_Vertex, dict[_Vertex, Set]] = defaultdict(dict)
        for (source, target), subset in edges.items():
            onward[source][target] = backward[target][source] = subset
        closed = {
            vertex: tips
            for vertex in onward | backward
            if isinstance(vertex, int) and (tips := sure_tips(vertex))
        }
        # Those with few edges leave few new ones.
        for node in sorted(closed, key=lambda node: len(onward[node]) + len(backward[node])):
            sources, targets = backward.pop(node), onward.pop(node)
            for source in sources:
                del onward[source][node]
            for target in targets:
                del backward[target][node]
            sure_starts, sure_ends = closed[node]
            sources.update(sure_starts)
            targets.update(sure_ends)
            sets.spend(len(sources) * len(targets))
            for source, way_in in sources.items():
                for target, way_out in targets.items():
                    is_loop = source == target and isinstance(source, int)
                    if not is_loop and (way := sets.both(way_in, way_out)):
                        way = sets.either(way, onward[source].get(target, NONE))
                        onward[source][target] = backward[target][source] = way
        return onward
