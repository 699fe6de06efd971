"""Records what each rule does to a window, and why one chosen rule does nothing."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from gnc_annotate.cg.debug.context_trace import Verdict, WatchedTester
from gnc_annotate.cg.language.grammar import Grammar, Rule
from gnc_annotate.cg.runtime.cohorts import Cohort, Reading, Window
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.merging import merged
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.preconditions import keeps_last_reading
from gnc_annotate.cg.runtime.rule_application import Delimited, Jumped
from gnc_annotate.cg.stream.printer import Printer


class Step(NamedTuple):
    """A rule acting on a word."""

    rule: Rule
    word: str
    removed: list[str]
    added: list[str]
    verdicts: list[Verdict]


class Miss(NamedTuple):
    """A watched rule not acting on a word that it was meant for."""

    rule: Rule
    word: str
    reason: str
    verdicts: list[Verdict]


@dataclass(slots=True)
class Story:
    """What became of one window."""

    window: Window
    steps: list[Step] = field(default_factory=list)
    misses: dict[tuple[Rule, int], Miss] = field(default_factory=dict)  # the latest for each word
    tried: set[Rule] = field(default_factory=set)  # the watched rules that had a turn


class Explainer(Engine):
    tester_class = WatchedTester
    tester: WatchedTester

    def __init__(self, grammar: Grammar, watched: Collection[Rule] = ()) -> None:
        super().__init__(grammar, Options(), unfiltered=watched)
        self.watched = watched
        self.stories: list[Story] = []
        self._printer = Printer(self.options)
        self._lost: dict[int, list[tuple[Rule, Reading]]] = {}

    def lines(self, cohort: Cohort) -> list[str]:
        return [
            " / ".join(map(self._printer.line, reading.levels()))
            for reading in merged(cohort.readings, by_hits=False)
        ]

    def enter(self, window: Window, in_sight: list[Window]) -> None:
        super().enter(window, in_sight)
        if not self.stories or self.stories[-1].window is not window:
            self.stories.append(Story(window))
            self._lost = {}

    def try_rule(self, rule: Rule, place: int) -> int:
        tester, story = self.tester, self.stories[-1]
        reason, verdicts = self._examine(rule, place)
        word, before = tester.word(place), tester.tape[:]
        tester.attempts = []
        try:
            effect = super().try_rule(rule, place)
        except (Delimited, Jumped):
            story.steps.append(Step(rule, word, [], [], verdicts))
            raise
        if len(before) != len(tester.tape):
            story.steps.append(Step(rule, word, [], [], verdicts))
        elif effect:
            changed = [at for at, cohort in enumerate(before) if cohort is not tester.tape[at]]
            for at in changed or [place]:
                self._record(rule, at, before[at], verdicts)
        if rule in self.watched:
            story.tried.add(rule)
            acted = any(step.rule is rule and step.word == word for step in story.steps)
            if acted:
                story.misses.pop((rule, place), None)
            elif reason and (verdicts or not self._has_verdicts(rule, place)):
                story.misses[rule, place] = Miss(rule, word, reason, verdicts)
        return effect

    def _has_verdicts(self, rule: Rule, place: int) -> bool:
        """A failed context says more than that the word was settled later by some other rule."""
        miss = self.stories[-1].misses.get((rule, place))
        return bool(miss and miss.verdicts)

    def _record(self, rule: Rule, place: int, before: Cohort, verdicts: list[Verdict]) -> None:
        after = self.tester.tape[place]
        old, new = self.lines(before), self.lines(after)
        removed = [line for line in old if line not in new]
        added = [line for line in new if line not in old]
        if removed or added or rule.operation != "IFF":
            step = Step(rule, self.tester.word(place), removed, added, verdicts)
            self.stories[-1].steps.append(step)
        lost = [(rule, reading) for reading in before.readings if reading not in after.readings]
        self._lost.setdefault(place, []).extend(lost)

    def _is_target(self, rule: Rule, place: int, whole: Reading) -> bool:
        tester = self.tester
        reading = tester.at_level(whole, rule.level)
        tester.begin(place, whole)
        if not rule.fits_form(whole.form):
            return False
        return reading is not None and tester.matches(rule.target, reading)

    def _examine(self, rule: Rule, place: int) -> tuple[str, list[Verdict]]:
        """Why the rule would not act here, should it not, and how its contexts come out."""
        tester = self.tester
        readings = tester.tape[place].readings
        targets = [reading for reading in readings if self._is_target(rule, place, reading)]
        if not targets:
            lost = self._lost.get(place, [])
            by = {other.label: None for other, gone in lost if self._is_target(rule, place, gone)}
            return (f"its target is gone, by {', '.join(by)}" if by else ""), []
        if len(readings) == 1 and keeps_last_reading(rule, self.options):
            return "the word has only one reading", []
        if all(self.is_exempt(rule, reading) for reading in targets):
            return "its target is protected or already mapped", []
        outcomes = []
        for reading in targets[:1] if rule.uniform else targets:
            self._is_target(rule, place, reading)
            tester.attempts = []
            holds = tester.all_hold(rule, place)
            verdicts = [
                verdict for attempt in tester.attempts for verdict in tester.verdicts(attempt)
            ]
            outcomes.append((holds, len(verdicts), verdicts))
        holds, _, verdicts = max(outcomes, key=lambda outcome: outcome[:2])
        if not holds:
            return "a context fails", verdicts
        if rule.operation in ("SELECT", "REMOVE", "IFF") and len(targets) == len(readings):
            what = "every reading" if rule.operation == "REMOVE" else "nothing"
            return f"all the readings match its target, so it would remove {what}", verdicts
        return "it has nothing to change", verdicts
