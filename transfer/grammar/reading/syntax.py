"""Rules, schemata and paths as they are written.

All three share their brackets, so an argument can be any of them, and its use decides. Names keep
their backquotes until they are compiled. Places take no part in comparisons.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from transfer.errors import Place

Expression: TypeAlias = (
    "Symbol | Form | Parentheses | Brackets | Braces | Call | Repeat | Annotated | Projection"
    " | Restriction | Relation | Negation | AnyBut | Combination"
)
Expressions: TypeAlias = "tuple[Expression, ...]"

STEM = "%stem"

_ESCAPE = re.compile(r"`(.)", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Form:
    """A semantic form."""

    name: Expression
    thematic: Expressions
    non_thematic: Expressions


@dataclass(frozen=True, slots=True)
class Parentheses:
    """A path with its start, or something optional."""

    items: Expressions
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Brackets:
    items: Expressions


@dataclass(frozen=True, slots=True)
class Braces:
    """Alternatives; with only one, an optional schema or a set of atoms."""

    alternatives: tuple[Expressions, ...]


@dataclass(frozen=True, slots=True)
class Call:
    name: Expression
    arguments: Expressions
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Repeat:
    item: Expression
    least: int
    most: int | None


@dataclass(frozen=True, slots=True)
class Annotated:
    """A daughter with its schemata, or a step with its off-path constraints."""

    item: Expression
    schemata: Expressions


@dataclass(frozen=True, slots=True)
class Projection:
    name: str
    item: Expression


@dataclass(frozen=True, slots=True)
class Restriction:
    item: Expression
    attribute: Expression


@dataclass(frozen=True, slots=True)
class Relation:
    operator: str
    left: Expression
    right: Expression
    place: Place = field(compare=False)


@dataclass(frozen=True, slots=True)
class Negation:
    item: Expression


@dataclass(frozen=True, slots=True)
class AnyBut:
    item: Expression


@dataclass(frozen=True, slots=True)
class Combination:
    """A shuffle, an intersection, a difference, a precedence or an ignore."""

    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, slots=True)
class Parameter:
    """Of a complex category: a constant, or a variable with its range if it has one."""

    name: str
    is_variable: bool
    values: tuple[str, ...] | None = None


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    parameters: tuple[Parameter, ...]
    right_side: Expression
    place: Place


@dataclass(frozen=True, slots=True)
class Definition:
    """A template, a macro, a metacategory or a named path."""

    name: str
    parameters: tuple[str, ...]
    body: Expression
    place: Place


@dataclass(frozen=True, slots=True)
class Subentry:
    """`is_full_form` is the morphcode `*`. `edit` is the category's prefix, if it has one."""

    category: str
    is_full_form: bool
    schemata: Expressions
    place: Place
    edit: str = ""


@dataclass(frozen=True, slots=True)
class Entry:
    """`ending` is ETC or ONLY in an edit entry."""

    headword: str
    subentries: tuple[Subentry, ...]
    place: Place
    ending: str = ""


def nested_in(items: Any) -> Iterator[tuple[Expression, int]]:
    """Each expression in these, in the order of the text, with its level."""
    waiting = [(items, 1)]
    while waiting:
        item, level = waiting.pop()
        if isinstance(item, tuple | list):
            waiting += [(part, level) for part in reversed(item)]
        elif not isinstance(item, str | int | Place | None):
            yield item, level
            if type(item) is not Symbol:
                waiting += [(getattr(item, part), level + 1) for part in reversed(item.__slots__)]


def parts_of(items: Any) -> Iterator[Expression]:
    return (part for part, _ in nested_in(items))


def depth(items: Any) -> int:
    return max((level for _, level in nested_in(items)), default=0)


def without_plus(name: str) -> str | None:
    """Of a name that ends in a plus, which may mean repetition.

    >>> without_plus("COMP+"), without_plus("C`+"), without_plus("+")
    ('COMP', None, None)
    """
    return name[:-1] if len(name) > 1 and name[-1] == "+" and name[-2] != "`" else None


def with_repeats(items: Expressions) -> Expressions:
    """Of categories or steps: a star or a plus that stands apart repeats the item before it."""
    joined: list[Expression] = []
    for item in items:
        if joined and isinstance(item, Symbol) and item.name in ("*", "+"):
            joined[-1] = Repeat(joined[-1], int(item.name == "+"), None)
        else:
            joined.append(item)
    return tuple(joined)


def is_local_name(name: str) -> bool:
    return len(name) > 1 and name[0] == "%" and name not in (STEM, STEM + "_")


def unescaped(name: str) -> str:
    """
    >>> unescaped("New` York`.")
    'New York.'
    """
    return _ESCAPE.sub(r"\1", name) if "`" in name else name


def split_category(category: str) -> tuple[str, tuple[str, ...]]:
    """
    >>> split_category("VP[pass, _f]"), split_category("N")
    (('VP', ('pass', '_f')), ('N', ()))
    """
    name, bracket, rest = category.partition("[")
    if not bracket or not rest.endswith("]") or name.endswith("`"):
        return category, ()
    return name, tuple(rest[:-1].replace(",", " ").split())


def join_category(name: str, values: tuple[str, ...]) -> str:
    return f"{name}[{','.join(values)}]" if values else name


def plain_category(spelling: str) -> str:
    """Without backquotes and spaces, as the chart and the exports have it."""
    return unescaped(join_category(*split_category(spelling)))
