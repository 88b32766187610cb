"""The ``corpus`` and ``head`` elements of TIGER-XML, both ways."""

from collections.abc import Callable, Mapping

from transfer.treebank.corpus import LABEL_KINDS, Header
from transfer.treebank.formats import extras
from transfer.treebank.formats.export.fields import TABLE_KINDS, table_of_labels
from transfer.treebank.formats.tigerxml.stream import COMMENT, INSTRUCTION, Element
from transfer.treebank.formats.tigerxml.text import (
    attribute_text,
    element_lines,
    escape,
    from_comment,
    is_name,
    writable_attributes,
)

DEFAULT_ID = "corpus"

_META = ("name", "author", "date", "description", "format", "history")
_OUR_DOMAINS = {"word": "T", "lemma": "T", "pos": "T", "morph": "T", "cat": "NT"}
_EDGE_KINDS = ("edgelabel", "secedgelabel")
_LONGEST_FEATURE_NAME = 20


def read_head(head: Element, header: Header, skip: Callable[[Element], None]) -> list[str]:
    """Fill the header, and return the comments. `skip` gets what is not understood."""
    comments = []
    packed: dict[str, str] = {}
    waiting = [(head.name, child) for child in reversed(head.children)]
    while waiting:
        within, element = waiting.pop()
        name = element.name
        if name == COMMENT:
            comments.append(from_comment(element.text))
        elif name == INSTRUCTION:
            packed |= extras.unpack(element.text)[1]
        elif within == "head" and name in ("meta", "annotation"):
            waiting += [(name, child) for child in reversed(element.children)]
        elif within == "meta" and not element.children:
            texts = [header.meta.get(name), element.text.strip()]
            header.meta[name] = "\n".join(filter(None, texts))
        elif within == "annotation" and name in ("feature", *_EDGE_KINDS):
            _read_declaration(element, header)
            waiting += [(name, it) for it in reversed(element.children) if it.name != "value"]
        else:
            skip(element)
    for kind in packed.get("#undeclared", "").split():
        header.labels.pop(kind, None)
    extras.extend_header(header, packed)
    return comments


def _read_declaration(element: Element, header: Header) -> None:
    name = element.name
    if name == "feature":
        name, domain = element.attributes.get("name", ""), element.attributes.get("domain", "T")
        if _OUR_DOMAINS.get(name) != domain:
            is_both = header.domains.get(name, _OUR_DOMAINS.get(name, domain)) != domain
            header.domains[name] = "FREC" if is_both else domain
    for value in element.children:
        if value.name == "value":
            description = " ".join(value.text.split())
            header.labels.setdefault(name, {})[value.attributes.get("name", "")] = description


def head_lines(header: Header, used: Mapping[str, set[str]], corpus_id: str) -> list[str]:
    """What opens the corpus. It declares every label in use, as TIGERSearch requires."""
    attributes = _corpus_attributes(header.attributes) | {"id": corpus_id}
    domains = _OUR_DOMAINS | {
        name: domain
        for name, domain in header.domains.items()
        if 0 < len(name) <= _LONGEST_FEATURE_NAME and domain in ("T", "NT", "FREC")
    }
    labels = {name: _declared_and_used(name, header, used) for name in [*domains, *_EDGE_KINDS]}
    implied = {
        name: table_of_labels(name, labels[kind])
        for name, kind in TABLE_KINDS.items()
        if kind in header.labels
    }
    rest = Header(
        attributes=dict(it for it in header.attributes.items() if it not in attributes.items()),
        meta={name: text for name, text in header.meta.items() if name not in _META},
        labels={k: it for k, it in header.labels.items() if k not in (*domains, *_EDGE_KINDS)},
        domains=dict(it for it in header.domains.items() if it not in domains.items()),
        tables={name: it for name, it in header.tables.items() if it != implied.get(name)},
    )
    packed = extras.header_extras(rest)
    if undeclared := [kind for kind in LABEL_KINDS if kind not in header.labels]:
        packed["#undeclared"] = " ".join(undeclared)
    lines = [f"<corpus{attribute_text(attributes)}>", "  <head>"]
    lines += [f"    <?{extras.pack(packed)}?>"] * bool(packed)
    meta = [f"<{it}>{escape(header.meta[it])}</{it}>" for it in _META if it in header.meta]
    lines += element_lines(2, "meta", "", meta) if meta else []
    lines.append("    <annotation>")
    for name, described in labels.items():
        values = [_value(label, description) for label, description in described.items()]
        if name in domains:
            feature = attribute_text({"name": name, "domain": domains[name]})
            lines += element_lines(3, "feature", feature, values)
        else:
            lines += element_lines(3, name, "", values)
    return [*lines, "    </annotation>", "  </head>"]


def _declared_and_used(name: str, header: Header, used: Mapping[str, set[str]]) -> dict[str, str]:
    declared = header.labels.get(name, {})
    return declared | dict.fromkeys(sorted(used.get(name, set()) - declared.keys()), "")


def corpus_id_of(header: Header) -> str:
    name = header.attributes.get("id", "")
    return name if is_name(name) else DEFAULT_ID


def _corpus_attributes(attributes: dict[str, str]) -> dict[str, str]:
    """Those that the schema allows."""
    allowed = ("version", "xmlns:xsi", "xsi:noNamespaceSchemaLocation", "xsi:schemaLocation")
    return writable_attributes({name: it for name, it in attributes.items() if name in allowed})


def _value(label: str, description: str) -> str:
    opening = f'<value name="{escape(label)}"'
    return f"{opening}>{escape(description)}</value>" if description else f"{opening}/>"
