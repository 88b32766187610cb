"""The state of a run: the results so far, in a hidden file beside the output.

A resumed run replays them through the same steps as new ones, and so writes the same bytes.
"""

import json
import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import zip_longest
from pathlib import Path
from typing import IO, Any

from transfer.batch.fingerprints import RELEASED_DIGESTS, file_digest
from transfer.errors import Notice, Place, UsageError, Warn
from transfer.system.checked_lines import discard, open_locked, read_line, write_line
from transfer.system.output import hidden_name, remove_drafts

FORMAT = "tiger-transfer batch state"
FORMAT_VERSION = 1
# The names of two settings
RULES = "rules"
SHIPPED = "shipped rules or model"
_SYNC_SECONDS = 5
_AFRESH = "starting from the beginning"
_UPGRADED = "an earlier release began this run, and the shipped rules or model have changed since"


class JournalError(UsageError):
    """The state of another run is in the way."""


class Journal:
    """A line is a checksum and JSON: the settings, each input's digest, each unit's results."""

    def __init__(self, stream: IO[bytes], output: Path) -> None:
        self._stream = stream
        self._output = output
        self._is_replaying = False
        self._synced_at = time.monotonic()
        # Whether the file may hold results, of this run or an earlier one.
        self.is_worth_keeping = True
        # Whether an earlier release began the run, with other shipped rules or another model.
        self.is_of_earlier_release = False

    def start(self, settings: dict[str, Any], files: Sequence[str]) -> None:
        self.is_worth_keeping = False
        self._stream.seek(0)
        self._stream.truncate()
        head = {"format": FORMAT, "format_version": FORMAT_VERSION, "files": len(files), **settings}
        write_line(self._stream, json.dumps(head).encode())
        for name in files:
            write_line(self._stream, json.dumps([name, file_digest(name)]).encode())
        self._stream.flush()

    def resume(
        self, settings: dict[str, Any], files: Sequence[str], has_shipped_rules: bool = False
    ) -> bool:
        """False if the earlier run has nothing to go on from. Raises `UsageError`."""
        self._stream.seek(0)
        head_line = read_line(self._stream)
        if not head_line:
            return False
        head = json.loads(head_line)
        excused = self._changed_by_upgrade(head, settings, has_shipped_rules)
        self._check_settings(head | excused, settings)
        file_lines = (read_line(self._stream) for _ in range(head["files"]))
        for file_line, name in zip_longest(file_lines, files):
            if file_line == b"":
                return False
            self._check_file(file_line, name)
        # One digest covers the shipped files and the user's own, which may have changed too.
        self._is_replaying = RULES not in excused
        return self._is_replaying

    def _changed_by_upgrade(
        self, head: dict[str, Any], settings: dict[str, Any], has_shipped_rules: bool
    ) -> dict[str, Any]:
        """The settings that differ from those of an earlier release, through no act of the user."""
        if head.get(SHIPPED) not in RELEASED_DIGESTS or head[SHIPPED] == settings.get(SHIPPED):
            return {}
        self.is_of_earlier_release = True
        names = [SHIPPED, RULES] if has_shipped_rules else [SHIPPED]
        return {name: settings[name] for name in names if head.get(name) != settings[name]}

    def _check_settings(self, head: dict[str, Any], settings: dict[str, Any]) -> None:
        if (head.get("format"), head.get("format_version")) != (FORMAT, FORMAT_VERSION):
            raise self._refusal("its state is in another format; upgrade tiger-transfer to read it")
        for name, value in settings.items():
            if head.get(name) != value:
                raise self._refusal(f"the {name} changed")

    def _check_file(self, file_line: bytes | None, name: str | None) -> None:
        """Either is None where its run has fewer inputs."""
        earlier_name, digest = json.loads(file_line) if file_line else (None, None)
        if not name or name != earlier_name:
            change = f"where it had {earlier_name or 'no more'}, there is now {name or 'none'}"
            raise self._refusal(f"the inputs changed: {change}")
        if digest != file_digest(name):
            raise self._refusal(f"the input {name} changed")

    def _refusal(self, reason: str) -> UsageError:
        cause = f"cannot resume the earlier run: {reason}"
        advice = "run without --resume to start afresh"
        return JournalError(cause, Place(str(self._output)), (advice,))

    def replay(self) -> bytes | None:
        """The next unit's results, if there are any. From a torn line on, work is done again."""
        if not self._is_replaying:
            return None
        start = self._stream.tell()
        line = read_line(self._stream)
        if not line:
            self._is_replaying = False
            self._stream.seek(start)
            self._stream.truncate()
        return line or None

    def add(self, line: bytes) -> None:
        write_line(self._stream, line)
        self._stream.flush()
        self.is_worth_keeping = True
        if time.monotonic() > self._synced_at + _SYNC_SECONDS:
            os.fsync(self._stream.fileno())
            self._synced_at = time.monotonic()


def journal_path(output: Path) -> Path:
    target = output.resolve()
    return target.with_name(f"{hidden_name(target)}.resume")


@contextmanager
def kept_journal(
    output: Path,
    settings: dict[str, Any],
    files: Sequence[str],
    resume: bool,
    warn: Warn,
    has_shipped_rules: bool = False,
) -> Iterator[Journal]:
    """The file stays if the block fails after some work is done."""
    path = journal_path(output)
    place = Place(str(output))
    try:
        stream = open_locked(path)
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", place) from None
    if not stream:
        raise JournalError("another run is writing this file", place)
    journal = Journal(stream, output)
    try:
        remove_drafts(output)
        if not resume:
            if stream.seek(0, os.SEEK_END) > 0:
                warn(Notice(f"an unfinished run was not resumed; {_AFRESH}", place))
            journal.start(settings, files)
        elif not journal.resume(settings, files, has_shipped_rules):
            cause = _UPGRADED if journal.is_of_earlier_release else "there is no run to resume"
            warn(Notice(f"{cause}; {_AFRESH}", place))
            journal.start(settings, files)
        elif journal.is_of_earlier_release:
            warn(Notice(f"{_UPGRADED}; the sentences that it finished stay as they are", place))
        yield journal
        journal.is_worth_keeping = False
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", place) from None
    finally:
        if journal.is_worth_keeping:
            with suppress(OSError):
                stream.close()
        else:
            discard(stream, path)
