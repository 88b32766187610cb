"""The output formats of a conversion."""

from collections.abc import Callable
from pathlib import Path
from typing import Protocol, TextIO

from transfer.errors import UsageError
from transfer.lfg.writer import HEADER, write_export
from transfer.pipeline.conversion import Conversion
from transfer.prolog.writer import write_facts
from transfer.treebank.export import ExportWriter
from transfer.treebank.tigerxml import TigerXmlWriter

TREE_FORMATS = ("export", "export3", "tigerxml")
FACT_FORMATS = ("facts", "prolog")
_SUFFIXES = {
    ".export3": "export3",
    ".xml": "tigerxml",
    ".tigerxml": "tigerxml",
    ".facts": "facts",
    ".pl": "prolog",
}


class Output(Protocol):
    def write(self, number: int, conversion: Conversion) -> None:
        """Write all of one sentence, or raise `InputError` and write nothing."""

    def finish(self) -> None: ...


def choose_format(name: str | None, path: Path | None) -> str:
    """The named format, else the one of the path's suffix, else export 4."""
    if name is None:
        return _SUFFIXES.get(path.suffix.lower() if path else "", "export")
    if name not in TREE_FORMATS + FACT_FORMATS:
        raise UsageError(
            f"unknown format {name}; the formats: {', '.join(TREE_FORMATS + FACT_FORMATS)}"
        )
    return name


def open_output(name: str, stream: TextIO, warn: Callable[[str], None]) -> Output:
    if name in FACT_FORMATS:
        return _Facts(stream, as_export=name == "prolog")
    if name == "tigerxml":
        return _Trees(TigerXmlWriter(stream))
    return _Trees(ExportWriter(stream, warn, 3 if name == "export3" else 4))


class _Trees:
    def __init__(self, writer: ExportWriter | TigerXmlWriter) -> None:
        self._writer = writer

    def write(self, number: int, conversion: Conversion) -> None:
        assert conversion.tree is not None
        self._writer.write(conversion.tree)

    def finish(self) -> None:
        self._writer.finish()


class _Facts:
    def __init__(self, stream: TextIO, as_export: bool) -> None:
        self._stream = stream
        self._as_export = as_export
        self._before = HEADER if as_export else ""

    def write(self, number: int, conversion: Conversion) -> None:
        reading = conversion.analysis.reading
        if self._as_export:
            text = write_export(reading, conversion.facts)
        else:
            title = f"% sentence {number}: {' '.join(reading.export.sentence.split())}"
            text = "\n".join([title, *write_facts(set(conversion.facts)), ""])
        self._stream.write(self._before + text)
        self._before = "\n"

    def finish(self) -> None:
        self._stream.flush()
