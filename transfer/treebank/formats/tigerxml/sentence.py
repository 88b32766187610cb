"""Reading one ``s`` element, leniently."""

from collections import Counter
from typing import TypeAlias

from lxml import etree

from transfer.errors import Notice, Warn
from transfer.treebank.formats import extras
from transfer.treebank.formats.tigerxml.elements import (
    COMMENT,
    INSTRUCTION,
    Element,
    direct_text,
    element_name,
    instruction_text,
    read_attributes,
)
from transfer.treebank.formats.tigerxml.omissions import Omissions
from transfer.treebank.formats.tigerxml.stream import Part
from transfer.treebank.formats.tigerxml.text import (
    PHRASE_NUMBER,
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

# An ``edge`` or ``secedge``, between the node that holds it and the node that it names.
_Edge: TypeAlias = tuple[Node, Element, Node]

_USUAL_EDGE_ATTRIBUTES = ["label", "idref"]
_WRAPPERS = ("graph", "terminals", "nonterminals")


def read_sentence(part: Part, warn: Warn, omissions: Omissions) -> Sentence:
    """Raises `InputError`."""
    return _Reader(part, warn, omissions).read()


class _Reader:
    def __init__(self, part: Part, warn: Warn, omissions: Omissions) -> None:
        self._part = part
        self._lines = part.lines
        self._report = warn
        self._omissions = omissions
        # Until the sentence is whole it has the id as the file has it, for the messages.
        self._sentence = Sentence(part.element.get("id", ""), [], place=part.place(part.element))
        self._id_prefix = f"{self._sentence.id}_"
        self._nodes_by_id: dict[str, Node] = {}
        self._ids: dict[Node, str] = {}
        self._edge_elements: list[tuple[Node, Element]] = []
        self._extras: dict[str, str] = {}
        # One look at the whole sentence spares a look at each element.
        text = etree.tostring(part.element, method="text", encoding="unicode", with_tail=False)
        self._has_stray_text = bool(text.strip())

    def read(self) -> Sentence:
        sentence = self._sentence
        self._read_content(self._part.element, None)
        check_size(sentence, len(self._ids))
        self._check_graphs()
        self._connect()
        check_tree(sentence, self._describe)
        self._set_sentence_fields()
        return sentence

    def _read_content(self, outer: Element, node: Node | None) -> None:
        """`node` is the word or phrase that the edges in the element belong to."""
        if self._has_stray_text and direct_text(outer).strip():
            self._omissions.text(direct_text(outer), self._part.place(outer))
        # This loop runs for every element of a corpus, and a slice is faster than an iterator.
        for element in outer[:]:
            name = element_name(element)
            owner = node
            if name in ("edge", "secedge") and node:
                self._edge_elements.append((node, element))
            elif name == "t":
                owner = self._add_token(element)
            elif name == "nt":
                owner = self._add_phrase(element)
            elif name in _WRAPPERS:
                known = ("root", "discontinuous")
                self._sentence.attributes |= _unknown_attributes(element, name, known)
            else:
                self._read_other(element, name)
                continue
            if len(element) or self._has_stray_text:
                self._read_content(element, owner)

    def _read_other(self, element: Element, name: str) -> None:
        if name == COMMENT:
            self._add_comment(element)
        elif name == INSTRUCTION and (packed := extras.unpack(instruction_text(element))[1]):
            self._extras |= packed
        else:
            self._omissions.element(element, self._part.place(element))

    def _add_comment(self, comment: Element) -> None:
        sentence, text = self._sentence, from_comment(comment.text)
        if comment.getparent() is self._part.element:
            sentence.comment = joined_comments(sentence.comment, text)
        else:
            sentence.remarks.append((len(sentence.tokens), text))

    def _add_token(self, element: Element) -> Token:
        attributes = read_attributes(element)
        xml_id, line = attributes.get("id", ""), self._lines[element]
        if "word" not in attributes:
            raise fault(self._sentence, f"the terminal {xml_id} has no word attribute", line)
        token = Token(
            attributes.pop("word"),
            lemma=attributes.pop("lemma", "") or EMPTY,
            tag=attributes.pop("pos", "") or EMPTY,
            morph=attributes.pop("morph", "") or EMPTY,
            comment=attributes.pop("comment", ""),
            line=line,
        )
        self._sentence.tokens.append(token)
        if xml_id == f"{self._id_prefix}{len(self._sentence.tokens)}":
            del attributes["id"]
        self._register(token, xml_id, attributes)
        return token

    def _add_phrase(self, element: Element) -> Phrase:
        attributes = read_attributes(element)
        xml_id = attributes.get("id", "")
        phrase = Phrase(
            attributes.pop("cat", "") or EMPTY,
            comment=attributes.pop("comment", ""),
            line=self._lines[element],
        )
        self._sentence.phrases.append(phrase)
        number = xml_id.removeprefix(self._id_prefix)
        if xml_id.startswith(self._id_prefix) and PHRASE_NUMBER.fullmatch(number):
            phrase.number = int(number)
            del attributes["id"]
        self._register(phrase, xml_id, attributes)
        return phrase

    def _register(self, node: Node, xml_id: str, other_attributes: dict[str, str]) -> None:
        """An id is among the other attributes unless the writer would make the same one."""
        node.attributes.update(other_attributes)
        self._ids[node] = xml_id
        if xml_id in self._nodes_by_id:
            raise fault(self._sentence, f"two nodes have the id {xml_id}", node.line)
        if xml_id:
            self._nodes_by_id[xml_id] = node

    def _check_graphs(self) -> None:
        graphs = [child for child in self._part.element if element_name(child) == "graph"]
        if len(graphs) > 1:
            raise fault(self._sentence, "it has several graphs", self._lines[graphs[1]])
        for graph in graphs:
            root = graph.get("root")
            if root and root not in self._nodes_by_id:
                self._warn(f"its root {root} is no node of it", self._lines[graph])

    def _set_sentence_fields(self) -> None:
        sentence, packed = self._sentence, self._extras
        attributes = read_attributes(self._part.element)
        xml_id = attributes.pop("id", "")
        if "#id" in packed and xml_id.startswith(to_xml_id(packed["#id"])):
            sentence.id = packed["#id"]
        else:
            sentence.id = from_xml_id(xml_id)
        sentence.attributes |= attributes | extras.attributes_in(packed)
        sentence.editor = packed.get("#editor", "0")
        sentence.date = packed.get("#date", "0")
        sentence.origin = packed.get("#origin", "0")

    def _describe(self, node: Node) -> str:
        return f"{self._ids[node]} ({node.word if isinstance(node, Token) else node.category})"

    def _warn(self, cause: str, line: int | None) -> None:
        error = fault(self._sentence, cause, line)
        self._report(Notice(error.cause, error.place))

    def _target(self, source: Node, edge: Element) -> Node:
        idref = edge.get("idref", "")
        if idref not in self._nodes_by_id:
            cause = f"the {element_name(edge)} of {self._describe(source)} names {idref!r}"
            raise fault(self._sentence, f"{cause}, which is missing", self._lines[edge])
        return self._nodes_by_id[idref]

    def _connect(self) -> None:
        edges = [(node, edge, self._target(node, edge)) for node, edge in self._edge_elements]
        roots = self._remove_virtual_roots(edges)
        if roots:
            # A virtual root takes only what no phrase has.
            edges.sort(key=lambda edge: edge[0] in roots)
        placed: set[Node] = set()
        second_parents: list[Phrase] = []
        for source, edge, target in edges:
            label = edge.get("label") or EMPTY
            if element_name(edge) == "secedge":
                source.secondary.append(SecondaryEdge(label, target))
                source.attributes |= _unknown_attributes(edge, f"secedge.{label}")
            elif isinstance(source, Token):
                cause = f"the word {self._describe(source)} has an edge"
                raise fault(self._sentence, cause, self._lines[edge])
            elif target not in placed:
                placed.add(target)
                target.parent = None if source in roots else source
                target.edge = label
                if edge.keys() != _USUAL_EDGE_ATTRIBUTES:
                    target.attributes |= _unknown_attributes(edge, "edge")
            elif source in roots:
                cause = "has a parent; its edge from the virtual root is left out"
                self._warn(f"{self._describe(target)} {cause}", self._lines[edge])
            else:
                cause = f"has two parents; its edge from {self._describe(source)} becomes secondary"
                self._warn(f"{self._describe(target)} {cause}", self._lines[edge])
                target.secondary.append(SecondaryEdge(label, source))
                second_parents.append(source)
        if second_parents:
            self._dissolve_childless(second_parents)

    def _remove_virtual_roots(self, edges: list[_Edge]) -> set[Phrase]:
        """Take them out of the sentence. A VROOT that holds more than its children stays."""
        roots = set(filter(_is_bare_virtual_root, self._sentence.phrases))
        if roots:
            roots -= {target for _, _, target in edges}
            roots -= {source for source, edge, _ in edges if element_name(edge) == "secedge"}
            self._remove_phrases(roots)
        return roots

    def _dissolve_childless(self, second_parents: list[Phrase]) -> None:
        """A phrase whose children all have earlier parents hands its own edge on to them."""
        nodes = self._sentence.nodes()
        children = Counter(node.parent for node in nodes)
        childless = [phrase for phrase in dict.fromkeys(second_parents) if not children[phrase]]
        for phrase in childless:
            self._warn(f"{self._describe(phrase)} is left without a child, and goes", phrase.line)
            children[phrase.parent] -= 1
            if phrase.parent and not children[phrase.parent]:
                childless.append(phrase.parent)
        dissolved = set(childless)
        self._remove_phrases(dissolved)
        for node in nodes:
            lifted = (_lifted(edge, dissolved) for edge in node.secondary)
            node.secondary = [edge for edge in lifted if edge]

    def _remove_phrases(self, unwanted: set[Phrase]) -> None:
        sentence = self._sentence
        sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in unwanted]


def _is_bare_virtual_root(phrase: Phrase) -> bool:
    if phrase.category != VIRTUAL_ROOT or phrase.comment:
        return False
    return all(name == "id" or value == EMPTY for name, value in phrase.attributes.items())


def _lifted(edge: SecondaryEdge, dissolved: set[Phrase]) -> SecondaryEdge | None:
    """The edge, led to the nearest phrase above that stays; None if that is the virtual root."""
    while edge.parent in dissolved:
        if not edge.parent.parent:
            return None
        edge = SecondaryEdge(edge.parent.edge, edge.parent.parent)
    return edge


def _unknown_attributes(
    element: Element, prefix: str, known: tuple[str, ...] = ("label", "idref")
) -> dict[str, str]:
    """Those of an element that is no node, named so that a node or sentence can hold them."""
    attributes = read_attributes(element)
    return {f"{prefix}.{name}": value for name, value in attributes.items() if name not in known}
