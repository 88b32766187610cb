"""Fitting the network's weights: Adam, with a rate that rises, holds and falls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, sqrt
from typing import TYPE_CHECKING

import numpy as np

from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.stats.common.arrays import Array, numbered
from transfer.stats.common.heads import Headed
from transfer.stats.network.layers import Weights, softmax_errors
from transfer.stats.network.scorer import Input, Pass, weight_shapes
from transfer.stats.network.spines import Links, to_links
from transfer.stats.network.vocabulary import (
    ENDING_COLUMN,
    FORM_COLUMN,
    LEMMA_COLUMN,
    UNKNOWN,
    WORD_COLUMNS,
    Vocabulary,
)

if TYPE_CHECKING:
    from transfer.stats.network.encoder import Encoder

_SEED = 1
_RATE = 0.003
_BATCH_TOKENS = 400
# A small treebank gets smaller batches, or it would get too few updates to learn anything.
_LEAST_BATCHES = 12
_WORD_DROPOUT = 0.25
_ENDING_DROPOUT = _WORD_DROPOUT / 3
_LEMMA_DROPOUT = _WORD_DROPOUT * 2 / 3
_TAG_DROPOUT = 0.03
# How often a sentence is shown with the tagger's tags, so that the network learns to doubt them.
_SHARE_OF_GUESSED_TAGS = 0.3
_GREATEST_NORM = 2.0
# Stands for a spine that is too rare to be in the vocabulary.
_RARE_SPINE = -1


@dataclass(frozen=True, slots=True)
class Example:
    """A sentence as numbers: its input with the right tags and with the tagger's, and its tree."""

    words: Sequence[str]
    rows: Array
    guessed_rows: Array
    # By word: its head's position, and the numbers of its level, edge and spine.
    truths: Array


def collect_examples(
    trees: Sequence[Headed], guessed_tags: Sequence[Sequence[str]], analyser: Lexicon | None
) -> tuple[Vocabulary, list[Example]]:
    """`guessed_tags` has the tagger's tags for each tree."""
    all_links = [to_links(tree) for tree in trees]
    vocabulary = Vocabulary.collect(trees, all_links, analyser)
    all_truths = _numbered_truths(all_links, vocabulary)
    examples = []
    for tree, guessed, truths in zip(trees, guessed_tags, all_truths, strict=True):
        rows = vocabulary.rows(tree.words, [token.tag for token in tree.tokens])
        examples.append(Example(tree.words, rows, vocabulary.rows(tree.words, guessed), truths))
    return vocabulary, examples


def _numbered_truths(all_links: Sequence[Links], vocabulary: Vocabulary) -> list[Array]:
    """For each sentence, the `truths` of its example."""
    level_numbers = numbered(vocabulary.levels)
    edge_numbers = numbered(vocabulary.edges)
    spine_numbers = numbered(vocabulary.spines)
    all_truths = []
    for links in all_links:
        positions = [head + 1 for head in links.heads]
        levels = [level_numbers[level] for level in links.levels]
        edges = [edge_numbers[edge] for edge in links.edges]
        spines = [spine_numbers.get(spine, _RARE_SPINE) for spine in links.spines]
        all_truths.append(np.column_stack([positions, levels, edges, spines]))
    return all_truths


def fit(
    examples: Sequence[Example],
    vocabulary: Vocabulary,
    epochs: int,
    progress: Callable[[int], None],
    encoder: "Encoder | None" = None,
) -> Weights:
    """`progress` gets the epochs done. An encoder is tuned along."""
    rng = np.random.default_rng(_SEED)
    weights = _initial_weights(weight_shapes(vocabulary, encoder.width if encoder else 0), rng)
    optimiser = _Adam(weights)
    progress(0)
    for epoch in range(epochs):
        batches = _batches(examples, rng)
        for index, batch in enumerate(batches):
            share_of_rate = _share_of_rate((epoch + index / len(batches)) / epochs)
            run = Pass(weights, _noisy_input(batch, vocabulary, encoder, rng), rng)
            optimiser.step(_gradients(run, batch, len(vocabulary.levels)), _RATE * share_of_rate)
            if encoder:
                encoder.learn(run.vector_errors, share_of_rate)
        progress(epoch + 1)
    return {name: _rounded(array) for name, array in weights.items()}


def _rounded(weights: Array) -> Array:
    """To eight significant bits. That costs no accuracy, and the model's file compresses better."""
    fractions, exponents = np.frexp(weights.astype(np.float16).astype(np.float32))
    rounded: Array = np.ldexp(np.round(fractions * 256) / 256, exponents)
    return rounded


def _share_of_rate(share_done: float) -> float:
    rising = 0.1 + 30 * share_done
    falling = 1.7 * (1 - share_done)
    return min(1, rising, falling)


def _initial_weights(shapes: dict[str, tuple[int, ...]], rng: np.random.Generator) -> Weights:
    weights = {}
    for name, shape in shapes.items():
        if name == "signs":
            spread = 0.3
        elif name in ("links", "distances"):
            spread = 0.0
        else:
            input_width = shape[-2]
            spread = 0.6 / sqrt(input_width)
        weights[name] = (spread * rng.standard_normal(shape)).astype(np.float32)
    return weights


def _batches(examples: Sequence[Example], rng: np.random.Generator) -> list[list[Example]]:
    """One epoch's batches, shuffled. Sentences of like length go together, to spare padding."""
    lengths = np.array([len(example.rows) for example in examples])
    batch_tokens = min(_BATCH_TOKENS, ceil(lengths.sum() / _LEAST_BATCHES))
    blurred_lengths = lengths * rng.uniform(0.9, 1.1, len(lengths))
    order = np.argsort(blurred_lengths, kind="stable")
    by_number: dict[int, list[Example]] = {}
    for index, tokens_so_far in zip(order, np.cumsum(lengths[order]), strict=True):
        by_number.setdefault(tokens_so_far // batch_tokens, []).append(examples[index])
    batches = list(by_number.values())
    return [batches[index] for index in rng.permutation(len(batches))]


def _gradients(run: Pass, batch: Sequence[Example], level_count: int) -> Weights:
    """Those of the batch's mean loss for a word."""
    lengths = np.array([len(example.rows) for example in batch])
    # These have an entry for each word of the batch: where it is, and what is right for it.
    sentences = np.repeat(np.arange(len(batch)), lengths - 1)
    words = np.concatenate([np.arange(1, length) for length in lengths])
    heads, levels, edges, spines = np.concatenate([example.truths for example in batch]).T

    link_scores = run.link_scores()
    link_errors = np.zeros_like(link_scores)
    link_errors[sentences, words] = softmax_errors(link_scores[sentences, words], heads)

    label_scores = run.label_scores(sentences, words, heads)
    level_errors = softmax_errors(label_scores[:, :level_count], levels)
    edge_errors = softmax_errors(label_scores[:, level_count:], edges)
    label_errors = np.hstack([level_errors, edge_errors])

    spine_errors = softmax_errors(run.spine_scores(sentences, words), spines)
    spine_errors[spines == _RARE_SPINE] = 0

    count = len(words)
    return run.backward(link_errors / count, label_errors / count, spine_errors / count)


def _noisy_input(
    batch: Sequence[Example],
    vocabulary: Vocabulary,
    encoder: "Encoder | None",
    rng: np.random.Generator,
) -> Input:
    """With some tags guessed, and some words and tags hidden."""
    lengths = np.array([len(example.rows) for example in batch])
    length = lengths.max()
    rows = np.zeros((length, len(batch), sum(vocabulary.groups)), int)
    for index, example in enumerate(batch):
        is_guessed = rng.random() < _SHARE_OF_GUESSED_TAGS
        rows[: len(example.rows), index] = example.guessed_rows if is_guessed else example.rows
    # The virtual root, at time 0, is never hidden.
    word_draws, tag_draws = rng.random((2, length, len(batch)))[:, 1:]
    token_rows = rows[1:]
    token_rows[word_draws < _WORD_DROPOUT, FORM_COLUMN] = UNKNOWN
    token_rows[word_draws < _ENDING_DROPOUT, ENDING_COLUMN] = UNKNOWN
    token_rows[tag_draws < _TAG_DROPOUT, WORD_COLUMNS:] = UNKNOWN
    if vocabulary.analyser:
        token_rows[word_draws < _LEMMA_DROPOUT, LEMMA_COLUMN] = UNKNOWN
    vectors = encoder.vectors([example.words for example in batch], length) if encoder else None
    return Input(rows, lengths, vocabulary.groups, vectors)


class _Adam:
    """The optimiser. It changes the weights in place."""

    _MEAN_DECAY = 0.9
    _SQUARE_DECAY = 0.98

    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(array) for name, array in weights.items()}
        self._squares = {name: np.zeros_like(array) for name, array in weights.items()}
        self._steps = 0

    def step(self, gradients: Weights, rate: float) -> None:
        self._steps += 1
        norm = sqrt(sum(float(np.vdot(gradient, gradient)) for gradient in gradients.values()))
        clipping = min(1.0, _GREATEST_NORM / (norm + 1e-9))
        # This makes up for the averages' start at zero.
        rate *= sqrt(1 - self._SQUARE_DECAY**self._steps) / (1 - self._MEAN_DECAY**self._steps)
        for name, gradient in gradients.items():
            mean, square = self._means[name], self._squares[name]
            # The tiny offset keeps unused rows from fading into subnormal numbers, which are slow.
            gradient = gradient * clipping + 1e-15
            mean += (1 - self._MEAN_DECAY) * (gradient - mean)
            gradient *= gradient
            square += (1 - self._SQUARE_DECAY) * (gradient - square)
            self._weights[name] -= rate * mean / (np.sqrt(square) + 1e-8)
