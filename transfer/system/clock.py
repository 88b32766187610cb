"""The time limit for one sentence. It counts processor time, so a busy machine changes nothing."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn


class TimeUp(BaseException):
    """Not an `Exception`, so that nothing on its way takes it for a fault of its own."""


def _can_interrupt() -> bool:
    return hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()


def _interrupt(*_: object) -> NoReturn:
    raise TimeUp


@contextmanager
def limited(seconds: float | None) -> Iterator[None]:
    """Raises `TimeUp` within the block. Without signals, or off the main thread, it cannot."""
    if not seconds or not _can_interrupt():
        yield
        return
    earlier_handler = signal.signal(signal.SIGPROF, _interrupt)
    try:
        signal.setitimer(signal.ITIMER_PROF, min(seconds, 1e8))
        yield
    finally:
        try:
            signal.setitimer(signal.ITIMER_PROF, 0)
        finally:
            signal.signal(
                signal.SIGPROF, signal.SIG_DFL if earlier_handler is None else earlier_handler
            )


@contextmanager
def paused() -> Iterator[None]:
    """For loading what all sentences share: the first must not pay for it."""
    is_ours = _can_interrupt() and signal.getsignal(signal.SIGPROF) is _interrupt
    seconds_left = signal.setitimer(signal.ITIMER_PROF, 0)[0] if is_ours else 0
    try:
        yield
    finally:
        if seconds_left:
            signal.setitimer(signal.ITIMER_PROF, seconds_left)
