"""Writing cohorts in the CG-3 stream format."""

from collections.abc import Sequence
from copy import copy

from gnc_annotate.cg.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.grammar import Rule
from gnc_annotate.cg.options import Options
from gnc_annotate.cg.ordering import combined_rank, tag_rank
from gnc_annotate.cg.scope import basic_tags
from gnc_annotate.cg.tags import MADE_UP, WINDOW_END, WINDOW_START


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
    first = copy(group[0])
    mappings = dict.fromkeys(reading.mapping for reading in group if reading.mapping)
    first.tags = (*(tag for tag in first.tags if tag != first.mapping), *mappings)
    return first


def outmapped(readings: Sequence[Reading], cohort: Cohort) -> list[Reading]:
    """The readings with no mapping tag that have a twin with one. They count as removed."""
    mapped = {_basis(reading) for reading in cohort.readings if _has_mapping(reading)}
    if not mapped:
        return []
    return [r for r in readings if not _has_mapping(r) and _basis(r) in mapped]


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
        self._hidden = {WINDOW_START} if options.show_end_tags else {WINDOW_START, WINDOW_END}

    def window(self, window: Window) -> str:
        cohorts = [cohort.printed or self._cohort(cohort) for cohort in window.cohorts[1:]]
        cohorts[:0] = map(self._removed, window.cohorts[0].removed)
        gap = "\n" if cohorts and not self.options.no_break else ""
        commands = "".join(map(_assignment, window.assignments.items()))
        return f"{commands}{window.text}{''.join(cohorts)}{gap}"

    def _cohort(self, cohort: Cohort) -> str:
        options = self.options
        lines = [" ".join((cohort.form, *cohort.static.tags)) if cohort.static else cohort.form]
        shows_removed = options.trace and not options.trace_no_removed
        kept = self._arranged(cohort.readings)
        dropped = [] if options.split_mappings else outmapped(kept, cohort)
        for reading in kept:
            if shows_removed or reading not in dropped:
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
