"""What stands before a verb's stem: preverbs, particles and person markers."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.core.datafiles import Line
from gnc_annotate.core.tagset import unknown
from gnc_annotate.morph.compiled.morphs import NO_PREVERB, Morph
from gnc_annotate.morph.compiler.affixes import GUESSED, WAYS, Affixes
from gnc_annotate.morph.compiler.network import Edge
from gnc_annotate.morph.lexicon.agreement import Agreement, flag
from gnc_annotate.morph.lexicon.varieties import Variety, columns

_ANY_PREVERB = "*"
_KEPT = "!"


class Preverbs(NamedTuple):
    """An entry's preverbs, sorted by what they do."""

    perfective: list[str]  # make the future and the aorist; NO_PREVERB is one for ნახა
    kept: list[str]  # stay in the present too: წარმოადგენს
    bare_lemma: str | None  # begins the lemma of a form that lacks its preverb, if any does

    def any(self) -> list[str]:
        return list(dict.fromkeys(self.perfective + [NO_PREVERB] * (self.bare_lemma is not None)))


NO_PREVERBS = Preverbs([NO_PREVERB], [], "")


class PreverbTable:
    def __init__(self, variety: Variety) -> None:
        self._variety = variety
        self._sets: dict[str, list[str]] = {}
        for line in variety.table("preverbs.txt"):
            name, *members = columns(line, "a name", "preverbs")
            preverbs = [p for m in members for p in ([m] if m == name else self._sets.get(m, [m]))]
            self._sets[name] = list(dict.fromkeys(self._sets.get(name, []) + preverbs))
        self.common = list(dict.fromkeys(name for names in self._sets.values() for name in names))
        self._first_members: set[str] = set()  # of compound verbs, as entries bring them

    def sort(self, written: Iterable[str], line: Line) -> Preverbs:
        perfective, kept, plain = [], [], []
        for text in written:
            name = text.removesuffix(_KEPT)
            names = self._sets.get(name, [name])
            if text.endswith(_KEPT) and re.fullmatch("[ა-ჵ]+-?", names[0]):
                self._first_members.update(set(names).difference(self.common))
                names = [name.removesuffix("-") for name in names]
                kept += names
            elif names[0] in (*self.common, NO_PREVERB, _ANY_PREVERB):
                plain += names
            else:
                raise line.error(unknown("preverb", text, self.common))
            perfective += [name for name in names if name != _ANY_PREVERB]
        bare_lemma = None
        if plain:
            first = _ANY_PREVERB if _ANY_PREVERB in plain else plain[0]
            bare_lemma = "" if first == NO_PREVERB else f"{first}·"
        return Preverbs(perfective, kept, bare_lemma)

    def edges(self, affixes: Affixes) -> Iterator[Edge]:
        """The slots that all stems share. Call it after the last entry."""
        agreement = Agreement(self._variety)
        for way in WAYS:
            for word, after in (("finite", "particle"), ("deverbal", "nominal-stems")):
                slot = f"{way}{word}-preverb"
                for _, form, morph, _ in affixes.edges("before-preverb"):
                    yield Edge(way + word, form, morph, slot)
                yield Edge(slot, "", Morph(), way + after.replace("particle", "person"))
                for form, morph in self._spellings(way):
                    yield Edge(slot, f"{form}#", morph, way + after)
            for _, form, morph, _ in affixes.edges("after-preverb"):
                yield Edge(f"{way}particle", form, morph, f"{way}person")
            # The guesser would find a spare ს- or ჰ- in every word that begins with one.
            for prefix in agreement.standard_prefixes if way == GUESSED else agreement.prefixes:
                morph = Morph(tags=flag("prefix", prefix))
                yield Edge(f"{way}person", prefix.strip("0"), morph, f"{way}finite-stems")

    def _spellings(self, way: str) -> Iterator[tuple[str, Morph]]:
        for preverb in self.common + ([] if way == GUESSED else sorted(self._first_members)):
            if preverb.endswith("-"):
                yield preverb, Morph(preverb, "Pv VComp")
                yield preverb[:-1], Morph(preverb, "Pv VComp")
            else:
                yield preverb, Morph(f"{preverb}·", "Pv")
