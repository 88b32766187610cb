"""Writing TIGER-XML, valid against the TIGER project's schemas."""

import shutil
from collections.abc import Callable
from copy import deepcopy
from tempfile import SpooledTemporaryFile
from typing import TextIO

from transfer.errors import InputError
from transfer.system.files import SPOOL_IN_MEMORY
from transfer.treebank.corpus import LABEL_KINDS, Header, Remark, labels_in
from transfer.treebank.formats import extras
from transfer.treebank.formats.tigerxml.head import corpus_id_of, head_lines
from transfer.treebank.formats.tigerxml.text import (
    NOT_IN_XML,
    VIRTUAL_ROOT,
    attribute_text,
    element_lines,
    escape,
    from_xml_id,
    is_name,
    to_comment,
    to_xml_id,
    writable_attributes,
)
from transfer.treebank.formats.writer import Writer
from transfer.treebank.layout import Layout
from transfer.treebank.seen import SeenIds
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token


class TigerXmlWriter(Writer):
    """The head declares every label in use, so the body waits for it in a temporary file."""

    format_name = "TIGER-XML"

    def __init__(self, stream: TextIO, warn: Callable[[str], None]) -> None:
        super().__init__(stream, warn)
        self._body = SpooledTemporaryFile(SPOOL_IN_MEMORY, "w+", encoding="utf-8", newline="\n")  # noqa: SIM115
        self._header: Header | None = None
        self._prologue: list[str] = []
        self._labels: dict[str, set[str]] = {kind: set() for kind in LABEL_KINDS}
        self._ids = SeenIds()
        self._subcorpus: tuple[str, ...] = ()
        self._sentences = 0

    def write_header(self, header: Header) -> None:
        if self._header is None:
            self._header = deepcopy(header)
        elif header not in (self._header, Header()):
            self._say_once("the output has the first file's header; later headers differ from it")
            for kind, labels in self._header.labels.items():
                labels |= header.labels.get(kind, {}) | labels

    def write_remark(self, remark: Remark) -> None:
        if self._header is None and not self._sentences:
            self._prologue.append(to_comment(remark.text))
        else:
            self._body.write(self._cleaned(f"    {to_comment(remark.text)}\n"))

    def write(self, sentence: Sentence) -> None:
        element = _SentenceElement(sentence, self._unique, self._say_once)
        text = "\n".join([*self._subcorpus_tags(sentence.subcorpus), *element.lines, ""])
        self._body.write(_writable(text))
        self._subcorpus = sentence.subcorpus
        self._sentences += 1
        for kind, label in labels_in(sentence):
            self._labels[kind].add(label)
        if element.has_virtual_root:
            self._labels["cat"].add(VIRTUAL_ROOT)

    def finish(self) -> None:
        header = self._header or Header()
        lines = ['<?xml version="1.0" encoding="UTF-8"?>', *self._prologue]
        lines += [*head_lines(header, self._labels, self._unique(corpus_id_of(header))), "  <body>"]
        # The schema allows no empty body.
        lines += ['    <subcorpus name="empty"/>'] * (not self._sentences)
        self._stream.write(self._cleaned("\n".join([*lines, ""])))
        with self._body:
            self._body.seek(0)
            shutil.copyfileobj(self._body, self._stream)
        self._stream.write("\n".join([*self._subcorpus_tags(()), "  </body>", "</corpus>", ""]))
        super().finish()

    def _cleaned(self, text: str) -> str:
        text, changes = NOT_IN_XML.subn("\ufffd", text)
        if changes:
            self._cannot_hold("the control characters of comments and headers")
        return text

    def _subcorpus_tags(self, wanted: tuple[str, ...]) -> list[str]:
        shared = 0
        while shared < len(wanted) and wanted[: shared + 1] == self._subcorpus[: shared + 1]:
            shared += 1
        closing = ["    </subcorpus>"] * (len(self._subcorpus) - shared)
        return closing + [f'    <subcorpus name="{escape(name)}">' for name in wanted[shared:]]

    def _unique(self, *wishes: str) -> str:
        """The first of the ids that is free, else the last with the sentence's position added."""
        for wish in wishes:
            if is_name(wish) and self._ids.claim(wish):
                return wish
            self._say_once("an id that is taken, or that XML does not allow, is replaced")
        return self._unique(f"{wishes[-1]}.{self._sentences + 1}")


def sentence_element(sentence: Sentence) -> str:
    """One ``s`` element, to stand in a file that is there already. Raises `InputError`."""
    taken: set[str] = set()

    def unique(*wishes: str) -> str:
        if free := next((it for it in wishes if is_name(it) and it not in taken), None):
            taken.add(free)
        return free or unique(f"{wishes[-1]}.1")

    return _writable("\n".join(_SentenceElement(sentence, unique, lambda _: None).lines))


def _writable(text: str) -> str:
    if found := NOT_IN_XML.search(text):
        raise InputError(
            f"XML cannot hold the character U+{ord(found[0]):04X}; write export instead"
        )
    return text


class _SentenceElement:
    def __init__(
        self, sentence: Sentence, unique: Callable[..., str], say_once: Callable[[str], None]
    ) -> None:
        self._say_once = say_once
        layout = self._layout = Layout.with_distinct_numbers(sentence)
        xml_id = unique(to_xml_id(sentence.id))
        self._ids: dict[Node, str] = {}
        # Nodes with ids of their own come first, so that no made-up id takes one of theirs.
        for node in sorted(layout.yields, key=lambda it: "id" not in it.attributes):
            own = [node.attributes["id"]] if "id" in node.attributes else []
            self._ids[node] = unique(*own, f"{xml_id}_{layout.number_of(node)}")
        tops = layout.children[None]
        self.has_virtual_root = _needs_virtual_root(tops)
        root = unique(f"{xml_id}_{VIRTUAL_ROOT}") if self.has_virtual_root else self._ids[tops[0]]
        crossing = ' discontinuous="true"' if layout.is_discontinuous else ""
        lines = self.lines = [f'    <s id="{xml_id}">', *self._beside_graph(sentence, xml_id)]
        lines += [f'      <graph root="{root}"{crossing}>', "        <terminals>"]
        terminals = [self._node(token) for token in sentence.tokens]
        for position, text in reversed(sentence.remarks):
            terminals.insert(position, [f"          {to_comment(text)}"])
        lines += [line for terminal in terminals for line in terminal]
        lines += ["        </terminals>", "        <nonterminals>"]
        lines += [line for phrase in layout.numbers for line in self._node(phrase)]
        if self.has_virtual_root:
            attributes = attribute_text({"id": root, "cat": VIRTUAL_ROOT})
            lines += element_lines(5, "nt", attributes, self._edges(None))
        lines += ["        </nonterminals>", "      </graph>", "    </s>"]

    def _beside_graph(self, sentence: Sentence, xml_id: str) -> list[str]:
        """The schema allows ``s`` no attribute but its id."""
        fields = {"#editor": sentence.editor, "#date": sentence.date, "#origin": sentence.origin}
        packed = sentence.attributes | {name: it for name, it in fields.items() if it != "0"}
        if from_xml_id(xml_id) != sentence.id:
            packed["#id"] = sentence.id
        lines = [f"      {to_comment(sentence.comment)}"] if sentence.comment else []
        return [*lines, f"      <?{extras.pack(packed)}?>"] if packed else lines

    def _node(self, node: Node) -> list[str]:
        own = {"id": self._ids[node]}
        if isinstance(node, Token):
            own |= {"word": node.word, "lemma": node.lemma, "pos": node.tag, "morph": node.morph}
            tag, edges = "t", []
        else:
            own["cat"] = node.category
            tag, edges = "nt", self._edges(node)
        if node.comment:
            own["comment"] = node.comment
        if node.attributes:
            others = {
                k: it for k, it in writable_attributes(node.attributes).items() if k not in own
            }
            for name in sorted(node.attributes.keys() - others.keys() - {"id"}):
                self._say_once(f"TIGER-XML cannot hold an attribute named {name!r}; left out")
            own |= others
        edges += [self._edge("secedge", label, parent) for label, parent in node.secondary]
        return element_lines(5, tag, attribute_text(own), edges)

    def _edges(self, parent: Phrase | None) -> list[str]:
        return [self._edge("edge", child.edge, child) for child in self._layout.children[parent]]

    def _edge(self, tag: str, label: str, target: Node) -> str:
        return f'<{tag} label="{escape(label or EMPTY)}" idref="{self._ids[target]}"/>'


def _needs_virtual_root(tops: list[Node]) -> bool:
    top = tops[0]
    return (
        len(tops) > 1 or isinstance(top, Token) or top.edge != EMPTY or top.category == VIRTUAL_ROOT
    )
