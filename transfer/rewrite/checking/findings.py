"""A finding, and the choice of the place to report it at."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from transfer.errors import Place
from transfer.rewrite.rules import Absent, Condition, Iteration, Present, Product, Rule, Step


@dataclass(frozen=True, slots=True)
class Finding:
    """`places` are where it could be reported, the best first."""

    cause: str
    places: tuple[Place, ...]


def patterns_in(conditions: Iterable[Condition]) -> Iterator[Present]:
    """Those within negations too."""
    for condition in conditions:
        if isinstance(condition, Present):
            yield condition
        elif isinstance(condition, Absent):
            yield from patterns_in(condition.conditions)


def steps_in(step: Step) -> Iterator[Step]:
    yield step
    if isinstance(step, Iteration):
        for inner in step.body:
            yield from steps_in(inner)


def tested_by(step: Step) -> list[Present]:
    return [it for part in steps_in(step) for branch in part.branches for it in patterns_in(branch)]


def made_by(steps: Sequence[Step]) -> list[Product]:
    rules = [it for step in steps for it in steps_in(step) if isinstance(it, Rule)]
    return [product for rule in rules for product in rule.products]
