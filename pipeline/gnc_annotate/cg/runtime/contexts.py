"""The exact evaluation of contextual tests. Everything else defers to it."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from gnc_annotate.cg.language.grammar import Context, Grammar, Position, Rule
from gnc_annotate.cg.runtime import simple_contexts
from gnc_annotate.cg.runtime.cohorts import Reading, Window
from gnc_annotate.cg.runtime.matching import Scope
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.set_membership import Classifier

NOWHERE = -1
_PLAIN = Position()


class Tester(Scope):
    """Runs tests over the tape. A place on it is an index."""

    def __init__(self, grammar: Grammar, classifier: Classifier, options: Options) -> None:
        super().__init__(grammar.sets)
        self.classifier = classifier
        self.options = options
        contexts = (context for rule in grammar.rules for context in rule.all_contexts())
        self.simple = set(filter(simple_contexts.is_simple, contexts))
        self.windows: list[Window] = []
        self.edges = [0]  # where each window starts, and where the last ends
        self.start = self.end = 0  # of the window being run
        self._continuations: list[Context] = []  # what is linked to the templates being run
        self._visited: tuple[int, ...] = ()  # where the tests of an overridden template began
        self._found = 0  # where the first test of the latest chain to hold matched
        self._last = 0  # the cohort that was looked at last
        self.backtracks = True  # whether a reading that fails gives up what it has unified
        self.plain_window = True  # no cohort has static tags, and scans end at its edges
        self._nesting = 0  # of templates and ORs
        self._depth = 0  # of templates whose position is overridden
        self._moved: dict[Context, Context] = {}  # an override holds for recursive calls too
        self._overridden: dict[tuple[Context, Context], Context] = {}

    def bounds(self, place: int) -> tuple[int, int]:
        """The start and end of the window that holds this place."""
        if self.start <= place < self.end:
            return self.start, self.end
        number = bisect_right(self.edges, place)
        return self.edges[number - 1], self.edges[number]

    def all_hold(self, rule: Rule, target: int) -> bool:
        remember_mark = "REMEMBERX" in rule.flags
        self.backtracks = "CAPTURE_UNIF" not in rule.flags
        self.mark = target
        guarded = self.options.no_pass_origin
        for context in rule.contexts:
            if not remember_mark:
                self.mark = target
            origin = target if guarded or context.position.set_origin else NOWHERE
            if not self.holds(context, target, origin):
                return False
        return True

    def holds(self, context: Context, place: int, origin: int) -> bool:
        """Whether the test, with all that is linked to it, holds when counted from `place`."""
        at_home = self.plain_window and not self._nesting and self.start <= place < self.end
        if at_home and origin == NOWHERE and context in self.simple:
            return simple_contexts.holds(context, self.tape, place, self.start, self.end)
        position = context.position
        if position.start:
            place = self._starting_point(position.start, place)
        if position.pass_origin and context.tag_set:
            origin = NOWHERE
        if context.tag_set is None:
            found = self._try_alternatives(context, place, origin)
            result = found or (context.inverted and not context.linked)
        else:
            first = self._locate(position, place)
            if self._depth and first != NOWHERE:
                self._visited += (first,)
            outcome = None if first == NOWHERE else self._search(context, place, first, origin)
            # With no cohort to look at, a bare NOT holds and anything else fails.
            result = context.inverted and not context.linked if outcome is None else outcome
        return result != context.negated

    def _starting_point(self, start: str, place: int) -> int:
        if start == "attached":
            return self.attached[0] if self.attached else place
        return self.mark if start == "mark" else self.target

    def _locate(self, position: Position, place: int) -> int:
        start, end = self.bounds(place)
        offset = position.offset
        if position.absolute:
            if position.span_left != position.span_right:
                neighbour = start - 1 if position.span_left else end
                if not 0 <= neighbour < len(self.tape):
                    return NOWHERE
                start, end = self.bounds(neighbour)
            found = end + offset if offset < 0 else start + offset
        else:
            found = place + offset
        if start <= found < end:
            return found
        # A step past the edge lands on the next window's nearest cohort, however long it was.
        if found >= end:
            return end if position.span_right and end < len(self.tape) else NOWHERE
        return start - 1 if position.span_left else NOWHERE

    def _onward(self, position: Position, first: int, step: int, edge_of: int) -> range:
        start, end = self.bounds(edge_of)
        if step > 0:
            spans = position.span_right or self.options.always_span
            return range(first, len(self.tape) if spans else end)
        spans = position.span_left or self.options.always_span
        return range(first, -1 if spans else start - 1, -1)

    def _search(self, context: Context, place: int, first: int, origin: int) -> bool | None:
        """Looks at one cohort after another. None means that it ran out of cohorts."""
        position = context.position
        if position.offset == 0 and position.scan:
            return self._search_both_ways(context, first, origin)
        if position.with_self:
            result, stop = self._look(context, place, origin, goes_on=not position.scan)
            if stop if position.scan else result is not False:
                return result
        if not position.scan:
            return self._look(context, first, origin)[0]
        result = None
        for here in self._onward(position, first, -1 if position.offset < 0 else 1, first):
            result, stop = self._look(context, here, origin)
            if stop:
                break
        return result

    def _search_both_ways(self, context: Context, centre: int, origin: int) -> bool | None:
        """`0*` looks one step left, one step right, two steps left, and so on."""
        position = context.position
        result: bool | None = None
        if position.with_self:
            result, stop = self._look(context, centre, origin, goes_on=True)
            if stop and result is not False:
                return result
        sides = [iter(self._onward(position, centre + step, step, centre)) for step in (-1, 1)]
        if centre == self.bounds(centre)[0]:
            if context.inverted:
                return None
            sides[0] = iter(())
        ends_window = centre + 1 == self.bounds(centre)[1]
        if ends_window:
            sides.pop()
        while sides:
            for side in tuple(sides):
                here = next(side, NOWHERE)
                if here == NOWHERE:
                    sides.remove(side)
                    continue
                result, stop = self._look(context, here, origin)
                if stop and (result is not False or context.inverted):
                    return result
                if stop:
                    sides.remove(side)
            # From a window's last word, vislcg3's NOT gives up after one step to the left.
            if ends_window and context.inverted:
                return None
        return result

    def _look(
        self, context: Context, here: int, origin: int, goes_on: bool = False
    ) -> tuple[bool | None, bool]:
        """Tests one cohort. Returns the result, and whether a scan stops here.

        `goes_on` says that a failure here leaves other cohorts to try, even at the origin.
        """
        position = context.position
        if position.set_mark:
            self.mark = here
        self._last = here
        captures = self.captures
        result: bool | None
        matched, result = self.match_cohort(context, here, origin)
        stop = not position.scan or (matched and (result or not position.scan_all))
        if here == origin and (position.offset or position.scan) and here != self.bounds(here)[0]:
            result, stop = None if result or (context.inverted and not goes_on) else False, True
        elif not position.heeds_barriers:
            stop = stop and not (position.scan_all and self.is_barrier(context, here))
        elif not stop:
            stop = self.is_barrier(context, here)
            if stop and context.inverted and self._continuations:
                stop = self._links_hold(None, here, NOWHERE)
        if result:
            self._found = here
        else:
            self.captures = captures
        return result, stop

    def is_barrier(self, context: Context, here: int) -> bool:
        """In vislcg3, NOT turns the barriers round as well: the scan stops where they fail."""
        self.here = here
        cohort = self.tape[here]
        if barrier := context.barrier:
            readings = self._readings(here, _PLAIN, False)
            if any(self.matches(barrier, reading) for reading in readings) != context.inverted:
                return True
        if careful := context.careful_barrier:
            if context.inverted:
                return not self.matches(careful, cohort.readings[0])
            return all(self.matches(careful, reading) for reading in cohort.readings)
        return False

    def _readings(self, here: int, position: Position, careful: bool) -> Iterator[Reading]:
        cohort = self.tape[here]
        if cohort.static and not careful:
            yield cohort.static
        for reading in cohort.readings + cohort.deleted if position.deleted else cohort.readings:
            if level := self.at_level(reading, position.level):
                yield level

    def at_level(self, reading: Reading, level: int | None) -> Reading | None:
        if level is not None:
            return reading.level(level)
        tags = tuple(tag for sub in reading.levels() for tag in (sub.lemma, *sub.tags))
        return self.classifier.retagged(reading, tags[1:])

    def match_cohort(self, context: Context, here: int, origin: int) -> tuple[bool, bool]:
        """Whether the set matched here, and whether the test and its links then hold."""
        tag_set, position = context.tag_set, context.position
        assert tag_set
        matched = result = False
        linked: bool | None = None
        for reading in self._readings(here, position, position.careful):
            self.here = here
            bound, chosen, captures = self.bound, self.chosen, self.captures
            result = self.matches(tag_set, reading)
            matched = matched or result
            if result and not context.inverted:
                if position.attach:
                    self.attached = (here, self._index_of(here, reading))
                if linked is None or position.scan_all or tag_set.unifies:
                    linked = self._links_hold(context.linked, here, origin)
                result = linked
            else:
                result = False
            if not result:
                self.captures = captures
                if self.backtracks and tag_set.unifies:
                    self.bound, self.chosen = bound, chosen
            if result != position.careful:
                break
        if context.inverted and not matched:
            result = self._links_hold(context.linked, here, origin)
        if position.careful and position.scan and not position.scan_all and not matched:
            bound, chosen = self.bound, self.chosen
            for reading in self._readings(here, position, False):
                matched = matched or self.matches(tag_set, reading)
                if matched and not context.linked and not self._continuations:
                    break
                if self.backtracks and tag_set.unifies:
                    self.bound, self.chosen = bound, chosen
        return matched, result

    def _index_of(self, here: int, level: Reading) -> int:
        readings = enumerate(self.tape[here].readings)
        return next((index for index, reading in readings if level in reading.levels()), 0)

    def _links_hold(self, linked: Context | None, here: int, origin: int) -> bool:
        resumed = linked is None and bool(self._continuations)
        if resumed:
            linked = self._continuations.pop()
        if linked is None:
            return True
        visited = self._visited
        result = self.holds(linked, here, here if linked.position.set_origin else origin)
        if not result:
            self._visited = visited if resumed else ()
        if resumed:
            self._continuations.append(linked)
        return result

    def _try_alternatives(self, context: Context, place: int, origin: int) -> bool:
        if context.linked:
            self._continuations.append(context.linked)
        self._depth += context.overrides
        self._nesting += 1
        found = False
        for alternative in context.alternatives:
            visited = self._visited
            if context.overrides:
                outer = self._moved
                self._moved = {**outer, alternative: self._override(context, alternative)}
                found = self.holds(self._moved[alternative], place, origin)
                self._moved = outer
                found = found and self._lies_at(
                    context.position, place, [*self._visited, self._found, self._last]
                )
            else:
                found = self.holds(self._moved.get(alternative, alternative), place, origin)
            if found:
                break
            self._visited = visited
        self._depth -= context.overrides
        self._nesting -= 1
        if not self._depth:
            self._visited = ()
        if context.linked:
            self._continuations.pop()
        return found

    def _override(self, caller: Context, body: Context) -> Context:
        """The template's first test, moved to where its caller says."""
        if (caller, body) not in self._overridden:
            position = replace(caller.position, start="", level=body.position.level)
            if position.offset and not (position.scan or position.absolute):
                position.scan = position.scan_all = True
            self._overridden[caller, body] = replace(
                body,
                position=position,
                overrides=body.tag_set is None,
                inverted=False,
                negated=False,
                barrier=caller.barrier or body.barrier,
                careful_barrier=caller.careful_barrier or body.careful_barrier,
            )
        return self._overridden[caller, body]

    def _lies_at(self, position: Position, place: int, visited: list[int]) -> bool:
        """Whether what a template matched is as far from `place` as its caller asked."""
        if not position.offset or not visited:
            return True
        start, end = self.bounds(place)
        if not (position.span_left or position.span_right or start <= visited[-1] < end):
            return False
        nearest = (min(visited) if position.offset > 0 else max(visited)) - place
        if not position.scan and not position.absolute:
            return nearest == position.offset
        return position.pass_origin or nearest * position.offset >= 0

    def reset(self) -> None:
        """Forgets any test that an error cut short."""
        self._continuations.clear()
        self._visited = ()
        self._depth = self._nesting = 0
        self._moved = {}
