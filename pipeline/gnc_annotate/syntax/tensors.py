"""Arrays that remember how they were made, so that one network serves parsing and training.

Only what derives from a `parameter` remembers anything, so parsing pays next to nothing for it.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, count

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]
Back = Callable[[Floats], Sequence[Floats]]  # from a result's gradient to those of its sources

_serials = count()


class Tensor:
    __slots__ = ("back", "serial", "sources", "value")

    def __init__(self, value: Floats, sources: "Sequence[Tensor]" = (), back: Back | None = None):
        self.value = value
        learns = any(source.serial is not None for source in sources)
        self.serial: int | None = next(_serials) if learns else None  # higher than its sources'
        self.sources, self.back = (sources, back) if learns else ((), None)

    def __add__(self, other: "Tensor") -> "Tensor":
        return Tensor(self.value + other.value, (self, other), lambda g: (g, g))

    def __mul__(self, other: "Tensor") -> "Tensor":
        a, b = self.value, other.value
        return Tensor(a * b, (self, other), lambda g: (g * b, g * a))

    def __matmul__(self, other: "Tensor") -> "Tensor":
        a, b = self.value, other.value
        return Tensor(a @ b, (self, other), lambda g: (g @ b.mT, a.mT @ g))

    def __getitem__(self, rows: Indices) -> "Tensor":
        size = len(self.value)
        return Tensor(self.value.take(rows, 0), (self,), lambda g: (_scattered(g, rows, size),))

    def transposed(self) -> "Tensor":
        return Tensor(self.value.mT, (self,), lambda g: (g.mT,))

    def rectified(self) -> "Tensor":
        value = np.maximum(self.value, 0)
        return Tensor(value, (self,), lambda g: (g * (value > 0),))


def parameter(value: Floats) -> Tensor:
    tensor = Tensor(value)
    tensor.serial = next(_serials)
    return tensor


def joined(*parts: Tensor) -> Tensor:
    """Side by side, along the last axis."""
    cuts = list(accumulate(part.value.shape[-1] for part in parts[:-1]))
    value = np.concatenate([part.value for part in parts], -1)
    return Tensor(value, parts, lambda g: np.split(g, cuts, -1))


def affine(inputs: Tensor, weights: Tensor) -> Tensor:
    """The last row of the weights is the bias."""
    x, w = inputs.value, weights.value
    value = x @ w[:-1]
    value += w[-1]
    return Tensor(
        value, (inputs, weights), lambda g: (g @ w[:-1].T, np.vstack((x.T @ g, g.sum(0))))
    )


def embedded(table: Tensor, ids: Indices) -> Tensor:
    """For each row of ids, the sum of their rows in the table. The id 0 stands for nothing."""
    vectors = table.value

    def back(gradient: Floats) -> list[Floats]:
        rows, columns = np.nonzero(ids)
        return [_scattered(gradient[rows], ids[rows, columns], len(vectors))]

    value = vectors.take(ids[:, 0], 0)
    for column in ids.T[1:]:
        if column.any():
            value += vectors.take(column, 0)
    return Tensor(value, (table,), back)


def group_sums(rows: Tensor, groups: Indices) -> Tensor:
    """`groups` numbers each row's group, rising from 0 with no gaps."""
    return Tensor(sum_runs(rows.value, groups), (rows,), lambda g: (g[groups],))


def picked(table: Tensor, places: Indices) -> Tensor:
    """Single numbers, by their places in the flattened table."""
    value = table.value

    def back(gradient: Floats) -> list[Floats]:
        sums = np.bincount(places.ravel(), gradient.ravel(), value.size)
        return [sums.astype(value.dtype).reshape(value.shape)]

    return Tensor(value.take(places), (table,), back)


def sum_runs(rows: Floats, groups: Indices) -> Floats:
    """As np.add.reduceat, which is slow when most groups have one row."""
    first = np.diff(groups, prepend=-1) != 0
    sums: Floats = rows[first]
    later = np.flatnonzero(~first)
    while len(later):
        turn = np.diff(groups[later], prepend=-1) != 0
        sums[groups[later[turn]]] += rows[later[turn]]
        later = later[~turn]
    return sums


def softmax(scores: Floats) -> Floats:
    odds: Floats = np.exp(scores - scores.max(-1, keepdims=True))
    odds /= odds.sum(-1, keepdims=True)
    return odds


def gradients(results: Iterable[tuple[Tensor, Floats]]) -> dict[Tensor, Floats]:
    """From the gradients of some results, those of the parameters that they came from."""
    waiting, found = dict(results), {}
    while waiting:
        tensor = max(waiting, key=lambda tensor: tensor.serial or 0)
        gradient = waiting.pop(tensor)
        if tensor.back is None:
            found[tensor] = gradient
            continue
        for source, share in zip(tensor.sources, tensor.back(gradient), strict=True):
            if source.serial is not None:
                waiting[source] = waiting[source] + share if source in waiting else share
    return found


def _scattered(values: Floats, rows: Indices, size: int) -> Floats:
    width = values.shape[-1]
    places = rows.reshape(-1, 1) * width + np.arange(width)
    sums = np.zeros(size * width, values.dtype)
    np.add.at(sums, places.ravel(), values.ravel())
    return sums.reshape(size, width)
