"""The one place where users' files are decoded. See docs/formats.md."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from typing import IO

from transfer import limits
from transfer.errors import InputError, Notice, Place

_BLOCK = 1 << 16
_LEAST_TEXT = 200
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (b"\x1f\x8b", b"PK\x03\x04", b"BZh91AY", b"\xfd7zXZ")
_DECLARATION = re.compile(
    rb"""\s*(?:%.*?coding:\s*|<\?xml[^>]*?encoding\s*=\s*["'])"""
    rb"([\w.-]+?)(?:-unix|-dos|-mac)?(?![\w.-])"
)
_WESTERN = {"ascii", "utf-8", "iso8859-1", "cp1252"}
_WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or byte for byte in range(128, 160)}
_STRAY_BYTES = {0xDC00 + byte: _WINDOWS_1252.get(byte, byte) for byte in range(128, 256)}
# An accented letter or a typographic mark. In Windows-1252 these would be 'Ã¤' and 'â€'.
_SURELY_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80")
# Latin-1 'ß' before a closing quote happens to be valid UTF-8, for a letter of this block.
_ACCIDENTAL_UTF8 = re.compile("[\u07c0-\u07ff]")


class TextFile:
    """The text of a seekable stream, in pieces, with plain newlines. Raises `InputError`.

    It is decoded by byte-order mark, else as UTF-8, else as declared, else as Windows-1252.
    """

    def __init__(
        self, stream: IO[bytes], name: str, warn: Callable[[Notice], None] | None = None
    ) -> None:
        self.name = name
        self._stream = stream
        head = stream.read(400)
        if head.startswith(_ARCHIVES):
            raise InputError(
                "this is a binary archive, which cannot be read here; unpack it first",
                Place(name, 1),
            )
        self._offset = len(codecs.BOM_UTF8) if head.startswith(codecs.BOM_UTF8) else 0
        self.encoding = _wide_encoding(head) or self._narrow_encoding(head, warn)

    @cached_property
    def beginning(self) -> str:
        """Enough of the text to tell its format. Not to be asked for in the midst of reading."""
        text, nul, _ = next(self.blocks(allow_nul=True), "").partition("\0")
        # Zeros in the midst of a file are what a crash leaves, and are reported in their place.
        return next(self.blocks()) if nul and len(text) < _LEAST_TEXT else text

    def blocks(self, allow_nul: bool = False) -> Iterator[str]:
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        line = 1
        try:
            for piece in self._decoded(self.encoding):
                block = newlines.decode(piece)
                if not allow_nul and (nul := block.find("\0")) >= 0:
                    cause = "this is a binary file, not text (it has a NUL byte)"
                    raise InputError(cause, Place(self.name, line + block.count("\n", 0, nul)))
                line += block.count("\n")
                yield block
        except UnicodeDecodeError as error:
            line += error.object[: error.start].count(b"\n")
            cause = f"the file is binary, or damaged {error.encoding.upper()} ({error.reason})"
            raise InputError(cause, Place(self.name, line)) from None
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror}", Place(self.name)) from None
        yield newlines.decode("", final=True)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number. Joined files have byte-order marks within; those go."""
        rest, number = "", 0
        for block in self.blocks():
            *whole, rest = (rest + block).split("\n")
            for line in whole:
                number += 1
                yield number, line.removeprefix("\ufeff")
            if len(rest) > limits.LINE_CHARACTERS:
                cause = f"the line is longer than the limit of {limits.LINE_CHARACTERS:,}"
                raise InputError(f"{cause} characters", Place(self.name, number + 1))
        if rest:
            yield number + 1, rest.removeprefix("\ufeff")

    def whole(self) -> str:
        blocks, size = [], 0
        for block in self.blocks():
            blocks.append(block)
            if (size := size + len(block)) > limits.FILE_BYTES:
                cause = (
                    f"the file is larger than the limit of {limits.FILE_BYTES:,} bytes; split it"
                )
                raise InputError(cause, Place(self.name, 1))
        return "".join(blocks)

    def _narrow_encoding(self, head: bytes, warn: Callable[[Notice], None] | None) -> str | None:
        """None stands for UTF-8 and Windows-1252, line by line."""
        if not (line := self._first_bad_line("utf-8")):
            return "utf-8"
        declaration = _DECLARATION.match(head, self._offset, 200)
        declared = declaration[1].decode().lower() if declaration else ""
        with suppress(LookupError, UnicodeError):
            if (
                declaration
                and declaration[0].decode(declared) == declaration[0].decode("latin-1")
                and codecs.lookup(declared).name not in _WESTERN
                and not self._first_bad_line(declared)
            ):
                return declared
        if warn and (self._offset or declared == "utf-8"):
            cause = "the file declares UTF-8 and is not; read as Windows-1252, so check the words"
            warn(Notice(cause, Place(self.name, line)))
        elif warn and any(map(_SURELY_UTF8.search, self._bytes())):
            cause = "the file mixes UTF-8 with other bytes, read as Windows-1252; check the words"
            warn(Notice(cause, Place(self.name, line)))
        return None

    def _first_bad_line(self, encoding: str) -> int | None:
        line = 1
        try:
            for piece in self._decoded(encoding):
                line += piece.count("\n")
        except UnicodeDecodeError as error:
            return line + error.object[: error.start].count(b"\n")
        return None

    def _bytes(self) -> Iterator[bytes]:
        self._stream.seek(self._offset)
        return iter(partial(self._stream.read, _BLOCK), b"")

    def _decoded(self, encoding: str | None) -> Iterator[str]:
        blocks = self._bytes()
        if encoding:
            return codecs.iterdecode(blocks, encoding)
        # Line by line, so that one damaged byte or one pasted Latin-1 export garbles nothing else.
        return (
            "".join(map(_decode_line, self._completed(block).splitlines(keepends=True)))
            for block in blocks
        )

    def _completed(self, block: bytes) -> bytes:
        """The block up to the end of its line; in a very long line, of its character."""
        block += self._stream.readline(_BLOCK)
        for _ in range(_BLOCK):
            if block[-1] < 0x80 or not (byte := self._stream.read(1)):
                break
            block += byte
        return block


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2], head[1::2]
    if odd.count(0) > len(odd) / 2 and 0 not in even:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and 0 not in odd:
        return "utf-16-be"
    return None


def _decode_line(line: bytes) -> str:
    with suppress(UnicodeDecodeError):
        text = line.decode("utf-8")
        if not _ACCIDENTAL_UTF8.search(text):
            return text
    if _SURELY_UTF8.search(line):
        # Only the bytes that are no UTF-8 are taken as Windows-1252.
        return line.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    return line.decode("latin-1").translate(_WINDOWS_1252)
