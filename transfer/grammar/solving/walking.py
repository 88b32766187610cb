"""Functional uncertainty: a path is followed a step at a time, as the structure allows it.

A walk waits at a structure until that has a predicate or is final, since it may yet turn out to be
a set, or get a holder.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import MEMBER, PREDICATE, Alternative, Alternatives
from transfer.grammar.compiling.routes import Leg
from transfer.grammar.solving.execution import UNSTARTED, Scope
from transfer.grammar.solving.flows import copy_pattern, patterns_in
from transfer.grammar.solving.graph import (
    FAILED_TEST,
    NO_PATH,
    SOLID,
    Clash,
    Graph,
    Node,
    Value,
    find,
    has_predicate,
)
from transfer.grammar.solving.pending import Pending, Walk
from transfer.grammar.solving.survey import Survey

# The attribute under which the end of a walk that has been given up is left.
_LOST = " lost"

_Option = TypeVar("_Option")


class Walker:
    """Carries one walk on. Its methods raise `Clash` and `Demand`."""

    def __init__(self, graph: Graph, pending: Pending) -> None:
        walk, values = pending
        assert isinstance(walk, Walk)
        self._graph = graph
        self._walk = walk
        self._at = find(values[0])
        first_outer = len(values) - len(walk.route.outer_starts)
        self._others, self._outer = values[1:first_outer], values[first_outer:]

    def _legs(self) -> Iterator[tuple[int, Leg]]:
        legs = self._walk.route.legs[self._walk.state]
        return ((number, legs[number]) for number in self._walk.legs)

    def go_on_if_ready(self) -> bool:
        """False if it must wait."""
        walk, at = self._walk, self._at
        if walk.state == UNSTARTED:
            self._start()
        elif isinstance(at, str):
            self._branch([])
        elif walk.is_waiting:
            _, leg = next(self._legs())
            return self._descend(at, leg)
        elif has_predicate(at) and all(_is_plain(leg) for _, leg in self._legs()):
            self._branch([option for option in self._legs() if self._may_lead_on(at, option[1])])
        else:
            return False
        return True

    def _start(self) -> None:
        route = self._walk.route
        targets: list[int | None] = [None] * route.can_be_empty + [0] * bool(route.legs[0])
        for target in self._some_of(targets):
            self._reach(self._at, target)

    def _some_of(self, options: list[_Option]) -> list[_Option]:
        """A negation must hold on all paths; otherwise each is a solution of its own."""
        return options if self._walk.takes_all_paths else [self._graph.choose(options)]

    def _may_lead_on(self, node: Node, leg: Leg) -> bool:
        """False for a function that the predicate does not govern."""
        usage, form = self._graph.usage, find(node.attributes[PREDICATE])
        if (
            leg.attribute not in usage.governable
            or usage.shares_predicates
            or self._graph.tolerance
        ):
            return True
        return isinstance(form, Node) and leg.attribute in form.flags

    def _branch(self, options: list[tuple[int, Leg]]) -> None:
        for number, _ in self._some_of(options):
            self._add(self._walk._replace(legs=(number,), is_waiting=True), self._at)

    def _add(self, walk: Walk, at: Value) -> None:
        self._graph.pending.append((walk, (at, *self._others, *self._outer)))
        self._graph.changes += 1

    def _descend(self, node: Node, leg: Leg) -> bool:
        value = self._graph.value_of(node, leg.attribute)
        if value is None:
            if self._walk.test or not leg.is_near_end:
                return False
            value = self._graph.step(node, leg.attribute)
        self._pass(leg, node, value, value)
        return True

    def _pass(self, leg: Leg, holder: Value, value: Value, reached: Value) -> None:
        for alternatives in leg.off_paths:
            # They can leave walks of their own to be started.
            self._graph.changes += 1
            starts = dict(zip(self._walk.route.outer_starts, self._outer, strict=True))
            starts |= {kinds.HOLDER: holder, kinds.VALUE: value}
            if not self._meets(alternatives, Scope(self._graph, starts)):
                return
        self._reach(reached, leg.target)

    def _meets(self, off_path: Alternatives, scope: Scope) -> bool:
        if self._walk.takes_all_paths:
            return any(self._passes(tests, scope) for tests in off_path)
        scope.apply(self._graph.choose(off_path))
        return True

    def _passes(self, tests: Alternative, scope: Scope) -> bool:
        """Each case is a choice: the first test fails, or else the second, or none does."""
        passed = self._graph.choose(range(len(tests) + 1))
        failed = [
            replace(test, is_positive=not test.is_positive) for test in tests[passed : passed + 1]
        ]
        scope.apply([*tests[:passed], *failed])
        return not failed

    def _reach(self, value: Value, state: int | None) -> None:
        walk = self._walk
        if state is None:
            self._arrive(value)
        elif (value, state) not in [(find(node), passed) for node, passed in walk.trail]:
            legs = tuple(range(len(walk.route.legs[state])))
            trail = (*walk.trail, (value, state))
            self._add(walk._replace(state=state, legs=legs, is_waiting=False, trail=trail), value)
        else:
            self._some_of([])

    def _arrive(self, end: Value) -> None:
        walk, others, graph = self._walk, self._others, self._graph
        graph.changes += 1
        if walk.test:
            graph.pending.append((walk.test, (*others[: walk.side], end, *others[walk.side :])))
            return
        value = find(others[0])
        if walk.is_shared and isinstance(value, Node) and SOLID not in value.flags:
            copy_pattern(graph, value, end)
        else:
            graph.unify(end, value)

    def go_on_from_final(self, survey: Survey) -> None:
        """For a walk that has not chosen its step, at a node that is out of sight."""
        node = self._at
        assert isinstance(node, Node)
        if not self._walk.takes_all_paths and self._gives_up_all(survey, node):
            self.give_up(survey)
            return
        moves = list(self._moves(survey, node))
        if self._graph.tolerance and not self._walk.takes_all_paths:
            moves.append(partial(self.give_up, survey))
        for move in self._some_of(moves):
            move()

    def _gives_up_all(self, survey: Survey, node: Node) -> bool:
        """A demand could yet give the node more ways to go on.

        One doomed attempt is enough to raise it, so that one gives up all such walks of the step.
        """
        graph = self._graph
        if graph.tolerance or not survey.owners(node):
            return False
        if graph.gives_up_walks is None:
            graph.gives_up_walks = graph.choose((False, True))
        return graph.gives_up_walks

    def _moves(self, survey: Survey, node: Node) -> Iterator[Callable[[], None]]:
        distributed = []
        for number, leg in self._legs():
            if leg.is_upward:
                for holder in self._holders(survey, node, leg):
                    yield partial(self._pass, leg, holder, node, holder)
            elif leg.attribute == MEMBER:
                for member in self._members(node, MEMBER):
                    yield partial(self._pass, leg, node, member, member)
            elif self._distributes(node, leg):
                distributed.append((number, leg))
            elif self._may_exist(node, leg):
                yield partial(self._branch, [(number, leg)])
        if distributed:
            yield partial(self._go_on_in_members, node, distributed)

    def _may_exist(self, node: Node, leg: Leg) -> bool:
        """Whether a final node has the attribute, or this walk or another may still build it."""
        if has_predicate(node) and not self._may_lead_on(node, leg):
            return False
        if self._graph.value_of(node, leg.attribute) is not None:
            return True
        walks = [task for task, _ in self._graph.pending if isinstance(task, Walk)]
        builders = sum(walk.test is None for walk in walks)
        return builders > 0 if self._walk.test else builders > 1 or leg.is_near_end

    def _distributes(self, node: Node, leg: Leg) -> bool:
        is_distributive = leg.attribute not in self._graph.usage.nondistributive
        return node.is_set and is_distributive and not has_predicate(node)

    def _members(self, node: Node, attribute: str) -> tuple[Value, ...]:
        if node.hidden_members:
            raise self._graph.demand(node.hidden_members, attribute)
        return node.members

    def _go_on_in_members(self, node: Node, options: list[tuple[int, Leg]]) -> None:
        legs = tuple(number for number, _ in options)
        for member in self._members(node, options[0][1].attribute):
            if (member, self._walk.state) in self._walk.trail:
                continue
            trail = (*self._walk.trail, (node, self._walk.state))
            self._add(self._walk._replace(legs=legs, is_shared=True, trail=trail), member)

    def _holders(self, survey: Survey, node: Node, leg: Leg) -> list[Node]:
        patterns = patterns_in(self._graph, survey.nodes)
        candidates = [holder for holder in survey.nodes if holder not in patterns]
        if leg.attribute == MEMBER:
            holders = [holder for holder in candidates if node in holder.members]
        else:
            is_distributive = leg.attribute not in self._graph.usage.nondistributive
            holders = [
                holder
                for holder in candidates
                if holder.attributes.get(leg.attribute) is node
                and not (holder.is_set and is_distributive)
            ]
        test = self._walk.test
        is_bare = test and test.kind == kinds.EXISTS and leg.target is None and not leg.off_paths
        return holders[:1] if is_bare else holders

    def give_up(self, survey: Survey) -> None:
        """The path does not exist."""
        if self._walk.takes_all_paths:
            return
        if self._graph.gives_up_walks is False:
            raise Clash
        assert isinstance(self._at, Node)
        if self._walk.test:
            survey.doubt(self._at, FAILED_TEST, self._walk.test, ())
        else:
            survey.doubt(self._at, NO_PATH, self._others[0])
            # What is wrong with the end from now on is only as wrong as this.
            self._at.attributes[f"{_LOST} {len(self._at.attributes)}"] = self._others[0]


def _is_plain(leg: Leg) -> bool:
    return not leg.is_upward and leg.attribute != MEMBER


def urgency(walk: Walk) -> tuple[bool, bool]:
    """Walks that build go before those that only look, and those that climb come last of each."""
    legs = walk.route.legs[walk.state]
    return walk.test is not None, not all(_is_plain(legs[number]) for number in walk.legs)
