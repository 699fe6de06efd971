"""Says why a context held or failed, by watching the exact evaluator at work."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Context
from gnc_annotate.cg.runtime.contexts import Tester


class Verdict(NamedTuple):
    """One test's outcome, in words."""

    test: str
    holds: bool
    reason: str
    depth: int  # how many links and alternatives lie above it


class _Look(NamedTuple):
    place: int
    matched: bool
    links: list["Attempt"]


@dataclass(slots=True)
class Attempt:
    context: Context
    holds: bool = False
    looks: list[_Look] = field(default_factory=list)
    below: list["Attempt"] = field(default_factory=list)  # links or alternatives not yet in a look


class WatchedTester(Tester):
    """Keeps a tree of the tests that it runs."""

    attempts: list[Attempt]  # where the next test is to be put
    _open: Attempt | None = None

    def holds(self, context: Context, place: int, origin: int) -> bool:
        self.plain_window = False  # the shortcut would hide the steps
        attempt = Attempt(context)
        self.attempts.append(attempt)
        outer = self._open, self.attempts
        self._open, self.attempts = attempt, attempt.below
        attempt.holds = super().holds(context, place, origin)
        self._open, self.attempts = outer
        return attempt.holds

    def match_cohort(self, context: Context, here: int, origin: int) -> tuple[bool, bool]:
        matched, result = super().match_cohort(context, here, origin)
        assert self._open
        self._open.looks.append(_Look(here, matched, self.attempts[:]))
        self.attempts.clear()
        return matched, result

    def word(self, place: int) -> str:
        start, _ = self.bounds(place)
        if place == start:
            return "the start of the window"
        elsewhere = "" if start == self.start else " of another window"
        return f"{self.tape[place].form[2:-2]} (word {place - start}{elsewhere})"

    def verdicts(self, attempt: Attempt, depth: int = 0) -> list[Verdict]:
        context = attempt.context
        found = attempt.holds != context.negated
        if context.tag_set is None:
            reason = "an alternative holds" if found else "no alternative holds"
            below = attempt.below[-1:] if found else attempt.below
        else:
            reason, below = self._reason(attempt, found)
        verdicts = [Verdict(" ".join(context.text.split()), attempt.holds, reason, depth)]
        return verdicts + [verdict for link in below for verdict in self.verdicts(link, depth + 1)]

    def _reason(self, attempt: Attempt, found: bool) -> tuple[str, list[Attempt]]:
        context = attempt.context
        if not attempt.looks:
            return "there is no word there", []
        matches = [look for look in attempt.looks if look.matched]
        look = matches[-1] if matches else attempt.looks[-1]
        word, links = self.word(look.place), look.links[-1:]
        if not matches:
            return self._miss(attempt, word), links
        if found or context.inverted:
            return f"matches {word}", links
        if links and not links[0].holds:
            return f"matches {word}, but the link fails", links
        if context.position.careful:
            return f"{word} also has readings that do not match", []
        return f"matches {word}, which is the origin and may not be passed", []

    def _miss(self, attempt: Attempt, word: str) -> str:
        context = attempt.context
        if not context.position.scan:
            if context.position.careful and len(self.tape[attempt.looks[-1].place].readings) > 1:
                return f"{word} has a reading that does not match"
            return f"{word} does not match"
        stops = [look.place for look in attempt.looks if self.is_barrier(context, look.place)]
        if stops:
            return f"no match before the barrier at {' and '.join(map(self.word, stops))}"
        return "no match up to the edge of the window"
