"""Training a model on the confirmed sentences, in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.segments import Dialect


class Retraining:
    def __init__(
        self, dialect: Dialect, texts: Sequence[str], more: Sequence[str], output: Path
    ) -> None:
        if not texts:
            raise RefusalError("no sentence is confirmed yet")
        self.output, self.count = output, len(texts)
        self._folder = TemporaryDirectory()
        source, self._log = Path(self._folder.name, "confirmed"), Path(self._folder.name, "log")
        opening, closing = (
            ("<corpus><body>", "</body></corpus>")
            if dialect.is_xml
            else (f"#FORMAT {dialect.version}", "")
        )
        source.write_bytes(
            "\n".join([opening, *texts, closing]).encode(
                "latin-1" if dialect.is_legacy else "utf-8"
            )
        )
        command = [
            sys.executable,
            "-P",
            "-m",
            "transfer",
            "train",
            "-o",
            str(output.absolute()),
            "--",
            str(source),
            *more,
        ]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, env=environment
            )

    def state(self) -> tuple[bool | None, str]:
        """Whether it has succeeded, or None while it runs; and what it last said."""
        status = self._process.poll()
        lines = self._log.read_text(errors="replace").strip().split("\n")
        step = next((it for it in reversed(lines) if it.endswith("...")), "reading ...")
        if status is None:
            return None, f"{step} {lines[-1].strip()}" if lines[-1].startswith("  ") else step
        return lines[-1].startswith("wrote "), lines[-1]

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()
