"""The layers of the network. Each returns its output, and the function that passes errors back."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from transfer.stats.common.arrays import Array, log_softmax

Backward: TypeAlias = Callable[[Array], Array]
Weights: TypeAlias = dict[str, Array]


def dense(inputs: Array, name: str, weights: Weights, gradients: Weights) -> tuple[Array, Backward]:
    """The last row of the weights is the bias."""
    matrix, flat = weights[name], inputs.reshape(-1, inputs.shape[-1])

    def backward(errors: Array) -> Array:
        errors = errors.reshape(len(flat), -1)
        gradients[name] = np.vstack([flat.T @ errors, errors.sum(0)])
        return np.reshape(errors @ matrix[:-1].T, inputs.shape)

    return (flat @ matrix[:-1] + matrix[-1]).reshape(*inputs.shape[:-1], -1), backward


def dropout_mask(shape: tuple[int, ...], rate: float, rng: np.random.Generator) -> Array:
    return (rng.random(shape, np.float32) >= rate) * np.float32(1 / (1 - rate))


def softmax_errors(scores: Array, truths: Array) -> Array:
    """The gradient of the cross-entropy, for a row of scores and a true column each."""
    errors: Array = np.exp(np.maximum(log_softmax(scores), -25))
    errors[np.arange(len(truths)), truths] -= 1
    return errors


def bilstm(
    inputs: Array, lengths: Array, name: str, weights: Weights, gradients: Weights
) -> tuple[Array, Backward]:
    """An LSTM in each direction, over inputs by time, sentence and feature."""
    times = np.arange(len(inputs))[:, None]
    # Reverses each sentence, and leaves its padding at the end.
    flip = np.where(times < lengths, lengths - 1 - times, times), np.arange(len(lengths))
    rightward, back_rightward = dense(inputs, f"{name}.rightward", weights, gradients)
    leftward, back_leftward = dense(inputs[flip], f"{name}.leftward", weights, gradients)
    states, back_recurrence = _recur(
        np.stack([rightward, leftward], 1), f"{name}.recurrent", weights, gradients
    )

    def backward(errors: Array) -> Array:
        right, left = np.split(errors, 2, -1)
        gates = back_recurrence(np.stack([right, left[flip]], 1))
        total: Array = back_rightward(gates[:, 0]) + back_leftward(gates[:, 1])[flip]
        return total

    return np.concatenate([states[:, 0], states[:, 1][flip]], -1), backward


def _recur(gates: Array, name: str, weights: Weights, gradients: Weights) -> tuple[Array, Backward]:
    """`gates` come as the input's share, and are overwritten with their values."""
    matrix = weights[name]
    size = matrix.shape[1]
    states, cells = np.zeros((2, len(gates) + 1, *gates.shape[1:3], size), gates.dtype)
    enter, keep, leave, fresh = np.split(gates, 4, -1)
    for time, now in enumerate(gates):
        now += states[time] @ matrix
        np.tanh(now, out=now)
        # The first three gates range from 0 to 1.
        now[..., : 3 * size] *= 0.5
        now[..., : 3 * size] += 0.5
        cells[time + 1] = keep[time] * cells[time] + enter[time] * fresh[time]
        states[time + 1] = leave[time] * np.tanh(cells[time + 1])

    def backward(errors: Array) -> Array:
        result = np.empty_like(gates)
        transposed = np.ascontiguousarray(matrix.transpose(0, 2, 1))
        of_state, of_cell = np.zeros((2, *states.shape[1:]), gates.dtype)
        for time in reversed(range(len(gates))):
            of_state += errors[time]
            squashed, now, out = np.tanh(cells[time + 1]), gates[time], result[time]
            of_cell += of_state * leave[time] * (1 - squashed * squashed)
            np.multiply(2 * now, 1 - now, out=out)
            out[..., :size] *= of_cell * fresh[time]
            out[..., size : 2 * size] *= of_cell * cells[time]
            out[..., 2 * size : 3 * size] *= of_state * squashed
            out[..., 3 * size :] = of_cell * enter[time] * (1 - fresh[time] * fresh[time])
            of_cell *= keep[time]
            of_state = out @ transposed
        gradients[name] = np.stack(
            [
                states[:-1, side].reshape(-1, size).T @ result[:, side].reshape(-1, 4 * size)
                for side in (0, 1)
            ]
        )
        return result

    return states[1:], backward
