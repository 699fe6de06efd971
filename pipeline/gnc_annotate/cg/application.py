"""Applying one rule to one window, exactly."""

from itertools import accumulate, pairwise

from gnc_annotate.cg.actions import Editor, Match
from gnc_annotate.cg.classifier import Classifier
from gnc_annotate.cg.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.contexts import Tester
from gnc_annotate.cg.grammar import Grammar, Rule
from gnc_annotate.cg.options import Options
from gnc_annotate.cg.scope import UNBOUND
from gnc_annotate.cg.sieve import Sieve
from gnc_annotate.cg.tags import WINDOW_START

_NARROWING = ("SELECT", "REMOVE", "IFF")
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
        rest = Window([self.opening, *window.cohorts[index + 1 :]], flush=window.flush)
        window.cohorts[index:] = [self.editor.ending(window.cohorts[index])]
        window.flush = False
        return rest

    def sweep(self, rule: Rule, bit: int) -> bool:
        """Tries the rule on each cohort that the sieve lets through. Tells whether it acted."""
        changed = False
        start = self.tester.start
        for index, candidates in enumerate(self.sieve.candidates):
            if candidates & bit and self.try_rule(rule, start + index):
                changed = True
        return changed

    def try_rule(self, rule: Rule, place: int) -> bool:
        tester = self.tester
        cohort = tester.tape[place]
        operation = rule.operation
        tester.here = tester.target = place
        if rule.form and not rule.form.matches(cohort.readings[0], tester):
            return False
        targets, matches = self._match(rule, place)
        if operation in _NARROWING:
            return self._narrow(rule, place, targets, matches)
        if not matches:
            return False
        if operation == "DELIMIT":
            if place == tester.end - 1:
                return False
            raise Delimited(rule, place - tester.start)
        if operation == "APPEND":
            tester.restore(matches[0].bindings)
            self._put(place, self.editor.appended(rule, cohort))
            return True
        changed = False
        for match in matches:
            before = tester.tape[match.place]
            after = self.editor.edited(rule, before, match)
            if after is not before:
                self._put(match.place, after)
                changed = True
        return changed

    def _match(self, rule: Rule, place: int) -> tuple[list[int], list[Match]]:
        """The readings that are in the target set, and those whose contexts hold as well."""
        tester = self.tester
        targets, matches = [], []
        for index, whole in enumerate(tester.tape[place].readings):
            reading = tester.at_level(whole, rule.level)
            if reading is None or (reading.mapped and rule.operation in _MAPPING):
                continue
            if reading.protected and rule.operation != "UNPROTECT":
                continue
            tester.restore(UNBOUND)
            tester.here = tester.mark = place
            tester.attached = None
            tester.target_reading = reading
            if not rule.target.matches(reading, tester):
                continue
            targets.append(index)
            if tester.all_hold(rule.contexts, place, "REMEMBERX" in rule.flags):
                if tester.attached:
                    there, attached = tester.attached
                    readings = tester.tape[there].readings
                    if attached in readings:
                        matches.append(Match(there, readings.index(attached), tester.save()))
                else:
                    matches.append(Match(place, index, tester.save()))
        return targets, matches

    def _narrow(self, rule: Rule, place: int, targets: list[int], matches: list[Match]) -> bool:
        cohort = self.tester.tape[place]
        chosen = [match.index for match in matches]
        select = rule.operation == "SELECT" or (rule.operation == "IFF" and bool(matches))
        if select:
            chosen += [index for index, reading in enumerate(cohort.readings) if reading.protected]
            doomed = [index for index in range(len(cohort.readings)) if index not in chosen]
        else:
            doomed = targets if rule.operation == "IFF" else chosen
        if not doomed:
            return False
        if len(doomed) == len(cohort.readings):
            unsafe = "UNSAFE" in rule.flags or (self.options.unsafe and "SAFE" not in rule.flags)
            if select or not unsafe:
                return False
        self._put(place, self.editor.narrowed(rule, cohort, tuple(doomed), select), True)
        return True

    def _put(self, place: int, cohort: Cohort, narrowed: bool = False) -> None:
        tester = self.tester
        tester.tape[place] = cohort
        if tester.start <= place < tester.end:
            self.sieve.update(place - tester.start, cohort, narrowed)
