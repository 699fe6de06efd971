"""Writing cohorts in the CG-3 stream format."""

from collections.abc import Sequence
from copy import copy
from operator import attrgetter

from gnc_annotate.cg.classifier import remember
from gnc_annotate.cg.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.grammar import Rule
from gnc_annotate.cg.options import Options
from gnc_annotate.cg.ordering import combined_rank, tag_rank
from gnc_annotate.cg.scope import basic_tags
from gnc_annotate.cg.tags import MADE_UP, WINDOW_END, WINDOW_START

_NUMBER = attrgetter("number")


def merged(readings: Sequence[Reading], by_hits: bool) -> list[Reading]:
    """The readings in output order; those that differ only in mapping tags become one."""
    if len(readings) == 1:
        return [] if readings[0].magic else [readings[0]]
    groups: dict[object, list[Reading]] = {}
    for reading in readings:
        hits = by_hits and tuple(sub.hits for sub in reading.levels())
        groups.setdefault((_basis(reading), _has_mapping(reading), hits), []).append(reading)
    if len(groups) == len(readings):
        return in_order(readings)
    by_first = {group[0]: group for group in groups.values()}
    return [_joined(by_first[first]) for first in in_order(list(by_first))]


def _joined(group: list[Reading]) -> Reading:
    if not _has_mapping(group[0]):
        return group[0]
    first = copy(group[0])
    mappings = dict.fromkeys(reading.mapping for reading in group if reading.mapping)
    first.tags = (*(tag for tag in first.tags if tag != first.mapping), *mappings)
    return first


def outmapped(readings: Sequence[Reading]) -> list[Reading]:
    """The readings with no mapping tag next to a twin that has one. They count as removed."""
    found = []
    latest: dict[object, Reading] = {}
    for reading in readings if any(map(_has_mapping, readings)) else ():
        twin = latest.get(_basis(reading))
        if twin and _has_mapping(twin) != _has_mapping(reading):
            found.append(reading if _has_mapping(twin) else twin)
        latest[_basis(reading)] = reading
    return found


def _has_mapping(reading: Reading) -> bool:
    return any(sub.mapping for sub in reading.levels())


def _basis(reading: Reading) -> tuple[frozenset[str], ...]:
    return tuple(basic_tags(sub) for sub in reading.levels())


def in_order(readings: Sequence[Reading]) -> list[Reading]:
    shown = [reading for reading in readings if not reading.magic]
    if len({reading.number for reading in shown}) < len(shown):
        shown.sort(key=_rank)
    return sorted(shown, key=lambda reading: reading.number)


def _rank(reading: Reading) -> int:
    ranks = sorted(map(tag_rank, basic_tags(reading)))
    if reading.mapping:
        ranks.append(tag_rank(reading.mapping))
    if reading.sub:
        ranks.append(_rank(reading.sub))
    return combined_rank(ranks)


def _assignment(assignment: tuple[str, str | None]) -> str:
    name, value = assignment
    if value is None:
        return f"<STREAMCMD:REMVAR:{name}>\n"
    return f"<STREAMCMD:SETVAR:{name}{'' if value == '*' else '=' + value}>\n"


class Printer:
    def __init__(self, options: Options) -> None:
        self.options = options
        self._tails: dict[tuple[str, ...], tuple[str, frozenset[str]]] = {}
        self._hidden = {WINDOW_START} if options.show_end_tags else {WINDOW_START, WINDOW_END}

    def window(self, window: Window) -> str:
        cohorts = [
            cohort.printed or self._regular(cohort) or self._cohort(cohort)
            for cohort in window.cohorts[1:]
        ]
        cohorts[:0] = map(self._removed, window.cohorts[0].removed)
        gap = "\n" if cohorts and not self.options.no_break else ""
        commands = "".join(map(_assignment, window.assignments.items()))
        return f"{commands}{window.text}{''.join(cohorts)}{gap}"

    def _regular(self, cohort: Cohort) -> str | None:
        """A shortcut for the usual cohort, in which nothing has to be merged, hidden or traced."""
        if self.options.trace or cohort.static or cohort.removed:
            return None
        readings = cohort.readings
        pieces = [cohort.form]
        seen = set()
        number = 0
        for reading in sorted(readings, key=_NUMBER) if len(readings) > 1 else readings:
            text, tags = self._tails.get(reading.tags) or self._tail(reading.tags)
            if reading.number <= number or reading.sub or reading.mapping or not tags:
                return None
            number = reading.number
            seen.add((reading.lemma, tags))
            pieces += ("\n\t", reading.lemma, text)
        if len(seen) < len(readings):
            return None
        cohort.printed = f"{''.join(pieces)}\n{cohort.text}"
        return cohort.printed

    def _tail(self, tags: tuple[str, ...]) -> tuple[str, frozenset[str]]:
        """The tags as text and as a set. The set is empty if one could be the lemma or form."""
        quoted = any(tag[:1] in ('"', MADE_UP) for tag in tags)
        text = self.line(Reading("", "", tags, 0))
        return remember(self._tails, tags, (text, frozenset(() if quoted else tags)))

    def _cohort(self, cohort: Cohort) -> str:
        options = self.options
        lines = [" ".join((cohort.form, *cohort.static.tags)) if cohort.static else cohort.form]
        shows_removed = options.trace and not options.trace_no_removed
        kept = self._arranged(cohort.readings)
        dropped = [] if options.split_mappings else outmapped(cohort.readings)
        for reading in kept:
            if options.trace or reading not in dropped:
                lines += self._lines(reading, ";" if reading in dropped else "")
        for reading in self._arranged(cohort.deleted) if shows_removed else ():
            lines += self._lines(reading, ";")
        lines.append(cohort.text + "".join(map(self._removed, cohort.removed)))
        cohort.printed = "\n".join(lines)
        return cohort.printed

    def _removed(self, cohort: Cohort) -> str:
        if not self.options.trace or self.options.trace_no_removed:
            return cohort.text
        lines = self._cohort(Cohort(cohort.form, cohort.readings, cohort.deleted, cohort.static))
        header, *readings = lines.splitlines(keepends=True)
        marked = (line if line.startswith(";") else ";" + line for line in readings)
        return f"; {header}{''.join(marked)}{cohort.text}"

    def _arranged(self, readings: Sequence[Reading]) -> list[Reading]:
        return in_order(readings) if self.options.split_mappings else merged(readings, True)

    def _lines(self, reading: Reading, margin: str) -> list[str]:
        levels = enumerate(reading.levels(), 1)
        return [margin + "\t" * depth + self.line(level) for depth, level in levels]

    def line(self, reading: Reading) -> str:
        """One reading, without its sub-readings."""
        hidden = self._hidden
        tags = [
            tag
            for tag in reading.tags
            if tag not in hidden and tag != reading.lemma and tag != reading.form
        ]
        if self.options.unique_tags:
            tags = list(dict.fromkeys(tags))
        return " ".join((reading.lemma.removeprefix(MADE_UP), *tags, *map(self._hit, reading.hits)))

    def _hit(self, rule: Rule) -> str:
        keyword = f"ADDCOHORT-{rule.side}" if rule.operation == "ADDCOHORT" else rule.operation
        if rule.name and self.options.trace_name_only:
            return f"{keyword}:{rule.name}"
        return f"{keyword}:{rule.line}" + (f":{rule.name}" if rule.name else "")
