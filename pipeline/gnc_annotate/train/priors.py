"""Estimates from words without readings how common each reading is, by expectation-maximization.

Unambiguous forms show how common each entry and each set of tags is. An ambiguous form's count is
shared out among its readings by those figures, which are then counted anew.
"""

from collections.abc import Mapping

import numpy as np

from gnc_annotate.morph import Analyser
from gnc_annotate.morph.lookup.analyser import is_known
from gnc_annotate.rank.priors import PER_WORD, UNSEEN_ENTRY, UNSEEN_TAGS, Priors, keys

_ROUNDS = 10
_DAMPING = 0.6  # a power of each count, so that one text's pet words do not rule
_RAREST = 0.5  # a smaller count is not stored
_AT_A_GO = 10_000


def estimate_priors(words: Mapping[str, int], analyser: Analyser) -> Priors:
    forms, rows = sorted(words), list[tuple[int, ...]]()
    for number, form in enumerate(forms):
        if number % _AT_A_GO == 0:
            analyser.readings.fill(set(forms[number : number + _AT_A_GO]))
        rows += ((number, *keys(r)) for r in analyser.analyse(form) if is_known([r]))
    table = np.array(rows, np.intp).reshape(-1, 4)
    owners = table[:, 0]
    hashes, places = np.unique(table[:, 1:].ravel(), return_inverse=True)
    weights = np.array([words[form] for form in forms], float)[owners] ** _DAMPING
    shares = np.bincount(owners)[owners] ** -3.0  # at first, only plain forms count for much
    for _ in range(_ROUNDS):
        counts = np.bincount(places, np.repeat(shares * weights, 3))
        entry, kind, tags = counts[places].reshape(-1, 3).T
        odds = (entry + UNSEEN_ENTRY) * (tags + UNSEEN_TAGS) / (kind + 1)
        shares = odds / np.bincount(owners, odds)[owners]
    kept = counts >= _RAREST
    rounded = np.rint(counts[kept] * PER_WORD).astype(int)
    return Priors(dict(zip(hashes[kept].tolist(), rounded.tolist(), strict=True)))
