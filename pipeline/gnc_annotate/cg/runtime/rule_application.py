"""Applying one rule to one window, exactly."""

from collections.abc import Collection

from gnc_annotate.cg.language.grammar import Grammar, Rule
from gnc_annotate.cg.language.sets import TagSet
from gnc_annotate.cg.language.tags import WINDOW_END
from gnc_annotate.cg.runtime.actions import Match
from gnc_annotate.cg.runtime.cohorts import Cohort, Reading
from gnc_annotate.cg.runtime.missed_targets import named_tags
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.preconditions import keeps_last_reading
from gnc_annotate.cg.runtime.window_state import WindowState

# What a rule did. NOTED left a trace or a flag, TOUCHED makes the other rules worth trying again,
# and CHANGED is a reason to run the section again.
NOTHING, NOTED, TOUCHED, CHANGED = 0, 1, 3, 7

MAX_COHORTS = 5000
MAX_READINGS = 2000
_NARROWING = ("SELECT", "REMOVE", "IFF")
_ONCE_A_COHORT = (
    "APPEND",
    "DELIMIT",
    "JUMP",
    "SETVARIABLE",
    "REMVARIABLE",
    "ADDCOHORT",
    "REMCOHORT",
)
_MAPPING = ("MAP", "ADD", "REPLACE")


class Delimited(Exception):
    def __init__(self, index: int) -> None:
        self.index = index


class Jumped(Exception):
    def __init__(self, anchor: int) -> None:
        self.anchor = anchor


class Applier(WindowState):
    def __init__(self, grammar: Grammar, options: Options, unfiltered: Collection[Rule]) -> None:
        super().__init__(grammar, options, unfiltered)
        self._plainly_narrowing = {
            rule
            for rule in grammar.rules
            if rule.operation in ("SELECT", "REMOVE")
            and rule.level == 0
            and keeps_last_reading(rule, options)
            and not any(context.position.attach for context in rule.all_contexts())
        }

    def sweep(self, rule: Rule, bit: int) -> int:
        """Tries the rule on each cohort that the sieve lets through. Returns its effect."""
        if rule.operation in ("ADDCOHORT", "REMCOHORT"):
            return self._sweep_shifting(rule, bit)
        effect = NOTHING
        start, noted = self.tester.start, self._noted
        for index, candidates in enumerate(self.sieve.candidates):
            if candidates & bit and not (noted and (rule, index) in noted):
                outcome = self.try_rule(rule, start + index)
                if outcome == NOTED:
                    noted.add((rule, index))
                elif outcome and noted:
                    noted.clear()
                effect |= outcome
        return effect

    def _sweep_shifting(self, rule: Rule, bit: int) -> int:
        """A sweep by a rule that adds or removes cohorts, and so moves those that follow."""
        effect, index = NOTHING, 1
        candidates = self.sieve.candidates
        while index < len(candidates):
            if candidates[index] & bit and self.try_rule(rule, self.tester.start + index):
                effect = CHANGED
                index += {"BEFORE": 1, "AFTER": 0, "": -1}[rule.side]
            index += 1
        return effect

    def try_rule(self, rule: Rule, place: int) -> int:
        tester = self.tester
        cohort = tester.tape[place]
        if rule.form and not rule.fits_form(cohort.form):
            return NOTHING
        if rule in self._plainly_narrowing and not cohort.protected:
            return self._select_or_remove(rule, place, cohort)
        if len(cohort.readings) == 1 and keeps_last_reading(rule, self.options):
            return NOTHING
        targets, matches = self._match(rule, place)
        if targets and self._is_dormant(rule, place):
            return NOTHING
        if rule.operation in _NARROWING:
            return self._narrow(rule, place, targets, matches)
        if not matches:
            return NOTHING
        if rule.operation in _ONCE_A_COHORT:
            return self._act_once(rule, matches[0])
        if (
            rule.operation == "UNMAP"
            and len(cohort.readings) > 1
            and not rule.flags & {"UNSAFE", "UNMAPLAST"}
        ):
            return NOTHING
        effect = NOTHING
        for match in matches:
            before = tester.tape[match.place]
            after = self.editor.edited(rule, before, match)
            if len(after.readings) > max(MAX_READINGS, len(before.readings)):
                raise rule.place.error(f"the rule {rule.label} loops: it adds readings without end")
            if after is not before:
                self._put(match.place, after)
                if rule.operation in ("PROTECT", "UNPROTECT"):
                    effect |= NOTED
                    continue
                effect |= TOUCHED if _substance(after) == _substance(before) else CHANGED
        return effect

    def _select_or_remove(self, rule: Rule, place: int, cohort: Cohort) -> int:
        """The common case, free of the flags and quirks that `_narrow` has to deal with."""
        tester, readings, outline = self.tester, cohort.readings, rule.target.outline
        if rule.uniform:
            tester.begin(place, readings[0])
            if not tester.all_hold(rule, place):
                return NOTHING
        select = rule.operation == "SELECT"
        doomed = []
        for index, reading in enumerate(readings):
            chosen = reading.sets & outline != 0
            if chosen and not rule.uniform:
                tester.begin(place, reading)
                chosen = tester.matches(rule.target, reading) and tester.all_hold(rule, place)
            if chosen != select:
                doomed.append(index)
        if not 0 < len(doomed) < len(readings) or (self.missed and self._is_dormant(rule, place)):
            return NOTHING
        self._put(place, self.editor.narrowed(rule, cohort, tuple(doomed), select), True)
        return CHANGED

    def _match(self, rule: Rule, place: int) -> tuple[list[int], list[Match]]:
        """The readings that are in the target set, and those whose contexts hold as well."""
        tester = self.tester
        targets: list[int] = []
        matches: list[Match] = []
        holds = False
        for index, whole in enumerate(tester.tape[place].readings):
            reading = tester.at_level(whole, rule.level)
            if reading is None or self.is_exempt(rule, reading):
                continue
            if rule.uniform and targets:
                if not reading.sets & rule.target.bit:
                    continue
            else:
                tester.begin(place, reading)
                if not tester.matches(rule.target, reading):
                    continue
                holds = tester.all_hold(rule, place)
            targets.append(index)
            if holds:
                where = tester.attached or (place, index)
                if not tester.attached or all(match[:2] != where for match in matches):
                    matches.append(Match(*where, tester.save()))
        return targets, matches

    def _is_dormant(self, rule: Rule, place: int) -> bool:
        tester = self.tester

        def misses(cohort: Cohort) -> bool:
            if len(cohort.readings) == 1 and keeps_last_reading(rule, self.options):
                return False
            present, tester.tape[place] = tester.tape[place], cohort
            levels = (tester.at_level(whole, rule.level) for whole in cohort.readings)
            found = False
            for reading in levels:
                if reading and (reading.protected or not self.is_exempt(rule, reading)):
                    tester.begin(place, reading)
                    found = found or tester.matches(rule.target, reading)
            tester.tape[place] = present
            return not found

        return self.missed is not None and self.missed.is_dormant(rule, place, misses)

    def is_exempt(self, rule: Rule, reading: Reading) -> bool:
        if reading.mapped and rule.operation in _MAPPING:
            return True
        if reading.magic and self.options.no_magic_readings:
            return True
        return reading.protected and rule.operation != "UNPROTECT"

    def _narrow(self, rule: Rule, place: int, targets: list[int], matches: list[Match]) -> int:
        select = rule.operation == "SELECT" or (rule.operation == "IFF" and bool(matches))
        if matches and matches[0].place != place:
            if len(targets) == len(self.tester.tape[place].readings) and keeps_last_reading(
                rule, self.options
            ):
                return NOTHING
            place, attached = matches[0].place, True
        else:
            attached = False
        cohort = self.tester.tape[place]
        chosen = [match.reading for match in matches if match.place == place]
        protected = sum(reading.protected for reading in cohort.readings)
        if rule.operation == "IFF" and not matches:
            chosen = targets
        elif protected:
            # vislcg3 counts protected readings as matched, even where the contexts fail.
            if not chosen and not (select and _mentions(rule.target, cohort)):
                return NOTHING
            if rule.operation == "IFF":
                protected += sum(reading.protected for reading in cohort.readings[: chosen[0]])
            unsafe = not select and not keeps_last_reading(rule, self.options)
            if len(chosen) + protected == len(cohort.readings) and not unsafe:
                return NOTHING
        elif not chosen:
            return NOTHING
        doomed = tuple(
            index
            for index, reading in enumerate(cohort.readings)
            if (index in chosen) != select and not reading.protected
        )
        if not doomed and select and (protected or attached) and self.options.trace:
            self._put(place, self.editor.with_hit(rule, cohort, tuple(range(len(cohort.readings)))))
            return TOUCHED
        if not doomed or cohort.readings[0].magic:
            return NOTHING
        if len(doomed) < len(cohort.readings):
            self._put(place, self.editor.narrowed(rule, cohort, doomed, select), True)
        elif "UNMAPLAST" in rule.flags:
            cohort = self.editor.narrowed(rule, cohort, doomed[:-1], select)
            unmapped = self.editor.unmapped(rule, cohort)
            self._put(place, unmapped)
            return CHANGED if len(doomed) > 1 or unmapped is not cohort else NOTHING
        elif not keeps_last_reading(rule, self.options):
            self._put(place, self.editor.narrowed(rule, cohort, doomed, select))
        elif rule.operation == "IFF" or attached:
            self._put(place, self.editor.with_hit(rule, cohort, doomed))
            return TOUCHED
        else:
            return NOTHING
        return CHANGED

    def _act_once(self, rule: Rule, match: Match) -> int:
        tester, editor, place = self.tester, self.editor, match.place
        tester.restore(match.bindings)
        if rule.operation == "APPEND":
            self._put(place, editor.appended(rule, tester.tape[place]))
            return CHANGED
        if rule.operation == "DELIMIT":
            if not tester.start < place < tester.end - 1:
                return NOTHING
            raise Delimited(place - tester.start)
        if rule.operation == "REMCOHORT":
            return self._remove_cohort(rule, place)
        self._put(place, editor.with_hit(rule, tester.tape[place], (match.reading,)))
        if rule.operation == "ADDCOHORT":
            return self._add_cohort(rule, place, match.reading)
        names = editor.texts(rule.new_tags)
        if rule.operation == "JUMP":
            if names and names[0] in self.grammar.anchors:
                self._noted.add((rule, place - tester.start))
                raise Jumped(self.grammar.anchors[names[0]])
            raise rule.place.error(f"there is no anchor `{' '.join(names)}`")
        value = next(iter(editor.texts(rule.old_tags)), None)
        for name in names:
            self.assign(name, value)
            if "OUTPUT" in rule.flags or name in self.window.assignments:
                self.window.assignments[name] = value
        return NOTED

    def _add_cohort(self, rule: Rule, place: int, index: int) -> int:
        tester, editor = self.tester, self.editor
        old = tester.tape[place]
        new = editor.new_cohort(rule, old.readings[index])
        if tester.end - tester.start > MAX_COHORTS:
            raise rule.place.error(f"the rule {rule.label} loops: it adds cohorts without end")
        if rule.side == "BEFORE":
            self._splice(place, place + 1, [new, old])
        elif place == tester.end - 1:
            self._splice(place, place + 1, [editor.unending(old), editor.ending(new)])
        else:
            self._splice(place, place + 1, [old, new])
        return CHANGED

    def _remove_cohort(self, rule: Rule, place: int) -> int:
        tester, editor = self.tester, self.editor
        previous, doomed = tester.tape[place - 1 : place + 1]
        if WINDOW_END in doomed.readings[0].tags and place - 1 > tester.start:
            previous = editor.ending(previous)
        doomed = editor.with_hit(rule, doomed, tuple(range(len(doomed.readings))))
        previous = previous.having(previous.readings)
        previous.removed += (doomed, *doomed.removed)
        self._splice(place - 1, place + 1, [previous])
        return CHANGED


def _mentions(tag_set: TagSet, cohort: Cohort) -> bool:
    """Whether the set names a tag that one of the cohort's readings has, or had when removed."""
    named = named_tags(tag_set)
    readings = cohort.readings + cohort.deleted
    return not named or any(tag in named for reading in readings for tag in reading.all_tags)


def _substance(cohort: Cohort) -> list[object]:
    """What must differ for a rule to count as a change: repeating a tag does not."""
    return [set(sub.all_tags) for reading in cohort.readings for sub in reading.levels()]
