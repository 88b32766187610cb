"""The Markov model whose states are structural tags."""

from collections import defaultdict
from collections.abc import Sequence
from math import log
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from transfer.stats.chunker.maxent import SEPARATOR, MaxentTrigrams
from transfer.stats.chunker.structural_tags import SISTER, UNKNOWN, StructuralTag
from transfer.stats.common.classifier import Classifier, Event
from transfer.stats.common.markov import START, Arc, Chain, Trigrams
from transfer.stats.common.words import folded
from transfer.treebank.sentence import Token

# The paper's baseline, the paper's model, and that model with the words around each tag.
Estimate: TypeAlias = Literal["interpolation", "maximum entropy", "with words"]
ESTIMATES: tuple[Estimate, ...] = ("interpolation", "maximum entropy", "with words")

_WEIGHT_OF_WORDS = 1.6
_CLOSE = 7.0
_VARIANCE = 0.5


class Sample(NamedTuple):
    tokens: Sequence[Token]
    tags: list[StructuralTag]


class StructureTagger:
    def __init__(self, trigrams: Trigrams, maxent: MaxentTrigrams, by_words: Classifier) -> None:
        self._trigrams, self._maxent, self._by_words = trigrams, maxent, by_words
        # For each part-of-speech tag: its states, and the rest of each.
        self._states: dict[str, list[tuple[str, str]]] = defaultdict(list)
        for state, _ in trigrams.frequencies.most_common():
            if state:
                tag = state.rsplit(SEPARATOR, 2)[0]
                self._states[tag].append((state, state[len(tag) + 1 :]))

    @classmethod
    def train(cls, samples: Sequence[Sample]) -> Self:
        trigrams = Trigrams.of([SEPARATOR.join(tag) for tag in it.tags] for it in samples)
        events = [
            Event(clues, SEPARATOR.join(tag[1:]))
            for it in samples
            for clues, tag in zip(_clues(it.tokens), it.tags, strict=True)
        ]
        return cls(
            trigrams, MaxentTrigrams.train(trigrams.counts), Classifier.train(events, _VARIANCE)
        )

    def tag(
        self, tokens: Sequence[Token], estimate: Estimate = "with words"
    ) -> list[StructuralTag]:
        if not self._states:
            # The treebank had no chunks.
            return [StructuralTag(it.tag, SISTER, UNKNOWN) for it in tokens]
        # An unknown tag is taken for that of the commonest state.
        commonest = next(iter(self._states.values()))
        candidates = [self._states.get(it.tag, commonest) for it in tokens]
        if estimate == "with words":
            arcs = self._arcs_by_words(tokens, candidates)
        else:
            arcs = [Arc(at, at + 1, it, 0) for at, own in enumerate(candidates) for it, _ in own]
        model = self._trigrams if estimate == "interpolation" else self._maxent
        path = Chain(model.step, START, log(1e3), 12).decode(arcs).path
        return [
            StructuralTag(token.tag, *arc.state.rsplit(SEPARATOR, 2)[1:])
            for token, arc in zip(tokens, path, strict=True)
        ]

    def _arcs_by_words(
        self, tokens: Sequence[Token], candidates: list[list[tuple[str, str]]]
    ) -> list[Arc]:
        arcs = []
        for at, clues in enumerate(_clues(tokens)):
            scores = self._by_words.scores(clues)
            least = max(scores[rest] for _, rest in candidates[at]) - _CLOSE
            arcs += [
                Arc(at, at + 1, state, _WEIGHT_OF_WORDS * scores[rest])
                for state, rest in candidates[at]
                if scores[rest] >= least
            ]
        return arcs

    def dump(self) -> dict[str, Any]:
        return {
            "trigrams": self._trigrams.dump(),
            "weights": self._maxent.weights,
            "by_words": self._by_words.dump(),
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        trigrams = Trigrams.load(data["trigrams"])
        maxent = MaxentTrigrams(trigrams.counts, data["weights"])
        return cls(trigrams, maxent, Classifier.load(data["by_words"]))


def _clues(tokens: Sequence[Token]) -> list[list[str]]:
    margin = [""] * 3
    tags = [*margin, *(it.tag for it in tokens), *margin]
    words = [*margin, *(folded(it.word) for it in tokens), *margin]
    windows = ((0, 1), (-1, 1), (0, 2), (-2, 1), (-1, 2), (0, 3), (-2, 2), (-1, 3), (-3, 1), (0, 4))
    found = []
    for at in range(len(margin), len(margin) + len(tokens)):
        tag, word, before, after = tags[at], words[at], tags[at - 1], tags[at + 1]
        clues = [f"{start} {' '.join(tags[at + start : at + end])}" for start, end in windows]
        clues += [
            *(f"w {word}", f"wb {word} {before}", f"wa {word} {after}", f"e {word[-2:]} {tag}"),
            *(f"b {words[at - 1]} {tag}", f"a {words[at + 1]} {tag}", f"bb {words[at - 2]} {tag}"),
            f"be {words[at - 1][-3:]} {word if len(word) < 5 else tag}",
        ]
        found.append(clues)
    return found
