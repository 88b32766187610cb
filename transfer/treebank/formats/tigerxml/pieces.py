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
_SENTENCE_OR_TAG = re.compile(
    rf"""
    <s\s[^<>]*(?<!/)>[^<]*
        (?: <(?![!?]|/?s[\s>/])[^<]*          # a tag, but of no other sentence
          | <(?=!--[^<]*-->|\?[^<]*\?>)[^<]*  # a comment or instruction with no "<" in it
        )*
    </s>
    | {_TAG.pattern}
    """,
    re.VERBOSE,
)
_SENTENCE_START = re.compile(r"<s[\s>/]")
_DECLARATION = re.compile(r"\A\s*(?:<\?xml\s[^<>]*\?>)?")


class Piece(NamedTuple):
    line: int
    text: str

    def begins_sentence(self) -> bool:
        return bool(_SENTENCE_START.match(self.text))

    def is_sentence(self) -> bool:
        return self.text.endswith("</s>") and self.begins_sentence()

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

    def __init__(self, file: TextFile) -> None:
        self._unread = _numbered(_texts(file), 1)
        self._put_back: deque[Piece] = deque()

    def __next__(self) -> Piece:
        return self._put_back.popleft() if self._put_back else next(self._unread)

    def put_back(self, pieces: list[Piece]) -> None:
        self._put_back.extendleft(reversed(pieces))

    def take_through(self, closing: str) -> list[Piece] | None:
        """The pieces up to the tag with this text in it, or up to the limit. None at the end."""
        taken, length = [], 0
        for piece in self:
            if closing in piece.text and piece.is_sentence():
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


def _texts(file: TextFile) -> Iterator[str]:
    blocks = file.blocks()
    unfinished = ""
    for block in chain([without_declaration(next(blocks))], blocks):
        *texts, unfinished = _SENTENCE_OR_TAG.findall(unfinished + block) or [""]
        yield from texts
        if len(unfinished) > limits.LINE_CHARACTERS:
            yield unfinished
            unfinished = ""
    yield unfinished


def _numbered(texts: Iterable[str], line: int) -> Iterator[Piece]:
    for text in texts:
        yield Piece(line, text)
        line += text.count("\n")
