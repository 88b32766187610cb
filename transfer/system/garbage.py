"""Sparing the garbage collector."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000


@contextmanager
def rare_collections() -> Iterator[None]:
    """A sentence makes thousands of tuples and next to no cycles for the collector to find."""
    youngest, *older = gc.get_threshold()
    # A threshold of 0 means that the program has turned the collector off.
    if youngest:
        gc.set_threshold(max(youngest, _ALLOCATIONS_BETWEEN_COLLECTIONS), *older)
    try:
        yield
    finally:
        gc.set_threshold(youngest, *older)


@cache
def skip_last_collections() -> None:
    """At its exit, Python would take a loaded model apart object by object, for up to a second.

    Every file must have been closed by then.
    """
    atexit.register(gc.freeze)
