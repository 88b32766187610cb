"""The reading whose tree the statistical model likes best."""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.forest_walk import ForestWalk
from transfer.conversion.export import convert_reading
from transfer.conversion.settings import Settings
from transfer.lfg.packed.diagram import ALL, NONE
from transfer.lfg.packed.forest.readings import ForestReadings
from transfer.lfg.packed.readings import Point
from transfer.stats.opinion import Opinion
from transfer.stats.rivals import mark_differences
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.model import Model

# So many readings of a forest are converted at most. If there are no more, the search is exact.
MOST_TRIALS = 24
# Other exports give no first guess, so they get so many times more.
_TRIALS_WITHOUT_GUESS = 4
# What a tree loses if the rules leave a part of it unattached.
_COST_OF_LOOSE_PARTS = 10.0


class _Trial(NamedTuple):
    tree: Sentence
    score: float


class Likeliest:
    """A first guess on the packed form is bettered by one rival after another."""

    def __init__(
        self, candidates: Candidates, text: str, settings: Settings, model: "Model"
    ) -> None:
        self._candidates = candidates
        self._readings = candidates.readings
        self._text = text
        self._settings = replace(settings, keep_unary=False, applies_rules=True, builds_tree=True)
        self._settings = replace(self._settings, start_run=None)
        self._parts = model.parts
        self._opinions: dict[tuple[str, ...], Opinion] = {}
        self._trials: dict[Point, _Trial] = {}
        self.best = self._search()

    def mark_doubts(self, tree: Sentence, point: Point | None = None) -> None:
        """In the best reading's tree, or this one's, mark what a close rival has otherwise."""
        score = self._score(self.best if point is None else point)
        rivals = [(trial.tree, max(0, score - trial.score)) for trial in self._trials.values()]
        mark_differences(self._parts, tree, rivals)

    def _search(self) -> Point:
        if self._candidates.count <= MOST_TRIALS:
            return max(self._readings.points(self._candidates.left), key=self._score)
        if isinstance(self._readings, ForestReadings):
            return self._search_forest(self._readings)
        return self._search_by_discriminants()

    def _search_forest(self, readings: ForestReadings) -> Point:
        left = self._candidates.left
        words = self._candidates.export.given_tokens or self._words_of_first_reading()
        walk = ForestWalk(readings, self._opinion(words))
        best = walk.first_guess(left)
        self._score(best)
        while len(self._trials) < MOST_TRIALS and (rival := walk.next_rival(best)):
            if readings.sets.has(left, rival) and self._score(rival) > self._score(best):
                best = rival
        return best

    def _words_of_first_reading(self) -> tuple[str, ...]:
        first = self._readings.numbered(self._candidates.left)
        self._score(first)
        return _words_of(self._trials[first].tree)

    def _search_by_discriminants(self) -> Point:
        """Each is tried the other way, in the reading that is nearest to the best so far."""
        sets, left = self._readings.sets, self._candidates.left
        divisions = tuple(fact.where for fact, _ in self._candidates.discriminants.telling(left))
        best = self._readings.numbered(left)
        for division in divisions * 2:
            other_side = sets.without(ALL, division) if sets.has(division, best) else division
            among = sets.both(left, other_side)
            if among != NONE and len(self._trials) < MOST_TRIALS * _TRIALS_WITHOUT_GUESS:
                best = max(best, sets.nearest(among, best, divisions), key=self._score)
        return best

    def _score(self, point: Point) -> float:
        if point not in self._trials:
            conversion = convert_reading(self._readings.reading(point), self._text, self._settings)
            tree = conversion.tree
            assert tree
            score = self._opinion(_words_of(tree)).of_tree(tree)
            self._trials[point] = _Trial(tree, score - _COST_OF_LOOSE_PARTS * conversion.is_partial)
        return self._trials[point].score

    def _opinion(self, words: tuple[str, ...]) -> Opinion:
        if words not in self._opinions:
            self._opinions[words] = Opinion(self._parts, words)
        return self._opinions[words]


def _words_of(tree: Sentence) -> tuple[str, ...]:
    return tuple(token.word for token in tree.tokens)
