"""From the paths that a user names to the exports in them."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from transfer.errors import InputError, Notice, Place, UsageError
from transfer.files import STANDARD_STREAM, display_name, read_text
from transfer.lfg.export import Export
from transfer.lfg.reader import read_exports

_EXPORT_SUFFIXES = (".pl", ".pro", ".prolog")


def list_files(inputs: Iterable[str | Path], warn: Callable[[Notice], None]) -> list[Path]:
    """The named files, and the exports in the named folders, in natural order: 2 before 10."""
    files: list[Path] = []
    for path in map(Path, inputs):
        try:
            if str(path) == STANDARD_STREAM or not path.is_dir():
                files.append(existing(path))
            elif found := list(_exports_in(path, warn, {path.resolve()})):
                files += found
            else:
                raise UsageError("this folder holds no XLE export", Place(str(path)))
        except OSError as error:
            raise UsageError(
                f"cannot read this: {error.strerror}", Place(str(error.filename))
            ) from None
    return files


def existing(path: Path) -> Path:
    if str(path) != STANDARD_STREAM:
        try:
            path.stat()
        except OSError as error:
            raise UsageError(f"cannot read this: {error.strerror}", Place(str(path))) from None
    return path


def _exports_in(folder: Path, warn: Callable[[Notice], None], above: set[Path]) -> Iterator[Path]:
    for path in sorted(folder.iterdir(), key=_natural_key):
        if path.name.startswith("."):
            continue
        if path.is_dir():
            if path.resolve() not in above:
                yield from _exports_in(path, warn, above | {path.resolve()})
        elif _may_be_export(path):
            yield path
        else:
            warn(Notice("skipped: this is no XLE export", Place(str(path))))


def _natural_key(path: Path) -> tuple[list[str | int], str]:
    pieces = re.split(r"([0-9]+)", path.name.casefold())
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)], path.name


def _may_be_export(path: Path) -> bool:
    """By name, so that a damaged export is an error and not skipped; else by content."""
    if path.suffix.lower() in _EXPORT_SUFFIXES:
        return not path.exists() or path.is_file()
    try:
        return path.is_file() and re.search(r"fstructure\s*\(\s*'", read_text(path)) is not None
    except InputError:
        return False


def exports_of(
    files: Iterable[Path], warn: Callable[[Notice], None]
) -> Iterator[Export | InputError]:
    """Each export of the files in order, or the error that stands in its place."""
    for path in files:
        try:
            text = read_text(path, warn)
        except InputError as error:
            yield error
        else:
            yield from read_exports(text, display_name(path), warn)
