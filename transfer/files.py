"""The one place where users' files are decoded, and where output is written atomically."""

import codecs
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from transfer import limits
from transfer.errors import InputError, Notice, Place, UsageError

STANDARD_STREAM = "-"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (b"\x1f\x8b", b"PK\x03\x04", b"BZh91AY", b"\xfd7zXZ")
_DECLARATION = re.compile(rb"\s*%.*?coding:\s*([\w.-]+?)(?:-unix|-dos|-mac)?(?![\w.-])")
_WESTERN = {"ascii", "utf-8", "iso8859-1", "cp1252"}
_WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or byte for byte in range(128, 160)}
# Latin-1 'ß' before a closing quote happens to be valid UTF-8, for a letter of this block.
_ACCIDENTAL_UTF8 = re.compile("[\u07c0-\u07ff]")


def display_name(path: str | Path) -> str:
    return "<stdin>" if str(path) == STANDARD_STREAM else str(path)


def read_text(path: str | Path, warn: Callable[[Notice], None] | None = None) -> str:
    """The text of a file, or of standard input for ``-``, with plain newlines."""
    name = display_name(path)
    try:
        if str(path) == STANDARD_STREAM:
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        else:
            with Path(path).open("rb") as stream:
                data = stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", Place(name)) from None
    if len(data) > limits.FILE_BYTES:
        cause = f"the file is larger than the limit of {limits.FILE_BYTES:,} bytes; split it"
        raise InputError(cause, Place(name, 1))
    text = decode(data, name)
    if warn and (line := _false_utf8_line(data)):
        cause = "the file declares UTF-8 and is not; read as Windows-1252, so check the words"
        warn(Notice(cause, Place(name, line)))
    return text


def _false_utf8_line(data: bytes) -> int | None:
    declaration = _DECLARATION.match(data, 0, 200)
    if data.startswith(codecs.BOM_UTF8) or (declaration and declaration[1].lower() == b"utf-8"):
        try:
            data.decode("utf-8")
        except UnicodeDecodeError as error:
            return data.count(b"\n", 0, error.start) + 1
    return None


def decode(data: bytes, name: str) -> str:
    """Decode by byte-order mark, else as UTF-8, else as declared, else as Windows-1252."""
    if data.startswith(_ARCHIVES):
        raise InputError("this is a compressed binary file; unpack it first", Place(name, 1))
    if wide := _wide_encoding(data):
        text = _decode_wide(data, wide, name)
    else:
        text = _decode_narrow(data.removeprefix(codecs.BOM_UTF8))
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if (offset := text.find("\0")) >= 0:
        line = text.count("\n", 0, offset) + 1
        raise InputError("this is a binary file, not text (it has a NUL byte)", Place(name, line))
    return text


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 and 0 not in even:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and 0 not in odd:
        return "utf-16-be"
    return None


def _decode_wide(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"the file is binary, or damaged {encoding.upper()} ({error.reason})"
        raise InputError(cause, Place(name, line)) from None


def _decode_narrow(data: bytes) -> str:
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    if declaration := _DECLARATION.match(data, 0, 200):
        encoding = declaration[1].decode()
        with suppress(LookupError, UnicodeError):
            readable = declaration[0].decode(encoding) == declaration[0].decode("latin-1")
            if readable and codecs.lookup(encoding).name not in _WESTERN:
                return data.decode(encoding)
    # Line by line, so that one damaged byte or one pasted Latin-1 export garbles nothing else.
    return "".join(map(_decode_line, data.splitlines(keepends=True)))


def _decode_line(line: bytes) -> str:
    with suppress(UnicodeDecodeError):
        text = line.decode("utf-8")
        if not _ACCIDENTAL_UTF8.search(text):
            return text
    return line.decode("latin-1").translate(_WINDOWS_1252)


@contextmanager
def atomic_output(path: str | Path) -> Iterator[TextIO]:
    """A UTF-8 stream whose text replaces the file only when the block ends without an error."""
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe cannot be replaced.
            with Path(path).open("w", encoding="utf-8", newline="\n") as stream:
                yield stream
        else:
            with _replacing(Path(path).resolve()) as stream:
                yield stream
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", Place(str(path))) from None


@contextmanager
def _replacing(target: Path) -> Iterator[TextIO]:
    draft = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.partial")
    try:
        with draft.open("x", encoding="utf-8", newline="\n") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
