"""Getting each unit's results, from wherever they come, in the order of the input."""

import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, TypeAlias

from transfer.batch.job import Job
from transfer.batch.results import Result, decoded, encoded
from transfer.batch.units import Element, Unit
from transfer.errors import Notice
from transfer.treebank.corpus import Header, Remark

if TYPE_CHECKING:
    from transfer.batch.journal import Journal
    from transfer.batch.pools import Pool

Event: TypeAlias = Result | Header | Remark | Notice

_CHUNK = 16
# For each worker, so many chunks are under way. The rest of the input is not yet read.
_CHUNKS_AHEAD = 3
# A job that is done in this time is done before workers could have started.
_SECONDS_ALONE = 0.5


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Schedule:
    """`jobs` is None for all cores, once the work proves long. A given `pool` takes it all."""

    def __init__(
        self,
        job: Job,
        jobs: int | None = 1,
        journal: "Journal | None" = None,
        pool: "Pool | None" = None,
    ) -> None:
        self._job, self._journal, self._pool = job, journal, pool
        self._size = jobs or available_cores()
        self._seconds_alone = 0 if pool or (jobs or 0) > 1 else _SECONDS_ALONE
        if self._size == 1 and not pool:
            self._seconds_alone = float("inf")

    def events(self, elements: Iterable[Element]) -> Generator[Event, None, None]:
        job, journal, rest = self._job, self._journal, iter(elements)
        spent = 0.0
        for element in rest:
            if not self._is_work(element):
                yield from self._passed(element)
            elif journal and (line := journal.replayed()):
                yield from decoded(line)
            elif spent >= self._seconds_alone:
                yield from self._by_pool(chain([element], rest))
            else:
                assert isinstance(element, Unit)
                started = time.monotonic()
                done = job.run(element)
                # The first unit pays for loading, and says nothing of the rest.
                spent += time.monotonic() - started if spent else 1e-9
                if journal:
                    journal.add(encoded(done))
                yield from done

    def _is_work(self, element: Element) -> bool:
        return isinstance(element, Unit) and self._job.needs_work(element)

    def _passed(self, element: Element) -> Iterable[Event]:
        return self._job.run(element) if isinstance(element, Unit) else [element]

    def _by_pool(self, elements: Iterator[Element]) -> Iterator[Event]:
        from transfer.batch.pools import LocalPool

        pool = self._pool or LocalPool(self._job, self._size)
        under_way: deque[tuple[list[Element], Callable[[], list[bytes]]]] = deque()
        try:
            while chunk := list(islice(elements, _CHUNK)):
                units = [it for it in chunk if isinstance(it, Unit) and self._is_work(it)]
                under_way.append((chunk, pool.submit(units) if units else list))
                while len(under_way) > _CHUNKS_AHEAD * pool.size():
                    yield from self._collected(*under_way.popleft())
            while under_way:
                yield from self._collected(*under_way.popleft())
        finally:
            if not self._pool:
                pool.close()

    def _collected(self, chunk: list[Element], wait: Callable[[], list[bytes]]) -> Iterator[Event]:
        lines = iter(wait())
        for element in chunk:
            if not self._is_work(element):
                yield from self._passed(element)
                continue
            line = next(lines)
            if self._journal:
                self._journal.add(line)
            yield from decoded(line)
