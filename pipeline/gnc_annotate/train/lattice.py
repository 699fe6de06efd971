"""The training sentences as arrays, and their likelihood under a set of weights."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gnc_annotate.core.model import Reading
from gnc_annotate.rank.context import cues_of
from gnc_annotate.rank.features import Cue, features, follows, spelling, tagging
from gnc_annotate.rank.model import hashes
from gnc_annotate.rank.priors import NO_PRIORS, Priors
from gnc_annotate.rank.profiles import Profile, word_of
from gnc_annotate.train.lessons import Example

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


class _Step(NamedTuple):
    """The words that stand equally deep in their runs: their nodes, and the edges into those."""

    nodes: Indices
    edges: Indices


class _Builder:
    """A node is a reading of an ambiguous word. A factor is a set of features that go together."""

    def __init__(self, priors: Priors) -> None:
        self.priors = priors
        self.factors: dict[Hashable, int] = {}
        self.factor_features: list[tuple[int, int]] = []
        self.node_factors: list[tuple[int, int]] = []
        self.nodes: list[tuple[int, bool]] = []  # its word, and whether it is right
        self.edges: list[tuple[int, int, int]] = []  # from node, to node, factor
        self.depths: list[int] = []  # by word

    def add(self, example: Example) -> None:
        tokens = example.sentence.tokens
        words = [word_of(token.readings) for token in tokens]
        previous: list[tuple[int, Profile]] = []
        for place, cues in cues_of(words):
            token, word = tokens[place], words[place]
            if place == 0 or len(words[place - 1].profiles) == 1:
                previous = []
            form = token.norm or token.form
            first = self._spelling(form, token.readings)
            current = list(enumerate(word.profiles, len(self.nodes)))
            for number, (node, profile) in enumerate(current):
                self.nodes.append((len(self.depths), example.right[place][number]))
                tagged = self._cue(profile, (tagging, token.readings[number].tags))
                self.node_factors += [(node, first + number), (node, tagged)]
                self.node_factors += [(node, self._cue(profile, cue)) for cue in cues]
                self.edges += [(n, node, self._cue(profile, (follows, p))) for n, p in previous]
            self.depths.append(self.depths[-1] + 1 if previous else 0)
            previous = current

    def _cue(self, profile: Profile, cue: Cue) -> int:
        factor = self.factors.get((profile, cue))
        return self._new((profile, cue), features(profile, cue)) if factor is None else factor

    def _spelling(self, form: str, readings: tuple[Reading, ...]) -> int:
        """The first of the factors of a word's readings, which are numbered in a row."""
        if (form, readings, 0) not in self.factors:
            for number, row in enumerate(spelling(form, readings, word_of(readings), self.priors)):
                self._new((form, readings, number), row)
        return self.factors[form, readings, 0]

    def _new(self, key: Hashable, row: Iterable[str]) -> int:
        factor = self.factors[key] = len(self.factors)
        self.factor_features += [(factor, number) for number in hashes(row)]
        return factor


class Lattice:
    def __init__(self, examples: Iterable[Example], priors: Priors = NO_PRIORS) -> None:
        built = _Builder(priors)
        for example in examples:
            built.add(example)
        self._factors = len(built.factors)
        self._feature_owner, numbers = _columns(built.factor_features, 2)
        self.hashes, self._feature = np.unique(numbers, return_inverse=True)
        self._factor_owner, self._factor = _columns(built.node_factors, 2)
        self._word, self._right = _columns(built.nodes, 2)
        self._source, self._target, self._link = _columns(built.edges, 3)
        self._words = len(built.depths)
        depth = np.array(built.depths, dtype=np.intp)[self._word]
        edge_depth = depth[self._target]
        self._steps = [
            _Step(np.flatnonzero(depth == d), np.flatnonzero(edge_depth == d))
            for d in range(max(built.depths, default=-1) + 1)
        ]

    def loss(self, weights: Floats) -> tuple[float, Floats]:
        """The negative log probability of the paths with right readings only, and its gradient."""
        factors = _sums(self._feature_owner, weights[self._feature], self._factors)
        nodes = np.exp(_sums(self._factor_owner, factors[self._factor], len(self._word)))
        edges = np.exp(factors)[self._link]
        log_all, nodes_all, edges_all = self._expect(nodes, edges)
        log_right, nodes_right, edges_right = self._expect(nodes * self._right, edges)
        by_node, by_edge = nodes_all - nodes_right, edges_all - edges_right
        by_factor = _sums(self._factor, by_node[self._factor_owner], self._factors)
        by_factor += _sums(self._link, by_edge, self._factors)
        gradient = _sums(self._feature, by_factor[self._feature_owner], len(weights))
        return log_all - log_right, gradient

    def _expect(self, nodes: Floats, edges: Floats) -> tuple[float, Floats, Floats]:
        """Forward-backward over all runs at once: the log of the total, and the marginals."""
        source, target, word = self._source, self._target, self._word
        forward, backward = nodes.copy(), np.ones_like(nodes)
        scale = np.ones(self._words)
        for here, into in self._steps:
            if len(into):
                arriving = _sums(target[into], forward[source[into]] * edges[into], len(nodes))
                forward[here] *= arriving[here]
            owners = word[here]
            scale[owners] = _sums(owners, forward[here], len(scale))[owners]
            forward[here] /= scale[owners]
        scaled = nodes / scale[word]
        onward = np.empty_like(edges)
        for _, into in reversed(self._steps):
            ends, starts = target[into], source[into]
            onward[into] = edges[into] * scaled[ends] * backward[ends]
            backward[starts] = _sums(starts, onward[into], len(nodes))[starts]
        return float(np.log(scale).sum()), forward * backward, forward[source] * onward


def _columns(rows: Sequence[tuple[int, ...]], width: int) -> Indices:
    return np.array(rows, dtype=np.intp).reshape(-1, width).T.copy()


def _sums(groups: Indices, values: Floats, count: int) -> Floats:
    return np.bincount(groups, values, count).astype(np.float64, copy=False)
