"""Reading and writing one sentence in the way of the file that it stands in."""

import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from transfer.annotate.refusal import RefusalError
from transfer.errors import InputError, Notice, Warn, ignore_message
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Header, Item
from transfer.treebank.formats import extras
from transfer.treebank.formats.export import reader as export_reader
from transfer.treebank.formats.export.fields import to_field
from transfer.treebank.formats.export.writer import ExportWriter
from transfer.treebank.formats.tigerxml import reader as tigerxml_reader
from transfer.treebank.formats.tigerxml.building import sentence_element
from transfer.treebank.formats.xml_output import serialized
from transfer.treebank.sentence import EMPTY, Sentence

# The start tag or end tag of a sentence; or a comment, in which those do not count.
XML_MARK = re.compile(
    r"""<(?:!--.*?-->|(?P<opening>s)(?=[\s>])(?:[^>"']|"[^"]*"|'[^']*')*>|(?P<closing>/s)\s*>)""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_EXPORT_OPENING = re.compile(r"#BOS[ \t]+(?!%%)(\S+)")
_EXTERNAL = re.compile(r"""\sexternal\s*=\s*(?:"[^"]*"|'[^']*')""")
_DECLARATION = re.compile(r"""\sxmlns:([^\s=<>]+)\s*=\s*("[^"<]*"|'[^'<]*')""")
_COMMENT = re.compile(r"<!--(.*?)-->", re.DOTALL)
_COMMENT_OR_INSTRUCTION = re.compile(r"(<!--.*?-->|<\?.*?\?>)", re.DOTALL)
_COMMENT_OR_EXTRAS = re.compile(r"<!--.*?-->|<\?tiger.*?\?>", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Dialect:
    """How a file is written. Its texts are kept in a form from which the same bytes come back.

    The log of edits stores these fields by their names.
    """

    name: str = field(compare=False)
    is_xml: bool
    codec: str
    # Whether its bytes are Windows-1252 or mixed, and are kept as if they were Latin-1.
    is_legacy: bool
    newline: str
    version: int = 4
    # The prefixes that are declared around the sentences, each with its URI in quotes.
    namespaces: dict[str, str] = field(default_factory=dict, compare=False)

    @property
    def holds_lemmas(self) -> bool:
        return self.is_xml or self.version != 3

    def stored(self, text: str) -> str:
        """Text as the file would have it. Raises `UnicodeError`."""
        if self.is_xml:
            text = _with_character_references(text, self.codec)
        codec = "cp1252" if self.is_legacy else self.codec
        return text.replace("\n", self.newline).encode(codec).decode(self.codec)

    def comment_of(self, text: str) -> str:
        """The sentence's own comment, roughly, without parsing it."""
        if self.is_xml:
            return " ".join(_COMMENT.findall(text.partition("<graph")[0]))
        comment = text.partition("\n")[0].partition("%%")[2]
        return comment.partition(f" {extras.NAME} {extras.VERSION} {{")[0]

    def header(self, head: str) -> Header:
        """What the text before the first sentence declares."""
        # Without the references, no other file is read.
        text = _EXTERNAL.sub("", head)
        if self.is_xml:
            # A sentence ends the header.
            text += "<s/>"
        items = self._load(text, ignore_message)
        return next((header for header in items if isinstance(header, Header)), Header())

    def read(self, text: str, warnings: list[Notice] | None = None) -> Sentence:
        """Raises `InputError`."""
        warn = ignore_message if warnings is None else warnings.append
        for item in self._load(self._as_file(text), warn):
            if isinstance(item, InputError):
                raise InputError(item.cause)
            if isinstance(item, Sentence):
                return item
        raise InputError("this is no sentence")

    def _as_file(self, text: str) -> str:
        """The sentence with what it needs of the file around it."""
        if not self.is_xml:
            return f"#FORMAT {self.version}\n{text}"
        declarations = [
            f" xmlns:{prefix}={uri}" for prefix, uri in self._outer_namespaces(text).items()
        ]
        return f"<body{''.join(declarations)}>{text}</body>" if declarations else text

    def _outer_namespaces(self, text: str) -> dict[str, str]:
        """Those that the sentence seems to use."""
        return {prefix: uri for prefix, uri in self.namespaces.items() if f"{prefix}:" in text}

    def write(self, sentence: Sentence, earlier: str = "", source: str = "") -> str:
        """Refuses what the file could not give back.

        `earlier` is the text that it replaces. It gets no empty feature that its `source` lacked.
        """
        try:
            if self.is_xml:
                text = self.stored(_xml_text(sentence, earlier, source))
                text = self._without_outer_declarations(text, source or earlier)
                text = _in_earlier_frame(text, earlier)
            else:
                text = self.stored(_export_text(sentence, self.version, earlier))
        except InputError as error:
            raise RefusalError(error.cause) from None
        except UnicodeEncodeError as error:
            letter = error.object[error.start]
            cause = f"the file's encoding has no {letter!r}; convert it to UTF-8 first"
            raise RefusalError(cause) from None
        self._check_words(sentence, text)
        return text

    def _without_outer_declarations(self, text: str, source: str) -> str:
        """A node does not declare again what its `source` took from around it."""
        for prefix, uri in self._outer_namespaces(source).items():
            if f"xmlns:{prefix}" not in source:
                text = text.replace(f' xmlns:{prefix}="{uri[1:-1]}"', "")
        return text

    def _check_words(self, sentence: Sentence, text: str) -> None:
        for token, reread in zip(sentence.tokens, self.read(text).tokens, strict=True):
            if (token.word, token.lemma) != (reread.word, reread.lemma):
                raise RefusalError(
                    f"export format {self.version} cannot hold this; convert the file first"
                )

    def _load(self, text: str, warn: Warn) -> list[Item]:
        content = text.encode("latin-1" if self.is_legacy else "utf-8")
        load = tigerxml_reader.load if self.is_xml else export_reader.load
        return list(load(TextFile(io.BytesIO(content), self.name), warn))


def namespaces_in(texts: Iterable[str]) -> dict[str, str]:
    """For `Dialect.namespaces`, from the texts between the sentences."""
    namespaces: dict[str, str] = {}
    for text in texts:
        if "xmlns:" in text:
            for prefix, uri in _DECLARATION.findall(_COMMENT.sub("", text)):
                namespaces.setdefault(prefix, uri)
    return namespaces


def attributes_as_written(text: str) -> dict[str, str]:
    """Those of the ``s`` that the text begins with, which may be damaged."""
    attributes = _ATTRIBUTE.findall(_start_tag(text))
    return {name: in_double or in_single for name, in_double, in_single in attributes}


def _start_tag(text: str) -> str:
    mark = XML_MARK.match(text)
    return mark[0] if mark else ""


def _export_text(sentence: Sentence, version: int, earlier: str) -> str:
    """What follows ``#BOS`` stays, since the editor knows the sentence by it."""
    opening = _EXPORT_OPENING.match(earlier)
    number = opening[1] if opening else to_field(sentence.id)
    stream = io.StringIO()
    ExportWriter(stream, lambda cause: None, version).write_as(sentence, number)
    _format_line, _, lines = stream.getvalue().partition("\n")
    return lines.rstrip("\n")


def _xml_text(sentence: Sentence, earlier: str, source: str) -> str:
    # These stay where they are, in the start tag.
    staying = attributes_as_written(earlier)
    others = {name: value for name, value in sentence.attributes.items() if name not in staying}
    element = sentence_element(replace(sentence, attributes=others))
    for feature in ("lemma", "morph"):
        if source and not re.search(rf"\s{feature}\s*=", source):
            for node in element.iter("t", "nt"):
                if node.get(feature) == EMPTY:
                    del node.attrib[feature]
    return serialized(element)


def _in_earlier_frame(text: str, earlier: str) -> str:
    """The new graph between the earlier start tag and what followed the earlier graph."""
    if not earlier:
        return text
    inside = text[len(_start_tag(text)) : text.rindex("</graph>")]
    rest = earlier[earlier.rfind("</graph>") :] if "</graph>" in earlier else "</graph></s>"
    # Comments and extras are the sentence's own, and are written anew before the graph.
    return _start_tag(earlier) + inside + _COMMENT_OR_EXTRAS.sub("", rest)


def _with_character_references(text: str, codec: str) -> str:
    """References mean nothing in comments and instructions, so those stay as they are."""
    parts = _COMMENT_OR_INSTRUCTION.split(text)
    parts[::2] = [part.encode(codec, "xmlcharrefreplace").decode(codec) for part in parts[::2]]
    return "".join(parts)
