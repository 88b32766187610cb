"""Structures as nested matrices: each is written out once, and elsewhere named by its index."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from transfer.lfg.drawing.structures import Feature, Structures, numbers_in
from transfer.prolog.terms import Term
from transfer.system.lettering import visible

# A structure nested more deeply is drawn apart. That also bounds the recursion of the drawings.
_MOST_DEPTH = 24


class Row(NamedTuple):
    """The attribute is empty for a member of a set."""

    attribute: str
    value: "str | Matrix"


@dataclass(slots=True, eq=False)
class Matrix:
    """`number` is None for the members of a set that has attributes too, as in coordination."""

    number: int | None
    reference: str = ""
    is_set: bool = False
    shows_index: bool = False
    # Over one that stands apart: why it does.
    caption: str = ""
    rows: list[Row] = field(default_factory=list)


def arrange(
    structures: Structures, root: int, in_tree: list[int], in_notes: list[int]
) -> list[Matrix]:
    """The root's matrix, and those that stand apart. The tree and the notes use these indices."""
    nesting = _Nesting(structures)
    nesting.draw_apart(root, "")
    projected = _projected(structures)

    # What belongs to a projection must not be taken for an unconnected f-structure.
    in_projections = _reachable(structures, projected)
    with_content = structures.with_content()
    loose = sorted(with_content - in_projections)
    for number in _outermost_first(structures, [*in_tree, *loose]):
        nesting.draw_apart(number, "unconnected")
    for number, name in projected.items():
        if number in with_content:
            nesting.draw_apart(number, f"{name} projection")

    nesting.mentions.update([*in_tree, *in_notes])
    for number, matrix in nesting.matrices.items():
        matrix.shows_index = number in nesting.mentions
    return nesting.apart


def _projected(structures: Structures) -> dict[int, str]:
    """The values of projections, each with the projection's name."""
    projected: dict[int, str] = {}
    for number in sorted(structures.projections):
        for name, value in structures.projections[number]:
            if type(value) is int:
                projected.setdefault(value, name)
    return projected


def _inner(structures: Structures, number: int) -> list[int]:
    values = [value for _, value in structures.attributes[number]] + structures.members[number]
    return [value for value in values if type(value) is int]


def _reachable(structures: Structures, starts: Iterable[int]) -> set[int]:
    waiting = list(starts)
    found = set(waiting)
    while waiting:
        new = set(_inner(structures, waiting.pop())) - found
        found |= new
        waiting += new
    return found


def _outermost_first(structures: Structures, numbers: list[int]) -> list[int]:
    contained = {inner for number in numbers for inner in _inner(structures, number)}
    return sorted(numbers, key=contained.__contains__)


class _Nesting:
    """Works breadth first, so a shared structure is written out where it is nearest the top."""

    def __init__(self, structures: Structures) -> None:
        self._structures = structures
        self.matrices: dict[int, Matrix] = {}
        self.apart: list[Matrix] = []
        # The structures that are named by their index.
        self.mentions: set[int] = set()
        self._unfilled: deque[tuple[int, int]] = deque()

    def draw_apart(self, number: int, caption: str) -> None:
        """Unless it has its place already."""
        if number in self.matrices:
            return
        self._set_apart(number, caption)
        while self._unfilled:
            self._fill(*self._unfilled.popleft())

    def _set_apart(self, number: int, caption: str) -> None:
        matrix = self._new_matrix(number, 0)
        matrix.caption = visible(caption)
        self.apart.append(matrix)

    def _new_matrix(self, number: int, depth: int) -> Matrix:
        structures = self._structures
        matrix = self.matrices[number] = Matrix(number, visible(structures.reference(number)))
        has_features = structures.attributes[number] or structures.projections[number]
        matrix.is_set = bool(structures.members[number]) and not has_features
        if matrix.is_set:
            # At once, so that an adjunct is as near the top as its sister TOPIC.
            matrix.rows = self._member_rows(number, depth)
        else:
            self._unfilled.append((number, depth))
        return matrix

    def _fill(self, number: int, depth: int) -> None:
        structures = self._structures
        rows = self.matrices[number].rows
        if structures.members[number]:
            members = Matrix(None, is_set=True, rows=self._member_rows(number, depth + 1))
            rows.append(Row("", members))
        for name, value in structures.attributes[number]:
            rows.append(Row(visible(name), self._placed(value, depth)))
        for name, value in sorted(structures.projections[number], key=_name_of):
            rows.append(Row(visible(name), self._mentioned(value)))

    def _member_rows(self, number: int, depth: int) -> list[Row]:
        return [Row("", self._placed(member, depth)) for member in self._structures.members[number]]

    def _placed(self, value: Term, depth: int) -> str | Matrix:
        """The value's matrix if this is its place, and else its text."""
        if type(value) is not int or value in self.matrices:
            return self._mentioned(value)
        if depth < _MOST_DEPTH:
            return self._new_matrix(value, depth + 1)
        matrix = self.matrices[value] = Matrix(value, caption="continued")
        self.apart.append(matrix)
        self._unfilled.append((value, 0))
        return self._mentioned(value)

    def _mentioned(self, value: Term) -> str:
        self.mentions.update(numbers_in(value))
        return visible(self._structures.text_of(value))


def _name_of(feature: Feature) -> str:
    return feature.name
