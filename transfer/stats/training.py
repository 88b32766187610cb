"""Training the parts of a model on a treebank."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from transfer.errors import UsageError
from transfer.stats.cascade.parser import Cascade
from transfer.stats.chunker.chunks import Chunks
from transfer.stats.chunker.structural_tags import encode
from transfer.stats.chunker.structure_tagger import Sample, StructureTagger
from transfer.stats.common.brackets import to_brackets
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.labeller.labeller import Labeller
from transfer.stats.language import Language
from transfer.stats.network.parser import NetworkParser
from transfer.stats.network.training import collect_examples, fit
from transfer.stats.parts import Conventions, Parts
from transfer.stats.tagger.pos_tagger import PosTagger
from transfer.stats.tokenizer import Tokenizer
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, Sentence

if TYPE_CHECKING:
    from transfer.stats.network.encoder import Encoder

# Gets the step in hand, how many rounds of it are done, and how many it has.
Progress: TypeAlias = Callable[[str, int, int], None]

# A tag is that of a mark if this share of its tokens hang from the virtual root.
_LOOSE_SHARE = 0.9
# A longer sentence without phrases is taken as not yet annotated.
_LONGEST_BARE_SENTENCE = 5
_LONGEST_FOR_THE_NETWORK = 250
# The network sees the treebank so often, unless that would be more tokens than this in all.
_MOST_EPOCHS = 30
_MOST_EPOCHS_WITH_ENCODER = 8
_MOST_TOKENS = 4_000_000
_LEAST_EPOCHS = 4


@dataclass(frozen=True, slots=True)
class Recipe:
    """All that training needs besides the treebank. By default, its size decides the epochs."""

    language: Language
    scheme: Scheme
    epochs: int | None = None
    encoder: "Encoder | None" = None


def train_parts(
    sentences: Sequence[Sentence], recipe: Recipe, progress: Progress | None = None
) -> Parts:
    """Parts that are trained when first used. Raises `UsageError` if there is nothing to learn."""
    if not sentences:
        raise UsageError("there are no sentences to train on")
    if not any(sentence.phrases for sentence in sentences):
        raise UsageError("there are no phrases to train on; the sentences have only words")
    trainer = _Trainer(sentences, recipe, progress or _ignore_progress)
    return Parts(trainer.train_part)


def _ignore_progress(step: str, done: int, total: int) -> None:
    pass


class _Trainer:
    def __init__(self, sentences: Sequence[Sentence], recipe: Recipe, progress: Progress) -> None:
        self._recipe = recipe
        self._progress = progress
        self._tagged = [sentence for sentence in sentences if _has_tags(sentence)] or sentences
        heads = HeadRules.from_scheme(recipe.scheme)
        plain_word = Tokenizer(recipe.language).plain_word
        self._trees = [
            Headed(sentence, heads, list(map(plain_word, sentence.tokens)))
            for sentence in filter(_is_annotated, sentences)
        ]
        chunks = Chunks.for_treebank(self._trees, recipe.scheme)
        self._conventions = Conventions(recipe.language, heads, chunks, _mark_tags(sentences))

    def train_part(self, name: str) -> Any:
        if name == "conventions":
            return self._conventions
        if name == "network":
            return self._train_network()
        # The Markov models take one round each.
        step, train = {
            "tagger": ("part-of-speech tagger", self._train_tagger),
            "labeller": ("function and category taggers", self._train_labeller),
            "span_tagger": ("partial parser, for spans", self._train_span_tagger),
            "kernel_tagger": ("partial parser, for sentences", self._train_kernel_tagger),
            "cascade": ("cascaded Markov models", self._train_cascade),
        }[name]
        self._progress(step, 0, 1)
        part = train()
        self._progress(step, 1, 1)
        return part

    @cached_property
    def _tagger_and_guesses(self) -> tuple[PosTagger, list[list[str]]]:
        """Training the tagger also gives the guessed tags that the network learns from."""
        return PosTagger.train(self._tagged, self._recipe.language)

    def _train_tagger(self) -> PosTagger:
        tagger, _ = self._tagger_and_guesses
        return tagger

    def _train_labeller(self) -> Labeller:
        return Labeller.train(self._trees)

    def _train_span_tagger(self) -> StructureTagger:
        samples = []
        for tree in self._trees:
            for span in self._conventions.chunks.spans(tree, self._conventions.marks):
                samples.append(Sample(tree.tokens[span.start : span.end], encode([span])))
        return StructureTagger.train(samples)

    def _train_kernel_tagger(self) -> StructureTagger:
        samples = []
        for tree in self._trees:
            kernels = self._conventions.chunks.kernels(tree, self._conventions.marks)
            samples.append(Sample(tree.tokens, encode(kernels)))
        return StructureTagger.train(samples)

    def _train_cascade(self) -> Cascade:
        return Cascade.train([to_brackets(tree, self._conventions.marks) for tree in self._trees])

    def _train_network(self) -> NetworkParser:
        trees = [tree for tree in self._trees if len(tree.tokens) <= _LONGEST_FOR_THE_NETWORK]
        if not trees:
            trees = self._trees[:1]
        encoder = self._recipe.encoder
        epochs = self._recipe.epochs or _default_epochs(trees, bool(encoder))

        def report_epochs(done: int) -> None:
            self._progress("parser for whole sentences", done, epochs)

        analyser = self._recipe.language.analyser
        vocabulary, examples = collect_examples(trees, self._guessed_tags(trees), analyser)
        with encoder.training() if encoder else nullcontext():
            weights = fit(examples, vocabulary, epochs, report_epochs, encoder)
        return NetworkParser(vocabulary, weights, encoder)

    def _guessed_tags(self, trees: list[Headed]) -> list[list[str]]:
        """For each tree, the tagger's tags. One that the tagger left out keeps its own."""
        _, guesses = self._tagger_and_guesses
        by_sentence = dict(zip(self._tagged, guesses, strict=True))
        guessed_tags = []
        for tree in trees:
            given_tags = [token.tag for token in tree.tokens]
            guessed_tags.append(by_sentence.get(tree.sentence) or given_tags)
        return guessed_tags


def _has_tags(sentence: Sentence) -> bool:
    return any(token.tag != EMPTY for token in sentence.tokens)


def _is_annotated(sentence: Sentence) -> bool:
    return bool(sentence.phrases) or len(sentence.tokens) <= _LONGEST_BARE_SENTENCE


def _mark_tags(sentences: Sequence[Sentence]) -> frozenset[str]:
    """The tags of the tokens that the treebank leaves out of its phrases."""
    tokens = []
    for sentence in sentences:
        if sentence.phrases:
            tokens += sentence.tokens
    counts = Counter(token.tag for token in tokens)
    loose = Counter(token.tag for token in tokens if not token.parent)
    return frozenset(tag for tag, count in loose.items() if count >= _LOOSE_SHARE * counts[tag])


def _default_epochs(trees: list[Headed], has_encoder: bool) -> int:
    token_count = sum(len(tree.tokens) for tree in trees)
    most = _MOST_EPOCHS_WITH_ENCODER if has_encoder else _MOST_EPOCHS
    return max(_LEAST_EPOCHS, min(most, _MOST_TOKENS // token_count))
