"""The time limit for one sentence. It counts processor time, so a busy machine changes nothing."""

import math
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from transfer.errors import InputError, Place, UsageError


class TimeUp(BaseException):
    """Not an `Exception`, so that nothing on its way takes it for a fault of its own."""

    # That of the rule which was at work, and the calls that have made the rule.
    rule_place: Place | None = None
    rule_notes: tuple[str, ...] = ()

    def as_error(self, subject: str, seconds: float | None) -> InputError:
        cause = f"{subject} takes longer than the limit of {seconds:g} seconds"
        if self.rule_place:
            cause += f"; the time ran out in the rule at {self.rule_place}"
        return InputError(cause, notes=self.rule_notes)


def check_limit(seconds: float | None) -> None:
    """Raises `UsageError`."""
    if seconds is not None and (seconds < 0 or math.isnan(seconds)):
        raise UsageError("time_limit takes a number of seconds, or 0 for no limit")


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
def bounded(seconds: float | None, subject: str, place: Place | None = None) -> Iterator[None]:
    """Like `limited`, but it raises the `InputError` that the subject takes too long."""
    try:
        with limited(seconds):
            yield
    except TimeUp as time_up:
        raise time_up.as_error(subject, seconds).placed(place) from None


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
