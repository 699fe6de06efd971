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

Flags = NDArray[np.bool_]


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
        """The root is its own head. Of two words that clash, the one that loses less gives way."""
        words = np.arange(len(heads))
        table = np.frombuffer(b"".join(map(self._by_reading.__getitem__, readings)), np.bool_)
        fits, denies = np.split(table.reshape(len(heads), -1), 2, 1)
        fits = fits & ~self._is_punct & ~(self._follows & (heads > words)[:, None])
        scores = np.where(fits & (self._is_root == (heads == words)[:, None]), scores, IMPOSSIBLE)
        while True:
            labels: Indices = scores.argmax(1)
            pairs, barred = self._clashes(labels, heads, denies)
            left = np.where(barred, IMPOSSIBLE, scores[pairs]).max(2)
            costs = np.where(left > IMPOSSIBLE, scores[pairs].max(2) - left, np.inf)
            clashes = np.flatnonzero(costs.min(0) < np.inf)
            if not len(clashes):
                return labels
            sides = costs.argmin(0)[clashes]
            # One clash at a time for each word, so that it always has a relation left.
            losers, first = np.unique(pairs[sides, clashes], return_index=True)
            scores[losers] = np.where(barred[sides, clashes][first], IMPOSSIBLE, scores[losers])

    def _clashes(self, labels: Indices, heads: Indices, denies: Flags) -> tuple[Indices, Flags]:
        """Pairs of words, side by side: one and its head, or two in one slot.

        With each word go the relations that it must give up to end the clash by itself.
        """
        above = labels[heads]
        clash = ~self._over[above, labels] | (denies[heads, labels] & self._under[labels, above])
        words = np.flatnonzero(clash & (heads != np.arange(len(heads))))
        own, above, denied = labels[words], above[words], denies[heads[words]]
        of_word = ~self._over[above] | (denied & self._under.T[above])
        of_head = ~self._over.T[own] | (denies[heads[words], own, None] & self._under[own])
        slots = self._slots[labels]
        filling = np.flatnonzero(slots)
        keys = heads[filling] * (len(self._slots) + 1) + slots[filling]
        order = keys.argsort(kind="stable")
        twice = np.flatnonzero(np.diff(keys[order]) == 0)
        rivals = filling[order[twice]], filling[order[twice + 1]]
        of_slot = self._slots == slots[rivals[0], None]
        return (
            np.hstack(((words, heads[words]), rivals)),
            np.hstack(((of_word, of_head), (of_slot, of_slot))),
        )
