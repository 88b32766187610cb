"""From the names that a user gives to the files: folders, patterns and list files."""

import glob
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from transfer.errors import InputError, Place, UsageError, Warn
from transfer.sources.detection import (
    BARE_FACTS,
    UNKNOWN,
    Detector,
    Kind,
    is_input_by_content,
    is_input_if_unreadable,
    skip_notice,
)
from transfer.system.decoding import Decoding, TextFile
from transfer.system.files import (
    STANDARD_STREAM,
    check_exists,
    open_text,
    read_required_text,
    stamp_of,
)
from transfer.system.input_options import InputOptions

_LIST_SIGN = "@"
_LINES_TRIED_AS_NAMES = 10
_DIGITS = re.compile("[0-9]+")
_WILDCARD = re.compile(r"[*?\[]")


class Identity(NamedTuple):
    """What a look into a file has shown."""

    kind: Kind
    decoding: Decoding
    # It holds only while the file has this `stamp_of`.
    stamp: tuple[int, ...]


@dataclass(slots=True)
class Listing:
    # As strings, which for a million files take a quarter of the memory of paths.
    files: list[str] = field(default_factory=list)
    # The list files that named some of them.
    lists: list[str] = field(default_factory=list)
    # For the files that had to be opened, so that nothing is worked out twice.
    identities: dict[str, Identity] = field(default_factory=dict)

    def identity_of(self, name: str) -> Identity | None:
        """None if the file has not been looked into, or has changed since."""
        identity = self.identities.get(name)
        return identity if identity and identity.stamp == _stamp_if_there(name) else None


def list_files(
    names: Iterable[str], detector: Detector, options: InputOptions, warn: Warn
) -> Listing:
    """Folders and patterns are in natural order: 2 before 10. Raises `UsageError`."""
    lister = _Lister(detector, options, warn)
    try:
        for name in names:
            lister.add(name)
    except OSError as error:
        place = Place(str(error.filename))
        raise UsageError(f"cannot read this: {error.strerror}", place) from None
    return lister.listing


def natural_key(name: str) -> str:
    """A key that sorts numbers by their value, and a folder's files before a longer name.

    >>> sorted(["s10", "S3", "s2/b", "s2.a"], key=natural_key)
    ['s2/b', 's2.a', 'S3', 's10']
    """

    def length_first(number: re.Match[str]) -> str:
        digits = number[0].lstrip("0")
        return f"\2{chr(len(digits) + 3)}{digits}"

    key = _DIGITS.sub(length_first, name.casefold()).replace("/", "\1")
    return f"{key}\0{name}"


class _Lister:
    def __init__(self, detector: Detector, options: InputOptions, warn: Warn) -> None:
        self._detector = detector
        self._options = options
        self._warn = warn
        self.listing = Listing()

    def add(self, name: str) -> None:
        if name.startswith(_LIST_SIGN) and not os.path.lexists(name):
            self._add_list(Path(name.removeprefix(_LIST_SIGN)))
        elif _stands_for_many(name):
            self.listing.files += self._expand(name)
        elif self._is_list(Path(name)):
            self._add_list(Path(name))
        else:
            check_exists(Path(name))
            self.listing.files.append(str(Path(name)))

    def _add_list(self, path: Path) -> None:
        check_exists(path)
        self.listing.lists.append(str(path))
        names = _names_in(read_required_text(path, self._warn, self._options))
        if not names:
            raise UsageError("this list names no file", Place(str(path)))
        for listed_name in names:
            name = _located(listed_name, path.parent)
            # A name that leads nowhere stays, and so fails in its place.
            files = [name]
            if _stands_for_many(name):
                with suppress(UsageError):
                    files = self._expand(name)
            self.listing.files += files

    def _expand(self, name: str) -> list[str]:
        """The inputs in a folder, or those that match a pattern. Raises `UsageError` if none."""
        if not Path(name).is_dir():
            candidates = _matching_files(name)
            complaint = "no input matches this pattern"
        else:
            candidates = _files_within(Path(name))
            complaint = "this folder holds no XLE export and no treebank"
            if self._detector.takes_text:
                complaint = "this folder holds no .txt file, no XLE export and no treebank"
        inputs = []
        for candidate in candidates:
            if self._is_input(candidate):
                inputs.append(candidate)
            else:
                self._warn(skip_notice(candidate))
        if not inputs:
            raise UsageError(complaint, Place(name))
        return inputs

    def _is_input(self, name: str) -> bool:
        path = Path(name)
        if self._detector.is_input_by_name(name):
            # A broken link is an input that fails. A pipe would make the run wait.
            return path.is_file() or not path.exists()
        if not path.is_file():
            return False
        is_input = False
        try:
            with self._identified(name) as (file, _):
                is_input = is_input_by_content(file)
        except InputError:
            # A compressed file shows its damage last. What it holds before that decides.
            return is_input or is_input_if_unreadable(name)
        return is_input

    def _is_list(self, path: Path) -> bool:
        """Whether it is of no known kind, and half of its first lines name files."""
        if self._detector.takes_text or self._detector.is_input_by_name(path.name):
            return False
        if str(path) == STANDARD_STREAM or not os.path.isfile(path):  # noqa: PTH113
            return False
        with suppress(InputError), self._identified(str(path)) as (file, kind):
            # A name such as run(1).pl looks like a fact.
            if kind not in (UNKNOWN, BARE_FACTS):
                return False
            names = _names_in(file.beginning)[:_LINES_TRIED_AS_NAMES]
            found = [name for name in names if _leads_somewhere(_located(name, path.parent))]
            return bool(names) and 2 * len(found) >= len(names)
        return False

    @contextmanager
    def _identified(self, name: str) -> Iterator[tuple[TextFile, Kind]]:
        """Opens the file, and notes what it is. Raises `InputError`."""
        stamp = _stamp_if_there(name)
        with open_text(name, options=self._options) as file:
            kind = self._detector.kind_of(file)
            self.listing.identities[name] = Identity(kind, file.decoding, stamp)
            yield file, kind


def _stamp_if_there(name: str) -> tuple[int, ...]:
    """Opening a file that is gone gives the error."""
    try:
        return stamp_of(name)
    except OSError:
        return ()


def _stands_for_many(name: str) -> bool:
    """Whether it is a folder or a pattern."""
    if name != STANDARD_STREAM and Path(name).is_dir():
        return True
    return bool(_WILDCARD.search(name)) and not os.path.lexists(name)


def _matching_files(pattern: str) -> Iterator[str]:
    for name in sorted(glob.iglob(pattern, recursive=True), key=natural_key):  # noqa: PTH207
        if not Path(name).is_dir():
            yield name
        elif "**" not in pattern:
            # With **, the pattern itself goes into the folders.
            yield from _files_within(Path(name))


def _files_within(folder: Path, enclosing: frozenset[Path] = frozenset()) -> Iterator[str]:
    """At any depth, but nothing hidden. A link back to an `enclosing` folder is not followed."""
    enclosing |= {folder.resolve()}
    for name in sorted(os.listdir(folder), key=natural_key):  # noqa: PTH208
        if name.startswith("."):
            continue
        path = folder / name
        if not path.is_dir():
            yield str(path)
        elif path.resolve() not in enclosing:
            yield from _files_within(path, enclosing)


def _names_in(text: str) -> list[str]:
    lines = map(str.strip, text.split("\n"))
    return [line for line in lines if line and not line.startswith("#")]


def _located(name: str, folder: Path) -> str:
    """A listed name counts from the list's folder if it is found there, else from here."""
    beside_list = str(folder / name)
    if os.path.lexists(beside_list):
        return beside_list
    pattern = str(Path(glob.escape(str(folder)), name))
    return pattern if _has_match(pattern) else name


def _leads_somewhere(name: str) -> bool:
    return os.path.lexists(name) or _has_match(name)


def _has_match(pattern: str) -> bool:
    return any(glob.iglob(pattern, recursive=True))  # noqa: PTH207
