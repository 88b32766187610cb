"""The exit statuses other than 0, and how a run comes by one."""

import typer

from transfer.errors import CountingReporter, print_message

SENTENCE_FAILED = 1
WRONG_CALL = 2
INTERRUPTED = 130


class Messages(CountingReporter):
    """Prints each message to standard error, and counts it."""

    def __init__(self) -> None:
        super().__init__(print_message)

    def exit_if_failed(self) -> None:
        if self.errors:
            raise typer.Exit(SENTENCE_FAILED)
