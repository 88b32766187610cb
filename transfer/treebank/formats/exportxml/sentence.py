"""One sentence, from its element and from whatever of it follows that.

Elements nest by the words that they cover, so a comma lies within a phrase that it is no part of.
The tree is in the attribute ``parent``.
"""

from collections import Counter

from transfer import limits
from transfer.errors import InputError
from transfer.treebank.formats.exportxml.spans import Extent, last_word
from transfer.treebank.formats.tigerxml.elements import (
    COMMENT,
    Element,
    direct_text,
    element_name,
    read_attributes,
)
from transfer.treebank.formats.tigerxml.omissions import Omissions
from transfer.treebank.formats.tigerxml.stream import Part
from transfer.treebank.formats.tigerxml.text import PHRASE_NUMBER, from_comment, from_xml_id
from transfer.treebank.layout import indexes_in
from transfer.treebank.sentence import EMPTY, Node, Phrase, SecondaryEdge, Sentence, Token
from transfer.treebank.structure import check_size, check_tree, describe, fault

# The elements that a sentence is made of.
CONTENT = ("word", "node", "ne")

# These say something of the word or phrase that holds them, and become its attributes.
_ANNOTATIONS = ("relation", "splitRelation", "connective")


def attributes_of(element: Element) -> dict[str, str]:
    """With ``id`` for ``xml:id``."""
    attributes = read_attributes(element)
    if "xml:id" in attributes:
        attributes["id"] = attributes.pop("xml:id")
    return attributes


def prefixed(prefix: str, attributes: dict[str, str]) -> dict[str, str]:
    """The attributes of an element that is no node, named so that a node can hold them."""
    return {f"{prefix}.{name}": value for name, value in attributes.items()}


class SentenceReader:
    """Takes the sentence's own part, and then any others. Its methods raise `InputError`."""

    def __init__(self, part: Part, text_attributes: dict[str, str], omissions: Omissions) -> None:
        attributes = attributes_of(part.element)
        self._part = part
        self._omissions = omissions
        self._last_word = last_word(attributes.pop("span", ""))
        # Until the sentence is whole it has the id as the file has it, for the messages.
        self._sentence = Sentence(
            attributes.pop("id", ""),
            [],
            comment=attributes.pop("comment", ""),
            attributes=text_attributes | attributes,
            place=part.place(part.element),
        )
        self._nodes_by_id: dict[str, Node] = {}
        self._word_indexes: dict[str, int] = {}
        self._extents: dict[Node, Extent] = {}
        self._parent_ids: dict[Node, str] = {}
        # The nodes that name no parent, each with whether it has a function.
        self._unplaced: dict[Node, bool] = {}
        # Each with its line.
        self._secondary_edges: list[tuple[Node, dict[str, str], int]] = []
        self._names: list[tuple[dict[str, str], Extent]] = []
        self._annotations: Counter[tuple[Node, str]] = Counter()

    def add(self, part: Part) -> None:
        self._part = part
        if element_name(part.element) == "sentence":
            self._read_content(part.element, None)
        else:
            self._read_element(part.element, None)

    def has_all_words(self) -> bool:
        return not self._last_word or self._last_word in self._word_indexes

    def finish(self) -> Sentence:
        sentence = self._sentence
        if not self.has_all_words():
            raise fault(sentence, f"its span ends with {self._last_word!r}, which is missing")
        for node, parent_id in self._parent_ids.items():
            node.parent = self._named_parent(node, parent_id)
        self._place_by_nesting()
        self._add_secondary_edges()
        self._mark_names()
        check_tree(sentence)
        sentence.id = from_xml_id(sentence.id)
        return sentence

    def _read_content(self, outer: Element, owner: Node | None) -> None:
        """`owner` is the word or phrase that the element is, or lies in."""
        if (text := direct_text(outer)).strip():
            self._omissions.text(text, self._part.place(outer))
        for element in outer:
            self._read_element(element, owner)

    def _read_element(self, element: Element, owner: Node | None) -> None:
        name, line = element_name(element), self._part.lines[element]
        tokens = self._sentence.tokens
        if name == COMMENT:
            self._sentence.remarks.append((len(tokens), from_comment(element.text)))
        elif name in CONTENT:
            self._read_covering_element(element, owner)
        elif name == "secEdge" and owner:
            self._secondary_edges.append((owner, attributes_of(element), line))
        elif name in _ANNOTATIONS and owner:
            self._annotate(owner, name, attributes_of(element))
        else:
            self._omissions.element(element, self._part.place(element))
        # An element that is left out may still have words in it.
        if name not in CONTENT and len(element):
            self._read_content(element, None)

    def _read_covering_element(self, element: Element, owner: Node | None) -> None:
        name, attributes = element_name(element), attributes_of(element)
        start = len(self._sentence.tokens)
        extent = Extent(attributes.pop("span", None), self._part.lines[element], start, start)
        if name == "word":
            owner = self._add_token(attributes, extent)
        elif name == "node":
            owner = self._add_phrase(attributes, extent)
        else:
            self._names.append((attributes, extent))
            owner = None
        check_size(self._sentence, max(len(self._extents), len(self._names)))
        self._read_content(element, owner)
        extent.stop = len(self._sentence.tokens)

    def _add_token(self, attributes: dict[str, str], extent: Extent) -> Token:
        sentence, xml_id = self._sentence, attributes.get("id", "")
        if "form" not in attributes:
            raise fault(sentence, f"the word {xml_id} has no form attribute", extent.line)
        token = Token(
            attributes.pop("form"),
            lemma=attributes.pop("lemma", "") or EMPTY,
            tag=attributes.pop("pos", "") or EMPTY,
            morph=attributes.pop("morph", "") or EMPTY,
        )
        self._word_indexes[xml_id] = len(sentence.tokens)
        sentence.tokens.append(token)
        if xml_id == f"{sentence.id}_{len(sentence.tokens)}":
            del attributes["id"]
        self._register(token, xml_id, attributes, extent)
        return token

    def _add_phrase(self, attributes: dict[str, str], extent: Extent) -> Phrase:
        phrase = Phrase(attributes.pop("cat", "") or EMPTY)
        self._sentence.phrases.append(phrase)
        xml_id = attributes.get("id", "")
        sentence_id, _, number = xml_id.rpartition("_")
        if sentence_id == self._sentence.id and PHRASE_NUMBER.fullmatch(number):
            phrase.number = int(number)
            del attributes["id"]
        self._register(phrase, xml_id, attributes, extent)
        return phrase

    def _register(
        self, node: Node, xml_id: str, attributes: dict[str, str], extent: Extent
    ) -> None:
        """An id is among the attributes unless TIGER-XML's writer would make the same one."""
        function = attributes.pop("func", "")
        node.edge = function or EMPTY
        node.comment = attributes.pop("comment", "")
        node.line = extent.line
        if parent_id := attributes.pop("parent", ""):
            self._parent_ids[node] = parent_id
        elif function != EMPTY:
            self._unplaced[node] = bool(function)
        node.attributes = attributes
        self._extents[node] = extent
        if xml_id in self._nodes_by_id:
            raise fault(self._sentence, f"two nodes have the id {xml_id}", node.line)
        if xml_id:
            self._nodes_by_id[xml_id] = node

    def _annotate(self, node: Node, name: str, attributes: dict[str, str]) -> None:
        """A node's second ``relation`` is ``relation2``, and so on."""
        self._annotations[node, name] += 1
        count = self._annotations[node, name]
        node.attributes |= prefixed(name if count == 1 else f"{name}{count}", attributes)

    def _named_parent(self, node: Node, parent_id: str) -> Phrase:
        parent = self._nodes_by_id.get(parent_id)
        if isinstance(parent, Phrase):
            return parent
        problem = "is a word" if parent else "is missing"
        cause = f"the parent {parent_id} of {describe(node)} {problem}"
        raise fault(self._sentence, cause, node.line)

    def _place_by_nesting(self) -> None:
        """Give a node that names no parent the last phrase before it that covers its words.

        Where other nodes name theirs, one that has no function either hangs from the virtual root.
        """
        if self._parent_ids and not any(self._unplaced.values()):
            return
        # The phrases that have begun and not ended, each with its words.
        begun: list[tuple[Phrase, int]] = []
        for node, extent in self._extents.items():
            words = self._words(extent)
            while begun and begun[-1][1].bit_length() <= extent.start:
                begun.pop()
            if node in self._unplaced and (self._unplaced[node] or not self._parent_ids):
                covering = (phrase for phrase, covered in reversed(begun) if not words & ~covered)
                node.parent = next(covering, None)
            if isinstance(node, Phrase):
                begun.append((node, words))

    def _add_secondary_edges(self) -> None:
        for node, attributes, line in self._secondary_edges:
            label, parent_id = attributes.pop("cat", "") or EMPTY, attributes.pop("parent", "")
            if parent_id not in self._nodes_by_id:
                raise self._missing(f"the secEdge of {describe(node)}", parent_id, line)
            node.secondary.append(SecondaryEdge(label, self._nodes_by_id[parent_id]))
            node.attributes |= prefixed(f"secedge.{label}", attributes)

    def _mark_names(self) -> None:
        """A name may cover part of a phrase, or several, so each of its words is marked."""
        most = limits.NAMES_OF_A_WORD
        for attributes, extent in self._names:
            for index in indexes_in(self._words(extent)):
                token = self._sentence.tokens[index]
                self._annotate(token, "ne", attributes)
                if self._annotations[token, "ne"] > most:
                    cause = f"{describe(token)} is in more names than the limit of {most}"
                    raise fault(self._sentence, cause, extent.line)

    def _words(self, extent: Extent) -> int:
        try:
            return extent.words(self._word_indexes)
        except KeyError as error:
            raise self._missing("a span", error.args[0], extent.line) from None

    def _missing(self, source: str, xml_id: str, line: int) -> InputError:
        return fault(self._sentence, f"{source} names {xml_id!r}, which is missing", line)
