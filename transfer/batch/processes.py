"""A few long tasks, each in a process of its own. Unlike a `Pool`, this notices one that dies."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from typing import Any, TypeVar

from transfer.errors import TransferError, UsageError
from transfer.system.child import serving_program, start_child

_Value = TypeVar("_Value")

_START = serving_program(__name__)
_ADVICE = "did it run out of memory? Fewer --jobs need less"


def run_apart(
    tasks: Sequence[Callable[[], _Value]], jobs: int
) -> Generator[tuple[int, _Value], None, None]:
    """Each task's index and value, as it ends. An error, Ctrl-C or `close` ends all processes."""
    processes = _Processes()
    threads = ThreadPoolExecutor(jobs)
    try:
        indexes = {threads.submit(processes.run, task): index for index, task in enumerate(tasks)}
        for future in as_completed(indexes):
            yield indexes[future], future.result()
    finally:
        processes.close()
        threads.shutdown(cancel_futures=True)


class _Processes:
    def __init__(self) -> None:
        self._started: list[subprocess.Popen[bytes]] = []
        self._is_closed = False
        self._lock = threading.Lock()

    def run(self, task: Callable[[], Any]) -> Any:
        """Raises the task's `TransferError`, and `UsageError` if its process dies."""
        process = self._start()
        assert process.stdin and process.stdout
        answer = b""
        with suppress(OSError), process:
            pickle.dump(task, process.stdin)
            process.stdin.flush()
            answer = process.stdout.read()
        if status := process.wait():
            how = f"was killed by signal {-status}" if status < 0 else f"died with status {status}"
            raise UsageError(f"a worker process {how}; {_ADVICE}")
        value = pickle.loads(answer)
        if isinstance(value, TransferError):
            raise value
        return value

    def _start(self) -> subprocess.Popen[bytes]:
        with self._lock, suppress(OSError):
            if not self._is_closed:
                process = start_child(_START)
                self._started.append(process)
                return process
        raise UsageError("a worker process cannot start; try --jobs 1")

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for process in self._started:
                process.kill()


def serve() -> None:
    """The life of a process: a task comes in by pickle, and its value or error goes back."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    to_parent = sys.stdout.buffer
    sys.stdout = sys.stderr
    try:
        task = pickle.load(sys.stdin.buffer)
    except (EOFError, pickle.UnpicklingError):
        os._exit(1)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        value = task()
    except TransferError as error:
        value = error
    except MemoryError:
        value = UsageError("a worker process ran out of memory; fewer --jobs need less")
    pickle.dump(value, to_parent)
    to_parent.flush()
    os._exit(0)


def _end_with_parent() -> None:
    """The pipe closes when the parent is gone."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)
