"""The guesser's patterns: the lexicon's regular entries with their stems left open."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import exp, log

from gnc_annotate.morph.compiled import ANY_START, LETTER_COST, LONG_STEM, outline, tails
from gnc_annotate.morph.compiler.affixes import GUESSED
from gnc_annotate.morph.compiler.conjugation import Conjugations
from gnc_annotate.morph.compiler.declension import Declensions
from gnc_annotate.morph.compiler.entries import Verb, Word
from gnc_annotate.morph.compiler.network import Edge
from gnc_annotate.morph.lexicon.lemmas import OPEN

# A pattern must have this share of its word class's entries. Rarer ones cost time and add noise.
_LEAST_NOMINAL_SHARE = 0.004
_LEAST_VERB_SHARE = 0.012
_SMOOTHING = 30  # a group is taken to have so many more stems, of every kind
# The tags that a guess can have. Others, such as Temp, cannot be told from a word's shape.
_GUESSABLE = frozenset("N A Hum Prop Anthr FirstName LastName Top Place".split())
# From the first bracket, or else the ending: [ე]ლ·ი, [ა], ·ი, ო.
_SHAPE = re.compile(r"\[.*|·ი$|[აეიოუ]$|$")


class Analogies:
    def __init__(self, entries: Iterable[Word | Verb]) -> None:
        self._words: dict[str, Word] = {}
        self._verbs: dict[str, Verb] = {}
        self._stems: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            if isinstance(entry, Word):
                self._add_word(entry)
            elif not entry.overrides.keys() - {"noun", "aor", "past"}:
                self._add_verb(entry)
        self._drop_rare(self._words, _LEAST_NOMINAL_SHARE)
        self._drop_rare(self._verbs, _LEAST_VERB_SHARE)

    def edges(
        self, declensions: Declensions, conjugations: Conjugations, all_preverbs: list[str]
    ) -> Iterator[Edge]:
        for group, word in self._words.items():
            yield from declensions.edges(word, GUESSED, group)
        for group, verb in self._verbs.items():
            bare = "-" if verb.conjugation.startswith("m-") else "*"
            preverbs = (bare, *all_preverbs)
            yield from conjugations.edges(verb._replace(preverbs=preverbs), GUESSED, group)

    def costs(self) -> dict[str, dict[str, float]]:
        """For each group, what a stem's tail and outline add to the cost of its letters."""
        groups = {group: sorted(self._stems[group]) for group in (*self._words, *self._verbs)}
        total = sum(map(len, groups.values()))
        everywhere = Counter(t for stems in groups.values() for s in stems for t in outline(s))
        shares = {trait: count / total for trait, count in everywhere.items()}
        costs = {}
        for group, stems in groups.items():
            own = _tail_costs(stems, len(stems) / total) | _outline_costs(stems, shares)
            costs[group] = {trait: round(cost, 1) for trait, cost in own.items()}
        return costs

    def _add_word(self, word: Word) -> None:
        if (
            word.tags[0] not in ("N", "A")
            or word.options
            or "-" in word.lemma
            or "Abbrev" in word.tags
        ):
            return
        tags = tuple(tag.replace("Area", "Place") for tag in word.tags)
        tags = tuple(tag for tag in tags if tag in _GUESSABLE)
        shape = _SHAPE.search(word.lemma)
        assert shape is not None  # the pattern's last choice always matches
        group = " ".join((OPEN + shape[0], *tags))
        self._words.setdefault(group, Word(OPEN + shape[0], tags, {}, word.line))
        self._stems[group].add(word.lemma[: shape.start()])

    def _add_verb(self, verb: Verb) -> None:
        for voice in verb.voices:
            group = f"{OPEN} V {verb.conjugation} {voice}"
            pattern = Verb(OPEN, verb.conjugation, (voice,), (), {"implies": "-"}, verb.line)
            self._verbs.setdefault(group, pattern)
            self._stems[group].add(verb.root)

    def _drop_rare(self, patterns: dict[str, Word] | dict[str, Verb], share: float) -> None:
        least = share * sum(len(self._stems[group]) for group in patterns)
        for group in [group for group in patterns if len(self._stems[group]) < least]:
            del patterns[group]


def _tail_costs(stems: list[str], share: float) -> dict[str, float]:
    """The stems are spelled backwards, each letter as likely as after the same tail in `stems`.

    One stem of each continuation is given over to unforeseen letters (absolute discounting).
    A tail's cost includes that of meeting such a letter next, since only the longest is used.
    """
    counts = Counter(tail for stem in stems for tail in tails(stem))
    continuations = Counter(tail[1:] for tail in counts if tail)
    odds = {"": share}  # of a tail, over those of as many unexplained letters
    for tail in sorted(counts, key=len):
        if tail and counts[tail] > 1:
            foreseen = (counts[tail] - 1) * exp(LETTER_COST)
            odds[tail] = odds[tail[1:]] * (foreseen + continuations[tail[1:]]) / counts[tail[1:]]
    return {
        tail: -log(odd * (continuations[tail] / counts[tail] or 1)) for tail, odd in odds.items()
    }


def _outline_costs(stems: list[str], shares: dict[str, float]) -> dict[str, float]:
    """By how much commoner each beginning and length is among these stems than among all."""
    counts = Counter(trait for stem in stems for trait in outline(stem))
    traits = [*counts, *map(str, range(LONG_STEM + 1)), ANY_START]
    return {
        trait: log((len(stems) + _SMOOTHING) / (counts[trait] / shares.get(trait, 1) + _SMOOTHING))
        for trait in traits
    }
