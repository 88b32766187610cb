"""The edits of a corpus, on disk before they are answered. See docs/annotating.md."""

import io
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from transfer.annotate.refusal import RefusalError
from transfer.errors import Place, UsageError
from transfer.system.checked_lines import lock, read_line, write_line

_HEAD = {"format": "tiger-transfer edits", "format_version": 1}


def log_path(corpus: Path) -> Path:
    """One for all links to the file, since it is the lock too."""
    real = corpus.resolve() if corpus.is_symlink() else corpus
    return real.with_name(f"{real.name}.edits")


class EditLog:
    """`records` are those that an earlier run has left."""

    def __init__(self, corpus: Path) -> None:
        self.path = log_path(corpus)
        place = Place(str(self.path))
        try:
            self._stream = self.path.open("a+b", buffering=0)
        except OSError as error:
            raise UsageError(f"cannot write the file: {error.strerror}", place) from None
        try:
            if not lock(self._stream):
                raise UsageError(
                    "this corpus is open in another run of annotate", Place(str(corpus))
                )
            self.records = self._read(place)
        except UsageError:
            self._stream.close()
            raise
        if not self._size:
            self.add(_HEAD)

    def _read(self, place: Place) -> list[dict[str, Any]]:
        records, self._size = [], 0
        with self.path.open("rb") as stream:
            while line := read_line(stream):
                records.append(json.loads(line))
                self._size = stream.tell()
            # Only the last line can be torn, and its edit was never answered.
            is_ours = (
                records[0] == _HEAD if records else _line(_HEAD).startswith(self.path.read_bytes())
            )
            if stream.read(1) or not is_ours:
                cause = "this file of edits is damaged, or in another format; move it aside"
                raise UsageError(cause, place)
        return records[1:]

    def add(self, record: dict[str, Any]) -> None:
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
        if not is_needed:
            with suppress(OSError):
                self.path.unlink()
        self._stream.close()


def _line(record: dict[str, Any]) -> bytes:
    line = io.BytesIO()
    write_line(line, json.dumps(record).encode())
    return line.getvalue()
