"""From the paths that a user names to the exports and trees in them."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from transfer.decoding import TextFile
from transfer.errors import InputError, Notice, Place, UsageError
from transfer.files import STANDARD_STREAM, open_text
from transfer.lfg.export import Export
from transfer.lfg.reader import read_exports
from transfer.lfg.text_form.reader import SIGN as TEXT_FORM_SIGN
from transfer.lfg.text_form.reader import read_analyses
from transfer.treebank.corpus import Item
from transfer.treebank.formats.detection import SUFFIXES, loader_by_content, loader_by_suffix
from transfer.treebank.sentence import Sentence

_EXPORT_SUFFIXES = (".pl", ".pro", ".prolog", ".analysis")
_EXPORT_SIGN = re.compile(r"fstructure\s*\(\s*'")
_PLAIN_EXPORT = re.compile(r"(?:\s|%[^\n]*+)*+fstructure\('")
_OTHER_XML = re.compile(r"<(?!corpus\b)[a-zA-Z]")


def list_files(
    inputs: Iterable[str | Path], warn: Callable[[Notice], None], with_text: bool = False
) -> list[Path]:
    """The named files, and the inputs in the named folders, in natural order: 2 before 10."""
    files: list[Path] = []
    for path in map(Path, inputs):
        try:
            if str(path) == STANDARD_STREAM or not path.is_dir():
                files.append(existing(path))
            elif found := list(_inputs_in(path, warn, {path.resolve()}, with_text)):
                files += found
            else:
                wanted = "no .txt file, " * with_text + "no XLE export and no treebank"
                raise UsageError(
                    f"this folder holds {wanted}",
                    Place(str(path)),
                )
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


def _inputs_in(
    folder: Path, warn: Callable[[Notice], None], above: set[Path], with_text: bool
) -> Iterator[Path]:
    for path in sorted(folder.iterdir(), key=_natural_key):
        if path.name.startswith("."):
            continue
        if path.is_dir():
            if path.resolve() not in above:
                yield from _inputs_in(path, warn, above | {path.resolve()}, with_text)
        elif (with_text and path.suffix.lower() == ".txt") or _may_be_input(path):
            yield path
        else:
            warn(Notice("skipped: this is no XLE export and no treebank", Place(str(path))))


def _natural_key(path: Path) -> tuple[list[str | int], str]:
    pieces = re.split(r"([0-9]+)", path.name.casefold())
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)], path.name


def _may_be_input(path: Path) -> bool:
    """By name, so that a damaged input is an error and not skipped; else by content."""
    suffix = path.suffix.lower()
    if suffix in _EXPORT_SUFFIXES or suffix in SUFFIXES:
        return not path.exists() or path.is_file()
    if not path.is_file():
        return False
    try:
        with open_text(path) as file:
            if TEXT_FORM_SIGN.match(file.beginning):
                return True
            if loader_by_content(file):
                # The file of an external subcorpus is read through its corpus.
                return "<corpus" in file.beginning or "<subcorpus" not in file.beginning
            if suffix == ".xml" and (
                "<corpus" in file.beginning or not _OTHER_XML.search(file.beginning)
            ):
                return True
            return bool(_EXPORT_SIGN.search(file.whole()))
    except InputError:
        return suffix == ".xml"


def is_plain_text(file: TextFile, suffix: str) -> bool:
    signs = (
        TEXT_FORM_SIGN.match(file.beginning),
        _EXPORT_SIGN.search(file.beginning),
        loader_by_content(file),
    )
    return not (any(signs) or suffix in _EXPORT_SUFFIXES or loader_by_suffix(suffix))


def items_of(files: Iterable[Path], warn: Callable[[Notice], None]) -> Iterator[Export | Item]:
    """What the files hold, in order. An error stands in the place of what cannot be read."""
    for path in files:
        try:
            with open_text(path, warn) as file:
                yield from items_in(file, path.suffix.lower(), warn)
        except InputError as error:
            yield error


def items_in(
    file: TextFile, suffix: str, warn: Callable[[Notice], None]
) -> Iterator[Export | Item]:
    if TEXT_FORM_SIGN.match(file.beginning) or suffix == ".analysis":
        yield from read_analyses(file.whole(), file.name)
        return
    load = None if _PLAIN_EXPORT.match(file.beginning) else loader_by_content(file)
    if not load and not _EXPORT_SIGN.search(file.beginning):
        load = loader_by_suffix(suffix)
    if not load:
        yield from read_exports(file.whole(), file.name, warn)
        return
    if not any(block.strip() for block in file.blocks()):
        raise InputError("the file is empty", Place(file.name, 1))
    has_sentences = False
    for item in load(file, warn):
        has_sentences = has_sentences or isinstance(item, Sentence | InputError)
        yield item
    if not has_sentences:
        warn(Notice("this treebank has no sentences", Place(file.name)))
