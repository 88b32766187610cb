"""Sparing the garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def rare_collections() -> Iterator[None]:
    """A sentence makes thousands of tuples and next to no cycles for the collector to find."""
    earlier = gc.get_threshold()
    gc.set_threshold(max(earlier[0], 20_000) if earlier[0] else 0, *earlier[1:])
    try:
        yield
    finally:
        gc.set_threshold(*earlier)
