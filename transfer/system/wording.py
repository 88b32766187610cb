"""Counts and lists in messages."""

from collections.abc import Iterable, Sequence


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "edge"), counted(0, "edge")
    ('1 edge', '0 edges')
    """
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def first_few(names: Sequence[str], most: int) -> str:
    """
    >>> first_few(["A1", "B2", "C1"], 2), first_few(["A1"], 2)
    ('A1 B2 ...', 'A1')
    """
    shown = " ".join(names[:most])
    return f"{shown} ..." if len(names) > most else shown


def one_of(names: Iterable[str]) -> str:
    """
    >>> one_of(["text", "json", "html"])
    'text, json or html'
    """
    *others, last = names
    return f"{', '.join(others)} or {last}" if others else last
