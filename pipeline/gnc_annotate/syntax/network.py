"""The network: it scores heads, then readings by the heads, then relations by both.

Any change to it needs a new `model.FORMAT`.
"""

from collections.abc import Callable, Mapping

import numpy as np

from gnc_annotate.syntax.batches import Batch
from gnc_annotate.syntax.features import AGREEMENTS
from gnc_annotate.syntax.lstm import GATES, Steps, lstm
from gnc_annotate.syntax.tensors import (
    Floats,
    Indices,
    Tensor,
    affine,
    embedded,
    group_sums,
    joined,
    picked,
    softmax,
    sum_runs,
)

IMPOSSIBLE = np.float32(-1e9)

EMBEDDING = 64
STATE = 64  # in each direction
LAYERS = 2
ROLE = 64
HIDDEN = 96

_SIZES = np.array([len(agreement.values) for agreement in AGREEMENTS])
_KIND_OF_VALUE = np.repeat(np.eye(len(AGREEMENTS), dtype=np.float32), _SIZES, 0)
_SCREEVE = [agreement.of_head for agreement in AGREEMENTS].index("screeve")
_DISTANCES = np.array([0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6])  # the farther, the coarser
_REACHES = 2 * 6 + 1
_PATHS = 2 * 3 * 3  # the side, and how many verbs and pauses lie between
_SPANS = _REACHES + _PATHS

Dropout = Callable[[Tensor], Tensor]


def shapes(features: int, relations: int) -> dict[str, tuple[int, ...]]:
    """Of the weights. In a layer's, the last row is the bias."""
    word, kinds = 2 * STATE + EMBEDDING, len(AGREEMENTS)
    found: dict[str, tuple[int, ...]] = {"embeddings": (features + 1, EMBEDDING)}
    for layer in range(LAYERS):
        found[f"entry{layer}"] = (2, (2 * STATE if layer else EMBEDDING) + 1, GATES * STATE)
        found[f"recurrent{layer}"] = (2, STATE, GATES * STATE)
    return found | {
        "head": (word + 1, ROLE),
        "dependent": (word + 1, ROLE),
        "wanted": (ROLE + 1, ROLE),
        "wanted agreement": (ROLE + 1, kinds),
        "dependent spans": (ROLE + 1, _SPANS),
        "head spans": (ROLE + 1, _SPANS),
        "reading hidden": (word + EMBEDDING + 2 * ROLE + 4 * kinds + 2 + 1, HIDDEN),
        "reading": (HIDDEN + 2 + 1, 1),
        "relation hidden": (2 * word + kinds + _REACHES + 1, HIDDEN),
        "relation": (HIDDEN + 1, relations),
    }


class Pass:
    """One batch on its way through the network."""

    def __init__(
        self, weights: Mapping[str, Tensor], batch: Batch, dropout: Dropout = lambda x: x
    ) -> None:
        self._weights, self._batch, self._dropout = weights, batch, dropout
        # A word is the mixture of its readings, by the ranker's chances.
        chances = batch.chances[:, None]
        self._readings = embedded(weights["embeddings"], batch.reading_ids)
        mixed = group_sums(self._readings * Tensor(chances), batch.owners)
        states = inputs = mixed + embedded(weights["embeddings"], batch.word_ids)
        steps = Steps(batch.lengths)
        for n in range(LAYERS):
            states = lstm(dropout(states), weights[f"entry{n}"], weights[f"recurrent{n}"], steps)
        self._states = dropout(states)
        self._words = joined(self._states, dropout(inputs))
        self._heads = self._hidden("head", self._words)
        self._dependents = self._hidden("dependent", self._words)
        self._agreeing = [_one_hot(v) for v in np.split(batch.agreement_values, 2, 1)]
        self._offers, self._needs = (sum_runs(v * chances, batch.owners) for v in self._agreeing)
        self.arcs = self._arcs()  # by sentence, dependent and head; the root is its own head

    def _layer(self, name: str, *inputs: Tensor) -> Tensor:
        return affine(joined(*inputs) if inputs[1:] else inputs[0], self._weights[name])

    def _hidden(self, name: str, *inputs: Tensor) -> Tensor:
        return self._dropout(self._layer(name, *inputs).rectified())

    def _arcs(self) -> Tensor:
        batch, grid = self._batch, self._batch.grid
        agreement = self._layer("wanted agreement", self._dependents) @ Tensor(_KIND_OF_VALUE.T)
        wanted = joined(self._layer("wanted", self._dependents), agreement * Tensor(self._needs))
        scores = wanted[grid] @ joined(self._heads, Tensor(self._offers))[grid].transposed()
        by_dependent = self._layer("dependent spans", self._dependents)
        by_head = self._layer("head spans", self._heads)
        rows = grid * _SPANS
        for spans in _spans(batch):
            scores += picked(by_dependent, rows[:, :, None] + spans)
            scores += picked(by_head, rows[:, None] + spans)
        return scores + Tensor(~batch.real[:, None] * IMPOSSIBLE)

    def readings(self, rows: Indices) -> Tensor:
        """Scores these readings by how they fit the words' likely heads and dependents."""
        batch, words = self._batch, self._batch.owners[rows]
        up = softmax(self.arcs.value) * batch.real[:, :, None]
        up *= ~np.eye(up.shape[1], dtype=bool)
        cells = np.flatnonzero(batch.real)[words]
        above = _flat(Tensor(up) @ self._heads[batch.grid])[cells]
        below = _flat(Tensor(up.mT) @ self._dependents[batch.grid])[cells]
        offered, needed = (
            (arcs @ values[batch.grid]).reshape(-1, values.shape[1])[cells]
            for arcs, values in ((up, self._offers), (up.mT, self._needs))
        )
        offers, needs = (values[rows] for values in self._agreeing)
        fits = [needs * offered, offers * needed, offers, (1 - offers) * needed]
        chances = batch.chances[rows, None]
        ranked = Tensor(np.hstack((chances, np.log(chances + 1e-4))))
        hidden = self._hidden(
            "reading hidden",
            self._words[words],
            self._dropout(self._readings[rows]),
            above,
            below,
            Tensor(np.hstack([fit @ _KIND_OF_VALUE for fit in fits])),
            ranked,
        )
        return self._layer("reading", hidden, ranked) + Tensor(ranked.value[:, 1:])

    def relations(self, heads: Indices, chosen: Indices) -> Tensor:
        """Scores each word's relations to its head, given each word's reading."""
        words = joined(self._states, self._dropout(self._readings[chosen]))
        offers, needs = self._agreeing
        fit = (offers[chosen[heads]] * needs[chosen]) @ _KIND_OF_VALUE
        reach = np.eye(_REACHES, dtype=np.float32)[_reach(heads - np.arange(len(heads)))]
        hidden = self._hidden("relation hidden", words, words[heads], Tensor(fit), Tensor(reach))
        return self._layer("relation", hidden)


def _flat(grid: Tensor) -> Tensor:
    shape = grid.value.shape
    return Tensor(grid.value.reshape(-1, shape[2]), (grid,), lambda g: (g.reshape(shape),))


def _one_hot(values: Indices) -> Floats:
    """A column for each value of each agreement."""
    table = np.zeros((len(values), _SIZES.sum()), np.float32)
    rows, kinds = np.nonzero(values)
    table[rows, (_SIZES.cumsum() - _SIZES)[kinds] + values[rows, kinds] - 1] = 1
    return table


def _reach(offsets: Indices) -> Indices:
    reach: Indices = _REACHES // 2 + np.sign(offsets) * _DISTANCES.take(abs(offsets), mode="clip")
    return reach


def _spans(batch: Batch) -> tuple[Indices, Indices]:
    """For each dependent and head, how far apart they are, and what lies between them."""
    places = np.arange(batch.grid.shape[1])
    offsets = places - places[:, None]
    is_verb = (batch.agreement_values[batch.firsts, _SCREEVE] > 0)[batch.grid]
    verbs = is_verb.cumsum(1, dtype=np.int16)
    pauses = batch.after_pause[batch.grid].cumsum(1, dtype=np.int16)
    ahead = (verbs - is_verb)[:, None] - verbs[:, :, None]
    between = np.maximum(ahead, ahead.mT).clip(0, 2)
    path = 3 * between + abs(pauses[:, None] - pauses[:, :, None]).clip(0, 2)
    return _reach(offsets), _REACHES + 9 * (offsets > 0) + path
