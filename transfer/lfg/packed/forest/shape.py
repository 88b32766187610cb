"""Recognising a forest in an export's choices."""

from collections.abc import Iterable
from typing import TypeAlias

from transfer import limits
from transfer.lfg.choices import ChoiceSpace
from transfer.prolog.terms import Term, Variable

# What is left to decide at some place: a choice's number, a later number for two independent
# parts, or `LEAF` for nothing.
Part: TypeAlias = int

LEAF: Part = -1
# A choice above all others, and its only alternative: the context that always holds.
TOP = 0


class NoForestError(Exception):
    """The choices have another shape."""


class Shape:
    """Choices count from 1 here, and alternatives count through all choices.

    In a forest, each choice's context is an ``or`` of earlier alternatives, and the choices under
    one alternative have no descendant in common. So they are independent of each other.
    A *mask* has a bit for each choice. Raises `NoForestError`.
    """

    def __init__(self, space: ChoiceSpace) -> None:
        self._space = space
        self.numbers: dict[Term, int] = {"1": TOP}
        # For each choice, its alternatives and those of its context.
        self.alternatives = [range(1)]
        self.parents: list[set[int]] = [set()]
        # For each alternative, its choice and the choices that it opens.
        self.choice_of = [TOP]
        self.children: list[list[int]] = [[]]
        for choice in space.choices:
            self._add_choice(choice.alternatives, self._disjuncts(choice.context))
        # The masks of the choices that may be reached from an alternative, and from a choice on.
        self.below = [0] * len(self.choice_of)
        self.reach = [0] * len(self.alternatives)
        for number in reversed(range(len(self.alternatives))):
            self._find_reach(number)
        self.beside = self._find_beside()
        self.halves: dict[Part, tuple[Part, Part]] = {}
        # How many ways there are to decide each part, and the part under each alternative.
        self.sizes = {LEAF: 1}
        self.bodies = [LEAF] * len(self.choice_of)
        self._depths = {LEAF: 0}
        for number in reversed(range(len(self.alternatives))):
            self._measure(number)
        # The operations recurse, by two or three calls for each part on the way down.
        if self._depths[TOP] > limits.FOREST_DEPTH:
            raise NoForestError

    @property
    def root(self) -> Part:
        return self.bodies[TOP]

    @property
    def has_shared_choices(self) -> bool:
        return any(len(parents) > 1 for parents in self.parents)

    def _disjuncts(self, context: Term) -> set[int]:
        """The earlier alternatives of which the context is the ``or``."""
        found = set()
        defined: set[Variable] = set()
        waiting = [context]
        while waiting:
            term = waiting.pop()
            if term in self.numbers:
                found.add(self.numbers[term])
            elif type(term) is tuple and term[0] == "or" and len(term) > 1:
                waiting += term[1:]
            elif isinstance(term, Variable) and not self._space.is_alternative(term):
                if term in defined:
                    raise NoForestError
                defined.add(term)
                waiting.append(self._space.definition(term, 0))
            else:
                raise NoForestError
        return found

    def _add_choice(self, names: tuple[Variable, ...], parents: set[int]) -> None:
        choice = len(self.alternatives)
        first = len(self.choice_of)
        self.alternatives.append(range(first, first + len(names)))
        self.parents.append(parents)
        self.numbers.update(zip(names, self.alternatives[choice], strict=True))
        self.choice_of += [choice] * len(names)
        self.children += [[] for _ in names]
        for parent in parents:
            self.children[parent].append(choice)

    def _find_reach(self, choice: int) -> None:
        reach = 1 << choice
        for alternative in self.alternatives[choice]:
            below = 0
            for child in self.children[alternative]:
                if below & self.reach[child]:
                    raise NoForestError
                below |= self.reach[child]
            self.below[alternative] = below
            reach |= below
        self.reach[choice] = reach

    def _find_beside(self) -> list[int]:
        """For each choice, the mask of those that a reading may have in another branch."""
        beside: list[int] = []
        for choice, parents in enumerate(self.parents):
            mask = 0
            for parent in parents:
                mask |= beside[self.choice_of[parent]] | (self.below[parent] ^ self.reach[choice])
            beside.append(mask)
        return beside

    def _measure(self, choice: int) -> None:
        bodies = []
        for alternative in self.alternatives[choice]:
            self.bodies[alternative] = self._joined(self.children[alternative])
            bodies.append(self.bodies[alternative])
        self.sizes[choice] = sum(self.sizes[body] for body in bodies)
        self._depths[choice] = 1 + max(self._depths[body] for body in bodies)

    def _joined(self, choices: list[int]) -> Part:
        """The part that is all these choices."""
        if len(choices) < 2:
            return choices[0] if choices else LEAF
        middle = len(choices) // 2
        left, right = self._joined(choices[:middle]), self._joined(choices[middle:])
        pair = len(self.alternatives) + len(self.halves)
        self.halves[pair] = left, right
        self.sizes[pair] = self.sizes[left] * self.sizes[right]
        self._depths[pair] = 1 + max(self._depths[left], self._depths[right])
        return pair

    def taken(self, point: tuple[int, ...]) -> list[int]:
        """The alternatives that a reading takes, from `TOP` on, in their order."""
        taken = [TOP]
        for alternative in taken:
            for child in self.children[alternative]:
                taken.append(self.alternatives[child][point[child - 1]])
        return sorted(taken)

    def point(self, taken: Iterable[int]) -> tuple[int, ...]:
        """The reading that takes these alternatives."""
        values = [0] * len(self.alternatives)
        for alternative in taken:
            choice = self.choice_of[alternative]
            values[choice] = alternative - self.alternatives[choice].start
        return tuple(values[1:])
