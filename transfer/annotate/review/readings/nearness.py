"""The reading that an answer leads to, in its preview too: the one that changes least."""

from functools import cached_property
from typing import Protocol

from transfer.conversion.gold.profile import Profile
from transfer.lfg.packed.diagram import Set
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.forest.optimum import Optimum
from transfer.lfg.packed.forest.readings import ForestReadings
from transfer.lfg.packed.readings import Point, Readings

# Of the readings that differ in equally few facts, so many have their trees compared.
_MOST_TIES = 6


class _Study(Protocol):
    readings: Readings

    @property
    def discriminants(self) -> Discriminants: ...

    def profile_at(self, point: Point) -> Profile: ...

    def likeliest_of(self, points: list[Point]) -> Point: ...


class Nearness:
    """As seen from one `point` of the readings that are `left`."""

    def __init__(self, study: _Study, left: Set, point: Point) -> None:
        self._study = study
        self._readings = study.readings
        self._left = left
        self._point = point

    def nearest(self, among: Set) -> Point:
        """By the grammar's facts, then by the trees. The model breaks the remaining ties."""
        readings = self._readings
        if readings.sets.has(among, self._point):
            return self._point
        if not self._closeness:
            return readings.sets.nearest(among, self._point, self._divisions)
        ties = self._closeness.readings(among)
        count = min(readings.count(ties), _MOST_TIES)
        return self._by_trees([readings.numbered(ties, index) for index in range(count)])

    def _by_trees(self, points: list[Point]) -> Point:
        if len(points) == 1:
            return points[0]
        profiles = {point: self._study.profile_at(point) for point in [self._point, *points]}
        distances = {point: profiles[point].distance(profiles[self._point]) for point in points}
        closest = [point for point in points if distances[point] == min(distances.values())]
        if len({profiles[point].key() for point in closest}) == 1:
            return closest[0]
        return self._study.likeliest_of(closest)

    @cached_property
    def _closeness(self) -> Optimum | None:
        readings = self._readings
        return readings.closeness(self._point) if isinstance(readings, ForestReadings) else None

    @cached_property
    def _divisions(self) -> tuple[Set, ...]:
        return tuple(fact.where for fact, _ in self._study.discriminants.telling(self._left))
