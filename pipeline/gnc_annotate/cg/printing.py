"""Writing cohorts in the CG-3 stream format."""

from collections.abc import Sequence
from copy import copy

from gnc_annotate.cg.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.grammar import Rule
from gnc_annotate.cg.options import Options
from gnc_annotate.cg.ordering import combined_rank, tag_rank
from gnc_annotate.cg.scope import basic_tags
from gnc_annotate.cg.tags import WINDOW_END, WINDOW_START


def merged(readings: Sequence[Reading], by_hits: bool) -> list[Reading]:
    """The readings in output order; those that differ only in mapping tags become one."""
    if len(readings) == 1:
        return [] if readings[0].magic else [readings[0]]
    groups: dict[object, Reading] = {}
    for reading in readings:
        key = tuple((basic_tags(sub), by_hits and sub.hits) for sub in reading.levels())
        first = groups.setdefault(key, reading)
        if reading.mapping and reading.mapping not in first.tags:
            groups[key] = first = copy(first)
            first.tags += (reading.mapping,)
            first.mapping = first.mapping or reading.mapping
    return in_order(list(groups.values()))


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
    def __init__(self, options: Options, prefix: str) -> None:
        self.prefix = prefix
        self.options = options
        self._hidden = {WINDOW_START} if options.show_end_tags else {WINDOW_START, WINDOW_END}

    def window(self, window: Window) -> str:
        cohorts = [cohort.printed or self._cohort(cohort) for cohort in window.cohorts[1:]]
        gap = "\n" if cohorts and not self.options.no_break else ""
        commands = "".join(map(_assignment, window.assignments.items()))
        return f"{commands}{window.text}{''.join(cohorts)}{gap}"

    def _cohort(self, cohort: Cohort) -> str:
        options = self.options
        lines = [" ".join((cohort.form, *cohort.static.tags)) if cohort.static else cohort.form]
        lines += self._readings(cohort.readings, "")
        if options.trace and not options.trace_no_removed:
            lines += self._readings(cohort.deleted, ";")
        lines.append(cohort.text)
        cohort.printed = "\n".join(lines)
        return cohort.printed

    def _readings(self, readings: Sequence[Reading], margin: str) -> list[str]:
        split = self.options.split_mappings
        return [
            margin + "\t" * depth + self.line(level)
            for reading in (in_order(readings) if split else merged(readings, by_hits=True))
            for depth, level in enumerate(reading.levels(), 1)
        ]

    def line(self, reading: Reading) -> str:
        """One reading, without its sub-readings."""
        hidden = self._hidden
        tags = [
            tag
            for tag in reading.tags
            if tag not in hidden and tag != reading.lemma and tag != reading.form
        ]
        if reading.mapping:
            tags.sort(key=lambda tag: tag.startswith(self.prefix))
        if self.options.unique_tags:
            tags = list(dict.fromkeys(tags))
        return " ".join((reading.lemma, *tags, *map(self._hit, reading.hits)))

    def _hit(self, rule: Rule) -> str:
        if rule.name and self.options.trace_name_only:
            return f"{rule.operation}:{rule.name}"
        return f"{rule.operation}:{rule.line}" + (f":{rule.name}" if rule.name else "")
