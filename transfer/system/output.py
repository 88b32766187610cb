"""Where output goes: a stream, standard output, or a file that is written atomically."""

import glob
import os
import shutil
import sys
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from os import PathLike
from pathlib import Path
from typing import TextIO, TypeAlias

from transfer.errors import Place, UsageError
from transfer.system.files import STANDARD_STREAM, PathName

# None and "-" stand for standard output.
Target: TypeAlias = PathName | TextIO | None

_DRAFT_SUFFIX = ".partial"
_DRAFT_RANDOM_BYTES = 4
_SECONDS_BETWEEN_TRIES = (0.02, 0.1, 0.4)


def target_path(output: Target) -> Path | None:
    """None for a stream."""
    if isinstance(output, str | PathLike) and output != STANDARD_STREAM:
        return Path(output)
    return None


def target_suffix(output: Target) -> str:
    """In lower case; empty for a stream."""
    path = target_path(output)
    return path.suffix.lower() if path else ""


def open_target(output: Target) -> AbstractContextManager[TextIO]:
    if path := target_path(output):
        return atomic_output(path)
    if isinstance(output, str | PathLike | None):
        return nullcontext(sys.stdout)
    return nullcontext(output)


def refuse_overwriting(output: Target, inputs: Iterable[PathName]) -> None:
    """Raises `UsageError` if the output is one of the inputs, under whatever name."""
    target = target_path(output)
    if not target or not os.path.isfile(target):  # noqa: PTH113
        return
    for path in inputs:
        with suppress(OSError):
            if target.samefile(path):
                raise UsageError("the output would overwrite this input", Place(str(path)))


@contextmanager
def atomic_output(path: str | Path) -> Iterator[TextIO]:
    """A UTF-8 stream whose text replaces the file only when the block ends without an error."""
    try:
        if is_replaceable(Path(path)):
            with _draft_for(Path(path).resolve()) as stream:
                yield stream
        else:
            with Path(path).open("a", encoding="utf-8", newline="\n") as stream:
                yield stream
    except OSError as error:
        raise UsageError(f"cannot write the file: {error.strerror}", Place(str(path))) from None


def write_atomically(path: str | Path, content: bytes) -> None:
    with atomic_output(path) as stream:
        stream.buffer.write(content)


def is_replaceable(path: Path) -> bool:
    """A device or a pipe cannot be replaced, nor may the file behind a redirection be."""
    if str(path).startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/")):
        return False
    return os.path.isfile(path) or not os.path.exists(path)  # noqa: PTH110, PTH113


def hidden_name(target: Path) -> str:
    """How the names of a file's companions begin. Its own name may be too long to extend."""
    return f".{target.name[:50]}.{zlib.crc32(os.fsencode(target.name)):08x}"


def remove_drafts(path: Path) -> None:
    """Remove what a killed run has left. No other run may be writing the file."""
    target = path.resolve()
    pattern = glob.escape(hidden_name(target)) + "??" * _DRAFT_RANDOM_BYTES + _DRAFT_SUFFIX
    with suppress(OSError):
        for draft in target.parent.glob(pattern):
            # One that cannot go must not keep the others.
            with suppress(OSError):
                draft.unlink()


@contextmanager
def _draft_for(target: Path) -> Iterator[TextIO]:
    random_part = os.urandom(_DRAFT_RANDOM_BYTES).hex()
    draft = target.with_name(hidden_name(target) + random_part + _DRAFT_SUFFIX)
    try:
        with draft.open("x", encoding="utf-8", newline="\n") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        _replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses while either is open, as it is for a moment in a virus scanner."""
    for seconds in _SECONDS_BETWEEN_TRIES:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(seconds)
    try:
        draft.replace(target)
    except PermissionError as error:
        raise OSError(error.errno, f"{error.strerror}; is it open in a program?") from None
