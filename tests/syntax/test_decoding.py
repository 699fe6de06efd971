"""From the scores of arcs to trees."""

from functools import cache
from itertools import product

import numpy as np
import pytest

from gnc_annotate.syntax.eisner import best_heads
from gnc_annotate.syntax.network import IMPOSSIBLE
from gnc_annotate.syntax.trees import best_trees
from syntax.support import has_crossing, is_tree


def from_one(heads):
    """The decoders count from 0, and their root is its own head."""
    return [0 if head == word else int(head) + 1 for word, head in enumerate(heads)]


@cache
def projective_trees(size):
    every = ((heads, from_one(heads)) for heads in product(range(size), repeat=size))
    return np.array([heads for heads, tree in every if is_tree(tree) and not has_crossing(tree)])


def random_scores(lengths, seed, spread=1):
    """As the network gives them: padding cannot be a head, and its own rows hold anything."""
    size = max(lengths)
    scores = spread * np.random.default_rng(seed).standard_normal((len(lengths), size, size))
    padding = np.arange(size) >= np.array(lengths)[:, None]
    return (scores + padding[:, None] * IMPOSSIBLE).astype(np.float32)


def decoded(decoder, scores, lengths):
    rows = zip(decoder(scores, np.array(lengths)), lengths, strict=True)
    return [from_one(heads[:length]) for heads, length in rows]


def test_brute_force_knows_every_projective_tree():
    assert [len(projective_trees(size)) for size in range(1, 7)] == [1, 2, 7, 30, 143, 728]


@pytest.mark.parametrize("lengths", [[1], [2] * 20, [6, 6, 5, 4, 3, 2, 1] * 60], ids=len)
def test_eisner_finds_what_brute_force_does(lengths):
    scores, expected = random_scores(lengths, 1), []
    for table, size in zip(scores, lengths, strict=True):
        trees = projective_trees(size)
        expected.append(from_one(trees[table[np.arange(size), trees].sum(1).argmax()]))
    assert decoded(best_heads, scores, lengths) == expected


def test_eisner_makes_a_tree_when_all_scores_are_equal():
    for tree in decoded(best_heads, random_scores([9, 4, 2], 1, spread=0), [9, 4, 2]):
        assert is_tree(tree)
        assert not has_crossing(tree)


def test_any_scores_give_one_root_and_no_ring():
    lengths = [*range(30, 0, -1)] * 10
    trees = decoded(best_trees, random_scores(lengths, 2, spread=5), lengths)
    assert all(map(is_tree, trees))
    assert sum(map(has_crossing, trees)) > 100


def tree_from(*wishes):
    """Each word's scores by head, where 0 is the root. Any other head scores 0."""
    scores = np.zeros((1, len(wishes), len(wishes)), np.float32)
    for word, wish in enumerate(wishes):
        for head, score in wish.items():
            scores[0, word, head - 1 if head else word] = score
    return decoded(best_trees, scores, [len(wishes)])[0]


@pytest.mark.parametrize(("score", "head"), [(5.1, 2), (15, 1)])
def test_a_crossing_arc_is_taken_only_when_it_is_much_better(score, head):
    # As in "a man came who sang": the last word wants the noun, beyond the verb.
    assert tree_from({2: 20}, {0: 20}, {2: 5, 1: score}) == [2, 0, head]


def test_a_much_better_arc_is_not_taken_if_it_closes_a_ring():
    assert tree_from({2: 30}, {1: 20, 3: 5}, {0: 30}) == [2, 3, 0]


def test_a_word_that_would_rather_be_the_root_does_not_become_a_second():
    assert tree_from({0: 30}, {0: 20, 1: 5}) == [0, 1]
