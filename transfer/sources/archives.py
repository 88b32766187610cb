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
from typing import IO, NamedTuple

from transfer.errors import FileError, Place
from transfer.sources.listing import natural_key
from transfer.system.compression import DAMAGE, SalvagingStream, decompressed
from transfer.system.files import SPOOL_IN_MEMORY

_ZIP_SIGNS = (b"PK\x03\x04", b"PK\x05\x06")
_TAR_SIGN = b"ustar"
_TAR_SIGN_OFFSET = 257
_FAULTS = (*DAMAGE, tarfile.TarError, RuntimeError, ValueError, OverflowError)


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    _open: Callable[[], IO[bytes]]
    # How much of the archive comes before it.
    share: float

    def opened(self, full_name: str) -> IO[bytes]:
        """Raises `InputError`."""
        try:
            return self._open()
        except _FAULTS as error:
            raise FileError(f"cannot unpack this: {error}", Place(full_name)) from None


class _TarEntry(NamedTuple):
    name: str
    offset: int
    size: int


def members_of(stream: IO[bytes], name: str) -> Iterator[Member] | None:
    """None if the stream is no archive. After the last whole member, damage raises `InputError`."""
    if _head(stream).startswith(_ZIP_SIGNS):
        return _reporting_damage(_zip_members(stream), name)
    head = _head(_uncompressed(stream, faults=[]))
    stream.seek(0)
    if head[_TAR_SIGN_OFFSET:] == _TAR_SIGN:
        return _reporting_damage(_tar_members(stream), name)
    return None


def _head(stream: IO[bytes]) -> bytes:
    return stream.read(_TAR_SIGN_OFFSET + len(_TAR_SIGN))


def _uncompressed(stream: IO[bytes], faults: list[str]) -> IO[bytes]:
    """The content from its start: the stream itself, unless it is compressed."""
    stream.seek(0)
    content = decompressed(stream)
    return io.BufferedReader(SalvagingStream(content, faults)) if content else stream


def _reporting_damage(members: Iterator[Member], name: str) -> Iterator[Member]:
    try:
        yield from members
    except _FAULTS as error:
        raise FileError(f"the archive is damaged or cut short ({error})", Place(name)) from None


def _is_visible(name: str) -> bool:
    """Not hidden, as in a folder, nor one of the copies that macOS adds."""
    parts = [part for part in name.split("/") if part not in (".", "..")]
    return not any(part.startswith(".") or part == "__MACOSX" for part in parts)


def _zip_members(stream: IO[bytes]) -> Iterator[Member]:
    with zipfile.ZipFile(stream) as archive:
        files = [entry for entry in archive.infolist() if not entry.is_dir()]
        entries = [entry for entry in files if _is_visible(entry.filename)]
        entries.sort(key=lambda entry: natural_key(entry.filename))
        for index, entry in enumerate(entries):
            yield Member(entry.filename, partial(archive.open, entry), index / len(entries))


def _tar_members(stream: IO[bytes]) -> Iterator[Member]:
    """The order in a tar file is that of some disk's directory, so it is sorted like a folder's."""
    faults: list[str] = []
    entries = list(_tar_entries(_uncompressed(stream, faults), faults))
    sorted_entries = sorted(entries, key=lambda entry: natural_key(entry.name))
    with ExitStack() as stack:
        content = _uncompressed(stream, faults=[])
        if content is not stream and sorted_entries != entries:
            # A compressed stream can only go forward.
            copy = stack.enter_context(TemporaryFile())
            shutil.copyfileobj(content, copy)
            content = copy
        for index, entry in enumerate(sorted_entries):
            yield Member(entry.name, partial(_copy_out, content, entry), index / len(entries))
    if faults:
        raise tarfile.ReadError(faults[0])


def _copy_out(content: IO[bytes], entry: _TarEntry) -> IO[bytes]:
    content.seek(entry.offset)
    copy = SpooledTemporaryFile(SPOOL_IN_MEMORY)  # noqa: SIM115
    missing = entry.size
    while missing and (block := content.read(min(missing, SPOOL_IN_MEMORY))):
        missing -= copy.write(block)
    copy.seek(0)
    return copy


def _tar_entries(content: IO[bytes], faults: list[str]) -> Iterator[_TarEntry]:
    """The visible files. A link counts as the file that it leads to."""
    files: dict[str, _TarEntry] = {}
    link_targets: dict[str, str] = {}
    for header in _tar_headers(content, faults):
        name = posixpath.normpath(header.name)
        if header.isfile():
            files[name] = _TarEntry(name, header.offset_data, header.size)
            if _is_visible(name):
                yield files[name]
        elif header.islnk() or header.issym():
            # A hard link names its target from the archive's root.
            folder = posixpath.dirname(name) if header.issym() else ""
            link_targets[name] = posixpath.normpath(posixpath.join(folder, header.linkname))
    for name, target in link_targets.items():
        if _is_visible(name):
            yield files.get(target, _TarEntry(target, 0, 0))._replace(name=name)


def _tar_headers(content: IO[bytes], faults: list[str]) -> Iterator[tarfile.TarInfo]:
    """Ends at damage, and adds its cause to `faults`."""
    try:
        with tarfile.open(fileobj=content, mode="r:") as archive:
            while header := archive.next():
                # It would keep every header, with all its fields.
                archive.members.clear()  # type: ignore[attr-defined]
                yield header
            # tarfile takes a damaged header for the end, which is marked by zeros.
            end_mark = content.read(tarfile.BLOCKSIZE)
            if not end_mark or end_mark.strip(b"\0"):
                faults.append("its end is missing")
        # The checksum of a compressed stream comes last.
        while content.read(SPOOL_IN_MEMORY):
            pass
    except tarfile.TarError as error:
        faults.append(str(error))
