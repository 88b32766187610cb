"""Telling the user that a run which has stopped can be resumed."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from transfer.batch.journal import JournalError, journal_path
from transfer.cli.status import INTERRUPTED
from transfer.errors import UsageError
from transfer.system.output import target_path

_HINT = "with --resume, the run goes on from where it stopped"


@contextmanager
def hint_to_resume(output: str | None) -> Iterator[None]:
    """Also makes SIGTERM, with which job queues stop a run, act like Ctrl-C."""
    earlier_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except KeyboardInterrupt:
        print(f"interrupted; {_HINT}" if _can_resume(output) else "interrupted", file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None
    except UsageError as error:
        if _can_resume(output) and not isinstance(error, JournalError):
            raise UsageError(error.cause, error.place, (*error.notes, _HINT)) from None
        raise
    finally:
        signal.signal(signal.SIGTERM, earlier_handler)


def _can_resume(output: str | None) -> bool:
    path = target_path(output)
    return path is not None and os.path.exists(journal_path(path))  # noqa: PTH110
