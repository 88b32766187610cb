"""Slow work in a process of its own, where it holds up no request and the clock can end it."""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Generic, TypeVar

from transfer.annotate.refusal import RefusalError
from transfer.errors import TransferError
from transfer.system.child import serving_program, start_child
from transfer.system.garbage import rare_collections

_Tool = TypeVar("_Tool")
_Answer = TypeVar("_Answer")

_START = serving_program(__name__)
_ANSWERS_KEPT = 32


class Background(Generic[_Tool]):
    """The process gets the `tool` once, and then task after task to do with it.

    It is started when needed, and again when it has died, or has hung for `deadline` seconds.
    """

    def __init__(self, tool: _Tool, deadline: float) -> None:
        self._setup = tool, deadline
        self._thread = ThreadPoolExecutor(1)
        self._answers: dict[Hashable, Future[Any]] = {}
        self._process: subprocess.Popen[bytes] | None = None
        self._process_lock = threading.Lock()
        self._is_closed = False

    def ask(self, key: Hashable, task: Callable[[_Tool], _Answer]) -> Future[_Answer]:
        """Tasks with the same key share their answer. Others that have not begun are dropped.

        So the sentence on show never waits behind those that the annotator has paged through.
        """
        answer = self._answers.pop(key, None)
        if answer is None:
            waiting = [other for other, future in self._answers.items() if future.cancel()]
            for other in {*waiting, *list(self._answers)[:-_ANSWERS_KEPT]}:
                del self._answers[other]
            answer = self._thread.submit(self._run, task)
        self._answers[key] = answer
        return answer

    def start(self, preparation: Callable[[_Tool], object]) -> None:
        """Let the process get ready before the first task. Any thread may call this."""
        self._thread.submit(self._run, preparation)

    def _run(self, task: Callable[[_Tool], _Answer]) -> _Answer:
        """Raises `TransferError`."""
        try:
            answer: _Answer | TransferError = self._exchange(task)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError):
            self._end_process()
            raise RefusalError("the worker process died on this sentence, or hung") from None
        if isinstance(answer, TransferError):
            raise answer
        return answer

    def _exchange(self, task: object) -> Any:
        messages = [task]
        with self._process_lock:
            if self._is_closed:
                raise EOFError
            if not self._process:
                self._process = start_child(_START)
                messages.insert(0, self._setup)
            process = self._process
        assert process.stdin and process.stdout
        for message in messages:
            pickle.dump(message, process.stdin)
        process.stdin.flush()
        return pickle.load(process.stdout)

    def _end_process(self) -> None:
        with self._process_lock:
            process, self._process = self._process, None
        if process:
            process.kill()
            # Leaving the block closes its pipes and waits for it.
            with suppress(OSError), process:
                pass

    def close(self) -> None:
        with self._process_lock:
            self._is_closed = True
            if self._process:
                self._process.kill()
        self._thread.shutdown(cancel_futures=True)
        self._end_process()


@rare_collections()
def serve() -> None:
    """The life of the process. It ends when its parent closes the pipe."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    from_parent, to_parent = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    with suppress(EOFError, BrokenPipeError), open(os.devnull, "w") as nowhere:  # noqa: PTH123
        tool, deadline = pickle.load(from_parent)
        while True:
            task = pickle.load(from_parent)
            # The watchdog ends the process where the time limit cannot interrupt it.
            faulthandler.dump_traceback_later(deadline, exit=True, file=nowhere)
            try:
                answer = task(tool)
            except TransferError as error:
                answer = error
            faulthandler.cancel_dump_traceback_later()
            pickle.dump(answer, to_parent)
            to_parent.flush()
    os._exit(0)
