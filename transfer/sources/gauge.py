"""How much of the input has been read, for a progress bar."""

import os
from collections.abc import Iterable
from typing import IO


class Gauge:
    def __init__(self, files: Iterable[str]) -> None:
        self._total_bytes = sum(map(_size, files)) or 1
        self._finished_bytes = 0
        self._file_bytes = 0
        self._stream: IO[bytes] | None = None
        self._share_of_archive: float | None = None

    def enter_file(self, name: str, stream: IO[bytes]) -> None:
        self._finished_bytes += self._file_bytes
        self._file_bytes = _size(name)
        self._stream = stream
        self._share_of_archive = None

    def enter_member(self, share_of_archive: float) -> None:
        """An archive is not read from front to back, so its stream's position tells nothing."""
        self._share_of_archive = share_of_archive

    def share(self) -> float:
        """From 0 to 1."""
        return min(1, (self._finished_bytes + self._bytes_read_of_file()) / self._total_bytes)

    def _bytes_read_of_file(self) -> float:
        if self._share_of_archive is not None:
            return self._file_bytes * self._share_of_archive
        if self._stream is None or self._stream.closed:
            return self._file_bytes
        return min(self._stream.tell(), self._file_bytes)


def _size(name: str) -> int:
    try:
        return os.stat(name).st_size  # noqa: PTH116
    except OSError:
        return 0
