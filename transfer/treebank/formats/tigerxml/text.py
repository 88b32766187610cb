"""Ids and comments in TIGER-XML, both ways. Commands that meet no XML import this, so no lxml."""

import re

VIRTUAL_ROOT = "VROOT"
DEFAULT_CORPUS_ID = "corpus"
# The end of a phrase's id that is its number, as in s12_500.
PHRASE_NUMBER = re.compile("[5-9][0-9][0-9]")

# The letters that every edition of XML allows in a name.
_LETTER = "A-Za-z_À-ÖØ-öø-ÿ"
_NAME = re.compile(f"[{_LETTER}][{_LETTER}0-9.-]*")
_NOT_IN_NAME = re.compile(f"[^{_LETTER}0-9.-]")
_NUMBERED = re.compile("s[0-9]+")


def to_comment(text: str) -> str:
    """The content of an XML comment, which allows no double hyphen."""
    escaped = text.replace("&", "&amp;").replace("--", "-&#45;")
    return f" {escaped} "


def from_comment(content: str | None) -> str:
    return (content or "").strip().replace("-&#45;", "--").replace("&amp;", "&")


def is_name(text: str) -> bool:
    """Whether XML allows the text as an id, or as a name without a prefix."""
    return bool(_NAME.fullmatch(text))


def to_xml_id(sentence_id: str) -> str:
    """The id of an ``s`` element.

    >>> to_xml_id("12"), to_xml_id("seg_2"), to_xml_id("EE01/4")
    ('s12', 'seg_2', 'sEE01_4')
    """
    return sentence_id if is_name(sentence_id) else "s" + _NOT_IN_NAME.sub("_", sentence_id)


def from_xml_id(xml_id: str) -> str:
    """The id of a sentence: ``s12`` becomes ``12``, and any other stays."""
    return xml_id[1:] if _NUMBERED.fullmatch(xml_id) else xml_id
