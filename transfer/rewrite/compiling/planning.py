"""The order in which a rule's conditions are joined."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from transfer.errors import RuleError
from transfer.prolog.terms import Compound, Variable, is_list, variables
from transfer.rewrite.primitives import guards
from transfer.rewrite.primitives.store import Key, RewriteFault
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.rules import Absent, Check, Condition, Present, Product, variables_of

# The kinds of pattern, the cheapest first.
_TEST, _JOIN, _SCAN = range(3)


@dataclass(frozen=True, slots=True)
class EachName:
    """Bind the predicate of a ``qp`` first, so that a test on it can skip whole relations."""

    variable: Variable


@dataclass(frozen=True, slots=True)
class Solve:
    """Run a guard's goal in the mode whose inputs are known."""

    goal: Compound
    mode: guards.Mode


@dataclass(frozen=True, slots=True)
class Refute:
    """Go on only if this plan finds nothing."""

    plan: "Plan"


Action: TypeAlias = Present | EachName | Solve | Refute
Plan: TypeAlias = tuple[Action, ...]


def key_of(pattern: Present | Product) -> Key | None:
    """The one relation that a pattern reads, unless only the facts can tell."""
    name, arguments = pattern.name, pattern.arguments
    if isinstance(name, str) and isinstance(arguments, tuple) and is_list(arguments):
        return name, len(arguments)
    return None


def make_plan(
    conditions: Iterable[Condition], given: Collection[Variable], tables: Collection[Key]
) -> tuple[Plan, frozenset[Variable]]:
    """The actions in order, and the variables that they leave bound."""
    conditions = [_checked(condition) for condition in conditions]
    patterns = [condition for condition in conditions if isinstance(condition, Present)]
    checks = [condition for condition in conditions if isinstance(condition, Check)]
    negations = [condition for condition in conditions if isinstance(condition, Absent)]
    actions: list[Action] = []
    # What is bound at each moment: at the start, and after each action.
    bound_at = [frozenset(given)]
    while patterns or checks:
        action, binds = _take_next(patterns, checks, bound_at[-1], tables)
        actions.append(action)
        bound_at.append(bound_at[-1].union(binds))
    for negation in negations:
        refuse_half_matched(conditions, bound_at[-1], variables_of(negation))
    refutations_at = _place_negations(negations, bound_at, tables)
    plan = refutations_at[0]
    for action, refutations in zip(actions, refutations_at[1:], strict=True):
        plan += [action, *refutations]
    return tuple(plan), bound_at[-1]


def refuse_half_matched(
    conditions: Iterable[Condition], bound: Collection[Variable], used: Collection[Variable]
) -> None:
    """In ``member(X, [few(N), many])``, N may get no value, so nothing else can use it."""
    for check in conditions:
        if isinstance(check, Check) and check.goal[0] != guards.UNEQUAL:
            for variable in variables(check.goal):
                if variable in used and variable not in bound:
                    cause = f"only some members of this list give {variable.name} a value"
                    raise RuleError(cause, check.place)


def _place_negations(
    negations: list[Absent], bound_at: list[frozenset[Variable]], tables: Collection[Key]
) -> list[list[Action]]:
    """Those of each moment. Each comes as soon as all is bound in it that ever will be."""
    refutations_at: list[list[Action]] = [[] for _ in bound_at]
    for negation in negations:
        needed = bound_at[-1].intersection(variables_of(negation))
        moment = next(moment for moment, bound in enumerate(bound_at) if needed <= bound)
        plan, _ = make_plan(negation.conditions, needed, tables)
        refutations_at[moment].append(Refute(plan))
    return refutations_at


def _checked(condition: Condition) -> Condition:
    """The condition, with an inequality as a negation. Raises `RuleError` for a bad guard."""
    if not isinstance(condition, Check):
        return condition
    name, *arguments = condition.goal
    if name == guards.UNEQUAL and len(arguments) == 2:
        return Absent((Check(("=", *arguments), condition.place),))
    if (name, len(arguments)) not in guards.GOALS:
        raise _unknown_guard(condition)
    if name in guards.REGEX_GOALS and isinstance(arguments[1], str):
        try:
            guards.regex(arguments[1])
        except RewriteFault as fault:
            raise RuleError(f"this guard {fault}", condition.place) from None
    return condition


def _unknown_guard(check: Check) -> RuleError:
    name, *arguments = check.goal
    if isinstance(name, Variable):
        name = name.name
    goal = f"{name}/{len(arguments)}"
    known = [f"{known_name}/{arity}" for known_name, arity in guards.GOALS]
    note = f"the guards: {guards.UNEQUAL}/2 {' '.join(known)}"
    hint = suggestion(goal, known, likeness=0.7) or "; a rule cannot call a Prolog procedure"
    return RuleError(f"unknown guard {goal}{hint}", check.place, (note,))


def _take_next(
    patterns: list[Present],
    checks: list[Check],
    bound: frozenset[Variable],
    tables: Collection[Key],
) -> tuple[Action, list[Variable]]:
    """Remove and return the cheapest condition that can run now, with what it binds."""
    if ready := _next_guard(checks, bound, has_patterns=bool(patterns)):
        check, mode = ready
        checks.remove(check)
        return Solve(check.goal, mode), variables(check.goal)
    if not patterns:
        return _take_member_of_patterns(checks, bound)
    pattern = min(patterns, key=lambda candidate: _cost(candidate, bound, tables))
    if isinstance(pattern.name, Variable) and pattern.name not in bound:
        return EachName(pattern.name), [pattern.name]
    patterns.remove(pattern)
    return pattern, variables_of(pattern)


def _take_member_of_patterns(
    checks: list[Check], bound: frozenset[Variable]
) -> tuple[Action, list[Variable]]:
    """The last resort of `_take_next`: a known value is sought in a list that has variables."""
    for check in checks:
        members = guards.member_patterns(check.goal)
        if members and bound.issuperset(variables(check.goal[1])):
            checks.remove(check)
            return Solve(check.goal, guards.AMONG_PATTERNS), guards.bound_by_every(members)
    raise _lacking_values(checks[0], bound)


def _next_guard(
    checks: list[Check], bound: frozenset[Variable], has_patterns: bool
) -> tuple[Check, guards.Mode] | None:
    """The first guard that can run now, and its mode."""
    postponed = []
    for check in checks:
        mode = _usable_mode(check, bound)
        if mode is None:
            continue
        if check.goal[0] != guards.FIRST_ONLY or bound.issuperset(variables(check.goal)):
            return check, mode
        # What memberchk binds depends on what is known, so it waits until nothing else can run.
        postponed.append((check, mode))
    return postponed[0] if postponed and not has_patterns else None


def _usable_mode(check: Check, bound: frozenset[Variable]) -> guards.Mode | None:
    """The goal's first mode whose inputs are all known."""
    for mode in guards.GOALS[check.goal[0], len(check.goal) - 1]:
        if all(bound.issuperset(variables(check.goal[position])) for position in mode.inputs):
            return mode
    return None


def _lacking_values(check: Check, bound: frozenset[Variable]) -> RuleError:
    unbound = [variable.name for variable in variables(check.goal) if variable not in bound]
    names = ", ".join(dict.fromkeys(unbound))
    cause = f"this guard needs a value for {names}, which no pattern gives"
    if check.goal[0] in ("==", "\\=="):
        cause += f"; to match a pattern, write {check.goal[0].removesuffix('=')}"
    return RuleError(cause, check.place)


def _cost(pattern: Present, bound: frozenset[Variable], tables: Collection[Key]) -> tuple[int, ...]:
    """Tests first, then joins on a known variable, then scans, the most constrained first."""
    mentioned = set(variables(pattern.arguments))
    lacks_name = isinstance(pattern.name, Variable) and pattern.name not in bound
    if mentioned <= bound:
        return (lacks_name, _TEST)
    arguments = pattern.arguments[1:] if isinstance(pattern.arguments, tuple) else ()
    known = [argument for argument in arguments if bound.issuperset(variables(argument))]
    # A table's indexes outlive the sentence: it is cheap to look into, and long to walk.
    is_table = key_of(pattern) in tables
    if mentioned & bound or pattern.name in bound:
        return (lacks_name, _JOIN, not is_table, -len(known), len(mentioned - bound))
    return (lacks_name, _SCAN, is_table, -len(known), not pattern.consumes)
