"""The network: two layers of LSTMs, and on them the scores of links, levels and spines.

The design follows Dozat and Manning's biaffine parser, at a size that one core trains in minutes.
"""

import numpy as np

from transfer.stats.common.arrays import Array
from transfer.stats.network.layers import Weights, bilstm, dense, dropout_mask
from transfer.stats.network.vocabulary import ROOT, WORD_COLUMNS, Vocabulary

_EMBEDDING = 64
_STATE = 128
_VIEW = 96
_LAYERS = 2
_FARTHEST = 12
_DROPOUT = 0.25
_IMPOSSIBLE = -1e4
# Each word is seen in five ways, side by side in one array.
_AS_DEPENDENT, _AS_HEAD, _LABELLED, _LABELLING, _AS_SPINE = (
    slice(at * _VIEW, (at + 1) * _VIEW) for at in range(5)
)


def shapes_for(vocabulary: Vocabulary) -> dict[str, tuple[int, ...]]:
    shapes: dict[str, tuple[int, ...]] = {"signs": (len(vocabulary.signs) + ROOT + 1, _EMBEDDING)}
    for layer in range(_LAYERS):
        width = 2 * (_STATE if layer else _EMBEDDING)
        shapes[f"{layer}.rightward"] = shapes[f"{layer}.leftward"] = (width + 1, 4 * _STATE)
        shapes[f"{layer}.recurrent"] = (2, _STATE, 4 * _STATE)
    return shapes | {
        "views": (2 * _STATE + 1, 5 * _VIEW),
        "links": (_VIEW + 1, _VIEW),
        "distances": (2 * _FARTHEST + 2,),
        "labels": (3 * _VIEW + 1, len(vocabulary.levels) + len(vocabulary.edges)),
        "spines": (_VIEW + 1, len(vocabulary.spines)),
    }


class Pass:
    """One run over padded sentences, whose `rows` go by time, sentence and column.

    With `rng` it is a run of training, and drops out units. Position 0 is the virtual root.
    """

    def __init__(
        self, weights: Weights, rows: Array, lengths: Array, rng: np.random.Generator | None = None
    ) -> None:
        self._weights, self._rows, self._rng = weights, rows, rng
        self.gradients: Weights = {}
        signs = weights["signs"][rows]
        parts = signs[:, :, :WORD_COLUMNS].sum(2), signs[:, :, WORD_COLUMNS:].sum(2)
        flow = np.concatenate(parts, -1)
        self._steps = []
        for layer in range(_LAYERS):
            mask = self._mask(flow)
            flow, backward = bilstm(flow * mask, lengths, str(layer), weights, self.gradients)
            self._steps.append((mask, backward))
        mask = self._mask(flow)
        flow, backward = dense(flow * mask, "views", weights, self.gradients)
        self._steps.append((mask, backward))
        self._slopes = np.where(flow > 0, np.float32(1), np.float32(0.1)) * self._mask(flow)
        self._views = np.ascontiguousarray((flow * self._slopes).transpose(1, 0, 2))
        self._lengths = lengths

    def _mask(self, flow: Array) -> Array:
        if self._rng is None:
            return np.ones(1, flow.dtype)
        return dropout_mask(flow.shape, _DROPOUT, self._rng)

    def link_scores(self) -> Array:
        """By sentence, dependent and head."""
        views, at = self._views, np.arange(self._views.shape[1])
        self._wanted, self._back_links = dense(
            views[..., _AS_DEPENDENT], "links", self._weights, self.gradients
        )
        self._distances = np.clip(at - at[:, None], -_FARTHEST, _FARTHEST) + _FARTHEST
        self._distances[:, 0] = 2 * _FARTHEST + 1
        scores: Array = self._wanted @ views[..., _AS_HEAD].transpose(0, 2, 1)
        scores += self._weights["distances"][self._distances]
        scores[(at >= self._lengths[:, None, None]) | (at == at[:, None])] = _IMPOSSIBLE
        return scores

    def label_scores(self, sentences: Array, words: Array, heads: Array) -> Array:
        """For each of these links, the scores of the levels and then those of the edges."""
        self._pairs = sentences, words, heads
        self._ends = (
            self._views[sentences, words, _LABELLED],
            self._views[sentences, heads, _LABELLING],
        )
        both = np.concatenate([*self._ends, self._ends[0] * self._ends[1]], -1)
        scores, self._back_labels = dense(both, "labels", self._weights, self.gradients)
        return scores

    def spine_scores(self, sentences: Array, words: Array) -> Array:
        scores, self._back_spines = dense(
            self._views[sentences, words, _AS_SPINE], "spines", self._weights, self.gradients
        )
        return scores

    def backward(self, of_links: Array, of_labels: Array, of_spines: Array) -> Weights:
        """From the errors of the three kinds of score, all for the same words."""
        sentences, words, heads = self._pairs
        errors = np.zeros_like(self._views)
        errors[..., _AS_DEPENDENT] = self._back_links(of_links @ self._views[..., _AS_HEAD])
        errors[..., _AS_HEAD] = of_links.transpose(0, 2, 1) @ self._wanted
        self.gradients["distances"] = np.bincount(
            self._distances.ravel(), of_links.sum(0).ravel(), 2 * _FARTHEST + 2
        ).astype(errors.dtype)
        of_word, of_head, of_product = np.split(self._back_labels(of_labels), 3, -1)
        errors[sentences, words, _LABELLED] = of_word + of_product * self._ends[1]
        errors[..., _LABELLING] = _sum_rows(
            sentences * errors.shape[1] + heads,
            of_head + of_product * self._ends[0],
            errors.shape[0] * errors.shape[1],
        ).reshape(*errors.shape[:2], -1)
        errors[sentences, words, _AS_SPINE] = self._back_spines(of_spines)
        errors = errors.transpose(1, 0, 2) * self._slopes
        for mask, backward in reversed(self._steps):
            errors = backward(errors) * mask
        halves = errors.reshape(*errors.shape[:2], 2, _EMBEDDING)
        by_column = halves.repeat([WORD_COLUMNS, self._rows.shape[2] - WORD_COLUMNS], 2)
        self.gradients["signs"] = _sum_rows(
            self._rows.ravel(), by_column.reshape(-1, _EMBEDDING), len(self._weights["signs"])
        )
        return self.gradients


def _sum_rows(targets: Array, rows: Array, count: int) -> Array:
    # Only training gets here, and scipy is slow to import.
    from scipy.sparse import csc_array

    ones = np.ones(len(targets), rows.dtype)
    picks = csc_array((ones, targets, np.arange(len(targets) + 1)), (count, len(targets)))
    return np.asarray(picks @ rows)
