"""Writing cohorts in the CG-3 stream format."""

from collections.abc import Sequence
from operator import attrgetter

from gnc_annotate.cg.language.grammar import Rule
from gnc_annotate.cg.language.tags import MADE_UP, WINDOW_END, WINDOW_START
from gnc_annotate.cg.runtime.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.runtime.merging import in_order, merged, outmapped
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.set_membership import CACHE_SIZE
from gnc_annotate.core.cache import Memo

_NUMBER = attrgetter("number")


def _assignment(assignment: tuple[str, str | None]) -> str:
    name, value = assignment
    if value is None:
        return f"<STREAMCMD:REMVAR:{name}>\n"
    return f"<STREAMCMD:SETVAR:{name}{'' if value == '*' else '=' + value}>\n"


class Printer:
    def __init__(self, options: Options) -> None:
        self.options = options
        self._tails = Memo(self._tail, CACHE_SIZE)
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
            text, tags = self._tails[reading.tags]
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
        return self.line(Reading("", "", tags, 0)), frozenset(() if quoted else tags)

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
