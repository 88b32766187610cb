"""The f-structures of the wanted phrases, solved bottom-up and packed."""

from collections.abc import Iterable
from heapq import heappop, heappush
from typing import Any, TypeAlias

from transfer.grammar.compiling.rules import Annotation
from transfer.grammar.parsing import forest
from transfer.grammar.parsing.budget import Budget
from transfer.grammar.parsing.forest import Analysis, Item
from transfer.grammar.parsing.network import Transition
from transfer.grammar.parsing.recognition import Phrases, Recognition, Vertices
from transfer.grammar.solving.solver import UNCHANGED, Outcome, Solver
from transfer.grammar.solving.steps import Standing
from transfer.grammar.solving.views import Request

# The categories of a cycle that lie below a phrase in a chain of only daughters.
_Chain: TypeAlias = tuple[str, ...]

_ANYWHERE = Standing()


class _Cell(dict[Any, Analysis]):
    """The analyses of an item, by their summaries. Under None are the outcomes that are demands."""

    __slots__ = ("item",)

    def __init__(self, item: Item) -> None:
        self.item = item

    def add(self, outcomes: Iterable[Outcome], *parts: Analysis) -> None:
        for outcome in outcomes:
            self.analysis(outcome.summary).ways.append((outcome, *parts))

    def analysis(self, summary: Any) -> Analysis:
        if summary not in self:
            self[summary] = Analysis(self.item, summary)
        return self[summary]


class Chart:
    """Raises `LimitError`. If there are `requests`, it lacks solutions and must be made again."""

    def __init__(
        self,
        recognition: Recognition,
        wanted: Phrases,
        solver: Solver,
        budget: Budget,
    ) -> None:
        self._network = recognition.network
        self._lattice = recognition.lattice
        self._onward = recognition.onward
        self._solver = solver
        self._budget = budget
        solver.check_time = budget.check_time
        self._tests_trees = solver.visibility.usage.tests_trees
        self.requests: set[Request] = set()
        # By start, category and end.
        self.phrases: list[dict[str, dict[int, list[Analysis]]]] = [{} for _ in wanted]
        self._contributions: dict[tuple[Any, ...], list[Analysis]] = {}
        # What is being built from the start in hand, by end and state.
        self._start = 0
        self._wanted: dict[str, Vertices] = {}
        self._beginnings: dict[int, dict[int, _Cell]] = {}
        self._wholes: dict[int, dict[int, _Cell]] = {}
        self._ends: list[int] = []
        allow = budget.pacer()
        for start in reversed(range(len(wanted))):
            allow(1 - start / len(wanted))
            if wanted[start]:
                self._start, self._wanted = start, wanted[start]
                self._build_from_start()

    def root(self, category: str, is_sentence: bool) -> Analysis | None:
        last = self._lattice.last
        cell = _Cell(Item(forest.ROOT, category, 0, last))
        for phrase in self.phrases[0].get(category, {}).get(last, ()):
            cell.add(self._solver.root(phrase.summary, is_sentence), phrase)
        return next(iter(self._finished(cell)), None)

    def _build_from_start(self) -> None:
        """Shorter phrases first. Those that start later are all there."""
        words = self._words()
        for end in words:
            self._cells(self._wholes, end)
        while self._ends:
            end = heappop(self._ends)
            phrases = self._finish_phrases(end, words.get(end, {}))
            for category, analyses in phrases.items():
                self.phrases[self._start].setdefault(category, {})[end] = analyses
                self._begin_rules(category, end)
            for state, cell in self._beginnings[end].items():
                if beginnings := self._finished(cell):
                    self._extend(state, beginnings, end)
            del self._beginnings[end], self._wholes[end]

    def _cells(self, table: dict[int, dict[int, _Cell]], end: int) -> dict[int, _Cell]:
        if end not in table:
            self._beginnings[end], self._wholes[end] = {}, {}
            heappush(self._ends, end)
        return table[end]

    def _cell(self, kind: str, state: int, end: int) -> _Cell:
        cells = self._cells(self._wholes if kind == forest.PHRASE else self._beginnings, end)
        if state not in cells:
            cells[state] = _Cell(Item(kind, self._network.mothers[state], self._start, end))
        return cells[state]

    def _finished(self, cell: _Cell) -> list[Analysis]:
        if demands := cell.pop(None, None):
            for way in demands.ways:
                self.requests |= way[0].requests
        self._budget.spend(0, len(cell))
        # A sound analysis does all that its flawed twin could.
        return [
            analysis
            for summary, analysis in cell.items()
            if not (summary.is_flawed and self._solver.sound_twin(summary) in cell)
        ]

    def _words(self) -> dict[int, dict[str, list[Analysis]]]:
        """By end and category."""
        words: dict[int, dict[str, list[Analysis]]] = {}
        for leaf in self._lattice.leaves[self._start]:
            if self._wanted.get(leaf.category, 0) >> leaf.end & 1:
                cell = _Cell(Item(forest.WORD, leaf.category, self._start, leaf.end, leaf))
                cell.add(self._solver.word(leaf.annotation, leaf.text, leaf.category))
                if analyses := self._finished(cell):
                    words.setdefault(leaf.end, {}).setdefault(leaf.category, []).extend(analyses)
        return words

    def _finish_phrases(
        self, end: int, words: dict[str, list[Analysis]]
    ) -> dict[str, list[Analysis]]:
        """Those of this span, with all that have one of them as their only daughter."""
        network = self._network
        cells: dict[tuple[str, _Chain], dict[int, _Cell]] = {
            (category, ()): {} for category in words
        }
        for state, cell in self._wholes[end].items():
            cells.setdefault((network.mothers[state], ()), {})[state] = cell
        agenda = sorted(self._turn(*key) for key in cells)
        phrases: dict[str, list[Analysis]] = {}
        while agenda:
            *_, category, chain = heappop(agenda)
            analyses = [] if chain else list(words.get(category, ()))
            analyses += self._ended(cells[category, chain], category, end)
            if not analyses:
                continue
            phrases.setdefault(category, []).extend(analyses)
            for (annotation, target), above in self._only_mothers(category, chain, end):
                key = network.mothers[target], above
                if key not in cells:
                    cells[key] = {}
                    heappush(agenda, self._turn(*key))
                if target not in cells[key]:
                    cells[key][target] = _Cell(Item(forest.PHRASE, key[0], self._start, end))
                _take_first(cells[key][target], self._as_daughters(analyses, annotation, _ANYWHERE))
        return phrases

    def _turn(self, category: str, chain: _Chain) -> tuple[int, int, str, _Chain]:
        return self._network.ranks.get(category, 0), len(chain), category, chain

    def _only_mothers(
        self, category: str, chain: _Chain, end: int
    ) -> Iterable[tuple[Transition, _Chain]]:
        """No category may come twice in a chain."""
        network = self._network
        for transition in network.first_transitions.get(category, ()):
            mother = network.mothers[transition.target]
            if not (network.endings[transition.target] and self._wanted.get(mother, 0) >> end & 1):
                continue
            if network.ranks[mother] != network.ranks[category]:
                yield transition, ()
            elif mother != category and mother not in chain:
                yield transition, tuple(sorted((*chain, category)))

    def _ended(self, cells: dict[int, _Cell], category: str, end: int) -> list[Analysis]:
        analyses = []
        ended = _Cell(Item(forest.ENDED_PHRASE, category, self._start, end))
        for state, cell in cells.items():
            for phrase in self._finished(cell):
                for ending in self._network.endings[state]:
                    outcomes = self._solver.end(phrase.summary, ending, category)
                    if outcomes is None:
                        analyses.append(phrase)
                    else:
                        ended.add(outcomes, phrase)
        return analyses + self._finished(ended) if ended else analyses

    def _as_daughters(
        self, analyses: list[Analysis], annotation: Annotation, standing: Standing
    ) -> list[Analysis]:
        _, category, start, end, _ = analyses[0].item
        cell = _Cell(Item(forest.DAUGHTER, category, start, end))
        self._budget.spend(len(analyses))
        for analysis in analyses:
            cell.add(self._solver.daughter(analysis.summary, annotation, standing), analysis)
        return self._finished(cell)

    def _contribution(
        self, category: str, start: int, end: int, annotation: Annotation, is_last: bool
    ) -> list[Analysis]:
        """That of a daughter with sisters. It is shared by all rules that have it so."""
        standing = Standing(start > self._start, not is_last) if self._tests_trees else _ANYWHERE
        key = category, start, end, annotation, standing
        if key not in self._contributions:
            analyses = self.phrases[start][category][end]
            self._contributions[key] = self._as_daughters(analyses, annotation, standing)
        return self._contributions[key]

    def _begin_rules(self, category: str, end: int) -> None:
        mothers, onward = self._network.mothers, self._onward[end]
        for annotation, target in self._network.first_transitions.get(category, ()):
            if onward.get(target, 0) & self._wanted.get(mothers[target], 0):
                daughters = self._contribution(category, self._start, end, annotation, False)
                _take_first(self._cell(forest.BEGINNING, target, end), daughters)

    def _extend(self, state: int, beginnings: list[Analysis], middle: int) -> None:
        network, following = self._network, self.phrases[middle]
        wanted = self._wanted[network.mothers[state]]
        self._budget.check_time()
        for category, transitions in network.transitions[state].items():
            for end in following.get(category, ()):
                for annotation, target in transitions:
                    if wanted >> end & 1 and network.endings[target]:
                        daughters = self._contribution(category, middle, end, annotation, True)
                        self._merge(self._cell(forest.PHRASE, target, end), beginnings, daughters)
                    if wanted & self._onward[end].get(target, 0):
                        daughters = self._contribution(category, middle, end, annotation, False)
                        self._merge(
                            self._cell(forest.BEGINNING, target, end), beginnings, daughters
                        )

    def _merge(self, cell: _Cell, beginnings: list[Analysis], daughters: list[Analysis]) -> None:
        """The inner loop of the parser, spelled out."""
        self._budget.spend(1 + len(beginnings) * len(daughters))
        for left in beginnings:
            known = left.summary.merges
            for right in daughters:
                outcomes = known.get(right.summary)
                if outcomes is None:
                    outcomes = self._solver.merge(left.summary, right.summary)
                for outcome in outcomes:
                    analysis = cell.get(outcome.summary) or cell.analysis(outcome.summary)
                    analysis.ways.append((outcome, left, right))


def _take_first(cell: _Cell, daughters: list[Analysis]) -> None:
    for daughter in daughters:
        cell.analysis(daughter.summary).ways.append((UNCHANGED, daughter))
