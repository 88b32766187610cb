"""lxml's parser, fed a sentence or a tag at a time.

So we know the line of each element, which libxml2 does not past line 65,535; damage shows in the
piece that has it; and a DOCTYPE is refused before the parser sees it.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from lxml import etree

from transfer import limits
from transfer.errors import InputError, Place
from transfer.system.decoding import TextFile
from transfer.treebank.formats.tigerxml.elements import Element
from transfer.treebank.formats.tigerxml.pieces import Piece, Pieces
from transfer.treebank.formats.tigerxml.vocabulary import TIGER_XML, Vocabulary

_OPTIONS: dict[str, Any] = {
    # No entity gets to be declared. With False, lxml would let an unknown one pass.
    "resolve_entities": "internal",
    "load_dtd": False,
    "no_network": True,
    "collect_ids": False,
    "remove_blank_text": True,
}
_PLAIN_DOCTYPE = re.compile(r"<!DOCTYPE\s+[^\s>\[]+\s*>")
# How the markup that may hold a "<" begins and ends. A comment allows no "--" before its end.
_LITERALS = {
    re.compile("<!--"): "--",
    re.compile(r"<\?[^\W\d][\w.:-]*\s"): "?>",
    re.compile(r"<!\[CDATA\["): "]]>",
}

_ENDS_EARLY = (
    "damaged XML: nothing is read from here on; is the file truncated, or a comment not closed?"
)
_TOO_LONG = f"a tag or text is longer than the limit of {limits.LINE_CHARACTERS:,}"
_TOO_DEEP = "elements are nested deeper than the limit of 256"
_BAD_TAG = "a tag is malformed or not closed"
_BAD_INSTRUCTION = "an instruction '<?' is malformed or not closed"
_OPEN_QUOTE = "a quote is not closed, or a '<' is not written &lt;"
# For the errors that libxml2 words in its own terms, or with line numbers of its own.
_CAUSES = {
    "ERR_TAG_NAME_MISMATCH": "mismatched tag",
    "ERR_UNDECLARED_ENTITY": "undefined entity",
    "ERR_ENTITYREF_SEMICOL_MISSING": "an '&' is not written &amp;",
    "ERR_NAME_REQUIRED": "a tag is malformed, or an '&', '<' or quote is not escaped",
    "ERR_ATTRIBUTE_NOT_FINISHED": _OPEN_QUOTE,
    "ERR_LT_IN_ATTRIBUTE": _OPEN_QUOTE,
    "ERR_ATTRIBUTE_NOT_STARTED": "an attribute's value is not in quotes",
    "ERR_ATTRIBUTE_WITHOUT_VALUE": "an attribute has no value",
    "ERR_ATTRIBUTE_REDEFINED": "duplicate attribute",
    "ERR_SPACE_REQUIRED": _BAD_TAG,
    "ERR_GT_REQUIRED": _BAD_TAG,
    "ERR_PI_NOT_STARTED": _BAD_INSTRUCTION,
    "ERR_PI_NOT_FINISHED": _BAD_INSTRUCTION,
    "ERR_INVALID_CHAR": "a character that XML forbids",
    "ERR_HYPHEN_IN_COMMENT": "a comment has '--' in it, or is not closed",
    "ERR_DOCUMENT_EMPTY": "text before the root element",
    "ERR_DOCUMENT_END": "text or tags after the end of the root element",
}


class DamageError(Exception):
    """The parser cannot go on, unless it is resumed at a later sentence."""

    def __init__(self, cause: str, line: int) -> None:
        super().__init__(cause)
        self.cause = cause
        self.line = line


class Parser:
    """Builds lxml's tree of a file. `lines` has the line where each of its nodes begins."""

    def __init__(self, file: TextFile, vocabulary: Vocabulary = TIGER_XML) -> None:
        self.lines: dict[Element, int] = {}
        self._file = file.name
        self._sentence_tag = vocabulary.sentence
        self._division = vocabulary.division
        self._pieces = Pieces(file, vocabulary.sentence)
        self._piece = Piece(1, "")
        # The pieces that `_piece` is made of: several for a comment with tags in it.
        self._taken: list[Piece] = []
        self._resumed_at: Piece | None = None
        # If elements have one, a sentence may inherit it and cannot be parsed apart.
        self._has_namespaces = False
        self._sentence_lxml: etree.XMLParser = etree.XMLParser(**_OPTIONS)
        self._start_lxml("", 1)

    @property
    def line(self) -> int:
        """Where the piece of the latest event begins."""
        return self._piece.line

    def events(self) -> Iterator[tuple[str, Element]]:
        """lxml's events; of a sound sentence that is one piece, just its start and end.

        Raises `DamageError`, and `InputError` for a DOCTYPE with entities.
        """
        for piece in self._pieces:
            self._piece, self._taken = piece, [piece]
            if piece.is_whole(self._sentence_tag):
                yield from self._parse_sentence()
                continue
            if piece.text.startswith(("<!", "<?")):
                self._refuse_dtd()
                self._complete_literal()
            yield from self._parse_tag()
        self._taken = []
        if self._close_fails():
            raise DamageError(_ENDS_EARLY, self.line + self._piece.text.count("\n"))

    def lapses(self) -> Iterator[InputError]:
        """What XML forbids and the parser has let pass, such as a prefix that is not declared."""
        for error in self._lxml.feed_error_log.filter_from_errors():
            yield InputError(error.message, Place(self._file, self._lines_before + error.line))

    def retry_sentence(self) -> bool:
        """Put back a sentence that the damage showed in, once, as the fault may lie before it."""
        for index, piece in reversed(list(enumerate(self._taken))):
            if piece.begins_with(self._sentence_tag) and piece is not self._resumed_at:
                self._pieces.put_back(self._taken[index:])
                return True
        return False

    def skip_damage(self) -> Piece | None:
        """Go on to where parsing can start anew, if anywhere. The piece there stays unread."""
        previous = self._piece
        for piece in self._pieces:
            if self._can_resume_between(previous, piece):
                self._pieces.put_back([piece])
                return piece
            previous = piece
        return None

    def resume(self, piece: Piece, open_tags: str) -> None:
        """Start anew at the piece that `skip_damage` found, within these tags."""
        self._resumed_at = piece
        self._start_lxml(open_tags, piece.line)

    def _can_resume_between(self, previous: Piece, piece: Piece) -> bool:
        if piece.begins_with(self._sentence_tag):
            return True
        if self._division is None:
            return False
        return piece.begins_with(self._division) or previous.begins_with(f"/{self._sentence_tag}")

    def _start_lxml(self, open_tags: str, line: int) -> None:
        self._lxml = etree.XMLPullParser(("start", "end", "comment", "pi"), **_OPTIONS)
        self._lxml.feed(f'<?xml version="1.0"?>{open_tags}'.encode())
        list(self._lxml.read_events())
        self._lines_before = line - 1
        self.lines = {}

    def _refuse_dtd(self) -> None:
        """With a DTD that is not read, an unknown entity would vanish from a word in silence."""
        text = self._piece.text
        if text.startswith("<!DOCTYPE") and not _PLAIN_DOCTYPE.match(text):
            cause = "XML with entities or an external DTD is refused; remove the DOCTYPE"
            raise InputError(cause, Place(self._file, self.line))

    def _complete_literal(self) -> None:
        """Extend a piece that opens a comment or the like, up to the end of that."""
        line, text = self._piece
        for opening, closing in _LITERALS.items():
            opened = opening.match(text)
            if opened and closing not in text[opened.end() :]:
                rest = self._pieces.take_through(closing)
                if rest is None:
                    raise DamageError(_ENDS_EARLY, line)
                self._taken += rest
                self._piece = Piece(line, "".join(piece.text for piece in self._taken))

    def _parse_sentence(self) -> Iterator[tuple[str, Element]]:
        """It is parsed apart, which is faster, and takes the place of an empty one in the tree."""
        piece = self._piece
        sentence = None if self._has_namespaces else self._parsed_apart(piece.text)
        if sentence is None:
            self._pieces.put_back(piece.tags())
            return
        blank_lines = "\n" * piece.text.count("\n")
        is_damaged = self._feed_fails(f"<{self._sentence_tag}{blank_lines}/>")
        events = list(self._lxml.read_events())
        if is_damaged or not events:
            raise self._logged_damage()
        _, placeholder = events[0]
        if (container := placeholder.getparent()) is not None:
            container.replace(placeholder, sentence)
        self.lines.update(zip(sentence.iter(), piece.node_lines(), strict=True))
        yield "start", sentence
        yield "end", sentence

    def _parsed_apart(self, text: str) -> Element | None:
        """None if it is damaged, or has a prefix that is declared outside of it."""
        try:
            return etree.fromstring(_encoded(text), self._sentence_lxml)
        except etree.XMLSyntaxError:
            return None

    def _parse_tag(self) -> Iterator[tuple[str, Element]]:
        line, text = self._piece
        if len(text) > limits.LINE_CHARACTERS:
            raise DamageError(_TOO_LONG, line)
        is_damaged = self._feed_fails(text)
        events = list(self._lxml.read_events())
        for action, element in events:
            if action != "end":
                self.lines[element] = line
            if str(element.tag).startswith("{"):
                self._has_namespaces = True
            yield action, element
        if is_damaged:
            raise self._logged_damage()
        if not events and _should_give_event(text):
            raise self._unfinished_markup()

    def _unfinished_markup(self) -> DamageError:
        """Why the parser waits for more, as it does after an open quote."""
        following = next(self._pieces, None)
        if following is None:
            return DamageError(_ENDS_EARLY, self.line)
        self._pieces.put_back([following])
        return self._logged_damage()

    def _feed_fails(self, text: str) -> bool:
        try:
            self._lxml.feed(_encoded(text))
        except etree.XMLSyntaxError:
            return True
        return False

    def _close_fails(self) -> bool:
        """End the input. lxml would object to an undeclared prefix too, which is no damage."""
        with suppress(etree.XMLSyntaxError):
            self._lxml.close()
        return bool(self._lxml.feed_error_log.filter_from_fatals())

    def _logged_damage(self) -> DamageError:
        if not self._lxml.feed_error_log.filter_from_fatals():
            # A parser that waits for more tells why only at the end of its input.
            self._close_fails()
        errors = self._lxml.feed_error_log.filter_from_fatals()
        if not errors:
            return DamageError(f"damaged XML: {_BAD_TAG}", self.line)
        message = errors[0].message.partition("\n")[0]
        cause = (
            _TOO_DEEP if "Excessive depth" in message else _CAUSES.get(errors[0].type_name, message)
        )
        return DamageError(f"damaged XML: {cause}", self._lines_before + errors[0].line)


def _should_give_event(text: str) -> bool:
    return text.startswith("<") and not text.startswith(("<![CDATA[", "<!DOCTYPE"))


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")
