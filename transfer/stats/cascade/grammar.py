"""The treebank's context-free rules, which propose the phrases for each layer of the cascade."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log
from typing import Any, Self, TypeAlias

from transfer.stats.common.brackets import Bracket
from transfer.stats.common.markov import Arc

# Each hypothesis with its tree. An arc's score is that of the bracket's inside.
Lattice: TypeAlias = dict[Arc, Bracket]
# A category, and then its children's labels.
_Rule: TypeAlias = tuple[str, ...]
_Labels: TypeAlias = tuple[str, ...]

# A phrase must gain more than rounding can, to replace one of the same span and category.
_LEAST_GAIN = 1e-9


class Grammar:
    def __init__(self, counts: dict[_Rule, int]) -> None:
        self._counts = counts
        totals: Counter[str] = Counter()
        for rule, count in counts.items():
            totals[rule[0]] += count
        # For the labels of children: each possible category, and the score of that rule.
        self._mothers: dict[_Labels, list[tuple[str, float]]] = defaultdict(list)
        for rule, count in counts.items():
            category, children = rule[0], rule[1:]
            self._mothers[children].append((category, log(count / totals[category])))
        # The runs of labels with which some rule's children begin.
        self._beginnings: set[_Labels] = set()
        for children in self._mothers:
            self._beginnings.update(children[:size] for size in range(1, len(children) + 1))

    @classmethod
    def train(cls, phrases: Iterable[Bracket]) -> Self:
        counts: Counter[_Rule] = Counter()
        for phrase in phrases:
            labels = [child.label for child in phrase.children]
            counts[phrase.label, *labels] += 1
        return cls(dict(sorted(counts.items())))

    def has_rule(self, category: str, *children: str) -> bool:
        return (category, *children) in self._counts

    def new_phrases(self, lattice: Lattice) -> Lattice:
        """For each span and category its best phrase, unless the lattice has as good a one."""
        phrases: Lattice = {}
        for (start, end, category), (score, arcs) in self._best_children(lattice).items():
            if arcs:
                children = [lattice[arc] for arc in arcs]
                phrases[Arc(start, end, category, score)] = Bracket(category, start, end, children)
        return phrases

    def _best_children(
        self, lattice: Lattice
    ) -> dict[tuple[int, int, str], tuple[float, list[Arc]]]:
        """By start, end and label: the best score, and the arcs that a rule joins to reach it.

        There are no arcs where the best is in the lattice already.
        """
        leaving = defaultdict(list)
        for arc in lattice:
            leaving[arc.start].append(arc)
        best: dict[tuple[int, int, str], tuple[float, list[Arc]]] = {}
        for arc in sorted(lattice, key=lambda arc: arc.score):
            best[arc.start, arc.end, arc.state] = arc.score, []
        # Runs of adjacent arcs: their labels, the arcs, and the sum of their scores. The loop is
        # hot, so these are plain tuples.
        waiting: list[tuple[_Labels, list[Arc], float]] = [
            ((arc.state,), [arc], arc.score) for arc in lattice
        ]
        while waiting:
            labels, arcs, inside = waiting.pop()
            start, end = arcs[0].start, arcs[-1].end
            for category, rule_score in self._mothers.get(labels, ()):
                key = start, end, category
                score = inside + rule_score
                if key not in best or score > best[key][0] + _LEAST_GAIN:
                    best[key] = score, arcs
            for arc in leaving[end]:
                longer = (*labels, arc.state)
                if longer in self._beginnings:
                    waiting.append((longer, [*arcs, arc], inside + arc.score))
        return best

    def dump(self) -> list[Any]:
        return [[*rule, count] for rule, count in self._counts.items()]

    @classmethod
    def load(cls, rows: list[Any]) -> Self:
        return cls({tuple(row[:-1]): row[-1] for row in rows})
