"""Text, comments and ids in TIGER-XML, both ways."""

import re

VIRTUAL_ROOT = "VROOT"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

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
# The letters that every edition of XML allows in a name.
_LETTER = "A-Za-z_À-ÖØ-öø-ÿ"
_NAME = re.compile(f"[{_LETTER}][{_LETTER}0-9.-]*")
_NOT_IN_NAME = re.compile(f"[^{_LETTER}0-9.-]")
_NUMBERED = re.compile("s[0-9]+")


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def attribute_text(attributes: dict[str, str]) -> str:
    return "".join([f' {name}="{it.translate(_ESCAPES)}"' for name, it in attributes.items()])


def element_lines(depth: int, tag: str, attributes: str, children: list[str]) -> list[str]:
    indent = "  " * depth
    if not children:
        return [f"{indent}<{tag}{attributes}/>"]
    inner = [f"{indent}  {child}" for child in children]
    return [f"{indent}<{tag}{attributes}>", *inner, f"{indent}</{tag}>"]


def to_comment(text: str) -> str:
    """An XML comment allows no double hyphen."""
    return f"<!-- {text.replace('&', '&amp;').replace('--', '-&#45;')} -->"


def from_comment(text: str) -> str:
    return text.strip().replace("-&#45;", "--").replace("&amp;", "&")


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def writable_attributes(attributes: dict[str, str]) -> dict[str, str]:
    """Those whose names XML allows, with their prefixes declared."""

    def is_writable(name: str) -> bool:
        prefix, colon, local = name.rpartition(":")
        if prefix == "xmlns":
            return is_name(local) and local not in ("xml", "xmlns") and bool(attributes[name])
        declared = prefix == "xml" or (is_name(prefix) and attributes.get(f"xmlns:{prefix}"))
        return is_name(local) and name != "xmlns" and (not colon or bool(declared))

    return {name: value for name, value in attributes.items() if is_writable(name)}


def to_xml_id(sentence_id: str) -> str:
    """The id of an ``s`` element.

    >>> [to_xml_id(it) for it in ("12", "seg_2", "EE01/4")]
    ['s12', 'seg_2', 'sEE01_4']
    """
    return sentence_id if is_name(sentence_id) else "s" + _NOT_IN_NAME.sub("_", sentence_id)


def from_xml_id(xml_id: str) -> str:
    return xml_id[1:] if _NUMBERED.fullmatch(xml_id) else xml_id
