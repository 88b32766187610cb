"""A treebank's file as the texts of its sentences and of what lies between.

Only edited sentences are ever written anew, so all else keeps its bytes. A sentence is parsed when
it is looked at, so a large file opens at once.
"""

import codecs
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from transfer.annotate.refusal import RefusalError
from transfer.errors import InputError, Notice, Place
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Header, Item
from transfer.treebank.formats.export import reader as export_reader
from transfer.treebank.formats.export.fields import GAP, from_field, split_comment
from transfer.treebank.formats.export.writer import ExportWriter
from transfer.treebank.formats.tigerxml import reader as tigerxml_reader
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.formats.tigerxml.writer import sentence_element
from transfer.treebank.sentence import Sentence

_EXPORT_MARK = re.compile(r"#(BOS|EOS)(?:[ \t]+([^\s]*)[^\r\n]*|(?=[\r\n]|\Z))")
_XML_MARK = re.compile(
    r"""<(?:!--.*?-->|(s)(?=[\s>])(?:[^>"']|"[^"]*"|'[^']*')*>|(/s)\s*>)""", re.DOTALL
)
_ATTRIBUTE = re.compile(r"""([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_EXTERNAL = re.compile(r"""\sexternal\s*=\s*(?:"[^"]*"|'[^']*')""")
_XML_LITERAL = re.compile(r"(<!--.*?-->|<\?.*?\?>)", re.DOTALL)
_XML_COMMENT = re.compile(r"<!--(.*?)-->", re.DOTALL)


class Segment(NamedTuple):
    id: str
    text: str
    # What follows, up to the next sentence.
    gap: str


@dataclass(frozen=True, slots=True)
class Dialect:
    """How a file is written. Its texts are kept in a form from which the same bytes come back."""

    name: str = field(compare=False)
    is_xml: bool
    codec: str
    # Whether its bytes are Windows-1252 or mixed, and are kept as if they were Latin-1.
    is_legacy: bool
    newline: str
    version: int = 4

    def stored(self, text: str) -> str:
        """Text as the file would have it. Raises `UnicodeError`."""
        if self.is_xml:
            # References mean nothing in comments and instructions, which are the odd parts.
            text = "".join(
                it if at % 2 else it.encode(self.codec, "xmlcharrefreplace").decode(self.codec)
                for at, it in enumerate(_XML_LITERAL.split(text))
            )
        codec = "cp1252" if self.is_legacy else self.codec
        return text.replace("\n", self.newline).encode(codec).decode(self.codec)

    def comment_of(self, text: str) -> str:
        """The sentence's own comment, roughly, without parsing it."""
        if self.is_xml:
            return " ".join(_XML_COMMENT.findall(text.partition("<graph")[0]))
        return text.partition("\n")[0].partition("%%")[2]

    def _items(self, text: str, warnings: list[Notice]) -> list[Item]:
        file = TextFile(
            io.BytesIO(text.encode("latin-1" if self.is_legacy else "utf-8")), self.name
        )
        return list((tigerxml_reader if self.is_xml else export_reader).load(file, warnings.append))

    def header(self, head: str) -> Header:
        # Without the references, no other file is read.
        items = self._items(_EXTERNAL.sub("", head) + "<s/>" * self.is_xml, [])
        return next((it for it in items if isinstance(it, Header)), Header())

    def read(self, text: str, warnings: list[Notice] | None = None) -> Sentence:
        """Raises `InputError`."""
        head = "" if self.is_xml else f"#FORMAT {self.version}\n"
        for item in self._items(head + text, [] if warnings is None else warnings):
            if isinstance(item, InputError):
                raise InputError(item.cause)
            if isinstance(item, Sentence):
                return item
        raise InputError("this is no sentence")

    def write(self, sentence: Sentence, earlier: str = "", source: str = "") -> str:
        """Refuses what the file could not give back.

        `earlier` is the text that it replaces. It gets no empty feature that its `source` lacked.
        """
        try:
            text = self.stored(self._text(sentence, earlier))
        except InputError as error:
            raise RefusalError(error.cause) from None
        except UnicodeEncodeError as error:
            letter = error.object[error.start]
            cause = f"the file's encoding has no {letter!r}; convert it to UTF-8 first"
            raise RefusalError(cause) from None
        for name in ("lemma", "morph"):
            if source and self.is_xml and not re.search(rf"\s{name}\s*=", source):
                text = text.replace(f' {name}="--"', "")
        if earlier and self.is_xml:
            text = _in_frame(text, earlier)
        for old, new in zip(sentence.tokens, self.read(text).tokens, strict=True):
            if (old.word, old.lemma) != (new.word, new.lemma):
                raise RefusalError(
                    f"export format {self.version} cannot hold this; convert the file first"
                )
        return text

    def _text(self, sentence: Sentence, earlier: str) -> str:
        if self.is_xml:
            # These stay where they are, in the opening tag.
            own = _attributes(earlier)
            others = {name: it for name, it in sentence.attributes.items() if name not in own}
            return sentence_element(replace(sentence, attributes=others)).strip()
        stream = io.StringIO()
        ExportWriter(stream, lambda _: None, self.version).write(sentence)
        return stream.getvalue().partition("\n")[2].rstrip("\n")


def _opening(text: str) -> str:
    found = _XML_MARK.match(text)
    return found[0] if found else ""


def _attributes(text: str) -> dict[str, str]:
    return {name: one or other for name, one, other in _ATTRIBUTE.findall(_opening(text))}


def _in_frame(text: str, earlier: str) -> str:
    """The new graph between the earlier opening tag and whatever followed the earlier graph."""
    inside = text[len(_opening(text)) : text.rindex("</graph>")]
    rest = earlier[earlier.rfind("</graph>") :] if "</graph>" in earlier else "</graph></s>"
    # Comments and instructions are the sentence's own, and are written anew before the graph.
    return (
        _opening(earlier) + inside + re.sub(r"<!--.*?-->|<\?tiger.*?\?>", "", rest, flags=re.DOTALL)
    )


def cut(content: bytes, name: str) -> tuple[Dialect, str, list[Segment]]:
    """The file's dialect, its text before the first sentence, and its sentences."""
    file = TextFile(io.BytesIO(content), name)
    codec = file.encoding or "latin-1"
    if codec in ("utf-16", "utf-32"):
        codec += "-le" if content.startswith(codecs.BOM_UTF16_LE) else "-be"
    try:
        text = content.decode(codec)
    except UnicodeError as error:
        raise InputError(f"the file cannot be decoded ({error})", Place(name)) from None
    is_xml = file.beginning.lstrip().startswith("<")
    spans = list(_spans((_xml_marks if is_xml else _export_marks)(text), len(text)))
    starts = [*(start for _, start, _ in spans), len(text)]
    segments = [
        Segment(name, text[start:end], text[end:following])
        for (name, start, end), following in zip(spans, starts[1:], strict=True)
    ]
    head = text[: starts[0]]
    newline = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"
    version = 4 if is_xml else _version(head, segments)
    return Dialect(name, is_xml, codec, not file.encoding, newline, version), head, segments


class _Mark(NamedTuple):
    is_opening: bool
    id: str
    start: int
    end: int


def _export_marks(text: str) -> Iterator[_Mark]:
    for it in _EXPORT_MARK.finditer(text):
        if text[max(0, it.start() - 20) : it.start()].rstrip(" \t")[-1:] in "\r\n\ufeff":
            yield _Mark(it[1] == "BOS", from_field(it[2] or "-"), *it.span())


def _xml_marks(text: str) -> Iterator[_Mark]:
    for it in _XML_MARK.finditer(text):
        if it[1] or it[2]:
            yield _Mark(bool(it[1]), from_xml_id(_attributes(it[0]).get("id", "-")), *it.span())


def _spans(marks: Iterator[_Mark], length: int) -> Iterator[tuple[str, int, int]]:
    """A sentence that lacks one of its two marks is listed too, and will show as damaged."""
    last = None
    for mark in marks:
        if last and last.is_opening:
            yield last.id, last.start, mark.start if mark.is_opening else mark.end
        elif last and not mark.is_opening:
            yield mark.id, last.end, mark.end
        last = mark
    if last and last.is_opening:
        yield last.id, last.start, length


def _version(head: str, segments: list[Segment]) -> int:
    """By the columns, which in format 4 are of an even number; they outweigh the header."""
    for segment in segments[:5]:
        for line in segment.text.splitlines()[1:-1]:
            if line.strip() and not line.lstrip().startswith("%%"):
                return 4 - len(GAP.split(split_comment(line.strip())[0])) % 2
    return 3 if re.search(r"#FORMAT\s+3", head) else 4
