"""One export's readings and their trees, kept at hand from one decision to the next."""

from copy import copy
from dataclasses import replace
from typing import NamedTuple

from transfer.annotate.review.readings.nearness import Nearness
from transfer.batch.job import Job
from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.conversion.choosing.means import (
    apply_demands,
    apply_preferences,
    by_model,
    model_to_choose_by,
)
from transfer.conversion.export import convert_reading
from transfer.conversion.finishing import finished
from transfer.conversion.gold.fitting import FEW_READINGS, Fit
from transfer.conversion.gold.profile import Profile
from transfer.conversion.result import GRAMMAR, Conversion
from transfer.errors import ignore_message
from transfer.lfg.export import Export
from transfer.lfg.packed.decisions import agreeing_readings
from transfer.lfg.packed.diagram import Set
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.readings import Point
from transfer.treebank.sentence import Sentence


class Chosen(NamedTuple):
    """A reading, and the tree that `convert` would write for it."""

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
        self._chosen: dict[tuple[Set, str, Point | None], Chosen] = {}
        self._steps: dict[tuple[Point, Set, Set], Point] = {}
        self._trees: dict[Point, ReadingTree] = {}

    @property
    def discriminants(self) -> Discriminants:
        return self._candidates.discriminants

    def decided(self, choice: ReadingChoice) -> Candidates:
        """The readings that agree with the decisions, until this is called again."""
        self._candidates.start_again()
        apply_demands(self._candidates, choice, ignore_message)
        return self._candidates

    def chosen(self, choice: ReadingChoice) -> Chosen:
        """From the reading that `convert` takes by itself, each decision leads to the nearest."""
        self.decided(choice)
        first = self.taken(None, replace(choice, decisions={}))
        decisions = choice.decisions_for(self.export.sentence)
        point, left = first.point, self.readings.everything
        for count in range(1, len(decisions) + 1):
            agreeing = agreeing_readings(
                decisions[:count], self.readings, self.discriminants, ignore_message
            )
            point, left = self.step(point, left, agreeing), agreeing
        return self.taken(point, choice) if decisions else first

    def step(self, point: Point, left: Set, agreeing: Set) -> Point:
        """Where a decision leads from a point of the readings that were `left` before it."""
        key = point, left, agreeing
        if key not in self._steps:
            self._steps[key] = Nearness(self, left, point).nearest(agreeing)
        return self._steps[key]

    def taken(self, point: Point | None, choice: ReadingChoice) -> Chosen:
        """One of the readings that are left. With None, it is the one that `convert` takes."""
        candidates = self.decided(choice)
        key = candidates.left, repr(choice.ranking), point
        if key not in self._chosen:
            point, conversion = self._converted(candidates, point, choice)
            if self._job.fallback:
                conversion = self._job.fallback.improved(conversion, self.text)
            tree = finished(conversion, self._job.settings, self.export.span.place).tree
            assert tree
            self._chosen[key] = Chosen(point, tree, conversion.origin == GRAMMAR)
        return self._chosen[key]

    def _converted(
        self, candidates: Candidates, point: Point | None, choice: ReadingChoice
    ) -> tuple[Point, Conversion]:
        apply_preferences(candidates, choice)
        likeliest = by_model(candidates, self.text, self._job.settings, self._model)
        preferred = self.readings.numbered(candidates.left)
        point = preferred if point is None else point
        reading = replace(candidates.reading_at(point), is_ambiguous=candidates.count > 1)
        if point != preferred:
            means = (*reading.means[:1], "nearness", *reading.means[1:])
            reading = replace(reading, is_selected=False, means=means)
        conversion = convert_reading(reading, self.text, self._job.settings)
        if likeliest and conversion.tree:
            likeliest.mark_doubts(conversion.tree, point)
        return point, conversion

    def likeliest_of(self, points: list[Point]) -> Point:
        """The first, if there is no model."""
        rivals = copy(self._candidates)
        rivals.start_again()
        rivals.left = self.readings.sets.any_of(map(self.readings.only, points))
        by_model(rivals, self.text, self._job.settings, self._model)
        return self.readings.numbered(rivals.left)

    def tree_at(self, point: Point) -> ReadingTree:
        """By the rules alone."""
        if point not in self._trees:
            settings = self._job.settings
            conversion = convert_reading(self.readings.reading(point), self.text, settings)
            tree = finished(conversion, settings, self.export.span.place).tree
            assert tree
            self._trees[point] = ReadingTree(tree, Profile(tree))
        return self._trees[point]

    def profile_at(self, point: Point) -> Profile:
        return self.tree_at(point).profile

    def closest(self, tree: Sentence, choice: ReadingChoice) -> Point:
        """Of the readings that are left, the one whose tree is most like this one."""
        profile = Profile(tree)
        chosen = self.chosen(choice).point
        candidates = self.decided(choice)
        if candidates.count <= FEW_READINGS:
            rivals = self.readings.points(candidates.left)
        elif not any(self.profile_at(chosen).distance(profile)[:2]):
            rivals = []
        else:
            fit = Fit(candidates, self.text, tree, self._job.settings)
            rivals = [self.readings.numbered(fit.best)]
        return min([chosen, *rivals], key=lambda it: self.profile_at(it).distance(profile))
