"""The marks left of CSTRUCTURE, which rank trees before any f-structure is built."""

from transfer.grammar.compiling.constraints import marks_of, without_marks
from transfer.grammar.compiling.ranking import Ranking
from transfer.grammar.compiling.rules import Annotation, Ending
from transfer.grammar.solving.solver import Outcome, Solver, Summary
from transfer.grammar.solving.steps import Standing
from transfer.grammar.solving.summary import Shape
from transfer.grammar.solving.views import Visibility


class TreeSolver(Solver):
    """It solves nothing, so that a chart holds the bare trees, each with its cheapest marks."""

    def __init__(self, visibility: Visibility, failing: frozenset[str], ranking: Ranking) -> None:
        super().__init__(visibility, failing)
        self._ranking = ranking
        self._failing = failing
        self._blank = Summary(Shape((), ()))
        self._marks: dict[Annotation, list[str]] = {}

    def _marked(self, *annotations: Annotation) -> tuple[Outcome, ...]:
        marks: list[str] = []
        for annotation in annotations:
            if annotation not in self._marks:
                options = map(marks_of, without_marks(annotation.alternatives, self._failing))
                self._marks[annotation] = min(options, key=self._ranking.tree_cost, default=[])
            marks += self._marks[annotation]
        return (Outcome(self._blank, marks=tuple(marks)),)

    def word(self, annotation: Annotation, stem: str, category: str) -> tuple[Outcome, ...]:
        is_allowed = without_marks(annotation.alternatives, self._failing)
        return self._marked(annotation) if is_allowed else ()

    def daughter(
        self, daughter: Summary, annotation: Annotation, standing: Standing
    ) -> tuple[Outcome, ...]:
        return self._marked(annotation)

    def merge(self, left: Summary, right: Summary) -> tuple[Outcome, ...]:
        left.merges[right] = self._marked()
        return left.merges[right]

    def end(self, phrase: Summary, ending: Ending, category: str) -> tuple[Outcome, ...] | None:
        return self._marked(*ending) if ending else None

    def root(self, phrase: Summary, is_sentence: bool) -> tuple[Outcome, ...]:
        return self._marked()
