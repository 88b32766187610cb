"""Compressed streams, read as far as they are whole."""

import io
import lzma
import zlib
from importlib import import_module
from typing import IO, Any
from zipfile import BadZipFile

SUFFIXES = (".gz", ".bz2", ".xz")
DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, BadZipFile)


def decompressed(stream: IO[bytes]) -> IO[bytes] | None:
    """The stream's content, if it is gzip, bzip2 or xz."""
    head = stream.read(10)
    stream.seek(0)
    module = _module_for(head)
    if not module:
        return None
    content: IO[bytes] = import_module(module).open(stream)
    return content


def _module_for(head: bytes) -> str | None:
    if head.startswith(b"\x1f\x8b"):
        return "gzip"
    # Text may begin with these letters too, so the sign of a block must follow.
    if head.startswith(b"BZh") and head[4:7] in (b"1AY", b"\x17rE"):
        return "bz2"
    if head.startswith(b"\xfd7zXZ"):
        return "lzma"
    return None


class SalvagingStream(io.RawIOBase):
    """Ends early where the stream is damaged, and adds the cause to `faults`."""

    def __init__(self, stream: Any, faults: list[str]) -> None:
        self._stream = stream
        self._faults = faults
        self._offset = 0
        self._end: int | None = None

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._offset

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        """Backwards is by way of the start."""
        assert whence == io.SEEK_SET
        if offset < self._offset:
            self._stream.seek(0)
            self._offset = 0
        while self._offset < offset:
            if not self.read(min(offset - self._offset, io.DEFAULT_BUFFER_SIZE)):
                break
        return self._offset

    def readinto(self, buffer: Any) -> int:
        if self._end is not None and self._offset >= self._end:
            return 0
        try:
            block = self._stream.read1(min(len(buffer), io.DEFAULT_BUFFER_SIZE))
        except DAMAGE as error:
            self._end = self._offset
            self._faults.append(str(error) or "it is cut short")
            return 0
        buffer[: len(block)] = block
        self._offset += len(block)
        return len(block)
