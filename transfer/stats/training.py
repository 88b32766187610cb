"""Training the parts of a model on a treebank."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from transfer.errors import UsageError
from transfer.stats.cascade.layers import Cascade
from transfer.stats.chunker.chunks import Chunks
from transfer.stats.chunker.structural_tags import encode
from transfer.stats.chunker.tagger import Sample, StructureTagger
from transfer.stats.common.brackets import brackets_of
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.labeller.taggers import Labeller
from transfer.stats.language import Language
from transfer.stats.network.parser import NetworkParser
from transfer.stats.parts import Conventions, Parts
from transfer.stats.tagger.pos_tagger import PosTagger
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, Sentence

# Gets the step in hand, how many rounds of it are done, and how many it has.
Progress: TypeAlias = Callable[[str, int, int], None]

_STEPS = {
    "tagger": "part-of-speech tagger",
    "labeller": "function and category taggers",
    "span_tagger": "partial parser, for spans",
    "kernel_tagger": "partial parser, for sentences",
    "cascade": "cascaded Markov models",
    "network": "parser for whole sentences",
}
_LOOSE_SHARE = 0.9
# A longer sentence without phrases is taken as not yet annotated.
_LONGEST_BARE_SENTENCE = 5
_LONGEST_FOR_THE_NETWORK = 250
# The network sees the treebank so often, but no more tokens than this in all.
_EPOCHS, _MOST_TOKENS, _LEAST_EPOCHS = 30, 4_000_000, 4


@dataclass(frozen=True, slots=True)
class Recipe:
    language: Language
    scheme: Scheme
    epochs: int | None = None


def train_parts(
    sentences: Sequence[Sentence], recipe: Recipe, progress: Progress | None = None
) -> Parts:
    """Raises `UsageError` if there is nothing to learn from."""
    if not sentences:
        raise UsageError("there are no sentences to train on")
    if not any(it.phrases for it in sentences):
        raise UsageError("there are no phrases to train on; the sentences have only words")
    return Parts(_Trainer(sentences, recipe, progress or (lambda *_: None)).make)


def span_samples(tree: Headed, conventions: Conventions) -> list[Sample]:
    spans = conventions.chunks.spans(tree, conventions.marks)
    return [Sample(tree.tokens[it.start : it.end], encode([it])) for it in spans]


def kernel_sample(tree: Headed, conventions: Conventions) -> Sample:
    return Sample(tree.tokens, encode(conventions.chunks.kernels(tree, conventions.marks)))


class _Trainer:
    def __init__(self, sentences: Sequence[Sentence], recipe: Recipe, progress: Progress) -> None:
        self._recipe, self._progress = recipe, progress
        tagged = [one for one in sentences if any(it.tag != EMPTY for it in one.tokens)]
        self._tagged = tagged or sentences
        heads = HeadRules.of_scheme(recipe.scheme)
        self._trees = [
            Headed(it, heads)
            for it in sentences
            if it.phrases or len(it.tokens) <= _LONGEST_BARE_SENTENCE
        ]
        tokens = [it for one in sentences if one.phrases for it in one.tokens]
        counts, loose = (
            Counter(it.tag for it in tokens),
            Counter(it.tag for it in tokens if not it.parent),
        )
        marks = frozenset(
            tag for tag, count in loose.items() if count >= _LOOSE_SHARE * counts[tag]
        )
        self._conventions = Conventions(
            recipe.language, heads, Chunks.of(self._trees, recipe.scheme), marks
        )

    def make(self, name: str) -> Any:
        if name == "conventions":
            return self._conventions
        if name == "network":
            return self._network()
        self._progress(_STEPS[name], 0, 1)
        part = self._markov_part(name)
        self._progress(_STEPS[name], 1, 1)
        return part

    def _markov_part(self, name: str) -> Any:
        trees, conventions = self._trees, self._conventions
        match name:
            case "tagger":
                return self._tagging[0]
            case "labeller":
                return Labeller.train(trees)
            case "span_tagger":
                return StructureTagger.train(
                    [it for one in trees for it in span_samples(one, conventions)]
                )
            case "kernel_tagger":
                return StructureTagger.train([kernel_sample(it, conventions) for it in trees])
        return Cascade.train([brackets_of(it, conventions.marks) for it in trees])

    @cached_property
    def _tagging(self) -> tuple[PosTagger, list[list[str]]]:
        return PosTagger.train(self._tagged, self._recipe.language)

    def _network(self) -> NetworkParser:
        trees = [it for it in self._trees if len(it.tokens) <= _LONGEST_FOR_THE_NETWORK]
        trees = trees or self._trees[:1]
        guesses = dict(zip(self._tagged, self._tagging[1], strict=True))
        guessed = [guesses.get(one.sentence) or [it.tag for it in one.tokens] for one in trees]
        size = sum(len(it.tokens) for it in trees)
        epochs = self._recipe.epochs or max(_LEAST_EPOCHS, min(_EPOCHS, _MOST_TOKENS // size))
        return NetworkParser.train(
            trees, guessed, epochs, lambda done: self._progress(_STEPS["network"], done, epochs)
        )
