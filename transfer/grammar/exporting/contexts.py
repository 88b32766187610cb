"""The choice space of a forest: a choice for each analysis that can be built in several ways."""

from collections import Counter
from collections.abc import Iterable
from string import ascii_uppercase
from typing import TypeAlias

from transfer.grammar.parsing.forest import Analysis, Forest

# It holds where one of these alternatives does.
Context: TypeAlias = frozenset[int]

ALWAYS: Context = frozenset({0})


class Contexts:
    def __init__(self, forest: Forest) -> None:
        # Each choice, after those that its context names: its alternatives and its context.
        self._choices: list[tuple[range, Context]] = []
        self._choice_of = [-1]
        self._names = ["1"]
        self._defined: dict[Context, str] = {}
        self._unions: dict[frozenset[Context], Context] = {}
        self.of_analysis: dict[Analysis, Context] = {}
        self.of_ways: dict[Analysis, list[Context]] = {}
        uses: dict[Analysis, list[Context]] = {forest.root: [ALWAYS]}
        for analysis, ways in reversed(forest.ways.items()):
            context = self.of_analysis[analysis] = self.union(uses.pop(analysis))
            contexts = self._choice(len(ways), context) if len(ways) > 1 else [context]
            self.of_ways[analysis] = contexts
            for way, way_context in zip(ways, contexts, strict=True):
                for part in way[1:]:
                    uses.setdefault(part, []).append(way_context)

    def _choice(self, size: int, context: Context) -> list[Context]:
        letters = _letters(len(self._choices))
        alternatives = range(len(self._names), len(self._names) + size)
        self._names += [f"{letters}{number + 1}" for number in range(size)]
        self._choice_of += [len(self._choices)] * size
        self._choices.append((alternatives, context))
        return [frozenset({alternative}) for alternative in alternatives]

    def union(self, contexts: Iterable[Context]) -> Context:
        """All alternatives of a choice together are its context."""
        distinct = frozenset(contexts)
        if len(distinct) == 1:
            return next(iter(distinct))
        if distinct not in self._unions:
            self._unions[distinct] = self._folded(set().union(*distinct))
        return self._unions[distinct]

    def _folded(self, members: set[int]) -> Context:
        counts = Counter(map(self._choice_of.__getitem__, members))
        full = [choice for choice, count in counts.items() if self._is_full(choice, count)]
        folded: set[int] = set()
        while full:
            alternatives, context = self._choices[full.pop()]
            folded.update(alternatives)
            for member in context - members:
                members.add(member)
                choice = self._choice_of[member]
                counts[choice] += 1
                if self._is_full(choice, counts[choice]):
                    full.append(choice)
        return ALWAYS if members >= ALWAYS else frozenset(members - folded)

    def _is_full(self, choice: int, count: int) -> bool:
        return choice >= 0 and count == len(self._choices[choice][0])

    def name(self, context: Context) -> str:
        """A context of several alternatives is defined once, as XLE does it."""
        if len(context) == 1:
            return self._names[next(iter(context))]
        return self._defined.setdefault(context, f"CV_{len(self._defined) + 1:03}")

    def _spelled_out(self, context: Context) -> str:
        names = ",".join(self._names[member] for member in sorted(context))
        return f"or({names})" if len(context) > 1 else names

    def choices(self) -> list[str]:
        written = []
        for alternatives, context in self._choices:
            names = ",".join(self._names[alternative] for alternative in alternatives)
            written.append(f"choice([{names}], {self._spelled_out(context)})")
        return written

    def definitions(self) -> list[str]:
        """Of the contexts that have been named."""
        return [
            f"define({name}, {self._spelled_out(context)})"
            for context, name in self._defined.items()
        ]


def _letters(number: int) -> str:
    """
    >>> _letters(0), _letters(25), _letters(26)
    ('A', 'Z', 'AA')
    """
    rest, last = divmod(number, len(ascii_uppercase))
    return (_letters(rest - 1) if rest else "") + ascii_uppercase[last]
