"""The order in which a rule's conditions are joined."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from transfer.errors import RuleError
from transfer.prolog.terms import Compound, Variable, is_list, variables
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.rules import Absent, Check, Condition, Present, Product, variables_of
from transfer.rewrite.running import guards
from transfer.rewrite.running.store import Key, RewriteFault


@dataclass(frozen=True, slots=True)
class EachName:
    """Bind the predicate of a ``qp`` first, so that a test on it can skip whole relations."""

    variable: Variable


@dataclass(frozen=True, slots=True)
class Solve:
    goal: Compound
    mode: guards.Mode


@dataclass(frozen=True, slots=True)
class Refute:
    plan: "Plan"


Action: TypeAlias = Present | EachName | Solve | Refute
Plan: TypeAlias = tuple[Action, ...]


def key_of(pattern: Present | Product) -> Key | None:
    """The one relation that a pattern reads, unless only the facts can tell."""
    if isinstance(pattern.name, str) and isinstance(pattern.arguments, tuple):
        return (pattern.name, len(pattern.arguments)) if is_list(pattern.arguments) else None
    return None


def make_plan(
    conditions: Iterable[Condition], given: Collection[Variable], tables: Collection[Key]
) -> tuple[Plan, frozenset[Variable]]:
    """The actions in order, and the variables that they leave bound."""
    conditions = [_normal(condition) for condition in conditions]
    patterns = [it for it in conditions if isinstance(it, Present)]
    checks = [it for it in conditions if isinstance(it, Check)]
    actions: list[Action] = []
    bound_after = [frozenset(given)]
    while patterns or checks:
        action, binds = _take_next(patterns, checks, bound_after[-1], tables)
        actions.append(action)
        bound_after.append(bound_after[-1].union(binds))
    # Each negation comes as soon as all is bound that the rest of the rule will ever bind in it.
    refutations: list[list[Action]] = [[] for _ in bound_after]
    for negation in (it for it in conditions if isinstance(it, Absent)):
        needed = bound_after[-1].intersection(variables_of(negation))
        moment = next(number for number, bound in enumerate(bound_after) if needed <= bound)
        refutations[moment].append(Refute(make_plan(negation.conditions, needed, tables)[0]))
    plan = refutations[0]
    for action, following in zip(actions, refutations[1:], strict=True):
        plan += [action, *following]
    return tuple(plan), bound_after[-1]


def _normal(condition: Condition) -> Condition:
    if not isinstance(condition, Check):
        return condition
    name, *arguments = condition.goal
    if name == guards.UNEQUAL and len(arguments) == 2:
        return Absent((Check(("=", *arguments), condition.place),))
    if (name, len(arguments)) not in guards.GOALS:
        known = [f"{known_name}/{arity}" for known_name, arity in guards.GOALS]
        goal = f"{name.name if isinstance(name, Variable) else name}/{len(arguments)}"
        cause = f"unknown guard {goal}{suggestion(goal, known)}"
        raise RuleError(
            cause, condition.place, (f"the guards: {guards.UNEQUAL}/2 {' '.join(known)}",)
        )
    if name in guards.REGEX_GOALS and isinstance(arguments[1], str):
        try:
            guards.regex(arguments[1])
        except RewriteFault as fault:
            raise RuleError(f"this guard {fault}", condition.place) from None
    return condition


def _take_next(
    patterns: list[Present],
    checks: list[Check],
    bound: frozenset[Variable],
    tables: Collection[Key],
) -> tuple[Action, list[Variable]]:
    """Remove and return the cheapest condition that can run now, with what it binds."""
    ready = [(check, mode) for check in checks if (mode := _mode(check, bound))]
    # What memberchk binds depends on what is known, so it waits until nothing else can run.
    eager = [
        (check, mode)
        for check, mode in ready
        if check.goal[0] != guards.FIRST_ONLY or bound.issuperset(variables(check.goal))
    ]
    if eager or (ready and not patterns):
        check, mode = (eager or ready)[0]
        checks.remove(check)
        return Solve(check.goal, mode), variables(check.goal)
    if not patterns:
        names = dict.fromkeys(it.name for it in variables(checks[0].goal) if it not in bound)
        cause = f"this guard needs a value for {', '.join(names)}, which no pattern gives"
        raise RuleError(cause, checks[0].place)
    pattern = min(patterns, key=lambda candidate: _cost(candidate, bound, tables))
    if isinstance(pattern.name, Variable) and pattern.name not in bound:
        return EachName(pattern.name), [pattern.name]
    patterns.remove(pattern)
    return pattern, variables_of(pattern)


def _mode(check: Check, bound: frozenset[Variable]) -> guards.Mode | None:
    for mode in guards.GOALS[check.goal[0], len(check.goal) - 1]:
        if all(bound.issuperset(variables(check.goal[position])) for position in mode.inputs):
            return mode
    return None


def _cost(pattern: Present, bound: frozenset[Variable], tables: Collection[Key]) -> tuple[int, ...]:
    """Tests first, then joins on a known variable, then scans, the most constrained first."""
    own = set(variables(pattern.arguments))
    unknown_name = isinstance(pattern.name, Variable) and pattern.name not in bound
    arguments = pattern.arguments[1:] if isinstance(pattern.arguments, tuple) else ()
    known = sum(bound.issuperset(variables(argument)) for argument in arguments)
    # A table's indexes outlive the sentence: it is cheap to look into, and long to walk.
    is_table = key_of(pattern) in tables
    if own <= bound:
        return (unknown_name, 0)
    if own & bound or pattern.name in bound:
        return (unknown_name, 1, not is_table, -known, len(own - bound))
    return (unknown_name, 2, is_table, -known, not pattern.consumes)
