"""A bidirectional LSTM that steps through many sentences at once."""

from itertools import pairwise

import numpy as np

from gnc_annotate.syntax.tensors import Floats, Indices, Tensor

GATES = 3  # what enters a cell, what leaves it, and what is new; it forgets as much as enters


class Steps:
    """The order in which the words are read. The sentences come longest first."""

    def __init__(self, lengths: Indices) -> None:
        step, sentence = np.nonzero(np.arange(lengths[0])[:, None] < lengths)
        ends = lengths.cumsum()[sentence]
        self.words = np.stack((ends - lengths[sentence] + step, ends - 1 - step))  # by direction
        self.places = self.words.argsort()
        sizes = np.bincount(step)
        self.slices = [slice(*ends) for ends in pairwise([0, *sizes.cumsum().tolist()])]
        self.before = np.arange(sizes[0], len(step)) - sizes[step[sizes[0] :] - 1]


def lstm(inputs: Tensor, entry: Tensor, recurrent: Tensor, steps: Steps) -> Tensor:
    """Each word's two states, side by side. The last row of `entry` is the bias.

    Both weights have the two directions on their first axis. The first two gates are
    (1 + tanh) / 2, so that one call of tanh serves all.
    """
    size = recurrent.value.shape[1]
    x = inputs.value.take(steps.words, 0)
    gates = x @ entry.value[:, :-1]
    gates += entry.value[:, -1:]
    cells, states = np.empty((2, *x.shape[:2], size), x.dtype)
    enter, leave, new = np.split(gates, GATES, -1)
    last = None
    for now in steps.slices:
        here = gates[:, now]
        if last:
            last = slice(last.start, last.start + now.stop - now.start)
            here += states[:, last] @ recurrent.value
        np.tanh(here, out=here)
        here[..., : 2 * size] += 1
        here[..., : 2 * size] *= 0.5
        earlier = cells[:, last] if last else 0
        cell = np.add((new[:, now] - earlier) * enter[:, now], earlier, out=cells[:, now])
        np.multiply(np.tanh(cell), leave[:, now], out=states[:, now])
        last = now

    def back(gradient: Floats) -> list[Floats]:
        by_state = np.stack([gradient[steps.words[n], n * size : (n + 1) * size] for n in (0, 1)])
        squashed, later = np.tanh(cells), slice(steps.slices[0].stop, None)
        earlier_cells = np.zeros_like(cells)
        earlier_cells[:, later] = cells[:, steps.before]
        slopes = [
            (new - earlier_cells) * 2 * enter * (1 - enter),
            squashed * 2 * leave * (1 - leave),
            enter * (1 - new * new),
        ]
        by_gate, by_cell = np.stack(slopes, 2), np.zeros_like(cells)
        flat, onward = by_gate.reshape(gates.shape), leave * (1 - squashed * squashed)
        backward = np.ascontiguousarray(recurrent.value.mT)
        for number, now in reversed(list(enumerate(steps.slices))):
            cell = by_cell[:, now] + by_state[:, now] * onward[:, now]
            by_gate[:, now] *= np.stack((cell, by_state[:, now], cell), 2)
            if number:
                start = steps.slices[number - 1].start
                last = slice(start, start + now.stop - now.start)
                by_state[:, last] += flat[:, now] @ backward
                by_cell[:, last] = cell * (1 - enter[:, now])
        by_input = flat @ entry.value[:, :-1].mT
        return [
            by_input[0, steps.places[0]] + by_input[1, steps.places[1]],
            np.concatenate((x.mT @ flat, flat.sum(1, keepdims=True)), 1),
            states[:, steps.before].mT @ flat[:, later],
        ]

    value = np.hstack([states[n].take(steps.places[n], 0) for n in (0, 1)])
    return Tensor(value, (inputs, entry, recurrent), back)
