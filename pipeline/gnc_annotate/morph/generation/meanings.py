"""What a typed word stands for: which verbs and which other lemmas, the likeliest first."""

from collections.abc import Iterator
from itertools import chain
from math import log, log1p
from typing import NamedTuple

from gnc_annotate.core.tagset import tags_in
from gnc_annotate.morph.compiled.morphs import NO_PREVERB
from gnc_annotate.morph.generation.backwards import Backwards, spelling
from gnc_annotate.morph.generation.conjugations import (
    AORIST,
    PERFECT,
    PRESENT,
    Conjugation,
    Conjugations,
    Part,
)
from gnc_annotate.morph.generation.counts import counted_as, load_counts
from gnc_annotate.morph.generation.principal_parts import PrincipalParts
from gnc_annotate.morph.generation.verbs import Verb, own_parts, regular_verb
from gnc_annotate.morph.lexicon.lemmas import unmarked
from gnc_annotate.morph.lookup.analyser import Analyser, is_known
from gnc_annotate.morph.lookup.folding import fold

# Costs are negative log probabilities, as in rarity.txt.
_UNSEEN = 1.5  # the count of a verb that has none
_LATER_VOICE = 0.1  # for each place in the entry
_LATER_ENTRY = 0.1  # times the logarithm of its place
_LATER_PREVERB = 0.3  # likewise
_FIRST_PREVERB = -1.5  # as the usual one
_LISTED = -0.7  # paradigms/verbs.txt has only common verbs
_PERFECT = 2.0  # few look a verb up by it: მიეცა is "was given" before "had given"
_VARIANT = 1.5
_MARKED = 4.0  # for an enclitic or a style: a word is mostly typed as a table would have it
_SHARED_PRESENT = 0.5  # the weight of the other screeves, between entries that share a present
# A verbal noun names the plain active first, and a whole verb before a defective one.
_CITED = {"Pass": 1.6, "PassState": 2.5, "SV": 0.8, "OV": 0.7, "LV": 0.7}
_CITED |= {"<S-IO>": 0.8, "<S-DO-IO>": 1.0}
_DEFECTIVE = 1.0
_UNINFLECTED = 6.0  # has no table to speak of


class Meaning(NamedTuple):
    cost: float
    lemma: str
    verb: Verb | None
    is_cited: bool = False  # the word is the verb's lemma, and not only one of its forms


class Meanings:
    def __init__(self, analyser: Analyser, backwards: Backwards) -> None:
        self._analyser = analyser
        self._preverbs = backwards.preverbs
        self._optional = backwards.optional
        self._cost = analyser.transducer.tagger.cost
        self.counts = load_counts()
        self.conjugations = Conjugations(backwards)
        self.listed = PrincipalParts(self.conjugations, analyser.transducer.tagger)

    def of(self, word: str) -> list[Meaning]:
        """The word may be any form, or a lemma with its marks."""
        plain = fold(unmarked(word))
        is_marked = word != unmarked(word)
        found = list(self._cited(spelling(plain))) if "/" in word or not is_marked else []
        if not is_marked:
            found += [*self._nominal(word), *self._finite(plain)]
        if not found and "-" in plain and is_known(self._analyser.analyse(word)):
            found += self._finite(plain.rpartition("-")[2])  # მიიხედ-მოიხედა
        listed = self.listed.by_word.get(plain) if found or not is_marked else None
        if listed and all(meaning.verb != listed for meaning in found):
            found.append(Meaning(0, lemma_of(listed.main), listed, is_cited=True))
        # Only verbs are counted, so it is the tags that set the best verb against a noun.
        verbs = sorted((m for m in found if m.verb), key=lambda meaning: meaning.cost)
        others = sorted((m for m in found if not m.verb), key=lambda meaning: meaning.cost)
        is_cited = any(meaning.is_cited for meaning in verbs)
        if others and not is_cited and others[0].cost <= self._plainest(word):
            found = others + verbs
        else:
            found = verbs + others
        return sorted(found, key=lambda meaning: not listed or meaning.verb != listed)

    def verb(self, conjugation: Conjugation, preverb: str) -> Verb:
        own = sorted(own_parts(conjugation, preverb), key=lambda part: part.group == PRESENT)
        listed = self.listed.by_part.get(own[0])
        return listed or regular_verb(self.conjugations, conjugation, preverb)

    def rarity(self, verb: Verb) -> float:
        return self._rarity(verb.main)

    def _rarity(self, part: Part) -> float:
        """By its count, and by the order of entries, which list the usual things first."""
        conjugation, _, preverb = part
        preverbs = conjugation.preverbs
        rank = preverbs.index(preverb) if preverb in preverbs and preverb != NO_PREVERB else 0
        cost = _LATER_VOICE * conjugation.voice + _LATER_ENTRY * log1p(conjugation.place)
        return cost + _LATER_PREVERB * log1p(rank) - log(self.counts.get(counted_as(part), _UNSEEN))

    def _plainest(self, word: str) -> float:
        """The lowest cost of the word's tags as a verb."""
        readings = self._analyser.analyse(word)
        return min((self._cost(r.tags) for r in readings if r.tags[0] == "V"), default=0)

    def _usual(self, conjugation: Conjugation) -> Verb:
        """The verb that a form with no preverb belongs to."""
        present = Part(conjugation, PRESENT, NO_PREVERB)
        if listed := self.listed.by_part.get(present):
            return listed
        preverbs = conjugation.preverbs
        likeliest = sorted(
            preverbs,
            key=lambda preverb: (
                self._rarity(Part(conjugation, AORIST, preverb))
                + _FIRST_PREVERB * (preverb == preverbs[0])
            ),
        )
        verbs = (regular_verb(self.conjugations, conjugation, preverb) for preverb in likeliest)
        first = next(verbs)
        return next((verb for verb in chain([first], verbs) if present in verb.parts), first)

    def _finite(self, word: str) -> Iterator[Meaning]:
        for part, reading, variant in self.conjugations.parts_of(word):
            conjugation, _, preverb = part
            cost = self._cost(reading.tags) + _VARIANT * bool(variant)
            cost += _MARKED * len(self._optional.intersection(reading.tags))
            if part.lacks_its_preverb or part.is_bare_present:
                verb = self._usual(conjugation)
                cost += self.rarity(verb) * _SHARED_PRESENT
            else:
                listed = self.listed.by_part.get(part)
                verb = listed or regular_verb(self.conjugations, conjugation, preverb)
            cost += _PERFECT * (part.group == PERFECT)
            cost += _LISTED * (part in self.listed.by_part)
            yield Meaning(cost + self._rarity(part), reading.lemma, verb)

    def _cited(self, word: str) -> Iterator[Meaning]:
        for cut in range(len(word)):
            preverb = word[:cut] or NO_PREVERB
            if cut and preverb not in self._preverbs:
                continue
            for conjugation in self.conjugations.of_noun(word[cut:]):
                verb = self._cited_verb(conjugation, preverb, word)
                if verb and verb.main.conjugation.is_standard:
                    groups = {part.group for part in verb.parts}
                    own = (p for p in verb.parts if p.preverb == preverb)
                    cost = min(map(self._rarity, own), default=self.rarity(verb))
                    cost += sum(_CITED.get(tag, 0) for tag in conjugation.tags)
                    cost += _DEFECTIVE * ((PRESENT not in groups) + (len(groups) < 3))
                    yield Meaning(cost, lemma_of(verb.main), verb, is_cited=True)

    def _cited_verb(self, conjugation: Conjugation, preverb: str, word: str) -> Verb | None:
        lemma = next(iter(conjugation.stems.values()))[0].morph.lemma
        if lemma.startswith("="):  # it does not show its forms' preverb
            return self._usual(conjugation) if spelling(lemma[1:]) == word else None
        if preverb != NO_PREVERB:
            return self.verb(conjugation, preverb) if preverb in conjugation.preverbs else None
        if NO_PREVERB in conjugation.preverbs or conjugation.taking(PRESENT, NO_PREVERB):
            return self._usual(conjugation)
        return None

    def _nominal(self, word: str) -> Iterator[Meaning]:
        for reading in self._analyser.analyse(word):
            if is_known([reading]) and reading.tags[0] != "V":
                cost = self._cost(reading.tags)
                cost += _UNINFLECTED * tags_in("case").isdisjoint(reading.tags)
                yield Meaning(cost, reading.lemma, None)


def lemma_of(part: Part) -> str:
    lemma = part.conjugation.taking(part.group, part.preverb)[0].morph.lemma
    if lemma.startswith("=") or part.preverb == NO_PREVERB:
        return lemma.removeprefix("=")
    return f"{part.preverb}·{lemma}"
