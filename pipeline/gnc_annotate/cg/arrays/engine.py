"""Applies the rules to a board. All its windows go through each rule together.

A pass over a window that has settled changes nothing, so a section can rerun till all have.
"""

from collections.abc import Sequence

import numpy as np

from gnc_annotate.cg.arrays.contexts import Board, Flags, Places
from gnc_annotate.cg.arrays.rules import PlainRule
from gnc_annotate.cg.arrays.set_membership import Masks


class Sweeper:
    def __init__(self, board: Board) -> None:
        self._board = board
        masks = board.masks
        self._windows = (masks == 0).cumsum()  # by place; equal within a window
        self._changed = np.zeros(self._windows[-1] + 1, np.intp)  # by window: when it last did
        self._clock = 0
        self._ambiguous: Places = (masks & masks - 1).nonzero()[0]
        self._ambiguous_kinds = board.kinds[self._ambiguous]
        # For each rule: when it last ran, and the places where it might act.
        self._turns: dict[PlainRule, tuple[int, Places]] = {}
        self._latest_change = 0

    def run(self, rules: Sequence[PlainRule], repeat: bool) -> None:
        while sum(map(self._sweep, rules)) and repeat:
            pass

    def _sweep(self, rule: PlainRule) -> bool:
        places = self._places_to_try(rule)
        if not len(places):
            return False
        masks = self._board.masks
        before, results = self._results(rule, places)
        if results is before or not np.count_nonzero(results != before):
            return False
        if rule.looks_left:
            self._settle(rule, places, results)
        masks[places] = results
        self._latest_change = self._clock
        self._changed[self._windows.take(places.compress(results != before))] = self._clock
        return True

    def _places_to_try(self, rule: PlainRule) -> Places:
        self._clock += 1
        last, places = self._turns.get(rule, (0, self._ambiguous))
        if not last:
            places = places.compress(self._divided_kinds(rule).take(self._ambiguous_kinds))
        self._turns[rule] = self._clock, places
        if last > self._latest_change or not len(places):
            return places[:0]
        if last:
            places = places.compress(self._changed.take(self._windows.take(places)) >= last)
        return places

    def _divided_kinds(self, rule: PlainRule) -> Flags:
        """The kinds of cohort that have readings both in the rule's target and outside it."""
        members = self._board.members
        divided = np.zeros(len(members.whole), bool)
        for case in rule.cases:
            divided |= (members[case.target] != 0) & (members[case.target] != members.whole)
        return divided

    def _results(self, rule: PlainRule, places: Places) -> tuple[Masks, Masks]:
        """These cohorts, and what the rule leaves of each."""
        board = self._board
        masks, kinds = board.masks.take(places), board.kinds.take(places)
        chosen = None
        for target, tests in rule.cases:
            inside = board.members[target].take(kinds) & masks
            # Where one case has all the readings, no other has any, and the rule can do nothing.
            tried = ((inside != 0) & (inside != masks)).nonzero()[0]
            if len(holding := board.holding(tests, places.take(tried))):
                holding = tried.take(holding)
                chosen = np.zeros(len(places), np.uint32) if chosen is None else chosen
                chosen[holding] |= inside.take(holding)
        if chosen is None:
            return masks, masks
        kept = chosen if rule.selects else masks ^ chosen
        return masks, np.where(kept == 0, masks, kept)

    def _settle(self, rule: PlainRule, places: Places, results: Masks) -> None:
        """Tries again whatever stands right of a change, until the results agree with each other.

        Each round settles at least the leftmost of those places in every window.
        """
        board = self._board
        windows = self._windows.take(places)
        news = (results != board.masks.take(places)).nonzero()[0]
        board.swept = board.masks.copy()
        while len(news):
            board.swept[places[news]] = results[news]
            latest = np.full(len(places) + 1, -1)
            latest[news + 1] = windows[news]
            stale = (np.maximum.accumulate(latest[:-1]) == windows).nonzero()[0]
            if not len(stale):
                break
            _, fresh = self._results(rule, places[stale])
            news = stale[fresh != results[stale]]
            results[stale] = fresh
        board.swept = None
