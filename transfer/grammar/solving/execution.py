"""Constraints applied to a graph. What cannot be done at once becomes pending."""

from collections.abc import Iterable

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import (
    Constraint,
    Instance,
    Operand,
    Path,
    Selection,
    SemanticForm,
    Stem,
)
from transfer.grammar.compiling.routes import Route, route_of
from transfer.grammar.solving.graph import (
    NON_THEMATIC,
    SOLID,
    SOLID_FLAGS,
    THEMATIC,
    Graph,
    Node,
    Value,
)
from transfer.grammar.solving.pending import (
    SELECTION,
    Computation,
    EarlyCheck,
    Link,
    ScopeOrder,
    Test,
    TreeTest,
    Walk,
)

# The names of the records that the export needs.
FORM_RECORD = "semform"
INSTANCE_RECORD = "instance"
STAND_IN_RECORD = "same"
SCOPE_RECORD = "scopes"
SUBSUMPTION_RECORD = "subsume"

# The `state` of a walk that has not begun.
UNSTARTED = -1

_THEMATIC_FLAGS = frozenset({SOLID, THEMATIC})
_NON_THEMATIC_FLAGS = frozenset({SOLID, NON_THEMATIC})


class Scope:
    """The meaning of ^, ! and the local names for one annotation. Its methods raise `Clash`."""

    def __init__(
        self, graph: Graph, starts: dict[str, Value], stem: str = "", position: int | None = None
    ) -> None:
        self._graph = graph
        self._starts = starts
        self._stem = stem
        self._position = position

    def apply(self, constraints: Iterable[Constraint]) -> None:
        for constraint in constraints:
            if constraint.kind == kinds.EQUATION:
                self._equate(*constraint.operands)
            elif constraint.kind in kinds.TESTS:
                self._add_test(constraint)
            elif constraint.kind == kinds.MARK:
                self._graph.marks += constraint.details
            elif constraint.kind == kinds.TREE_TEST:
                self._add_tree_test(constraint)
            else:
                self._relate(constraint, tuple(map(self._value, constraint.operands)))

    def _equate(self, left: Operand, right: Operand) -> None:
        graph = self._graph
        value = self._value(right)
        if type(left) is Path and left.attributes and not left.uncertainty:
            holder = self._follow(self._start(left), left.attributes[:-1])
            graph.assign(holder, left.attributes[-1], value)
        else:
            graph.unify(self._value(left), value)
        if type(value) is Node:
            graph.add_flags(value, SOLID_FLAGS)

    def _relate(self, constraint: Constraint, values: tuple[Value, ...]) -> None:
        graph, kind = self._graph, constraint.kind
        if kind == kinds.MEMBERSHIP:
            member, holder = values
            graph.add_member(holder, member)
            if constraint.details:
                stand_ins = graph.new_node(), graph.new_node()
                graph.records += [(STAND_IN_RECORD, (each, member)) for each in stand_ins]
                graph.pending.append((ScopeOrder(*constraint.details), (holder, *stand_ins)))
        elif kind == kinds.SCOPE:
            graph.records.append((SCOPE_RECORD, values))
        elif kind == kinds.CONCATENATION:
            graph.pending.append((Computation(kind), values))
        elif kind in (kinds.IS_COMPLETE, kinds.IS_COHERENT):
            graph.pending.append((EarlyCheck(kind), values))
        else:
            graph.pending.append((Link(kind, constraint.details), values))
            if kind == kinds.SUBSUMPTION:
                graph.records.append((SUBSUMPTION_RECORD, values))
            else:
                for value in values:
                    graph.add_flags(value, SOLID_FLAGS)

    def _add_test(self, constraint: Constraint) -> None:
        values, paths = [], []
        uncertain = selected = None
        for side, operand in enumerate(constraint.operands):
            if isinstance(operand, Path) and isinstance(operand.start, Selection):
                holder = operand.start.holder
                values.append(self._start(holder))
                paths.append(holder.attributes + operand.attributes)
                selected = side, len(holder.attributes), self._value(operand.start.attribute)
            elif isinstance(operand, Path):
                values.append(self._start(operand))
                paths.append(() if operand.uncertainty else operand.attributes)
                if operand.uncertainty:
                    uncertain = side, route_of(operand)
            else:
                values.append(self._value(operand))
                paths.append(())
        test = Test(constraint.kind, constraint.is_positive, tuple(paths), constraint.details)
        if uncertain:
            side, route = uncertain
            start = values.pop(side)
            walk = Walk(route, test, side, UNSTARTED)
            self._graph.pending.append((walk, (start, *values, *self._outer_values(route))))
        elif selected:
            side, depth, attribute = selected
            start = values.pop(side)
            selection = Computation(SELECTION, test, side, depth)
            self._graph.pending.append((selection, (start, attribute, *values)))
        else:
            self._graph.pending.append((test, tuple(values)))

    def _add_tree_test(self, constraint: Constraint) -> None:
        """It is counted from the daughter."""
        *mothers, relation = constraint.details
        ancestor = len(mothers) + (constraint.operands[0] == Path(kinds.MOTHER_NODE))
        self._graph.pending.append((TreeTest(relation, constraint.is_positive, ancestor), ()))

    def _start(self, path: Path) -> Value:
        graph, start = self._graph, path.start
        if isinstance(start, Selection):
            selected = graph.new_node()
            values = (self._value(start.holder), self._value(start.attribute), selected)
            graph.pending.append((Computation(SELECTION), values))
            return selected
        if start not in self._starts:
            self._starts[start] = graph.new_node()
        return self._starts[start]

    def _follow(self, value: Value, attributes: Iterable[str]) -> Value:
        for attribute in attributes:
            value = self._graph.step(value, attribute)
        return value

    def _value(self, operand: Operand) -> Value:
        """A path is built."""
        if isinstance(operand, str):
            return operand
        if isinstance(operand, Path):
            if operand.uncertainty:
                return self._end_of_walk(operand)
            return self._follow(self._start(operand), operand.attributes)
        if isinstance(operand, Stem):
            return (
                self._value(Instance(self._stem + "_")) if operand.is_instantiated else self._stem
            )
        node = self._graph.new_node(SOLID_FLAGS)
        if isinstance(operand, Instance):
            node.instance = operand.name
            self._graph.records.append((INSTANCE_RECORD, (node, operand.name)))
        else:
            self._make_form(node, operand)
        return node

    def _end_of_walk(self, path: Path) -> Node:
        graph, route = self._graph, route_of(path)
        end = graph.new_node()
        if route.last_attributes and not route.can_be_empty and not route.can_end_upward:
            end.flags = frozenset.intersection(*map(graph.flags_of_values, route.last_attributes))
        values = (self._start(path), end, *self._outer_values(route))
        graph.pending.append((Walk(route, None, state=UNSTARTED), values))
        return end

    def _outer_values(self, route: Route) -> list[Value]:
        return [self._start(Path(start)) for start in route.outer_starts]

    def _make_form(self, node: Node, form: SemanticForm) -> None:
        graph = self._graph
        node.instance = form.instance
        if graph.usage.compares_positions:
            node.position = self._position
        name = self._value(form.name)
        thematic = [self._argument(node, each, _THEMATIC_FLAGS) for each in form.thematic]
        others = [self._argument(node, each, _NON_THEMATIC_FLAGS) for each in form.non_thematic]
        graph.records.append((FORM_RECORD, (node, name, tuple(thematic), tuple(others))))
        if graph.usage.opens_forms:
            node.attributes[kinds.FORM_NAME] = name
        if graph.usage.shares_predicates:
            for prefix, values in (("ARG", thematic), ("NOTARG", others)):
                for number, value in enumerate(values, start=1):
                    node.attributes[f"{prefix}{number}"] = value

    def _argument(self, form: Node, argument: Operand, flags: frozenset[str]) -> Value:
        if not isinstance(argument, Path):
            return self._value(argument)
        value = self._start(argument)
        for index, attribute in enumerate(argument.attributes):
            self._graph.add_flags(value if index else form, frozenset({attribute}))
            value = self._graph.step(value, attribute)
        self._graph.add_flags(value, flags)
        return value
