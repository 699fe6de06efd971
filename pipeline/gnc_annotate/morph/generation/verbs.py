"""Verbs as a speaker knows them: the parts that make one table, whatever their entries."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gnc_annotate.core.tagset import tags_in
from gnc_annotate.morph.compiled.morphs import NO_PREVERB
from gnc_annotate.morph.generation.conjugations import (
    GROUPS,
    PRESENT,
    Conjugation,
    Conjugations,
    Part,
)

# The voices that one verb may have in its different parts.
_AKIN = ({"Act", "MedAct"}, {"Pass", "MedPass"}, {"MedAct", "MedPass"})
_MOTION = {"MedAct", "Pass"}  # მიგორავს, მიგორდა


class Source(NamedTuple):
    """A part, and how the verb writes it."""

    part: Part
    variant: int = 0  # of its stem
    has_spare_s: bool = False  # a ს- that marks nothing, but is usual: სცადა


class Verb(NamedTuple):
    """A cell of its table is filled by the first choice of sources that has a form for it."""

    choices: tuple[tuple[Source, ...], ...]
    main: Part  # the part that it is cited by, which shows its preverb

    @property
    def parts(self) -> list[Part]:
        return [source.part for choice in self.choices for source in choice]

    @property
    def tags(self) -> tuple[str, ...]:
        """The voice of its first screeves."""
        return min(self.parts, key=lambda part: GROUPS.index(part.group)).conjugation.tags


def main_part(parts: Sequence[Part]) -> Part:
    return next((part for part in parts if part.group != PRESENT), parts[0])


def regular_verb(conjugations: Conjugations, conjugation: Conjugation, preverb: str) -> Verb:
    """With this preverb. What the entry lacks comes from like entries with the same lemma."""
    others = _like(conjugations, conjugation)
    if not conjugation.is_standard:  # an older stem leads to the verb of today
        for other in others:
            if preverb in other.preverbs:
                return regular_verb(conjugations, other, preverb)
    parts = list(own_parts(conjugation, preverb))
    for other in (other for other in others if preverb in other.preverbs):
        if not conjugation.is_whole:
            parts += own_parts(other, preverb)
        if other.tags == conjugation.tags and _keeps(other, preverb):
            parts = [Part(other, PRESENT, preverb), *(p for p in parts if not p.is_bare_present)]
    # Any present with no preverb is better than none: ელოდება for დაელოდა.
    bare = (other for other in others if other.taking(PRESENT, NO_PREVERB))
    if all(part.group != PRESENT for part in parts):
        parts += [Part(other, PRESENT, NO_PREVERB) for other in bare][:1]
    return Verb(tuple((Source(part),) for part in parts), main_part(parts))


def own_parts(conjugation: Conjugation, preverb: str) -> Iterator[Part]:
    for group in GROUPS:
        drops = group == PRESENT and not _keeps(conjugation, preverb)
        if drops and conjugation.taking(group, NO_PREVERB):
            yield Part(conjugation, group, NO_PREVERB)
        elif conjugation.taking(group, preverb):
            yield Part(conjugation, group, preverb)


def _keeps(conjugation: Conjugation, preverb: str) -> bool:
    """Whether the present has the preverb. An old one may have it or not, and is cited without."""
    stems = conjugation.taking(PRESENT, preverb)
    return any(NO_PREVERB not in stem.morph.preverbs.split() for stem in stems)


def _like(conjugations: Conjugations, own: Conjugation) -> list[Conjugation]:
    """Other entries' conjugations with the same arguments, the most alike first."""
    frames = {tag for tag in tags_in("frame") if "Aux" not in tag}
    voices = tags_in("voice")
    found = []
    for other in conjugations.of_noun(own.noun):
        different = set(own.tags) ^ set(other.tags)
        is_akin = not different & voices or different & voices in _AKIN
        is_akin |= different & voices == _MOTION and "<S>" in own.tags
        is_akin &= other.is_standard and frames.isdisjoint(different)
        if other.entry != own.entry and is_akin:
            is_second_best = other.is_whole == own.is_standard  # gaps are best filled by parts
            found.append(((bool(different & voices), is_second_best, bool(different)), other))
    return [other for _, other in sorted(found, key=lambda pair: pair[0])]
