"""Conjunctions and disjunctions of constraints, and the alternatives that they multiply out to."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.errors import Place, RuleError
from transfer.grammar.compiling.constraints import Alternative, Alternatives, Constraint

Formula: TypeAlias = "Constraint | Junction"


class Junction(NamedTuple):
    is_conjunction: bool
    parts: tuple[Formula, ...]


TRUE = Junction(True, ())
FALSE = Junction(False, ())


def all_of(parts: Iterable[Formula]) -> Junction:
    return Junction(True, tuple(parts))


def any_of(parts: Iterable[Formula]) -> Junction:
    return Junction(False, tuple(parts))


def constraints_in(formula: Formula) -> Iterator[Constraint]:
    waiting = [formula]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Constraint):
            yield part
        else:
            waiting += reversed(part.parts)


def alternatives_of(formula: Formula, place: Place | None) -> Alternatives:
    """Equal ones stay apart, as each is a solution. Raises `RuleError`."""
    check_size(formula, place)
    return tuple(_multiplied(formula))


def check_size(formula: Formula, place: Place | None) -> None:
    """Raises `RuleError`."""
    if _count(formula) > limits.GRAMMAR_ALTERNATIVES:
        most = f"{limits.GRAMMAR_ALTERNATIVES:,}"
        raise RuleError(f"these schemata have more alternatives than the limit of {most}", place)


def _count(formula: Formula) -> int:
    if isinstance(formula, Constraint):
        return 1
    total = int(formula.is_conjunction)
    for part in formula.parts:
        total = total * _count(part) if formula.is_conjunction else total + _count(part)
    return total


def _multiplied(formula: Formula) -> list[Alternative]:
    if isinstance(formula, Constraint):
        return [(formula,)]
    if not formula.is_conjunction:
        return [alternative for part in formula.parts for alternative in _multiplied(part)]
    if not _count(formula):
        return []
    alternatives: list[Alternative] = [()]
    for part in formula.parts:
        endings = _multiplied(part)
        alternatives = [beginning + ending for beginning in alternatives for ending in endings]
    return alternatives
