"""From the names that a user gives to the files: folders, globs and list files.

The names are kept as strings, which for a million files take a quarter of the memory of paths.
"""

import glob
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from transfer.errors import InputError, Notice, Place, UsageError
from transfer.sources.detection import (
    is_input_by_content,
    is_input_by_name,
    is_plain_text,
    suffix_of,
)
from transfer.system.files import STANDARD_STREAM, open_text, read_text

SKIPPED = "skipped: this is no XLE export and no treebank"
_LIST_SIGN = "@"
_DIGITS = re.compile("[0-9]+")
_WILDCARD = re.compile(r"[*?\[]")


class Files(list[str]):
    """`lists` are the files that named some of them."""

    def __init__(self) -> None:
        self.lists: list[str] = []


def list_files(
    inputs: Iterable[str | Path], warn: Callable[[Notice], None], with_text: bool = False
) -> Files:
    """Folders and globs are in natural order: 2 before 10. `with_text` takes .txt files too."""
    lister = _Lister(warn, with_text)
    try:
        for name in map(str, inputs):
            lister.add(name)
    except OSError as error:
        raise UsageError(
            f"cannot read this: {error.strerror}", Place(str(error.filename))
        ) from None
    return lister.files


def existing(path: Path) -> Path:
    if str(path) != STANDARD_STREAM:
        try:
            path.stat()
        except OSError as error:
            raise UsageError(f"cannot read this: {error.strerror}", Place(str(path))) from None
    return path


def is_pipe(name: str) -> bool:
    return name == STANDARD_STREAM or (not os.path.isfile(name) and os.path.exists(name))  # noqa: PTH110, PTH113


def natural_key(name: str) -> str:
    """
    >>> sorted(["s10", "S3", "s2/b", "s2.a"], key=natural_key)
    ['s2/b', 's2.a', 'S3', 's10']
    """

    def by_value(number: re.Match[str]) -> str:
        digits = number[0].lstrip("0")
        return f"\2{chr(len(digits) + 3)}{digits}"

    return f"{_DIGITS.sub(by_value, name.casefold()).replace('/', chr(1))}\0{name}"


class _Lister:
    def __init__(self, warn: Callable[[Notice], None], with_text: bool) -> None:
        self._warn, self._with_text = warn, with_text
        self.files = Files()

    def add(self, name: str) -> None:
        is_there = os.path.lexists(name)
        if name.startswith(_LIST_SIGN) and not is_there:
            self._add_list(existing(Path(name.removeprefix(_LIST_SIGN))))
        elif self._add_many(name):
            pass
        elif not self._with_text and is_there and _is_list(Path(name)):
            self._add_list(Path(name))
        else:
            self.files.append(str(existing(Path(name))))

    def _add_many(self, name: str) -> bool:
        """False if the name is neither a folder nor a pattern."""
        before = len(self.files)
        if name != STANDARD_STREAM and Path(name).is_dir():
            self.files += self._in_folder(Path(name), {Path(name).resolve()})
            text = "no .txt file, " * self._with_text
            cause = f"this folder holds {text}no XLE export and no treebank"
        elif _WILDCARD.search(name) and not os.path.lexists(name):
            # With **, the pattern itself goes into the folders.
            for found in sorted(glob.iglob(name, recursive=True), key=natural_key):  # noqa: PTH207
                if not Path(found).is_dir():
                    self.files += self._if_input(found)
                elif "**" not in name:
                    self.files += self._in_folder(Path(found), {Path(found).resolve()})
            cause = "no input matches this pattern"
        else:
            return False
        if len(self.files) == before:
            raise UsageError(cause, Place(name))
        return True

    def _add_list(self, path: Path) -> None:
        """A name that leads nowhere stays, and so fails in its place."""
        self.files.lists.append(str(path))
        try:
            names = _names_in(read_text(path, self._warn))
        except InputError as error:
            raise UsageError(error.cause, error.place) from None
        if not names:
            raise UsageError("this list names no file", Place(str(path)))
        for name in (_beside(path, it) for it in names):
            with suppress(UsageError):
                if self._add_many(name):
                    continue
            self.files.append(name)

    def _in_folder(self, folder: Path, above: set[Path]) -> Iterator[str]:
        for name in sorted(os.listdir(folder), key=natural_key):  # noqa: PTH208
            path = folder / name
            if name.startswith("."):
                continue
            if not path.is_dir():
                yield from self._if_input(str(path))
            elif path.resolve() not in above:
                yield from self._in_folder(path, above | {path.resolve()})

    def _if_input(self, name: str) -> list[str]:
        path = Path(name)
        if is_input_by_name(name, self._with_text):
            is_input = path.is_file() or not path.exists()
        else:
            is_input = path.is_file() and _holds_input(name)
        if not is_input:
            self._warn(Notice(SKIPPED, Place(name)))
        return [name] * is_input


def _holds_input(name: str) -> bool:
    try:
        with open_text(name) as file:
            return is_input_by_content(file, suffix_of(name))
    except InputError:
        return suffix_of(name) == ".xml"


def _names_in(text: str) -> list[str]:
    return [line for line in map(str.strip, text.split("\n")) if line and not line.startswith("#")]


def _beside(listing: Path, name: str) -> str:
    """A name counts from the list's folder if it is found there, else from the working folder."""
    if os.path.lexists(own := str(listing.parent / name)):
        return own
    pattern = str(Path(glob.escape(str(listing.parent)), name))
    return pattern if _matches(pattern) else name


def _matches(pattern: str) -> bool:
    return any(glob.iglob(pattern, recursive=True))  # noqa: PTH207


def _is_list(path: Path) -> bool:
    """Whether it is plain text, and half of its first lines name files."""
    if not path.is_file() or is_input_by_name(path.name):
        return False
    with suppress(InputError), open_text(path) as file:
        names = _names_in(file.beginning)[:10] if is_plain_text(file, suffix_of(path)) else []
        found = sum(
            os.path.lexists(it) or _matches(it) for it in (_beside(path, one) for one in names)
        )
        return 2 * found >= len(names) > 0
    return False
