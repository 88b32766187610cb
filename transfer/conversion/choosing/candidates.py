"""The readings of one export that are still in the running."""

from dataclasses import replace
from functools import cached_property

from transfer.errors import InputError
from transfer.lfg.export import Export
from transfer.lfg.packed.diagram import Set
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.graph import PackedGraph
from transfer.lfg.packed.opening import graph_of, readings_of
from transfer.lfg.packed.readings import Point
from transfer.lfg.reading import Reading

SELECT = "select"


class Candidates:
    """`left` begins with all readings, and one means after another narrows it."""

    def __init__(
        self, export: Export, ignores_select: bool = False, prefers_forest: bool = False
    ) -> None:
        self.export = export
        try:
            self.readings = readings_of(export, prefers_forest)
        except InputError:
            if not ignores_select:
                raise
            # A bad select fact must not stand in the way of a user who ignores it.
            self.readings = readings_of(_without_select(export), prefers_forest)
        self.start_again()

    def start_again(self) -> None:
        self.left = self.readings.everything
        self._means: list[str] = []

    @cached_property
    def graph(self) -> PackedGraph:
        return graph_of(self.readings)

    @cached_property
    def discriminants(self) -> Discriminants:
        return Discriminants(self.readings, self.graph)

    @property
    def count(self) -> int:
        """Of those that are left."""
        return self.readings.count(self.left)

    @property
    def total(self) -> int:
        return self.readings.count(self.readings.everything)

    def left_within(self, readings: Set) -> Set:
        return self.readings.sets.both(self.left, readings)

    def narrow(self, left: Set, means: str) -> None:
        """`means` is named in the tree's comment, if it has made a difference."""
        if left != self.left:
            self.left = left
            self._means.append(means)

    def first_reading(self) -> Reading:
        reading = self.reading_at(self.readings.numbered(self.left))
        return replace(reading, is_ambiguous=self.count > 1)

    def reading_at(self, point: Point) -> Reading:
        other_means = [means for means in dict.fromkeys(self._means) if means != SELECT]
        return replace(
            self.readings.reading(point),
            is_selected=SELECT in self._means,
            is_ambiguous=False,
            means=tuple(other_means),
        )


def _without_select(export: Export) -> Export:
    kept = [term for term in export.equivalences if type(term) is not tuple or term[0] != SELECT]
    return replace(export, equivalences=tuple(kept))
