"""Names that look like others."""

from collections.abc import Iterable
from difflib import get_close_matches

_LIKENESS = 0.75
# Among shorter names, each is one slip from the next.
_SHORTEST_WORD = 3


def is_slip(name: str, meant: str) -> bool:
    """Whether they differ in case, or by one letter that is added, lost, changed or swapped.

    >>> is_slip("NMU", "NUM"), is_slip("Sg", "sg"), is_slip("OBJ2", "OBJ"), is_slip("le", "la")
    (True, True, False, False)
    """
    name, meant = name.casefold(), meant.casefold()
    start = _shared_length(name, meant)
    end = _shared_length(name[start:][::-1], meant[start:][::-1])
    typed, intended = name[start : len(name) - end], meant[start : len(meant) - end]
    if typed == intended[::-1] and len(typed) <= 2:
        return True
    if max(len(name), len(meant)) < _SHORTEST_WORD or (typed + intended).isdigit():
        return False
    # A first letter tells the members of a family apart: NTYPE, VTYPE.
    return start > 0 and len(typed) <= 1 and len(intended) <= 1


def _shared_length(first: str, second: str) -> int:
    """Of their common beginning."""
    length = 0
    while length < min(len(first), len(second)) and first[length] == second[length]:
        length += 1
    return length


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """To append to a message; empty if no name is close."""
    others = sorted(set(known) - {name})
    close = [other for other in others if is_slip(name, other)]
    close = get_close_matches(name, close, 1, 0) or get_close_matches(name, others, 1, _LIKENESS)
    return f"; did you mean {close[0]}?" if close else ""
