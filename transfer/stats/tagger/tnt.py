"""A trigram tagger after TnT (Brants 2000)."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import log
from typing import Any, Self, TypeAlias

from transfer.stats.common.markov import Arc, Chain
from transfer.stats.common.trigrams import BOUNDARY, START, History, Trigrams
from transfer.stats.common.words import normal
from transfer.stats.language import Language
from transfer.stats.tagger.lexicon import Lexicon, TagCounts, count_tags, openings
from transfer.treebank.sentence import Sentence

# From the last two tags and the next: its score, and the last two after it.
Step: TypeAlias = Callable[[History, str], tuple[float, History]]
# A word's tags, each with its score.
Emissions: TypeAlias = list[tuple[str, float]]

# A word's tag is not tried if it has less than this share of its best tag's weight.
_LEAST_SHARE = 0.001


class TnT:
    def __init__(self, trigrams: Trigrams, counts: TagCounts, language: Language) -> None:
        self.tags = set(trigrams.frequencies) - {BOUNDARY}
        word_lists = {tag: words for tag, words in language.lexicon.items() if tag in self.tags}
        self.lexicon = Lexicon(counts, word_lists)
        self._trigrams = trigrams
        self._chain = Chain(self._step_function(), START)
        self._cached_emissions = lru_cache(maxsize=50_000)(self._emissions)

    @classmethod
    def train(cls, sentences: Sequence[Sentence], language: Language) -> Self:
        tag_sequences = ([token.tag for token in sentence.tokens] for sentence in sentences)
        return cls(Trigrams.train(tag_sequences), count_tags(sentences), language)

    def scores(
        self, words: Sequence[str], given: Sequence[str | None] = ()
    ) -> list[dict[str, float]]:
        """For each word and tag, the score of the best path that has it.

        `given` has, by word, a tag that is to stay.
        """
        arcs = []
        for index, emissions in enumerate(self._sentence_emissions(words)):
            given_tag = given[index] if given else None
            if given_tag:
                arcs.append(Arc(index, index + 1, given_tag, 0.0))
            else:
                arcs += [Arc(index, index + 1, tag, score) for tag, score in emissions]
        scores: list[dict[str, float]] = [{} for _ in words]
        for arc, score in self._chain.decode(arcs).through.items():
            scores[arc.start][arc.state] = score
        return scores

    def is_familiar(self, text: str) -> bool:
        """Whether the text seems to be in the model's language."""
        return self.lexicon.is_familiar(text)

    def _sentence_emissions(self, words: Sequence[str]) -> list[Emissions]:
        return list(map(self._cached_emissions, words, self._openings(words)))

    def _step_function(self) -> Step:
        return self._trigrams.step

    def _openings(self, words: Sequence[str]) -> list[bool]:
        return openings([normal(word) for word in words])

    def _tag_weights(self, word: str, is_opening: bool) -> dict[str, float]:
        return self.lexicon.tag_weights(normal(word), is_opening)

    def _prior(self, tag: str) -> float:
        return self._trigrams.prior(tag)

    def _emissions(self, word: str, is_opening: bool) -> Emissions:
        """The word's tags, each with log P(word | tag) but for a term that is the same for all."""
        weights = self._tag_weights(word, is_opening)
        total = sum(weights.values())
        least = _LEAST_SHARE * max(weights.values())
        return [
            (tag, log(weight / total) - self._prior(tag))
            for tag, weight in weights.items()
            if weight >= least
        ]

    def dump(self) -> dict[str, Any]:
        return {"trigrams": self._trigrams.dump(), "lexicon": self.lexicon.counts}

    @classmethod
    def load(cls, data: dict[str, Any], language: Language) -> Self:
        return cls(Trigrams.load(data["trigrams"]), data["lexicon"], language)
