"""Names from ``qp`` that PRS cannot take for their other spelling, as it does elsewhere."""

from collections.abc import Iterable, Iterator

from transfer.prolog.terms import Term, Variable, is_list, subterms, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.reading.prs_comparisons import (
    converted_opposite,
    is_comparison,
    name_variables,
)
from transfer.rewrite.rule_parts import patterns_in
from transfer.rewrite.rules import Absent, Check, Condition, Conjunction, Present, Product, Rule
from transfer.rewrite.ruleset import RuleSet

_STORED = "qp gave this fact a name in lower case and with '_', so this spelling cannot match it"
_FIRST_FIT = "memberchk compares the name from qp as it is spelled in this list; use member"


def unmatched_names(rule_set: RuleSet) -> Iterator[Finding]:
    steps = [compiled.step for compiled in rule_set.steps]
    rules = [step for step in steps if isinstance(step, Rule)]
    stored = list(_stored_names(rules))
    for rule in rules:
        if not (rule.origin.file and rule.origin.file.is_prs):
            continue
        for branch in rule.branches:
            if any(_seeks_first_fit(check, branch) for check in _comparisons(branch)):
                yield Finding(_FIRST_FIT, rule.origin.places)
            for pattern in patterns_in(branch):
                if any(_misspells(pattern, branch, *storing) for storing in stored):
                    yield Finding(_STORED, pattern.places)


def _stored_names(rules: list[Rule]) -> Iterator[tuple[Product, set[Variable]]]:
    """The products that have the name of a fact among their arguments, with those names."""
    for rule in rules:
        names = set().union(*map(name_variables, rule.branches))
        for product in rule.products:
            if names.intersection(variables(product.arguments)):
                yield product, names


def _misspells(
    pattern: Present, branch: Conjunction, product: Product, names: set[Variable]
) -> bool:
    """Whether the pattern or a guard wants XLE's spelling where the product has put a name."""
    if pattern.name != product.name:
        return False
    if _wants_other_spelling(product.arguments, pattern.arguments, names):
        return True
    holders = set(_variables_opposite(product.arguments, pattern.arguments, names))
    holders -= name_variables(branch)
    for check in _comparisons(branch):
        _, left, right = check.goal
        for other in right[1:] if is_list(right) and not is_list(left) else [right]:
            if _wants_other_spelling(left, other, holders):
                return True
    return False


def _wants_other_spelling(pattern: Term, term: Term, names: set[Variable]) -> bool:
    return converted_opposite(pattern, term, names) != term


def _variables_opposite(pattern: Term, term: Term, names: set[Variable]) -> Iterator[Variable]:
    """The term's variables that stand where the pattern has one of the names."""
    if pattern in names and isinstance(term, Variable):
        yield term
    elif isinstance(pattern, tuple) and isinstance(term, tuple) and pattern[0] == term[0]:
        for both in zip(pattern[1:], term[1:], strict=False):
            yield from _variables_opposite(*both, names)


def _seeks_first_fit(check: Check, branch: Conjunction) -> bool:
    """Whether it is a ``memberchk`` of a term with a name, in a list that is not written out."""
    operator, sought, members = check.goal
    has_name = not name_variables(branch).isdisjoint(subterms(sought))
    return operator == "memberchk" and has_name and not is_list(members)


def _comparisons(conditions: Iterable[Condition]) -> Iterator[Check]:
    """Those inside negations too."""
    for condition in conditions:
        if isinstance(condition, Absent):
            yield from _comparisons(condition.conditions)
        elif isinstance(condition, Check) and is_comparison(condition):
            yield condition
