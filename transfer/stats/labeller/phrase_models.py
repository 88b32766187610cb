"""A Markov model for each category of mother (Brants, Skut and Krenn 1997).

The states are the functions of the daughters, and they emit the daughters' tags and categories.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log
from typing import Any, Self

from transfer.stats.common.heads import Headed
from transfer.stats.common.markov import BOUNDARY, START, Arc, Chain, Decoding, Trigrams
from transfer.treebank.sentence import label_of

_UNSEEN = 1e-6
# A function counts as unique if it is this common, and all but never repeated in one phrase.
_LEAST_PHRASES = 20
_MOST_REPEATED = 0.02


class PhraseModel:
    def __init__(
        self, trigrams: Trigrams, emitters: dict[str, dict[str, int]], unique: list[str]
    ) -> None:
        """`emitters` has, for each daughter's label, how often it has each function."""
        self.trigrams = trigrams
        self.functions = [it for it in trigrams.frequencies if it != BOUNDARY]
        self.unique = unique
        self._emitters = emitters

    @classmethod
    def train(cls, phrases: Sequence[Sequence[tuple[str, str]]]) -> Self:
        """From each phrase's daughters, as label and function."""
        emitters: dict[str, Counter[str]] = defaultdict(Counter)
        present: Counter[str] = Counter()
        repeated: Counter[str] = Counter()
        for daughters in phrases:
            for label, function in daughters:
                emitters[label][function] += 1
            counts = Counter(function for _, function in daughters)
            present.update(counts.keys())
            repeated.update(it for it, count in counts.items() if count > 1)
        unique = [
            it
            for it, count in sorted(present.items())
            if count >= _LEAST_PHRASES and repeated[it] <= _MOST_REPEATED * count
        ]
        trigrams = Trigrams.of([function for _, function in it] for it in phrases)
        return cls(trigrams, {label: dict(it) for label, it in sorted(emitters.items())}, unique)

    @property
    def phrase_count(self) -> int:
        return self.trigrams.frequencies[BOUNDARY]

    def decode(self, labels: Sequence[str]) -> Decoding:
        """The paper's plain model."""
        frequencies = self.trigrams.frequencies
        arcs = []
        for at, label in enumerate(labels):
            counts = self._emitters.get(label, {})
            shares = {it: count / frequencies[it] for it, count in counts.items()}
            shares = shares or dict.fromkeys(self.functions, _UNSEEN)
            arcs += [Arc(at, at + 1, function, log(it)) for function, it in shares.items()]
        return Chain(self.trigrams.step, START).decode(arcs)

    def dump(self) -> dict[str, Any]:
        return {"trigrams": self.trigrams.dump(), "emitters": self._emitters, "unique": self.unique}

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(Trigrams.load(data["trigrams"]), data["emitters"], data["unique"])


def train_phrase_models(trees: Sequence[Headed]) -> dict[str, PhraseModel]:
    by_category = defaultdict(list)
    for tree in trees:
        for phrase, daughters in tree.daughters.items():
            by_category[phrase.category].append([(label_of(it), it.edge) for it in daughters])
    return {category: PhraseModel.train(it) for category, it in sorted(by_category.items())}
