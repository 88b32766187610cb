"""Where output goes: a file, a stream, or standard output."""

import os
import sys
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext, suppress
from os import PathLike
from pathlib import Path
from typing import TextIO, TypeAlias

from transfer.errors import Place, UsageError
from transfer.system.files import STANDARD_STREAM, atomic_output

Target: TypeAlias = str | PathLike[str] | TextIO | None


def target_path(output: Target) -> Path | None:
    if isinstance(output, str | PathLike) and output != STANDARD_STREAM:
        return Path(output)
    return None


def open_target(output: Target) -> AbstractContextManager[TextIO]:
    if path := target_path(output):
        return atomic_output(path)
    return nullcontext(sys.stdout if isinstance(output, str | PathLike | None) else output)


def refuse_overwriting(output: Target, inputs: Iterable[str | Path]) -> None:
    target = target_path(output)
    for path in inputs if target and os.path.isfile(target) else ():  # noqa: PTH113
        with suppress(OSError):
            if target and target.samefile(path):
                raise UsageError("the output would overwrite this input", Place(str(path)))
