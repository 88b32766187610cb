"""The readings whose trees come closest to a gold tree.

Up to 64 readings are all tried. With more, each discriminant is tried both ways, and the worse way
is given up; so some ties may go unseen. If that finds no fit, all readings are tried, up to the
limit of 1,000. In a forest, the search begins at the reading whose constituents agree best with the
gold tree's, and tries that reading's choices in place of the discriminants.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from transfer import limits
from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.export import convert_reading
from transfer.conversion.finishing import finished
from transfer.conversion.gold.brackets import best_bracketed
from transfer.conversion.gold.profile import Distance, Profile
from transfer.conversion.gold.treebank import words_as_in
from transfer.conversion.settings import Settings
from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.forest.optimum import Optimum
from transfer.lfg.packed.forest.readings import ForestReadings
from transfer.lfg.packed.readings import Point
from transfer.system.wording import counted
from transfer.treebank.sentence import Sentence

FIT, TIE, MISS = "fit", "tie", "miss"
VERDICTS = (FIT, TIE, MISS)
# So few readings are simply all tried.
FEW_READINGS = 64


class _Trial(NamedTuple):
    """A reading's tree, and how far it is from the gold tree."""

    profile: Profile
    distance: Distance


class Fit:
    """`closest` are the trees with the fewest wrong edges, and `winners` the best of those.

    Tags and the like only break a tie among the closest, and it is reported all the same.
    `best` is the set of the winners' readings.
    """

    def __init__(
        self, candidates: Candidates, text: str, gold: Sentence, settings: Settings
    ) -> None:
        self.gold = Profile(gold, words_as_in(text, gold))
        self._candidates = candidates
        search = _ForestSearch if isinstance(candidates.readings, ForestReadings) else _Search
        trials = search(candidates, text, self.gold, settings).run()
        self._readings_tried = len(trials)
        least = min(trial.distance for trial in trials.values())

        closest = [tree for tree, distance in trials.values() if distance.edges == least.edges]
        self.closest = list({tree.key(): tree for tree in closest}.values())
        winning_points = [point for point, trial in trials.items() if trial.distance == least]
        self.winners = [trials[point].profile for point in winning_points]
        self.best = candidates.readings.sets.any_of(map(candidates.readings.only, winning_points))
        self.is_tie = len({winner.key() for winner in self.winners}) > 1
        if least.edges:
            self.verdict = MISS
        elif len(self.closest) > 1:
            self.verdict = TIE
        else:
            self.verdict = FIT

    @property
    def remark(self) -> str:
        """For the tree's comment and the warning. Empty for a clear fit."""
        if self.verdict == FIT:
            return ""
        if self.verdict == TIE:
            tie = f"{len(self.closest)} different trees have the gold tree's edges"
            outcome = "do not decide" if self.is_tie else "decide"
            return f"gold tie: {tie}; its other labels {outcome}"
        miss = "no reading fits"
        if self._candidates.total > limits.READINGS:
            miss = f"none fits of the {self._readings_tried:,} readings tried"
            miss += f" (all are tried only up to the limit of {limits.READINGS:,})"
        wrong_edges = max(map(len, self.winners[0].unshared_edges(self.gold)))
        return f"gold miss: {miss}; the closest differs in {counted(wrong_edges, 'edge')}"

    def agrees_above(self, letter: int) -> bool:
        """Whether the winners have the gold tree's edges from the word at that letter upwards."""
        return not self._disputed_letters & (1 << letter)

    @cached_property
    def _disputed_letters(self) -> int:
        """As bits: those below an edge on which a winner and the gold tree differ."""
        letters = 0
        for winner in self.winners:
            only_ours, only_gold = winner.unshared_edges(self.gold)
            for edge in only_ours | only_gold:
                letters |= edge.child
        return letters


class _Search:
    """Converts as few readings as it takes to find the closest."""

    def __init__(
        self, candidates: Candidates, text: str, gold: Profile, settings: Settings
    ) -> None:
        self._candidates = candidates
        self._readings = candidates.readings
        self._text = text
        self._gold = gold
        self._settings = replace(settings, applies_rules=True, builds_tree=True)
        self._trials: dict[Point, _Trial] = {}

    def run(self) -> dict[Point, _Trial]:
        if self._candidates.count > FEW_READINGS:
            self._try_all(self._promising_readings())
            if any(trial.distance.edges == 0 for trial in self._trials.values()):
                return self._trials
        self._try_all(self._candidates.left)
        return self._trials

    def _try(self, point: Point) -> Distance:
        if point not in self._trials:
            reading = self._readings.reading(point)
            conversion = convert_reading(reading, self._text, self._settings)
            tree = finished(conversion, self._settings, reading.export.span.place).tree
            assert tree
            profile = Profile(tree)
            self._trials[point] = _Trial(profile, profile.distance(self._gold))
        return self._trials[point].distance

    def _try_all(self, among: Set) -> None:
        if self._readings.count(among) <= limits.READINGS:
            for point in self._readings.points(among):
                self._try(point)

    def _promising_readings(self) -> Set:
        """Those that differ from the best only where that made no edge worse, if they are few.

        Each division is tried the other way, and the better way is kept, until none changes.
        """
        sets = self._readings.sets
        left = self._candidates.left
        best = self._first_guess()
        self._try(best)
        while True:
            best_before = best
            settled = [left]
            for division in self._divisions(best):
                if len(self._trials) >= limits.READINGS:
                    return NONE
                side_of_best = division if sets.has(division, best) else sets.without(ALL, division)
                rival = self._nearest(sets.without(left, side_of_best), best)
                if self._try(rival).edges > self._try(best).edges:
                    settled.append(side_of_best)
                if self._try(rival) < self._try(best):
                    best = rival
            if best == best_before:
                promising = sets.all_of(settled)
                return promising if sets.count(promising) <= FEW_READINGS else NONE

    def _first_guess(self) -> Point:
        return self._readings.numbered(self._candidates.left)

    def _divisions(self, best: Point) -> Iterable[Set]:
        """Sets that have some of the readings that are left, and lack some."""
        return self._discriminants

    def _nearest(self, among: Set, best: Point) -> Point:
        return self._readings.sets.nearest(among, best, self._discriminants)

    @cached_property
    def _discriminants(self) -> tuple[Set, ...]:
        discriminants = self._candidates.discriminants.telling(self._candidates.left)
        return tuple(discriminant.where for discriminant, _ in discriminants)


class _ForestSearch(_Search):
    """A forest has too many discriminants to try. It is divided by the best reading's choices."""

    _readings: ForestReadings

    @cached_property
    def _closeness(self) -> Callable[[Point], Optimum]:
        return lru_cache(maxsize=1)(self._readings.closeness)

    def _first_guess(self) -> Point:
        return best_bracketed(self._readings, self._candidates.left, self._text, self._gold)

    def _divisions(self, best: Point) -> Iterable[Set]:
        """By the alternatives that it takes; and while it does not fit, by the others too."""
        shape, left = self._readings.shape, self._candidates.left
        alternatives = shape.taken(best)
        if self._try(best).edges:
            choices = [shape.choice_of[alternative] for alternative in alternatives]
            alternatives = [other for choice in choices for other in shape.alternatives[choice]]
        for division in map(self._readings.where_taken, alternatives):
            if self._candidates.left_within(division) not in (NONE, left):
                yield division

    def _nearest(self, among: Set, best: Point) -> Point:
        return self._readings.numbered(self._closeness(best).readings(among))
