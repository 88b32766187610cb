"""Terms as plain Python values, chosen so that they hash and compare at C speed.

==================  ====================================================
a constant          ``str``; the number 3 and the atom '3' are both "3"
a node, ``var(7)``  the ``int`` 7
``f(a,b)``          the tuple ``("f", "a", "b")``
``[a,b]``           the tuple ``(LIST, "a", "b")``
``a:b``             the tuple ``(PAIR, "a", "b")``
a variable          `Variable`
==================  ====================================================
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

LIST = "[]"
# ``[a,b|T]`` is ``(OPEN_LIST, "a", "b", T)``. Only rules have these.
OPEN_LIST = "[|]"
# ``qp(Name, Arguments)`` inside a term is ``(OPEN_TERM, Name, Arguments)``. Only rules have these.
OPEN_TERM = "[qp]"
# No written term can have one of these as its name.
RESERVED_NAMES = (LIST, OPEN_LIST, OPEN_TERM)
NODE = "var"
PAIR = ":"
# ``qp(Predicate, Arguments)`` is a fact or a term whose name need not be a constant.
QUANTIFIED = "qp"

NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
NODE_NUMBER = re.compile(r"0|[1-9][0-9]{0,17}")

_NODE_RANK, _NUMBER_RANK, _ATOM_RANK, _COMPOUND_RANK, _VARIABLE_RANK = range(5)


@dataclass(frozen=True, slots=True)
class Variable:
    """A named variable. `scope` keeps apart the same name in different expansions."""

    name: str
    scope: int = 0


Compound: TypeAlias = tuple[Any, ...]
Term: TypeAlias = str | int | Variable | Compound
# A ground compound. A fact without arguments is a tuple of its name alone.
Fact: TypeAlias = tuple[Any, ...]


def compound(parts: Compound) -> Term:
    """The normal form of a compound: ``var(7)`` is a node, and ``[a|[b]]`` is ``[a,b]``.

    An open term whose name and arguments are known, as in ``qp(f,[a])``, is ``f(a)``.
    """
    name, last = parts[0], parts[-1]
    if name == NODE and len(parts) == 2 and type(last) is str and NODE_NUMBER.fullmatch(last):
        return int(last)
    if name == OPEN_LIST and type(last) is tuple and last[0] in (LIST, OPEN_LIST):
        return (last[0], *parts[1:-1], *last[1:])
    if name == OPEN_TERM and type(parts[1]) is str and is_list(last):
        if len(last) == 1:
            return parts[1]
        if parts[1] not in RESERVED_NAMES:
            return compound((parts[1], *last[1:]))
    return parts


def word(text: str) -> str | Variable:
    """What an unquoted word stands for."""
    return Variable(text) if text[0] == "_" or text[0].isupper() else text


@lru_cache(maxsize=4096)
def predicate_name(attribute: str) -> str:
    """The predicate for one of XLE's attributes.

    >>> predicate_name("TNS-ASP")
    'tns_asp'
    """
    return attribute.lower().replace("-", "_")


def is_list(term: Term) -> bool:
    return type(term) is tuple and term[0] == LIST


def may_be_list(term: Term) -> bool:
    """Whether it is a list, or may become one when its variables get values."""
    if isinstance(term, tuple):
        return term[0] in (LIST, OPEN_LIST)
    return isinstance(term, Variable)


def is_pair(term: Term) -> bool:
    return type(term) is tuple and term[0] == PAIR and len(term) == 3


def subterms(term: Term) -> Iterator[Term]:
    """The term and all that it holds, left to right."""
    waiting = [term]
    while waiting:
        term = waiting.pop()
        yield term
        if type(term) is tuple:
            # The arguments, last first, so that the first comes off the stack next.
            waiting.extend(term[:0:-1])


def variables(term: Term) -> list[Variable]:
    """Each occurrence of a variable, left to right."""
    if type(term) is tuple:
        return [part for part in subterms(term) if type(part) is Variable]
    return [term] if type(term) is Variable else []


def order_key(term: Term) -> tuple[Any, ...]:
    """The standard order: nodes by number, numbers by value, atoms, compounds."""
    if type(term) is int:
        return (_NODE_RANK, term)
    if type(term) is str:
        return _constant_key(term)
    if type(term) is tuple:
        # Facts are sorted all the time, so their simple arguments are spared the recursive call.
        key: list[Any] = [_COMPOUND_RANK]
        for part in term:
            if type(part) is int:
                key.append((_NODE_RANK, part))
            elif type(part) is str:
                key.append(_constant_key(part))
            else:
                key.append(order_key(part))
        return tuple(key)
    assert isinstance(term, Variable)
    return (_VARIABLE_RANK, term.name, term.scope)


@lru_cache(maxsize=16384)
def _constant_key(text: str) -> tuple[Any, ...]:
    if NUMBER.fullmatch(text):
        return (_NUMBER_RANK, float(text), text)
    return (_ATOM_RANK, text)
