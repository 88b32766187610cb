"""Where chunks of units are sent: to this machine's workers, or to a Dask cluster."""

import pickle
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from typing import Protocol

from transfer.batch.job import Job
from transfer.batch.units import Unit
from transfer.batch.worker import Worker


class Pool(Protocol):
    def submit(self, units: Sequence[Unit]) -> Callable[[], list[bytes]]:
        """Gives a function that waits for the units' lines."""

    def size(self) -> int:
        """How many chunks it can work on at once."""

    def close(self) -> None: ...


class LocalPool:
    """A thread waits for each worker."""

    def __init__(self, job: Job, size: int) -> None:
        pickled = pickle.dumps(job)
        self._workers = [Worker(pickled) for _ in range(size)]
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(size)

    def submit(self, units: Sequence[Unit]) -> Callable[[], list[bytes]]:
        return self._threads.submit(self._run, units).result

    def _run(self, units: Sequence[Unit]) -> list[bytes]:
        worker = self._idle.get()
        try:
            return worker.run(units)
        finally:
            self._idle.put(worker)

    def size(self) -> int:
        return len(self._workers)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)
