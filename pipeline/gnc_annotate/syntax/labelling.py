"""Gives each word the best relation that the limits allow."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gnc_annotate.core.cache import Memo
from gnc_annotate.core.model import Reading, plain_lemma
from gnc_annotate.syntax.network import IMPOSSIBLE
from gnc_annotate.syntax.relations import PUNCT, ROOT, Facts, Relation, load_relations
from gnc_annotate.syntax.tensors import Floats, Indices

_CACHED = 20_000
_FREE = Relation("")  # a user's gold may have relations of its own


class Labeller:
    """`names` are a model's relations, in the order of its scores."""

    def __init__(self, names: Sequence[str]) -> None:
        self._relations = relations = [load_relations().get(name, _FREE) for name in names]

        def among(wanted: Facts | None) -> list[bool]:
            return [wanted is None or name in wanted for name in names]

        self._is_root = np.array(among(frozenset([ROOT])))
        self._is_punct = np.array(among(frozenset([PUNCT])))
        self._follows = np.array([relation.follows for relation in relations])
        self._over = np.array([among(relation.dependents) for relation in relations])
        self._under = np.array([among(relation.barred_head_relations) for relation in relations])
        slots = ["", *sorted({relation.slot for relation in relations} - {""})]
        self._slots = np.array([slots.index(relation.slot) for relation in relations])
        self._tested = frozenset[str]().union(
            *(r.barred | r.barred_head | (r.word or frozenset()) for r in relations)
        )
        self._by_reading = Memo(self._of_reading, _CACHED)
        self._by_facts = Memo(self._of_facts, _CACHED)

    def _of_reading(self, reading: Reading) -> bytes:
        facts = (*reading.tags, f'"{plain_lemma(reading)}"')
        return self._by_facts[self._tested.intersection(facts)]

    def _of_facts(self, facts: Facts) -> bytes:
        """The relations that the word can have, and those that its dependents may be denied."""
        fitting = [relation.fits(facts) for relation in self._relations]
        return bytes(fitting + [bool(r.barred_head & facts) for r in self._relations])

    def label(self, scores: Floats, heads: Indices, readings: Sequence[Reading]) -> Indices:
        """The root is its own head. Of two relations that clash, the less certain gives way."""
        words = np.arange(len(heads))
        table = np.frombuffer(b"".join(map(self._by_reading.__getitem__, readings)), np.bool_)
        fits, denies = np.split(table.reshape(len(heads), -1), 2, 1)
        fits = fits & ~self._is_punct & ~(self._follows & (heads > words)[:, None])
        scores = np.where(fits & (self._is_root == (heads == words)[:, None]), scores, IMPOSSIBLE)
        while True:
            labels: Indices = scores.argmax(1)
            first, second = self._clashes(labels, heads, denies)
            best, others = (np.sort(scores[side], 1)[:, -2:] for side in (first, second))
            margin, other_margin = np.diff(best)[:, 0], np.diff(others)[:, 0]
            losers = np.where(margin <= other_margin, first, second)
            losers = losers[np.minimum(margin, other_margin) < -IMPOSSIBLE / 2]
            losers = losers[scores[losers, labels[losers]] > IMPOSSIBLE]
            if not len(losers):
                return labels
            scores[losers, labels[losers]] = IMPOSSIBLE

    def _clashes(
        self, labels: Indices, heads: Indices, denies: NDArray[np.bool_]
    ) -> tuple[Indices, Indices]:
        """Pairs of words: one and its head, or two in one slot."""
        above = labels[heads]
        barred = ~self._over[above, labels] | (denies[heads, labels] & self._under[labels, above])
        dependents = np.flatnonzero(barred & (heads != np.arange(len(heads))))
        slots = self._slots[labels]
        filling = np.flatnonzero(slots)
        keys = heads[filling] * len(self._slots) + slots[filling]
        order = keys.argsort(kind="stable")
        twice = np.flatnonzero(np.diff(keys[order]) == 0)
        return (
            np.concatenate((dependents, filling[order[twice]])),
            np.concatenate((heads[dependents], filling[order[twice + 1]])),
        )
