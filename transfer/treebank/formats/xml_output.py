"""What every writer of XML needs beside lxml."""

import re

from lxml import etree

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def cleaned(text: str) -> str:
    """The text with U+FFFD for each character that XML forbids."""
    return NOT_IN_XML.sub("\ufffd", text)


def serialized(element: etree._Element) -> str:
    return etree.tostring(element, encoding="unicode")


def opening_and_closing(element: etree._Element) -> tuple[str, str]:
    """The element's text, cut before its end tag, so that more children can be streamed into it.

    >>> opening_and_closing(etree.Element("subcorpus", name="Q&A"))
    ('<subcorpus name="Q&amp;A">', '</subcorpus>')
    """
    # An element with no text at all would have no end tag.
    element.text = element.text or ""
    text = serialized(element)
    end_tag = text.rindex("</")
    return text[:end_tag], text[end_tag:]
