"""Sets of an export's readings."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from itertools import starmap
from typing import TypeAlias

from transfer import limits
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.export import Export
from transfer.lfg.packed.diagram import ALL, NONE, Diagrams, Set, TangledError
from transfer.lfg.packed.table import table_of
from transfer.lfg.reading import Reading, unpack
from transfer.prolog.terms import Term, Variable

# One reading: by level, the index of an alternative. Where a choice's context fails, it is 0.
Point: TypeAlias = tuple[int, ...]

# Up to so many readings, a table is quicker than diagrams.
_SMALL_TABLE = 2_000


@contextmanager
def within_limit(export: Export) -> Iterator[None]:
    try:
        yield
    except TangledError:
        cause = f"the choices are too tangled for the limit of {limits.DIAGRAM_STEPS:,} steps"
        raise export.span.error(cause) from None


class Readings:
    """`everything` are all readings, and `selected` those that the export's select facts leave."""

    def __init__(self, export: Export) -> None:
        self.export, self.space = export, ChoiceSpace(export)
        choices, space = self.space.choices, self.space
        if not (table := table_of(space, _SMALL_TABLE)):
            order = self._parents_first()
            with suppress(TangledError):
                self._build(Diagrams([len(choices[it].alternatives) for it in order]), order)
                return
        if not (table := table or table_of(space, limits.TABLE_CELLS // len(choices))):
            raise TangledError
        self._build(table, list(range(len(choices))))

    def _build(self, sets: Diagrams, order: list[int]) -> None:
        export, choices = self.export, self.space.choices
        self.sets, self._levels = sets, sorted(range(len(order)), key=order.__getitem__)
        self._known: dict[Term, Set] = {"1": ALL, "0": NONE}
        self._contexts: list[Set] = []
        for choice, level in zip(choices, self._levels, strict=True):
            self._contexts.append(context := self.where(choice.context))
            for at, name in enumerate(choice.alternatives):
                self._known[name] = sets.both(context, sets.having(level, at))
        self.everything = sets.all_of(
            sets.either(context, sets.having(level, 0))
            for context, level in zip(self._contexts, self._levels, strict=True)
        )
        agreeing = (
            sets.choose(self.where(one), self.where(other), sets.without(ALL, self.where(other)))
            for one, other in self.space.selections
        )
        self.selected = sets.all_of([self.everything, *agreeing])
        if self.selected == NONE:
            raise export.span.error("the select facts leave no reading", r"\bselect\s*\(")

    def _parents_first(self) -> list[int]:
        """The choices, each soon after those that it depends on. That keeps diagrams small."""
        below: dict[int, list[int]] = {-1: []}
        for number, choice in enumerate(self.space.choices):
            below[number] = []
            parent = max(self.space.choices_named(choice.context), default=-1)
            below[parent if parent < number else -1].append(number)
        order, waiting = [], below[-1][::-1]
        while waiting:
            order.append(waiting.pop())
            waiting += reversed(below[order[-1]])
        return order

    def where(self, context: Term, depth: int = 0) -> Set:
        """The assignments in which a context holds; only those in `everything` are readings."""
        if context not in self._known:
            self._known[context] = self._where(context, depth)
        return self._known[context]

    def _where(self, context: Term, depth: int) -> Set:
        space, sets = self.space, self.sets
        if isinstance(context, Variable):
            if space.is_alternative(context):
                raise space.too_early(space.choices[len(self._contexts)])
            return self.where(space.definition(context, depth), depth + 1)
        name, *parts = space.connective(context)
        found = [self.where(it, depth + 1) for it in parts]
        if name == "not":
            return sets.without(ALL, found[0])
        return sets.any_of(found) if name == "or" else sets.all_of(found)

    def count(self, found: Set) -> int:
        return self.sets.count(found)

    def numbered(self, found: Set, index: int = 0) -> Point:
        """The reading at this index of the set, earlier alternatives of earlier choices first."""
        sets, point = self.sets, [0] * len(self._levels)
        for choice, level in zip(self.space.choices, self._levels, strict=True):
            if self.count(found) == 1:
                return sets.nearest(found, point)
            for at in range(len(choice.alternatives)):
                if index < self.count(part := sets.both(found, sets.having(level, at))):
                    found, point[level] = part, at
                    break
                index -= self.count(part)
        return tuple(point)

    def only(self, point: Point) -> Set:
        return self.sets.all_of(starmap(self.sets.having, enumerate(point)))

    def points(self, found: Set) -> list[Point]:
        """All of a small set, in the same order."""
        return sorted(self.sets.members(found), key=lambda it: [it[at] for at in self._levels])

    def reading(self, point: Point) -> Reading:
        picks = [
            choice.alternatives[point[level]] if self.sets.has(context, point) else None
            for choice, level, context in zip(
                self.space.choices, self._levels, self._contexts, strict=True
            )
        ]
        holds = {
            it: self.sets.has(it, point) for it in {it for own in self._entries for it, _ in own}
        }
        facts = [[fact for where, fact in own if holds[where]] for own in self._entries]
        return unpack(self.export, self.space, picks, facts=facts)

    @cached_property
    def _entries(self) -> list[list[tuple[Set, Term]]]:
        lists = self.export.constraints, self.export.c_structure
        return [[(self.where(context), fact) for _, context, fact in it] for it in lists]
