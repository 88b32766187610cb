"""Fitting the network's weights: Adam, with a rate that rises, holds and falls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, sqrt

import numpy as np

from transfer.stats.common.arrays import Array
from transfer.stats.network.layers import Weights, softmax_errors
from transfer.stats.network.scorer import Pass, shapes_for
from transfer.stats.network.spines import Links
from transfer.stats.network.vocabulary import UNKNOWN, WORD_COLUMNS, Vocabulary

_SEED = 1
_RATE = 0.003
_BATCH_TOKENS = 400
# A small treebank gets smaller batches, or it would get too few updates to learn anything.
_LEAST_BATCHES = 12
_WORD_DROPOUT = 0.25
_TAG_DROPOUT = 0.03
# How often a sentence is shown with the tagger's tags, so that the network learns to doubt them.
_SHARE_OF_GUESSED_TAGS = 0.3
_GREATEST_NORM = 2.0
NO_SPINE = -1


@dataclass(frozen=True, slots=True)
class Example:
    rows: Array
    guessed_rows: Array
    # By word: its head's position, and the numbers of its level, edge and spine.
    truths: Array


def truths_of(all_links: Sequence[Links], vocabulary: Vocabulary) -> list[Array]:
    levels, edges, spines = (
        {it: at for at, it in enumerate(table)}
        for table in (vocabulary.levels, vocabulary.edges, vocabulary.spines)
    )
    return [
        np.array(
            [
                (head + 1, levels[level], edges[edge], spines.get(spine, NO_SPINE))
                for head, level, edge, spine in zip(
                    it.heads, it.levels, it.edges, it.spines, strict=True
                )
            ]
        )
        for it in all_links
    ]


def fit(
    examples: Sequence[Example], vocabulary: Vocabulary, epochs: int, tick: Callable[[int], None]
) -> Weights:
    rng = np.random.default_rng(_SEED)
    weights = initial_weights(vocabulary, rng)
    optimiser = _Adam(weights)
    tick(0)
    for epoch in range(epochs):
        batches = _batches(examples, rng)
        for at, batch in enumerate(batches):
            done = (epoch + at / len(batches)) / epochs
            gradients = gradients_for(batch, weights, len(vocabulary.levels), rng)
            optimiser.step(gradients, _RATE * min(1, 0.1 + 30 * done, 1.7 * (1 - done)))
        tick(epoch + 1)
    return weights


def initial_weights(vocabulary: Vocabulary, rng: np.random.Generator) -> Weights:
    weights = {}
    for name, shape in shapes_for(vocabulary).items():
        spread = (
            0.3
            if name == "signs"
            else 0
            if name in ("links", "distances")
            else 0.6 / sqrt(shape[-2])
        )
        weights[name] = (spread * rng.standard_normal(shape)).astype(np.float32)
    return weights


def _batches(examples: Sequence[Example], rng: np.random.Generator) -> list[list[Example]]:
    """Sentences of like length go together, to spare padding."""
    lengths = np.array([len(it.rows) for it in examples])
    size = min(_BATCH_TOKENS, ceil(lengths.sum() / _LEAST_BATCHES))
    order = np.argsort(lengths * rng.uniform(0.9, 1.1, len(lengths)), kind="stable")
    batches: dict[int, list[Example]] = {}
    for at, tokens in zip(order, np.cumsum(lengths[order]), strict=True):
        batches.setdefault(tokens // size, []).append(examples[at])
    listed = list(batches.values())
    return [listed[at] for at in rng.permutation(len(listed))]


def gradients_for(
    batch: Sequence[Example], weights: Weights, level_count: int, rng: np.random.Generator
) -> Weights:
    lengths = np.array([len(it.rows) for it in batch])
    rows = np.zeros((lengths.max(), len(batch), batch[0].rows.shape[1]), int)
    for at, it in enumerate(batch):
        is_guessed = rng.random() < _SHARE_OF_GUESSED_TAGS
        rows[: len(it.rows), at] = it.guessed_rows if is_guessed else it.rows
    chances = rng.random((2, *rows.shape[:2]))
    rows[1:, :, 0][chances[0, 1:] < _WORD_DROPOUT] = UNKNOWN
    rows[1:, :, 1][chances[0, 1:] < _WORD_DROPOUT / 3] = UNKNOWN
    rows[1:, :, WORD_COLUMNS:][chances[1, 1:] < _TAG_DROPOUT] = UNKNOWN

    sentences = np.repeat(np.arange(len(batch)), lengths - 1)
    words = np.concatenate([np.arange(1, it) for it in lengths])
    heads, levels, edges, spines = np.concatenate([it.truths for it in batch]).T
    run = Pass(weights, rows, lengths, rng)
    links = run.link_scores()
    of_links = np.zeros_like(links)
    of_links[sentences, words] = softmax_errors(links[sentences, words], heads)
    labels = run.label_scores(sentences, words, heads)
    # The edges are learnt only for what they teach about links; the function tagger assigns them.
    of_labels = np.hstack(
        [
            softmax_errors(labels[:, :level_count], levels),
            softmax_errors(labels[:, level_count:], edges),
        ]
    )
    of_spines = softmax_errors(run.spine_scores(sentences, words), spines)
    of_spines[spines == NO_SPINE] = 0
    return run.backward(*(it / len(words) for it in (of_links, of_labels, of_spines)))


class _Adam:
    _DECAYS = (0.9, 0.98)

    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(it) for name, it in weights.items()}
        self._squares = {name: np.zeros_like(it) for name, it in weights.items()}
        self._steps = 0

    def step(self, gradients: Weights, rate: float) -> None:
        self._steps += 1
        first, second = self._DECAYS
        norm = sqrt(sum(float(np.vdot(it, it)) for it in gradients.values()))
        scale = min(1.0, _GREATEST_NORM / (norm + 1e-9))
        rate *= sqrt(1 - second**self._steps) / (1 - first**self._steps)
        for name, gradient in gradients.items():
            mean, square = self._means[name], self._squares[name]
            # The tiny offset keeps unused rows from fading into subnormal numbers, which are slow.
            gradient = gradient * scale + 1e-15
            mean += (1 - first) * (gradient - mean)
            gradient *= gradient
            square += (1 - second) * (gradient - square)
            self._weights[name] -= rate * mean / (np.sqrt(square) + 1e-8)
