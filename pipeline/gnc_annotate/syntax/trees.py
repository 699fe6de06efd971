"""From the scores of all arcs to one tree for each sentence."""

import numpy as np

from gnc_annotate.syntax.eisner import best_heads
from gnc_annotate.syntax.tensors import Floats, Indices

_CROSSING_COST = 1.0  # how much better than the projective tree's an arc must be to cross others


def best_trees(scores: Floats, lengths: Indices) -> Indices:
    """`scores[sentence, dependent, head]`. The root is its own head.

    The best projective tree comes first. Then a word that much prefers another head gets it,
    as a relative clause does when the verb stands between it and its noun.
    """
    heads, wanted = best_heads(scores, lengths), scores.argmax(2)
    places = np.arange(scores.shape[1])
    gains = scores.max(2) - np.take_along_axis(scores, heads[:, :, None], 2)[:, :, 0]
    movable = (places < lengths[:, None]) & (wanted != places) & (gains > _CROSSING_COST)
    for sentence, word in np.argwhere(movable).tolist():
        tree, above = heads[sentence], wanted[sentence, word]
        while above != word and tree[above] != above:
            above = tree[above]
        if above != word:
            tree[word] = wanted[sentence, word]
    return heads
