"""Training a model on the confirmed sentences, in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from transfer.annotate.storage.dialect import Dialect


class Progress(NamedTuple):
    message: str
    has_ended: bool = False
    has_succeeded: bool = False


class Retraining:
    """A run of ``train`` on some sentences' texts, and on `more` treebanks."""

    def __init__(
        self, dialect: Dialect, texts: Sequence[str], more: Sequence[str], output: Path
    ) -> None:
        self.output = output
        # On Windows, a killed process may hold its files for a moment longer.
        self._folder = TemporaryDirectory(ignore_cleanup_errors=True)
        self._log = Path(self._folder.name, "log")
        confirmed = Path(self._folder.name, "confirmed")
        confirmed.write_bytes(_as_treebank(texts, dialect))
        self._process = _start_training([str(confirmed), *more], output, self._log)

    def progress(self) -> Progress:
        # First, so that the log is whole if the process has ended.
        has_ended = self._process.poll() is not None
        lines = self._log.read_text(errors="replace").strip().split("\n")
        if has_ended:
            return Progress(lines[-1], has_ended=True, has_succeeded=lines[-1].startswith("wrote "))
        return Progress(_current_step(lines))

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()


def _as_treebank(texts: Sequence[str], dialect: Dialect) -> bytes:
    if dialect.is_xml:
        lines = ["<corpus><body>", *texts, "</body></corpus>"]
    else:
        lines = [f"#FORMAT {dialect.version}", *texts, ""]
    return "\n".join(lines).encode("latin-1" if dialect.is_legacy else "utf-8")


def _start_training(treebanks: list[str], output: Path, log: Path) -> subprocess.Popen[bytes]:
    # The same package as this one, whatever the working folder holds.
    program = [sys.executable, "-P", "-m", "transfer"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [*program, "train", "-o", str(output.absolute()), "--", *treebanks]
    with log.open("wb") as stream:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=stream, stderr=stream, env=environment
        )


def _current_step(lines: list[str]) -> str:
    """The last step that the log names, with the indented line that tells how far it is."""
    steps = [line for line in lines if line.endswith("...")]
    step = steps[-1] if steps else "reading ..."
    if lines[-1].startswith("  "):
        return f"{step} {lines[-1].strip()}"
    return step
