"""In PRS, SUBJ and subj are one predicate. This extends that to the names that ``qp`` gets.

A name that a rule takes from a fact, as from a table, is converted while the rule runs: a guard
binds a second, *plain* variable to it. A constant that is compared with a name is converted here.
"""

from dataclasses import replace

from transfer.errors import Place
from transfer.prolog.terms import Term, Variable, is_list, predicate_name, variables
from transfer.rewrite.rule_parts import positive_patterns
from transfer.rewrite.rules import Absent, Check, Condition, Conjunction, Present, Product, Rule

_COMPARISONS = ("=", "\\=", "==", "\\==", "member", "memberchk")


def with_plain_names(rule: Rule) -> Rule:
    """The rule, changed so that each ``qp`` gets its name as predicates are spelled."""
    products: list[Product] = []
    guards: list[Check] = []
    for product in rule.products:
        if isinstance(product.name, Variable):
            products.append(replace(product, name=_plain_variable(product.name)))
            guards.append(_converting_guard(product.name, rule.origin.place))
        else:
            products.append(product)
    branches = [(*_convert_conditions(branch, frozenset()), *guards) for branch in rule.branches]
    return replace(rule, branches=tuple(branches), products=tuple(products))


def _plain_variable(name: Variable) -> Variable:
    return replace(name, name=f"%%{name.name}")


def _converting_guard(name: Variable, place: Place) -> Check:
    return Check(("predicate_name", name, _plain_variable(name)), place)


def _convert_conditions(conditions: Conjunction, from_facts: frozenset[Variable]) -> Conjunction:
    """`from_facts` are the variables that stand as arguments of the patterns further out."""
    patterns = positive_patterns(conditions)
    for pattern in patterns:
        from_facts = from_facts.union(variables(pattern.arguments))
    names = {pattern.name for pattern in patterns if isinstance(pattern.name, Variable)}
    # These get their values from the predicates themselves.
    plain_names = names - from_facts
    converted: list[Condition] = []
    for condition in conditions:
        if isinstance(condition, Present):
            converted += _convert_pattern(condition, from_facts)
        elif isinstance(condition, Absent):
            negated = _convert_conditions(condition.conditions, from_facts)
            negated = tuple(_convert_comparison(inner, plain_names) for inner in negated)
            converted.append(replace(condition, conditions=negated))
        else:
            converted.append(_convert_comparison(condition, plain_names))
    return tuple(converted)


def _convert_pattern(pattern: Present, from_facts: frozenset[Variable]) -> list[Condition]:
    name = pattern.name
    if not isinstance(name, Variable) or name not in from_facts:
        return [pattern]
    return [
        replace(pattern, name=_plain_variable(name)),
        _converting_guard(name, pattern.places[0]),
    ]


def _convert_comparison(condition: Condition, plain_names: set[Variable]) -> Condition:
    """Convert the constants that a guard compares with one of the names; leave all else."""
    if not isinstance(condition, Check) or condition.goal[0] not in _COMPARISONS:
        return condition
    operator, *arguments = condition.goal
    if plain_names.isdisjoint(arguments):
        return condition
    return replace(condition, goal=(operator, *map(_convert_constants, arguments)))


def _convert_constants(term: Term) -> Term:
    """Convert a constant, or those in a list."""
    if isinstance(term, tuple) and is_list(term):
        return (term[0], *map(_convert_constants, term[1:]))
    return predicate_name(term) if isinstance(term, str) else term
