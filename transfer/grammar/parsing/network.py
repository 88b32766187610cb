"""All rules as one automaton, indexed for the chart, for one pass of a parse."""

from collections import defaultdict
from typing import NamedTuple

from transfer.grammar.compiling.constraints import without_marks
from transfer.grammar.compiling.grammar import Grammar
from transfer.grammar.compiling.rules import Annotation, Ending


class Transition(NamedTuple):
    annotation: Annotation
    target: int


class Network:
    """A daughter that has a failing mark in every alternative is left out."""

    def __init__(self, grammar: Grammar, failing_marks: frozenset[str]) -> None:
        self.starts: dict[str, int] = {}
        # By state.
        self.mothers: list[str] = []
        self.transitions: list[dict[str, list[Transition]]] = []
        self.endings: list[tuple[Ending, ...]] = []
        # By category: the transitions over it from the start of a rule, and the states it joins.
        self.first_transitions: dict[str, list[Transition]] = defaultdict(list)
        self.joins: dict[str, list[tuple[int, int]]] = defaultdict(list)
        annotations = grammar.annotations()
        allowed = {each for each in annotations if without_marks(each.alternatives, failing_marks)}
        for category, rule in grammar.rules.items():
            start = self.starts[category] = len(self.mothers)
            for daughters, endings in zip(rule.daughters, rule.endings, strict=True):
                transitions: dict[str, list[Transition]] = {}
                for daughter, annotation, target in daughters:
                    if annotation in allowed:
                        transition = Transition(annotation, start + target)
                        transitions.setdefault(daughter, []).append(transition)
                self._add_state(category, transitions, tuple(filter(allowed.issuperset, endings)))
            for daughter, first in self.transitions[start].items():
                self.first_transitions[daughter] += first
        self.ranks = grammar.unary_ranks

    def _add_state(
        self, mother: str, transitions: dict[str, list[Transition]], endings: tuple[Ending, ...]
    ) -> None:
        for daughter, each in transitions.items():
            targets = dict.fromkeys(target for _, target in each)
            self.joins[daughter] += [(len(self.mothers), target) for target in targets]
        self.mothers.append(mother)
        self.transitions.append(transitions)
        self.endings.append(endings)
