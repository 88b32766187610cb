"""The output formats of a conversion."""

from collections.abc import Callable
from pathlib import Path
from typing import Protocol, TextIO

from transfer.batch.results import Result
from transfer.conversion.export import Conversion
from transfer.errors import UsageError
from transfer.lfg.text_form.brief import without_projections
from transfer.lfg.text_form.notation import VERSION
from transfer.lfg.text_form.writer import write_analysis
from transfer.lfg.writer import HEADER, write_export
from transfer.prolog.writer import write_facts
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.formats.conllu import ConlluWriter
from transfer.treebank.formats.discbrackets import BracketWriter
from transfer.treebank.formats.export.writer import ExportWriter
from transfer.treebank.formats.tigerxml.writer import TigerXmlWriter
from transfer.treebank.formats.writer import Writer
from transfer.treebank.scheme import Scheme

TREE_FORMATS = ("export", "export3", "tigerxml", "discbrackets", "conllu")
TEXT_FORMS = ("analysis", "analysis-brief")
FACT_FORMATS = ("facts", "prolog", *TEXT_FORMS)
_SUFFIXES = {
    ".export3": "export3",
    ".xml": "tigerxml",
    ".tigerxml": "tigerxml",
    ".discbrackets": "discbrackets",
    ".discbracket": "discbrackets",
    ".conllu": "conllu",
    ".conll": "conllu",
    ".analysis": "analysis",
    ".facts": "facts",
    ".pl": "prolog",
}


class Output(Protocol):
    def write(self, sentence_id: str, result: Result) -> None:
        """Write all of one sentence, or raise `InputError` and write nothing."""

    def write_between(self, item: Header | Remark) -> None: ...

    def finish(self) -> None: ...


def choose_format(name: str | None, path: Path | None) -> str:
    """The named format, else the one of the path's suffix, else export 4."""
    if name is None:
        if path and path.suffix.lower() == ".svg":
            raise UsageError("pictures are drawn by the command show")
        return _SUFFIXES.get(path.suffix.lower() if path else "", "export")
    if name not in TREE_FORMATS + FACT_FORMATS:
        raise UsageError(
            f"unknown format {name}; the formats: {', '.join(TREE_FORMATS + FACT_FORMATS)}"
        )
    return name


def open_output(
    name: str, stream: TextIO, warn: Callable[[str], None], scheme: Scheme | None
) -> Output:
    if name in FACT_FORMATS:
        return _Facts(stream, name)
    if name == "tigerxml":
        return _Trees(TigerXmlWriter(stream, warn))
    if name == "discbrackets":
        return _Trees(BracketWriter(stream, warn))
    if name == "conllu":
        return _Trees(ConlluWriter(stream, warn, scheme))
    return _Trees(ExportWriter(stream, warn, 3 if name == "export3" else 4))


def refuse_for_trees(name: str) -> None:
    if name in FACT_FORMATS and name != "facts":
        raise UsageError(f"the format {name} is for XLE exports; for a treebank choose facts")


def rendered(name: str, conversion: Conversion) -> str:
    """A sentence in one of the formats that hold no tree."""
    if name == "facts" or not conversion.analysis:
        refuse_for_trees(name)
        return "".join(f"{it}\n" for it in write_facts(set(conversion.facts)))
    reading = conversion.analysis.reading
    if name in TEXT_FORMS:
        return write_analysis(reading if name == "analysis" else without_projections(reading))
    return write_export(reading, conversion.facts, conversion.rule_set)


class _Trees:
    def __init__(self, writer: Writer) -> None:
        self._writer = writer

    def write(self, sentence_id: str, result: Result) -> None:
        assert result.tree is not None
        for tree in (result.tree, *result.others):
            self._writer.write(tree)

    def write_between(self, item: Header | Remark) -> None:
        if isinstance(item, Header):
            self._writer.write_header(item)
        else:
            self._writer.write_remark(item)

    def finish(self) -> None:
        self._writer.finish()


class _Facts:
    def __init__(self, stream: TextIO, name: str) -> None:
        self._stream = stream
        self._name = name
        self._before = (
            f"version: {VERSION}\n\n" if name in TEXT_FORMS else HEADER * (name == "prolog")
        )

    def write(self, sentence_id: str, result: Result) -> None:
        title = " ".join(f"% sentence {sentence_id}: {result.text}".split()) + "\n"
        self._stream.write(self._before + title * (self._name == "facts") + (result.body or ""))
        self._before = "\n"

    def write_between(self, item: Header | Remark) -> None:
        """Rules see nothing but sentences."""

    def finish(self) -> None:
        self._stream.flush()
