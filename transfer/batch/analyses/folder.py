"""A folder with an export for each sentence. None appears before all are written."""

import os
import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from transfer.errors import Place, UsageError
from transfer.grammar.exporting.writer import PRODUCER
from transfer.lfg.writer import HEADER
from transfer.system.files import PathName
from transfer.system.output import Target, hidden_name, target_path

_FILE_NAME = re.compile(r"[0-9]{6,}\.pl")
# Without the number of the format.
_OUR_SIGN = PRODUCER.partition(",")[0].encode()


def folder_named_by(output: Target) -> Path | None:
    """A folder is one that is there, or a name that ends with a slash."""
    path = target_path(output)
    if path and (os.path.isdir(path) or str(output).endswith(("/", os.sep))):  # noqa: PTH112
        return path
    return None


def check_folder(folder: Path, inputs: Iterable[PathName]) -> None:
    """Raises `UsageError` if writing would replace more than the exports of an earlier run."""
    read_files = {Path(name).resolve() for name in inputs}
    with _failing_clearly(folder):
        for path in _numbered_files(folder):
            if path.resolve() in read_files:
                raise UsageError("the output would overwrite this input", Place(str(path)))
            if _OUR_SIGN not in path.read_bytes():
                cause = "the output would replace this file, which analyse did not write"
                raise UsageError(cause, Place(str(path)))


@contextmanager
def export_folder(folder: Path) -> Iterator[Callable[[int, str], None]]:
    """Gives a function that writes the export at a position. The caller holds the run's lock."""
    target = folder.resolve()
    draft = (target if target.is_dir() else target.parent) / f"{hidden_name(target)}.partial"

    def write(position: int, export: str) -> None:
        with _failing_clearly(folder):
            (draft / f"{position:06}.pl").write_bytes((HEADER + export).encode())

    # A killed run may have left one.
    shutil.rmtree(draft, ignore_errors=True)
    try:
        with _failing_clearly(folder):
            draft.mkdir()
        yield write
        with _failing_clearly(folder):
            _move_into_place(draft, target)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _move_into_place(draft: Path, target: Path) -> None:
    if not target.exists():
        draft.rename(target)
        return
    # Those of a longer run would pass for sentences of this one.
    for earlier in _numbered_files(target):
        if not (draft / earlier.name).exists():
            earlier.unlink()
    for path in _numbered_files(draft):
        path.replace(target / path.name)


def _numbered_files(folder: Path) -> list[Path]:
    if not folder.exists():
        return []
    return [path for path in folder.iterdir() if _FILE_NAME.fullmatch(path.name)]


@contextmanager
def _failing_clearly(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise UsageError(f"cannot write the folder: {error.strerror}", Place(str(folder))) from None
