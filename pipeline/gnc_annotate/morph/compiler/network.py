"""Continuation classes, as in lexc, and the transducer that they make."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

import pynini
from pywrapfst import Arc, Weight

from gnc_annotate.morph.compiled.morphs import FIRST_LABEL, START_SYMBOLS, Morph
from gnc_annotate.morph.lexicon.lemmas import LETTERS, OPEN

END = ""  # the class that ends a word
_SHORTEST_OPEN_STEM = 2


class Edge(NamedTuple):
    """Reading `form` in the class `source` writes `morph`, and goes on in the class `target`."""

    source: str
    form: str
    morph: Morph
    target: str


class Core(NamedTuple):
    """The transducer from intermediate forms to labels, and what the labels stand for."""

    fst: pynini.Fst
    morphs: list[Morph]
    alphabet: set[str]


def build_core(edges: Iterable[Edge], continuation: Callable[[str], Iterable[Edge]]) -> Core:
    """Join the edges, and those that `continuation` gives for each class that they lead to."""
    by_source: dict[str, list[Edge]] = defaultdict(list)
    for edge in dict.fromkeys(edges):
        by_source[edge.source].append(edge)

    network = _Network()
    for start, symbol in START_SYMBOLS.items():
        network.add(Edge("@start", symbol, Morph(), start.value))
    waiting = [start.value for start in START_SYMBOLS]
    seen = {END, *waiting}
    while waiting:
        name = waiting.pop()
        for edge in (*by_source[name], *continuation(name)):
            network.add(edge)
            if edge.target not in seen:
                seen.add(edge.target)
                waiting.append(edge.target)
    return network.finish()


class _Network:
    """Each class is a tree of letters, in which a form's last letter carries its label."""

    def __init__(self) -> None:
        self._fst = pynini.Fst()
        self._one = Weight.one(self._fst.weight_type())
        self._classes: dict[str, int] = defaultdict(self._fst.add_state)
        self._children: dict[tuple[int, str], int] = {}
        self._labels: dict[Morph, int] = {}
        self._alphabet = set(LETTERS)

    def add(self, edge: Edge) -> None:
        state = self._classes[edge.source]
        last = "" if edge.form.endswith(OPEN) else edge.form[-1:]
        for symbol in edge.form.removesuffix(last):
            child = self._children.get((state, symbol))
            if child is None:
                child = self._children[state, symbol] = self._grow(state, symbol)
            state = child
        label = 0
        if any(edge.morph):
            label = self._labels.setdefault(edge.morph, FIRST_LABEL + len(self._labels))
        self._arc(state, last, label, self._classes[edge.target])

    def finish(self) -> Core:
        self._fst.set_start(self._classes["@start"])
        self._fst.set_final(self._classes[END])
        return Core(self._fst, list(self._labels), self._alphabet - {""})

    def _grow(self, state: int, symbol: str) -> int:
        if symbol != OPEN:
            child: int = self._fst.add_state()
            self._arc(state, symbol, 0, child)
            return child
        for _ in range(_SHORTEST_OPEN_STEM):
            child = self._fst.add_state()
            self._copy_a_letter(state, child)
            state = child
        self._copy_a_letter(state, state)
        return state

    def _copy_a_letter(self, source: int, target: int) -> None:
        for letter in LETTERS:
            self._arc(source, letter, ord(letter), target)

    def _arc(self, source: int, symbol: str, label: int, target: int) -> None:
        self._alphabet.add(symbol)
        self._fst.add_arc(source, Arc(ord(symbol or "\0"), label, self._one, target))
