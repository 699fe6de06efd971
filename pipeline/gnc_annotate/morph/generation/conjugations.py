"""The compiled verb stems, gathered again into the entries and voices that gave them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import load_inventory, tags_in
from gnc_annotate.morph.compiled.morphs import FIRST_LABEL, LISTED_STARTS, NO_PREVERB, Morph
from gnc_annotate.morph.generation.backwards import Backwards, spelling

PRESENT, FUTURE, AORIST, PERFECT = GROUPS = ("present", "future", "aorist", "perfect")

_STEM_FLAG = re.compile(r"@stem=(?:plu)?(\w+)")
_NOT_CONSONANT = re.compile(r"\[.*?\]|[^ა-ჵ]|[აეიოუ]")
# What the lemma of a form with no preverb begins with: *·, or the verb's usual preverb.
_LEMMA_START = re.compile("^=?(?:[^·]*·(?![იჲ]/))?")


class Stem(NamedTuple):
    label: str
    morph: Morph
    variant: int


@dataclass(eq=False)
class Conjugation:
    """One voice of one entry, with all its preverbs."""

    entry: str
    voice: int  # its place in the entry
    noun: str  # the lemma, with no marks and no preverb
    place: int  # that of its entry, among those with this lemma
    stems: dict[str, list[Stem]] = field(default_factory=dict)  # by group of screeves

    @property
    def name(self) -> str:
        return f"{self.entry}.{self.voice}"

    @cached_property
    def tags(self) -> tuple[str, ...]:
        """Voice, version and frame, which the perfect would not show."""
        kinds = tags_in("voice", "version", "frame")
        first = next(self.stems[group][0] for group in GROUPS if group in self.stems)
        own = kinds.intersection(first.morph.tags.split())
        return tuple(tag for tag in load_inventory() if tag in own)

    @cached_property
    def perfective(self) -> list[str]:
        """The preverbs of the future, aorist and perfect, the usual one first."""
        stems = (self.stems[group][0] for group in GROUPS[1:] if group in self.stems)
        return next((stem.morph.preverbs.split() for stem in stems), [])

    @cached_property
    def preverbs(self) -> list[str]:
        present = (p for stem in self.stems.get(PRESENT, ()) for p in stem.morph.preverbs.split())
        return self.perfective or sorted(dict.fromkeys(present), key=NO_PREVERB.__ne__)

    @cached_property
    def roots(self) -> set[str]:
        """By their consonants, since vowels come and go."""
        lemmas = {stem.morph.lemma for group in self.stems.values() for stem in group}
        return {_NOT_CONSONANT.sub("", lemma.partition("/")[2]) for lemma in lemmas}

    @cached_property
    def is_standard(self) -> bool:
        stems = (stem for group in self.stems.values() for stem in group)
        return any(tags_in("style").isdisjoint(stem.morph.tags.split()) for stem in stems)

    @property
    def is_whole(self) -> bool:
        return len(self.stems) == len(GROUPS)

    def taking(self, group: str, preverb: str) -> list[Stem]:
        return [s for s in self.stems.get(group, ()) if preverb in s.morph.preverbs.split()]


class Part(NamedTuple):
    """One group of screeves of a conjugation, with one preverb or none."""

    conjugation: Conjugation
    group: str
    preverb: str

    @property
    def is_bare_present(self) -> bool:
        return self.group == PRESENT and self.preverb == NO_PREVERB

    @property
    def lacks_its_preverb(self) -> bool:
        """As წერა and უწერია do, beside დაწერა and დაუწერია."""
        is_bare = self.group != PRESENT and self.preverb == NO_PREVERB
        return is_bare and NO_PREVERB not in self.conjugation.perfective


class Conjugations:
    def __init__(self, backwards: Backwards) -> None:
        self._transducer = backwards.transducer
        self._stems_by_noun: dict[str, list[tuple[str, Morph]]] = defaultdict(list)
        self._nouns_by_entry: dict[str, dict[str, None]] = defaultdict(dict)
        nouns: dict[str, str] = {}
        for label, morph in backwards.finite_stems:
            if (noun := nouns.get(morph.lemma)) is None:
                noun = nouns[morph.lemma] = _noun(morph)
            self._stems_by_noun[noun].append((label, morph))
            self._nouns_by_entry[morph.conjugations.partition(".")[0]][noun] = None
        self._gathered: dict[str, dict[str, Conjugation]] = {}

    def of_noun(self, noun: str) -> list[Conjugation]:
        """Those that this verbal noun cites, in the lexicon's order."""
        return list(self._by_name(noun).values())

    def of_entry(self, entry: str) -> list[Conjugation]:
        """They have two verbal nouns if there is a causative."""
        nouns = self._nouns_by_entry[entry]
        return [c for noun in nouns for c in self.of_noun(noun) if c.entry == entry]

    def parts_of(self, word: str) -> Iterator[tuple[Part, Reading, int]]:
        """Each part that has this finite form, with the reading and the stem's variant."""
        transducer = self._transducer
        for path in (p for start in LISTED_STARTS for p in transducer.paths(word, start)):
            morphs = [transducer.morph(symbol) for symbol in path if ord(symbol) >= FIRST_LABEL]
            stem = next((morph for morph in morphs if morph.conjugations), None)
            if stem is None:
                continue
            preverb = next((m.lemma[:-1] for m in morphs if m.is_preverb), NO_PREVERB)
            for analysis in transducer.analyses([path]):
                for name, variant in places(stem):
                    part = Part(self._by_name(_noun(stem))[name], _group(stem), preverb)
                    for tagging in analysis.taggings:
                        yield part, Reading(analysis.lemma, tagging.tags), variant

    def _by_name(self, noun: str) -> dict[str, Conjugation]:
        if noun in self._gathered or noun not in self._stems_by_noun:
            return self._gathered.get(noun, {})
        found = self._gathered[noun] = {}
        entries: dict[str, int] = {}
        for label, morph in self._stems_by_noun[noun]:
            for name, variant in places(morph):
                entry, voice = name.split(".")
                place = entries.setdefault(entry, len(entries))
                conjugation = found.setdefault(name, Conjugation(entry, int(voice), noun, place))
                conjugation.stems.setdefault(_group(morph), []).append(Stem(label, morph, variant))
        return found


def places(stem: Morph) -> Iterator[tuple[str, int]]:
    """The conjugations that a stem belongs to, and which of their variants it is."""
    for place in stem.conjugations.split():
        name, _, variant = place.rpartition(".")
        yield name, int(variant)


def _noun(stem: Morph) -> str:
    return spelling(_LEMMA_START.sub("", stem.lemma))


def _group(stem: Morph) -> str:
    found = _STEM_FLAG.search(stem.tags)
    assert found is not None  # the compiler flags every finite stem
    return found[1]
