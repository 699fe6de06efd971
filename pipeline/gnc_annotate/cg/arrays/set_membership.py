"""Which readings of each kind of cohort are in a set, as *masks* with a bit for each reading."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gnc_annotate.cg.language.sets import Expression, TagSet
from gnc_annotate.cg.runtime.set_membership import Classifier

Masks = NDArray[np.uint32]

MOST_READINGS = 32


class Members(dict[TagSet, Masks]):
    """A plain set's masks, by kind of cohort. Each set is worked out when it is first asked for."""

    def __init__(self, classifier: Classifier, kinds: Sequence[bytes], width: int) -> None:
        """A kind is its readings' marks, in `width` bytes each. The longest must come first."""
        self._classifier = classifier
        counts = np.fromiter(map(len, kinds), np.intp, len(kinds)) // width
        self.whole: Masks = ((1 << counts) - 1).astype(np.uint32)
        readings = np.frombuffer(b"".join(kinds), np.uint8).reshape(-1, width)
        self._by_mark = _transposed(readings, counts)

    def __missing__(self, tag_set: TagSet) -> Masks:
        found = self[tag_set] = (
            self._expression(tag_set) if isinstance(tag_set, Expression) else self._list(tag_set)
        )
        return found

    def _list(self, tag_list: TagSet) -> Masks:
        found = None
        for needed, forbidden in self._classifier.ways_into[tag_list]:
            masks: Masks = self._by_mark[needed[0]]
            for mark in needed[1:]:
                masks = masks & self._by_mark[mark]
            for mark in forbidden:
                masks = masks & ~self._by_mark[mark]
            found = masks if found is None else found | masks
        return np.zeros_like(self.whole) if found is None else found

    def _expression(self, expression: Expression) -> Masks:
        found, eligible = None, self.whole
        for branch in expression.branches:
            masks = eligible
            for operator, part in branch:
                masks = masks & (self[part] if operator == "+" else ~self[part])
                if operator == "^":
                    eligible = eligible & ~self[part]
            found = masks if found is None else found | masks
        assert found is not None
        return found


def _transposed(readings: NDArray[np.uint8], counts: NDArray[np.intp]) -> Masks:
    """From a row of marks for each reading, to a row of masks for each mark."""
    firsts = counts.cumsum() - counts
    masks = np.zeros((8 * readings.shape[1], len(counts)), np.uint32)
    for slot in range(counts[0]):
        columns = readings.take(firsts.compress(counts > slot) + slot, axis=0)
        flags = np.unpackbits(columns, axis=1, bitorder="little").view(bool)
        kinds, marks = np.divmod(np.flatnonzero(flags), flags.shape[1])
        masks[marks, kinds] |= 1 << slot
    return masks
