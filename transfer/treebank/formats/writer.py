"""What all writers share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import TextIO

from transfer.treebank.corpus import Header, Remark
from transfer.treebank.sentence import EMPTY, Sentence


class Writer(ABC):
    """By default a writer holds no header and no remark, and says so."""

    format_name: str

    def __init__(self, stream: TextIO, warn: Callable[[str], None]) -> None:
        self._stream = stream
        self._warn = warn
        self._said: set[str] = set()

    @abstractmethod
    def write(self, sentence: Sentence) -> None:
        """Write all of the sentence, or raise `InputError` and write nothing."""

    def write_header(self, header: Header) -> None:
        if header != Header():
            self._cannot_hold("the corpus header")

    def write_remark(self, remark: Remark) -> None:
        self._cannot_hold("comments")

    def finish(self) -> None:
        """Write what comes after the last sentence. The stream stays open."""
        self._stream.flush()

    def _say_once(self, cause: str) -> None:
        if cause not in self._said:
            self._said.add(cause)
            self._warn(cause)

    def _cannot_hold(self, what: str) -> None:
        self._say_once(f"{self.format_name} cannot hold {what}; left out, here and from here on")


def extra_annotations(sentence: Sentence) -> Iterator[str]:
    """The names of what the sentence has that only the export format and TIGER-XML hold in full."""
    nodes = sentence.nodes()
    if any(node.secondary for node in nodes):
        yield "secondary edges"
    if any(node.comment for node in nodes) or sentence.remarks:
        yield "comments"
    if {sentence.editor, sentence.date, sentence.origin} - {"0", EMPTY}:
        yield "editor, date and origin"
    if sentence.subcorpus:
        yield "subcorpora"
