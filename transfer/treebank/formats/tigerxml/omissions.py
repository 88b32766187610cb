"""Warnings about what an XML file has and we do not read."""

from transfer.errors import Notice, Place, Warn
from transfer.treebank.formats.tigerxml.elements import (
    INSTRUCTION,
    Element,
    element_name,
    instruction_text,
    read_attributes,
)
from transfer.treebank.formats.tigerxml.stream import Part

_SHOWN_CHARACTERS = 40
# Outside the sentences, other attributes have no place to stay.
_KNOWN_ATTRIBUTES = {
    "head": ("external",),
    "subcorpus": ("name", "external"),
    "feature": ("name", "domain"),
    "value": ("name",),
}


class Omissions:
    """Stray text is named each time, and each kind of element or attribute once."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._named: set[str] = set()

    def text(self, text: str, place: Place) -> None:
        shown = text.strip()[:_SHOWN_CHARACTERS]
        self._warn(Notice(f"the stray text {shown!r} is left out", place))

    def element(self, element: Element, place: Place) -> None:
        name = element_name(element)
        if name == INSTRUCTION:
            self._name_once(name, f"<?{instruction_text(element).split()[0]}?>", place)
        else:
            self._name_once(name, f"<{name}>", place)

    def unknown_attributes(self, part: Part) -> None:
        """Those of a head or container, and of all within it."""
        elements = [part.element]
        for element in elements:
            elements.extend(element.iterchildren("*"))
            tag = element_name(element)
            known = _KNOWN_ATTRIBUTES.get(tag, ())
            for name in read_attributes(element):
                if name not in known and not name.startswith(("xmlns:", "xsi:")):
                    self.attribute(tag, name, part.place(element))

    def attribute(self, tag: str, name: str, place: Place) -> None:
        self._name_once(f"{tag} {name}", f"<{tag} {name}=...>", place)

    def _name_once(self, kind: str, shown: str, place: Place) -> None:
        if kind not in self._named:
            self._named.add(kind)
            self._warn(Notice(f"{shown} is not read; left out, here and from here on", place))
