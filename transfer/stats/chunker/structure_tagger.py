"""The Markov model whose states are structural tags."""

from collections import defaultdict
from collections.abc import Sequence
from math import log
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from transfer.stats.chunker.maxent import MaxentTrigrams
from transfer.stats.chunker.structural_tags import SEPARATOR, SISTER, UNKNOWN, StructuralTag
from transfer.stats.common.classifier import Classifier, Event
from transfer.stats.common.markov import Arc, Chain
from transfer.stats.common.trigrams import BOUNDARY, START, Trigrams
from transfer.stats.common.words import folded
from transfer.treebank.sentence import Token

# The paper's baseline, the paper's model, and that model with the words around each tag.
Estimate: TypeAlias = Literal["interpolation", "maximum entropy", "with words"]
ESTIMATES: tuple[Estimate, ...] = ("interpolation", "maximum entropy", "with words")

# The states that a token may have, each with its label for the classifier.
_Candidates: TypeAlias = list[tuple[str, str]]

_WEIGHT_OF_WORDS = 1.6
# The states that the words put further behind the best than this logarithm are given up.
_CLOSE = 7.0
_VARIANCE = 0.5
_BEAM = log(1e3)
_MOST_CONTEXTS = 12
# The runs of tags that are clues, as slices that count from the word in hand.
_WINDOWS = ((0, 1), (-1, 1), (0, 2), (-2, 1), (-1, 2), (0, 3), (-2, 2), (-1, 3), (-3, 1), (0, 4))
_PADDING = ("", "", "")


class Sample(NamedTuple):
    """Tokens to learn from, with their right structural tags."""

    tokens: Sequence[Token]
    tags: list[StructuralTag]


class StructureTagger:
    def __init__(self, trigrams: Trigrams, maxent: MaxentTrigrams, by_words: Classifier) -> None:
        self._trigrams = trigrams
        self._maxent = maxent
        self._by_words = by_words
        # By part-of-speech tag, the commonest states first.
        self._candidates: dict[str, _Candidates] = defaultdict(list)
        for state, _ in trigrams.frequencies.most_common():
            if state != BOUNDARY:
                structural = StructuralTag.from_state(state)
                self._candidates[structural.tag].append((state, _classifier_label(structural)))

    @classmethod
    def train(cls, samples: Sequence[Sample]) -> Self:
        sequences = []
        events = []
        for sample in samples:
            sequences.append([tag.to_state() for tag in sample.tags])
            for clues, tag in zip(_clues(sample.tokens), sample.tags, strict=True):
                events.append(Event(clues, _classifier_label(tag)))
        trigrams = Trigrams.train(sequences)
        maxent = MaxentTrigrams.train(trigrams.counts)
        return cls(trigrams, maxent, Classifier.train(events, _VARIANCE))

    def tag(
        self, tokens: Sequence[Token], estimate: Estimate = "with words"
    ) -> list[StructuralTag]:
        """A structural tag for each of the tokens, which have their parts of speech."""
        if not self._candidates:
            # The treebank had no chunks.
            return [StructuralTag(token.tag, SISTER, UNKNOWN) for token in tokens]
        arcs = self._arcs_by_words(tokens) if estimate == "with words" else self._plain_arcs(tokens)
        transitions = self._trigrams if estimate == "interpolation" else self._maxent
        path = Chain(transitions.step, START, _BEAM, _MOST_CONTEXTS).decode(arcs).path
        tags = []
        for token, arc in zip(tokens, path, strict=True):
            _, relation, category = StructuralTag.from_state(arc.state)
            tags.append(StructuralTag(token.tag, relation, category))
        return tags

    def _candidates_for(self, token: Token) -> _Candidates:
        if token.tag in self._candidates:
            return self._candidates[token.tag]
        # An unknown tag is taken for that of the commonest state.
        return next(iter(self._candidates.values()))

    def _plain_arcs(self, tokens: Sequence[Token]) -> list[Arc]:
        """Every state of each token's tag, with no preference."""
        arcs = []
        for index, token in enumerate(tokens):
            arcs += [Arc(index, index + 1, state, 0) for state, _ in self._candidates_for(token)]
        return arcs

    def _arcs_by_words(self, tokens: Sequence[Token]) -> list[Arc]:
        """The states that the words around each token make likely."""
        arcs = []
        for index, clues in enumerate(_clues(tokens)):
            candidates = self._candidates_for(tokens[index])
            scores = self._by_words.scores(clues)
            least = max(scores[label] for _, label in candidates) - _CLOSE
            for state, label in candidates:
                if scores[label] >= least:
                    arcs.append(Arc(index, index + 1, state, _WEIGHT_OF_WORDS * scores[label]))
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


def _classifier_label(tag: StructuralTag) -> str:
    """What the words are to predict: all but the part of speech, which is given."""
    return f"{tag.relation}{SEPARATOR}{tag.category}"


def _clues(tokens: Sequence[Token]) -> list[list[str]]:
    """The tags and words around each token. Models store the clues, so their spelling is fixed."""
    tags = [*_PADDING, *(token.tag for token in tokens), *_PADDING]
    words = [*_PADDING, *(folded(token.word) for token in tokens), *_PADDING]
    first = len(_PADDING)
    return [_token_clues(words, tags, index) for index in range(first, first + len(tokens))]


def _token_clues(words: list[str], tags: list[str], index: int) -> list[str]:
    word, tag = words[index], tags[index]
    short_word_or_tag = word if len(word) < 5 else tag
    clues = [f"{start} {' '.join(tags[index + start : index + end])}" for start, end in _WINDOWS]
    clues += [
        f"w {word}",
        f"wb {word} {tags[index - 1]}",
        f"wa {word} {tags[index + 1]}",
        f"e {word[-2:]} {tag}",
        f"b {words[index - 1]} {tag}",
        f"a {words[index + 1]} {tag}",
        f"bb {words[index - 2]} {tag}",
        f"be {words[index - 1][-3:]} {short_word_or_tag}",
    ]
    return clues
