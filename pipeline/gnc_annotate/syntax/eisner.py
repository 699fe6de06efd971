"""The best projective tree with one root, by Eisner's algorithm, for many sentences at once."""

import numpy as np

from gnc_annotate.syntax.tensors import Floats, Indices


def best_heads(scores: Floats, lengths: Indices) -> Indices:
    """`scores[sentence, dependent, head]`. The root is its own head, and so is the padding."""
    places = np.arange(scores.shape[1])
    heads = np.where(places < lengths[:, None], scores.argmax(2), places)
    if len(unsound := np.flatnonzero(~_are_projective_trees(heads, lengths))):
        longest = lengths[unsound].max()
        chart = _Chart(scores[unsound, :longest, :longest])
        heads[unsound, :longest] = chart.heads(lengths[unsound])
    return heads


def _are_projective_trees(heads: Indices, lengths: Indices) -> Indices:
    places = np.arange(heads.shape[1])
    real = places < lengths[:, None]
    is_root = (heads == places) & real
    top = heads
    for _ in range(len(places).bit_length()):
        top = np.take_along_axis(top, top, 1)
    rooted = (np.take_along_axis(is_root, top, 1) == real).all(1) & (is_root.sum(1) == 1)
    left = np.where(is_root, -1, np.minimum(heads, places))[:, None]
    right = np.maximum(heads, places)[:, None]
    crossed = ((left < left.mT) & (left.mT < right) & (right < right.mT)).any((1, 2))
    sound: Indices = rooted & ~crossed
    return sound


class _Chart:
    """The best score of each span, by its width, one of its ends, and the sentence.

    A whole span holds a head and everything on one side of it. An open one holds an arc between
    its ends. Each table is kept under the end by which it is read, so that all reading is slicing.
    """

    def __init__(self, scores: Floats) -> None:
        count, size, _ = scores.shape
        self.roots = scores.diagonal(0, 1, 2).T
        tables = np.zeros((6, size, size, count), scores.dtype)
        self.right_by_start, self.right_by_end, self.open_right_by_start = tables[:3]
        self.left_by_start, self.left_by_end, self.open_left_by_end = tables[3:]
        for width in range(1, size):
            starts, ends, down = slice(size - width), slice(width, None), slice(width - 1, None, -1)
            inside = (self.right_by_start[:width, starts] + self.left_by_end[down, ends]).max(0)
            self.open_right_by_start[width, starts] = inside + scores.diagonal(-width, 1, 2).T
            self.open_left_by_end[width, ends] = inside + scores.diagonal(width, 1, 2).T
            right = self.open_right_by_start[1 : width + 1, starts] + self.right_by_end[down, ends]
            self.right_by_start[width, starts] = self.right_by_end[width, ends] = right.max(0)
            left = self.open_left_by_end[1 : width + 1, ends] + self.left_by_start[down, starts]
            self.left_by_start[width, starts] = self.left_by_end[width, ends] = left.max(0)

    def heads(self, lengths: Indices) -> Indices:
        """Follows the best splits down from the root, a level of all the trees at a time."""
        size, count = self.roots.shape
        sentence, places = np.arange(count), np.arange(size)[:, None]
        heads = np.tile(places.T, (count, 1))
        to_end = lengths - 1 - places
        total = (
            self.roots + self.left_by_start[:, 0] + self.right_by_start[to_end, places, sentence]
        )
        root = np.where(to_end >= 0, total, -np.inf).argmax(0)
        # A whole span is its sentence, its head and its far end.
        spans = np.hstack(([sentence, root, 0 * root], [sentence, root, lengths - 1]))
        while (spans := spans[:, spans[1] != spans[2]]).size:
            sentence, head, end = spans
            side, width = np.sign(end - head), abs(end - head)
            near = np.arange(width.max())[:, None]
            arcs = np.where(
                side > 0,
                self.open_right_by_start[near + 1, head, sentence]
                + self.right_by_end[width - 1 - near, end, sentence],
                self.open_left_by_end[near + 1, head, sentence]
                + self.left_by_start[width - 1 - near, end, sentence],
            )
            reach = np.where(near < width, arcs, -np.inf).argmax(0) + 1
            child = head + side * reach
            heads[sentence, child] = head
            first, last = np.minimum(head, child), np.maximum(head, child)
            halves = (
                self.right_by_start[near, first, sentence]
                + self.left_by_end[reach - 1 - near, last, sentence]
            )
            cut = first + np.where(near < reach, halves, -np.inf).argmax(0)
            parts = [sentence, child, end], [sentence, first, cut], [sentence, last, cut + 1]
            spans = np.hstack(parts)
        return heads
