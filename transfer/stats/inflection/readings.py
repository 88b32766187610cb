"""What a word can be, given its tag: the analyser's candidates, weighted and laid on the grid."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from transfer.morphology.lexicon.candidates import Candidate
from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.morphology.lexicon.readings import GUESSED, LISTED
from transfer.stats.inflection.grid import Weights
from transfer.stats.inflection.knowledge import Knowledge
from transfer.treebank.sentence import EMPTY

OPEN = "*"

_REMEMBERED_WORDS = 10_000

_Features: TypeAlias = Mapping[str, frozenset[str]]
# The values of some features, and how likely they are together
_Combination: TypeAlias = tuple[dict[str, str], float]


class Reading(NamedTuple):
    """A lemma, with the values of the features that agreement does not decide."""

    lemma: str
    values: Mapping[str, str]
    weights: Weights
    # Whether the lemma rests on a guess at the word's ending.
    is_guess: bool


@dataclass(frozen=True, slots=True)
class Word:
    form: str
    role: str
    paradigm: tuple[str, ...]
    # The likeliest first
    readings: Sequence[Reading]
    # Of all readings together; no cell has zero.
    weights: Weights
    # One for the cells that some reading has
    possible: Weights
    # Those that it has as an adjective, or that it asks for as a determiner
    endings: frozenset[str]
    # Whether it has a feature of the grid
    agrees: bool
    is_uninflected: bool


class Reader:
    def __init__(self, lexicon: Lexicon, knowledge: Knowledge) -> None:
        self._lexicon = lexicon
        self._knowledge = knowledge
        self.word = lru_cache(_REMEMBERED_WORDS)(self._word)
        # Many words have the same features.
        self._weighed = cache(self._weigh)

    def _word(
        self, form: str, tag: str, lemma: str, is_first: bool, asked: frozenset[str] | None
    ) -> Word:
        """`lemma` is the one that it came with. Its determiner has `asked` for some endings."""
        knowledge = self._knowledge
        candidates = self._candidates(form, tag, is_first)
        candidates = [found for found in candidates if found.lemma == lemma] or candidates
        readings = self._readings(form, tag, candidates, asked)
        weights = reduce(np.add, [reading.weights for reading in readings])
        paradigm = knowledge.paradigms.get(tag, ())
        declension = knowledge.declension["feature"]
        endings = [candidate.features.get(declension, ()) for candidate in candidates]
        is_quantifier = tag in knowledge.tags["quantifying"]
        return Word(
            form,
            knowledge.roles.get(tag, ""),
            paradigm,
            readings,
            weights + knowledge.weights["unanalysed"],
            possible=np.sign(weights),
            endings=frozenset().union(*endings),
            agrees=any(feature in knowledge.grid.values for feature in paradigm),
            is_uninflected=is_quantifier and form.lower() in knowledge.words["uninflected"],
        )

    def _candidates(self, form: str, tag: str, is_first: bool) -> list[Candidate]:
        """Those with the tag, or else with a tag that is like it, or else one that is made up."""
        knowledge = self._knowledge
        if tag in knowledge.tags["without_lemma"]:
            return [Candidate(tag, EMPTY, {}, LISTED)]
        if tag in knowledge.tags["own_lemma"]:
            return [Candidate(tag, form, {}, LISTED)]
        found = self._lexicon.candidates(form, is_first)
        if fitting := [candidate for candidate in found if candidate.tag == tag]:
            return fitting
        keeps_capitals = tag in knowledge.tags["capitalised"]
        if not keeps_capitals:
            # The tag shows that the capital is a heading's or a quotation's.
            found += self._lexicon.candidates(form.lower())
        known = [candidate for candidate in found if candidate.origin != GUESSED]
        for wanted in (tag, *knowledge.stand_ins.get(tag, ())):
            if fitting := [candidate for candidate in known if candidate.tag == wanted]:
                return fitting
        if guessed := self._lexicon.candidates_as(form, tag, is_first):
            return list(guessed)
        lemma = form if keeps_capitals else form.lower()
        for pattern, replacement in knowledge.endings.get(tag, ()):
            if pattern.search(lemma):
                return [Candidate(tag, pattern.sub(replacement, lemma, count=1), {}, GUESSED)]
        return [Candidate(tag, lemma, {}, GUESSED)]

    def _readings(
        self, form: str, tag: str, candidates: list[Candidate], asked: frozenset[str] | None
    ) -> list[Reading]:
        knowledge = self._knowledge
        lemmas = list(dict.fromkeys(candidate.lemma for candidate in candidates))
        readings: dict[tuple[str, ...], Reading] = {}
        for candidate in candidates:
            weight = knowledge.origins[candidate.origin]
            weight *= knowledge.weights["later_lemma"] ** lemmas.index(candidate.lemma)
            endings = candidate.features.get(knowledge.declension["feature"])
            if asked and endings and not asked & endings:
                weight *= knowledge.weights["wrong_declension"]
            cells, other_values = self._weighed(tag, tuple(candidate.features.items()))
            is_guess = candidate.origin == GUESSED and candidate.lemma.lower() != form.lower()
            if candidate.origin == GUESSED and candidate.lemma == form:
                cells = cells * knowledge.priors["guessed"]
            for values, likelihood in other_values:
                key = candidate.lemma, *values.values()
                weights = cells * (weight * likelihood)
                if earlier := readings.get(key):
                    readings[key] = earlier._replace(weights=np.maximum(earlier.weights, weights))
                else:
                    readings[key] = Reading(candidate.lemma, values, weights, is_guess)
        if len(readings) == 1:
            return list(readings.values())
        return sorted(readings.values(), key=lambda reading: -reading.weights.max())

    def _weigh(
        self, tag: str, own_features: tuple[tuple[str, frozenset[str]], ...]
    ) -> tuple[Weights, list[_Combination]]:
        """The cells that the features allow, and the values that they leave to the others."""
        grid = self._knowledge.grid
        features = self._knowledge.defaults | dict(own_features)
        cells = grid.ones
        for feature in grid.values:
            if feature in features:
                cells = cells * grid.mask(feature, features[feature])
        return cells, list(self._other_values(tag, features))

    def _other_values(self, tag: str, features: _Features) -> Iterator[_Combination]:
        """Each combination of the tag's features that are not on the grid, with its weight."""
        knowledge = self._knowledge
        paradigm = knowledge.paradigms.get(tag, ())
        choices = {
            feature: sorted(features.get(feature, [OPEN]))
            for feature in paradigm
            if feature not in knowledge.grid.values
        }
        if tag in knowledge.implied:
            choices[paradigm[-1]] = [knowledge.implied[tag]]
        for values in product(*choices.values()):
            weight = 1.0
            for value in values:
                weight *= knowledge.values.get(value, 1.0)
            yield dict(zip(choices, values, strict=True)), weight
