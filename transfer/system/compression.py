"""Compressed streams, read as far as they are whole."""

import io
import lzma
import zlib
from importlib import import_module
from typing import IO, Any
from zipfile import BadZipFile

_MODULES = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ": "lzma"}
SUFFIXES = (".gz", ".bz2", ".xz")
DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, BadZipFile)


def decompressed(stream: IO[bytes]) -> IO[bytes] | None:
    """The stream's content, if it is gzip, bzip2 or xz."""
    head = stream.read(10)
    stream.seek(0)
    for sign, module in _MODULES.items():
        if head.startswith(sign) and (module != "bz2" or head[4:7] in (b"1AY", b"\x17rE")):
            unpacked: IO[bytes] = import_module(module).open(stream)
            return unpacked
    return None


class Salvaging(io.RawIOBase):
    """Ends early where the stream is damaged, and adds to its `faults`."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self._offset = 0
        self._end: int | None = None
        self.faults: list[str] = []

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
        while self._offset < offset and self.read(
            min(offset - self._offset, io.DEFAULT_BUFFER_SIZE)
        ):
            pass
        return self._offset

    def readinto(self, buffer: Any) -> int:
        if self._end is not None and self._offset >= self._end:
            return 0
        try:
            block = self._stream.read1(min(len(buffer), io.DEFAULT_BUFFER_SIZE))
        except DAMAGE as error:
            self._end = self._offset
            self.faults.append(str(error) or "it is cut short")
            return 0
        buffer[: len(block)] = block
        self._offset += len(block)
        return len(block)
