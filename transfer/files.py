"""Opening users' files, and writing output atomically."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, TextIO

from transfer import limits
from transfer.decoding import TextFile
from transfer.errors import InputError, Notice, Place, UsageError

STANDARD_STREAM = "-"
SPOOL_IN_MEMORY = 1_000_000


def display_name(path: str | Path) -> str:
    return "<stdin>" if str(path) == STANDARD_STREAM else str(path)


@contextmanager
def open_text(path: str | Path, warn: Callable[[Notice], None] | None = None) -> Iterator[TextFile]:
    """A file, or standard input for ``-``. Raises `InputError`."""
    name = display_name(path)
    with ExitStack() as stack:
        try:
            stream: IO[bytes] = sys.stdin.buffer if name != str(path) else _open(path, stack)
            if name != str(path) or not Path(path).is_file():
                stream = _spooled(stream, stack)
            file = TextFile(stream, name, warn)
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror}", Place(name)) from None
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
        is_descriptor = str(path).startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/"))
        if is_descriptor or (Path(path).exists() and not Path(path).is_file()):
            # A device or a pipe cannot be replaced, nor may the file behind a redirection be.
            with Path(path).open("a", encoding="utf-8", newline="\n") as stream:
                yield stream
        else:
            with _replacing(Path(path).resolve()) as stream:
                yield stream
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", Place(str(path))) from None


def write_atomically(path: str | Path, content: bytes) -> None:
    with atomic_output(path) as stream:
        stream.buffer.write(content)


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
