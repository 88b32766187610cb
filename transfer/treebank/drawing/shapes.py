"""The extents of boxes in a picture, in pixels."""

from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle whose centre is at `x` and `y`."""

    x: float
    y: float
    width: float
    height: float

    def grown(self, margin: float) -> "Box":
        return Box(self.x, self.y, self.width + 2 * margin, self.height + 2 * margin)
