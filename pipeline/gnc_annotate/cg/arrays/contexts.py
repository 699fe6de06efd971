"""Many windows end to end, and the contextual tests on many places at once.

A cohort is a *mask*, with a bit for each reading that it still has. Between two windows lie empty
cohorts, so many that no test can step over them.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gnc_annotate.cg.arrays.rules import Either, Step, Test
from gnc_annotate.cg.arrays.set_membership import Masks, Members

Places = NDArray[np.intp]
Flags = NDArray[np.bool_]

# How many cohorts a scan looks at in one go. A few scans can look far for the same cost.
_LEAST_STRIDE, _MOST_STRIDE = 4, 64
_CELLS = 2000


class Board:
    def __init__(self, kinds: Places, members: Members) -> None:
        self.kinds = kinds
        self.members = members
        self.masks = members.whole[kinds]
        # A rule sweeps from left to right, so it sees its own work to the left of its target.
        self.swept: Masks | None = None

    def holding(self, tests: Sequence[Test], targets: Places) -> Places:
        """The indices of the targets for which all the tests hold."""
        indices = np.arange(len(targets))
        for test in tests:
            if not len(targets):
                break
            holding = self._holds(test, targets, targets).nonzero()[0]
            indices, targets = indices.take(holding), targets.take(holding)
        return indices

    def _masks_at(self, places: Places, targets: Places) -> Masks:
        masks = self.masks.take(places, mode="clip")
        if self.swept is None:
            return masks
        return np.where(places < targets, self.swept.take(places, mode="clip"), masks)

    def _holds(self, test: Test, places: Places, targets: Places) -> Flags:
        if isinstance(test, Either):
            found = np.zeros(len(places), bool)
            for alternative in test.alternatives:
                found |= self._holds(alternative, places, targets)
        elif not test.position.scan:
            found = self._look(test, places + test.position.offset, targets)
        elif offset := test.position.offset:
            found = self._scan(test, places + offset, 1 if offset > 0 else -1, targets)
        else:
            found = self._scan(test, places - 1, -1, targets)
            found |= self._scan(test, places + 1, 1, targets)
        return ~found if test.negated else found

    def _look(self, step: Step, places: Places, targets: Places) -> Flags:
        masks = self._masks_at(places, targets)
        inside = self.members[step.tag_set].take(self.kinds.take(places)) & masks
        found: Flags = inside == 0 if step.inverted else inside != 0
        if step.position.careful:
            found &= inside == masks
        if step.linked:
            found &= masks != 0
            if len(hits := found.nonzero()[0]):
                found[hits] = self._holds(step.linked, places[hits], targets[hits])
        return found

    def _scan(self, step: Step, starts: Places, direction: int, targets: Places) -> Flags:
        found = np.zeros(len(starts), bool)
        going = np.arange(len(starts))
        while len(going):
            stride = max(_LEAST_STRIDE, min(_CELLS // len(going), _MOST_STRIDE))
            # A row for each distance, and a column for each scan that is still going.
            places = starts + direction * np.arange(stride)[:, None]
            hits, stops = self._hits_and_stops(step, places, targets)
            stopped = np.logical_or.accumulate(stops)
            hits[1:] &= ~stopped[:-1]
            if step.linked and hits.any():
                hits[hits] = self._holds(step.linked, places[hits], targets[hits.nonzero()[1]])
            found[going] = success = np.logical_or.reduce(hits)
            onward = (~(success | stopped[-1])).nonzero()[0]
            going, targets = going.take(onward), targets.take(onward)
            starts = starts.take(onward) + direction * stride
        return found

    def _hits_and_stops(self, step: Step, places: Places, targets: Places) -> tuple[Flags, Flags]:
        masks = self._masks_at(places, targets)
        kinds = self.kinds.take(places, mode="clip")
        inside = self.members[step.tag_set].take(kinds) & masks
        hits, stops = inside != 0, masks == 0
        if not step.position.scan_all:
            stops |= hits
        if step.position.careful:
            hits &= inside == masks
        if step.barrier:
            stops |= self.members[step.barrier].take(kinds) & masks != 0
        if step.careful_barrier:
            stops |= self.members[step.careful_barrier].take(kinds) & masks == masks
        return hits, stops
