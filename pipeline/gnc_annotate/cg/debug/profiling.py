"""Counts what each rule does, and the time that it takes."""

from dataclasses import dataclass
from time import perf_counter

from gnc_annotate.cg.language.grammar import Grammar, Rule
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.rule_application import Delimited, Jumped


@dataclass(slots=True)
class Tally:
    tries: int = 0  # the cohorts that the sieve let through
    firings: int = 0
    removed: int = 0  # readings
    seconds: float = 0.0


class Profiler(Engine):
    def __init__(self, grammar: Grammar) -> None:
        super().__init__(grammar)
        self.tallies = {rule: Tally() for rule in grammar.rules}

    def try_rule(self, rule: Rule, place: int) -> int:
        tally = self.tallies[rule]
        tally.tries += 1
        before = len(self.tester.tape[place].readings)
        started = perf_counter()
        try:
            effect = super().try_rule(rule, place)
        except (Delimited, Jumped):
            tally.firings += 1
            raise
        finally:
            tally.seconds += perf_counter() - started
        if rule.operation in ("SELECT", "REMOVE", "IFF"):
            removed = before - len(self.tester.tape[place].readings)
            tally.removed += removed
            tally.firings += bool(removed if rule.operation == "IFF" else effect)
        else:
            tally.firings += bool(effect)
        return effect
