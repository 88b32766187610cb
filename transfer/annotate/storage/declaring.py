"""Adding a label to the text of a header. All that is there keeps its bytes."""

import re
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from transfer.annotate.storage.dialect import Dialect
from transfer.treebank.corpus import Header
from transfer.treebank.formats import extras
from transfer.treebank.formats.export.fields import TABLE_KINDS, further_rows
from transfer.treebank.formats.tigerxml.text import VIRTUAL_ROOT
from transfer.treebank.sentence import EMPTY

_LINE_START = r"(?<![^\r\n\ufeff])[ \t]*"
_EXPORT_HEADER_LINE = re.compile(rf"{_LINE_START}#(?:FORMAT|EOT)\b[^\r\n]*(?:\r\n?|\n)")
_EXPORT_KEYWORD = re.compile(rf"{_LINE_START}#(?:[BE]OT|FORMAT)\b|[ \t]*\Z")
_XML_ASIDE = re.compile(r"<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?\]\]>", re.DOTALL)
_ATTRIBUTES = r"""(?:\s(?:[^>"']|"[^"]*"|'[^']*')*?)?"""
_XML_EXTRAS = re.compile(rf"(?<=<\?){extras.NAME} .*?(?=\?>)")
_TABLES = {kind: name for name, kind in TABLE_KINDS.items()}
# In the order that the schema of TIGER-XML demands.
_FEATURES = {"word": "T", "lemma": "T", "pos": "T", "morph": "T", "cat": "NT"}
_EDGE_KINDS = ("edgelabel", "secedgelabel")
_INDENT = "  "


class Declaration(NamedTuple):
    """The log of edits stores these fields by their names."""

    kind: str
    label: str
    # The labels of that kind that were valid until then, with their descriptions. A header that
    # lists none of the kind gets them too, since it would otherwise forbid them.
    beside: dict[str, str]


def is_export_header(text: str) -> bool:
    """Files that were put end to end have further headers between their sentences."""
    return bool(_EXPORT_HEADER_LINE.search(text))


def with_declaration(head: str, declaration: Declaration, dialect: Dialect) -> str:
    """The same text if it has the label, or no place for it. Raises `UnicodeError`."""
    kind, label, beside = declaration
    header = dialect.header(head)
    declared = header.labels.get(kind)
    if declared and label in declared:
        return head
    labels = {label: ""} if declared else beside | {label: ""}
    if dialect.is_xml:
        return _XmlHead(head, dialect).with_values(kind, labels, is_first=not declared)
    rows = labels if header.tables.get(_TABLES[kind]) else (declared or {}) | labels
    head = _with_rows(head, kind, rows, dialect)
    if label in dialect.header(head).labels.get(kind, {}):
        return head
    # The header's extras have these labels, and outweigh the table.
    packed = extras.pack(extras.header_extras(Header(labels={kind: labels})))
    return _with_lines(head, _end_of_tables(head), [f"%% {packed}"], dialect)


def _with_lines(text: str, offset: int, lines: list[str], dialect: Dialect) -> str:
    return text[:offset] + dialect.stored("".join(f"{line}\n" for line in lines)) + text[offset:]


def _with_rows(head: str, kind: str, labels: dict[str, str], dialect: Dialect) -> str:
    name = _TABLES[kind]
    opening = re.search(rf"{_LINE_START}#BOT[ \t]+{name}\b[^\r\n]*", head)
    if not opening:
        table = [f"#BOT {name}", *further_rows(name, [], labels), f"#EOT {name}"]
        return _with_lines(head, _end_of_tables(head), table, dialect)
    closing = _EXPORT_KEYWORD.search(head, opening.end())
    assert closing, "the end of the text matches too"
    rows = head[opening.end() : closing.start()].splitlines()
    return _with_lines(head, closing.start(), further_rows(name, rows, labels), dialect)


def _end_of_tables(head: str) -> int:
    ends = [line.end() for line in _EXPORT_HEADER_LINE.finditer(head)]
    return max(ends, default=int(head.startswith("\ufeff")))


class _XmlHead:
    """By patterns, since lxml tells no offsets."""

    def __init__(self, text: str, dialect: Dialect) -> None:
        self._text = text
        self._dialect = dialect
        self._markup = _XML_ASIDE.sub(lambda aside: "\0" * len(aside[0]), text)

    def with_values(self, kind: str, labels: dict[str, str], is_first: bool) -> str:
        head = self._start_tag("head")
        if head and re.search(r"\sexternal\s*=", head[0]):
            return self._text
        if is_first:
            # TIGERSearch wants even these declared.
            labels = labels | {VIRTUAL_ROOT if kind == "cat" else EMPTY: ""}
        if holder := self._holder_of(kind):
            text = self._with_children(holder, self._values_not_in(holder, labels))
        else:
            text = self._with_holder(kind, _values(labels))
        return _XML_EXTRAS.sub(lambda found: self._extras_with(found[0], kind, labels), text)

    def _extras_with(self, text: str, kind: str, labels: dict[str, str]) -> str:
        """They may leave the kind to the scheme, or keep its table for the export format."""
        packed = extras.unpack(text)[1]
        before = packed.copy()
        if kind in (undeclared := packed.get("#undeclared", "").split()):
            packed["#undeclared"] = " ".join(other for other in undeclared if other != kind)
        if (key := f"#table {_TABLES[kind]}") in packed:
            rows = packed[key].splitlines()
            packed[key] = "\n".join([*rows, *further_rows(_TABLES[kind], rows, labels)])
        if packed == before:
            return text
        # This raises for a letter that the encoding lacks, since an instruction has no references.
        return extras.pack(packed).encode(self._dialect.codec).decode(self._dialect.codec)

    def _holder_of(self, kind: str) -> re.Match[str] | None:
        if kind in _EDGE_KINDS:
            return self._start_tag(kind)
        return self._start_tag("feature", having=rf"""\sname\s*=\s*["']{kind}["']""")

    def _values_not_in(self, holder: re.Match[str], labels: dict[str, str]) -> list[str]:
        """Our own files list the labels in use even where the scheme is what counts."""
        content = self._markup[holder.end() : self._end_of_content(holder)]
        return _values({it: labels[it] for it in labels if f"name={quoteattr(it)}" not in content})

    def _with_holder(self, kind: str, values: list[str]) -> str:
        if annotation := self._start_tag("annotation"):
            later = filter(None, (self._start_tag(name) for name in _EDGE_KINDS))
            before = None if kind == "secedgelabel" else next(later, None)
            return self._with_children(annotation, _holder(kind, values), before)
        kinds = dict.fromkeys([*_FEATURES, kind])
        holders = [line for it in kinds for line in _holder(it, values if it == kind else [])]
        lines = _element("annotation", holders)
        if head := self._start_tag("head"):
            return self._with_children(head, lines)
        corpus, body = self._start_tag("corpus"), self._start_tag("body")
        if corpus and body:
            return self._with_children(corpus, _element("head", lines), before=body)
        return self._text

    def _start_tag(self, name: str, having: str = "") -> re.Match[str] | None:
        tags = re.finditer(rf"<(?P<name>{name}){_ATTRIBUTES}(?P<empty>/?)>", self._markup)
        return next((tag for tag in tags if re.search(having, tag[0])), None)

    def _end_of_content(self, tag: re.Match[str]) -> int:
        return tag.end() if tag["empty"] else self._markup.find(f"</{tag['name']}", tag.end())

    def _with_children(
        self, parent: re.Match[str], lines: list[str], before: re.Match[str] | None = None
    ) -> str:
        """They come last, or `before` another child."""
        text = self._text
        indent = self._indent_at(parent.start())
        children = "".join(f"\n{indent}{_INDENT}{line}" for line in lines)
        if parent["empty"]:
            opened = self._dialect.stored(f">{children}\n{indent}</{parent['name']}>")
            return text[: parent.start("empty")] + opened + text[parent.end() :]
        end = before.start() if before else self._end_of_content(parent)
        if end < 0:
            return text
        end = len(text[:end].rstrip(" \t\r\n"))
        return text[:end] + self._dialect.stored(children) + text[end:]

    def _indent_at(self, offset: int) -> str:
        before = self._text[:offset]
        return before[len(before.rstrip(" \t")) :]


def _values(labels: dict[str, str]) -> list[str]:
    return [
        f"<value name={quoteattr(label)}" + (f">{escape(meaning)}</value>" if meaning else "/>")
        for label, meaning in labels.items()
    ]


def _holder(kind: str, values: list[str]) -> list[str]:
    if kind in _EDGE_KINDS:
        return _element(kind, values)
    return _element("feature", values, f' name="{kind}" domain="{_FEATURES[kind]}"')


def _element(name: str, children: list[str], attributes: str = "") -> list[str]:
    if not children:
        return [f"<{name}{attributes}/>"]
    return [f"<{name}{attributes}>", *(_INDENT + line for line in children), f"</{name}>"]
