"""The guesser's patterns: the lexicon's regular entries with their stems left open."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from math import log

from gnc_annotate.morph.compiled import tails
from gnc_annotate.morph.compiler.affixes import GUESSED
from gnc_annotate.morph.compiler.conjugation import Conjugations
from gnc_annotate.morph.compiler.declension import Declensions
from gnc_annotate.morph.compiler.entries import Verb, Word
from gnc_annotate.morph.compiler.network import Edge
from gnc_annotate.morph.lexicon.lemmas import OPEN

# A pattern must have this share of its word class's entries. Rarer ones cost time and add noise.
_LEAST_NOMINAL_SHARE = 0.004
_LEAST_VERB_SHARE = 0.012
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
        """For each group, -log of the share of all stems that are its own and end so."""
        groups = [*self._words, *self._verbs]
        total = sum(len(self._stems[group]) for group in groups)
        costs = {}
        for group in groups:
            counts = Counter(tail for stem in sorted(self._stems[group]) for tail in tails(stem))
            costs[group] = {tail: round(log(total / (n - 0.6)), 1) for tail, n in counts.items()}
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
