"""A corpus in parts: its containers as they open and close, and what they hold, whole.

Damage costs the sentence that it is in, since parsing starts anew at the next one.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from lxml import etree

from transfer import limits
from transfer.errors import InputError, Place
from transfer.system.decoding import TextFile
from transfer.treebank.formats.tigerxml.elements import (
    Element,
    declared_namespaces,
    element_name,
    read_attributes,
)
from transfer.treebank.formats.tigerxml.parsing import DamageError, Parser
from transfer.treebank.formats.tigerxml.vocabulary import TIGER_XML, Vocabulary
from transfer.treebank.formats.xml_output import opening_and_closing

# Well within the nesting that libxml2 allows, since that may be what the damage is.
_MOST_REOPENED = 200
# Each word or phrase has a few edges.
_MOST_ELEMENTS = 10 * limits.TREE_NODES


class Part(NamedTuple):
    """A sentence, head, comment or the like; or a container, which comes without its children."""

    element: Element
    file: str
    # Of the element and of all within it.
    lines: dict[Element, int]

    def place(self, element: Element) -> Place:
        return Place(self.file, self.lines[element])


class ContainerEnd(NamedTuple):
    name: str


class StrayText(NamedTuple):
    text: str
    place: Place


Event: TypeAlias = Part | ContainerEnd | StrayText | InputError


def events(file: TextFile, vocabulary: Vocabulary = TIGER_XML) -> Iterator[Event]:
    """Raises `InputError` for entities and for XML of another kind."""
    return _Stream(file, vocabulary).events()


class _Stream:
    def __init__(self, file: TextFile, vocabulary: Vocabulary) -> None:
        self._file = file.name
        self._vocabulary = vocabulary
        self._parser = Parser(file, vocabulary)
        self._has_root = False
        self._container_tags: list[str] = []
        # The elements that are open within the current part, the part's own first.
        self._open: list[Element] = []

    def events(self) -> Iterator[Event]:
        earlier = None
        while True:
            try:
                yield from self._events_up_to_damage()
                return
            except DamageError as damage:
                error = self._input_error(damage)
            # A sentence that is tried again may fail in the same way again.
            if error.args != earlier:
                yield error
            earlier = error.args if self._parser.retry_sentence() else None
            if not self._resume():
                return

    def _resume(self) -> bool:
        """Start anew after damage. Tell whether there is a place for that."""
        piece = self._parser.skip_damage()
        if piece is None:
            return False
        frame = [f"<{name}>" for name in self._vocabulary.frame]
        division = self._vocabulary.division
        kept = len(frame) if division and piece.begins_with(division) else _MOST_REOPENED
        self._open, self._has_root = [], True
        self._container_tags = self._container_tags[:kept] or frame
        self._parser.resume(piece, "".join(self._container_tags))
        return True

    def _events_up_to_damage(self) -> Iterator[Event]:
        for action, element in self._parser.events():
            if not self._open:
                yield from self._between_parts(action, element)
            elif action == "start":
                self._check_inner_element(element)
                self._open.append(element)
            elif action == "end":
                self._open.pop()
                if not self._open:
                    yield self._part(element)

    def _between_parts(self, action: str, element: Element) -> Iterator[Event]:
        name = element_name(element)
        text = _text_before_end(element) if action == "end" else _clear_before(element)
        if text.strip():
            yield StrayText(text, Place(self._file, self._parser.line))
        if action == "end":
            self._container_tags.pop()
            yield ContainerEnd(name)
        elif action != "start":
            yield self._part(element)
        elif self._vocabulary.is_container(name):
            self._check_root(name)
            self._container_tags.append(_reopening_tag(element))
            yield self._part(element)
        else:
            self._check_root(name)
            self._open.append(element)

    def _part(self, element: Element) -> Part:
        lines, self._parser.lines = self._parser.lines, {}
        return Part(element, self._file, lines)

    def _check_root(self, name: str) -> None:
        vocabulary = self._vocabulary
        root = vocabulary.frame[0]
        if not self._has_root and name not in (root, *vocabulary.other_roots):
            cause = f"this is not {vocabulary.format_name}: its root is <{name}>, not <{root}>"
            raise InputError(cause, Place(self._file, self._parser.line))
        self._has_root = True

    def _check_inner_element(self, element: Element) -> None:
        line = self._parser.lines[self._open[0]]
        if self._is_sentence(element):
            raise DamageError(f"<{element_name(self._open[-1])}> is not closed", line)
        if len(self._parser.lines) > _MOST_ELEMENTS and self._is_sentence(self._open[0]):
            cause = f"more words and phrases than the limit of {limits.TREE_NODES:,}"
            raise DamageError(cause, line)

    def _is_sentence(self, element: Element) -> bool:
        return element_name(element) == self._vocabulary.sentence

    def _input_error(self, damage: DamageError) -> InputError:
        cause = damage.cause
        if self._open and self._is_sentence(self._open[0]):
            attributes = read_attributes(self._open[0])
            sentence_id = attributes.get("id", attributes.get("xml:id", "without an id"))
            cause = f"sentence {sentence_id}: {cause}"
        return InputError(cause, Place(self._file, damage.line))


def _reopening_tag(container: Element) -> str:
    """What opens the container again after damage, with the prefixes that it declares."""
    declarations = {f"xmlns:{prefix}": uri for prefix, uri in container.nsmap.items() if prefix}
    copy = etree.Element(element_name(container), nsmap=declared_namespaces(declarations))
    return opening_and_closing(copy)[0]


def _clear_before(element: Element) -> str:
    """Take the previous part out of the tree, which keeps memory flat. Return the text between."""
    container, previous = element.getparent(), element.getprevious()
    if container is None:
        return ""
    if previous is None:
        return container.text or ""
    text = previous.tail or ""
    container.remove(previous)
    return text


def _text_before_end(container: Element) -> str:
    return (container[-1].tail if len(container) else container.text) or ""
