"""The plain constraints that schemata come to, once templates and disjunctions are gone."""

from dataclasses import dataclass, field
from typing import TypeAlias

from transfer.errors import Place
from transfer.grammar.compiling.regular import Regular

# Where a path can start, besides at a local name.
UP = "^"
DOWN = "!"
NODE = "*"
MOTHER_NODE = "M*"
HOLDER = "<-"
VALUE = "->"
OFF_PATH_STARTS = frozenset({HOLDER, VALUE})

PREDICATE = "PRED"
FORM_NAME = "FN"
NULL = "NULL"
# What every semantic form is an instance of.
FORM = "'"
# As a step: to any member of a set.
MEMBER = "$"
# Before a step's name: to a structure that holds this one. No attribute begins with a space.
UPWARD = " "
# The projection from a node to its f-structure.
PHI = "f::"

MOTHER = "MOTHER"
LEFT_SISTER = "LEFT_SISTER"
RIGHT_SISTER = "RIGHT_SISTER"


@dataclass(frozen=True, slots=True)
class Path:
    """Attributes from a start; then, if the path is uncertain, a regular expression of steps."""

    start: "str | Selection"
    attributes: tuple[str, ...] = ()
    uncertainty: Regular | None = None


@dataclass(frozen=True, slots=True)
class Selection:
    """The value of an attribute that is itself a value, as in ``(^ (! PCASE))``."""

    holder: Path
    attribute: "Operand"


@dataclass(frozen=True, slots=True)
class Stem:
    """The headword that was matched."""

    is_instantiated: bool = False


@dataclass(frozen=True, slots=True)
class Instance:
    """An instantiated symbol, with its underscore."""

    name: str


@dataclass(frozen=True, slots=True)
class SemanticForm:
    name: "Operand"
    thematic: "tuple[Operand, ...]"
    non_thematic: "tuple[Operand, ...]"
    instance: str = FORM


# A `str` is an atom.
Operand: TypeAlias = str | Path | Stem | Instance | SemanticForm


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a constraint is written, and the outermost call that brought it in."""

    place: Place
    call: Place | None = None


@dataclass(frozen=True, slots=True)
class Constraint:
    """`kind` is one of the names below. `details` are constants, such as restricted attributes."""

    kind: str
    operands: tuple[Operand, ...]
    origin: Origin = field(compare=False, repr=False)
    details: tuple[str, ...] = ()
    # Only a test can be negative.
    is_positive: bool = True


# Constraints that build
EQUATION = "="
MEMBERSHIP = "$"  # `details` has "<" or ">" for surface scope
SUBSUMPTION = "<<"
RESTRICTED_EQUATION = "\\"
SCOPE = ">s"
CONCATENATION = "CONCAT"
MARK = "mark"
LEXICAL_RULE = "-->"

# Tests of the finished f-structure
EXISTS = "exists"
IS_AMONG = "among"
IS_EQUAL = "=c"
IS_MEMBER = "$c"
PRECEDES = "<h"
HAS_CATEGORY = "CAT"
TESTS = frozenset({EXISTS, IS_AMONG, IS_EQUAL, IS_MEMBER, PRECEDES, HAS_CATEGORY})

# Other tests. The `details` of a tree test are its steps.
TREE_TEST = "tree"
IS_COMPLETE = "COMPLETE"
IS_COHERENT = "COHERENT"

# One choice in every disjunction.
Alternative: TypeAlias = tuple[Constraint, ...]
Alternatives: TypeAlias = tuple[Alternative, ...]


def is_projection(attribute: str) -> bool:
    return attribute.endswith("::")


def marks_of(alternative: Alternative) -> list[str]:
    return [constraint.details[0] for constraint in alternative if constraint.kind == MARK]


def without_marks(alternatives: Alternatives, marks: frozenset[str]) -> Alternatives:
    return tuple(each for each in alternatives if marks.isdisjoint(marks_of(each)))
