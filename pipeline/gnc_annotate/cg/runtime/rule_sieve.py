"""The fast filter in front of the exact evaluator.

A *mask* has one bit for each rule, the first rule highest. For each kind of cohort the sieve knows
which rules could have it as their target, which could have it just to the right of their target,
and so on. A few ANDs of such masks leave the rules worth trying at a place. The sieve may let
through a rule that then fails; it never holds back one that would act.

The masks are cut from a *vector*, a row of planes with one bit for each rule in each. A bit stands
for one need of that rule, and a reading's vector has it set if the reading is in that need's set.
"""

from collections.abc import Collection, Iterable
from functools import reduce
from operator import and_, or_

from gnc_annotate.cg.language.grammar import Rule
from gnc_annotate.cg.runtime.cohorts import Cohort, Shape
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.preconditions import Need, Scan, keeps_last_reading, needs_of
from gnc_annotate.cg.runtime.set_membership import bit_numbers
from gnc_annotate.core.cache import Memo

REACH = 2
_CACHE_SIZE = 15_000
# The offset that each plane looks at. A rule's needs beyond these are left to the evaluator.
_OFFSETS = (0, 0, 0, 0, -1, -1, 1, 1, -2, 2)
# These planes are read once for a window, so they rule out only what no removal can bring about.
_LEFT3, _RIGHT3, _LEFT, _RIGHT, _BARRIER, _CAREFUL_BARRIER = range(len(_OFFSETS), len(_OFFSETS) + 6)


class Sieve:
    def __init__(
        self, rules: list[Rule], options: Options, lexical: int, unfiltered: Collection[Rule]
    ) -> None:
        self._lexical = lexical
        self.everything = (1 << len(rules)) - 1
        self.candidates: list[int] = []  # for each cohort of the window, the rules to try
        self._width = len(rules)
        self._slots: dict[int, int] = {}  # a set's number, and the vector bits that it sets
        self._sets = 0  # the sets that have slots
        self._by_some = self._by_every = self._inverted = 0  # vector bits, by how they are read
        self._choosy = self._unscanned = self._unwanted = 0  # masks
        for number, rule in enumerate(reversed(rules)):
            self._add_rule(number, () if rule in unfiltered else needs_of(rule, options))
            if rule not in unfiltered and keeps_last_reading(rule, options):
                self._choosy |= 1 << number
        self._vectors = Memo(self._find_vector, _CACHE_SIZE)
        self._known = Memo(self._find_shape, _CACHE_SIZE)
        self._edge = self._cut(0, 0)._replace(own=0)
        wanted = self.everything ^ self._unwanted ^ self._unscanned
        self._unknown = Shape._make(
            [self.everything] * 5 + [0] + [self.everything] * 2 + [wanted] * 3
        )
        self._protected = self._unknown._replace(forced=self.everything)
        self._shapes: list[Shape] = []
        self._lasting: list[int] = []

    def _add_rule(self, number: int, needs: Iterable[Need | Scan]) -> None:
        free = list(enumerate(_OFFSETS))
        far = {-3: _LEFT3, 3: _RIGHT3}
        scans = []
        for need in needs:
            if isinstance(need, Scan):
                scans.append(need)
            elif need.offset in far:
                self._add_slot(far.pop(need.offset), number, need._replace(every=not need.wanted))
            elif plane := next((plane for plane in free if plane[1] == need.offset), None):
                free.remove(plane)
                self._add_slot(plane[0], number, need)
        for plane_number in [*dict(free), *far.values()]:
            self._inverted |= 1 << plane_number * self._width + number
        if scans:
            self._add_scan(number, max(scans, key=lambda scan: scan.wanted))
        else:
            self._unscanned |= 1 << number

    def _add_scan(self, number: int, scan: Scan) -> None:
        """Reads the sets so that what a scan rules out stays ruled out as readings are removed."""
        if not scan.wanted:
            self._unwanted |= 1 << number
        for plane, used in ((_LEFT, scan.left), (_RIGHT, scan.right)):
            if used:
                self._add_slot(plane, number, Need(0, scan.bit, every=not scan.wanted))
        for plane, bit in ((_BARRIER, scan.barrier), (_CAREFUL_BARRIER, scan.careful_barrier)):
            if bit:
                self._add_slot(plane, number, Need(0, bit, every=scan.wanted))

    def _add_slot(self, plane: int, number: int, need: Need) -> None:
        slot = 1 << plane * self._width + number
        set_number = need.bit.bit_length() - 1
        self._slots[set_number] = self._slots.get(set_number, 0) | slot
        self._sets |= need.bit
        if need.every:
            self._by_every |= slot
        else:
            self._by_some |= slot
        if not need.wanted:
            self._inverted |= slot

    def _find_vector(self, sets: int) -> int:
        by_words = sets & self._lexical
        if by_words and by_words != sets:
            # Most readings differ from a known one only in the few sets that name lemmas.
            return self._vectors[sets ^ by_words] | self._vectors[by_words]
        vector = 0
        for number in bit_numbers(sets & self._sets):
            vector |= self._slots[number]
        return vector

    def _cut(self, some: int, every: int) -> Shape:
        vector = (some & self._by_some | every & self._by_every) ^ self._inverted
        width, everything = self._width, self.everything
        by_offset = [everything] * (2 * REACH + 1)
        for offset in _OFFSETS:
            by_offset[offset] &= vector
            vector >>= width
        *lasting, barrier, careful = [vector >> width * n & everything for n in range(6)]
        return Shape._make((*by_offset, 0, *lasting, everything ^ (barrier | careful)))

    def _shape(self, cohort: Cohort) -> Shape:
        if cohort.protected:
            cohort.shape = self._protected
        elif cohort.static:
            cohort.shape = self._unknown
        else:
            cohort.shape = self._known[tuple([reading.sets for reading in cohort.readings])]
        return cohort.shape

    def _find_shape(self, readings: tuple[int, ...]) -> Shape:
        """Each reading is given as its sets."""
        vectors = list(map(self._vectors.__getitem__, readings))
        shape = self._cut(reduce(or_, vectors, 0), reduce(and_, vectors, -1))
        return shape._replace(own=shape.own & ~self._choosy) if len(readings) == 1 else shape

    def load(self, cohorts: list[Cohort]) -> None:
        """Starts on a window."""
        shapes = [cohort.shape or self._shape(cohort) for cohort in cohorts]
        # Three edges at the end serve both sides, since index -1 wraps round.
        self._shapes = [*shapes, self._edge, self._edge, self._edge]
        self.candidates[:] = [0] * len(cohorts)
        self._scan()

    def _scan(self) -> None:
        shapes, size = self._shapes, len(self.candidates)
        lasting, found = [], 0
        for shape in shapes[:size]:
            lasting.append(found)
            found = found & shape.passable | shape.found_leftward
        found, flip = 0, self._unwanted | self._unscanned
        for index in range(size - 1, 0, -1):
            shape = shapes[index]
            scans = (lasting[index] | found) ^ flip
            lasting[index] = scans & shapes[index - 3].left3 & shapes[index + 3].right3
            found = found & shape.passable | shape.found_rightward
        self._lasting = lasting
        self._refresh(1, size)

    def _refresh(self, start: int, end: int) -> None:
        shapes, lasting, candidates = self._shapes, self._lasting, self.candidates
        for index in range(start, end):
            own = shapes[index].own
            candidates[index] = own and (
                own
                & shapes[index - 1].left1
                & shapes[index + 1].right1
                & shapes[index - 2].left2
                & shapes[index + 2].right2
                & lasting[index]
                | shapes[index].forced
            )

    def update(self, index: int, cohort: Cohort, narrowed: bool) -> None:
        """Takes note of a changed cohort; `narrowed` says that it has only lost readings."""
        old, new = self._shapes[index], cohort.shape or self._shape(cohort)
        self._shapes[index] = new
        if narrowed or old[-5:] == new[-5:]:
            self._refresh(max(1, index - REACH), min(len(self.candidates), index + REACH + 1))
        else:
            self._scan()
