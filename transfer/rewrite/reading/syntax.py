"""The statements of a rule file as they were written, before macros and templates expand."""

from dataclasses import dataclass
from typing import TypeAlias

from transfer.errors import Place
from transfer.prolog.terms import Compound, Term, Variable
from transfer.rewrite.reading.rule_text import RuleText

TEST = "+"
NEGATION = "-"


@dataclass(frozen=True, slots=True)
class Pattern:
    """A fact to match or make, or a call of a macro. Only PRS tells which, by `is_call`."""

    term: Compound
    place: Place
    sign: str = ""
    is_call: bool | None = None


@dataclass(frozen=True, slots=True)
class Goal:
    """One goal of a guard."""

    term: Compound
    place: Place
    sign: str = ""


@dataclass(frozen=True, slots=True)
class Group:
    """Items in parentheses: one branch, or the several of a disjunction."""

    branches: tuple[tuple["Item", ...], ...]
    place: Place
    sign: str = ""


Item: TypeAlias = Pattern | Goal | Group


@dataclass(frozen=True, slots=True)
class WrittenRule:
    left: tuple[Item, ...]
    arrow: str
    right: tuple[Item, ...]
    place: Place
    file: RuleText


@dataclass(frozen=True, slots=True)
class WrittenIteration:
    left: tuple[Item, ...]
    body: tuple["WrittenStep", ...]
    place: Place
    file: RuleText


@dataclass(frozen=True, slots=True)
class Call:
    """A call of a template."""

    term: Compound
    place: Place


WrittenStep: TypeAlias = WrittenRule | WrittenIteration | Call


@dataclass(frozen=True, slots=True)
class Macro:
    name: str
    parameters: tuple[Variable, ...]
    body: tuple[Item, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Template:
    name: str
    parameters: tuple[Variable, ...]
    body: tuple[WrittenStep, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Permanent:
    items: tuple[Item, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Include:
    name: str
    place: Place


@dataclass(frozen=True, slots=True)
class SetName:
    name: str


@dataclass(frozen=True, slots=True)
class Option:
    name: Term
    value: Term
    place: Place


Statement: TypeAlias = WrittenStep | Macro | Template | Permanent | Include | SetName | Option
