"""XML in pieces: the containers of a corpus as they open and close, and what they hold, whole.

Damage costs the sentence that it is in, since parsing starts anew at the next ``<s``.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias
from xml.parsers import expat

from transfer import limits
from transfer.errors import InputError, Place
from transfer.system.decoding import TextFile

COMMENT = "<!--"
INSTRUCTION = "<?"
CLOSING = "</"
CONTAINERS = ("corpus", "body", "subcorpus")

_BEFORE_SENTENCE = re.compile(r"(?=<s[\s>/])")
_ENDS_EARLY = "nothing is read from here on; is the file truncated, or a comment not closed?"
# Each word or phrase has a few edges.
_MOST_ELEMENTS = 10 * limits.TREE_NODES


@dataclass(slots=True)
class Element:
    """A container comes without its children, and is followed later by a `CLOSING`."""

    name: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element"] = field(default_factory=list)
    text: str = ""


Event: TypeAlias = Element | InputError


class _DamageError(Exception):
    """XML that is well formed so far, and yet cannot be a sentence."""


def events(file: TextFile) -> Iterator[Event]:
    """Raises `InputError` for entities and for XML of another kind."""
    builder = _Builder(file.name)
    line, is_sound = 1, True
    for piece in _pieces(file):
        begins_sentence = _BEFORE_SENTENCE.match(piece)
        if is_sound:
            sentences = builder.sentences
            is_sound = builder.feed(piece)
            # An unclosed tag or quote shows only when the next sentence begins.
            begins_sentence = begins_sentence if builder.sentences == sentences else None
        if not is_sound and begins_sentence:
            builder.restart(line)
            is_sound = builder.feed(piece)
        line += piece.count("\n")
        yield from builder.take()
    if is_sound:
        builder.feed("", final=True)
        yield from builder.take()


def _pieces(file: TextFile) -> Iterator[str]:
    held = ""
    for block in file.blocks():
        text = held + block
        cut = text.rfind("<", -2)
        text, held = (text[:cut], text[cut:]) if cut >= 0 else (text, "")
        yield from filter(None, _BEFORE_SENTENCE.split(text))
    yield held


class _Builder:
    def __init__(self, file: str) -> None:
        self.sentences = 0
        self._file = file
        self._ready: list[Event] = []
        self._containers: list[str] = []
        self._prefixes: dict[str, str] = {}
        self._has_root = False
        self.restart(1)

    def restart(self, line: int) -> None:
        self._open: list[Element] = []
        self._lines_before = line - 1
        self._elements = self._since_tag = 0
        self._is_blank = True
        # The text is decoded already, whatever its declaration says.
        parser = self._parser = expat.ParserCreate("utf-8")
        if hasattr(parser, "SetReparseDeferralEnabled"):
            parser.SetReparseDeferralEnabled(False)
        if self.sentences or self._has_root or line > 1:
            self._containers = self._containers or ["corpus", "body"]
            parser.Parse("".join(f"<{name}>" for name in self._containers), False)
            self._has_root = True
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.CommentHandler = lambda text: self._add(Element(COMMENT, self._line, text=text))
        parser.ProcessingInstructionHandler = lambda target, text: self._add(
            Element(INSTRUCTION, self._line, text=f"{target} {text}")
        )
        parser.StartDoctypeDeclHandler = self._doctype

    def feed(self, text: str, final: bool = False) -> bool:
        """Parse on, and tell whether the XML is sound."""
        if self._is_blank:
            # A declaration after a blank line is an error to XML, and to nobody else.
            blank = len(text) - len(text.lstrip())
            self._lines_before += text.count("\n", 0, blank)
            text, self._is_blank = text[blank:], blank == len(text)
        try:
            self._since_tag += len(text)
            self._parser.Parse(text, final)
            if self._since_tag > limits.LINE_CHARACTERS:
                limit = limits.LINE_CHARACTERS
                raise _DamageError(f"a tag or text is longer than the limit of {limit:,}")
        except expat.ExpatError as error:
            cause = _ENDS_EARLY if final else expat.ErrorString(error.code)
            self._fail(f"damaged XML: {cause}", self._lines_before + error.lineno)
        except _DamageError as error:
            self._fail(str(error), self._open[0].line if self._open else self._line)
        else:
            return True
        return False

    def take(self) -> list[Event]:
        ready, self._ready = self._ready, []
        return ready

    @property
    def _line(self) -> int:
        return self._lines_before + self._parser.CurrentLineNumber

    def _fail(self, cause: str, line: int) -> None:
        if self._open and self._open[0].name == "s":
            cause = f"sentence {self._open[0].attributes.get('id', 'without an id')}: {cause}"
        self._ready.append(InputError(cause, Place(self._file, line)))

    def _doctype(self, name: str, system: str | None, public: str | None, inner: int) -> None:
        # With a DTD that is not read, an unknown entity would vanish from a word in silence.
        if system or public or inner:
            cause = "XML with entities or an external DTD is refused; remove the DOCTYPE"
            raise InputError(cause, Place(self._file, self._line))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._since_tag = 0
        if "xml" in (names := "".join(attributes)) or ":" in names:
            attributes = self._with_own_prefixes(attributes)
        element = Element(name, self._line, attributes)
        if self._open:
            self._elements += 1
            if name == "s":
                raise _DamageError(f"<{self._open[-1].name}> is not closed")
            if self._elements > _MOST_ELEMENTS and self._open[0].name == "s":
                raise _DamageError(
                    f"more words and phrases than the limit of {limits.TREE_NODES:,}"
                )
            self._open[-1].children.append(element)
        elif not self._has_root and name not in (*CONTAINERS, "head", "s"):
            cause = f"this is not TIGER-XML: its root is <{name}>, not <corpus>"
            raise InputError(cause, Place(self._file, self._line))
        self._has_root = True
        if not self._open and name in CONTAINERS:
            self._containers.append(name)
            self._ready.append(element)
        else:
            self.sentences += name == "s"
            self._open.append(element)

    def _with_own_prefixes(self, attributes: dict[str, str]) -> dict[str, str]:
        """Each element declares just the prefixes that it uses, so that it can stand anywhere."""
        self._prefixes |= {name: it for name, it in attributes.items() if name.startswith("xmlns:")}
        own = {name: it for name, it in attributes.items() if name.split(":")[0] != "xmlns"}
        used = [f"xmlns:{name.split(':')[0]}" for name in own if ":" in name]
        return {name: self._prefixes[name] for name in used if name in self._prefixes} | own

    def _end(self, name: str) -> None:
        if not self._open:
            self._containers.pop()
            self._ready.append(Element(CLOSING, self._line, text=name))
        elif len(self._open) == 1:
            self._ready.append(self._open.pop())
            self._elements = 0
        else:
            self._open.pop()

    def _text(self, text: str) -> None:
        if self._open:
            if self._open[-1].text or not text.isspace():
                self._open[-1].text += text
        elif not text.isspace():
            self._ready.append(Element("", self._line, text=text))

    def _add(self, element: Element) -> None:
        self._since_tag = 0
        (self._open[-1].children if self._open else self._ready).append(element)
