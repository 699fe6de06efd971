"""Applying one rule to one window, exactly."""

from itertools import accumulate, pairwise

from gnc_annotate.cg.actions import Editor, Match
from gnc_annotate.cg.classifier import Classifier
from gnc_annotate.cg.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.contexts import Tester
from gnc_annotate.cg.grammar import Grammar, Rule
from gnc_annotate.cg.needs import keeps_last_reading
from gnc_annotate.cg.options import Options
from gnc_annotate.cg.sets import TagSet
from gnc_annotate.cg.sieve import Sieve
from gnc_annotate.cg.tags import WINDOW_START, Kind

# What a rule did. TOUCHED leaves a trace or sets a flag, but is no reason to run a section again.
NOTHING, TOUCHED, CHANGED = 0, 1, 3

_NARROWING = ("SELECT", "REMOVE", "IFF")
_ONCE_A_COHORT = ("APPEND", "DELIMIT", "JUMP", "SETVARIABLE", "REMVARIABLE")
_MAPPING = ("MAP", "ADD", "REPLACE")


class Delimited(Exception):
    def __init__(self, rule: Rule, index: int) -> None:
        self.rule = rule
        self.index = index


class Jumped(Exception):
    def __init__(self, anchor: int) -> None:
        self.anchor = anchor


class Applier:
    def __init__(self, grammar: Grammar, options: Options) -> None:
        self.grammar = grammar
        self.options = options
        sets = [found for rule in grammar.rules for found in rule.tested_sets()]
        sets += [found for found in (grammar.delimiters, grammar.soft_delimiters) if found]
        sets += [grammar.sets[name] for name in grammar.static_sets if name in grammar.sets]
        self.classifier = Classifier(sets)
        self.tester = Tester(grammar, self.classifier, options)
        prefix = options.prefix or grammar.mapping_prefix
        self.editor = Editor(self.classifier, self.tester, options, prefix)
        self.editor.keeps_deleted |= any(
            context.position.deleted for rule in grammar.rules for context in rule.all_contexts()
        )
        self.editor.keeps_deleted |= any(rule.operation == "PROTECT" for rule in grammar.rules)
        self.sieve = Sieve(grammar.rules, options)
        start = WINDOW_START
        reading = Reading(start, start, (), self.classifier.sets_of(start, start, ()))
        self.opening = Cohort(start, (reading,))

    def enter(self, window: Window, in_sight: list[Window]) -> None:
        tester = self.tester
        self.window = window
        tester.windows = in_sight
        tester.edges = [0, *accumulate(len(seen.cohorts) for seen in in_sight)]
        tester.tape = [cohort for seen in in_sight for cohort in seen.cohorts]
        tester.start = tester.edges[in_sight.index(window)]
        tester.end = tester.start + len(window.cohorts)
        self.sieve.load(window.cohorts)

    def leave(self) -> None:
        tester = self.tester
        for window, (start, end) in zip(tester.windows, pairwise(tester.edges), strict=True):
            window.cohorts = tester.tape[start:end]

    def window_cohorts(self) -> list[Cohort]:
        return self.tester.tape[self.tester.start : self.tester.end]

    def split(self, window: Window, index: int) -> Window:
        """Ends the window at this cohort, and returns the rest."""
        rest = Window([self.opening, *window.cohorts[index + 1 :]])
        window.cohorts[index:] = [self.editor.ending(window.cohorts[index])]
        return rest

    def assign(self, name: str, value: str | None) -> None:
        if value is None:
            self.tester.variables.pop(name, None)
        else:
            self.tester.variables[name] = value

    def sweep(self, rule: Rule, bit: int) -> int:
        """Tries the rule on each cohort that the sieve lets through. Returns its effect."""
        effect = NOTHING
        start = self.tester.start
        for index, candidates in enumerate(self.sieve.candidates):
            if candidates & bit:
                effect |= self.try_rule(rule, start + index)
        return effect

    def try_rule(self, rule: Rule, place: int) -> int:
        tester = self.tester
        cohort = tester.tape[place]
        if len(cohort.readings) == 1 and keeps_last_reading(rule, self.options):
            return NOTHING
        tester.here = tester.target = place
        if rule.form and not rule.form.matches(cohort.readings[0], tester):
            return NOTHING
        targets, matches = self._match(rule, place)
        if rule.operation in _NARROWING:
            return self._narrow(rule, place, targets, matches)
        if not matches:
            return NOTHING
        if rule.operation in _ONCE_A_COHORT:
            return self._act_once(rule, matches[0])
        if rule.operation == "UNMAP" and len(cohort.readings) > 1 and "UNSAFE" not in rule.flags:
            return NOTHING
        effect = NOTHING
        for match in matches:
            before = tester.tape[match.place]
            after = self.editor.edited(rule, before, match)
            if after is not before:
                self._put(match.place, after)
                effect |= TOUCHED if _substance(after) == _substance(before) else CHANGED
        return effect

    def _match(self, rule: Rule, place: int) -> tuple[list[int], list[Match]]:
        """The readings that are in the target set, and those whose contexts hold as well."""
        tester = self.tester
        targets: list[int] = []
        matches: list[Match] = []
        holds = False
        for index, whole in enumerate(tester.tape[place].readings):
            reading = tester.at_level(whole, rule.level)
            if reading is None or self._is_exempt(rule, reading):
                continue
            if rule.uniform and targets:
                if not reading.sets & rule.target.bit:
                    continue
            else:
                tester.begin(place, reading)
                if not rule.target.matches(reading, tester):
                    continue
                holds = tester.all_hold(rule.contexts, place, "REMEMBERX" in rule.flags)
            targets.append(index)
            if holds:
                where = tester.attached or (place, index)
                if not tester.attached or all(match[:2] != where for match in matches):
                    matches.append(Match(*where, tester.save()))
        return targets, matches

    def _is_exempt(self, rule: Rule, reading: Reading) -> bool:
        if reading.mapped and (rule.operation in _MAPPING or "NOMAPPED" in rule.flags):
            return True
        if reading.magic and self.options.no_magic_readings:
            return True
        return reading.protected and rule.operation != "UNPROTECT"

    def _narrow(self, rule: Rule, place: int, targets: list[int], matches: list[Match]) -> int:
        select = rule.operation == "SELECT" or (rule.operation == "IFF" and bool(matches))
        place = matches[0].place if matches else place
        cohort = self.tester.tape[place]
        chosen = [match.index for match in matches if match.place == place]
        protected = sum(reading.protected for reading in cohort.readings)
        if rule.operation == "IFF" and not matches:
            chosen = targets
        elif protected:
            # vislcg3 counts protected readings as matched, even where the contexts fail.
            if not chosen and not (select and _mentions(rule.target, cohort)):
                return NOTHING
            if len(chosen) + protected == len(cohort.readings) and keeps_last_reading(
                rule, self.options
            ):
                return NOTHING
        elif not chosen:
            return NOTHING
        doomed = tuple(
            index
            for index, reading in enumerate(cohort.readings)
            if (index in chosen) != select and not reading.protected
        )
        if not doomed:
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
        elif rule.operation == "IFF" and self.options.trace:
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
            raise Delimited(rule, place - tester.start)
        self._put(place, editor.with_hit(rule, tester.tape[place], (match.index,)))
        names = editor.texts(rule.new_tags)
        if rule.operation == "JUMP":
            if names and names[0] in self.grammar.anchors:
                raise Jumped(self.grammar.anchors[names[0]])
            raise rule.place.error(f"there is no anchor `{' '.join(names)}`")
        value = next(iter(editor.texts(rule.old_tags)), None)
        for name in names:
            self.assign(name, value)
            if "OUTPUT" in rule.flags:
                self.window.assignments[name] = value
        return TOUCHED

    def _put(self, place: int, cohort: Cohort, narrowed: bool = False) -> None:
        tester = self.tester
        tester.tape[place] = cohort
        if tester.start <= place < tester.end:
            self.sieve.update(place - tester.start, cohort, narrowed)


def _mentions(tag_set: TagSet, cohort: Cohort) -> bool:
    """Whether the set names a tag that one of the cohort's readings has, or had when removed."""
    held = {tag for reading in cohort.readings + cohort.deleted for tag in reading.all_tags}
    tags = (tag for entry in tag_set.entries() for tag in entry)
    return tag_set.unifies or any(tag.kind is not Kind.PLAIN or tag.text in held for tag in tags)


def _substance(cohort: Cohort) -> list[object]:
    """What must differ for a rule to count as a change: repeating a tag does not."""
    return [set(sub.all_tags) for reading in cohort.readings for sub in reading.levels()]
