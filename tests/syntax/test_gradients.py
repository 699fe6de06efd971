"""Each gradient is the slope that a small step shows, in double precision."""

import numpy as np
import pytest

from gnc_annotate.syntax import network, tensors
from gnc_annotate.syntax.batches import Batch, Encoder, Words
from gnc_annotate.syntax.lstm import Steps, lstm
from gnc_annotate.syntax.tensors import Tensor, gradients, parameter
from syntax.support import random_parser, random_sentences

STEP = 1e-7
ROWS = np.array([2, 0, 2, 2, 1])


def assert_gradients(results_of, values, counted=lambda number: 1):
    """`results_of` takes tensors by name. Each is moved in a random direction of its own."""
    random = np.random.default_rng(1)
    inputs = {name: parameter(value) for name, value in values.items()}
    results = results_of(**inputs)
    worths = [random.normal(size=r.value.shape) * counted(n) for n, r in enumerate(results)]
    found = gradients(zip(results, worths, strict=True))

    def total(name, move):
        moved = {
            key: Tensor(value) for key, value in (values | {name: values[name] + move}).items()
        }
        pairs = zip(results_of(**moved), worths, strict=True)
        return sum((result.value * worth).sum() for result, worth in pairs)

    for name, value in values.items():
        direction = random.normal(size=value.shape) * (value != 0)
        slope = (total(name, STEP * direction) - total(name, -STEP * direction)) / (2 * STEP)
        assert abs(slope) > 1e-3, name
        assert found[inputs[name]].shape == value.shape, name
        assert (found[inputs[name]] * direction).sum() == pytest.approx(slope, rel=1e-4), name


def normal(**shapes):
    random = np.random.default_rng(2)
    return {name: random.normal(size=shape) for name, shape in shapes.items()}


OPERATIONS = {
    "sum": (lambda a, b: a + b, {"a": (3, 4), "b": (3, 4)}),
    "product": (lambda a, b: a * b, {"a": (3, 4), "b": (3, 4)}),
    "matrices": (lambda a, b: a @ b, {"a": (3, 4), "b": (4, 2)}),
    "stacked": (lambda a, b: a @ b.transposed(), {"a": (2, 3, 4), "b": (2, 5, 4)}),
    "rows": (lambda a: a[ROWS], {"a": (4, 3)}),
    "grid": (lambda a: a[np.array([[0, 1], [3, 0]])], {"a": (4, 3)}),
    "rectified": (lambda a: a.rectified(), {"a": (4, 3)}),
    "joined": (lambda a, b: tensors.joined(a, b, a), {"a": (3, 2), "b": (3, 4)}),
    "affine": (lambda a, b: tensors.affine(a, b), {"a": (3, 4), "b": (5, 2)}),
    "group sums": (lambda a: tensors.group_sums(a, np.array([0, 1, 1, 1, 2])), {"a": (5, 2)}),
    "picked": (lambda a: tensors.picked(a, np.array([[5, 0], [5, 7]])), {"a": (3, 3)}),
    "used twice": (lambda a: (a * a + a).rectified() * a, {"a": (3, 4)}),
}


@pytest.mark.parametrize("name", OPERATIONS)
def test_an_operation(name):
    operation, shapes = OPERATIONS[name]
    assert_gradients(lambda **inputs: [operation(**inputs)], normal(**shapes))


def test_embeddings_are_summed_and_the_id_0_learns_nothing():
    table = parameter(np.array([[0.0, 0], [1, 2], [10, 20]]))
    result = tensors.embedded(table, np.array([[1, 0, 2], [0, 0, 0], [2, 0, 2]]))
    assert result.value.tolist() == [[11, 22], [0, 0], [20, 40]]
    found = gradients([(result, np.array([[1.0, 2], [5, 5], [10, 20]]))])
    assert found[table].tolist() == [[0, 0], [1, 2], [21, 42]]


def test_runs_of_rows_are_summed():
    rows = np.array([[1.0], [2], [4], [8], [16], [32]])
    assert tensors.sum_runs(rows, np.array([0, 0, 0, 1, 2, 2])).tolist() == [[7], [8], [48]]


def test_what_has_no_parameter_remembers_nothing():
    constant, weight = Tensor(np.ones(2)), parameter(np.ones(2))
    assert (constant * constant).sources == ()
    assert list(gradients([(constant * weight, np.ones(2))])) == [weight]


@pytest.mark.parametrize("lengths", [[2], [5], [4, 4, 2, 1]], ids=str)
def test_the_lstm(lengths):
    steps = Steps(np.array(lengths))
    values = normal(inputs=(sum(lengths), 3), entry=(2, 4, 6), recurrent=(2, 2, 6))
    assert_gradients(lambda **given: [lstm(**given, steps=steps)], values)


def test_the_lstm_reads_each_sentence_as_a_plain_loop_does():
    inputs, entry, recurrent = normal(inputs=(9, 3), entry=(2, 4, 6), recurrent=(2, 2, 6)).values()

    def states(words, side):
        state = cell = np.zeros(2)
        for word in words:
            sums = word @ entry[side, :-1] + entry[side, -1] + state @ recurrent[side]
            enter, leave = np.split(1 / (1 + np.exp(-2 * sums[:4])), 2)
            cell = enter * np.tanh(sums[4:]) + (1 - enter) * cell
            yield (state := leave * np.tanh(cell))

    expected = [
        np.hstack(([*states(words, 0)], [*states(words[::-1], 1)][::-1]))
        for words in np.split(inputs, [5, 8])
    ]
    found = lstm(Tensor(inputs), Tensor(entry), Tensor(recurrent), Steps(np.array([5, 3, 1])))
    assert found.value == pytest.approx(np.vstack(expected))


def test_the_whole_network(monkeypatch):
    parser = random_parser()
    encoded = [Words(sentence, Encoder(parser.row_of)) for sentence in random_sentences([9, 5, 3])]
    batch = Batch(sorted(encoded, key=len, reverse=True))
    weights = {name: table.astype(np.float64) for name, table in parser.weights.items()}
    heads = np.repeat(batch.starts, batch.lengths)
    ambiguous = np.flatnonzero(batch.counts[batch.owners] > 1)

    # The readings' scores take the likely heads as given, and send no gradient back to them.
    arcs = network.Pass({name: Tensor(table) for name, table in weights.items()}, batch).arcs
    monkeypatch.setattr(network, "softmax", lambda scores: tensors.softmax(arcs.value))

    def scores(**tables):
        run = network.Pass(tables, batch)
        return [run.arcs, run.readings(ambiguous), run.relations(heads, batch.firsts)]

    real_arcs = batch.real[:, :, None] & batch.real[:, None]
    assert not real_arcs.all()
    assert_gradients(scores, weights, lambda number: 1 if number else real_arcs)
