"""Tests on a finished f-structure. A positive test holds once for each path that works."""

from math import prod

from tests.support.naive_lfg.expansion import Expander
from tests.support.naive_lfg.model import kind_of, substituted
from tests.support.naive_lfg.regular import moves
from tests.support.naive_lfg.solving.structures import are_same, attribute_of, check_depth


def off_path_literals(step, holder, value):
    if type(step) is str:
        return ()
    [literals] = Expander(None).disjuncts(step[2])
    return substituted(literals, {"<-": holder, "->": value})


class Checker:
    """`labels` are the categories of the tree's nodes, by their variables."""

    def __init__(self, store, labels):
        self.store = store
        self.labels = labels

    def ways(self, test):
        _, is_positive, schema = test
        if is_positive:
            return self.count(schema, prod)
        # A negation must hold of each member, so one member that meets the schema refutes it.
        return int(not self.count(schema, sum))

    def count(self, schema, over_members):
        def along(path, accepts):
            return self.count_along(path, accepts, over_members)

        match schema:
            case ("path", ("out", steps, base), ()):
                climbs = self.store.climbs(steps, base)
                return len({(*way[:-1], way[-1][0]) for way in climbs})
            case ("path", _, _):
                return along(schema, lambda end: True)
            case ("=", path, str(atom)):
                return along(path, lambda end: end.atom == atom)
            case ("=", left, right):
                return along(left, lambda end: along(right, lambda other: are_same(end, other)))
            case ("$", str(atom), path):
                return along(path, lambda end: any(node.atom == atom for node in end.members))
            case ("$", left, right):
                return along(left, lambda end: along(right, lambda other: end in other.members))
            case ("<h", left, right):
                return along(left, lambda end: along(right, lambda other: _precedes(end, other)))
            case ("cat", path, categories):
                return along(path, lambda end: self.has_category(end, categories))
        raise ValueError(schema)

    def has_category(self, node, categories):
        return any(
            label in categories and self.store.node(variable) is node
            for variable, label in self.labels.items()
        )

    def count_along(self, path, accepts, over_members):
        def from_node(node, options, depth):
            check_depth(depth)
            total = 0
            if node.listed:
                for_members = [move for move in options if self.store.distributes(move[0])]
                options = [move for move in options if move not in for_members]
                if for_members:
                    counts = [from_node(member, for_members, depth + 1) for member in node.members]
                    total = over_members(counts)
            for step, rest in options:
                for value in self.values(node, step):
                    total += from_node(value, moves(rest), depth + 1) if rest else accepts(value)
            return total

        _, base, steps = path
        if kind_of(base) == "out":
            starts = [way[-1][1] for way in self.store.climbs(*base[1:])]
        else:
            starts = [self.store.node(base)]
        if not steps:
            return sum(map(accepts, starts))
        return sum(from_node(start, moves(("seq", *steps)), 0) for start in starts)

    def values(self, node, step):
        if step == "$":
            return node.members
        value = node.get(attribute_of(step))
        if value and all(map(self.ways, off_path_literals(step, node, value))):
            return [value]
        return []


def _precedes(first, second):
    before, after = (
        [leaf.pred[-1] if leaf.pred else None for leaf in node.leaves()] for node in (first, second)
    )
    return None not in before + after and max(before) < min(after)
