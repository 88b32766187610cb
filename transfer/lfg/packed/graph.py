"""The packed f-structure as a graph whose every link holds in some set of readings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, TypeAlias

from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.readings import Readings
from transfer.prolog.terms import Term

_Links: TypeAlias = dict[int, list[tuple[Any, Term, Set]]]

# The name of the link from a set to a member.
MEMBER = ""


class PackedGraph:
    def __init__(self, readings: Readings) -> None:
        self.sets = readings.sets
        self._equal: dict[int, list[tuple[Term, Set]]] = defaultdict(list)
        self._links: _Links = defaultdict(list)
        self.projections: list[tuple[str, Term, Set]] = []
        self._values: dict[int, dict[Term, Set]] = {}
        for _, context, fact in readings.export.constraints:
            if type(fact) is tuple and len(fact) == 3 and fact[0] in ("eq", "in_set"):
                self._note(fact, readings.where(context))

    def _note(self, fact: Any, where: Set) -> None:
        name, left, right = fact
        if name == "in_set":
            self._links[right].append((MEMBER, left, where))
        elif type(left) is tuple and len(left) == 3 and left[0] == "attr":
            self._links[left[1]].append((left[2], right, where))
        elif type(left) is tuple and len(left) == 3 and left[0] == "proj":
            self.projections.append((left[2], right, where))
        else:
            for one, other in ((left, right), (right, left)):
                if type(one) is int:
                    self._equal[one].append((other, where))

    @property
    def nodes(self) -> list[int]:
        return [it for it in self._links if type(it) is int]

    def values(self, term: Term) -> dict[Term, Set]:
        """All that the term is equal to, itself included, and where."""
        if type(term) is not int or term not in self._equal:
            return {term: ALL}
        if term not in self._values:
            found = self._values[term] = {term: ALL}
            waiting = [term]
            while waiting:
                node = waiting.pop()
                for other, where in self._equal[node]:
                    before = found.get(other, NONE)
                    if (
                        now := self.sets.either(before, self.sets.both(found[node], where))
                    ) != before:
                        found[other] = now
                        waiting += [other] if type(other) is int else []
        return self._values[term]

    def own_links(self, node: Term) -> list[tuple[Any, Term, Set]]:
        return self._links.get(node, []) if type(node) is int else []

    def links(self, node: Term, within: Set = ALL) -> Iterator[tuple[Any, Term, Set]]:
        """Each attribute or `MEMBER` of the node and of its equals, with its value, and where."""
        for equal, same in self.values(node).items():
            for name, value, where in self.own_links(equal):
                if (both := self.sets.both(within, self.sets.both(same, where))) != NONE:
                    yield name, value, both
