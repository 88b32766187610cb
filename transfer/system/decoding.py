"""The one place where users' files are decoded.

Without `--encoding`, files are decoded alike: by their byte-order mark; as UTF-16 if they look it;
as UTF-8 if they are valid UTF-8, whatever they declare (many real exports declare ISO-8859-1
wrongly); by an XML declaration or a first line `% -*- coding: NAME -*-`; and last as Windows-1252,
which covers Latin-1. In that last case what is valid UTF-8 stays UTF-8, so files of mixed origin
can be joined. Such a mixture gets a warning, as does a file that declares UTF-8 and is not. Any
line ending will do, and DOS's final Ctrl-Z is passed over.

With `--encoding`, a byte-order mark still decides. An input is read so, with a warning if it is
valid UTF-8 with letters beyond ASCII. A side file, such as rules or a gold treebank, is read so
unless it is valid UTF-8.
"""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, partial
from typing import IO, NamedTuple

from transfer import limits
from transfer.errors import InputError, Notice, Place, Warn
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.system.plausibility import find_misreading

_BLOCK = 1 << 16
_HEAD_BYTES = 400
_LEAST_TEXT = 200
_CTRL_Z = "\x1a"
_WIDE_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVE_SIGNS = (b"\x1f\x8b", b"PK\x03\x04", b"BZh91AY", b"\xfd7zXZ")
_DECLARATION = re.compile(
    rb"""\s*(?:%.*?coding:\s*|<\?xml[^>]*?encoding\s*=\s*["'])"""
    rb"([\w.-]+?)(?:-unix|-dos|-mac)?(?![\w.-])"
)
_WESTERN_CODECS = {"ascii", "utf-8", "iso8859-1", "cp1252"}
_WINDOWS_1252 = {byte: bytes([byte]).decode("cp1252", "ignore") or byte for byte in range(128, 160)}
_STRAY_BYTES = {0xDC00 + byte: _WINDOWS_1252.get(byte, byte) for byte in range(128, 256)}
# An accented letter or a typographic mark. In Windows-1252 these would be 'Ã¤' and 'â€'.
_SURELY_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80")
# Latin-1 'ß' before a closing quote happens to be valid UTF-8, for a letter of this block.
_ACCIDENTAL_UTF8 = re.compile("[\u07c0-\u07ff]")


class Decoding(NamedTuple):
    """How a file's bytes become text."""

    # None stands for UTF-8 and Windows-1252, line by line.
    encoding: str | None
    # The bytes of a UTF-8 byte-order mark, which are passed over.
    offset: int = 0
    # Why the user should check the words.
    doubt: Notice | None = None
    is_named_by_user: bool = False


class TextFile:
    """The text of a seekable stream, in pieces, with plain newlines. Raises `InputError`.

    `decoding` is that of an earlier look at the same file, and saves guessing it again.
    """

    def __init__(
        self,
        stream: IO[bytes],
        name: str,
        warn: Warn | None = None,
        decoding: Decoding | None = None,
        options: InputOptions = NO_OPTIONS,
    ) -> None:
        self.name = name
        self._stream = stream
        self.options = options
        self.decoding = decoding or _find_decoding(stream, name, options)
        self.encoding = self.decoding.encoding
        if warn and self.decoding.doubt:
            warn(self.decoding.doubt)

    def exact_encoding(self) -> str | None:
        """The `encoding`, named so that the text gives the same bytes back, byte-order mark too."""
        if self.encoding not in ("utf-16", "utf-32"):
            return self.encoding
        self._stream.seek(0)
        is_little_endian = self._stream.read(2) == codecs.BOM_UTF16_LE
        return f"{self.encoding}-le" if is_little_endian else f"{self.encoding}-be"

    @cached_property
    def beginning(self) -> str:
        """Enough of the text to tell its format. Not to be asked for in the midst of reading."""
        text, nul, _ = next(self.blocks(allow_nul=True), "").partition("\0")
        # Zeros in the midst of a file are what a crash leaves, and are reported in their place.
        if nul and len(text) < _LEAST_TEXT:
            raise self._binary_error(text.count("\n") + 1)
        return text

    def is_blank(self) -> bool:
        return not any(block.strip() for block in self.blocks())

    def blocks(self, allow_nul: bool = False) -> Iterator[str]:
        """The text from its start, cut anywhere."""
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        line = 1
        try:
            for piece in _without_end_mark(_decoded_pieces(self._stream, self.decoding)):
                block = newlines.decode(piece)
                if not allow_nul and "\0" in block:
                    raise self._binary_error(line + block.count("\n", 0, block.index("\0")))
                line += block.count("\n")
                yield block
        except UnicodeDecodeError as error:
            cause = f"the file is binary, or damaged {error.encoding.upper()} ({error.reason})"
            if self.decoding.is_named_by_user:
                byte = error.object[error.start]
                cause = f"the file is not in {self.encoding}, as --encoding says (byte {byte:#x})"
            raise InputError(cause, Place(self.name, line + _lines_before(error))) from None
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror}", Place(self.name)) from None
        yield newlines.decode("", final=True)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number. Joined files have byte-order marks within; those go."""
        unfinished = ""
        number = 0
        for block in self.blocks():
            *finished, unfinished = (unfinished + block).split("\n")
            for line in finished:
                number += 1
                yield number, line.removeprefix("\ufeff")
            if len(unfinished) > limits.LINE_CHARACTERS:
                limit = f"the limit of {limits.LINE_CHARACTERS:,} characters"
                place = Place(self.name, number + 1)
                notes = ("the rest of the file is not read",)
                raise InputError(f"the line is longer than {limit}", place, notes)
        if unfinished:
            yield number + 1, unfinished.removeprefix("\ufeff")

    def whole(self) -> str:
        blocks = []
        size = 0
        for block in self.blocks():
            blocks.append(block)
            size += len(block)
            if size > limits.FILE_BYTES:
                limit = f"the limit of {limits.FILE_BYTES:,} bytes"
                raise InputError(f"the file is larger than {limit}; split it", Place(self.name, 1))
        return "".join(blocks)

    def _binary_error(self, line: int) -> InputError:
        cause = "this is a binary file, not text (it has a NUL byte)"
        return InputError(cause, Place(self.name, line))


def _find_decoding(stream: IO[bytes], name: str, options: InputOptions) -> Decoding:
    """By byte-order mark, else as the user says, else by a guess."""
    head = stream.read(_HEAD_BYTES)
    if head.startswith(_ARCHIVE_SIGNS):
        cause = "this is a binary archive, which cannot be read here; unpack it first"
        raise InputError(cause, Place(name, 1))
    has_wide_mark = any(head.startswith(mark) for mark, _ in _WIDE_BYTE_ORDER_MARKS)
    if not options.encoding or has_wide_mark:
        return _guess_decoding(stream, name, head)
    return _named_decoding(stream, name, head, options.encoding, options.yields_to_utf8)


def _named_decoding(
    stream: IO[bytes], name: str, head: bytes, named: str, yields_to_utf8: bool
) -> Decoding:
    offset = _offset_after_mark(head)
    as_utf8 = Decoding("utf-8", offset)
    is_utf8 = not _wide_encoding(head) and not _first_bad_line(stream, as_utf8)
    if is_utf8 and (offset or yields_to_utf8):
        return as_utf8
    encoding = codecs.lookup(named).name.removesuffix("-sig")
    if encoding in ("utf-16", "utf-32"):
        # Without a byte-order mark, the place of the first zero tells the order.
        encoding += "-be" if head.startswith(b"\0") else "-le"
    doubt = None
    if is_utf8 and encoding != "utf-8" and (line := _first_bad_line(stream, Decoding("ascii"))):
        cause = f"this file looks like UTF-8, but is read as {named}, as --encoding says"
        doubt = Notice(f"{cause}; check the words", Place(name, line))
    return Decoding(encoding, offset, doubt, is_named_by_user=True)


def _guess_decoding(stream: IO[bytes], name: str, head: bytes) -> Decoding:
    """As UTF-16 if it looks it, else as UTF-8, else as declared, else as Windows-1252."""
    offset = _offset_after_mark(head)
    if wide_encoding := _wide_encoding(head):
        return Decoding(wide_encoding, offset)

    bad_line = _first_bad_line(stream, Decoding("utf-8", offset))
    if not bad_line:
        return Decoding("utf-8", offset)

    declaration = _DECLARATION.match(head, offset, 200)
    declared = declaration[1].decode().lower() if declaration else ""
    if declaration and _declaration_holds(declaration[0], stream, Decoding(declared, offset)):
        return Decoding(declared, offset)

    if misreading := _misreading_notice(stream, name, offset):
        return Decoding(None, offset, misreading)
    if offset or declared == "utf-8":
        doubt = "the file declares UTF-8 and is not; read as Windows-1252, so check the words"
    elif any(map(_SURELY_UTF8.search, _byte_blocks(stream, offset))):
        doubt = "the file mixes UTF-8 with other bytes, read as Windows-1252; check the words"
    else:
        return Decoding(None, offset)
    return Decoding(None, offset, Notice(doubt, Place(name, bad_line)))


def _misreading_notice(stream: IO[bytes], name: str, offset: int) -> Notice | None:
    blocks = (_to_end_of_line(block, stream) for block in _byte_blocks(stream, offset))
    misreading = find_misreading(blocks)
    if not misreading:
        return None
    advice = "name the file's encoding with --encoding"
    if misreading.encoding:
        advice = f"with --encoding {misreading.encoding} it is {misreading.mended_word!r}"
    cause = f"read as Windows-1252, {misreading.word!r} is an unlikely word; {advice}"
    return Notice(cause, Place(name, misreading.line))


def _offset_after_mark(head: bytes) -> int:
    return len(codecs.BOM_UTF8) if head.startswith(codecs.BOM_UTF8) else 0


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by the zeros between the letters."""
    for mark, encoding in _WIDE_BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2], head[1::2]
    if odd.count(0) > len(odd) / 2 and 0 not in even:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and 0 not in odd:
        return "utf-16-be"
    return None


def _declaration_holds(declaration: bytes, stream: IO[bytes], declared: Decoding) -> bool:
    """Whether the file can be read as it declares. Western codecs are left to Windows-1252."""
    assert declared.encoding
    with suppress(LookupError, UnicodeError):
        return (
            declaration.decode(declared.encoding) == declaration.decode("latin-1")
            and codecs.lookup(declared.encoding).name not in _WESTERN_CODECS
            and not _first_bad_line(stream, declared)
        )
    return False


def _first_bad_line(stream: IO[bytes], decoding: Decoding) -> int | None:
    line = 1
    try:
        for piece in _decoded_pieces(stream, decoding):
            line += piece.count("\n")
    except UnicodeDecodeError as error:
        return line + _lines_before(error)
    return None


def _lines_before(error: UnicodeDecodeError) -> int:
    return error.object[: error.start].count(b"\n")


def _byte_blocks(stream: IO[bytes], offset: int) -> Iterator[bytes]:
    stream.seek(offset)
    return iter(partial(stream.read, _BLOCK), b"")


def _decoded_pieces(stream: IO[bytes], decoding: Decoding) -> Iterator[str]:
    blocks = _byte_blocks(stream, decoding.offset)
    if decoding.encoding:
        yield from codecs.iterdecode(blocks, decoding.encoding)
        return
    # Line by line, so that one damaged byte or one pasted Latin-1 export garbles nothing else.
    for block in blocks:
        lines = _to_end_of_line(block, stream).splitlines(keepends=True)
        yield "".join(map(_decode_line, lines))


def _without_end_mark(pieces: Iterator[str]) -> Iterator[str]:
    """DOS ends a file with Ctrl-Z, or pads it with them. A later editor may add a newline."""
    held = ""
    for piece in pieces:
        text = piece.rstrip("\r\n")
        end = len(text.rstrip(_CTRL_Z)) if text.endswith(_CTRL_Z) else len(piece)
        yield held + piece[:end]
        held = piece[end:]


def _to_end_of_line(block: bytes, stream: IO[bytes]) -> bytes:
    """The block with the rest of its line; in a very long line, of its character."""
    block += stream.readline(_BLOCK)
    for _ in range(_BLOCK):
        if block[-1] < 0x80:
            break
        next_byte = stream.read(1)
        if not next_byte:
            break
        block += next_byte
    return block


def _decode_line(line: bytes) -> str:
    with suppress(UnicodeDecodeError):
        text = line.decode("utf-8")
        if not _ACCIDENTAL_UTF8.search(text):
            return text
    if _SURELY_UTF8.search(line):
        # Only the bytes that are no UTF-8 are taken as Windows-1252.
        return line.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    return line.decode("latin-1").translate(_WINDOWS_1252)
