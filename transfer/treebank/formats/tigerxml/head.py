"""The ``corpus`` and ``head`` elements of TIGER-XML, both ways."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from lxml import etree

from transfer.treebank.corpus import LABEL_KINDS, Header
from transfer.treebank.formats import extras
from transfer.treebank.formats.export.fields import TABLE_KINDS, table_of_labels
from transfer.treebank.formats.tigerxml.elements import (
    COMMENT,
    INSTRUCTION,
    Element,
    declared_namespaces,
    direct_text,
    element_name,
    extras_instruction,
    instruction_text,
    set_attributes,
    writable_attributes,
)
from transfer.treebank.formats.tigerxml.omissions import Omissions
from transfer.treebank.formats.tigerxml.stream import Part
from transfer.treebank.formats.tigerxml.text import from_comment

_Value = TypeVar("_Value")

_OUR_DOMAINS = {"word": "T", "lemma": "T", "pos": "T", "morph": "T", "cat": "NT"}
_EDGE_KINDS = ("edgelabel", "secedgelabel")
# What the schema allows.
_CORPUS_ATTRIBUTES = ("version", "xmlns:xsi", "xsi:noNamespaceSchemaLocation", "xsi:schemaLocation")
_META = ("name", "author", "date", "description", "format", "history")
_DOMAINS = ("T", "NT", "FREC")
_LONGEST_FEATURE_NAME = 20


def read_head(part: Part, header: Header, omissions: Omissions) -> list[str]:
    """Fill the header, and return the head's comments."""
    comments = []
    packed: dict[str, str] = {}

    def read_children(outer: Element) -> None:
        within = element_name(outer)
        for element in outer:
            name = element_name(element)
            if name == COMMENT:
                comments.append(from_comment(element.text))
            elif name == INSTRUCTION:
                packed.update(extras.unpack(instruction_text(element))[1])
            elif within == "head" and name in ("meta", "annotation"):
                read_children(element)
            elif within == "meta" and len(element) == 0:
                texts = [header.meta.get(name), direct_text(element).strip()]
                header.meta[name] = "\n".join(filter(None, texts))
            elif within == "annotation" and name in ("feature", *_EDGE_KINDS):
                _read_declaration(element, header)
                read_children(element)
            elif name != "value" or within not in ("feature", *_EDGE_KINDS):
                omissions.element(element, part.place(element))

    read_children(part.element)
    for kind in packed.get("#undeclared", "").split():
        header.labels.pop(kind, None)
    extras.extend_header(header, packed)
    return comments


def _read_declaration(element: Element, header: Header) -> None:
    kind = element_name(element)
    if kind == "feature":
        kind = element.get("name", "")
        _note_domain(kind, element.get("domain", "T"), header)
    for value in element:
        if element_name(value) == "value":
            description = " ".join(direct_text(value).split())
            header.labels.setdefault(kind, {})[value.get("name", "")] = description


def _note_domain(feature: str, domain: str, header: Header) -> None:
    """A feature that is declared for words and for phrases has the domain FREC."""
    if _OUR_DOMAINS.get(feature) != domain:
        earlier = header.domains.get(feature, _OUR_DOMAINS.get(feature, domain))
        header.domains[feature] = domain if earlier == domain else "FREC"


def corpus_element(
    header: Header, used: Mapping[str, set[str]], corpus_id: str, clean: Callable[[str], str]
) -> Element:
    """The corpus with its head, which declares every label in use, as TIGERSearch requires.

    `clean` makes a text fit for XML.
    """
    allowed = {name: text for name, text in header.attributes.items() if name in _CORPUS_ATTRIBUTES}
    attributes = writable_attributes(allowed) | {"id": corpus_id}
    domains = _declarable_domains(header)
    labels = {kind: _declared_and_used(kind, header, used) for kind in [*domains, *_EDGE_KINDS]}

    corpus = etree.Element("corpus", nsmap=declared_namespaces(attributes))
    set_attributes(corpus, {name: clean(text) for name, text in attributes.items()})
    head = etree.SubElement(corpus, "head")
    packed = _head_extras(header, attributes, domains, labels)
    if packed:
        head.append(extras_instruction(packed))
    meta_names = [name for name in _META if name in header.meta]
    if meta_names:
        meta = etree.SubElement(head, "meta")
        for name in meta_names:
            etree.SubElement(meta, name).text = clean(header.meta[name])
    head.append(_annotation_element(domains, labels, clean))
    return corpus


def _declarable_domains(header: Header) -> dict[str, str]:
    domains = dict(_OUR_DOMAINS)
    for feature, domain in header.domains.items():
        if 0 < len(feature) <= _LONGEST_FEATURE_NAME and domain in _DOMAINS:
            domains[feature] = domain
    return domains


def _declared_and_used(kind: str, header: Header, used: Mapping[str, set[str]]) -> dict[str, str]:
    """The labels of a kind, with their descriptions."""
    declared = header.labels.get(kind, {})
    undeclared = used.get(kind, set()) - declared.keys()
    return declared | dict.fromkeys(sorted(undeclared), "")


def _head_extras(
    header: Header,
    attributes: dict[str, str],
    domains: dict[str, str],
    labels: dict[str, dict[str, str]],
) -> dict[str, str]:
    """What the header holds beyond the attributes, domains and labels that the XML states."""
    implied_tables = {
        name: table_of_labels(name, labels[kind])
        for name, kind in TABLE_KINDS.items()
        if kind in header.labels
    }
    rest = Header(
        attributes=_unstated(header.attributes, attributes),
        meta={name: text for name, text in header.meta.items() if name not in _META},
        labels={kind: values for kind, values in header.labels.items() if kind not in labels},
        domains=_unstated(header.domains, domains),
        tables=_unstated(header.tables, implied_tables),
    )
    packed = extras.header_extras(rest)
    undeclared = [kind for kind in LABEL_KINDS if kind not in header.labels]
    if undeclared:
        packed["#undeclared"] = " ".join(undeclared)
    return packed


def _unstated(entries: dict[str, _Value], stated: dict[str, _Value]) -> dict[str, _Value]:
    return {name: value for name, value in entries.items() if stated.get(name) != value}


def _annotation_element(
    domains: dict[str, str], labels: dict[str, dict[str, str]], clean: Callable[[str], str]
) -> Element:
    annotation = etree.Element("annotation")
    for kind, descriptions in labels.items():
        if kind in domains:
            values = etree.SubElement(annotation, "feature", name=clean(kind), domain=domains[kind])
        else:
            values = etree.SubElement(annotation, kind)
        for label, description in descriptions.items():
            etree.SubElement(values, "value", name=clean(label)).text = clean(description) or None
    return annotation
