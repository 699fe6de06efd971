"""Verbs as a speaker knows them: the parts that make one table, whatever their entries."""

from collections.abc import Iterator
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


class Verb(NamedTuple):
    """A cell of its table is filled by the first choice of parts that has a form for it."""

    choices: tuple[tuple[Part, ...], ...]
    spare_s: frozenset[Part] = frozenset()  # those written with a ს- that marks nothing: სცადა

    @property
    def parts(self) -> list[Part]:
        return [part for choice in self.choices for part in choice]

    @property
    def main(self) -> Part:
        """The part that the verb is cited by, which shows its preverb."""
        return next((part for part in self.parts if part.group != PRESENT), self.parts[0])


def regular_verb(conjugations: Conjugations, conjugation: Conjugation, preverb: str) -> Verb:
    """With this preverb. What the entry lacks comes from like entries with the same lemma."""
    parts = list(own_parts(conjugation, preverb))
    others = [] if conjugation.is_whole else _like(conjugations, conjugation)
    for other in others:
        if preverb in other.preverbs:
            parts += own_parts(other, preverb)
    # Any present with no preverb is better than none: ელოდება for დაელოდა.
    bare = (other for other in others if other.taking(PRESENT, NO_PREVERB))
    if all(part.group != PRESENT for part in parts):
        parts += [Part(other, PRESENT, NO_PREVERB) for other in bare][:1]
    return Verb(tuple((part,) for part in parts))


def own_parts(conjugation: Conjugation, preverb: str) -> Iterator[Part]:
    for group in GROUPS:
        stems = conjugation.taking(group, preverb)
        # An old present may have the preverb or not, and is cited without.
        keeps = any(NO_PREVERB not in stem.morph.preverbs.split() for stem in stems)
        if group == PRESENT and not keeps and conjugation.taking(group, NO_PREVERB):
            yield Part(conjugation, group, NO_PREVERB)
        elif stems:
            yield Part(conjugation, group, preverb)


def _like(conjugations: Conjugations, own: Conjugation) -> list[Conjugation]:
    """Other entries' conjugations with the same arguments, the most alike first."""
    frames = {tag for tag in tags_in("frame") if "Aux" not in tag}
    voices = tags_in("voice")
    found = []
    for other in conjugations.of_noun(own.noun):
        different = set(own.tags) ^ set(other.tags)
        is_akin = not different & voices or different & voices in _AKIN
        is_akin |= different & voices == _MOTION and "<S>" in own.tags
        if other.entry != own.entry and is_akin and frames.isdisjoint(different):
            found.append(((bool(different & voices), other.is_whole, bool(different)), other))
    return [other for _, other in sorted(found, key=lambda pair: pair[0])]
