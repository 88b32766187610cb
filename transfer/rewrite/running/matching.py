"""Matching by interpretation, for explanations: slow, but it tells which fact met which pattern."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.prolog.terms import (
    LIST,
    NODE,
    OPEN_LIST,
    Fact,
    Term,
    Variable,
    compound,
    order_key,
    variables,
)
from transfer.prolog.writer import write_term
from transfer.rewrite.compiling.planning import EachName, Plan, Refute, Solve, make_plan
from transfer.rewrite.rules import Absent, Check, Condition, Present, Product
from transfer.rewrite.running import guards
from transfer.rewrite.running.runtime import spread
from transfer.rewrite.running.store import Budget, Store

Bindings: TypeAlias = dict[Variable, Term]


class Solution(NamedTuple):
    bindings: Bindings
    facts: tuple[tuple[Present, Fact], ...]


def store_of(facts: Iterable[Fact]) -> Store:
    store = Store({})
    store.add(facts)
    return store


def substitute(term: Term, bindings: Bindings) -> Term:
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
    value = spread(value) if pattern[0] == NODE else value
    if not isinstance(value, tuple):
        return None
    if pattern[0] == OPEN_LIST and value[0] == LIST and len(value) >= len(pattern) - 1:
        value = (OPEN_LIST, *value[1 : len(pattern) - 1], (LIST, *value[len(pattern) - 1 :]))
    if pattern[0] != value[0] or len(pattern) != len(value):
        return None
    for part, other in zip(pattern[1:], value[1:], strict=True):
        if (extended := unify(part, other, bindings)) is None:
            return None
        bindings = extended
    return bindings


def match(pattern: Present | Product, fact: Fact, bindings: Bindings) -> Bindings | None:
    return unify(("", pattern.name, pattern.arguments), ("", fact[0], (LIST, *fact[1:])), bindings)


def term_of(pattern: Present | Product, bindings: Bindings) -> Fact:
    """The pattern as a term, with what is known filled in."""
    name, arguments = substitute(pattern.name, bindings), substitute(pattern.arguments, bindings)
    if isinstance(name, str) and isinstance(arguments, tuple) and arguments[0] == LIST:
        return (name, *arguments[1:])
    return ("qp", name, arguments)


class Solver:
    """Patterns are sought in `present`, and negations in `actual`."""

    def __init__(self, present: Store, actual: Store | None = None) -> None:
        self._present = present
        self._actual = actual or present
        self._budget = Budget(limits.STEPS)

    def solve(self, conditions: Iterable[Condition], given: Bindings) -> Iterator[Solution]:
        """In the standard order of the facts. Raises `RuleError` for a guard that lacks a value."""
        return self._run(make_plan(conditions, given, ())[0], Solution(given, ()), self._present)

    def _run(self, plan: Plan, so_far: Solution, store: Store) -> Iterator[Solution]:
        if not plan:
            yield so_far
            return
        action, bindings = plan[0], so_far.bindings
        steps: Iterable[Solution]
        if isinstance(action, Refute):
            is_refuted = next(self._run(action.plan, Solution(bindings, ()), self._actual), None)
            steps = [] if is_refuted else [so_far]
        elif isinstance(action, EachName):
            names = sorted({name for name, _ in store.relations})
            steps = [so_far._replace(bindings={**bindings, action.variable: it}) for it in names]
        elif isinstance(action, Solve):
            steps = [so_far._replace(bindings=it) for it in _solutions_of_goal(action, bindings)]
        else:
            steps = self._facts_for(action, so_far, store)
        for step in steps:
            yield from self._run(plan[1:], step, store)

    def _facts_for(self, pattern: Present, so_far: Solution, store: Store) -> Iterator[Solution]:
        taken = [fact for other, fact in so_far.facts if other.consumes and pattern.consumes]
        candidates = _candidates(term_of(pattern, so_far.bindings), store)
        self._budget.spend(len(candidates))
        for fact in sorted(candidates, key=order_key):
            bindings = match(pattern, fact, so_far.bindings)
            if bindings is not None and (
                fact not in taken or store.relations[fact[0], len(fact)].shared
            ):
                yield Solution(bindings, (*so_far.facts, (pattern, fact)))


def _candidates(term: Fact, store: Store) -> list[Fact]:
    if term[0] == "qp" and len(term) == 3:
        return [
            it
            for (name, _), relation in store.relations.items()
            if name == term[1]
            for it in relation.facts
        ]
    relation = store.relations.get((term[0], len(term)))
    known = next((at for at in range(1, len(term)) if not variables(term[at])), None)
    if relation is None or known is None:
        return [] if relation is None else list(relation.facts)
    return relation[known].get(term[known], [])


def _solutions_of_goal(action: Solve, bindings: Bindings) -> list[Bindings]:
    goal, mode = action.goal, action.mode
    outputs = ("", *(goal[at] for at in range(1, len(goal)) if at not in mode.inputs))
    rows = mode.solve(*(substitute(goal[at], bindings) for at in mode.inputs))
    found = [it for row in rows if (it := unify(outputs, ("", *row), bindings)) is not None]
    return found[:1] if goal[0] == guards.FIRST_ONLY else found


def write_condition(
    condition: Condition, bindings: Bindings, write: Callable[[Term], str] = write_term
) -> str:
    if isinstance(condition, Present):
        return write(term_of(condition, bindings))
    if isinstance(condition, Check):
        name, *arguments = condition.goal
        if len(arguments) == 2 and isinstance(name, str) and not name[:1].isalpha():
            left, right = (write(substitute(it, bindings)) for it in arguments)
            return f"{{{left} {name} {right}}}"
        return f"{{{write(substitute(condition.goal, bindings))}}}"
    assert isinstance(condition, Absent)
    inner = [write_condition(it, bindings, write) for it in condition.conditions]
    return f"-{inner[0]}" if len(inner) == 1 else f"-({', '.join(inner)})"
