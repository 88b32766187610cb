"""The packed f-structure of a forest, whose nodes are linked by long chains of equations."""

from collections import defaultdict
from itertools import count

from transfer.lfg.analysis import PREDICATE
from transfer.lfg.cstructure import ROOT_F_STRUCTURE
from transfer.lfg.packed.diagram import ALL
from transfer.lfg.packed.forest.chains import Chains, Tip
from transfer.lfg.packed.forest.conditions import Condition
from transfer.lfg.packed.forest.readings import ForestReadings
from transfer.lfg.packed.graph import MEMBER, Link, PackedGraph
from transfer.prolog.terms import Term


class ForestGraph(PackedGraph):
    """Most equations only pass a node on from a daughter to her mother.

    So `values` is known only for the nodes where a path begins or goes on, and leaves out the
    nodes that have no links.
    """

    def __init__(self, readings: ForestReadings) -> None:
        super().__init__(readings)
        self._chains = Chains(readings.sets, readings.conditions)
        # An export has no negative nodes.
        self._new_nodes = count(-1, -1)
        for node, equations in self._equations.items():
            for other, where in equations:
                self._chains.add(node, other if type(other) is int else Tip(other), where)
        self._bundle_members()
        self._bundle_values()
        for node in self._starts():
            self._chains.add(Tip(node), node, ALL)
        for node in self._equations:
            if self._links.get(node):
                self._chains.add(node, Tip(node), ALL)
        self._ends = self._chains.followed()

    def values(self, term: Term) -> dict[Term, Condition]:
        if type(term) is int and (term < 0 or term in self._equations):
            return self._ends.get(term, {})
        return {term: ALL}

    def _bundle_members(self) -> None:
        """One new node stands for all the equated sets that have the same f-structure in them."""
        bundles: dict[Term, int] = {}
        owners = set(self.nodes)
        for node in self._equations:
            kept = []
            for link in self.own_links(node):
                if link.name != MEMBER or link.value not in owners:
                    kept.append(link)
                    continue
                if link.value not in bundles:
                    bundles[link.value] = next(self._new_nodes)
                    self._links[bundles[link.value]] = [Link(MEMBER, link.value, ALL)]
                self._chains.add(node, Tip(bundles[link.value]), link.where)
            if node in owners:
                self._links[node] = kept

    def _bundle_values(self) -> None:
        """One new node stands for all the equated values of a node's attribute."""
        for node, links in self._links.items():
            kept = []
            by_name = defaultdict(list)
            for link in links:
                if link.name != MEMBER and link.value in self._equations:
                    by_name[link.name].append(link)
                else:
                    kept.append(link)
            for name, namesakes in by_name.items():
                bundle = next(self._new_nodes)
                kept.append(Link(name, bundle, self.sets.any_of(link.where for link in namesakes)))
                for _, value, where in namesakes:
                    assert type(value) is int
                    self._chains.add(Tip(bundle), value, where)
            self._links[node] = kept

    def _starts(self) -> list[int]:
        starts: set[Term] = {ROOT_F_STRUCTURE, *(link.value for link in self.projections)}
        for node, links in self._links.items():
            starts.update(link.value for link in links)
            if any(link.name == PREDICATE for link in links):
                starts.add(node)
        return [node for node in self._equations if node in starts]
