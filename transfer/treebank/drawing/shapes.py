"""The extents of text and boxes in a picture, in pixels."""

from typing import NamedTuple
from unicodedata import combining, east_asian_width

# In ems, a little above the widths of Arial and its kin, since the viewer picks the font.
_NARROW = dict.fromkeys("iljI.,:;!|' ", 0.32) | dict.fromkeys('ftr()[]-/*"', 0.42)
_WIDE = dict.fromkeys("mwMW%@–—…", 1.0)
_LAST_LATIN = "\u024f"


def text_width(text: str, size: float) -> float:
    return size * sum(map(_width_in_ems, text))


def _width_in_ems(char: str) -> float:
    if combining(char):
        return 0
    if east_asian_width(char) in "WF":
        return 1.05
    if char in _NARROW:
        return _NARROW[char]
    if char in _WIDE:
        return _WIDE[char]
    if char.isupper() or char > _LAST_LATIN:
        return 0.76
    return 0.6


class Box(NamedTuple):
    """A rectangle whose centre is at `x` and `y`."""

    x: float
    y: float
    width: float
    height: float

    def grown(self, margin: float) -> "Box":
        return Box(self.x, self.y, self.width + 2 * margin, self.height + 2 * margin)
