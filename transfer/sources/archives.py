"""The members of zip and tar archives, in natural order."""

import io
import posixpath
import shutil
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from tempfile import SpooledTemporaryFile, TemporaryFile
from typing import IO

from transfer.errors import FileError, Place
from transfer.sources.listing import natural_key
from transfer.system.compression import DAMAGE, Salvaging, decompressed
from transfer.system.files import SPOOL_IN_MEMORY

_TAR_SIGN, _TAR_SIGN_AT = b"ustar", 257


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    _open: Callable[[], IO[bytes]]
    # How much of the archive comes before it.
    share: float

    def opened(self, name: str) -> IO[bytes]:
        try:
            return self._open()
        except _FAULTS as error:
            raise FileError(f"cannot unpack this: {error}", Place(name)) from None


_FAULTS = (*DAMAGE, tarfile.TarError, RuntimeError, ValueError, OverflowError)


def members_of(stream: IO[bytes], name: str) -> Iterator[Member] | None:
    """None if the stream is no archive. After the last whole member, damage raises `InputError`."""
    head = stream.read(_TAR_SIGN_AT + len(_TAR_SIGN))
    stream.seek(0)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _guarded(_of_zip(stream), name)
    if unpacked := decompressed(stream):
        head = io.BufferedReader(Salvaging(unpacked)).read(_TAR_SIGN_AT + len(_TAR_SIGN))
        stream.seek(0)
    return _guarded(_of_tar(stream), name) if head[_TAR_SIGN_AT:] == _TAR_SIGN else None


def _guarded(members: Iterator[Member], name: str) -> Iterator[Member]:
    try:
        yield from members
    except _FAULTS as error:
        raise FileError(f"the archive is damaged or cut short ({error})", Place(name)) from None


def _is_shown(name: str) -> bool:
    """Not hidden, as in a folder, nor one of the copies that macOS adds."""
    parts = [it for it in name.split("/") if it not in (".", "..")]
    return not any(it.startswith(".") or it == "__MACOSX" for it in parts)


def _of_zip(stream: IO[bytes]) -> Iterator[Member]:
    with zipfile.ZipFile(stream) as archive:
        entries = [it for it in archive.infolist() if not it.is_dir() and _is_shown(it.filename)]
        entries.sort(key=lambda it: natural_key(it.filename))
        for at, entry in enumerate(entries):
            yield Member(entry.filename, partial(archive.open, entry), at / len(entries))


def _of_tar(stream: IO[bytes]) -> Iterator[Member]:
    """The order in a tar file is that of some disk's directory, so it is sorted like a folder's."""
    with ExitStack() as stack:
        data, faults = _content(stream)
        entries = list(_tar_entries(data, faults))
        ordered = sorted(entries, key=lambda it: natural_key(it[0]))
        stream.seek(0)
        data, _ = _content(stream)
        if data is not stream and ordered != entries:
            # A compressed stream can only go forward.
            copy = stack.enter_context(TemporaryFile())
            shutil.copyfileobj(data, copy)
            data = copy

        def content(offset: int, size: int) -> IO[bytes]:
            data.seek(offset)
            copy = SpooledTemporaryFile(SPOOL_IN_MEMORY)  # noqa: SIM115
            while size and (block := data.read(min(size, SPOOL_IN_MEMORY))):
                size -= copy.write(block)
            copy.seek(0)
            return copy

        for at, (name, offset, size) in enumerate(ordered):
            yield Member(name, partial(content, offset, size), at / len(entries))
    if faults:
        raise tarfile.ReadError(faults[0])


def _content(stream: IO[bytes]) -> tuple[IO[bytes], list[str]]:
    """The plain tar stream, and a list that gets its faults."""
    if not (unpacked := decompressed(stream)):
        return stream, []
    salvaging = Salvaging(unpacked)
    return io.BufferedReader(salvaging), salvaging.faults


def _tar_entries(data: IO[bytes], faults: list[str]) -> Iterator[tuple[str, int, int]]:
    """Each file's name, offset and size. A link counts as the file that it leads to."""
    places: dict[str, tuple[int, int]] = {}
    links: dict[str, str] = {}
    try:
        with tarfile.open(fileobj=data, mode="r:") as archive:
            while entry := archive.next():
                # It would keep every entry, with all its fields.
                archive.members.clear()  # type: ignore[attr-defined]
                name = posixpath.normpath(entry.name)
                if entry.isfile():
                    places[name] = entry.offset_data, entry.size
                elif entry.islnk() or entry.issym():
                    folder = posixpath.dirname(name) * entry.issym()
                    links[name] = posixpath.normpath(posixpath.join(folder, entry.linkname))
                if entry.isfile() and _is_shown(name):
                    yield name, *places[name]
            # tarfile takes a damaged header for the end, which is marked by zeros.
            if (rest := data.read(tarfile.BLOCKSIZE)).strip(b"\0") or not rest:
                faults.append("its end is missing")
        while data.read(SPOOL_IN_MEMORY):
            pass
    except tarfile.TarError as error:
        faults.append(str(error))
    for name in filter(_is_shown, links):
        yield name, *places.get(links[name], (0, 0))
