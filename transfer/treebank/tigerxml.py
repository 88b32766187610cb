"""TIGER-XML, valid against the TIGER project's schemas."""

import re
import shutil
from tempfile import SpooledTemporaryFile
from typing import TextIO

from transfer.errors import InputError
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, FIRST_PHRASE_NUMBER, Node, Phrase, Sentence

VIRTUAL_ROOT = "VROOT"

_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\n": "&#10;",
        "\t": "&#9;",
        "\r": "&#13;",
    }
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPOOL_IN_MEMORY = 4_000_000


class TigerXmlWriter:
    """The head declares every label in use, as TIGERSearch requires, so the body waits for it."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._body = SpooledTemporaryFile(_SPOOL_IN_MEMORY, "w+", encoding="utf-8", newline="\n")  # noqa: SIM115
        self._labels: dict[str, set[str]] = {
            kind: set() for kind in ("pos", "morph", "cat", "edgelabel", "secedgelabel")
        }

    def write(self, sentence: Sentence) -> None:
        element = _SentenceElement(sentence)
        if found := _NOT_IN_XML.search(element.text):
            raise InputError(
                f"XML cannot hold the character U+{ord(found[0]):04X}; write export instead"
            )
        self._body.write(element.text)
        for kind, label in element.labels:
            self._labels[kind].add(label)

    def finish(self) -> None:
        with self._body:
            self._stream.write("\n".join(self._head()) + "\n")
            if not self._body.tell():
                self._stream.write('    <subcorpus name="empty"/>\n')
            self._body.seek(0)
            shutil.copyfileobj(self._body, self._stream)
            self._stream.write("  </body>\n</corpus>\n")

    def _head(self) -> list[str]:
        return [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<corpus id="corpus">',
            "  <head>",
            "    <annotation>",
            '      <feature name="word" domain="T"/>',
            '      <feature name="lemma" domain="T"/>',
            *self._declaration("pos", "feature", ' name="pos" domain="T"'),
            *self._declaration("morph", "feature", ' name="morph" domain="T"'),
            *self._declaration("cat", "feature", ' name="cat" domain="NT"'),
            *self._declaration("edgelabel", "edgelabel"),
            *self._declaration("secedgelabel", "secedgelabel"),
            "    </annotation>",
            "  </head>",
            "  <body>",
        ]

    def _declaration(self, kind: str, tag: str, attributes: str = "") -> list[str]:
        values = [f"<value{_attributes(name=label)}/>" for label in sorted(self._labels[kind])]
        return _element(3, tag, attributes, values)


class _SentenceElement:
    """The text of one ``s``, and the labels that it uses."""

    def __init__(self, sentence: Sentence) -> None:
        self.labels: set[tuple[str, str]] = set()
        self._id = f"s{sentence.id}"
        # In a sentence of 500 words, the phrases must not take the words' ids.
        self._layout = Layout(sentence, max(FIRST_PHRASE_NUMBER, len(sentence.tokens) + 1))
        tops = self._layout.children[None]
        has_one_top = len(tops) == 1 and isinstance(tops[0], Phrase)
        root = self._id_of(tops[0] if has_one_top else None)
        crossing = ' discontinuous="true"' if self._layout.is_discontinuous else ""
        lines = [f"    <s{_attributes(id=self._id)}>", *_comment(sentence.comment)]
        lines += [f"      <graph{_attributes(root=root)}{crossing}>", "        <terminals>"]
        for token in sentence.tokens:
            self.labels.update([("pos", token.tag), ("morph", token.morph)])
            features = _attributes(
                word=token.word, lemma=token.lemma, pos=token.tag, morph=token.morph
            )
            lines += self._node("t", token, features, [])
        lines += ["        </terminals>", "        <nonterminals>"]
        for phrase in [*self._layout.numbers, *([] if has_one_top else [None])]:
            category = phrase.category if phrase else VIRTUAL_ROOT
            self.labels.add(("cat", category))
            edges = [self._edge("edge", it.edge, it) for it in self._layout.children[phrase]]
            lines += self._node("nt", phrase, _attributes(cat=category), edges)
        lines += ["        </nonterminals>", "      </graph>", "    </s>\n"]
        self.text = "\n".join(lines)

    def _id_of(self, node: Node | None) -> str:
        return f"{self._id}_{self._layout.number_of(node) if node else VIRTUAL_ROOT}"

    def _node(self, tag: str, node: Node | None, features: str, edges: list[str]) -> list[str]:
        if node:
            edges += sorted(self._edge("secedge", it.label, it.parent) for it in node.secondary)
            features += _attributes(comment=node.comment) if node.comment else ""
        return _element(5, tag, _attributes(id=self._id_of(node)) + features, edges)

    def _edge(self, tag: str, label: str, target: Node) -> str:
        self.labels.add((f"{tag}label", label or EMPTY))
        return f"<{tag}{_attributes(label=label or EMPTY, idref=self._id_of(target))}/>"


def _attributes(**values: str) -> str:
    return "".join([f' {name}="{value.translate(_ESCAPES)}"' for name, value in values.items()])


def _element(depth: int, tag: str, attributes: str, children: list[str]) -> list[str]:
    indent = "  " * depth
    if not children:
        return [f"{indent}<{tag}{attributes}/>"]
    inner = [f"{indent}  {child}" for child in children]
    return [f"{indent}<{tag}{attributes}>", *inner, f"{indent}</{tag}>"]


def _comment(text: str) -> list[str]:
    """The schema allows ``s`` no attribute for this, and an XML comment no double hyphen."""
    escaped = text.replace("&", "&amp;").replace("--", "-&#45;")
    return [f"      <!-- {escaped} -->"] if text else []
