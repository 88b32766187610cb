"""A Markov model for each category of mother (Brants, Skut and Krenn 1997).

The states are the functions of the daughters, and they emit the daughters' tags and categories.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import log
from typing import Any, Self

from transfer.stats.common.heads import Headed
from transfer.stats.common.markov import Arc, Chain, Decoding
from transfer.stats.common.trigrams import BOUNDARY, START, Trigrams
from transfer.treebank.sentence import Node, label_of

_UNSEEN = 1e-6
# A function counts as unique if it is this common, and all but never repeated in one phrase.
_LEAST_PHRASES = 20
_MOST_REPEATED = 0.02


class PhraseModel:
    def __init__(
        self, trigrams: Trigrams, emitters: dict[str, dict[str, int]], unique_functions: list[str]
    ) -> None:
        """`emitters` has, for each daughter's label, how often it has each function."""
        self.trigrams = trigrams
        self.functions = [state for state in trigrams.frequencies if state != BOUNDARY]
        self.unique_functions = unique_functions
        self._emitters = emitters

    @classmethod
    def train(cls, phrases: Sequence[Sequence[Node]]) -> Self:
        """Each phrase is given as its daughters, in order."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        sequences = []
        for daughters in phrases:
            sequences.append([daughter.edge for daughter in daughters])
            for daughter in daughters:
                counts[label_of(daughter)][daughter.edge] += 1
        emitters = {label: dict(functions) for label, functions in sorted(counts.items())}
        return cls(Trigrams.train(sequences), emitters, _unique_functions(sequences))

    @property
    def phrase_count(self) -> int:
        """How many phrases of this category the treebank had."""
        return self.trigrams.frequencies[BOUNDARY]

    def decode(self, labels: Sequence[str]) -> Decoding:
        """The best functions for daughters with these labels, by the paper's plain model."""
        arcs = []
        for index, label in enumerate(labels):
            for function, probability in self._emissions(label).items():
                arcs.append(Arc(index, index + 1, function, log(probability)))
        return Chain(self.trigrams.step, START).decode(arcs)

    def _emissions(self, label: str) -> dict[str, float]:
        """P(label | function), for the functions that may emit the label."""
        counts = self._emitters.get(label)
        if not counts:
            return dict.fromkeys(self.functions, _UNSEEN)
        frequencies = self.trigrams.frequencies
        return {function: count / frequencies[function] for function, count in counts.items()}

    def dump(self) -> dict[str, Any]:
        return {
            "trigrams": self.trigrams.dump(),
            "emitters": self._emitters,
            "unique": self.unique_functions,
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(Trigrams.load(data["trigrams"]), data["emitters"], data["unique"])


def train_phrase_models(trees: Sequence[Headed]) -> dict[str, PhraseModel]:
    """A model for each category that the trees have."""
    phrases = defaultdict(list)
    for tree in trees:
        for phrase, daughters in tree.daughters.items():
            phrases[phrase.category].append(daughters)
    return {category: PhraseModel.train(phrases[category]) for category in sorted(phrases)}


def _unique_functions(sequences: Sequence[Sequence[str]]) -> list[str]:
    """The functions that a phrase has once at most, such as the subject."""
    present: Counter[str] = Counter()
    repeated: Counter[str] = Counter()
    for functions in sequences:
        for function, count in Counter(functions).items():
            present[function] += 1
            if count > 1:
                repeated[function] += 1
    return [
        function
        for function, count in sorted(present.items())
        if count >= _LEAST_PHRASES and repeated[function] <= _MOST_REPEATED * count
    ]
