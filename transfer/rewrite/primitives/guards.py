"""The fixed set of goals that a guard may hold.

A goal is a relation. Each of its modes names the arguments that must be known, and gives a
function from those to the rows of values for the others. All modes describe one relation, so
the order of a rule's patterns never changes its meaning.
"""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from transfer import limits
from transfer.prolog.terms import (
    NUMBER,
    OPEN_TERM,
    Compound,
    Term,
    Variable,
    is_list,
    order_key,
    predicate_name,
    subterms,
    variables,
)
from transfer.rewrite.primitives.store import RewriteFault

Rows: TypeAlias = Sequence[tuple[Term, ...]]

_TRUE: Rows = ((),)
_FALSE: Rows = ()
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")


@dataclass(frozen=True, slots=True)
class Mode:
    """`solve` takes the arguments at the positions `inputs`, and gives rows for the others."""

    inputs: tuple[int, ...]
    solve: Callable[..., Rows]

    def outputs(self, goal: Compound) -> list[Term]:
        """The arguments of the goal that are no inputs."""
        return [goal[position] for position in range(1, len(goal)) if position not in self.inputs]


def listed_members(goal: Compound) -> frozenset[Term] | None:
    """For ``member`` or ``memberchk`` in a list without variables: what the list holds."""
    if goal[0] in ("member", FIRST_ONLY) and is_list(goal[2]) and not variables(goal[2]):
        return frozenset(goal[2][1:])
    return None


def member_patterns(goal: Compound) -> Compound:
    """For ``member`` or ``memberchk`` in a list that is written out: what the list holds."""
    if goal[0] in ("member", FIRST_ONLY) and is_list(goal[2]):
        return tuple(goal[2][1:])
    return ()


def bound_by_every(patterns: Compound) -> list[Variable]:
    """The variables that get a value whichever of the patterns fits."""
    first, *others = map(variables, patterns)
    shared = set(first).intersection(*others)
    return [variable for variable in dict.fromkeys(first) if variable in shared]


def _test(holds: Callable[[Any, Any], object]) -> tuple[Mode, ...]:
    """The one mode of a goal whose two arguments must both be known."""

    def solve(left: Term, right: Term) -> Rows:
        return _TRUE if holds(left, right) else _FALSE

    return (Mode((1, 2), _remembering(solve)),)


def _remembering(solve: Callable[..., Rows]) -> Callable[..., Rows]:
    """Guards mostly see the same few tags, categories and positions again and again."""
    return lru_cache(maxsize=4096)(solve)


def _by_value(compare: Callable[[float, float], bool]) -> tuple[Mode, ...]:
    """A comparison of numbers, which fails for anything else."""

    def holds(left: Term, right: Term) -> bool:
        if not (isinstance(left, str) and isinstance(right, str)):
            return False
        if _INTEGER.fullmatch(left) and _INTEGER.fullmatch(right):
            return compare(int(left), int(right))
        if NUMBER.fullmatch(left) and NUMBER.fullmatch(right):
            return compare(float(left), float(right))
        return False

    return _test(holds)


def _by_order(compare: Callable[[Any, Any], bool]) -> tuple[Mode, ...]:
    """A comparison in the standard order of terms."""
    return _test(lambda left, right: compare(order_key(left), order_key(right)))


def _on_text(inputs: tuple[int, ...], function: Callable[..., str | None]) -> Mode:
    """A function from atoms to one atom, or to None where the goal fails."""

    def solve(*arguments: Term) -> Rows:
        if not all(type(argument) is str for argument in arguments):
            return _FALSE
        result = function(*arguments)
        if result is None:
            return _FALSE
        if len(result) > limits.TERM_SIZE:
            raise RewriteFault(f"makes an atom longer than the limit of {limits.TERM_SIZE:,}")
        return ((result,),)

    return Mode(inputs, _remembering(solve))


def _on_integers(inputs: tuple[int, ...], function: Callable[[int, int], int]) -> Mode:
    """A function from two whole numbers to one."""

    def on_text(left: str, right: str) -> str | None:
        if not (_INTEGER.fullmatch(left) and _INTEGER.fullmatch(right)):
            return None
        result = str(function(int(left), int(right)))
        return result if _INTEGER.fullmatch(result) else None

    return _on_text(inputs, on_text)


def _members(members: Any) -> Rows:
    return [(member,) for member in members[1:]] if is_list(members) else _FALSE


def _after(start: str, whole: str) -> str | None:
    return whole.removeprefix(start) if whole.startswith(start) else None


def _before(end: str, whole: str) -> str | None:
    return whole.removesuffix(end) if whole.endswith(end) else None


def regex(pattern: str) -> re.Pattern[str]:
    """The compiled expression. Raises `RewriteFault` for a bad one."""
    try:
        return re.compile(pattern)
    except (re.error, OverflowError, RecursionError) as error:
        raise RewriteFault(f"has the bad regular expression {pattern!r}: {error}") from None


def _regex_match(text: Term, pattern: Term) -> bool:
    return type(text) is str and type(pattern) is str and bool(regex(pattern).fullmatch(text))


def _regex_replace(text: str, pattern: str, replacement: str) -> str:
    try:
        return regex(pattern).sub(replacement, text)
    except (re.error, IndexError) as error:
        raise RewriteFault(f"has the bad replacement {replacement!r}: {error}") from None


def _same(value: Term) -> Rows:
    """A ``qp`` that is still open was given no atom or no list, and equals nothing."""
    if type(value) is tuple and any(map(_is_open_term, subterms(value))):
        return _FALSE
    return ((value,),)


def _is_open_term(term: Term) -> bool:
    return type(term) is tuple and term[0] == OPEN_TERM


# The goals whose second argument is a regular expression.
REGEX_GOALS = {"regex_match", "regex_replace"}
# Binds the first member that fits, where `member` binds each.
FIRST_ONLY = "memberchk"
# The mode of ``member(Known, [few(_), many])``: the known value is matched with each pattern.
AMONG_PATTERNS = Mode((1,), _same)
# ``A \= B`` is the negation of ``A = B``, so that '_' in it means "any".
UNEQUAL = "\\="

GOALS: dict[tuple[str, int], tuple[Mode, ...]] = {
    ("=", 2): (Mode((1,), _same), Mode((2,), _same)),
    ("==", 2): _test(operator.eq),
    ("\\==", 2): _test(operator.ne),
    ("=:=", 2): _by_value(operator.eq),
    ("=\\=", 2): _by_value(operator.ne),
    ("<", 2): _by_value(operator.lt),
    (">", 2): _by_value(operator.gt),
    ("=<", 2): _by_value(operator.le),
    (">=", 2): _by_value(operator.ge),
    ("@<", 2): _by_order(operator.lt),
    ("@>", 2): _by_order(operator.gt),
    ("@=<", 2): _by_order(operator.le),
    ("@>=", 2): _by_order(operator.ge),
    ("member", 2): (Mode((2,), _members),),
    (FIRST_ONLY, 2): (Mode((2,), _members),),
    ("plus", 3): (
        _on_integers((1, 2), operator.add),
        _on_integers((1, 3), lambda part, total: total - part),
        _on_integers((2, 3), lambda part, total: total - part),
    ),
    ("atom_concat", 3): (
        _on_text((1, 2), operator.add),
        _on_text((1, 3), _after),
        _on_text((2, 3), _before),
    ),
    ("atom_length", 2): (_on_text((1,), lambda text: str(len(text))),),
    ("downcase_atom", 2): (_on_text((1,), str.lower),),
    ("upcase_atom", 2): (_on_text((1,), str.upper),),
    ("predicate_name", 2): (_on_text((1,), predicate_name),),
    ("regex_match", 2): _test(_regex_match),
    ("regex_replace", 4): (_on_text((1, 2, 3), _regex_replace),),
}
