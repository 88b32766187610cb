"""Sets of an export's readings."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.export import Export
from transfer.lfg.packed.diagram import ALL, NONE, Diagrams, Set, TangledError
from transfer.lfg.packed.table import build_table
from transfer.lfg.reading import Reading, unpack
from transfer.prolog.terms import Term, Variable

# One reading: by level, the index of an alternative. Where a choice's context fails, it is 0.
Point: TypeAlias = tuple[int, ...]

# Up to so many readings, a table is quicker than diagrams.
SMALL_TABLE = 2_000


class Share(NamedTuple):
    """Some readings out of a set: how many, and numbers that identify them and the others."""

    size: int
    identity: int
    opposite: int


@contextmanager
def within_limit(export: Export) -> Iterator[None]:
    """Turn a `TangledError` into an `InputError` at the export's place."""
    try:
        yield
    except TangledError as error:
        cause = f"the choices are too tangled for the limit of {error.args[0]:,} steps"
        raise export.span.error(cause) from None


def by_cost(sets: Diagrams, among: Set, costs: Iterable[tuple[Set, int]]) -> dict[int, Set]:
    """The assignments, grouped by the sum of the costs of the sets that they are in."""
    groups = {0: among}
    for where, cost in sorted(costs, key=lambda pair: sets.level(pair[0]), reverse=True):
        sums = {*groups, *(total + cost for total in groups)}
        moved = {
            total: sets.choose(where, groups.get(total - cost, NONE), groups.get(total, NONE))
            for total in sums
        }
        groups = {total: group for total, group in moved.items() if group != NONE}
    return groups


class Readings:
    """The sets of one export's readings, and the way from a set to its readings.

    `sets` combines them. `everything` are all readings, and `selected` those that the export's
    select facts leave. Raises `TangledError` if neither diagrams nor a table can hold them.

    A *condition* tells where something holds, in the form that is quickest for `conditions` to
    combine. Here that is a set; in a forest, it must be `settled` to become one.
    """

    def __init__(self, export: Export, space: ChoiceSpace | None = None) -> None:
        self.export = export
        self.space = space or ChoiceSpace(export)
        choices = self.space.choices
        table = build_table(self.space, SMALL_TABLE)
        if not table:
            order = self._parents_first()
            sizes = [len(choices[number].alternatives) for number in order]
            with suppress(TangledError):
                self._build(Diagrams(sizes), order)
                return
            # Too tangled for diagrams, but the readings may still be few enough for a large table.
            table = build_table(self.space, limits.TABLE_CELLS // len(choices))
        if not table:
            raise TangledError(limits.DIAGRAM_STEPS)
        self._build(table, list(range(len(choices))))

    def _parents_first(self) -> list[int]:
        """The choices' numbers, each soon after those that it depends on, for small diagrams."""
        roots: list[int] = []
        children: list[list[int]] = [[] for _ in self.space.choices]
        for number, choice in enumerate(self.space.choices):
            parent = max(self.space.choices_named(choice.context), default=None)
            if parent is not None and parent < number:
                children[parent].append(number)
            else:
                roots.append(number)
        order = []
        waiting = roots[::-1]
        while waiting:
            number = waiting.pop()
            order.append(number)
            waiting += reversed(children[number])
        return order

    def _build(self, sets: Diagrams, order: list[int]) -> None:
        """Start afresh with these sets. `order` has, for each level, the number of its choice."""
        self.sets = self.conditions = sets
        # For each choice, its level and where its context holds.
        self._levels = sorted(range(len(order)), key=order.__getitem__)
        self._contexts: list[Set] = []
        self._sets_by_context: dict[Term, Set] = {"1": ALL, "0": NONE}
        for choice, level in zip(self.space.choices, self._levels, strict=True):
            context = self.where(choice.context)
            self._contexts.append(context)
            for index, name in enumerate(choice.alternatives):
                self._sets_by_context[name] = sets.both(context, sets.having(level, index))
        # Outside its context a choice has the value 0, so that no reading counts twice.
        self.everything = sets.all_of(
            sets.either(context, sets.having(level, 0))
            for context, level in zip(self._contexts, self._levels, strict=True)
        )
        self._select()

    def _select(self) -> None:
        selections = [self._where_equivalent(*sides) for sides in self.space.selections]
        self.selected = self.sets.all_of([self.everything, *selections])
        if self.selected == NONE:
            raise self.space.none_selected()

    def _where_equivalent(self, first: Term, second: Term) -> Set:
        """The assignments in which both contexts hold, or neither."""
        where_first = self.where(first)
        where_second = self.where(second)
        return self.sets.choose(where_first, where_second, self.sets.without(ALL, where_second))

    def where(self, context: Term) -> Set:
        """The assignments in which a context holds; only those in `everything` are readings."""
        return self.settled(self.condition(context))

    def settled(self, condition: Set) -> Set:
        return condition

    def condition(self, context: Term, depth: int = 0) -> Set:
        if context not in self._sets_by_context:
            self._sets_by_context[context] = self._evaluate(context, depth)
        return self._sets_by_context[context]

    def _evaluate(self, context: Term, depth: int) -> Set:
        space, sets = self.space, self.conditions
        if isinstance(context, Variable):
            # The alternatives of the choices so far are known, so this is one of a later choice.
            if space.is_alternative(context):
                raise space.too_early(space.choices[len(self._contexts)])
            return self.condition(space.definition(context, depth), depth + 1)
        name, *parts = space.connective(context)
        part_sets = [self.condition(part, depth + 1) for part in parts]
        if name == "not":
            return sets.without(ALL, part_sets[0])
        if name == "or":
            return sets.any_of(part_sets)
        return sets.all_of(part_sets)

    def count(self, subset: Set) -> int:
        return self.sets.count(subset)

    def shares(self, among: Set, conditions: Iterable[Set]) -> Iterator[Share]:
        """For each condition, those of these readings in which it holds."""
        sets = self.sets
        for condition in conditions:
            kept = sets.both(among, condition)
            yield Share(sets.count(kept), kept, sets.without(among, kept))

    def numbered(self, subset: Set, index: int = 0) -> Point:
        """The reading at this index of the set, earlier alternatives of earlier choices first."""
        sets = self.sets
        point = [0] * len(self._levels)
        for choice, level in zip(self.space.choices, self._levels, strict=True):
            if sets.count(subset) == 1:
                return sets.nearest(subset, point)
            for alternative in range(len(choice.alternatives)):
                part = sets.both(subset, sets.having(level, alternative))
                if index < sets.count(part):
                    subset = part
                    point[level] = alternative
                    break
                index -= sets.count(part)
        return tuple(point)

    def index_of(self, point: Point) -> int:
        """The number of readings that come before this one."""
        sets = self.sets
        index = 0
        alike = self.everything
        for choice in self.space.choices:
            wheres = [self.where(alternative) for alternative in choice.alternatives]
            holding = [sets.has(where, point) for where in wheres]
            if True not in holding:
                continue
            taken = holding.index(True)
            index += sum(sets.count(sets.both(alike, where)) for where in wheres[:taken])
            alike = sets.both(alike, wheres[taken])
        return index

    def cheapest(self, among: Set, costs: Iterable[tuple[Set, int]]) -> tuple[Set, int]:
        """Those of the readings whose conditions cost least together, and that cost.

        There must be some. For the margin to their rivals, ask again without them.
        """
        groups = by_cost(self.sets, ALL, costs)
        shares = ((self.sets.both(among, groups[cost]), cost) for cost in sorted(groups))
        return next((share, cost) for share, cost in shares if share != NONE)

    def only(self, point: Point) -> Set:
        """The set of this one reading."""
        return self.sets.all_of(self.sets.having(level, value) for level, value in enumerate(point))

    def points(self, subset: Set) -> list[Point]:
        """All the readings of a small set, in the order of `numbered`."""

        def by_choice(point: Point) -> list[int]:
            return [point[level] for level in self._levels]

        return sorted(self.sets.members(subset), key=by_choice)

    def reading(self, point: Point) -> Reading:
        """The reading unpacked, with the facts that hold in it."""
        # Many facts share a context, so each context is tested once.
        holding = {where for where in self._fact_contexts if self.sets.has(where, point)}
        facts = []
        for entries in self._entries:
            facts.append([fact for where, fact in entries if where in holding])
        return unpack(self.export, self.space, self._picks(point), facts=facts)

    def _picks(self, point: Point) -> list[Variable | None]:
        """For each choice the reading's alternative, or None where the choice's context fails."""
        picks: list[Variable | None] = []
        choices = self.space.choices
        for choice, level, context in zip(choices, self._levels, self._contexts, strict=True):
            if self.sets.has(context, point):
                picks.append(choice.alternatives[point[level]])
            else:
                picks.append(None)
        return picks

    @cached_property
    def _entries(self) -> list[list[tuple[Set, Term]]]:
        """A list for the constraints and one for the c-structure: where each fact holds."""
        lists = []
        for entries in (self.export.constraints, self.export.c_structure):
            lists.append([(self.condition(context), fact) for _, context, fact in entries])
        return lists

    @cached_property
    def _fact_contexts(self) -> set[Set]:
        return {where for entries in self._entries for where, _ in entries}
