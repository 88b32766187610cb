"""Matching by interpretation, for explanations: slow, but it tells which fact met which pattern."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.prolog.terms import (
    LIST,
    NODE,
    OPEN_LIST,
    OPEN_TERM,
    QUANTIFIED,
    Compound,
    Fact,
    Term,
    Variable,
    compound,
    order_key,
    variables,
)
from transfer.prolog.writer import write_term
from transfer.rewrite.compiling.planning import Action, EachName, Plan, Refute, Solve, make_plan
from transfer.rewrite.primitives import guards
from transfer.rewrite.primitives.runtime import opened, spread
from transfer.rewrite.primitives.store import Budget, Store
from transfer.rewrite.rules import Absent, Check, Condition, Present, Product

Bindings: TypeAlias = dict[Variable, Term]


class Solution(NamedTuple):
    """A match: its bindings, and the fact that each pattern met."""

    bindings: Bindings
    facts: tuple[tuple[Present, Fact], ...]


def store_of(facts: Iterable[Fact]) -> Store:
    """A store of these facts alone, with no tables."""
    store = Store({})
    store.add(facts)
    return store


def substitute(term: Term, bindings: Bindings) -> Term:
    """The term, with the value of each variable that has one."""
    if isinstance(term, Variable):
        return bindings.get(term, term)
    if isinstance(term, tuple):
        return compound((term[0], *(substitute(part, bindings) for part in term[1:])))
    return term


def unify(pattern: Term, value: Term, bindings: Bindings) -> Bindings | None:
    """The bindings, extended so that the pattern is the ground value."""
    if isinstance(pattern, Variable):
        if pattern in bindings:
            return bindings if bindings[pattern] == value else None
        return {**bindings, pattern: value}
    if not isinstance(pattern, tuple):
        return bindings if pattern == value else None
    if pattern[0] == NODE:
        value = spread(value)
    if pattern[0] == OPEN_TERM:
        value = opened(value) or value
    if not isinstance(value, tuple):
        return None
    tail_start = len(pattern) - 1
    if pattern[0] == OPEN_LIST and value[0] == LIST and len(value) >= tail_start:
        value = (OPEN_LIST, *value[1:tail_start], (LIST, *value[tail_start:]))
    if pattern[0] != value[0] or len(pattern) != len(value):
        return None
    for part, other in zip(pattern[1:], value[1:], strict=True):
        extended = unify(part, other, bindings)
        if extended is None:
            return None
        bindings = extended
    return bindings


def match(pattern: Present | Product, fact: Fact, bindings: Bindings) -> Bindings | None:
    """The bindings, extended so that the pattern is the fact; None if it cannot be."""
    return unify(("", pattern.name, pattern.arguments), ("", fact[0], (LIST, *fact[1:])), bindings)


def term_of(pattern: Present | Product, bindings: Bindings) -> Fact:
    """The pattern as a term, with what is known filled in."""
    name = substitute(pattern.name, bindings)
    arguments = substitute(pattern.arguments, bindings)
    if isinstance(name, str) and isinstance(arguments, tuple) and arguments[0] == LIST:
        return (name, *arguments[1:])
    return (QUANTIFIED, name, arguments)


class Solver:
    """Patterns are sought in `present`, and negations in `actual`."""

    def __init__(self, present: Store, actual: Store | None = None) -> None:
        self._present = present
        self._actual = actual or present
        self._budget = Budget(limits.STEPS)

    def solve(self, conditions: Iterable[Condition], given: Bindings) -> Iterator[Solution]:
        """In the standard order of the facts. Raises `RuleError` for a guard that lacks a value."""
        plan, _ = make_plan(conditions, given, ())
        return self._run(plan, Solution(given, ()), self._present)

    def _run(self, plan: Plan, so_far: Solution, store: Store) -> Iterator[Solution]:
        if not plan:
            yield so_far
            return
        for extended in self._extensions(plan[0], so_far, store):
            yield from self._run(plan[1:], extended, store)

    def _extensions(self, action: Action, so_far: Solution, store: Store) -> Iterable[Solution]:
        """The ways in which a partial solution goes on through one more action."""
        bindings, facts = so_far
        if isinstance(action, Refute):
            counterexamples = self._run(action.plan, Solution(bindings, ()), self._actual)
            return [] if next(counterexamples, None) else [so_far]
        if isinstance(action, EachName):
            names = sorted({name for name, _ in store.relations})
            return [Solution({**bindings, action.variable: name}, facts) for name in names]
        if isinstance(action, Solve):
            return [Solution(extended, facts) for extended in _solve_goal(action, bindings)]
        return self._meet_pattern(action, so_far, store)

    def _meet_pattern(self, pattern: Present, so_far: Solution, store: Store) -> Iterator[Solution]:
        taken = [fact for other, fact in so_far.facts if other.consumes and pattern.consumes]
        candidates = _candidates(term_of(pattern, so_far.bindings), store)
        self._budget.spend(len(candidates))
        for fact in sorted(candidates, key=order_key):
            if fact in taken and not store.relations[fact[0], len(fact)].shared:
                continue
            bindings = match(pattern, fact, so_far.bindings)
            if bindings is not None:
                yield Solution(bindings, (*so_far.facts, (pattern, fact)))


def _candidates(term: Fact, store: Store) -> list[Fact]:
    """The facts that have the term's name, and the first of its arguments that is known."""
    if term[0] == QUANTIFIED and len(term) == 3:
        facts: list[Fact] = []
        for (name, _), named_relation in store.relations.items():
            if name == term[1]:
                facts += named_relation.facts
        return facts
    relation = store.relations.get((term[0], len(term)))
    if relation is None:
        return []
    for position in range(1, len(term)):
        if not variables(term[position]):
            return relation[position].get(term[position], [])
    return list(relation.facts)


def _solve_goal(action: Solve, bindings: Bindings) -> list[Bindings]:
    goal, mode = action.goal, action.mode
    inputs = [substitute(goal[position], bindings) for position in mode.inputs]
    if mode is guards.AMONG_PATTERNS:
        attempts = [unify(member, inputs[0], bindings) for member in guards.member_patterns(goal)]
    else:
        outputs = ("", *mode.outputs(goal))
        attempts = [unify(outputs, ("", *row), bindings) for row in mode.solve(*inputs)]
    solutions = [extended for extended in attempts if extended is not None]
    return solutions[:1] if goal[0] == guards.FIRST_ONLY else solutions


def write_condition(
    condition: Condition, bindings: Bindings, write: Callable[[Term], str] = write_term
) -> str:
    """The condition as a rule would have it, with what is known filled in."""
    if isinstance(condition, Present):
        return write(term_of(condition, bindings))
    if isinstance(condition, Check):
        return "{" + _write_goal(condition.goal, bindings, write) + "}"
    assert isinstance(condition, Absent)
    negated = [write_condition(inner, bindings, write) for inner in condition.conditions]
    return f"-{negated[0]}" if len(negated) == 1 else f"-({', '.join(negated)})"


def _write_goal(goal: Compound, bindings: Bindings, write: Callable[[Term], str]) -> str:
    name, *arguments = goal
    is_operator = len(arguments) == 2 and isinstance(name, str) and not name[:1].isalpha()
    if is_operator:
        left, right = (write(substitute(argument, bindings)) for argument in arguments)
        return f"{left} {name} {right}"
    return write(substitute(goal, bindings))
