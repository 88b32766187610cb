"""The text of an XML file in pieces, each with its line: a plain sentence, or one tag."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from transfer import limits
from transfer.system.decoding import TextFile

# A tag with the text that follows it.
_TAG = re.compile("<[^<]*|[^<]+")
# Most sentences are one piece, which is faster to parse than their tags are.
_SENTENCE = r"""
    <{name}\s[^<>]*(?<!/)>[^<]*
        (?: <(?![!?]|/?{name}[\s>/])[^<]*     # a tag, but of no other sentence
          | <(?=!--[^<]*-->|\?[^<]*\?>)[^<]*  # a comment or instruction with no "<" in it
        )*
    </{name}>
    """
_TAG_NAME = re.compile(r"<(/?[^\s>/]+)[\s>/]")
_DECLARATION = re.compile(r"\A\s*(?:<\?xml\s[^<>]*\?>)?")


class Piece(NamedTuple):
    line: int
    text: str

    def begins_with(self, tag: str) -> bool:
        """`tag` is an element's name, with a slash before it for the closing tag."""
        first = _TAG_NAME.match(self.text)
        return first is not None and first[1] == tag

    def is_whole(self, name: str) -> bool:
        """Whether it is all of an element with this name."""
        return self.text.endswith(f"</{name}>") and self.begins_with(name)

    def tags(self) -> list["Piece"]:
        return list(_numbered(_TAG.findall(self.text), self.line))

    def node_lines(self) -> Iterator[int]:
        """The line of each element, comment and instruction in a sentence."""
        line = self.line
        *texts_before_nodes, _ = self.text.replace("</", "").split("<")
        for text in texts_before_nodes:
            line += text.count("\n")
            yield line


class Pieces(Iterator[Piece]):
    """The pieces of a file. What has been taken can be put back."""

    def __init__(self, file: TextFile, sentence_tag: str) -> None:
        self._sentence_tag = sentence_tag
        self._unread = _numbered(_texts(file, sentence_tag), 1)
        self._put_back: deque[Piece] = deque()

    def __next__(self) -> Piece:
        return self._put_back.popleft() if self._put_back else next(self._unread)

    def put_back(self, pieces: list[Piece]) -> None:
        self._put_back.extendleft(reversed(pieces))

    def take_through(self, closing: str) -> list[Piece] | None:
        """The pieces up to the tag with this text in it, or up to the limit. None at the end."""
        taken, length = [], 0
        for piece in self:
            if closing in piece.text and piece.is_whole(self._sentence_tag):
                self.put_back(piece.tags())
                continue
            taken.append(piece)
            length += len(piece.text)
            if closing in piece.text or length > limits.LINE_CHARACTERS:
                return taken
        return None


def without_declaration(text: str) -> str:
    """The text is decoded already, whatever it declares. Blank lines may stand before that."""
    return _DECLARATION.sub(lambda declaration: "\n" * declaration[0].count("\n"), text)


def _texts(file: TextFile, sentence_tag: str) -> Iterator[str]:
    sentence = _SENTENCE.format(name=sentence_tag)
    sentence_or_tag = re.compile(f"{sentence} | {_TAG.pattern}", re.VERBOSE)
    blocks = file.blocks()
    unfinished = ""
    for block in chain([without_declaration(next(blocks))], blocks):
        *texts, unfinished = sentence_or_tag.findall(unfinished + block) or [""]
        yield from texts
        if len(unfinished) > limits.LINE_CHARACTERS:
            yield unfinished
            unfinished = ""
    yield unfinished


def _numbered(texts: Iterable[str], line: int) -> Iterator[Piece]:
    for text in texts:
        yield Piece(line, text)
        line += text.count("\n")
