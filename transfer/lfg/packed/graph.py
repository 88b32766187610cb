"""The packed f-structure as a graph whose every link holds in some set of readings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.readings import Readings
from transfer.prolog.terms import Fact, Term

# The name of the link from a set to a member.
MEMBER = ""


class Link(NamedTuple):
    """An attribute, a projection or `MEMBER`, with its value and the readings that have it."""

    name: Term
    value: Term
    where: Set


class PackedGraph:
    """Each `where` is a condition of the `readings`, and `sets` combines those."""

    def __init__(self, readings: Readings) -> None:
        self.readings = readings
        self.sets = readings.conditions
        self.projections: list[Link] = []
        self._links: dict[Term, list[Link]] = defaultdict(list)
        # For each node, the terms that an equation makes it equal to, and where.
        self._equations: dict[int, list[tuple[Term, Set]]] = defaultdict(list)
        self._values: dict[int, dict[Term, Set]] = {}
        self._shared_links: dict[Term, list[Link]] = {}
        for _, context, fact in readings.export.constraints:
            if type(fact) is tuple and len(fact) == 3 and fact[0] in ("eq", "in_set"):
                self._add_constraint(fact, readings.condition(context))

    def _add_constraint(self, fact: Fact, where: Set) -> None:
        name, left, right = fact
        is_path = type(left) is tuple and len(left) == 3
        if name == "in_set":
            self._links[right].append(Link(MEMBER, left, where))
        elif is_path and left[0] == "attr":
            self._links[left[1]].append(Link(left[2], right, where))
        elif is_path and left[0] == "proj":
            self.projections.append(Link(left[2], right, where))
        else:
            if type(left) is int:
                self._equations[left].append((right, where))
            if type(right) is int:
                self._equations[right].append((left, where))

    @property
    def nodes(self) -> list[int]:
        """The nodes that have an attribute or a member."""
        return [node for node in self._links if type(node) is int]

    def values(self, term: Term) -> dict[Term, Set]:
        """All that the term is equal to, itself included, and where."""
        if type(term) is not int or term not in self._equations:
            return {term: ALL}
        if term not in self._values:
            self._values[term] = self._follow_equations(term)
        return self._values[term]

    def _follow_equations(self, start: int) -> dict[Term, Set]:
        """A node is visited again whenever it turns out to be equal in more readings."""
        sets = self.sets
        equals: dict[Term, Set] = {start: ALL}
        waiting = [start]
        while waiting:
            node = waiting.pop()
            for other, where in self._equations[node]:
                before = equals.get(other, NONE)
                after = sets.either(before, sets.both(equals[node], where))
                if after != before:
                    equals[other] = after
                    if type(other) is int:
                        waiting.append(other)
        return equals

    def own_links(self, node: Term) -> list[Link]:
        """The attributes and members that the export gives to this very node."""
        return self._links.get(node, []) if type(node) is int else []

    def links(self, node: Term, within: Set = ALL) -> Iterator[Link]:
        """The attributes and members of the node and of its equals, in some of these readings."""
        if node not in self._shared_links:
            self._shared_links[node] = self._find_shared_links(node)
        for link in self._shared_links[node]:
            where = self.sets.both(within, link.where)
            if where != NONE:
                yield Link(link.name, link.value, where)

    def _find_shared_links(self, node: Term) -> list[Link]:
        """One link for each name and value, whichever of the equals has it."""
        reasons = defaultdict(list)
        for equal, where_equal in self.values(node).items():
            for link in self.own_links(equal):
                reasons[link.name, link.value].append(self.sets.both(where_equal, link.where))
        return [Link(*key, self.sets.any_of(wheres)) for key, wheres in reasons.items()]
