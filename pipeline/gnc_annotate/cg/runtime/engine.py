"""Runs a grammar over windows: which rule is tried where, and how often."""

import sys
from collections import deque
from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from itertools import accumulate
from operator import or_

from gnc_annotate.cg.language.grammar import AFTER_SECTIONS, BEFORE_SECTIONS, Grammar, Rule
from gnc_annotate.cg.language.source import GrammarError
from gnc_annotate.cg.language.tags import PatternError
from gnc_annotate.cg.runtime.cohorts import Window
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.rule_application import CHANGED, NOTED, Applier, Delimited, Jumped
from gnc_annotate.cg.runtime.set_membership import bit_numbers

MAX_PASSES = 1000
_FRAMES = 20_000  # enough for a recursive template to walk the length of the longest window
_ITERATING = ("SELECT", "REMOVE", "IFF", "DELIMIT", "REMCOHORT")


class Engine(Applier):
    def __init__(
        self, grammar: Grammar, options: Options | None = None, unfiltered: Collection[Rule] = ()
    ) -> None:
        super().__init__(grammar, options or Options(), unfiltered)
        if grammar.templates:
            sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
        self._by_bit = grammar.rules[::-1]
        self._iterating = self._mask(
            rule
            for rule in grammar.rules
            if "ITERATE" in rule.flags
            or (rule.operation in _ITERATING and "NOITERATE" not in rule.flags)
        )
        self.stages = self._plan()
        self._spans = self.options.always_span or any(
            context.position.span_left or context.position.span_right
            for rule in grammar.rules
            for context in rule.all_contexts()
        )
        # The rules with a candidate, but for those that failed since the last change.
        self._possible = 0
        self._culprit: Rule | None = None

    def _mask(self, rules: Iterable[Rule]) -> int:
        chosen = set(rules)
        return sum(1 << number for number, rule in enumerate(self._by_bit) if rule in chosen)

    def rules_in(self, mask: int) -> list[Rule]:
        return [self._by_bit[number] for number in bit_numbers(mask)]

    def _plan(self) -> list[tuple[int, int]]:
        """Each stage's rules, and how many times at most it runs. A section reruns those before."""
        options = self.options
        skipped: list[str] = ["MAP", "ADD", "REPLACE"] if options.no_mappings else []
        skipped += ["SUBSTITUTE", "APPEND"] if options.no_corrections else []
        rules = [
            rule
            for index, rule in enumerate(self.grammar.rules)
            if rule.operation not in skipped and (options.rules is None or index in options.rules)
        ]

        def section(number: int) -> int:
            return self._mask(rule for rule in rules if rule.section == number)

        last = max((rule.section for rule in self.grammar.rules), default=0)
        numbers = options.sections or range(1, last + 1)
        stages = [] if options.no_before_sections else [(section(BEFORE_SECTIONS), 1)]
        if not options.no_sections:
            stages += [(mask, options.max_runs) for mask in accumulate(map(section, numbers), or_)]
        if not options.no_after_sections:
            stages.append((section(AFTER_SECTIONS), 1))
        return [stage for stage in stages if stage[0]]

    def run(self, windows: Iterable[Window]) -> Iterator[Window]:
        """Changes the windows in place. DELIMIT makes more come out than went in."""
        reach = self.options.num_windows
        behind: deque[Window] = deque()
        ahead: deque[Window] = deque()
        begun = Window([self.opening])  # a scan sees the `>>>` of the window being read
        variables = {"_MPREFIX": self.editor.prefix}

        def advance(keep: int, coming: list[Window]) -> Iterator[Window]:
            while len(ahead) > keep:
                if len(behind) > reach:
                    yield behind.popleft()
                self.tester.variables = variables
                self._run_window(behind, ahead, coming)
                behind.append(ahead.popleft())

        for window in windows:
            if window.command == "EXIT":
                yield window
                return
            if window.command:
                yield from advance(0, [])
                yield from (*behind, window)
                behind.clear()
                variables = {"_MPREFIX": self.editor.prefix}
            else:
                ahead.append(window)
                yield from advance(reach, [begun] if window.followed else [])
        yield from advance(0, [])
        yield from behind

    def _run_window(
        self, behind: deque[Window], ahead: deque[Window], coming: list[Window]
    ) -> None:
        window = ahead[0]
        for name, value in window.assignments.items():
            self.assign(name, value)
        if len(window.cohorts) == 1:
            return
        while True:
            self.enter(window, [*behind, *ahead, *coming] if self._spans else [window])
            try:
                self._run_stages()
            except Delimited as cut:
                self.leave()
                ahead.insert(1, self.split(window, cut.index))
            else:
                self.leave()
                return

    def _run_stages(self) -> None:
        self._possible = reduce(or_, filter(None, self.sieve.candidates), 0)
        for rules, max_runs in self.stages:
            runs = 1
            while self._run_pass(rules) and runs != max_runs:
                runs += 1
                if runs > MAX_PASSES:
                    raise self._loop_error()

    def _run_pass(self, rules: int) -> bool:
        """Tries each rule in turn on every cohort. Tells whether that calls for another pass."""
        candidates = self.sieve.candidates
        again = False
        returns = 0
        remaining = rules
        possible = self._possible
        while pending := possible & remaining:
            number = pending.bit_length() - 1
            rule, bit = self._by_bit[number], 1 << number
            if self.missed:
                self.missed.turns.append(remaining & -bit)
            remaining = rules & (bit - 1)
            try:
                effect = self.sweep(rule, bit)
            except Jumped as jump:
                remaining = rules & ((1 << len(self._by_bit) - jump.anchor) - 1)
                effect = NOTED
            except RecursionError:
                cause = "a template or set calls itself without end"
                raise rule.place.error(f"the rule {rule.label} loops: {cause}") from None
            except PatternError as error:
                raise rule.place.error(f"a variable string made a {error}") from None
            if not effect:
                possible ^= bit
                continue
            if effect != NOTED or rule.operation == "PROTECT":
                possible = reduce(or_, filter(None, candidates), 0)
            if effect == CHANGED and bit & self._iterating:
                again = True
                self._culprit = rule
            if effect == CHANGED and "REPEAT" in rule.flags:
                remaining |= bit
            if remaining >= bit:
                returns += 1
                if returns > MAX_PASSES:
                    self._culprit = rule
                    raise self._loop_error()
        if self.missed:
            self.missed.turns.append(remaining)
        self._possible = possible
        return again

    def _loop_error(self) -> GrammarError:
        assert self._culprit
        words = " ".join(cohort.form[2:-2] for cohort in self.window_cohorts()[1:9])
        return self._culprit.place.error(
            f"the rule {self._culprit.label} loops: it still acts after {MAX_PASSES} passes"
            f" over the window that starts `{words}`"
        )
