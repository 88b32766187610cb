"""A treebank's file as the texts of its sentences and of what lies between.

Only edited sentences are ever written anew, so all else keeps its bytes. A sentence is parsed when
it is looked at, so a large file opens at once.
"""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from transfer.annotate.storage.dialect import (
    XML_MARK,
    Dialect,
    attributes_as_written,
    namespaces_in,
)
from transfer.errors import InputError, Place
from transfer.system.decoding import TextFile
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.treebank.formats.export.fields import GAP, from_field, split_comment
from transfer.treebank.formats.tigerxml.text import from_xml_id

_EXPORT_MARK = re.compile(r"#(BOS|EOS)(?:[ \t]+([^\s]*)[^\r\n]*|(?=[\r\n]|\Z))")
_NEWLINE = re.compile(r"\r\n?|\n")
_DEEPEST_INDENT = 20
_SENTENCES_THAT_TELL_THE_VERSION = 5


class Segment(NamedTuple):
    id: str
    text: str
    # What follows, up to the next sentence.
    gap: str


class CutFile(NamedTuple):
    dialect: Dialect
    # The text before the first sentence.
    head: str
    segments: list[Segment]


class _Mark(NamedTuple):
    """What opens or closes a sentence."""

    is_opening: bool
    id: str
    start: int
    end: int


class _Span(NamedTuple):
    id: str
    start: int
    end: int


def cut(content: bytes, name: str, options: InputOptions = NO_OPTIONS) -> CutFile:
    """Raises `InputError`."""
    file = TextFile(io.BytesIO(content), name, options=options)
    codec = file.exact_encoding() or "latin-1"
    try:
        text = content.decode(codec)
    except UnicodeError as error:
        raise InputError(f"the file cannot be decoded ({error})", Place(name)) from None
    is_xml = file.beginning.lstrip().startswith("<")
    marks = _xml_marks(text) if is_xml else _export_marks(text)
    head, segments = _head_and_segments(text, list(_spans(marks, len(text))))
    newline = _NEWLINE.search(text)
    dialect = Dialect(
        name,
        is_xml,
        codec,
        is_legacy=not file.encoding,
        newline=newline[0] if newline else "\n",
        version=4 if is_xml else _export_version(head, segments),
        namespaces=namespaces_in([head, *(segment.gap for segment in segments)]),
    )
    return CutFile(dialect, head, segments)


def _export_marks(text: str) -> Iterator[_Mark]:
    for mark in _EXPORT_MARK.finditer(text):
        before = text[max(0, mark.start() - _DEEPEST_INDENT) : mark.start()].rstrip(" \t")
        if not before or before[-1] in "\r\n\ufeff":
            yield _Mark(mark[1] == "BOS", from_field(mark[2] or "-"), *mark.span())


def _xml_marks(text: str) -> Iterator[_Mark]:
    """By a pattern, since lxml tells no offsets, and a damaged sentence is to be listed too."""
    for mark in XML_MARK.finditer(text):
        if mark["opening"] or mark["closing"]:
            xml_id = attributes_as_written(mark[0]).get("id", "-")
            yield _Mark(bool(mark["opening"]), from_xml_id(xml_id), *mark.span())


def _spans(marks: Iterator[_Mark], text_length: int) -> Iterator[_Span]:
    """A sentence that lacks one of its two marks is listed too, and will show as damaged."""
    last = None
    for mark in marks:
        if last and last.is_opening:
            yield _Span(last.id, last.start, mark.start if mark.is_opening else mark.end)
        elif last and not mark.is_opening:
            yield _Span(mark.id, last.end, mark.end)
        last = mark
    if last and last.is_opening:
        yield _Span(last.id, last.start, text_length)


def _head_and_segments(text: str, spans: list[_Span]) -> tuple[str, list[Segment]]:
    starts = [span.start for span in spans] + [len(text)]
    segments = [
        Segment(span.id, text[span.start : span.end], text[span.end : next_start])
        for span, next_start in zip(spans, starts[1:], strict=True)
    ]
    return text[: starts[0]], segments


def _export_version(head: str, segments: list[Segment]) -> int:
    """By the columns, which in format 4 are of an even number; they outweigh the header."""
    for segment in segments[:_SENTENCES_THAT_TELL_THE_VERSION]:
        for line in map(str.strip, segment.text.splitlines()[1:-1]):
            if line and not line.startswith("%%"):
                columns, _ = split_comment(line)
                return 4 if len(GAP.split(columns)) % 2 == 0 else 3
    return 3 if re.search(r"#FORMAT\s+3", head) else 4
