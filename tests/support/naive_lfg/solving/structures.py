"""F-structures and their unification.

A structure may turn out to be a set after it was given distributive attributes. These are then
hidden, and do no harm: every equation is applied again until nothing changes, and so reaches the
members, which end up with all that the hidden attributes hold.
"""

from tests.support.naive_lfg.model import UndecidedError, kind_of
from tests.support.naive_lfg.regular import can_end, mirrored, moves

DEEPEST = 10


class ClashError(Exception):
    """This choice of disjuncts and paths is no solution."""


class Node:
    """`value` is None, an atom, ("instance", atom, id) or ("form", name, ..., id, position)."""

    __slots__ = ("attributes", "forward", "listed", "value")

    def __init__(self, value=None):
        self.forward = None
        self.attributes = {}
        self.listed = []
        self.value = value

    def find(self):
        node = self
        while node.forward:
            node = node.forward
        return node

    @property
    def members(self):
        return list(dict.fromkeys(member.find() for member in self.find().listed))

    @property
    def atom(self):
        if kind_of(self.value) == "instance":
            return self.value[1]
        return self.value if type(self.value) is str else None

    @property
    def form(self):
        return self.value if kind_of(self.value) == "form" else None

    @property
    def pred(self):
        return self.get("PRED").form if "PRED" in self.attributes else None

    def get(self, attribute):
        value = self.find().attributes.get(attribute)
        return value.find() if value else None

    def leaves(self, depth=0):
        """The node, or for a set those of its members."""
        if depth > DEEPEST:
            raise UndecidedError("a set holds itself")
        if not self.find().listed:
            return [self.find()]
        return [leaf for member in self.members for leaf in member.leaves(depth + 1)]


class Store:
    def __init__(self, nondistributives):
        self.nondistributives = nondistributives
        self.variables = {}
        self.has_changed = False

    def node(self, base):
        if type(base) is Node:
            return base.find()
        if base not in self.variables:
            self.variables[base] = Node()
        return self.variables[base].find()

    def distributes(self, step):
        attribute = attribute_of(step)
        return not (attribute in self.nondistributives or attribute == "$" or "::" in attribute)

    def visible(self, node):
        return {
            attribute: value.find()
            for attribute, value in node.attributes.items()
            if not (node.listed and self.distributes(attribute))
        }

    def all_nodes(self):
        found = {}
        waiting = [node.find() for node in self.variables.values()]
        while waiting:
            node = waiting.pop()
            if node not in found:
                found[node] = None
                waiting += [*self.visible(node).values(), *node.members]
        return list(found)

    def created(self, node, attribute):
        """The attribute's value, which is made if it is missing."""
        node = node.find()
        if node.value:
            raise ClashError
        if attribute not in node.attributes:
            node.attributes[attribute] = Node()
            self.has_changed = True
        return node.attributes[attribute].find()

    def ends(self, path):
        """Where a plain path leads, through every member of a set. What is missing is made."""
        _, base, steps = path
        nodes = [self.node(base)]
        for step in steps:
            if step.startswith("ARG"):
                places = [node.form[2][int(step[3:]) - 1] for node in nodes if node.form]
                nodes = [end for place in places for end in self.ends(place)]
                continue
            if self.distributes(step):
                nodes = [leaf for node in nodes for leaf in node.leaves()]
            nodes = [self.created(node, step) for node in nodes]
        return nodes

    def assign(self, node, value):
        node = node.find()
        if node.value == value:
            return
        if node.value or node.attributes or node.listed:
            raise ClashError
        node.value = value
        self.has_changed = True

    def unify(self, kept, merged):
        kept, merged = kept.find(), merged.find()
        if kept is merged:
            return
        self.has_changed = True
        merged.forward = kept
        if merged.value:
            self.assign(kept, merged.value)
        for member in merged.listed:
            self.add_member(kept, member)
        for attribute, value in merged.attributes.items():
            kept = kept.find()
            if kept.value:
                raise ClashError
            self.unify(kept.attributes.setdefault(attribute, value), value)

    def add_member(self, holder, member):
        holder = holder.find()
        if holder.value:
            raise ClashError
        if not any(are_same(member, listed) for listed in holder.members):
            holder.listed.append(member)
            self.has_changed = True

    def climbs(self, steps, base):
        """Each way up an inside-out path, as a list of (step, holder) that starts at the base."""
        path, start = mirrored(("seq", *steps)), [(None, self.node(base))]
        ways = [start] if can_end(path) else []
        return ways + list(self._climbs_from(start, path, self.all_nodes()))

    def _climbs_from(self, way, path, nodes):
        check_depth(len(way))
        node = way[-1][1]
        for step, rest in moves(path):
            for holder in nodes:
                if node in (holder.members if step == "$" else [self.visible(holder).get(step)]):
                    longer = [*way, (step, holder)]
                    yield from self._climbs_from(longer, rest, nodes) if rest else [longer]


def are_same(first, second):
    first, second = first.find(), second.find()
    return first is second or (first.atom is not None and first.atom == second.atom)


def attribute_of(step):
    return step if type(step) is str else step[1]


def check_depth(depth):
    if depth > DEEPEST:
        raise UndecidedError("a structure is cyclic along a path")
