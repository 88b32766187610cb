"""Writing TIGER-XML, valid against the TIGER project's schemas."""

import shutil
from collections.abc import Callable
from copy import deepcopy
from tempfile import SpooledTemporaryFile
from typing import TextIO

from lxml import etree

from transfer.system.files import SPOOL_IN_MEMORY
from transfer.treebank.corpus import LABEL_KINDS, Header, Remark, labels_in
from transfer.treebank.formats.tigerxml.building import IdPool, SentenceBuilder, check_characters
from transfer.treebank.formats.tigerxml.head import corpus_element
from transfer.treebank.formats.tigerxml.text import (
    DEFAULT_CORPUS_ID,
    VIRTUAL_ROOT,
    is_name,
    to_comment,
)
from transfer.treebank.formats.writer import Writer
from transfer.treebank.formats.xml_output import (
    DECLARATION,
    cleaned,
    opening_and_closing,
    serialized,
)
from transfer.treebank.sentence import Sentence

_BODY_INDENT = "  "
_SENTENCE_INDENT = "    "


class TigerXmlWriter(Writer):
    """The head declares every label in use, so the body waits for it in a temporary file."""

    format_name = "TIGER-XML"

    def __init__(self, stream: TextIO, warn: Callable[[str], None]) -> None:
        super().__init__(stream, warn)
        self._body = SpooledTemporaryFile(SPOOL_IN_MEMORY, "w+", encoding="utf-8", newline="\n")  # noqa: SIM115
        self._header: Header | None = None
        self._opening_remarks: list[Remark] = []
        self._labels: dict[str, set[str]] = {kind: set() for kind in LABEL_KINDS}
        self._ids = IdPool(self._say_once)
        self._open_subcorpora: tuple[str, ...] = ()
        self._is_empty = True

    def write_header(self, header: Header) -> None:
        if self._header is None:
            self._header = deepcopy(header)
        elif header not in (self._header, Header()):
            self._say_once("the output has the first file's header; later headers differ from it")
            for kind, labels in self._header.labels.items():
                for label, description in header.labels.get(kind, {}).items():
                    labels.setdefault(label, description)

    def write_remark(self, remark: Remark) -> None:
        if self._header is None and self._is_empty:
            self._opening_remarks.append(remark)
        else:
            self._add_to_body(self._comment(remark))

    def write(self, sentence: Sentence) -> None:
        builder = SentenceBuilder(sentence, self._ids, self._say_once)
        check_characters(sentence.subcorpus)
        element = builder.build()
        self._enter_subcorpora(sentence.subcorpus)
        self._add_to_body(serialized(element))
        self._is_empty = False
        self._ids.position += 1
        for kind, label in labels_in(sentence):
            self._labels[kind].add(label)
        if builder.has_virtual_root:
            self._labels["cat"].add(VIRTUAL_ROOT)

    def finish(self) -> None:
        self._enter_subcorpora(())
        corpus_opening, corpus_closing = self._corpus_tags()
        body_opening, body_closing = opening_and_closing(etree.Element("body"))
        comments = map(self._comment, self._opening_remarks)
        self._stream.write("\n".join([DECLARATION, *comments, corpus_opening]))
        self._stream.write(f"{_BODY_INDENT}{body_opening}\n")
        if self._is_empty:
            # The schema allows no empty body.
            placeholder = serialized(etree.Element("subcorpus", name="empty"))
            self._stream.write(f"{_SENTENCE_INDENT}{placeholder}\n")
        with self._body:
            self._body.seek(0)
            shutil.copyfileobj(self._body, self._stream)
        self._stream.write(f"{_BODY_INDENT}{body_closing}\n{corpus_closing}\n")
        super().finish()

    def _corpus_tags(self) -> tuple[str, str]:
        """The text before the body, which has the head in it, and the text after."""
        header = self._header or Header()
        wanted_id = header.attributes.get("id", "")
        corpus_id = self._ids.claim(wanted_id if is_name(wanted_id) else DEFAULT_CORPUS_ID)
        corpus = corpus_element(header, self._labels, corpus_id, self._clean)
        etree.indent(corpus)
        return opening_and_closing(corpus)

    def _add_to_body(self, xml: str) -> None:
        self._body.write(f"{_SENTENCE_INDENT}{xml}\n")

    def _comment(self, remark: Remark) -> str:
        return serialized(etree.Comment(to_comment(self._clean(remark.text))))

    def _clean(self, text: str) -> str:
        clean_text = cleaned(text)
        if clean_text != text:
            self._cannot_hold("the control characters of comments and headers")
        return clean_text

    def _enter_subcorpora(self, names: tuple[str, ...]) -> None:
        """Close and open subcorpora until just these are open."""
        while self._open_subcorpora != names[: len(self._open_subcorpora)]:
            _, closing = _subcorpus_tags(self._open_subcorpora[-1])
            self._add_to_body(closing)
            self._open_subcorpora = self._open_subcorpora[:-1]
        for name in names[len(self._open_subcorpora) :]:
            opening, _ = _subcorpus_tags(name)
            self._add_to_body(opening)
        self._open_subcorpora = names


def _subcorpus_tags(name: str) -> tuple[str, str]:
    return opening_and_closing(etree.Element("subcorpus", name=name))
