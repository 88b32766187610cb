"""Choosing the output format, and writing results in it."""

from collections.abc import Callable
from typing import Protocol, TextIO

from transfer.batch.results import Result
from transfer.conversion.rendering import (
    FACT_FORMATS,
    FACT_FORMATS_BY_SUFFIX,
    file_head,
    sentence_title,
)
from transfer.errors import UsageError
from transfer.system.output import Target, target_suffix
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.formats.catalog import READ_ONLY_FORMATS, TREEBANK_FORMATS
from transfer.treebank.formats.writer import Writer
from transfer.treebank.scheme import Scheme

DEFAULT_FORMAT = "export"
OUTPUT_FORMATS = (*TREEBANK_FORMATS, *FACT_FORMATS)


class ResultWriter(Protocol):
    def write(self, sentence_id: str, result: Result) -> None:
        """Write all of one sentence, or raise `InputError` and write nothing."""

    def write_between(self, item: Header | Remark) -> None: ...

    def finish(self) -> None: ...


def choose_format(name: str | None, output: Target) -> str:
    """The named format, else the one of the output's suffix, else the default."""
    if name is None:
        return _format_of_suffix(target_suffix(output))
    if name in READ_ONLY_FORMATS:
        raise UsageError(
            f"{name} is read, but not written; the formats: {', '.join(OUTPUT_FORMATS)}"
        )
    if name not in OUTPUT_FORMATS:
        raise UsageError(f"unknown format {name}; the formats: {', '.join(OUTPUT_FORMATS)}")
    return name


def _format_of_suffix(suffix: str) -> str:
    if suffix == ".svg":
        raise UsageError("pictures are drawn by the command show")
    for name, treebank_format in TREEBANK_FORMATS.items():
        if suffix in treebank_format.suffixes + treebank_format.shared_suffixes:
            return name
    for name, input_format in READ_ONLY_FORMATS.items():
        if suffix in input_format.suffixes:
            raise UsageError(
                f"{name} is read, but not written; choose another suffix than {suffix}"
            )
    return FACT_FORMATS_BY_SUFFIX.get(suffix, DEFAULT_FORMAT)


def result_writer(
    format_name: str, stream: TextIO, warn: Callable[[str], None], scheme: Scheme | None
) -> ResultWriter:
    if format_name in TREEBANK_FORMATS:
        return _TreeWriter(TREEBANK_FORMATS[format_name].writer(stream, warn, scheme))
    return _FactWriter(stream, format_name)


class _TreeWriter:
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


class _FactWriter:
    def __init__(self, stream: TextIO, format_name: str) -> None:
        self._stream = stream
        self._format_name = format_name
        self._separator = file_head(format_name)

    def write(self, sentence_id: str, result: Result) -> None:
        title = sentence_title(self._format_name, sentence_id, result.text)
        self._stream.write(self._separator + title + (result.body or ""))
        self._separator = "\n"

    def write_between(self, item: Header | Remark) -> None:
        """Rules see nothing but sentences."""

    def finish(self) -> None:
        self._stream.flush()
