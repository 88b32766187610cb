"""The ``schema`` element, which declares the labels as the tables of an export file do."""

import re

from transfer.treebank.corpus import Header
from transfer.treebank.formats.tigerxml.elements import Element, element_name
from transfer.treebank.formats.tigerxml.stream import Part

# By element and attribute, the kind of label.
_KINDS = {
    "word.pos": "pos",
    "word.morph": "morph",
    "word.func": "edgelabel",
    "node.cat": "cat",
    "node.func": "edgelabel",
    "secEdge.cat": "secedgelabel",
}
# The column of the table WORDTAG that says whether such a word is bound into the tree.
_BOUND_FLAG = re.compile(r"\A[YN]\t")


def read_schema(part: Part) -> Header:
    """Other values than labels go by the name of the attribute that has them, such as ne.type."""
    header = Header(place=part.place(part.element))
    for declaration in part.element.iterchildren("*"):
        for attribute in declaration.iterchildren("*"):
            name = f"{declaration.get('name')}.{attribute.get('name')}"
            if values := _values(attribute):
                header.labels.setdefault(_KINDS.get(name, name), {}).update(values)
    return header


def _values(attribute: Element) -> dict[str, str]:
    """The values that an attribute may have, with their descriptions."""
    values = {}
    for value in attribute:
        if element_name(value) == "val" and value.get("name"):
            description = _BOUND_FLAG.sub("", value.get("description", ""))
            values[value.get("name", "")] = " ".join(description.split())
    return values
