"""The patterns, products and variables inside expanded rules."""

from collections.abc import Iterable, Iterator

from transfer.prolog.terms import Variable
from transfer.rewrite.rules import (
    Absent,
    Condition,
    Iteration,
    Present,
    Product,
    Step,
    variables_of,
)


def positive_patterns(conditions: Iterable[Condition]) -> list[Present]:
    """The patterns that stand outside negations."""
    return [condition for condition in conditions if isinstance(condition, Present)]


def consuming_patterns(conditions: Iterable[Condition]) -> list[Present]:
    """The patterns that take their facts away."""
    return [pattern for pattern in positive_patterns(conditions) if pattern.consumes]


def side_conditions(conditions: Iterable[Condition]) -> list[Condition]:
    """The guards and negations."""
    return [condition for condition in conditions if not isinstance(condition, Present)]


def positive_variables(conditions: Iterable[Condition]) -> set[Variable]:
    """The variables that stand outside negations, and so get a value from a match."""
    found: set[Variable] = set()
    for condition in conditions:
        if not isinstance(condition, Absent):
            found.update(variables_of(condition))
    return found


def patterns_in(conditions: Iterable[Condition]) -> Iterator[Present]:
    """All patterns, those inside negations too."""
    for condition in conditions:
        if isinstance(condition, Present):
            yield condition
        elif isinstance(condition, Absent):
            yield from patterns_in(condition.conditions)


def patterns_tested_by(steps: Iterable[Step]) -> Iterator[Present]:
    """All patterns on the left sides of the steps, and of the steps inside them."""
    for step in steps:
        for branch in step.branches:
            yield from patterns_in(branch)
        if isinstance(step, Iteration):
            yield from patterns_tested_by(step.body)


def products_made_by(steps: Iterable[Step]) -> Iterator[Product]:
    """All products on the right sides of the steps, and of the steps inside them."""
    for step in steps:
        if isinstance(step, Iteration):
            yield from products_made_by(step.body)
        else:
            yield from step.products
