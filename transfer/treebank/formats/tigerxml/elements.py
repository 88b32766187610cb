"""The names and attributes of lxml's elements as a file spells them, both ways.

lxml says ``{uri}name``. A sentence keeps ``prefix:name``, with ``xmlns:prefix`` beside it, so that
its nodes can stand in any file.
"""

from typing import TypeAlias

from lxml import etree

from transfer.treebank.formats import extras
from transfer.treebank.formats.tigerxml.text import is_name

Element: TypeAlias = etree._Element

COMMENT = "<!--"
INSTRUCTION = "<?"

_XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"


def element_name(element: Element) -> str:
    """The name in its tag, or `COMMENT` or `INSTRUCTION`. A default namespace is ignored."""
    tag = element.tag
    if not isinstance(tag, str):
        return COMMENT if isinstance(element, etree._Comment) else INSTRUCTION
    if tag[0] != "{":
        return tag
    local_name = tag.rpartition("}")[2]
    return f"{element.prefix}:{local_name}" if element.prefix else local_name


def direct_text(element: Element) -> str:
    """The text in the element that is in none of its children."""
    return (element.text or "") + "".join(child.tail or "" for child in element)


def instruction_text(instruction: Element) -> str:
    """What stands between ``<?`` and ``?>``."""
    assert isinstance(instruction, etree._ProcessingInstruction)
    return f"{instruction.target} {instruction.text or ''}"


def extras_instruction(packed: dict[str, str]) -> Element:
    target, _, text = extras.pack(packed).partition(" ")
    return etree.ProcessingInstruction(target, text)


def read_attributes(element: Element) -> dict[str, str]:
    """The attributes, after the declarations of just the prefixes that they use."""
    attributes = dict(element.items())
    if "{" not in "".join(attributes):
        return attributes
    prefixes = {uri: prefix for prefix, uri in element.nsmap.items() if prefix}
    declarations, spelled = {}, {}
    for name, value in attributes.items():
        uri, _, local_name = name.removeprefix("{").rpartition("}")
        if not uri:
            spelled[name] = value
        elif uri == _XML_NAMESPACE:
            spelled[f"xml:{local_name}"] = value
        else:
            declarations[f"xmlns:{prefixes[uri]}"] = uri
            spelled[f"{prefixes[uri]}:{local_name}"] = value
    return declarations | spelled


def writable_attributes(attributes: dict[str, str]) -> dict[str, str]:
    """Those whose names XML allows, and whose prefixes are declared among them."""
    namespaces = declared_namespaces(attributes)
    writable = {}
    for name, value in attributes.items():
        prefix, colon, local_name = name.rpartition(":")
        if not colon:
            is_writable = is_name(name) and name != "xmlns"
        elif prefix == "xmlns":
            is_writable = local_name in namespaces
        else:
            is_writable = is_name(local_name) and (prefix == "xml" or prefix in namespaces)
        if is_writable:
            writable[name] = value
    return writable


def set_attributes(element: Element, attributes: dict[str, str]) -> None:
    """They are writable, and the element was made with their `declared_namespaces`."""
    for name, value in attributes.items():
        prefix, _, local_name = name.rpartition(":")
        if not prefix:
            element.set(name, value)
        elif prefix != "xmlns":
            element.set(etree.QName(element.nsmap.get(prefix, _XML_NAMESPACE), local_name), value)


def declared_namespaces(attributes: dict[str, str]) -> dict[str, str]:
    """The URI of each prefix that the attributes declare in a way that XML allows."""
    namespaces = {}
    for name, uri in attributes.items():
        keyword, _, prefix = name.partition(":")
        if keyword == "xmlns" and _is_declarable(prefix, uri):
            namespaces[prefix] = uri
    return namespaces


def _is_declarable(prefix: str, uri: str) -> bool:
    if not is_name(prefix) or prefix in ("xml", "xmlns") or not uri:
        return False
    try:
        etree.Element("trial", nsmap={prefix: uri})
    except ValueError:
        return False
    return True
