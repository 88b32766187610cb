"""Getting each unit's results, from wherever they come, in the order of the input."""

import math
import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, Protocol, TypeGuard

from transfer.batch.job import Job
from transfer.batch.journal import Journal
from transfer.batch.results import Event, UnitResults, decoded, encoded
from transfer.batch.units import Element, Unit

_CHUNK_SIZE = 16
# Parsing takes far longer, so a few sentences are worth sharing out.
_PARSED_CHUNK_SIZE = 2
# For each worker, so many chunks are under way. The rest of the input is not yet read.
_CHUNKS_AHEAD = 3
# A job that is done in this time is done before workers could have started.
_SECONDS_ALONE = 0.5


class Pool(Protocol):
    """Where chunks of units are sent: to this machine's workers, or to a Dask cluster."""

    def submit(self, units: Sequence[Unit]) -> Callable[[], list[bytes]]:
        """Gives a function that waits for the units' encoded results."""

    def size(self) -> int:
        """How many chunks it can work on at once."""

    def close(self) -> None: ...


class _Chunk(NamedTuple):
    elements: list[Element]
    wait_for_results: Callable[[], list[bytes]]


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Schedule:
    """`workers` is None for all cores, once the work proves long. A given `pool` takes it all."""

    def __init__(
        self,
        job: Job,
        workers: int | None = 1,
        journal: Journal | None = None,
        pool: Pool | None = None,
    ) -> None:
        self._job = job
        self._journal = journal
        self._pool = pool
        self._workers = workers or available_cores()
        self._has_run_a_unit = False
        # How much longer this process works alone, before it hands the rest to a pool.
        if pool or (workers or 0) > 1:
            self._seconds_alone = 0.0
        elif self._workers == 1:
            self._seconds_alone = math.inf
        else:
            self._seconds_alone = _SECONDS_ALONE

    def events(self, elements: Iterable[Element]) -> Generator[Event, None, None]:
        remaining = iter(elements)
        for element in remaining:
            if not self._is_work(element):
                yield from self._pass_through(element)
            elif self._journal and (line := self._journal.replay()):
                yield from decoded(line)
            elif self._seconds_alone > 0:
                yield from self._run_here(element)
            else:
                yield from self._run_in_pool(chain([element], remaining))

    def _is_work(self, element: Element) -> TypeGuard[Unit]:
        return isinstance(element, Unit) and self._job.needs_work(element)

    def _pass_through(self, element: Element) -> Iterable[Event]:
        return self._job.run(element) if isinstance(element, Unit) else [element]

    def _run_here(self, unit: Unit) -> UnitResults:
        started = time.monotonic()
        results = self._job.run(unit)
        # The first unit pays for loading, and says nothing of the rest.
        if self._has_run_a_unit:
            self._seconds_alone -= time.monotonic() - started
        self._has_run_a_unit = True
        if self._journal:
            self._journal.add(encoded(results))
        return results

    def _run_in_pool(self, elements: Iterator[Element]) -> Iterator[Event]:
        from transfer.batch.workers import LocalPool

        pool = self._pool or LocalPool(self._job, self._workers)
        under_way: deque[_Chunk] = deque()
        size = _PARSED_CHUNK_SIZE if self._job.parser else _CHUNK_SIZE
        ahead = _CHUNKS_AHEAD * _CHUNK_SIZE // size
        try:
            while chunk := list(islice(elements, size)):
                under_way.append(self._submit(chunk, pool))
                while len(under_way) > ahead * pool.size():
                    yield from self._events_of(under_way.popleft())
            while under_way:
                yield from self._events_of(under_way.popleft())
        finally:
            if not self._pool:
                pool.close()

    def _submit(self, elements: list[Element], pool: Pool) -> _Chunk:
        units = [element for element in elements if self._is_work(element)]
        return _Chunk(elements, pool.submit(units) if units else lambda: [])

    def _events_of(self, chunk: _Chunk) -> Iterator[Event]:
        lines = iter(chunk.wait_for_results())
        for element in chunk.elements:
            if not self._is_work(element):
                yield from self._pass_through(element)
                continue
            line = next(lines)
            if self._journal:
                self._journal.add(line)
            yield from decoded(line)
