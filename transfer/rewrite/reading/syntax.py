"""The statements of a rule file as they were written, before macros and templates expand."""

from dataclasses import dataclass
from typing import TypeAlias

from transfer.errors import Notice, Place
from transfer.prolog.terms import Compound, Term, Variable
from transfer.rewrite.rule_text import RuleText

TEST = "+"
NEGATION = "-"


@dataclass(frozen=True, slots=True)
class Pattern:
    """A fact to match or make, or a call of a macro."""

    term: Compound
    place: Place
    sign: str = ""
    # PRS marks a call with '@'. The Prolog syntax does not, and has None here.
    is_call: bool | None = None

    @property
    def is_prs(self) -> bool:
        return self.is_call is not None

    @property
    def is_prs_fact(self) -> bool:
        return self.is_call is False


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
    """``Left ==> Right``, with any of the arrows."""

    left: tuple[Item, ...]
    arrow: str
    right: tuple[Item, ...]
    place: Place
    file: RuleText


@dataclass(frozen=True, slots=True)
class WrittenIteration:
    """``Left ** [ Step; Step ]``."""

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
    """``name(Parameters) := Items``."""

    name: str
    parameters: tuple[Variable, ...]
    body: tuple[Item, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Template:
    """``name(Parameters) :: Step; Step``."""

    name: str
    parameters: tuple[Variable, ...]
    body: tuple[WrittenStep, ...]
    place: Place


Definition: TypeAlias = Macro | Template
# The name of a macro or template, and the number of its parameters.
Signature: TypeAlias = tuple[str, int]


def kind_name(definition: Definition) -> str:
    """'macro' or 'template', for a message."""
    return "macro" if isinstance(definition, Macro) else "template"


@dataclass(frozen=True, slots=True)
class Permanent:
    """``|- Items``: rows of tables."""

    items: tuple[Item, ...]
    place: Place


@dataclass(frozen=True, slots=True)
class Include:
    """``include(name)``."""

    name: str
    place: Place


@dataclass(frozen=True, slots=True)
class SetName:
    """``ruleset = name``, or ``grammar = name``."""

    name: str


@dataclass(frozen=True, slots=True)
class Option:
    """``:- set_transfer_option(name, value)``."""

    name: Term
    value: Term
    place: Place


# A notice stands for a statement that is ignored, or tells of a doubt about one.
Statement: TypeAlias = WrittenStep | Definition | Permanent | Include | SetName | Option | Notice
