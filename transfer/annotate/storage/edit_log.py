"""The edits of a corpus, on disk before they are answered. See docs/guides/annotating.md."""

import io
import json
import os
from pathlib import Path
from typing import Any, TypeAlias

from transfer.annotate.refusal import RefusalError
from transfer.errors import Place, UsageError
from transfer.system.checked_lines import discard, open_locked, read_line, write_line

# One line of the log. `Ledger.note` tells what its keys mean.
Record: TypeAlias = dict[str, Any]

_HEAD = {"format": "tiger-transfer edits", "format_version": 1}


def log_path(corpus: Path) -> Path:
    """All links to a file share its log, since that is the lock too."""
    target = corpus.resolve() if corpus.is_symlink() else corpus
    return target.with_name(f"{target.name}.edits")


class EditLog:
    """`records` are those that an earlier run has left."""

    def __init__(self, corpus: Path) -> None:
        self.path = log_path(corpus)
        # The length of the whole lines. What follows them is torn, and is written over.
        self._size = 0
        try:
            stream = open_locked(self.path, buffering=0)
        except OSError as error:
            cause = f"cannot write the file: {error.strerror}"
            raise UsageError(cause, Place(str(self.path))) from None
        if not stream:
            raise UsageError("this corpus is open in another run of annotate", Place(str(corpus)))
        self._stream = stream
        try:
            self.records = self._read()
        except UsageError:
            self._stream.close()
            raise
        if self._size == 0:
            self.add(_HEAD)

    def _read(self) -> list[Record]:
        records = []
        with self.path.open("rb") as stream:
            while line := read_line(stream):
                records.append(json.loads(line))
                self._size = stream.tell()
            # Only the last line can be torn, and its edit was never answered.
            is_damaged = bool(stream.read(1))
        if is_damaged or not self._has_our_head(records):
            cause = "this file of edits is damaged, or in another format; move it aside"
            raise UsageError(cause, Place(str(self.path)))
        return records[1:]

    def _has_our_head(self, records: list[Record]) -> bool:
        if records:
            return records[0] == _HEAD
        # The file may be new, or the head itself torn.
        return _line(_HEAD).startswith(self.path.read_bytes())

    def add(self, record: Record) -> None:
        line = _line(record)
        try:
            self._stream.truncate(self._size)
            if self._stream.write(line) != len(line):
                raise OSError(0, "the disk is full")
            os.fsync(self._stream.fileno())
        except OSError as error:
            raise RefusalError(f"the edit cannot be stored: {error.strerror}") from None
        self._size += len(line)

    def close(self, is_needed: bool) -> None:
        """The file is removed unless the next run needs it."""
        if is_needed:
            self._stream.close()
        elif not self._stream.closed:
            discard(self._stream, self.path)


def _line(record: Record) -> bytes:
    line = io.BytesIO()
    write_line(line, json.dumps(record).encode())
    return line.getvalue()
