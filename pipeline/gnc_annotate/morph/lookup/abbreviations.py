"""The listed abbreviations, with and without their dots and endings, and initials."""

import re
from collections import defaultdict
from collections.abc import Iterable

from gnc_annotate.core.abbreviations import Abbreviation, Condition
from gnc_annotate.core.model import Reading
from gnc_annotate.morph.lookup.shapes import Shapes

_INITIALS = re.compile(r"(?:[ა-ჵ]\.)+")
_NO_VOWEL = re.compile("[^აეიოუჱჲჳჵ]{2,}")


class Abbreviations:
    def __init__(self, entries: Iterable[Abbreviation], shapes: Shapes) -> None:
        self._shapes = shapes
        self.listed: dict[str, list[Reading]] = defaultdict(list)
        # These two are by the form without its last dot.
        self._units: dict[str, list[Reading]] = defaultdict(list)
        self._undotted: dict[str, list[Reading]] = defaultdict(list)
        for form, reading, _, conditions in entries:
            self.listed[form].append(reading)
            if Condition.UNIT in conditions:
                self._units[form[:-1]].append(reading)
            if Condition.BEFORE_NUMBER not in conditions:
                self._undotted[form[:-1]].append(reading)

    def dotted(self, word: str) -> list[Reading]:
        """Also one that lacks its last dot, as ა.შ does, or has an ending, as წწ.-ში has."""
        short, hyphen, ending = word.partition(".-")
        short = short.removesuffix(".") + "."
        readings = list(self.listed.get(short, ()))
        if _INITIALS.fullmatch(short) and (len(short) == 2 or not readings):
            readings.append(Reading(short, ("N", "Prop", "Anthr", "FirstName", "Abbrev")))
        return self._inflected(readings, ending) if hyphen else readings

    def undotted(self, word: str) -> list[Reading]:
        """One that cannot be taken for a word: it has no vowel (კმ), or an ending (ს-ში)."""
        short, hyphen, ending = word.partition("-")
        readings = self._undotted.get(short, [])
        if hyphen:
            return self._inflected(readings, ending)
        return readings if has_no_vowel(short) or (short in self._units and short[1:]) else []

    def unit(self, word: str) -> list[Reading]:
        """What the word is after a number, if it can be a unit there."""
        short, hyphen, ending = word.partition("-")
        readings = self._units.get(short, [])
        return self._inflected(readings, ending) if hyphen else readings

    def _inflected(self, readings: list[Reading], ending: str) -> list[Reading]:
        return [
            r for lemma, tags in readings for r in self._shapes.with_ending(lemma, tags, ending)
        ]


def has_no_vowel(word: str) -> bool:
    return _NO_VOWEL.fullmatch(word) is not None
