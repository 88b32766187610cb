"""The network: two layers of LSTMs, and on them the scores of links, levels and spines.

The design follows Dozat and Manning's biaffine parser, at a size that one core trains in minutes.
"""

from typing import NamedTuple

import numpy as np

from transfer.stats.common.arrays import Array
from transfer.stats.network.layers import Backward, Weights, bilstm, dense, dropout_mask
from transfer.stats.network.vocabulary import FIRST_SIGN, Vocabulary

# The widths of a sign's embedding, of an LSTM's state, and of one view of a word.
_EMBEDDING = 64
_STATE = 128
_VIEW = 96
_LAYERS = 2
_DROPOUT = 0.25
# The slope of the views' rectifier below zero.
_LEAK = np.float32(0.1)
_IMPOSSIBLE = -1e4

# A link has a weight for each distance up to this, leftward and rightward, and one for the root.
_FARTHEST = 12
_TO_THE_ROOT = 2 * _FARTHEST + 1
_DISTANCES = _TO_THE_ROOT + 1

# Each word is seen in five ways, side by side in one array: as either end of a link, as either end
# of a link that is to get its labels, and as the head of a spine.
_VIEWS = 5
_AS_DEPENDENT, _AS_HEAD, _AS_LABELLED_DEPENDENT, _AS_LABELLED_HEAD, _AS_SPINE = (
    slice(number * _VIEW, (number + 1) * _VIEW) for number in range(_VIEWS)
)


def weight_shapes(vocabulary: Vocabulary, encoder_width: int = 0) -> dict[str, tuple[int, ...]]:
    """The shape of each array of weights. A dense layer has one more row, for its bias."""
    shapes: dict[str, tuple[int, ...]] = {"signs": (FIRST_SIGN + len(vocabulary.signs), _EMBEDDING)}
    input_width = len(vocabulary.groups) * _EMBEDDING + encoder_width
    for layer in range(_LAYERS):
        shapes[f"{layer}.rightward"] = (input_width + 1, 4 * _STATE)
        shapes[f"{layer}.leftward"] = (input_width + 1, 4 * _STATE)
        shapes[f"{layer}.recurrent"] = (2, _STATE, 4 * _STATE)
        input_width = 2 * _STATE
    return shapes | {
        "views": (2 * _STATE + 1, _VIEWS * _VIEW),
        "links": (_VIEW + 1, _VIEW),
        "distances": (_DISTANCES,),
        "labels": (3 * _VIEW + 1, len(vocabulary.levels) + len(vocabulary.edges)),
        "spines": (_VIEW + 1, len(vocabulary.spines)),
    }


class Input(NamedTuple):
    """Padded sentences. `rows` and an encoder's `vectors` go by time and sentence."""

    rows: Array
    lengths: Array
    # The numbers of columns whose embeddings are added up.
    groups: list[int]
    vectors: Array | None = None


class Pass:
    """One run over some sentences.

    With `rng` it is a run of training, and drops out units. Position 0 is the virtual root. Each of
    the three methods that give scores keeps what `backward` will need.
    """

    def __init__(
        self, weights: Weights, inputs: Input, rng: np.random.Generator | None = None
    ) -> None:
        self._weights = weights
        self._rows, self._lengths, self._groups, self._vectors = inputs
        self._rng = rng
        self._gradients: Weights = {}
        # For each layer so far, the dropout mask of its input and its way back.
        self._layers: list[tuple[Array, Backward]] = []
        outputs = self._run_layers(self._embed())
        self._slopes = np.where(outputs > 0, np.float32(1), _LEAK) * self._mask(outputs)
        # By sentence, position and unit.
        self._views = np.ascontiguousarray((outputs * self._slopes).transpose(1, 0, 2))

    def _embed(self) -> Array:
        """For each token, the sum of each group of its signs, side by side with its vector."""
        signs = self._weights["signs"][self._rows]
        parts = [group.sum(2) for group in np.split(signs, np.cumsum(self._groups)[:-1], 2)]
        return np.concatenate(parts if self._vectors is None else [*parts, self._vectors], -1)

    def _run_layers(self, values: Array) -> Array:
        """The LSTMs, and the dense layer that makes the views of their states."""
        weights, gradients = self._weights, self._gradients
        for layer in range(_LAYERS):
            mask = self._mask(values)
            values, backward = bilstm(values * mask, self._lengths, str(layer), weights, gradients)
            self._layers.append((mask, backward))
        mask = self._mask(values)
        values, backward = dense(values * mask, "views", weights, gradients)
        self._layers.append((mask, backward))
        return values

    def _mask(self, values: Array) -> Array:
        if self._rng is None:
            return np.ones(1, values.dtype)
        return dropout_mask(values.shape, _DROPOUT, self._rng)

    def _dense(self, inputs: Array, name: str) -> tuple[Array, Backward]:
        return dense(inputs, name, self._weights, self._gradients)

    def link_scores(self) -> Array:
        """By sentence, dependent and head."""
        self._wanted_heads, self._back_links = self._dense(self._views[..., _AS_DEPENDENT], "links")
        scores: Array = self._wanted_heads @ self._views[..., _AS_HEAD].transpose(0, 2, 1)

        heads = np.arange(self._views.shape[1])
        dependents = heads[:, None]
        self._distances = np.clip(heads - dependents, -_FARTHEST, _FARTHEST) + _FARTHEST
        self._distances[:, 0] = _TO_THE_ROOT
        scores += self._weights["distances"][self._distances]

        is_padding = heads >= self._lengths[:, None, None]
        scores[is_padding | (heads == dependents)] = _IMPOSSIBLE
        return scores

    def label_scores(self, sentences: Array, words: Array, heads: Array) -> Array:
        """For each of these links, the scores of the levels and then those of the edges."""
        word_views = self._views[sentences, words, _AS_LABELLED_DEPENDENT]
        head_views = self._views[sentences, heads, _AS_LABELLED_HEAD]
        self._labelled_links = sentences, words, heads
        self._labelled_views = word_views, head_views
        inputs = np.concatenate([word_views, head_views, word_views * head_views], -1)
        scores, self._back_labels = self._dense(inputs, "labels")
        return scores

    def spine_scores(self, sentences: Array, words: Array) -> Array:
        """For each of these words, the scores of the spines."""
        scores, self._back_spines = self._dense(self._views[sentences, words, _AS_SPINE], "spines")
        return scores

    def backward(self, link_errors: Array, label_errors: Array, spine_errors: Array) -> Weights:
        """The gradients, from the errors of the three kinds of score, all for the same words.

        It leaves those of the encoder's vectors in `vector_errors`.
        """
        sentences, words, _ = self._labelled_links
        view_errors = np.zeros_like(self._views)
        self._pass_back_links(link_errors, view_errors)
        self._pass_back_labels(label_errors, view_errors)
        view_errors[sentences, words, _AS_SPINE] = self._back_spines(spine_errors)
        errors = view_errors.transpose(1, 0, 2) * self._slopes
        for mask, backward in reversed(self._layers):
            errors = backward(errors) * mask
        sign_errors, self.vector_errors = np.split(errors, [len(self._groups) * _EMBEDDING], -1)
        self._gradients["signs"] = self._sign_gradient(sign_errors)
        return self._gradients

    def _pass_back_links(self, errors: Array, view_errors: Array) -> None:
        view_errors[..., _AS_DEPENDENT] = self._back_links(errors @ self._views[..., _AS_HEAD])
        view_errors[..., _AS_HEAD] = errors.transpose(0, 2, 1) @ self._wanted_heads
        by_distance = np.bincount(self._distances.ravel(), errors.sum(0).ravel(), _DISTANCES)
        self._gradients["distances"] = by_distance.astype(view_errors.dtype)

    def _pass_back_labels(self, errors: Array, view_errors: Array) -> None:
        sentences, words, heads = self._labelled_links
        word_views, head_views = self._labelled_views
        word_errors, head_errors, product_errors = np.split(self._back_labels(errors), 3, -1)
        word_errors = word_errors + product_errors * head_views
        head_errors = head_errors + product_errors * word_views
        view_errors[sentences, words, _AS_LABELLED_DEPENDENT] = word_errors
        # A head may have several dependents, whose errors add up.
        sentence_count, length, _ = view_errors.shape
        by_head = _sum_rows(head_errors, sentences * length + heads, sentence_count * length)
        view_errors[..., _AS_LABELLED_HEAD] = by_head.reshape(sentence_count, length, -1)

    def _sign_gradient(self, errors: Array) -> Array:
        """Each sign gets the errors of the sums that it was part of."""
        by_column = errors.reshape(*errors.shape[:2], -1, _EMBEDDING).repeat(self._groups, 2)
        sign_count = len(self._weights["signs"])
        return _sum_rows(by_column.reshape(-1, _EMBEDDING), self._rows.ravel(), sign_count)


def _sum_rows(rows: Array, targets: Array, target_count: int) -> Array:
    """A table in which each of the rows has been added to the row that its target names."""
    # Only training gets here, and scipy is slow to import.
    from scipy.sparse import csc_array

    ones = np.ones(len(targets), rows.dtype)
    picks = csc_array((ones, targets, np.arange(len(targets) + 1)), (target_count, len(targets)))
    return np.asarray(picks @ rows)
