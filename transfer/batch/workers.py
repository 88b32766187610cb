"""Worker processes. Units go in by pickle, and results come back as lines.

Each is a plain child process, so it needs no guard in the user's script, and ends with its parent.
"""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import time
from base64 import b64decode, b64encode
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from queue import SimpleQueue
from typing import IO

from transfer.batch.job import Job
from transfer.batch.results import Result, UnitResults, decoded, encoded
from transfer.batch.units import Unit
from transfer.errors import InputError, TransferError, UsageError
from transfer.system.child import serving_program, start_child
from transfer.system.garbage import rare_collections

_READY = b"ready\n"
# It begins a line that holds an error which ends the run, in place of a unit's results.
_FATAL = b"fatal "
_MOST_STARTS = 4
_THREAD_VARIABLES = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS")
_START = serving_program(__name__)


@rare_collections()
def serve() -> None:
    """The life of a worker process. It ends when its parent closes the pipe."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    from_parent, to_parent = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    with suppress(EOFError, OSError, pickle.UnpicklingError), open(os.devnull, "w") as nowhere:  # noqa: PTH123
        job: Job = pickle.load(from_parent)
        to_parent.write(_READY)
        to_parent.flush()
        while True:
            _serve_chunk(job, pickle.load(from_parent), to_parent, nowhere)
    os._exit(0)


def _serve_chunk(job: Job, units: Sequence[Unit], to_parent: IO[bytes], nowhere: IO[str]) -> None:
    watched_since = 0.0
    for unit in units:
        # The watchdog ends the process where the time limit cannot interrupt it. Starting one
        # takes a thread, so it is renewed only once a second.
        if job.time_limit and time.monotonic() > watched_since + 1:
            watched_since = time.monotonic()
            faulthandler.dump_traceback_later(job.deadline, exit=True, file=nowhere)
        to_parent.write(_answer(job, unit) + b"\n")
    to_parent.flush()
    faulthandler.cancel_dump_traceback_later()


def _answer(job: Job, unit: Unit) -> bytes:
    try:
        return encoded(job.run(unit))
    except TransferError as error:
        return _FATAL + b64encode(pickle.dumps(error))


class Worker:
    """The handle of a process, which is started when needed, and again when it has died."""

    def __init__(self, pickled_job: bytes) -> None:
        self._pickled_job = pickled_job
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = False

    def run(self, units: Sequence[Unit]) -> list[bytes]:
        """A line for each unit. One fails only if it kills a worker that has nothing else to do."""
        lines = self._try(units)
        if lines is None:
            return [self._run_alone(unit) for unit in units]
        return lines

    def _run_alone(self, unit: Unit) -> bytes:
        if lines := self._try([unit]):
            return lines[0]
        cause = "the worker process died on this sentence, or hung; did it run out of memory?"
        result = Result(place=unit.place)
        result.fail(InputError(cause))
        return encoded([result])

    def _try(self, units: Sequence[Unit]) -> list[bytes] | None:
        """None if the process dies."""
        for _ in range(_MOST_STARTS):
            if self._is_closed:
                break
            if self._process or self._start():
                return self._exchange(pickle.dumps(units), len(units))
        raise UsageError("a worker process cannot start; try --jobs 1")

    def _start(self) -> bool:
        environment = dict.fromkeys(_THREAD_VARIABLES, "1") | os.environ
        with suppress(OSError):
            self._process = start_child(_START, environment)
        return self._exchange(self._pickled_job, 1) is not None

    def _exchange(self, message: bytes, line_count: int) -> list[bytes] | None:
        """The lines of the answer. None if the process dies."""
        process = self._process
        with suppress(OSError, ValueError):
            if process and process.stdin and process.stdout and not self._is_closed:
                process.stdin.write(message)
                process.stdin.flush()
                lines = [process.stdout.readline() for _ in range(line_count)]
                if lines[-1].endswith(b"\n"):
                    self._raise_if_fatal(lines)
                    return [line.removesuffix(b"\n") for line in lines]
        self._end()
        return None

    def _raise_if_fatal(self, lines: Sequence[bytes]) -> None:
        for line in lines:
            if line.startswith(_FATAL):
                self._end()
                raise pickle.loads(b64decode(line.removeprefix(_FATAL)))

    def _end(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            # Leaving the block closes its pipes and waits for it.
            with suppress(OSError), process:
                pass

    def close(self) -> None:
        """Also from another thread than the one that waits for the worker."""
        self._is_closed = True
        self._end()


def run_in_worker(job: Job, unit: Unit) -> UnitResults:
    """Like `job.run`, but the time limit holds in any thread and on any system."""
    with closing(Worker(pickle.dumps(job))) as worker:
        [line] = worker.run([unit])
    return decoded(line)


class LocalPool:
    """This machine's workers. A thread waits for each."""

    def __init__(self, job: Job, size: int) -> None:
        pickled_job = pickle.dumps(job)
        self._workers = [Worker(pickled_job) for _ in range(size)]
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
