"""Reading ExportXML: its texts, and which elements make up each sentence.

Where a sentence crosses a unit of discourse, its element closes early. Its ``span`` then names its
last word, and the rest of it follows outside.
"""

from collections.abc import Iterator

from transfer.errors import InputError, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.formats.exportxml.schema import read_schema
from transfer.treebank.formats.exportxml.sentence import (
    CONTENT,
    SentenceReader,
    attributes_of,
    prefixed,
)
from transfer.treebank.formats.tigerxml.elements import COMMENT, element_name
from transfer.treebank.formats.tigerxml.omissions import Omissions
from transfer.treebank.formats.tigerxml.stream import ContainerEnd, Part, StrayText, events
from transfer.treebank.formats.tigerxml.text import from_comment
from transfer.treebank.formats.tigerxml.vocabulary import Vocabulary

_EXPORT_XML = Vocabulary(
    format_name="ExportXML",
    sentence="sentence",
    frame=("exml-doc", "body"),
    # Any layer of annotation may put its own elements around sentences.
    is_container=lambda name: name not in ("schema", "sentence", *CONTENT),
    division="text",
)


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    return _Reader(warn).read(file)


class _Reader:
    def __init__(self, warn: Warn) -> None:
        self._omissions = Omissions(warn)
        self._text_attributes: dict[str, str] = {}
        self._unfinished: SentenceReader | None = None
        # After an error, what stands before the next sentence is the rest of the one that failed.
        self._has_failed = False

    def read(self, file: TextFile) -> Iterator[Item]:
        for event in events(file, _EXPORT_XML):
            if isinstance(event, InputError):
                yield from self._finish_sentence()
                self._has_failed = True
                yield event
            elif isinstance(event, StrayText):
                self._omissions.text(event.text, event.place)
            elif isinstance(event, ContainerEnd):
                if event.name == "text":
                    self._text_attributes = {}
            else:
                yield from self._read_part(event)
        yield from self._finish_sentence()

    def _read_part(self, part: Part) -> Iterator[Item]:
        element = part.element
        name, place = element_name(element), part.place(element)
        if name == "sentence":
            yield from self._finish_sentence()
            self._has_failed = False
            self._unfinished = SentenceReader(part, self._text_attributes, self._omissions)
            yield from self._continue_sentence(part)
        elif name in CONTENT:
            yield from self._continue_sentence(part)
        elif name == "schema":
            yield read_schema(part)
        elif name == "text":
            self._text_attributes = prefixed("text", attributes_of(element))
        elif name == COMMENT:
            yield Remark(from_comment(element.text), place)
        elif name in _EXPORT_XML.frame:
            for attribute in attributes_of(element):
                if attribute != "serialization" and not attribute.startswith(("xmlns:", "xsi:")):
                    self._omissions.attribute(name, attribute, place)
        else:
            self._omissions.element(element, place)

    def _continue_sentence(self, part: Part) -> Iterator[Item]:
        if self._has_failed:
            return
        try:
            if self._unfinished is None:
                cause = f"this <{element_name(part.element)}> stands in no sentence"
                raise InputError(
                    f"{cause}; nothing is read up to the next", part.place(part.element)
                )
            self._unfinished.add(part)
        except InputError as error:
            self._unfinished, self._has_failed = None, True
            yield error
        if self._unfinished and self._unfinished.has_all_words():
            yield from self._finish_sentence()

    def _finish_sentence(self) -> Iterator[Item]:
        reader, self._unfinished = self._unfinished, None
        if reader is None:
            return
        try:
            yield reader.finish()
        except InputError as error:
            yield error
