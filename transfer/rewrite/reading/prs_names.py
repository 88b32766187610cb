"""In PRS, SUBJ and subj are one predicate. This extends that to the names that ``qp`` gets."""

from dataclasses import replace

from transfer.prolog.terms import Term, Variable, is_list, predicate_name, variables
from transfer.rewrite.rules import Absent, Check, Condition, Conjunction, Present, Product, Rule

_COMPARISONS = ("=", "\\=", "==", "\\==", "member", "memberchk")


def with_plain_names(rule: Rule) -> Rule:
    products = tuple(_renamed_product(it) for it in rule.products)
    made = [it.name for it in rule.products if isinstance(it.name, Variable)]
    branches = tuple(
        (*_conjunction(branch, frozenset()), *(_link(name, rule) for name in made))
        for branch in rule.branches
    )
    return replace(rule, branches=branches, products=products)


def _plain(name: Variable) -> Variable:
    return replace(name, name=f"%%{name.name}")


def _link(name: Variable, part: Rule | Present) -> Check:
    place = part.origin.place if isinstance(part, Rule) else part.places[0]
    return Check(("predicate_name", name, _plain(name)), place)


def _renamed_product(product: Product) -> Product:
    return (
        replace(product, name=_plain(product.name))
        if isinstance(product.name, Variable)
        else product
    )


def _conjunction(conditions: Conjunction, given: frozenset[Variable]) -> Conjunction:
    """A name from a fact, as from a table, is converted as the rule runs; a constant at once."""
    patterns = [it for it in conditions if isinstance(it, Present)]
    given |= {variable for it in patterns for variable in variables(it.arguments)}
    names = {it.name for it in patterns if isinstance(it.name, Variable)} - given
    result: list[Condition] = []
    for condition in conditions:
        if (
            isinstance(condition, Present)
            and isinstance(condition.name, Variable)
            and condition.name in given
        ):
            result += [
                replace(condition, name=_plain(condition.name)),
                _link(condition.name, condition),
            ]
        elif isinstance(condition, Absent):
            inner = _conjunction(condition.conditions, given)
            result.append(
                replace(condition, conditions=tuple(_compared(it, names) for it in inner))
            )
        else:
            result.append(_compared(condition, names))
    return tuple(result)


def _compared(condition: Condition, names: set[Variable]) -> Condition:
    if not isinstance(condition, Check) or condition.goal[0] not in _COMPARISONS:
        return condition
    name, *arguments = condition.goal
    if names.isdisjoint(arguments):
        return condition
    return replace(condition, goal=(name, *map(_constant, arguments)))


def _constant(term: Term) -> Term:
    if isinstance(term, tuple) and is_list(term):
        return (term[0], *map(_constant, term[1:]))
    return predicate_name(term) if isinstance(term, str) else term
