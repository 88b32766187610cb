"""In PRS, the name that ``qp`` takes from a predicate equals both SUBJ and subj.

A constant that is compared with such a name is converted here. Any other value gets a *stand-in*:
a variable that takes the name's place, with guards that make the two one name.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from transfer.errors import Place
from transfer.prolog.terms import (
    LIST,
    OPEN_TERM,
    RESERVED_NAMES,
    Term,
    Variable,
    is_list,
    predicate_name,
    variables,
)
from transfer.rewrite.reading.prs_names import converting_guard, plain_variable
from transfer.rewrite.rule_parts import positive_patterns
from transfer.rewrite.rules import Absent, Check, Condition, Conjunction, Iteration, Present, Rule

_AnyStep = TypeVar("_AnyStep", bound=Rule | Iteration)

_EQUAL = ("=", "==")
_UNEQUAL = ("\\=", "\\==")
_MEMBER = ("member", "memberchk")


@dataclass(frozen=True, slots=True)
class _Known:
    """The variables that have their values at some depth of a rule."""

    # Those that get their values from the predicates themselves.
    names: frozenset[Variable] = frozenset()
    # Those that get them from arguments of facts, or from lists.
    values: frozenset[Variable] = frozenset()

    def within(self, conditions: Conjunction) -> "_Known":
        values = self.values
        for pattern in positive_patterns(conditions):
            values = values.union(variables(pattern.arguments))
        names = self.names | (name_variables(conditions) - values)
        for condition in conditions:
            values = values.union(_taken_from_list(condition))
        return _Known(names, values - names)


def _taken_from_list(condition: Condition) -> list[Variable]:
    """The variables that a ``member`` can give values: not so in a list of patterns."""
    if not isinstance(condition, Check) or not is_comparison(condition):
        return []
    operator, sought, members = condition.goal
    has_patterns = is_list(members) and variables(members)
    return variables(sought) if operator == "member" and not has_patterns else []


def name_variables(conditions: Conjunction) -> set[Variable]:
    """The variables that ``qp`` has for the name of a fact, outside negations."""
    names = [pattern.name for pattern in positive_patterns(conditions)]
    return {name for name in names if isinstance(name, Variable)}


def is_comparison(check: Check) -> bool:
    return check.goal[0] in (*_EQUAL, *_UNEQUAL, *_MEMBER) and len(check.goal) == 3


def with_either_spelling(step: _AnyStep, scopes: Iterator[int]) -> _AnyStep:
    """The step, changed so that its names equal either spelling. `scopes` are unused ones."""
    return _convert_step(step, _Known(), scopes)


def _convert_step(step: _AnyStep, outer: _Known, scopes: Iterator[int]) -> _AnyStep:
    branches = tuple(_convert_conditions(branch, outer, scopes) for branch in step.branches)
    if not isinstance(step, Iteration):
        return replace(step, branches=branches)
    known = [outer.within(branch) for branch in step.branches]
    shared_names = frozenset.intersection(*(in_branch.names for in_branch in known))
    body = step.body
    if shared_names:
        body = tuple(_convert_step(inner, _Known(shared_names), scopes) for inner in body)
    return replace(step, branches=branches, body=body)


def _convert_conditions(
    conditions: Conjunction, outer: _Known, scopes: Iterator[int]
) -> Conjunction:
    known = outer.within(conditions)
    converted: list[Condition] = []
    for condition in conditions:
        if isinstance(condition, Present):
            converted += _convert_pattern(condition, known, scopes)
        elif isinstance(condition, Absent):
            negated = _convert_conditions(condition.conditions, known, scopes)
            converted.append(replace(condition, conditions=negated))
        elif not is_comparison(condition) or known.names.isdisjoint(variables(condition.goal)):
            converted.append(condition)
        elif condition.goal[0] in _MEMBER:
            converted += _convert_membership(condition, known, scopes)
        else:
            converted += _convert_equation(condition, known)
    return tuple(converted)


def _convert_pattern(pattern: Present, known: _Known, scopes: Iterator[int]) -> list[Condition]:
    arguments, guards = _with_stand_ins(pattern.arguments, known, pattern.places[0], scopes)
    return [replace(pattern, arguments=arguments), *guards]


def _convert_equation(check: Check, known: _Known) -> list[Condition]:
    operator, left, right = check.goal
    for name, value in ((left, right), (right, left)):
        if name in known.names and value in known.values:
            guards = _same_name_guards(value, name, check.place)
            return guards if operator in _EQUAL else [Absent(tuple(guards), (check.place,))]
    new_left = converted_opposite(right, left, known.names)
    new_right = converted_opposite(left, right, known.names)
    return [replace(check, goal=(operator, new_left, new_right))]


def _convert_membership(check: Check, known: _Known, scopes: Iterator[int]) -> list[Condition]:
    operator, sought, members = check.goal
    is_test = known.names.issuperset(variables(sought))
    if is_list(members) and not (is_test and _has_only_known_values(members, known)):
        converted = [converted_opposite(sought, member, known.names) for member in members[1:]]
        if isinstance(sought, str) and not known.names.isdisjoint(members[1:]):
            sought = predicate_name(sought)
        return [replace(check, goal=(operator, sought, (LIST, *converted)))]
    if operator == "memberchk" and not is_test:
        # The first member that fits would be taken before the names are compared.
        return [check]
    sought, guards = _with_stand_ins(sought, known, check.place, scopes)
    return [replace(check, goal=("member", sought, members)), *guards] if guards else [check]


def _has_only_known_values(members: Term, known: _Known) -> bool:
    """Whether the list has variables, and all of them get their values elsewhere."""
    found = variables(members)
    return bool(found) and known.values.issuperset(found)


def _with_stand_ins(
    term: Term, known: _Known, place: Place, scopes: Iterator[int]
) -> tuple[Term, list[Condition]]:
    """The term with a stand-in for each name, and their guards."""
    stand_ins: dict[Variable, Term] = {}
    guards: list[Condition] = []
    for name in dict.fromkeys(variables(term)):
        if name in known.names:
            stand_ins[name] = Variable("%%", next(scopes))
            guards += _same_name_guards(stand_ins[name], name, place)
    return _substituted(term, stand_ins), guards


def _substituted(term: Term, values: dict[Variable, Term]) -> Term:
    if isinstance(term, tuple):
        return (term[0], *(_substituted(part, values) for part in term[1:]))
    return values.get(term, term) if isinstance(term, Variable) else term


def _same_name_guards(value: Term, name: Variable, place: Place) -> list[Condition]:
    same_name = Check(("predicate_name", value, plain_variable(name)), place)
    return [converting_guard(name, place), same_name]


def converted_opposite(pattern: Term, term: Term, names: Collection[Variable]) -> Term:
    """The term, with each constant converted that stands where the pattern has one of the names.

    >>> name = Variable("P")
    >>> converted_opposite((":", name, Variable("L")), (":", "SUBJ", "SB"), {name})
    (':', 'subj', 'SB')
    """
    if isinstance(term, str):
        return predicate_name(term) if pattern in names else term
    if not isinstance(pattern, tuple) or not isinstance(term, tuple):
        return term
    if pattern[0] == OPEN_TERM and term[0] not in RESERVED_NAMES:
        pattern_name, pattern_arguments = pattern[1:]
        arguments = converted_opposite(pattern_arguments, (LIST, *term[1:]), names)
        assert isinstance(arguments, tuple)
        return (converted_opposite(pattern_name, term[0], names), *arguments[1:])
    parts = [converted_opposite(*both, names) for both in zip(pattern[1:], term[1:], strict=False)]
    return (term[0], *parts, *term[len(pattern) :])
