"""A transducer's arcs as arrays, which load at once and take thousands of words at a time.

A walk finds the paths that composing the word with the transducer finds, in another order.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

import numpy as np
import pynini
from numpy.typing import NDArray
from pywrapfst import Weight

from gnc_annotate.morph.compiled.morphs import START_SYMBOLS
from gnc_annotate.morph.lexicon.lemmas import SPELLABLE

Numbers = NDArray[np.int32]
Indices = NDArray[np.intp]

_SEPARATOR = "\x1f"  # ends each word
# Input symbols are numbered anew, so that a set of them fits 64 bits.
_EPSILON, _END, _UNKNOWN = range(3)
_NUMBERS = {_SEPARATOR: _END} | {
    symbol: number for number, symbol in enumerate((*START_SYMBOLS.values(), *SPELLABLE), 3)
}
_BY_CODE_POINT = np.full(ord(max(_NUMBERS)) + 2, _UNKNOWN, np.uint8)
_BY_CODE_POINT[list(map(ord, _NUMBERS))] = list(_NUMBERS.values())
# A final state has an arc that reads `_END` and leads to `_DONE`.
_START, _DONE = range(2)
_FEWEST_TOGETHER, _MOST_TOGETHER = 30, 2000
_MOST_PATHS = 300_000  # under way at once; beyond that the words go one by one
TABLES = 6


def tabulate(fst: pynini.Fst) -> tuple[bytes, ...]:
    """The tables of a `Walker`."""
    arcs = _arcs(fst)
    arcs[1] = np.where(arcs[1], _BY_CODE_POINT.take(arcs[1], mode="clip"), _EPSILON)
    arcs = arcs[:, arcs[1] != _UNKNOWN]
    sources, symbols, labels, targets = arcs[:, np.lexsort((arcs[1], arcs[0]))]
    _, first_arcs = np.unique(sources.astype(np.int64) * 64 + symbols, return_index=True)
    reads = np.zeros(fst.num_states() + 2, np.uint64)
    np.bitwise_or.at(reads, sources, _bits(symbols))
    awaits, silent = reads.copy(), symbols == _EPSILON
    while (awaits[targets[silent]] & ~awaits[sources[silent]]).any():
        np.bitwise_or.at(awaits, sources[silent], awaits[targets[silent]])
    first_groups = sources[first_arcs].searchsorted(np.arange(len(reads)))
    numbers = (first_groups, np.append(first_arcs, len(sources)), targets, labels)
    return reads.tobytes(), awaits.tobytes(), *(n.astype(np.int32).tobytes() for n in numbers)


class Walker:
    def __init__(self, tables: Sequence[bytes], most: float = inf) -> None:
        """`most` is the number of outputs that a word may have."""
        self._most = most
        # By state: a bit for each symbol that it has arcs for, and those behind its epsilons too.
        self._reads, self._awaits = (np.frombuffer(table, np.uint64) for table in tables[:2])
        # A group is a state's arcs for one symbol.
        self._first_groups, self._first_arcs, self._targets, self._labels = (
            np.frombuffer(table, np.int32) for table in tables[2:]
        )
        self._views = [memoryview(table).cast("Q") for table in tables[:2]]
        self._views += [memoryview(table).cast("i") for table in tables[2:]]

    def outputs(self, word: str) -> list[str]:
        """What the transducer writes for the word, or nothing if that is too much."""
        reads, awaits, first_groups, first_arcs, targets, labels = self._views
        bits = [1 << _NUMBERS.get(symbol, _UNKNOWN) for symbol in word]
        bits.append(1 << _END)
        found = []
        paths = [(0, _START, "")]
        while paths:
            place, state, written = paths.pop()
            symbols, group, bit = reads[state], first_groups[state], bits[place]
            if symbols & 1 << _EPSILON:
                for arc in range(first_arcs[group], first_arcs[group + 1]):
                    if awaits[state := targets[arc]] & bit:
                        label = labels[arc]
                        paths.append((place, state, written + chr(label) if label else written))
            if not symbols & bit:
                continue
            if bit == 1 << _END:
                found.append(written)
                if len(found) > self._most:
                    return []
                continue
            group += (symbols & bit - 1).bit_count()
            bit = bits[place := place + 1]
            for arc in range(first_arcs[group], first_arcs[group + 1]):
                if awaits[state := targets[arc]] & bit:
                    label = labels[arc]
                    paths.append((place, state, written + chr(label) if label else written))
        return found

    def all_outputs(self, words: Sequence[str]) -> Iterator[list[str]]:
        for start in range(0, len(words), _MOST_TOGETHER):
            some = words[start : start + _MOST_TOGETHER]
            yield from map(self.outputs, some) if len(some) < _FEWEST_TOGETHER else self._walk(some)

    def _walk(self, words: Sequence[str]) -> list[list[str]]:
        text = _SEPARATOR.join((*words, " ")).encode("utf-32-le")
        symbols = _BY_CODE_POINT.take(np.frombuffer(text, "<u4"), mode="clip")
        ends = (symbols == _END).nonzero()[0]
        bits = _bits(symbols)
        # Each path so far: the place of its next symbol, its state, and its latest label's node.
        places = np.append(0, ends[:-1] + 1)
        states, nodes = np.full(len(words), _START, np.int32), np.zeros(len(words), np.intp)
        trail = _Trail()
        finished = []
        while len(places):
            if len(places) > _MOST_PATHS:
                return list(map(self.outputs, words))
            paths, arcs, places = self._arcs_on(states, places, bits.take(places))
            states = self._targets.take(arcs)
            done = (states == _DONE).nonzero()[0]
            finished.append((places.take(done), nodes.take(paths.take(done))))
            hopeful = (self._awaits.take(states) & bits.take(places) != 0).nonzero()[0]
            places, states = places.take(hopeful), states.take(hopeful)
            labels = self._labels.take(arcs.take(hopeful))
            nodes = trail.extend(nodes.take(paths.take(hopeful)), labels)
        places, nodes = map(np.concatenate, zip(*finished, strict=True))
        order = places.argsort(kind="stable")
        strings = trail.strings(nodes[order])
        edges = places[order].searchsorted(ends + 1, side="right").tolist()
        return [strings[a:b] if b - a <= self._most else [] for a, b in pairwise([0, *edges])]

    def _arcs_on(
        self, states: Numbers, places: Indices, bits: NDArray[np.uint64]
    ) -> tuple[Indices, Indices, Indices]:
        """For each arc that a path can take: the path, the arc, and the place that it leads to."""
        reads = self._reads.take(states)
        silent = (reads & 1 << _EPSILON != 0).nonzero()[0]
        reading = (reads & bits != 0).nonzero()[0]
        paths = np.concatenate((silent, reading))
        groups, places = self._first_groups.take(states.take(paths)), places.take(paths)
        groups[len(silent) :] += np.bitwise_count((reads & bits - 1).take(reading))
        places[len(silent) :] += 1
        ends = self._first_arcs.take(groups + 1)
        counts = ends - self._first_arcs.take(groups)
        arcs = (ends - counts.cumsum()).repeat(counts)
        return paths.repeat(counts), arcs + np.arange(len(arcs)), places.repeat(counts)


class _Trail:
    """The labels that the paths have written, as a tree. Node 0 is its root."""

    def __init__(self) -> None:
        self._parents = [np.zeros(1, np.intp)]
        self._labels = [np.zeros(1, np.int32)]
        self._size = 1

    def extend(self, nodes: Indices, labels: Numbers) -> Indices:
        writing = (labels != 0).nonzero()[0]
        self._parents.append(nodes.take(writing))
        self._labels.append(labels.take(writing))
        nodes[writing] = np.arange(self._size, self._size + len(writing))
        self._size += len(writing)
        return nodes

    def strings(self, nodes: Indices) -> list[str]:
        parents, labels = np.concatenate(self._parents), np.concatenate(self._labels)
        columns = [np.full(len(nodes), ord(_SEPARATOR), np.int32)]
        while nodes.any():
            columns.append(labels.take(nodes))
            nodes = parents.take(nodes)
        rows = np.array(columns[::-1], "<u4").T.ravel()
        return str(rows.compress(rows != 0).tobytes(), "utf-32-le").split(_SEPARATOR)


def _bits(symbols: NDArray[np.integer]) -> NDArray[np.uint64]:
    return np.uint64(1) << symbols.astype(np.uint64)


def _arcs(fst: pynini.Fst) -> Numbers:
    """Four rows: sources, input labels, output labels and targets."""
    never = Weight.zero(fst.weight_type())
    numbers = list(range(2, fst.num_states() + 2))
    numbers[fst.start()] = _START
    rows: list[int] = []
    for state, number in enumerate(numbers):
        for arc in fst.arcs(state):
            rows += (number, arc.ilabel, arc.olabel, numbers[arc.nextstate])
        if fst.final(state) != never:
            rows += (number, ord(_SEPARATOR), 0, _DONE)
    return np.array(rows, np.int32).reshape(-1, 4).T
