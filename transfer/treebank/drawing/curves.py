"""Routing secondary edges: curves that keep off the nodes and labels, as far as one can."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from math import hypot, inf
from typing import TypeAlias

from transfer.treebank.drawing.shapes import Box

Point: TypeAlias = tuple[float, float]

_STEP = 4
_MOST_SAMPLES = 400
# How far each of the two control points rises above its end.
_RISES = (24, 50, -24, 85, 130)


@dataclass(frozen=True, slots=True)
class Curve:
    """A cubic Bézier curve."""

    points: tuple[Point, Point, Point, Point]

    def at(self, t: float) -> Point:
        a, b, c, d = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = self.points
        return a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3

    def samples(self) -> list[Point]:
        (x0, y0), _, _, (x3, y3) = self.points
        count = min(_MOST_SAMPLES, 20 + int(hypot(x3 - x0, y3 - y0) / _STEP))
        return [self.at(step / count) for step in range(count + 1)]


class Router:
    """`boxes` are to be avoided by curves and labels, and `lines` by labels."""

    def __init__(self, boxes: list[Box], lines: list[Box], floor: float) -> None:
        self._floor = floor
        self._boxes, self._lines, self._curves = _Grid(), _Grid(), _Grid()
        for box in boxes:
            self._boxes.add(box.grown(2))
        for line in lines:
            self._lines.add(line)

    def route(self, source: Box, target: Box, label: Box) -> tuple[Curve, Box]:
        """The curve from one node to another, and the place of its label."""
        least, best = inf, None
        for rank, curve in enumerate(_candidates(source, target)):
            if (cost := rank / 4) >= least:
                break
            samples = curve.samples()
            for point in samples[2:-2]:
                if (cost := cost + self._cost_at(*point)) >= least:
                    break
            else:
                penalty, place = self._label_place(samples, label, least - cost)
                if penalty < least - cost:
                    least, best = cost + penalty, (curve, place)
        assert best
        curve, place = best
        self._boxes.add(place.grown(2))
        for x, y in curve.samples():
            self._curves.add(Box(x, y, _STEP, _STEP))
        return curve, place

    def _cost_at(self, x: float, y: float) -> float:
        return (
            4 * (y > self._floor or self._boxes.touches(x, y, 1, 1))
            + 0.5 * self._lines.touches(x, y, 5, 5)
            + 0.5 * self._curves.touches(x, y, 1, 1)
        )

    def _label_place(self, samples: list[Point], label: Box, bound: float) -> tuple[float, Box]:
        """The middle of the curve is tried first. No place that costs `bound` is of interest."""
        width, height, count = label.width, label.height, len(samples)
        least, best = bound, samples[count // 2]
        for offset, index in sorted(
            (abs(it / count - 0.5), it) for it in range(count // 8, count * 7 // 8)
        ):
            if offset >= least:
                break
            x, y = samples[index]
            is_crowded = self._boxes.touches(x, y, width + 16, height + 16)
            is_covering = is_crowded and self._boxes.touches(x, y, width, height)
            cost = offset + 3 * is_crowded + 100 * (is_covering or y + height / 2 > self._floor)
            if cost < least:
                cost += 8 * self._lines.touches(x, y, width, height)
                cost += 4 * self._curves.touches(x, y, width, height)
            if cost < least:
                least, best = cost, (x, y)
        return least, Box(*best, width, height)


def _candidates(source: Box, target: Box) -> list[Curve]:
    """Each end leaves its node at the side towards the other, above or below the bar."""
    side = 1 if target.x >= source.x else -1
    reach = max(abs(target.x - source.x) / 4, 24)
    curves = []
    for first, second in sorted(
        ((a, b) for a in _RISES for b in _RISES), key=lambda it: sum(map(abs, it))
    ):
        # Nodes above each other are joined on one side.
        for end_side in (-side, side) if abs(target.x - source.x) < 60 else (-side,):
            start, end = _port(source, side, first), _port(target, end_side, second)
            controls = (
                (start[0] + side * reach, start[1] - first),
                (end[0] + end_side * reach, end[1] - second),
            )
            curves.append(Curve((start, *controls, end)))
    return curves


def _port(node: Box, side: int, rise: float) -> Point:
    # On an oval's outline, a little past 45 degrees.
    return node.x + side * node.width * 0.38, node.y - (0.36 if rise > 0 else -0.36) * node.height


class _Grid:
    """Boxes by the squares that they reach into."""

    _SIDE = 40

    def __init__(self) -> None:
        self._squares: dict[tuple[int, int], list[Box]] = {}

    def add(self, box: Box) -> None:
        for square in self._squares_of(box.x, box.y, box.width, box.height):
            self._squares.setdefault(square, []).append(box)

    def touches(self, x: float, y: float, width: float, height: float) -> bool:
        """No `Box` is made for the question, which is asked thousands of times for one curve."""
        for square in self._squares_of(x, y, width, height):
            for it in self._squares.get(square, ()):
                if 2 * abs(x - it.x) < width + it.width and 2 * abs(y - it.y) < height + it.height:
                    return True
        return False

    def _squares_of(
        self, x: float, y: float, width: float, height: float
    ) -> Iterable[tuple[int, int]]:
        side = self._SIDE
        return product(
            range(int((x - width / 2) // side), int((x + width / 2) // side) + 1),
            range(int((y - height / 2) // side), int((y + height / 2) // side) + 1),
        )
