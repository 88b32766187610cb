"""A Dask cluster as a pool. Each of its threads drives a worker process, as ours do here."""

import asyncio
import hashlib
import math
import os
import pickle
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache, partial
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any

from transfer.batch.fingerprints import shipped_digest
from transfer.batch.job import Job
from transfer.batch.units import Unit
from transfer.batch.workers import Worker
from transfer.errors import Notice, TransferError, UsageError, Warn

_CONNECTING_SECONDS = 10
_ASKING_SECONDS = 3
_COUNTING_SECONDS = 2
_SAME_VERSION = "install the same version of dask and distributed on all machines"
# On a machine of the cluster: by job, the workers that wait for their next chunk.
_IDLE_WORKERS: dict[str, list[Worker]] = defaultdict(list)


class ClusterPool:
    def __init__(self, job: Job, address: str, warn: Warn) -> None:
        try:
            self._dask: Any = import_module("distributed")
        except ImportError:
            raise UsageError("--scheduler needs Dask; install the extra 'cluster'") from None
        self._address = address
        self._job_token = os.urandom(8).hex()
        self._check_version()
        try:
            self._client = self._dask.Client(
                address, timeout=_CONNECTING_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, RuntimeError) as error:
            raise UsageError(
                f"cannot reach the scheduler at {address}", notes=(str(error),)
            ) from None
        except Exception as error:
            cause = f"the scheduler at {address} does not work with Dask {self._dask.__version__}"
            notes = f"{type(error).__name__}: {error}"[:300], _SAME_VERSION
            raise UsageError(cause, notes=notes) from None
        with self._failing_clearly():
            # As a task, which unlike scattered data outlives the workers that hold it.
            self._job = self._client.submit(bytes, pickle.dumps(job), pure=False)
        self._size = 0
        self._counted_at = -math.inf
        if not self._count_threads():
            warn(Notice(f"the scheduler at {address} has no workers yet; waiting for one"))

    def _check_version(self) -> None:
        """Before there is a client, which can neither start nor end with another version."""
        # In a thread, since a notebook has a running loop already.
        with ThreadPoolExecutor(1) as thread:
            theirs = thread.submit(asyncio.run, self._scheduler_version()).result()
        ours = version("distributed")
        if theirs not in (None, ours):
            cause = f"the scheduler at {self._address} has Dask {theirs}, and this machine {ours}"
            raise UsageError(cause, notes=(_SAME_VERSION,))

    async def _scheduler_version(self) -> str | None:
        """None if it does not tell. The client will then say what is wrong."""
        with suppress(Exception):
            security = self._dask.Security().get_connection_args("client")
            async with (
                asyncio.timeout(min(_ASKING_SECONDS, _CONNECTING_SECONDS)),
                self._dask.rpc(self._address, connection_args=security) as scheduler,
            ):
                versions = await scheduler.versions()
            return str(versions["packages"]["distributed"])
        return None

    def submit(self, units: Sequence[Unit]) -> Callable[[], list[bytes]]:
        arguments = _installation_digest(), self._job_token, self._job, pickle.dumps(units)
        with self._failing_clearly():
            future = self._client.submit(_run_chunk, *arguments, pure=False)
        return partial(self._wait, future)

    def _wait(self, future: Any) -> list[bytes]:
        with self._failing_clearly():
            try:
                lines: list[bytes] = future.result()
            except self._dask.KilledWorker:
                # A sentence cannot kill Dask's own process, so the machines are at fault.
                raise UsageError(
                    "the cluster's workers keep dying; is tiger-transfer installed there?"
                ) from None
        return lines

    @contextmanager
    def _failing_clearly(self) -> Iterator[None]:
        try:
            yield
        except TransferError:
            raise
        except (Exception, asyncio.CancelledError) as error:
            cause = f"the cluster at {self._address} has failed"
            raise UsageError(cause, notes=(f"{type(error).__name__}: {error}"[:300],)) from None

    def _count_threads(self) -> int:
        with self._failing_clearly():
            return sum(self._client.nthreads().values())

    def size(self) -> int:
        if time.monotonic() > self._counted_at + _COUNTING_SECONDS:
            self._size = self._count_threads()
            self._counted_at = time.monotonic()
        return max(1, self._size)

    def close(self) -> None:
        with suppress(Exception):
            if self._client.status == "running":
                self._client.run(_close_idle_workers, self._job_token, on_error="ignore")
        with suppress(Exception):
            self._client.close()


@cache
def _installation_digest() -> str:
    """Differs between two installations that could give different results."""
    digest = hashlib.sha256(shipped_digest().encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(path.read_bytes().replace(b"\r", b""))
    return digest.hexdigest()


def _run_chunk(installation: str, job_token: str, job: bytes, units: bytes) -> list[bytes]:
    """Runs on a machine of the cluster."""
    if installation != _installation_digest():
        raise UsageError("a machine of the cluster has another version of tiger-transfer")
    try:
        worker = _IDLE_WORKERS[job_token].pop()
    except IndexError:
        # A client that was killed has left its workers. One that still runs will start new ones.
        for other_token in list(_IDLE_WORKERS):
            if other_token != job_token:
                _close_idle_workers(other_token)
        worker = Worker(job)
    lines = worker.run(pickle.loads(units))
    _IDLE_WORKERS[job_token].append(worker)
    return lines


def _close_idle_workers(job_token: str) -> None:
    for worker in _IDLE_WORKERS.pop(job_token, ()):
        worker.close()
