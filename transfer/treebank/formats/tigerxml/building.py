"""Building the ``s`` element of a sentence."""

from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from transfer.errors import InputError
from transfer.treebank.formats.tigerxml.elements import (
    Element,
    declared_namespaces,
    extras_instruction,
    set_attributes,
    writable_attributes,
)
from transfer.treebank.formats.tigerxml.text import (
    VIRTUAL_ROOT,
    from_xml_id,
    is_name,
    to_comment,
    to_xml_id,
)
from transfer.treebank.formats.xml_output import NOT_IN_XML
from transfer.treebank.layout import Layout
from transfer.treebank.seen import SeenIds
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, label_of

# Below corpus and body.
_SENTENCE_LEVEL = 2
_OF_THE_EDGE = "edge."


def sentence_element(sentence: Sentence) -> Element:
    """One ``s`` element, to stand in a file that is there already. Raises `InputError`."""
    ids = IdPool(warn=lambda cause: None)
    return SentenceBuilder(sentence, ids, warn=lambda cause: None).build()


def check_characters(texts: Iterable[str]) -> None:
    """Raise `InputError` for the first character that XML forbids."""
    forbidden = NOT_IN_XML.search("".join(texts))
    if forbidden:
        code = ord(forbidden[0])
        raise InputError(f"XML cannot hold the character U+{code:04X}; write export instead")


class IdPool:
    """Gives out the ids of one file, each once."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        # Of the sentence that is being written.
        self.position = 1
        self._seen = SeenIds()
        self._warn = warn

    def claim(self, *candidates: str) -> str:
        """The first of the ids that is free, else the last with the sentence's position added."""
        for candidate in candidates:
            if is_name(candidate) and self._seen.claim(candidate):
                return candidate
            self._warn("an id that is taken, or that XML does not allow, is replaced")
        return self.claim(f"{candidates[-1]}.{self.position}")

    def claim_each(self, names: list[str]) -> list[str]:
        """What `claim` gives for each of these names, which XML allows."""
        if names and self._seen.claim_all(names):
            return names
        return [self.claim(name) for name in names]


class SentenceBuilder:
    def __init__(self, sentence: Sentence, ids: IdPool, warn: Callable[[str], None]) -> None:
        self._sentence = sentence
        self._warn = warn
        self._layout = Layout.with_distinct_numbers(sentence)
        self._xml_id = ids.claim(to_xml_id(sentence.id))
        self._ids = self._claim_node_ids(ids)
        tops = self._layout.children[None]
        self.has_virtual_root = _needs_virtual_root(tops)
        if self.has_virtual_root:
            self._root_id = ids.claim(f"{self._xml_id}_{VIRTUAL_ROOT}")
        else:
            self._root_id = self._ids[tops[0]]

    def build(self) -> Element:
        """The indented element. Raises `InputError`."""
        try:
            return self._sentence_element()
        except ValueError:
            # lxml does not say which character it refuses.
            check_characters(_texts_outside_extras(self._sentence))
            raise

    def _sentence_element(self) -> Element:
        element = etree.Element("s", id=self._xml_id)
        if self._sentence.comment:
            element.append(etree.Comment(to_comment(self._sentence.comment)))
        packed = self._extras()
        if packed:
            element.append(extras_instruction(packed))
        graph = etree.SubElement(element, "graph", root=self._root_id)
        if self._layout.is_discontinuous:
            graph.set("discontinuous", "true")
        self._add_terminals(etree.SubElement(graph, "terminals"))
        self._add_nonterminals(etree.SubElement(graph, "nonterminals"))
        etree.indent(element, level=_SENTENCE_LEVEL)
        return element

    def _claim_node_ids(self, ids: IdPool) -> dict[Node, str]:
        """Nodes with ids of their own come first, so that no made-up id takes one of theirs."""
        claimed, made_up = {}, {}
        for node in self._layout.nodes:
            regular_id = f"{self._xml_id}_{self._layout.number_of(node)}"
            if "id" in node.attributes:
                claimed[node] = ids.claim(node.attributes["id"], regular_id)
            else:
                made_up[node] = regular_id
        claimed.update(zip(made_up, ids.claim_each(list(made_up.values())), strict=True))
        return claimed

    def _extras(self) -> dict[str, str]:
        """The schema allows ``s`` no attribute but its id."""
        sentence = self._sentence
        fields = {"#editor": sentence.editor, "#date": sentence.date, "#origin": sentence.origin}
        packed = sentence.attributes | {key: value for key, value in fields.items() if value != "0"}
        if from_xml_id(self._xml_id) != sentence.id:
            packed["#id"] = sentence.id
        return packed

    def _add_terminals(self, terminals: Element) -> None:
        for token in self._sentence.tokens:
            element = self._node_element(terminals, "t", token)
            element.set("word", token.word)
            element.set("lemma", token.lemma)
            element.set("pos", token.tag)
            element.set("morph", token.morph)
            self._add_annotations(element, token)
        for position, text in reversed(self._sentence.remarks):
            terminals.insert(position, etree.Comment(to_comment(text)))

    def _add_nonterminals(self, nonterminals: Element) -> None:
        for phrase in self._layout.numbers:
            element = self._node_element(nonterminals, "nt", phrase)
            element.set("cat", phrase.category)
            self._add_edges(element, phrase)
            self._add_annotations(element, phrase)
        if self.has_virtual_root:
            root = etree.SubElement(nonterminals, "nt", id=self._root_id, cat=VIRTUAL_ROOT)
            self._add_edges(root, None)

    def _node_element(self, parent: Element, tag: str, node: Node) -> Element:
        """Here and below, attributes are set one by one, which is faster than by a dictionary."""
        namespaces = declared_namespaces(node.attributes) if node.attributes else None
        element = etree.SubElement(parent, tag, None, namespaces)
        element.set("id", self._ids[node])
        return element

    def _add_annotations(self, element: Element, node: Node) -> None:
        if node.comment:
            element.set("comment", node.comment)
        if node.attributes:
            self._add_other_attributes(element, node)
        for label, target in node.secondary:
            self._add_edge(element, "secedge", label, target)

    def _add_other_attributes(self, element: Element, node: Node) -> None:
        writable = writable_attributes(node.attributes)
        others = {name: value for name, value in writable.items() if name not in element.attrib}
        written = {"id", *others}
        if node.parent or self.has_virtual_root:
            written.update(_OF_THE_EDGE + name for name in _prefixed_edge_attributes(node))
        for name in sorted(node.attributes.keys() - written):
            self._warn(f"TIGER-XML cannot hold an attribute named {name!r}; left out")
        set_attributes(element, others)

    def _add_edges(self, element: Element, phrase: Phrase | None) -> None:
        for child in self._layout.children[phrase]:
            self._add_edge(element, "edge", child.edge, child)

    def _add_edge(self, parent: Element, tag: str, label: str, target: Node) -> None:
        others = _prefixed_edge_attributes(target) if target.attributes and tag == "edge" else None
        edge = etree.SubElement(parent, tag, None, declared_namespaces(others) if others else None)
        edge.set("label", label or EMPTY)
        edge.set("idref", self._ids[target])
        if others:
            set_attributes(edge, others)


def _prefixed_edge_attributes(node: Node) -> dict[str, str]:
    """They go back to the node's edge, since a name such as ``edge.my:note`` cannot be its own."""
    prefixed = {
        name.removeprefix(_OF_THE_EDGE): value
        for name, value in node.attributes.items()
        if name.startswith(_OF_THE_EDGE) and ":" in name
    }
    return writable_attributes(prefixed)


def _texts_outside_extras(sentence: Sentence) -> Iterator[str]:
    yield sentence.comment
    yield from (text for _, text in sentence.remarks)
    for node in sentence.nodes():
        if isinstance(node, Token):
            yield from (node.word, node.lemma, node.morph)
        yield from (label_of(node), node.edge, node.comment, *node.attributes.values())
        yield from (edge.label for edge in node.secondary)


def _needs_virtual_root(tops: list[Node]) -> bool:
    top = tops[0]
    if len(tops) > 1 or isinstance(top, Token):
        return True
    return top.edge != EMPTY or top.category == VIRTUAL_ROOT
