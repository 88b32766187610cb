"""TnT for a language with an analyser or a library, whose knowledge joins the treebank's."""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import exp, log

from transfer.stats.common.trigrams import History, Trigrams
from transfer.stats.language import Language
from transfer.stats.tagger.advisers import Advisers
from transfer.stats.tagger.context import Context
from transfer.stats.tagger.imperatives import imperative_score
from transfer.stats.tagger.lexicon import TagCounts
from transfer.stats.tagger.tnt import Emissions, Step, TnT

# The library's part in the probabilities of tags and of their sequences.
_LIBRARY_PART = 0.7
_CACHED_STEPS = 300_000


class AdvisedTnT(TnT):
    def __init__(self, trigrams: Trigrams, counts: TagCounts, language: Language) -> None:
        super().__init__(trigrams, counts, language)
        self._advisers = Advisers(language, self.lexicon, self.tags)
        self._language = language
        self._priors = {tag: self._mixed_prior(tag) for tag in self.tags}
        self._followers = cache(self._library_followers)

    def context(self, words: Sequence[str], tags: Sequence[str]) -> Context:
        """The source of further clues about the words, which have got these tags."""
        advice = list(map(self._advisers.advice, words, self._openings(words)))
        return Context(tags, advice, self._language)

    def _sentence_emissions(self, words: Sequence[str]) -> list[Emissions]:
        emissions = super()._sentence_emissions(words)
        openings = self._openings(words)
        advice = list(map(self._advisers.advice, words, openings))
        for index, is_opening in enumerate(openings):
            if bonus := imperative_score(advice, index, is_opening, self._language):
                emissions[index] = [
                    (tag, score + bonus if tag in self._language.imperative_tags else score)
                    for tag, score in emissions[index]
                ]
        return emissions

    def _step_function(self) -> Step:
        return lru_cache(maxsize=_CACHED_STEPS)(self._step)

    def _step(self, history: History, tag: str) -> tuple[float, History]:
        score, next_history = self._trigrams.step(history, tag)
        return _mixed(score, self._followers(history).get(tag)), next_history

    def _library_followers(self, history: History) -> dict[str, float]:
        library = self._advisers.library
        return library.followers(*history) if library else {}

    def _openings(self, words: Sequence[str]) -> list[bool]:
        """In a headline that is all in capitals, no capital tells anything."""
        if "".join(words).replace("ß", "").isupper():
            return [True] * len(words)
        return super()._openings(words)

    def _tag_weights(self, word: str, is_opening: bool) -> dict[str, float]:
        return self._advisers.advice(word, is_opening).weights

    def _prior(self, tag: str) -> float:
        return self._priors[tag]

    def _mixed_prior(self, tag: str) -> float:
        library = self._advisers.library
        return _mixed(self._trigrams.prior(tag), library.priors.get(tag) if library else None)


def _mixed(score: float, library_probability: float | None) -> float:
    """The treebank's score, drawn towards the library's where that has one."""
    if library_probability is None:
        return score
    return log((1 - _LIBRARY_PART) * exp(score) + _LIBRARY_PART * library_probability)
