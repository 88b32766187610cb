"""Routing secondary edges: curves that keep off the nodes and labels, as far as one can."""

from dataclasses import dataclass
from math import hypot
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
        weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
        x, y = (
            sum(w * it[axis] for w, it in zip(weights, self.points, strict=True)) for axis in (0, 1)
        )
        return x, y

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
        best: tuple[float, Curve, Box] | None = None
        for rank, curve in enumerate(_candidates(source, target)):
            samples = curve.samples()
            cost = rank / 4 + sum(self._cost_at(point) for point in samples[2:-2])
            if best is None or cost < best[0]:
                penalty, place = self._label_place(samples, label)
                if best is None or cost + penalty < best[0]:
                    best = cost + penalty, curve, place
        assert best
        _, curve, place = best
        self._boxes.add(place.grown(2))
        for x, y in curve.samples():
            self._curves.add(Box(x, y, _STEP, _STEP))
        return curve, place

    def _cost_at(self, point: Point) -> float:
        dot = Box(*point, 1, 1)
        is_over_words = point[1] > self._floor
        return (
            4 * (is_over_words or self._boxes.touches(dot))
            + 0.5 * self._lines.touches(dot.grown(2))
            + 0.5 * self._curves.touches(dot)
        )

    def _label_place(self, samples: list[Point], label: Box) -> tuple[float, Box]:
        def cost(index: int) -> float:
            box = Box(*samples[index], label.width, label.height)
            is_covering = self._boxes.touches(box) or box.y + box.height / 2 > self._floor
            is_crowded = self._boxes.touches(box.grown(8))
            blemish = 3 * is_crowded + abs(index / len(samples) - 0.5)
            return (
                100 * is_covering
                + 8 * self._lines.touches(box)
                + 4 * self._curves.touches(box)
                + blemish
            )

        index = min(range(len(samples) // 8, len(samples) * 7 // 8), key=cost)
        return cost(index), Box(*samples[index], label.width, label.height)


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
        for square in self._squares_of(box):
            self._squares.setdefault(square, []).append(box)

    def touches(self, box: Box) -> bool:
        return any(
            box.touches(it)
            for square in self._squares_of(box)
            for it in self._squares.get(square, ())
        )

    def _squares_of(self, box: Box) -> list[tuple[int, int]]:
        columns, rows = (
            range(
                int((centre - size / 2) // self._SIDE), int((centre + size / 2) // self._SIDE) + 1
            )
            for centre, size in ((box.x, box.width), (box.y, box.height))
        )
        return [(column, row) for column in columns for row in rows]
