"""Reading one ``s`` element, leniently."""

import re
from collections import Counter
from collections.abc import Callable

from transfer.errors import Notice, Place
from transfer.treebank.formats import extras
from transfer.treebank.formats.tigerxml.stream import COMMENT, INSTRUCTION, Element
from transfer.treebank.formats.tigerxml.text import (
    VIRTUAL_ROOT,
    from_comment,
    from_xml_id,
    to_xml_id,
)
from transfer.treebank.sentence import (
    EMPTY,
    Node,
    Phrase,
    SecondaryEdge,
    Sentence,
    Token,
    joined_comments,
)
from transfer.treebank.structure import check_size, check_tree, fault

_PHRASE_NUMBER = re.compile("[5-9][0-9][0-9]")
_WRAPPERS = ("graph", "terminals", "nonterminals")


def read_sentence(
    element: Element, file: str, warn: Callable[[Notice], None], skip: Callable[[Element], None]
) -> Sentence:
    """Raises `InputError`. `skip` gets each element and stray text that is not understood."""
    return _Reader(element, file, warn, skip).sentence


class _Reader:
    def __init__(
        self,
        element: Element,
        file: str,
        warn: Callable[[Notice], None],
        skip: Callable[[Element], None],
    ) -> None:
        self._report = warn
        self._skip = skip
        xml_id = element.attributes.pop("id", "")
        self._prefix = f"{xml_id}_"
        self._by_id: dict[str, Node] = {}
        self._ids: dict[Node, str] = {}
        self._edges: list[tuple[Node, Element]] = []
        self._packed: dict[str, str] = {}
        # Messages use the id as the file has it.
        sentence = self.sentence = Sentence(xml_id, [], place=Place(file, element.line))
        self._collect(element)
        check_size(sentence, len(self._ids))
        self._check_graphs([it for it in element.children if it.name == "graph"])
        self._connect()
        check_tree(sentence, self._name)
        sentence.id = from_xml_id(xml_id)
        sentence.attributes |= element.attributes | extras.attributes_in(self._packed)
        for name in ("editor", "date", "origin"):
            setattr(sentence, name, self._packed.get(f"#{name}", "0"))
        if "#id" in self._packed and xml_id.startswith(to_xml_id(self._packed["#id"])):
            sentence.id = self._packed["#id"]

    def _collect(self, top: Element) -> None:
        sentence = self.sentence
        waiting: list[tuple[Element, Element | None, Node | None]] = [(top, None, None)]
        while waiting:
            element, outer, node = waiting.pop()
            name = element.name
            if name in ("edge", "secedge") and node:
                self._edges.append((node, element))
            elif name in ("t", "nt"):
                node = self._add_node(element)
            elif name == COMMENT and outer is top:
                sentence.comment = joined_comments(sentence.comment, from_comment(element.text))
            elif name == COMMENT:
                sentence.remarks.append((len(sentence.tokens), from_comment(element.text)))
            elif name == INSTRUCTION and (packed := extras.unpack(element.text)[1]):
                self._packed |= packed
            elif name in _WRAPPERS:
                sentence.attributes |= _others(element, name, "root", "discontinuous")
            elif element is not top:
                self._skip(element)
                continue
            if element.text and name not in (COMMENT, INSTRUCTION):
                self._skip(Element("", element.line, text=element.text))
            if element.children:
                waiting += [(child, element, node) for child in reversed(element.children)]

    def _check_graphs(self, graphs: list[Element]) -> None:
        if len(graphs) > 1:
            raise fault(self.sentence, "it has several graphs", graphs[1].line)
        for graph in graphs:
            if (root := graph.attributes.get("root")) and root not in self._by_id:
                self._warn(f"its root {root} is no node of it", graph.line)

    def _add_node(self, element: Element) -> Node:
        sentence, attributes = self.sentence, element.attributes
        xml_id = attributes.get("id", "")
        number = xml_id[len(self._prefix) :] if xml_id.startswith(self._prefix) else ""
        node: Node
        if element.name == "nt":
            node = Phrase(attributes.pop("cat", "") or EMPTY)
            node.number = int(number) if _PHRASE_NUMBER.fullmatch(number) else None
            is_regular = node.number is not None
            sentence.phrases.append(node)
        elif "word" not in attributes:
            raise fault(sentence, f"the terminal {xml_id} has no word attribute", element.line)
        else:
            node = Token(
                attributes.pop("word"),
                lemma=attributes.pop("lemma", "") or EMPTY,
                tag=attributes.pop("pos", "") or EMPTY,
                morph=attributes.pop("morph", "") or EMPTY,
            )
            sentence.tokens.append(node)
            is_regular = number == str(len(sentence.tokens))
        if is_regular:
            del attributes["id"]
        node.comment = attributes.pop("comment", "")
        node.attributes, node.line = dict(attributes), element.line
        self._ids[node] = xml_id
        if xml_id and self._by_id.setdefault(xml_id, node) is not node:
            raise fault(sentence, f"two nodes have the id {xml_id}", element.line)
        return node

    def _name(self, node: Node) -> str:
        return f"{self._ids[node]} ({node.word if isinstance(node, Token) else node.category})"

    def _warn(self, cause: str, line: int | None) -> None:
        found = fault(self.sentence, cause, line)
        self._report(Notice(found.cause, found.place))

    def _target(self, source: Node, edge: Element) -> Node:
        idref = edge.attributes.get("idref", "")
        if idref not in self._by_id:
            cause = f"the {edge.name} of {self._name(source)} names {idref!r}, which is missing"
            raise fault(self.sentence, cause, edge.line)
        return self._by_id[idref]

    def _connect(self) -> None:
        edges = [(source, edge, self._target(source, edge)) for source, edge in self._edges]
        roots = self._take_virtual_roots(edges)
        demoted: dict[Phrase, list[Node]] = {}
        placed: set[Node] = set()
        # A virtual root takes only what no phrase has.
        for source, edge, target in sorted(edges, key=lambda it: it[0] in roots):
            label = edge.attributes.get("label") or EMPTY
            if edge.name == "secedge":
                source.secondary.append(SecondaryEdge(label, target))
                source.attributes |= _others(edge, f"secedge.{label}", "label", "idref")
            elif isinstance(source, Token):
                raise fault(self.sentence, f"the word {self._name(source)} has an edge", edge.line)
            elif not target.parent and target not in placed:
                placed.add(target)
                target.parent, target.edge = None if source in roots else source, label
                if len(edge.attributes) > 1 + ("label" in edge.attributes):
                    target.attributes |= _others(edge, "edge", "label", "idref")
            elif source in roots:
                cause = "has a parent; its edge from the virtual root is left out"
                self._warn(f"{self._name(target)} {cause}", edge.line)
            else:
                cause = f"has two parents; its edge from {self._name(source)} becomes secondary"
                self._warn(f"{self._name(target)} {cause}", edge.line)
                target.secondary.append(SecondaryEdge(label, source))
                demoted.setdefault(source, []).append(target)
        if demoted:
            self._dissolve_emptied(demoted)

    def _take_virtual_roots(self, edges: list[tuple[Node, Element, Node]]) -> set[Phrase]:
        """A VROOT that holds more than its children stays a phrase."""
        roots = {
            phrase
            for phrase in self.sentence.phrases
            if phrase.category == VIRTUAL_ROOT
            and not phrase.comment
            and all(name == "id" or it == EMPTY for name, it in phrase.attributes.items())
        }
        if roots:
            roots -= {target for _, _, target in edges}
            roots -= {source for source, edge, _ in edges if edge.name == "secedge"}
            self.sentence.phrases = [it for it in self.sentence.phrases if it not in roots]
        return roots

    def _dissolve_emptied(self, demoted: dict[Phrase, list[Node]]) -> None:
        """A phrase whose children all have earlier parents hands its own edge on to them."""
        nodes = self.sentence.nodes()
        children = Counter(node.parent for node in nodes)
        emptied = [phrase for phrase in demoted if not children[phrase]]
        heirs: dict[Node, Phrase | None] = {}
        for phrase in emptied:
            self._warn(f"{self._name(phrase)} is left without a child, and goes", phrase.line)
            heirs[phrase] = phrase.parent
            children[phrase.parent] -= 1
            if phrase.parent and not children[phrase.parent]:
                emptied.append(phrase.parent)
        self.sentence.phrases = [it for it in self.sentence.phrases if it not in heirs]
        for node in nodes:
            kept = []
            for edge in node.secondary:
                label, parent = edge.label, edge.parent if edge.parent else None
                while parent in heirs and parent:
                    label, parent = parent.edge, heirs[parent]
                kept += [SecondaryEdge(label, parent)] if parent else []
            node.secondary = kept


def _others(element: Element, prefix: str, *known: str) -> dict[str, str]:
    """The unknown attributes of an element that is no node, named so that a node can hold them."""
    return {f"{prefix}.{name}": it for name, it in element.attributes.items() if name not in known}
