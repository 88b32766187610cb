"""One export's readings and their trees, kept at hand from one decision to the next."""

from typing import NamedTuple

from transfer.batch.job import Job
from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.conversion.choosing.means import apply_demands, model_to_choose_by
from transfer.conversion.export import convert_reading
from transfer.conversion.finishing import finished
from transfer.conversion.gold.fitting import FEW_READINGS, Fit
from transfer.conversion.gold.profile import Profile
from transfer.conversion.packed import convert_candidates
from transfer.conversion.result import GRAMMAR
from transfer.errors import ignore_message
from transfer.lfg.export import Export
from transfer.lfg.packed.diagram import Set
from transfer.lfg.packed.readings import Point
from transfer.treebank.sentence import Sentence


class Chosen(NamedTuple):
    """The reading that `convert` takes, and the tree that it writes."""

    point: Point
    tree: Sentence
    # False if the statistical model has completed the tree.
    is_of_grammar: bool


class ReadingTree(NamedTuple):
    tree: Sentence
    profile: Profile


class Study:
    """The trees spell `text`. The methods raise `InputError` and `TangledError`."""

    def __init__(self, export: Export, text: str, job: Job) -> None:
        self.export = export
        self.text = text
        self._job = job
        self._model = model_to_choose_by(export, job.choice, ignore_message)
        self._candidates = Candidates(export, prefers_forest=bool(self._model))
        self.readings = self._candidates.readings
        self._chosen: dict[tuple[Set, str], Chosen] = {}
        self._trees: dict[Point, ReadingTree] = {}

    def decided(self, choice: ReadingChoice) -> Candidates:
        """The readings that agree with the decisions, until this is called again."""
        self._candidates.start_again()
        apply_demands(self._candidates, choice, ignore_message)
        return self._candidates

    def chosen(self, choice: ReadingChoice) -> Chosen:
        candidates = self.decided(choice)
        key = candidates.left, repr(choice.ranking)
        if key not in self._chosen:
            job = self._job
            [conversion] = convert_candidates(
                candidates, self.text, job.settings, choice, self._model
            )
            if job.fallback:
                conversion = job.fallback.improved(conversion, self.text)
            tree = finished(conversion, job.settings, self.export.span.place).tree
            assert tree
            point = self.readings.numbered(candidates.left)
            self._chosen[key] = Chosen(point, tree, conversion.origin == GRAMMAR)
        return self._chosen[key]

    def tree_at(self, point: Point) -> ReadingTree:
        """By the rules alone."""
        if point not in self._trees:
            settings = self._job.settings
            conversion = convert_reading(self.readings.reading(point), self.text, settings)
            tree = finished(conversion, settings, self.export.span.place).tree
            assert tree
            self._trees[point] = ReadingTree(tree, Profile(tree))
        return self._trees[point]

    def closest(self, tree: Sentence, choice: ReadingChoice) -> Point:
        """Of the readings that are left, the one whose tree is most like this one."""
        profile = Profile(tree)
        chosen = self.chosen(choice).point
        candidates = self.decided(choice)
        if candidates.count <= FEW_READINGS:
            rivals = self.readings.points(candidates.left)
        elif not any(self.tree_at(chosen).profile.distance(profile)[:2]):
            rivals = []
        else:
            fit = Fit(candidates, self.text, tree, self._job.settings)
            rivals = [self.readings.numbered(fit.best)]
        return min([chosen, *rivals], key=lambda it: self.tree_at(it).profile.distance(profile))
