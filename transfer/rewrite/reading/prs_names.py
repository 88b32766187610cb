r"""In PRS, SUBJ and subj are one predicate. This extends that to the names that ``qp`` gets.

A name that a rule takes from a fact, as from a table, is converted while the rule runs: a guard
binds a second, *plain* variable to it. For a name that ``qp`` gives, see `prs_comparisons`.

Within a rule, the name of a fact in `qp(%P, ...)` equals both `SUBJ` and `subj`: in a table, under
negation, in `=` and `\=`, and in `member`, at any depth of the list. A name that also stands in a
fact or row keeps that spelling.

Two places know only `subj`, and `check` warns of them: a name that a rule has put inside a fact, as
in `held(qp(%P, [%A]))`, when a later rule seeks `held(qp(SUBJ, [%A]))`; and `memberchk(%P:%Label,
%List)` in a list that is not written out.
"""

from dataclasses import replace

from transfer.errors import Place
from transfer.prolog.terms import Variable, variables
from transfer.rewrite.rule_parts import positive_patterns
from transfer.rewrite.rules import Absent, Check, Condition, Conjunction, Present, Product, Rule


def with_plain_names(rule: Rule) -> Rule:
    """The rule, changed so that each ``qp`` gets its name as predicates are spelled."""
    products: list[Product] = []
    guards: list[Check] = []
    for product in rule.products:
        if isinstance(product.name, Variable):
            products.append(replace(product, name=plain_variable(product.name)))
            guards.append(converting_guard(product.name, rule.origin.place))
        else:
            products.append(product)
    branches = [(*_convert_conditions(branch), *guards) for branch in rule.branches]
    return replace(rule, branches=tuple(branches), products=tuple(products))


def plain_variable(name: Variable) -> Variable:
    return replace(name, name=f"%%{name.name}")


def converting_guard(name: Variable, place: Place) -> Check:
    return Check(("predicate_name", name, plain_variable(name)), place)


def _convert_conditions(
    conditions: Conjunction, from_facts: frozenset[Variable] = frozenset()
) -> Conjunction:
    """`from_facts` are the variables that stand as arguments of the patterns further out."""
    for pattern in positive_patterns(conditions):
        from_facts = from_facts.union(variables(pattern.arguments))
    converted: list[Condition] = []
    for condition in conditions:
        if isinstance(condition, Present):
            converted += _convert_pattern(condition, from_facts)
        elif isinstance(condition, Absent):
            negated = _convert_conditions(condition.conditions, from_facts)
            converted.append(replace(condition, conditions=negated))
        else:
            converted.append(condition)
    return tuple(converted)


def _convert_pattern(pattern: Present, from_facts: frozenset[Variable]) -> list[Condition]:
    name = pattern.name
    if not isinstance(name, Variable) or name not in from_facts:
        return [pattern]
    return [
        replace(pattern, name=plain_variable(name)),
        converting_guard(name, pattern.places[0]),
    ]
