"""Rules that vislcg3 has given up trying on a cohort.

Once a rule has had its turn on a cohort and its target matched no reading, vislcg3 does not try
it there again, unless some rule adds a tag that the target names. It shows when a section reruns
after UNMAP or SUBSTITUTE, or when `<W=MAX>` comes to fit another reading. The sieve skips most of
those turns, so they are worked out afterwards, from a log, and only for a rule about to act.
"""

from collections.abc import Callable
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Grammar, Rule
from gnc_annotate.cg.language.sets import TagSet
from gnc_annotate.cg.language.tags import Kind
from gnc_annotate.cg.runtime.cohorts import Cohort
from gnc_annotate.core.cache import memoized

_NEVER_REVIVE = ("SELECT", "REMOVE", "IFF", "DELIMIT")


class _Change(NamedTuple):
    time: int
    before: Cohort
    added: frozenset[str]


def misses_can_matter(grammar: Grammar) -> bool:
    """Whether a target that has failed on a cohort could match it later."""
    return any(
        (rule.section > 0 and rule.operation not in _NEVER_REVIVE)
        or rule.operation == "JUMP"
        or (not rule.target.plain and not rule.target.unifies)
        or any(tag.number for entry in rule.target.entries() for tag in entry)
        for rule in grammar.rules
    )


@memoized(4096)
def named_tags(tag_set: TagSet) -> frozenset[str]:
    """The tags that vislcg3 files a set under: none, if it has anything but plain ones."""
    tags = [tag for entry in tag_set.entries() for tag in entry if not tag.failfast]
    plain = not tag_set.unifies and all(tag.kind is Kind.PLAIN for tag in tags)
    plain = plain and not any(part.names_patterns for part in tag_set.walk())
    return frozenset(tag.text for tag in tags) if plain else frozenset()


class MissedTargets:
    def __init__(self, rules: list[Rule]) -> None:
        self.turns: list[int] = []  # masks of the rules that have had a turn, in order of time
        self._bits = {rule: 1 << number for number, rule in enumerate(reversed(rules))}
        self._changes: dict[int, list[_Change]] = {}
        self._verdicts: dict[tuple[Rule, int], tuple[int, bool]] = {}  # after so many changes

    def clear(self) -> None:
        self.turns.clear()
        self._changes.clear()
        self._verdicts.clear()

    def record(self, place: int, before: Cohort, added: frozenset[str]) -> None:
        self._changes.setdefault(place, []).append(_Change(len(self.turns), before, added))

    def is_dormant(self, rule: Rule, place: int, misses: Callable[[Cohort], bool]) -> bool:
        changes = self._changes.get(place, [])
        seen, dormant = self._verdicts.get((rule, place), (0, False))
        for number in range(seen, len(changes)):
            time, before, added = changes[number]
            if not added.isdisjoint(named_tags(rule.target)):
                dormant = False
            elif not dormant:
                since = changes[number - 1].time if number else 0
                had_turn = any(mask & self._bits[rule] for mask in self.turns[since:time])
                dormant = had_turn and misses(before)
        self._verdicts[rule, place] = len(changes), dormant
        return dormant
