"""Routing secondary edges: curves that keep off the nodes and labels, as far as one can."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from math import hypot, inf
from typing import TypeAlias

from transfer.treebank.drawing.shapes import Box

Point: TypeAlias = tuple[float, float]

# The distance between the samples of a curve, in pixels.
_STEP = 4
_MOST_SAMPLES = 400
# How far a control point may rise above its end of the curve.
_RISES = (24, 50, -24, 85, 130)
# For the two control points, the flattest curves first.
_RISE_PAIRS = sorted(product(_RISES, _RISES), key=lambda rises: abs(rises[0]) + abs(rises[1]))

# What a curve costs: for each flatter one that is passed over, and for each sample on something.
_COST_OF_RANK = 0.25
_COST_ON_BOX = 4
_COST_ON_LINE = 0.5
# What the place of a label costs, besides its distance from the middle of the curve.
_LABEL_COST_NEAR_BOX = 3
_LABEL_COST_ON_CURVE = 4
_LABEL_COST_ON_LINE = 8
_LABEL_COST_ON_BOX = 100


@dataclass(frozen=True, slots=True)
class Curve:
    """A cubic Bézier curve."""

    points: tuple[Point, Point, Point, Point]

    def at(self, t: float) -> Point:
        """The point for a parameter from 0 to 1."""
        # The weights of the four points.
        w0, w1, w2, w3 = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = self.points
        return w0 * x0 + w1 * x1 + w2 * x2 + w3 * x3, w0 * y0 + w1 * y1 + w2 * y2 + w3 * y3

    def samples(self) -> list[Point]:
        """Points along the curve, both ends included."""
        (x0, y0), _, _, (x3, y3) = self.points
        count = min(_MOST_SAMPLES, 20 + int(hypot(x3 - x0, y3 - y0) / _STEP))
        return [self.at(step / count) for step in range(count + 1)]


class Router:
    """Finds the cheapest curve for one edge after another.

    Curves and their labels avoid the `boxes` and what is below the `floor`, and less strictly the
    `lines` and the earlier curves.
    """

    def __init__(self, boxes: list[Box], lines: list[Box], floor: float) -> None:
        self._floor = floor
        self._boxes = _Grid()
        self._lines = _Grid()
        self._curves = _Grid()
        for box in boxes:
            self._boxes.add(box.grown(2))
        for line in lines:
            self._lines.add(line)

    def route(self, source: Box, target: Box, label: Box) -> tuple[Curve, Box]:
        """The curve from one node to another, and the place of its label."""
        curve, place = self._cheapest_route(source, target, label)
        self._boxes.add(place.grown(2))
        for x, y in curve.samples():
            self._curves.add(Box(x, y, _STEP, _STEP))
        return curve, place

    def _cheapest_route(self, source: Box, target: Box, label: Box) -> tuple[Curve, Box]:
        best = None
        least_cost = inf
        for rank, curve in enumerate(_candidate_curves(source, target)):
            cost = rank * _COST_OF_RANK
            if cost >= least_cost:
                break
            samples = curve.samples()
            cost += self._curve_cost(samples, least_cost - cost)
            if cost >= least_cost:
                continue
            label_cost, place = self._cheapest_label_place(samples, label, least_cost - cost)
            if label_cost < least_cost - cost:
                best = curve, place
                least_cost = cost + label_cost
        assert best
        return best

    def _curve_cost(self, samples: list[Point], bound: float) -> float:
        """What the curve costs for running over things. The count stops at `bound`."""
        cost = 0.0
        # The ends touch their own nodes.
        for x, y in samples[2:-2]:
            if y > self._floor or self._boxes.touches(x, y, 1, 1):
                cost += _COST_ON_BOX
            if self._lines.touches(x, y, 5, 5):
                cost += _COST_ON_LINE
            if self._curves.touches(x, y, 1, 1):
                cost += _COST_ON_LINE
            if cost >= bound:
                break
        return cost

    def _cheapest_label_place(
        self, samples: list[Point], label: Box, bound: float
    ) -> tuple[float, Box]:
        """The cost and the place. If no place costs less than `bound`, the cost is `bound`."""
        width, height = label.width, label.height
        best = samples[len(samples) // 2]
        least_cost = bound
        for off_middle, index in _from_the_middle(len(samples)):
            if off_middle >= least_cost:
                break
            x, y = samples[index]
            cost = off_middle
            is_near_box = self._boxes.touches(x, y, width + 16, height + 16)
            if is_near_box:
                cost += _LABEL_COST_NEAR_BOX
            is_on_box = is_near_box and self._boxes.touches(x, y, width, height)
            if is_on_box or y + height / 2 > self._floor:
                cost += _LABEL_COST_ON_BOX
            if cost >= least_cost:
                continue
            if self._lines.touches(x, y, width, height):
                cost += _LABEL_COST_ON_LINE
            if self._curves.touches(x, y, width, height):
                cost += _LABEL_COST_ON_CURVE
            if cost < least_cost:
                best = x, y
                least_cost = cost
        return least_cost, Box(*best, width, height)


def _from_the_middle(count: int) -> list[tuple[float, int]]:
    """The samples that may hold a label: their distances from the middle, and their indexes."""
    indexes = range(count // 8, count * 7 // 8)
    return sorted((abs(index / count - 0.5), index) for index in indexes)


def _candidate_curves(source: Box, target: Box) -> list[Curve]:
    """Each end leaves its node at the side towards the other, above or below the bar."""
    distance = abs(target.x - source.x)
    reach = max(distance / 4, 24)
    # 1 is a node's right side, and -1 its left.
    start_side = 1 if target.x >= source.x else -1
    end_sides = [-start_side]
    if distance < 60:
        # Nodes above each other may be joined on one side.
        end_sides.append(start_side)
    curves = []
    for start_rise, end_rise in _RISE_PAIRS:
        for end_side in end_sides:
            start = _port(source, start_side, start_rise)
            end = _port(target, end_side, end_rise)
            start_control = start[0] + start_side * reach, start[1] - start_rise
            end_control = end[0] + end_side * reach, end[1] - end_rise
            curves.append(Curve((start, start_control, end_control, end)))
    return curves


def _port(node: Box, side: int, rise: float) -> Point:
    """Where a curve meets a node: on an oval's outline, a little past 45 degrees."""
    upwards = 0.36 if rise > 0 else -0.36
    return node.x + side * node.width * 0.38, node.y - upwards * node.height


class _Grid:
    """Boxes by the squares that they reach into, to find those near a point quickly."""

    _SIDE = 40

    def __init__(self) -> None:
        self._squares: dict[tuple[int, int], list[Box]] = {}

    def add(self, box: Box) -> None:
        for square in self._squares_under(box.x, box.y, box.width, box.height):
            self._squares.setdefault(square, []).append(box)

    def touches(self, x: float, y: float, width: float, height: float) -> bool:
        """Whether any box overlaps the rectangle with this centre and size."""
        # No `Box` is made for the question, which is asked thousands of times for one curve.
        for square in self._squares_under(x, y, width, height):
            for box in self._squares.get(square, ()):
                if (
                    2 * abs(x - box.x) < width + box.width
                    and 2 * abs(y - box.y) < height + box.height
                ):
                    return True
        return False

    def _squares_under(
        self, x: float, y: float, width: float, height: float
    ) -> Iterable[tuple[int, int]]:
        side = self._SIDE
        columns = range(int((x - width / 2) // side), int((x + width / 2) // side) + 1)
        rows = range(int((y - height / 2) // side), int((y + height / 2) // side) + 1)
        return product(columns, rows)
