"""Opening users' files, and writing output atomically."""

import glob
import io
import os
import shutil
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, TextIO, TypeAlias

from transfer import limits
from transfer.errors import FileError, Notice, Place, UsageError
from transfer.system.compression import Salvaging, decompressed
from transfer.system.decoding import TextFile

PathName: TypeAlias = str | os.PathLike[str]

STANDARD_STREAM = "-"
SPOOL_IN_MEMORY = 1_000_000


def display_name(path: str | Path) -> str:
    return "<stdin>" if str(path) == STANDARD_STREAM else str(path)


@contextmanager
def open_bytes(path: str | Path) -> Iterator[IO[bytes]]:
    """A file, or standard input for ``-``, as a seekable stream. Raises `InputError`."""
    name = display_name(path)
    with ExitStack() as stack:
        try:
            stream: IO[bytes] = sys.stdin.buffer if name != str(path) else _open(path, stack)
            if name != str(path) or not stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                stream = _spooled(stream, stack)
        except OSError as error:
            raise FileError(f"cannot read the file: {error.strerror}", Place(name)) from None
        yield stream


@contextmanager
def text_of(
    stream: IO[bytes], name: str, warn: Callable[[Notice], None] | None, is_packed: bool = False
) -> Iterator[TextFile]:
    """Raises `InputError`. Of a damaged compressed stream, it gives the whole part first."""
    layers = []
    try:
        if is_packed:
            layers.append(Salvaging(stream))
            stream = io.BufferedReader(layers[-1])
        if unpacked := decompressed(stream):
            layers.append(Salvaging(unpacked))
            stream = io.BufferedReader(layers[-1])
        file = TextFile(stream, name, warn)
    except OSError as error:
        raise FileError(f"cannot read the file: {error.strerror}", Place(name)) from None
    yield file
    if faults := [fault for it in layers for fault in it.faults]:
        cause = f"the compressed data is damaged or cut short ({faults[0]})"
        raise FileError(cause, Place(name), ("sentences may be missing, and the last ones wrong",))


@contextmanager
def open_text(path: str | Path, warn: Callable[[Notice], None] | None = None) -> Iterator[TextFile]:
    with open_bytes(path) as stream, text_of(stream, display_name(path), warn) as file:
        yield file


def _open(path: str | Path, stack: ExitStack) -> IO[bytes]:
    return stack.enter_context(Path(path).open("rb"))


def _spooled(pipe: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """A copy that can be read twice, as telling the encoding requires."""
    copy = stack.enter_context(SpooledTemporaryFile(SPOOL_IN_MEMORY))  # noqa: SIM115
    while block := pipe.read(SPOOL_IN_MEMORY):
        copy.write(block)
        if copy.tell() > limits.PIPE_BYTES:
            raise OSError(0, f"a pipe has the limit of {limits.PIPE_BYTES:,} bytes")
    copy.seek(0)
    return copy


def read_text(path: str | Path, warn: Callable[[Notice], None] | None = None) -> str:
    with open_text(path, warn) as file:
        return file.whole()


@contextmanager
def atomic_output(path: str | Path) -> Iterator[TextIO]:
    """A UTF-8 stream whose text replaces the file only when the block ends without an error."""
    try:
        if not is_replaceable(Path(path)):
            with Path(path).open("a", encoding="utf-8", newline="\n") as stream:
                yield stream
        else:
            with _replacing(Path(path).resolve()) as stream:
                yield stream
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", Place(str(path))) from None


def is_replaceable(path: Path) -> bool:
    """A device or a pipe cannot be replaced, nor may the file behind a redirection be."""
    is_descriptor = str(path).startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/"))
    return not is_descriptor and (os.path.isfile(path) or not os.path.exists(path))  # noqa: PTH110, PTH113


def remove_drafts(path: Path) -> None:
    """What a killed run has left. No other run may be writing the file."""
    target = path.resolve()
    with suppress(OSError):
        for draft in target.parent.glob(f"{glob.escape(hidden_name(target))}{'?' * 8}.partial"):
            draft.unlink()


def hidden_name(target: Path) -> str:
    """How the names of a file's companions begin. Its own name may be too long to extend."""
    return f".{target.name[:50]}.{zlib.crc32(os.fsencode(target.name)):08x}"


def write_atomically(path: str | Path, content: bytes) -> None:
    with atomic_output(path) as stream:
        stream.buffer.write(content)


@contextmanager
def _replacing(target: Path) -> Iterator[TextIO]:
    draft = target.with_name(f"{hidden_name(target)}{os.urandom(4).hex()}.partial")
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
