"""The extents of text and boxes in a picture, in pixels."""

from typing import NamedTuple
from unicodedata import combining, east_asian_width

# In ems, a little above the widths of Arial and its kin, since the viewer picks the font.
_NARROW = dict.fromkeys("iljI.,:;!|' ", 0.32) | dict.fromkeys('ftr()[]-/*"', 0.42)
_WIDE = dict.fromkeys("mwMW%@–—…", 1.0)


def text_width(text: str, size: float) -> float:
    return size * sum(map(_width, text))


def _width(char: str) -> float:
    if combining(char):
        return 0
    if east_asian_width(char) in "WF":
        return 1.05
    ordinary = 0.76 if char.isupper() or char > "\u024f" else 0.6
    return _NARROW.get(char) or _WIDE.get(char) or ordinary


class Box(NamedTuple):
    """By its centre."""

    x: float
    y: float
    width: float
    height: float

    def touches(self, other: "Box") -> bool:
        return (
            2 * abs(self.x - other.x) < self.width + other.width
            and 2 * abs(self.y - other.y) < self.height + other.height
        )

    def grown(self, margin: float) -> "Box":
        return Box(self.x, self.y, self.width + 2 * margin, self.height + 2 * margin)
