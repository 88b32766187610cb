"""The state of a run: the results so far, in a hidden file beside the output. See docs/batches.md.

A resumed run replays them through the same steps as new ones, and so writes the same bytes.
"""

import json
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import zip_longest
from pathlib import Path
from typing import IO, Any

from transfer.batch.fingerprints import file_digest
from transfer.errors import Notice, Place, UsageError
from transfer.system.checked_lines import lock, read_line, write_line
from transfer.system.files import hidden_name, remove_drafts

FORMAT, FORMAT_VERSION = "tiger-transfer batch state", 1
_SYNC_SECONDS = 5
_AFRESH = "run without --resume to start afresh"


class JournalError(UsageError):
    """The state of another run is in the way."""


class Journal:
    """A line is a checksum and JSON: the settings, each input's digest, each unit's results."""

    def __init__(self, stream: IO[bytes], output: Path) -> None:
        self._stream, self._output = stream, output
        self._is_replaying = False
        self._synced = time.monotonic()
        self.has_results = False

    def start(self, settings: dict[str, Any], files: Sequence[str]) -> None:
        self._stream.seek(0)
        self._stream.truncate()
        write_line(
            self._stream,
            json.dumps(
                {
                    "format": FORMAT,
                    "format_version": FORMAT_VERSION,
                    "files": len(files),
                    **settings,
                }
            ).encode(),
        )
        for name in files:
            write_line(self._stream, json.dumps([name, file_digest(name)]).encode())
        self._stream.flush()

    def resume(self, settings: dict[str, Any], files: Sequence[str]) -> bool:
        """False if the earlier run got no further than its preparation. Raises `UsageError`."""
        self._stream.seek(0)
        if not (line := read_line(self._stream)):
            return False
        head = json.loads(line)
        if (head.get("format"), head.get("format_version")) != (FORMAT, FORMAT_VERSION):
            raise self._refusal("its state is in another format; upgrade tiger-transfer to read it")
        for name, value in settings.items():
            if head.get(name) != value:
                raise self._refusal(f"the {name} changed")
        for earlier, name in zip_longest(
            (read_line(self._stream) for _ in range(head["files"])), files
        ):
            if earlier == b"":
                return False
            known, digest = json.loads(earlier) if earlier else (None, None)
            if known != name:
                change = f"where it had {known or 'no more'}, there is now {name or 'none'}"
                raise self._refusal(f"the inputs changed: {change}")
            if digest != file_digest(name):
                raise self._refusal(f"the input {name} changed")
        self._is_replaying = True
        return True

    def _refusal(self, reason: str) -> UsageError:
        return JournalError(
            f"cannot resume the earlier run: {reason}", Place(str(self._output)), (_AFRESH,)
        )

    def replayed(self) -> bytes | None:
        """The next unit's results, if there are any. From a torn line on, work is done again."""
        if not self._is_replaying:
            return None
        start = self._stream.tell()
        if not (line := read_line(self._stream)):
            self._is_replaying = False
            self._stream.seek(start)
            self._stream.truncate()
        return line or None

    def add(self, line: bytes) -> None:
        write_line(self._stream, line)
        self._stream.flush()
        self.has_results = True
        if time.monotonic() > self._synced + _SYNC_SECONDS:
            os.fsync(self._stream.fileno())
            self._synced = time.monotonic()


def journal_path(output: Path) -> Path:
    target = output.resolve()
    return target.with_name(f"{hidden_name(target)}.resume")


@contextmanager
def kept_journal(
    output: Path,
    settings: dict[str, Any],
    files: Sequence[str],
    resume: bool,
    warn: Callable[[Notice], None],
) -> Iterator[Journal]:
    """The file stays if the block fails after some work is done."""
    path, place = journal_path(output), Place(str(output))
    try:
        stream = path.open("a+b")
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", place) from None
    journal, is_needed = Journal(stream, output), True
    try:
        if not lock(stream):
            raise JournalError("another run is writing this file", place)
        remove_drafts(output)
        is_old = stream.seek(0, os.SEEK_END) > 0
        if not (resume and journal.resume(settings, files)):
            if resume or is_old:
                cause = (
                    "there is no run to resume" if resume else "an unfinished run was not resumed"
                )
                warn(Notice(f"{cause}; starting from the beginning", place))
            is_needed = False
            journal.start(settings, files)
        yield journal
        is_needed = journal.has_results = False
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", place) from None
    finally:
        with suppress(OSError):
            if not (is_needed or journal.has_results):
                path.unlink()
        with suppress(OSError):
            stream.close()
