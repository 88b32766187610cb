"""The layers of the network. Each returns its output, and the function that passes errors back.

That function also stores the layer's gradient in `gradients`, under the name of its weights.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from transfer.stats.common.arrays import Array, log_softmax

# From the errors of a layer's output to those of its input.
Backward: TypeAlias = Callable[[Array], Array]
Weights: TypeAlias = dict[str, Array]


def dense(inputs: Array, name: str, weights: Weights, gradients: Weights) -> tuple[Array, Backward]:
    """A linear layer over the last axis. The last row of its weights is the bias."""
    matrix, bias = weights[name][:-1], weights[name][-1]
    flat_inputs = inputs.reshape(-1, inputs.shape[-1])
    flat_outputs = flat_inputs @ matrix + bias

    def backward(errors: Array) -> Array:
        flat_errors = errors.reshape(len(flat_inputs), -1)
        gradients[name] = np.vstack([flat_inputs.T @ flat_errors, flat_errors.sum(0)])
        return np.reshape(flat_errors @ matrix.T, inputs.shape)

    return flat_outputs.reshape(*inputs.shape[:-1], -1), backward


def dropout_mask(shape: tuple[int, ...], rate: float, rng: np.random.Generator) -> Array:
    """Factors that silence a share of the units, and make up for it with the rest."""
    is_kept = rng.random(shape, np.float32) >= rate
    return is_kept * np.float32(1 / (1 - rate))


def softmax_errors(scores: Array, truths: Array) -> Array:
    """The gradient of the cross-entropy, for a row of scores and a true column each."""
    errors: Array = np.exp(np.maximum(log_softmax(scores), -25))
    errors[np.arange(len(truths)), truths] -= 1
    return errors


def bilstm(
    inputs: Array, lengths: Array, name: str, weights: Weights, gradients: Weights
) -> tuple[Array, Backward]:
    """An LSTM in each direction, over inputs by time, sentence and feature."""
    flip = _reversing_index(len(inputs), lengths)
    rightward, back_rightward = dense(inputs, f"{name}.rightward", weights, gradients)
    leftward, back_leftward = dense(inputs[flip], f"{name}.leftward", weights, gradients)
    gates = np.stack([rightward, leftward], 1)
    states, back_recurrence = _recurrence(gates, f"{name}.recurrent", weights, gradients)

    def backward(errors: Array) -> Array:
        rightward_errors, leftward_errors = np.split(errors, 2, -1)
        gate_errors = back_recurrence(np.stack([rightward_errors, leftward_errors[flip]], 1))
        total: Array = back_rightward(gate_errors[:, 0]) + back_leftward(gate_errors[:, 1])[flip]
        return total

    return np.concatenate([states[:, 0], states[:, 1][flip]], -1), backward


def _reversing_index(padded_length: int, lengths: Array) -> tuple[Array, Array]:
    """By time and sentence: it reverses each sentence, and leaves its padding at the end."""
    times = np.arange(padded_length)[:, None]
    return np.where(times < lengths, lengths - 1 - times, times), np.arange(len(lengths))


def _recurrence(
    gates: Array, name: str, weights: Weights, gradients: Weights
) -> tuple[Array, Backward]:
    """The states of both LSTMs, by time, direction, sentence and unit.

    `gates` come as the input's share, and are overwritten with their values. Most of the network's
    time goes into the two loops here, so they work in place.
    """
    matrix = weights[name]
    size = matrix.shape[1]
    # Both have one step more, for the zeros before the first word.
    states, cells = np.zeros((2, len(gates) + 1, *gates.shape[1:3], size), gates.dtype)
    input_gate, forget_gate, output_gate, candidate = (
        gates[..., part * size : (part + 1) * size] for part in range(4)
    )
    # The three gates range from 0 to 1, and the candidate from -1 to 1.
    is_gate = np.arange(4 * size) < 3 * size
    scale, offset = np.where(is_gate, [[0.5], [0.5]], [[1], [0]]).astype(gates.dtype)
    steps = zip(
        gates, input_gate, forget_gate, output_gate, candidate, states[1:], cells[1:], strict=True
    )
    earlier_state, earlier_cell = states[0], cells[0]
    for values, takes, keeps, shows, proposed, state, cell in steps:
        values += earlier_state @ matrix
        np.tanh(values, values)
        values *= scale
        values += offset
        np.multiply(keeps, earlier_cell, cell)
        cell += takes * proposed
        np.tanh(cell, state)
        state *= shows
        earlier_state, earlier_cell = state, cell

    def backward(errors: Array) -> Array:
        gate_errors = np.empty_like(gates)
        input_errors, forget_errors, output_errors, candidate_errors = np.split(gate_errors, 4, -1)
        transposed = np.ascontiguousarray(matrix.transpose(0, 2, 1))
        state_errors, cell_errors = np.zeros((2, *states.shape[1:]), gates.dtype)
        for time in reversed(range(len(gates))):
            state_errors += errors[time]
            squashed = np.tanh(cells[time + 1])
            cell_errors += state_errors * output_gate[time] * (1 - squashed * squashed)
            # The errors of the three gates start as the slopes of their activation.
            np.multiply(2 * gates[time], 1 - gates[time], out=gate_errors[time])
            input_errors[time] *= cell_errors * candidate[time]
            forget_errors[time] *= cell_errors * cells[time]
            output_errors[time] *= state_errors * squashed
            candidate_slope = 1 - candidate[time] * candidate[time]
            candidate_errors[time] = cell_errors * input_gate[time] * candidate_slope
            cell_errors *= forget_gate[time]
            state_errors = gate_errors[time] @ transposed
        gradients[name] = _recurrent_gradient(states[:-1], gate_errors)
        return gate_errors

    return states[1:], backward


def _recurrent_gradient(previous_states: Array, gate_errors: Array) -> Array:
    """By direction, summed over all times and sentences."""
    by_direction = []
    for direction in (0, 1):
        states = previous_states[:, direction].reshape(-1, previous_states.shape[-1])
        errors = gate_errors[:, direction].reshape(-1, gate_errors.shape[-1])
        by_direction.append(states.T @ errors)
    return np.stack(by_direction)
