"""Rules as the engine takes them: no macros, no templates, disjunctions multiplied out."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from transfer.errors import Place
from transfer.prolog.terms import Compound, Term, Variable, variables
from transfer.rewrite.rule_text import RuleText


@dataclass(frozen=True, slots=True)
class Present:
    """A fact that must be there. Its name may be a variable, and its list of arguments open."""

    name: Term
    arguments: Term
    consumes: bool
    # Where it is written, then where each macro and template around it is called.
    places: tuple[Place, ...] = field(default=(), compare=False)


@dataclass(frozen=True, slots=True)
class Check:
    """A goal of a guard."""

    goal: Compound
    place: Place


@dataclass(frozen=True, slots=True)
class Absent:
    """A conjunction that must have no match."""

    conditions: "Conjunction"
    places: tuple[Place, ...] = field(default=(), compare=False)


Condition: TypeAlias = Present | Check | Absent
Conjunction: TypeAlias = tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Product:
    """A fact that a rule makes."""

    name: Term
    arguments: Term
    places: tuple[Place, ...] = field(default=(), compare=False)


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a rule is written, and the template calls that made it, innermost first."""

    place: Place
    calls: tuple[tuple[str, Place], ...] = ()
    file: RuleText | None = field(default=None, compare=False)

    @property
    def places(self) -> tuple[Place, ...]:
        """Where it is written, then where each template around it is called."""
        return (self.place, *(place for _, place in self.calls))

    @property
    def text(self) -> str:
        """The rule as it is written; empty if its file is not known."""
        return self.file.rule_at(self.place) if self.file else ""

    def notes(self) -> tuple[str, ...]:
        """The lines that a message adds for the template calls."""
        return tuple(f"in the call {call} at {place}" for call, place in self.calls)


@dataclass(frozen=True, slots=True)
class Rule:
    """Its left side holds where one of the `branches` does."""

    branches: tuple[Conjunction, ...]
    arrow: str
    products: tuple[Product, ...]
    stops: bool
    origin: Origin


@dataclass(frozen=True, slots=True)
class Iteration:
    """``Patterns ** [ Rule ]``."""

    branches: tuple[Conjunction, ...]
    body: tuple["Step", ...]
    origin: Origin


Step: TypeAlias = Rule | Iteration


def terms_of(part: Condition | Product | Step) -> list[Term]:
    """Every term that is written in a part of a rule."""
    if isinstance(part, Present | Product):
        return [part.name, part.arguments]
    if isinstance(part, Check):
        return [part.goal]
    if isinstance(part, Absent):
        return _terms_of_all(part.conditions)
    terms = []
    for branch in part.branches:
        terms += _terms_of_all(branch)
    right_side = part.products if isinstance(part, Rule) else part.body
    return terms + _terms_of_all(right_side)


def _terms_of_all(parts: Iterable[Condition | Product | Step]) -> list[Term]:
    return [term for part in parts for term in terms_of(part)]


def variables_of(part: Condition | Product | Step) -> list[Variable]:
    """Each occurrence of a variable in a part of a rule."""
    return [variable for term in terms_of(part) for variable in variables(term)]
