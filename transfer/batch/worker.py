"""A worker process, and its handle. Units go in by pickle, and results come back as lines.

It is a plain child process, so it needs no guard in the user's script, and ends with its parent.
"""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress

from transfer.batch.job import Job
from transfer.batch.results import encoded, failure
from transfer.batch.units import Unit
from transfer.errors import UsageError
from transfer.system.collector import rare_collections

_READY = b"ready\n"
_MOST_STARTS = 4
_THREAD_VARIABLES = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS")
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


@rare_collections()
def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    source, sink = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    with suppress(EOFError, OSError, pickle.UnpicklingError), open(os.devnull, "w") as nowhere:  # noqa: PTH123
        job: Job = pickle.load(source)
        sink.write(_READY)
        while True:
            sink.flush()
            faulthandler.cancel_dump_traceback_later()
            watched_since = 0.0
            for unit in pickle.load(source):
                # For what the time limit cannot interrupt. Starting the watch takes a thread.
                if job.time_limit and time.monotonic() > watched_since + 1:
                    watched_since = time.monotonic()
                    faulthandler.dump_traceback_later(job.deadline, exit=True, file=nowhere)
                sink.write(encoded(job.run(unit)) + b"\n")
    os._exit(0)


class Worker:
    """Its process is started when needed, and again when it has died."""

    def __init__(self, job: bytes) -> None:
        self._job = job
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = False

    def run(self, units: Sequence[Unit]) -> list[bytes]:
        """A line for each unit. One fails only if it kills a worker that has nothing else to do."""
        if (lines := self._try(units)) is not None:
            return lines
        return [(self._try([it]) or [self._death(it)])[0] for it in units]

    def _death(self, unit: Unit) -> bytes:
        cause = "the worker process died on this sentence, or hung; did it run out of memory?"
        return encoded([failure(cause, unit.place)])

    def _try(self, units: Sequence[Unit]) -> list[bytes] | None:
        for _ in range(_MOST_STARTS):
            if self._is_closed:
                break
            if self._process or self._start():
                return self._exchange(pickle.dumps(units), len(units))
        raise UsageError("a worker process cannot start; try --jobs 1")

    def _start(self) -> bool:
        environment = dict.fromkeys(_THREAD_VARIABLES, "1") | os.environ
        with suppress(OSError):
            # In a session of its own, so that Ctrl-C reaches the parent alone.
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=environment,
                start_new_session=True,
            )
        return self._exchange(self._job, 1) is not None

    def _exchange(self, message: bytes, count: int) -> list[bytes] | None:
        process = self._process
        with suppress(OSError, ValueError):
            if process and process.stdin and process.stdout and not self._is_closed:
                process.stdin.write(message)
                process.stdin.flush()
                lines = [process.stdout.readline() for _ in range(count)]
                if lines[-1].endswith(b"\n"):
                    return [it[:-1] for it in lines]
        self._end()
        return None

    def _end(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()
            with suppress(OSError), process:
                pass

    def close(self) -> None:
        """Also from another thread than the one that waits for the worker."""
        self._is_closed = True
        self._end()
