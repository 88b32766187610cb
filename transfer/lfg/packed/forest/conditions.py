"""Where something holds in a forest, told at the place where it is decided.

A set of readings spells out every way from the root to that place, which is too much for each of
the many steps between a word and its features.
"""

from collections.abc import Iterable
from typing import TypeAlias

from transfer.lfg.packed.diagram import ALL, NONE, Diagrams, Set
from transfer.lfg.packed.forest.sets import ForestSets
from transfer.lfg.packed.forest.shape import LEAF, TOP, Part

# The number of a condition. Two that hold in the same readings may still differ.
Condition: TypeAlias = int
# They hold where one of the alternatives is taken, and its body is decided as its set says.
Cases: TypeAlias = dict[int, Set]


class _Record:
    """A condition's cases, the masks of the choices at, below and beside them, and two memos."""

    __slots__ = ("below", "beside", "cases", "choices", "implied", "lifted")

    def __init__(self, cases: Cases) -> None:
        self.cases = cases
        self.choices = self.below = self.beside = 0
        self.implied: dict[int, bool] = {}
        self.lifted: dict[Part, Set] = {LEAF: NONE}


class Conditions(Diagrams):
    """Combines conditions as `Diagrams` combines sets. `settled` gives a condition's readings."""

    def __init__(self, sets: ForestSets) -> None:
        self._sets = sets
        self._shape = sets.shape
        self._records: list[_Record] = []
        self._conditions: dict[frozenset[tuple[int, Set]], Condition] = {}
        self._results = {}
        # These become `NONE` and `ALL`.
        self.of_cases({})
        self.of_cases({TOP: ALL})

    def of_cases(self, cases: Cases) -> Condition:
        if cases.get(TOP) == ALL:
            cases = {TOP: ALL}
        self._sets.spend(len(cases))
        condition = self._conditions.setdefault(frozenset(cases.items()), len(self._records))
        if condition == len(self._records):
            shape, record = self._shape, _Record(cases)
            for alternative in cases:
                choice = shape.choice_of[alternative]
                record.choices |= 1 << choice
                record.below |= shape.below[alternative]
                record.beside |= shape.beside[choice]
            self._records.append(record)
        return condition

    def cases(self, condition: Condition) -> Cases:
        return self._records[condition].cases

    def surroundings(self, condition: Condition) -> int:
        """The mask of the choices that a reading may have under or beside one of its cases."""
        return self._records[condition].below | self._records[condition].beside

    def is_sure_at(self, condition: Condition, choice: int) -> bool:
        """Whether every way to the choice passes a case that asks for nothing more."""
        return self._follows_from_choice(self._records[condition], choice)

    def settled(self, condition: Condition) -> Set:
        return self._under(self._records[condition], TOP)

    def exclusive_cases(self, condition: Condition) -> Cases:
        """Cases for the same readings, such that no reading has two of them."""
        shape, record = self._shape, self._records[condition]
        if not record.choices & (record.below | record.beside):
            return record.cases
        needed = {
            alternative: subset
            for alternative, subset in record.cases.items()
            if not self._follows_from_choice(record, shape.choice_of[alternative])
        }
        record = self._records[self.of_cases(needed)]
        if record.choices & record.beside:
            return {TOP: self._under(record, TOP)}
        # Where a reading has one case under another, it counts for the lowest.
        exclusive: Cases = {}
        for alternative, subset in needed.items():
            lower = self._lifted(record, shape.bodies[alternative])
            self._add_case(exclusive, alternative, self._sets.without(subset, lower))
        return exclusive

    def any_of(self, sets: Iterable[Condition]) -> Condition:
        distinct = set(sets) - {NONE}
        if len(distinct) < 2:
            return distinct.pop() if distinct else NONE
        if ALL in distinct:
            return ALL
        cases: Cases = {}
        for condition in distinct:
            for alternative, subset in self.cases(condition).items():
                self._add_case(cases, alternative, subset)
        return self.of_cases(cases)

    def either(self, first: Condition, second: Condition) -> Condition:
        return self.any_of((first, second))

    def level(self, subset: Condition) -> int:
        return 0

    def choose(self, test: Condition, then: Condition, otherwise: Condition) -> Condition:
        return self.either(self.both(test, then), self.without(otherwise, test))

    def both(self, first: Condition, second: Condition) -> Condition:
        if NONE in (first, second):
            return NONE
        if first in (ALL, second):
            return second
        if second == ALL:
            return first
        task = min(first, second), max(first, second)
        if task not in self._results:
            self._results[task] = self._meet(*task)
        return self._results[task]

    def _meet(self, first: Condition, second: Condition) -> Condition:
        ours, theirs = self._records[first], self._records[second]
        are_near = ours.choices & self.surroundings(second) or theirs.choices & ours.below
        if not are_near and ours.cases.keys().isdisjoint(theirs.cases):
            return NONE
        cases: Cases = {}
        our_rest = self._keep_implying(ours.cases, theirs, cases)
        if not our_rest:
            return first
        their_rest = self._keep_implying(theirs.cases, ours, cases)
        if not their_rest:
            return second
        # Two cases meet where one is at or under the other, or else in different branches.
        our_apart = self._meet_below(our_rest, their_rest, cases)
        their_apart = self._meet_below(their_rest, our_rest, cases)
        if our_apart and their_apart:
            apart = (self.settled(self.of_cases(side)) for side in (our_apart, their_apart))
            self._add_case(cases, TOP, self._sets.both(*apart))
        return self.of_cases(cases)

    def _keep_implying(self, own: Cases, other: _Record, kept: Cases) -> Cases:
        """Adds the cases in which the other condition is sure to hold, and gives the rest."""
        rest = {}
        self._sets.spend(len(own))
        for alternative, subset in own.items():
            if self._follows_from(other, alternative):
                self._add_case(kept, alternative, subset)
            else:
                rest[alternative] = subset
        return rest

    def _meet_below(self, own: Cases, others: Cases, met: Cases) -> Cases:
        """Adds where the others hold within our cases. Gives the cases that they may be beside."""
        shape, other = self._shape, self._records[self.of_cases(others)]
        apart = {}
        for alternative, subset in own.items():
            if shape.below[alternative] & other.choices or alternative in others:
                within = self._sets.both(subset, self._under(other, alternative))
                self._add_case(met, alternative, within)
            if shape.beside[shape.choice_of[alternative]] & other.choices:
                apart[alternative] = subset
        return apart

    def without(self, subset: Condition, excluded: Condition) -> Condition:
        if excluded == NONE:
            return subset
        other = self._records[excluded]
        cases: Cases = {}
        # Those for which it also matters what is decided outside them.
        dependent: Cases = {}
        for alternative, share in self._keep_implying(self.cases(subset), other, {}).items():
            rest = self._sets.without(share, self._under(other, alternative))
            is_dependent = self.surroundings(excluded) >> self._shape.choice_of[alternative] & 1
            self._add_case(dependent if is_dependent else cases, alternative, rest)
        if dependent:
            whole = self.settled(self.of_cases(dependent))
            self._add_case(cases, TOP, self._sets.without(whole, self.settled(excluded)))
        return self.of_cases(cases)

    def _add_case(self, cases: Cases, alternative: int, subset: Set) -> None:
        if alternative in cases:
            cases[alternative] = self._sets.either(cases[alternative], subset)
        elif subset:
            cases[alternative] = subset

    def _follows_from(self, record: _Record, alternative: int) -> bool:
        if record.cases.get(alternative) == ALL:
            return True
        return self._follows_from_choice(record, self._shape.choice_of[alternative])

    def _follows_from_choice(self, record: _Record, choice: int) -> bool:
        if not record.below >> choice & 1:
            return False
        if choice not in record.implied:
            record.implied[choice] = True
            for parent in self._shape.parents[choice]:
                if not self._follows_from(record, parent):
                    record.implied[choice] = False
                    break
        return record.implied[choice]

    def _under(self, record: _Record, alternative: int) -> Set:
        """The ways to decide the alternative's body by which a case at it or under it holds."""
        own = record.cases.get(alternative, NONE)
        if own == ALL or not self._shape.below[alternative] & record.choices:
            return own
        lower = self._lifted(record, self._shape.bodies[alternative])
        return self._sets.either(own, lower) if own else lower

    def _lifted(self, record: _Record, part: Part) -> Set:
        """The ways to decide the part by which a case within it holds."""
        lifted, shape = record.lifted, self._shape
        if part in lifted:
            return lifted[part]
        if part in shape.halves:
            left, right = shape.halves[part]
            return self._sets.of_either_half(
                part, self._lifted(record, left), self._lifted(record, right)
            )
        if not shape.reach[part] & record.choices:
            return NONE
        branches = []
        for alternative in shape.alternatives[part]:
            branches.append(self._under(record, alternative))
        self._sets.spend(len(branches))
        lifted[part] = self._sets.of_branches(part, branches)
        return lifted[part]
