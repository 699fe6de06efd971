"""The window that rules are at work on, and all that must be kept in step with it."""

from collections.abc import Collection
from itertools import accumulate, pairwise
from operator import attrgetter

from gnc_annotate.cg.language.grammar import Grammar, Rule
from gnc_annotate.cg.language.tags import WINDOW_START
from gnc_annotate.cg.runtime.actions import Editor
from gnc_annotate.cg.runtime.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.runtime.contexts import Tester
from gnc_annotate.cg.runtime.missed_targets import MissedTargets, misses_can_matter
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.rule_sieve import Sieve
from gnc_annotate.cg.runtime.set_membership import Classifier

_STATIC = attrgetter("static")


class WindowState:
    tester_class = Tester

    def __init__(self, grammar: Grammar, options: Options, unfiltered: Collection[Rule]) -> None:
        """The `unfiltered` rules are tried on every cohort, whatever the sieve would say."""
        self.grammar = grammar
        self.options = options
        sets = [found for rule in grammar.rules for found in rule.tested_sets()]
        sets += [found for found in (grammar.delimiters, grammar.soft_delimiters) if found]
        sets += [grammar.sets[name] for name in grammar.static_sets if name in grammar.sets]
        self.classifier = Classifier(sets)
        self.tester = self.tester_class(grammar, self.classifier, options)
        prefix = options.prefix or grammar.mapping_prefix
        self.editor = Editor(self.classifier, self.tester, options, prefix)
        self.editor.keeps_deleted |= any(
            context.position.deleted for rule in grammar.rules for context in rule.all_contexts()
        )
        self.editor.keeps_deleted |= any(rule.operation == "PROTECT" for rule in grammar.rules)
        self.sieve = Sieve(grammar.rules, options, self.classifier.lexical, unfiltered)
        # A rule that has only left a note on a cohort is not tried there till something changes.
        self._noted: set[tuple[Rule, int]] = set()
        self.missed = MissedTargets(grammar.rules) if misses_can_matter(grammar) else None
        start = WINDOW_START
        reading = Reading(start, start, (), self.classifier.sets_of(start, start, ()))
        self.opening = Cohort(start, (reading,))

    def enter(self, window: Window, in_sight: list[Window]) -> None:
        tester = self.tester
        self.window = window
        self._noted.clear()
        if self.missed:
            self.missed.clear()
        tester.windows = in_sight
        tester.edges = [0, *accumulate(len(seen.cohorts) for seen in in_sight)]
        tester.tape = []
        for seen in in_sight:
            tester.tape += seen.cohorts
        tester.start = tester.edges[in_sight.index(window)]
        tester.end = tester.start + len(window.cohorts)
        self.sieve.load(window.cohorts)
        tester.plain_window = not (self.options.always_span or any(map(_STATIC, window.cohorts)))
        tester.reset()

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

    def _splice(self, start: int, end: int, cohorts: list[Cohort]) -> None:
        tester = self.tester
        tester.tape[start:end] = cohorts
        growth = len(cohorts) - (end - start)
        tester.edges = [edge + growth * (edge > start) for edge in tester.edges]
        self.leave()
        self.enter(self.window, tester.windows)

    def _put(self, place: int, cohort: Cohort, narrowed: bool = False) -> None:
        tester = self.tester
        if self.missed:
            self.missed.record(place, tester.tape[place], frozenset(self.editor.added))
            self.editor.added.clear()
        tester.tape[place] = cohort
        if tester.start <= place < tester.end:
            self.sieve.update(place - tester.start, cohort, narrowed)
