"""Fits the parser's network with Adam. All that is random comes from one fixed seed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gnc_annotate.formats.gold.reader import GoldSentence
from gnc_annotate.syntax.batches import Batch, Encoder, Words, in_batches
from gnc_annotate.syntax.features import LEXICAL
from gnc_annotate.syntax.model import Parser, feature_hash
from gnc_annotate.syntax.network import IMPOSSIBLE, Pass, shapes
from gnc_annotate.syntax.relations import ROOT
from gnc_annotate.syntax.tensors import Floats, Indices, Tensor, gradients, parameter, softmax
from gnc_annotate.train.lessons import Example

_SEED = 1
_EPOCHS = 30
_BATCH_WORDS = 300
_RATE = 4e-3
_DECAY = 0.02
_DROPOUT = 0.25
_HIDDEN_LEMMAS = 0.25
_HIDDEN_TAGS = 0.05
_RAREST = 3  # a feature of fewer words gets no embedding


class Tree(NamedTuple):
    """A gold sentence, and several ways in which the pipeline may see it."""

    gold: GoldSentence
    versions: list[Example]


class _Lesson(Words):
    """One version of a sentence, with the answers. The root is its own head."""

    __slots__ = ("heads", "relations", "right")

    def __init__(self, tree: Tree, version: Example, encoder: Encoder, names: list[str]) -> None:
        super().__init__(version.sentence, encoder)
        numbers = {place + 1: number for number, place in enumerate(self.places)}
        words = [tree.gold.sentence.tokens[place] for place in self.places]
        self.heads = [numbers.get(word.head or 0, n) for n, word in enumerate(words)]
        self.relations = [names.index(word.deprel or "") for word in words]
        rows = zip(self.places, self.counts, strict=True)
        self.right = [right for p, count in rows for right in _some(version.right[p][:count])]


def _some(right: list[bool]) -> list[bool]:
    return right if any(right) else [True] * max(len(right), 1)


def fit_parser(trees: Sequence[Tree], progress: Callable[[str], None] | None = None) -> Parser:
    random = np.random.default_rng(_SEED)
    names = sorted({ROOT, *(t.deprel or "" for tree in trees for t in tree.gold.sentence.tokens)})
    features = _features(trees)
    weights = {
        name: parameter(_initial(name, shape, random))
        for name, shape in shapes(len(features), len(names)).items()
    }
    encoder = Encoder(Parser(features, names, {}).row_of)
    lessons = [[_Lesson(tree, v, encoder, names) for v in tree.versions] for tree in trees]
    optimizer = _Adam(list(weights.values()))
    for epoch in range(_EPOCHS):
        if progress:
            progress(f"Fitting the parser: round {epoch + 1} of {_EPOCHS}")
        drawn = [
            lessons[n][epoch % len(lessons[n]) - n % len(lessons[n])]
            for n in random.permutation(len(lessons))
        ]
        batches = list(in_batches(drawn, _BATCH_WORDS, _BATCH_WORDS**2))
        for done, number in enumerate(random.permutation(len(batches))):
            share = (epoch + done / len(batches)) / _EPOCHS
            rate = _RATE * min(1.0, 0.05 + 30 * share, 1.5 * (1 - share))
            optimizer.step(gradients(_errors(weights, batches[number], random)), rate)
    return Parser(features, names, {name: table.value for name, table in weights.items()})


def _features(trees: Sequence[Tree]) -> list[int]:
    """The hashes of those that are met often enough."""
    rows: dict[str, int] = {}
    encoder = Encoder(lambda feature: rows.setdefault(feature, len(rows) + 1))
    encoded = [Words(tree.versions[1].sentence, encoder) for tree in trees]
    counts: Counter[int] = Counter()
    for batch in map(Batch, in_batches(encoded, 10_000, 10**9)):
        counts.update([*batch.reading_ids[batch.firsts].flat, *batch.word_ids.flat])
    return sorted({feature_hash(name) for name, row in rows.items() if counts[row] >= _RAREST})


def _initial(name: str, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
    spread = 0.2 if name == "embeddings" else shape[-2] ** -0.5
    if name.startswith("wanted") or name.endswith("spans") or name == "reading":
        spread = 0
    table = random.standard_normal(shape, np.float32) * np.float32(spread)
    if name == "embeddings":
        table[0] = 0
    return table


def _errors(
    weights: dict[str, Tensor], lessons: list[_Lesson], random: np.random.Generator
) -> Iterator[tuple[Tensor, Floats]]:
    """The scores of heads, readings and relations, each with the gradient of its cross-entropy."""

    def dropout(tensor: Tensor) -> Tensor:
        kept = random.random(tensor.value.shape, np.float32) >= _DROPOUT
        return tensor * Tensor(kept * np.float32(1 / (1 - _DROPOUT)))

    batch = Batch(lessons)
    size, width = len(batch.counts), batch.reading_ids.shape[1]
    hidden = np.where(np.arange(width) < LEXICAL, _HIDDEN_LEMMAS, _HIDDEN_TAGS)
    batch.reading_ids *= (random.random((size, width)) >= hidden)[batch.owners]
    network = Pass(weights, batch, dropout)
    heads = np.concatenate([lesson.heads for lesson in lessons])
    arcs = softmax(network.arcs.value) * batch.real[:, :, None]
    arcs[*np.nonzero(batch.real), heads] -= 1
    yield network.arcs, arcs

    right = np.concatenate([lesson.right for lesson in lessons])
    ambiguous = np.flatnonzero(batch.counts[batch.owners] > 1)
    places = np.arange(len(right)) - batch.firsts[batch.owners]
    table = np.full((size, batch.counts.max()), IMPOSSIBLE)
    table[batch.owners, places] = 0
    if len(ambiguous):
        readings = network.readings(ambiguous)
        table[batch.owners[ambiguous], places[ambiguous]] = readings.value[:, 0]
    of_all = softmax(table)
    table[batch.owners[~right], places[~right]] = IMPOSSIBLE
    if len(ambiguous):
        yield readings, (of_all - softmax(table))[batch.owners, places][ambiguous, None]

    chosen: Indices = batch.firsts + table.argmax(1)
    relations = network.relations(heads + np.repeat(batch.starts, batch.lengths), chosen)
    errors = softmax(relations.value)
    errors[np.arange(size), np.concatenate([lesson.relations for lesson in lessons])] -= 1
    yield relations, errors


class _Adam:
    """With decoupled weight decay."""

    def __init__(self, tables: list[Tensor]) -> None:
        self._moments = {t: (np.zeros_like(t.value), np.zeros_like(t.value)) for t in tables}
        self._steps = 0

    def step(self, found: dict[Tensor, Floats], rate: float) -> None:
        self._steps += 1
        size = rate * (1 - 0.98**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for table, gradient in found.items():
            mean, square = self._moments[table]
            mean *= 0.9
            mean += 0.1 * gradient
            square *= 0.98
            square += 0.02 * gradient * gradient + 1e-12
            table.value *= 1 - rate * _DECAY
            table.value -= size * mean / (np.sqrt(square) + 1e-3)
