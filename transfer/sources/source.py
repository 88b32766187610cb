"""The one way in: `resolve` turns names into `Sources`, from which every command reads."""

from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeAlias, TypeVar

from transfer.errors import FileError, InputError, Place, UsageError, Warn
from transfer.lfg.export import Export
from transfer.lfg.sections import Section
from transfer.sources.detection import (
    BareFacts,
    Detector,
    Kind,
    Piece,
    Words,
    is_archive_name,
    is_input_by_content,
    is_input_if_unreadable,
    skip_notice,
)
from transfer.sources.gauge import Gauge
from transfer.sources.listing import Listing, list_files
from transfer.system.decoding import TextFile
from transfer.system.files import PathName, display_name, is_pipe, open_bytes, text_in
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.treebank.corpus import Item
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.sources.archives import Member

Names: TypeAlias = PathName | Iterable[PathName]
ParsedPiece: TypeAlias = Export | BareFacts | Words | Item

_Read = TypeVar("_Read")
_ARCHIVE_HEAD_BYTES = 300


@dataclass(frozen=True, slots=True)
class Source:
    """One open file or member of an archive. It knows its kind, and its `file` the encoding."""

    file: TextFile
    kind: Kind

    @classmethod
    def of(cls, file: TextFile, also: Kind | None = None) -> "Source":
        """For a file that no user names, such as the input of a regression case."""
        return cls(file, Detector(also).kind_of(file))

    def pieces(self, warn: Warn) -> Iterable[Piece]:
        """What it holds, with the exports not yet parsed. Raises `InputError`."""
        return self.kind.read(self.file, warn)

    def items(self, warn: Warn) -> Iterator[ParsedPiece]:
        """What it holds, with the exports parsed. Raises `InputError`."""
        for piece in self.pieces(warn):
            if isinstance(piece, Section):
                yield from piece.exports(warn)
            else:
                yield piece


@dataclass(frozen=True, slots=True)
class Sources:
    """A command's inputs, in order. An error stands in the place of what cannot be read."""

    listing: Listing
    detector: Detector
    options: InputOptions

    def __bool__(self) -> bool:
        return bool(self.files)

    @property
    def files(self) -> list[str]:
        return self.listing.files

    @property
    def files_read(self) -> list[str]:
        """With the lists that named them: all that no output may overwrite."""
        return self.files + self.listing.lists

    @property
    def has_pipe(self) -> bool:
        """If so, they can be read only once."""
        return any(map(is_pipe, self.files))

    def only(self, files: list[str]) -> "Sources":
        """Some of its files."""
        return replace(self, listing=replace(self.listing, files=files))

    def without_text(self) -> "Sources":
        """The same files for a reader of exports and trees, to which text is an error."""
        return Sources(replace(self.listing, identities={}), Detector(), self.options)

    def pieces(self, warn: Warn, gauge: Gauge | None = None) -> Iterator[Piece]:
        return self.read(lambda source: source.pieces(warn), warn, gauge)

    def items(self, warn: Warn) -> Iterator[ParsedPiece]:
        return self.read(lambda source: source.items(warn), warn)

    def exports(self, warn: Warn) -> Iterator[Export | InputError]:
        """Raises `UsageError` at anything else."""
        for item in self.items(warn):
            if not isinstance(item, Export | InputError):
                raise UsageError("this is a treebank, and XLE exports are wanted here", item.place)
            yield item

    def read(
        self, reader: Callable[[Source], Iterable[_Read]], warn: Warn, gauge: Gauge | None = None
    ) -> Iterator[_Read | InputError]:
        """What `reader` gives for each source. An error that it raises costs no other source."""
        for source in self.opened(warn, gauge):
            if isinstance(source, InputError):
                yield source
                continue
            try:
                yield from reader(source)
            except InputError as error:
                yield error

    def opened(
        self, warn: Warn, gauge: Gauge | None = None
    ) -> Generator[Source | InputError, None, None]:
        """Each file, and each input in an archive. It is open until the next is asked for."""
        for path in self.files:
            name = display_name(path)
            try:
                with open_bytes(path) as stream:
                    if gauge:
                        gauge.enter_file(path, stream)
                    members = _members_if_archive(stream, name)
                    if members is None:
                        yield from self._opened_file(stream, name, warn)
                    else:
                        yield from self._opened_members(members, name, warn, gauge)
            except InputError as error:
                yield error

    def _opened_file(
        self, stream: IO[bytes], name: str, warn: Warn
    ) -> Iterator[Source | InputError]:
        known = self.listing.identity_of(name)
        with text_in(stream, name, warn, self.options, known.decoding if known else None) as file:
            yield Source(file, known.kind) if known else self._identified(file)

    def _opened_members(
        self, members: Iterable["Member"], archive: str, warn: Warn, gauge: Gauge | None
    ) -> Iterator[Source | InputError]:
        has_input = False
        for member in members:
            name = f"{archive}/{member.name}"
            if gauge:
                gauge.enter_member(member.share)
            is_input = False
            for source in self._opened_member(member, name, warn):
                has_input = is_input = True
                yield source
            if not is_input:
                warn(skip_notice(name))
        if not has_input:
            raise FileError("this archive holds no XLE export and no treebank", Place(archive))

    def _opened_member(
        self, member: "Member", name: str, warn: Warn
    ) -> Iterator[Source | InputError]:
        """Nothing if it is no input."""
        is_input = self.detector.is_input_by_name(name)
        try:
            with (
                member.opened(name) as stream,
                text_in(stream, name, warn, self.options, is_in_archive=True) as file,
            ):
                is_input = is_input or is_input_by_content(file)
                if is_input:
                    yield self._identified(file)
        except InputError as error:
            if is_input or is_input_if_unreadable(name):
                yield error

    def _identified(self, file: TextFile) -> Source | InputError:
        """The error is returned, so that a damaged compressed file can still report its own."""
        try:
            return Source(file, self.detector.kind_of(file))
        except InputError as error:
            return error


# A command that calls another passes on what it has resolved.
Inputs: TypeAlias = Names | Sources


def resolve(
    inputs: Inputs | None, warn: Warn, also: Kind | None = None, options: InputOptions = NO_OPTIONS
) -> Sources:
    """The exports and treebanks behind a user's names, and the inputs of the kind `also`.

    Raises `UsageError` for a name that leads to none.
    """
    if isinstance(inputs, Sources):
        return inputs
    detector = Detector(also)
    listing = list_files(map(str, paths_of(inputs)), detector, options, warn)
    return Sources(listing, detector, options)


def paths_of(inputs: Names | None) -> list[Path]:
    """An argument that may be one name, several, or none, as a list."""
    if isinstance(inputs, Iterable) and not isinstance(inputs, str):
        names: list[PathName | None] = list(inputs)
    else:
        names = [inputs]
    if any(isinstance(name, Sentence) for name in names):
        raise UsageError("this takes files; write_trees writes sentences to one")
    return [Path(name) for name in names if name is not None]


def _members_if_archive(stream: IO[bytes], name: str) -> "Iterator[Member] | None":
    head = stream.read(_ARCHIVE_HEAD_BYTES)
    stream.seek(0)
    if b"\0" not in head and not is_archive_name(name):
        return None
    # Every archive has a NUL there, and their libraries are slow to import.
    from transfer.sources.archives import members_of

    return members_of(stream, name)
