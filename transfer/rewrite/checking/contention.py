"""Rules whose matches are likely to want the same fact.

That happens where a consumed fact does not settle the rest of the match. A predicate is taken to
settle its other arguments once one is known, unless it is known to be one-to-many: from the start,
from a table's rows, or because a rule makes it out of one that is.
"""

from collections.abc import Collection, Iterator
from itertools import combinations
from operator import itemgetter
from typing import TypeAlias

from transfer.prolog.terms import Compound, Variable, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.primitives.store import Key, by_key
from transfer.rewrite.rule_parts import consuming_patterns, positive_patterns, positive_variables
from transfer.rewrite.rules import (
    Absent,
    Check,
    Condition,
    Conjunction,
    Present,
    Product,
    Rule,
    variables_of,
)
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.matching import term_of, write_condition
from transfer.rewrite.vocabulary import repeating_labels

# A predicate, and positions of arguments whose values leave its other arguments open.
_OneToMany: TypeAlias = tuple[Key, tuple[int, ...]]

_ONE_TO_MANY_IN_INPUT: set[_OneToMany] = {
    (("in_set", 3), (2,)),
    (("arg", 4), (1,)),
    (("nonarg", 4), (1,)),
    (("tt_tree", 3), (1,)),
    (("tt_term_cat", 3), (1,)),
    (("tt_daughter", 3), (1,)),
    (("tt_embedded", 3), (1,)),
    (("tt_tag", 3), (1,)),
    (("ti_edge", 4), (1,)),
    (("ti_secedge", 4), (1,)),
    (("ti_morph", 4), (1,)),
}
_PREDICATES_OF_ONE_FACT = ("tt_root",)
_GOALS_THAT_LEAVE_A_CHOICE = ("member", "\\=", "\\==")
_ARROWS_THAT_CAN_CONFLICT = ("==>", "*=>")
# A wider predicate has too many sets of positions to follow.
_MOST_ARGUMENTS = 4


def likely_conflicts(rules: RuleSet) -> Iterator[Finding]:
    one_to_many = _ONE_TO_MANY_IN_INPUT | _one_to_many_in_tables(rules)
    # The predicates of facts that a rule has singled out, by means that we cannot follow.
    singled_out: set[Key] = set()
    for compiled in rules.steps:
        rule = compiled.step
        if not isinstance(rule, Rule):
            continue
        can_conflict = rule.arrow in _ARROWS_THAT_CAN_CONFLICT and not rule.stops
        for branch in rule.branches:
            if can_conflict and singled_out.isdisjoint(map(key_of, positive_patterns(branch))):
                yield from _conflict_in_branch(rule, branch, one_to_many, rules.tables.keys)
            one_to_many |= _one_to_many_in_products(rule, branch, one_to_many)
            singled_out |= _singled_out_by(rule, branch)
            if thinned := _thinned_by(rule, branch):
                one_to_many = {(key, known) for key, known in one_to_many if key not in thinned}


def _conflict_in_branch(
    rule: Rule, branch: Conjunction, one_to_many: set[_OneToMany], tables: Collection[Key]
) -> Iterator[Finding]:
    """A finding for the first consumed pattern that leaves the rule's effect open, if any does."""
    consumed = [pattern for pattern in consuming_patterns(branch) if key_of(pattern) not in tables]
    deciding = _variables_deciding_effect([*consumed, *rule.products], branch)
    for pattern in consumed:
        settled = _settled_by(set(variables_of(pattern)), branch, one_to_many)
        unsettled = [variable for variable in deciding if variable not in settled]
        if unsettled:
            yield Finding(_conflict_cause(pattern, unsettled), pattern.places)
            return


def _variables_deciding_effect(
    changes: list[Present | Product], branch: Conjunction
) -> list[Variable]:
    """Those that a match binds, and that stand in what the rule consumes or makes."""
    bound = positive_variables(branch)
    written = [variable for change in changes for variable in variables_of(change)]
    return [variable for variable in written if variable in bound]


def _conflict_cause(consumed: Present, unsettled: list[Variable]) -> str:
    names = [variable.name for variable in unsettled if variable.name.strip("_%")]
    culprit = names[0] if names else "the other patterns"
    return (
        f"likely resource conflict: {write_condition(consumed, {})} is consumed once "
        f"for each value of {culprit}; put '+' before it, or write '+==>'"
    )


def _one_to_many_in_tables(rules: RuleSet) -> set[_OneToMany]:
    found = set()
    for key, rows in by_key(rules.rows).items():
        for known in _position_subsets(key):
            distinct = set(map(itemgetter(*known), rows))
            if len(distinct) < len(rows):
                found.add((key, known))
    return found


def _one_to_many_in_products(
    rule: Rule, branch: Conjunction, one_to_many: set[_OneToMany]
) -> set[_OneToMany]:
    found = set()
    bound = positive_variables(branch)
    for product in rule.products:
        key = key_of(product)
        if not key or key[0].startswith("ti_"):
            continue
        term = term_of(product, {})
        matched = bound.intersection(variables(term))
        for known in _position_subsets(key):
            given = {variable for position in known for variable in variables(term[position])}
            if given <= bound and not matched <= _settled_by(given, branch, one_to_many):
                found.add((key, known))
    return found


def _position_subsets(key: Key) -> list[tuple[int, ...]]:
    """Each way to know some of a predicate's arguments, but not all."""
    positions = range(1, key[1])
    if len(positions) > _MOST_ARGUMENTS:
        return []
    subsets: list[tuple[int, ...]] = []
    for size in range(1, len(positions)):
        subsets += combinations(positions, size)
    return subsets


def _singled_out_by(rule: Rule, branch: Conjunction) -> set[Key]:
    """The predicates of one argument that the rule makes, if it picks one match among many."""
    if not any(map(_picks_one, branch)):
        return set()
    return {key for key in map(key_of, rule.products) if key and key[1] == 2}


def _picks_one(condition: Condition) -> bool:
    """A negated conjunction is how a rule picks the first or the only one."""
    return isinstance(condition, Absent) and len(condition.conditions) > 1


def _thinned_by(rule: Rule, branch: Conjunction) -> set[Key | None]:
    """The predicates of which the rule only deletes one fact in favour of another."""
    if rule.products:
        return set()
    patterns = positive_patterns(branch)
    kept = {key_of(pattern) for pattern in patterns if not pattern.consumes}
    deleted = {key_of(pattern) for pattern in patterns if pattern.consumes}
    return kept & deleted


def _settled_by(
    given: set[Variable], branch: Conjunction, one_to_many: set[_OneToMany]
) -> set[Variable]:
    """The variables of the branch that have one value once the given ones have."""
    settled = set(given)
    while True:
        size_before = len(settled)
        for condition in branch:
            if _settles_its_variables(condition, settled, one_to_many):
                settled.update(variables_of(condition))
        if len(settled) == size_before:
            return settled


def _settles_its_variables(
    condition: Condition, settled: set[Variable], one_to_many: set[_OneToMany]
) -> bool:
    if isinstance(condition, Present) and (key := key_of(condition)):
        return _has_one_match(key, term_of(condition, {}), settled, one_to_many)
    mentioned = set(variables_of(condition))
    mentions_settled = not settled.isdisjoint(mentioned)
    if isinstance(condition, Check):
        leaves_choice = condition.goal[0] in _GOALS_THAT_LEAVE_A_CHOICE
        return not leaves_choice and (mentions_settled or len(mentioned) == 1)
    if isinstance(condition, Absent):
        return mentions_settled and _picks_one(condition)
    return mentions_settled


def _has_one_match(
    key: Key, pattern: Compound, settled: set[Variable], one_to_many: set[_OneToMany]
) -> bool:
    name = key[0]
    positions = range(1, len(pattern))
    known = tuple(index for index in positions if settled.issuperset(variables(pattern[index])))
    if name == "ti_edge" and known == (1, 2) and pattern[2] in repeating_labels():
        return False
    # A constant picks one of many, as a label picks an edge.
    has_constant = any(not variables(pattern[index]) for index in known)
    if has_constant or name in _PREDICATES_OF_ONE_FACT:
        return True
    return bool(known) and (key, known) not in one_to_many
