"""Lines in angle brackets among the rows: markup such as <s>, or words such as <unclear>."""

import re

_ELEMENT = re.compile(r"</?([A-Za-z][^\s<>/]*)[^<>\t]*>")
_SENTENCES = {"s", "sent", "sentence"}
_STRUCTURES = _SENTENCES | {
    *("corpus", "subcorpus", "file", "doc", "document", "text", "body", "article", "chapter"),
    *("section", "div", "head", "title", "p", "paragraph", "seg", "u"),
}
_INLINE = {"a", "b", "i", "em", "strong", "hi", "span", "q", "name", "ne", "mwe", "foreign"}
_DOCUMENT_START = "-DOCSTART-"


def element_name(line: str) -> str:
    """In lower case; empty unless the whole line looks like a tag of XML."""
    element = _ELEMENT.fullmatch(line.strip())
    return element[1].lower() if element else ""


def is_break(line: str) -> bool:
    """Whether it is blank, a tag such as <s>, or what begins a document in CoNLL-2003."""
    text = line.strip()
    return not text or element_name(text) in _STRUCTURES or text.startswith(_DOCUMENT_START)


def may_hold_word(line: str) -> bool:
    """Whether it is neither a break nor in angle brackets."""
    return not is_break(line) and not element_name(line)


class Markup:
    """What the beginning of a file tells of the elements that are no known structures."""

    def __init__(self, beginning: str) -> None:
        lines = [line.strip() for line in beginning.strip().split("\n")]
        closed = {element_name(line) for line in lines if line.startswith("</")}
        # That of the first line may be closed only at the end of the file.
        self._elements = closed | {element_name(lines[0])}
        marks_sentences = any(not line or element_name(line) in _SENTENCES for line in lines)
        self._may_be_sentences = set() if marks_sentences else closed - _INLINE - {""}
        self.has_breaks = any(map(self.ends_sentence, lines))

    def ends_sentence(self, line: str) -> bool:
        return is_break(line) or element_name(line) in self._may_be_sentences

    def is_element(self, line: str) -> bool:
        """Whether it is in angle brackets and no word, as its syntax or an end tag shows."""
        name = element_name(line)
        if not name:
            return False
        return name in self._elements or any(sign in line for sign in ("</", "/>", "="))
