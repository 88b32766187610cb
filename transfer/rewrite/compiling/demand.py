"""Which of a sentence's facts can make a difference to what a rule set does.

A fact makes none if no rule can read it or make it. A rule that deletes a fact does not read it,
if it does nothing else and looks at no other fact but to test the name. Where the plans leave a
doubt, as that of ``qp(P, [X]) ==> seen(P)`` does, all facts count.
"""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from transfer.prolog.terms import Compound, Fact, Term, Variable, variables
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.compiling.planning import Action, EachName, Plan, Refute, Solve, key_of
from transfer.rewrite.primitives import guards
from transfer.rewrite.primitives.store import Key, by_key
from transfer.rewrite.rules import Present, Rule

# A rule that only deletes may scan and match each fact, first as a program and then as a step.
_MOST_STEPS_PER_DELETION = 4
_COMPARISONS = ("=", "==", "\\==")


class Demand(NamedTuple):
    """The predicates that matter to a rule set: by their names, and by regular expressions."""

    names: frozenset[str]
    expressions: frozenset[str]
    # The tables whose rows give a ``qp`` its name. If the input adds to one, anything may matter.
    naming_tables: frozenset[str]
    # The most steps that the rules take, in one outcome, for a fact of any other predicate.
    steps_per_other_fact: int

    def includes(self, name: str) -> bool:
        if name in self.names:
            return True
        return any(guards.regex(expression).fullmatch(name) for expression in self.expressions)


class _Column(NamedTuple):
    table: Key
    position: int


# What a variable's value must be: one of some terms, in a table's column, or a match of a regular
# expression. The variables that may have any value are left out.
_Ranges: TypeAlias = dict[Variable, frozenset[Term] | _Column | str]


class _AnyFactError(Exception):
    """A rule may read or make a fact of any name."""


def find_demand(steps: Iterable[CompiledStep], rows: Iterable[Fact]) -> Demand | None:
    """None if any fact may matter."""
    survey = _Survey(by_key(rows))
    try:
        for step in steps:
            survey.add_outermost(step)
    except _AnyFactError:
        return None
    if not survey.naming_tables.isdisjoint(survey.made):
        return None
    return Demand(
        names=frozenset(survey.read | survey.made),
        expressions=frozenset(survey.expressions),
        naming_tables=frozenset(survey.naming_tables),
        steps_per_other_fact=survey.deletions * _MOST_STEPS_PER_DELETION,
    )


class _Survey:
    """Gathers what the steps read and make."""

    def __init__(self, tables: dict[Key, set[Fact]]) -> None:
        self._tables = tables
        self.read: set[str] = set()
        self.expressions: set[str] = set()
        # Whether a fact is new decides whether a recursive rule has another round.
        self.made: set[str] = set()
        self.naming_tables: set[str] = set()
        self.deletions = 0

    def add_outermost(self, step: CompiledStep) -> None:
        if not _only_deletes(step):
            self._add_step(step)
            return
        self.deletions += 1
        # What stands between the choice of a name and the pattern that is deleted.
        name_tests = step.plans[0][1:-1]
        self._add_plan(name_tests, {})

    def _add_step(self, step: CompiledStep) -> None:
        for plan in step.plans:
            self._add_plan(plan, {})
        for inner in step.body:
            self._add_step(inner)
        if isinstance(step.step, Rule):
            for product in step.step.products:
                if not isinstance(product.name, str):
                    raise _AnyFactError
                self.made.add(product.name)

    def _add_plan(self, plan: Plan, outer_ranges: _Ranges) -> None:
        """In the plan's order, since a fact that is scanned and then refused costs steps."""
        ranges = dict(outer_ranges)
        for position, action in enumerate(plan):
            if isinstance(action, Refute):
                self._add_plan(action.plan, ranges)
            elif isinstance(action, EachName):
                ranges[action.variable] = _name_expression(action.variable, plan[position + 1 :])
            elif isinstance(action, Solve):
                members = guards.listed_members(action.goal)
                if members is not None and isinstance(action.goal[1], Variable):
                    ranges.setdefault(action.goal[1], members)
            else:
                self._add_read(action.name, ranges)
                ranges = self._columns(action) | ranges

    def _add_read(self, name: Term, ranges: _Ranges) -> None:
        if isinstance(name, str):
            self.read.add(name)
            return
        if not isinstance(name, Variable) or name not in ranges:
            raise _AnyFactError
        allowed = ranges[name]
        if isinstance(allowed, str):
            self.expressions.add(allowed)
            return
        if isinstance(allowed, _Column):
            table_name, _ = allowed.table
            self.naming_tables.add(table_name)
            allowed = frozenset(row[allowed.position] for row in self._tables[allowed.table])
        self.read.update(value for value in allowed if isinstance(value, str))

    def _columns(self, pattern: Present) -> _Ranges:
        """The variables that are arguments of the pattern, if that reads a table."""
        key = key_of(pattern)
        if key is None or key not in self._tables:
            return {}
        assert isinstance(pattern.arguments, tuple)
        return {
            argument: _Column(key, position)
            for position, argument in enumerate(pattern.arguments)
            if isinstance(argument, Variable)
        }


def _name_expression(name: Variable, following: Plan) -> str:
    """The regular expression that a name must match before anything is done with it."""
    for action in following:
        if not _is_name_test(action, name):
            break
        if isinstance(action, Solve) and _is_fixed_regex_match(action.goal, name):
            return str(action.goal[2])
    raise _AnyFactError


def _only_deletes(step: CompiledStep) -> bool:
    """Whether it is like ``topic(_, _) ==> 0`` or ``qp(P, _), -target(P) ==> 0``."""
    if not isinstance(step.step, Rule) or step.step.products or len(step.plans) != 1:
        return False
    if step.is_optional or step.repeats or step.stops or not step.plans[0]:
        return False
    *before, deleted = step.plans[0]
    if not isinstance(deleted, Present) or not deleted.consumes:
        return False
    if not before:
        return True
    first, *tests = before
    if not isinstance(first, EachName):
        return False
    return all(_is_name_test(test, first.variable) for test in tests)


def _is_name_test(action: Action, name: Variable, is_negated: bool = False) -> bool:
    """Whether it holds at most once, takes no step and breaks no limit, whatever the name is."""
    if isinstance(action, Refute):
        return all(_is_name_test(inner, name, is_negated=True) for inner in action.plan)
    if isinstance(action, Solve):
        goal = action.goal
        is_comparison = goal[0] in _COMPARISONS or guards.listed_members(goal) is not None
        is_harmless = is_comparison or _is_fixed_regex_match(goal, name)
        return is_harmless and set(variables(goal)) == {name}
    if isinstance(action, EachName) or action.consumes or key_of(action) is None:
        return False
    assert isinstance(action.arguments, tuple)
    # A look-up by a variable is no scan. Only in a negation may it find several facts.
    binds_nothing = set(variables(action.arguments)) == {name}
    return name in action.arguments and (is_negated or binds_nothing)


def _is_fixed_regex_match(goal: Compound, name: Variable) -> bool:
    return goal[0] == "regex_match" and goal[1] == name and isinstance(goal[2], str)
