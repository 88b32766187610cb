"""From files and archives to the exports and trees in them."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeAlias

from transfer.errors import FileError, InputError, Notice, Place, UsageError
from transfer.lfg.export import Export
from transfer.lfg.sections import Section, analyses_of, sections_of
from transfer.sources.detection import (
    is_archive_name,
    is_input_by_content,
    is_input_by_name,
    is_text_form,
    suffix_of,
    treebank_loader,
)
from transfer.sources.listing import SKIPPED
from transfer.system.decoding import TextFile
from transfer.system.files import display_name, open_bytes, text_of
from transfer.treebank.corpus import Item
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.sources.archives import Member

Warn: TypeAlias = Callable[[Notice], None]


class Gauge:
    """How much of the input has been read."""

    def __init__(self, files: Iterable[str | Path]) -> None:
        self._total = sum(map(_size, files)) or 1
        self._before = self._size = 0
        self.within: Callable[[], float] = float

    def enter(self, name: str | Path, stream: IO[bytes]) -> None:
        self._before, self._size = self._before + self._size, _size(name)
        self.within = lambda: 1 if stream.closed else stream.tell() / (self._size or 1)

    def share(self) -> float:
        return min(1, (self._before + self._size * self.within()) / self._total)


def _size(name: str | Path) -> int:
    with suppress(OSError):
        return os.stat(name).st_size  # noqa: PTH116
    return 0


def texts_of(
    files: Iterable[str | Path], warn: Warn, gauge: Gauge | None = None, with_text: bool = False
) -> Generator[TextFile | InputError, None, None]:
    """Each file, and each input in an archive. It is open until the next is asked for."""
    for path in files:
        name = display_name(path)
        try:
            with open_bytes(path) as stream:
                if gauge:
                    gauge.enter(path, stream)
                if (members := _members(stream, name)) is None:
                    with text_of(stream, name, warn) as file:
                        yield file
                else:
                    yield from _in_archive(members, name, warn, gauge, with_text)
        except InputError as error:
            yield error


def _members(stream: IO[bytes], name: str) -> "Iterator[Member] | None":
    head = stream.read(300)
    stream.seek(0)
    if b"\0" not in head and not is_archive_name(name):
        return None
    # Every archive has a NUL there, and their libraries are slow to import.
    from transfer.sources.archives import members_of

    return members_of(stream, name)


def _in_archive(
    members: "Iterator[Member]", archive: str, warn: Warn, gauge: Gauge | None, with_text: bool
) -> Iterator[TextFile | InputError]:
    count = 0
    for member in members:
        name = f"{archive}/{member.name}"
        is_named = is_input_by_name(name, with_text)
        if gauge:
            gauge.within = partial(float, member.share)
        try:
            with member.opened(name) as stream, text_of(stream, name, warn, is_packed=True) as file:
                is_input = is_named or is_input_by_content(file, suffix_of(name))
                if is_input:
                    yield file
        except InputError as error:
            if is_input := is_named or suffix_of(name) == ".xml":
                yield error
        count += is_input
        if not is_input:
            warn(Notice(SKIPPED, Place(name)))
    if not count:
        raise FileError("this archive holds no XLE export and no treebank", Place(archive))


def pieces_of(
    files: Iterable[str | Path], warn: Warn, gauge: Gauge | None = None
) -> Iterator[Section | Item]:
    """What the files hold, in order, with the exports not yet parsed."""
    for file in texts_of(files, warn, gauge):
        try:
            yield from (
                [file]
                if isinstance(file, InputError)
                else _pieces_in(file, suffix_of(file.name), warn)
            )
        except InputError as error:
            yield error


def _pieces_in(file: TextFile, suffix: str, warn: Warn) -> Iterator[Section | Item]:
    if is_text_form(file, suffix):
        yield from analyses_of(file)
        return
    if not (load := treebank_loader(file, suffix)):
        yield from sections_of(file)
        return
    if not any(block.strip() for block in file.blocks()):
        raise InputError("the file is empty", Place(file.name, 1))
    has_sentences = False
    for item in load(file, warn):
        has_sentences = has_sentences or isinstance(item, Sentence | InputError)
        yield item
    if not has_sentences:
        warn(Notice("this treebank has no sentences", Place(file.name)))


def items_of(files: Iterable[str | Path], warn: Warn) -> Iterator[Export | Item]:
    """An error stands in the place of what cannot be read."""
    return _parsed(pieces_of(files, warn), warn)


def exports_of(files: Iterable[str | Path], warn: Warn) -> Iterator[Export | InputError]:
    for item in items_of(files, warn):
        if not isinstance(item, Export | InputError):
            raise UsageError("this is a treebank, and XLE exports are wanted here", item.place)
        yield item


def items_in(file: TextFile, suffix: str, warn: Warn) -> Iterator[Export | Item]:
    return _parsed(_pieces_in(file, suffix, warn), warn)


def _parsed(pieces: Iterable[Section | Item], warn: Warn) -> Iterator[Export | Item]:
    for piece in pieces:
        yield from piece.exports(warn) if isinstance(piece, Section) else [piece]
