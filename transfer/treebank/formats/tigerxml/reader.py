"""Reading TIGER-XML: the corpus, its subcorpora and the files that it refers to."""

from collections.abc import Iterator

from transfer.errors import InputError, Notice, Warn
from transfer.system.decoding import TextFile
from transfer.system.files import open_text
from transfer.treebank.corpus import Header, Item, Remark
from transfer.treebank.formats.tigerxml.elements import COMMENT, element_name, read_attributes
from transfer.treebank.formats.tigerxml.external import ExternalFiles
from transfer.treebank.formats.tigerxml.head import read_head
from transfer.treebank.formats.tigerxml.omissions import Omissions
from transfer.treebank.formats.tigerxml.sentence import read_sentence
from transfer.treebank.formats.tigerxml.stream import ContainerEnd, Part, StrayText, events
from transfer.treebank.formats.tigerxml.text import DEFAULT_CORPUS_ID, from_comment


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    reader = _Reader(file, warn)
    yield from reader.read_file(file, depth=0)
    yield from reader.end_header()


class _Reader:
    def __init__(self, corpus_file: TextFile, warn: Warn) -> None:
        self._options = corpus_file.options
        self._warn = warn
        self._omissions = Omissions(warn)
        self._external_files = ExternalFiles(corpus_file.name)
        self._header: Header | None = None
        # The comments within the header, which follow it.
        self._remarks: list[Remark] = []
        self._subcorpora: list[str] = []

    def read_file(self, file: TextFile, depth: int) -> Iterator[Item]:
        """`depth` is the number of references that led to the file."""
        # The root of a subcorpus's own file repeats the element that refers to it.
        awaits_repetition = depth > 0
        outer_subcorpora = len(self._subcorpora)
        for event in events(file):
            if isinstance(event, InputError):
                yield event
            elif isinstance(event, StrayText):
                self._omissions.text(event.text, event.place)
            elif isinstance(event, ContainerEnd):
                if event.name == "subcorpus" and len(self._subcorpora) > outer_subcorpora:
                    self._subcorpora.pop()
            elif awaits_repetition and element_name(event.element) == "subcorpus":
                awaits_repetition = False
            else:
                try:
                    yield from self._read_part(event, depth)
                except InputError as error:
                    yield InputError(error.cause, error.place or event.place(event.element))

    def end_header(self) -> Iterator[Item]:
        if self._header:
            yield self._header
        yield from self._remarks
        self._header, self._remarks = None, []

    def _read_part(self, part: Part, depth: int) -> Iterator[Item]:
        element = part.element
        name, place = element_name(element), part.place(element)
        if name in ("body", "subcorpus", "s"):
            yield from self.end_header()
        if name == "s":
            sentence = read_sentence(part, self._warn, self._omissions)
            sentence.subcorpus = tuple(self._subcorpora)
            yield sentence
        elif name == "corpus":
            self._header = Header(read_attributes(element), place=place)
            if element.get("id") == DEFAULT_CORPUS_ID:
                del self._header.attributes["id"]
        elif name == "head":
            self._header = self._header or Header(place=place)
            comments = read_head(part, self._header, self._omissions)
            self._remarks += [Remark(comment, place) for comment in comments]
        elif name == "subcorpus":
            self._subcorpora.append(element.get("name", ""))
        elif name == COMMENT and self._header:
            self._remarks.append(Remark(from_comment(element.text), place))
        elif name == COMMENT:
            yield Remark(from_comment(element.text), place)
        elif name != "body":
            self._omissions.element(element, place)
        if name in ("head", "body", "subcorpus", "feature", "value"):
            self._omissions.unknown_attributes(part)
        if name in ("head", "subcorpus") and "external" in element.attrib:
            yield from self._read_external(part, depth)

    def _read_external(self, part: Part, depth: int) -> Iterator[Item]:
        element = part.element
        name, place = element_name(element), part.place(element)
        try:
            path = self._external_files.claim(name, element.attrib["external"], place, depth)
        except InputError as error:
            if name == "subcorpus":
                raise
            self._warn(Notice(f"{error.cause}; the sentences are read without it", place))
            return
        with open_text(path, self._warn, self._options) as file:
            yield from self.read_file(file, depth + 1)
