"""A verb's relatives: its other voices, and its other preverbs."""

from collections.abc import Iterator

from gnc_annotate.morph.compiled.morphs import NO_PREVERB
from gnc_annotate.morph.generation.backwards import spelling
from gnc_annotate.morph.generation.conjugations import Conjugation
from gnc_annotate.morph.generation.meanings import Meanings, lemma_of
from gnc_annotate.morph.generation.verbs import Verb


def other_voices(meanings: Meanings, verb: Verb) -> Iterator[Verb]:
    """With the same preverb, if they can have one. The verb itself may be among them."""
    yield from meanings.listed.by_noun.get(spelling(lemma_of(verb.main)), ())
    preverb = verb.main.preverb
    for conjugation in _conjugations(meanings, verb):
        if preverb in conjugation.preverbs:
            yield meanings.verb(conjugation, preverb)
        elif conjugation.preverbs == [NO_PREVERB] and "PassState" in conjugation.tags:
            yield meanings.verb(conjugation, NO_PREVERB)


def other_preverbs(meanings: Meanings, verb: Verb, in_all_voices: bool) -> list[Verb]:
    """The commonest first."""
    verbs = (
        meanings.verb(conjugation, preverb)
        for conjugation in _conjugations(meanings, verb)
        if in_all_voices or conjugation.tags == verb.main.conjugation.tags
        for preverb in conjugation.preverbs
    )
    return sorted(verbs, key=meanings.rarity)


def _conjugations(meanings: Meanings, verb: Verb) -> list[Conjugation]:
    """A verbal noun alone makes no kin: ყოფნა is both "be" and "suffice"."""
    own = verb.main.conjugation
    roots = set().union(*(part.conjugation.roots for part in verb.parts))
    namesakes = [other for other in meanings.conjugations.of_noun(own.noun) if other.roots & roots]
    found = dict.fromkeys(meanings.conjugations.of_entry(own.entry) + namesakes)
    return [conjugation for conjugation in found if conjugation.is_standard]
