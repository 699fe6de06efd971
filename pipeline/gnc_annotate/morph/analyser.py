"""Looking words up: a chain of small analysers, of which the first that answers wins."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from math import inf
from pathlib import Path

from gnc_annotate.abbreviations import load_abbreviations
from gnc_annotate.model import Reading
from gnc_annotate.morph.compiled import load_or_compile
from gnc_annotate.morph.folding import fold, is_abbreviated
from gnc_annotate.morph.guess import Guesser
from gnc_annotate.morph.morphs import LISTED_STARTS, Start
from gnc_annotate.morph.notation import ABBREVIATED, STEM_END, full_stem
from gnc_annotate.morph.shapes import Shapes, is_foreign
from gnc_annotate.morph.sources import Sources
from gnc_annotate.morph.tables import Variety
from gnc_annotate.morph.transducer import Analysis, Transducer

LONGEST_WORD = 100
_CACHED_WORDS = 40_000
# Costs are negative log probabilities, as in rarity.txt. A short word with only rare readings may
# fit the lexicon by chance, so the later analysers get to try it too.
_DOUBTFUL = 3.9
_LONGEST_BY_CHANCE = 9
_FALLBACK = 3.0  # a word of another period, over one of the variety's own
_FORMED = 5.5  # a word built by rule, over a listed one
_LISTED_STEM = 8.0  # what a listed stem would cost on the guesser's scale
_GEORGIAN = re.compile("[ა-ჵ]+(?:-[ა-ჵ]+)*-?")
_PLAIN = re.compile("[ა-ჰ]+")  # has nothing to fold
_INITIALS = re.compile(r"(?:[ა-ჵ]\.)+")

Costs = dict[Reading, float]


class Analyser:
    """Gives every reading of a word. `Analyser.load()` makes one."""

    def __init__(self, sources: Sources, progress: Callable[[str], None]) -> None:
        self.version = sources.version()
        self.transducer = Transducer(
            load_or_compile(sources, self.version, progress), sources.variety
        )
        self._guesser = Guesser(self.transducer)
        self._shapes = Shapes(self.transducer, sources.variety)
        self._falls_back = bool(sources.variety.setting("fallback"))
        self.abbreviations: dict[str, list[Reading]] = defaultdict(list)
        for abbreviation in load_abbreviations(sources.lexicons):
            self.abbreviations[abbreviation.form].append(abbreviation.reading)
        self._cached = lru_cache(maxsize=_CACHED_WORDS)(self._analyse)
        self._stem_tags = lru_cache(maxsize=_CACHED_WORDS // 4)(self._find_stem_tags)

    @classmethod
    def load(
        cls,
        variety: str = "modern",
        lexicons: Sequence[Path | str] = (),
        gazetteers: Sequence[Path | str] = (),
        progress: Callable[[str], None] | None = None,
    ) -> "Analyser":
        """Compile the lexicon, or take it from the cache. `progress` hears of each step."""
        sources = Sources(
            Variety(variety), tuple(map(Path, lexicons)), tuple(map(Path, gazetteers))
        )
        return cls(sources, progress or (lambda step: None))

    def analyse(self, form: str) -> tuple[Reading, ...]:
        """The readings of a token, likeliest first. There is always at least one."""
        return self._cached(form)

    def is_formed(self, analysis: Analysis) -> bool:
        """Whether a derived word or a compound is built on a known stem, and is not listed.

        A listed word blocks the rules: ქვეყანა does not also decline as ქვე-ყანა.
        """
        morph = analysis.opened_by
        if morph and self._stem_tags(analysis.open_stem).isdisjoint(morph.base.split()):
            return False
        return not self._listed_stems(full_stem(analysis.lemma))

    def _analyse(self, form: str) -> tuple[Reading, ...]:
        word = form if _PLAIN.fullmatch(form) else fold(form)
        readings: list[Reading] = []
        if not any(map(str.isalnum, word)):
            readings = [self._shapes.punctuation(word)]
        elif len(word) > LONGEST_WORD:
            pass
        elif _GEORGIAN.fullmatch(word):
            readings = self._written_word(
                word.removesuffix("-"), word != form and is_abbreviated(form)
            )
        else:
            readings = self._other_shape(word)
        return tuple(dict.fromkeys(readings)) or (Reading(form, ("Unrecognized",)),)

    def _written_word(self, word: str, abbreviated: bool) -> list[Reading]:
        """A mark above a word shortens it, makes a number of it, or is only an accent."""
        numbers = self._shapes.letter_numeral(word)
        if abbreviated and (readings := _ranked(self._listed(ABBREVIATED + word)[1]) + numbers):
            return readings
        readings = self._word(word)
        if numbers and not is_known(readings):
            return numbers + readings
        return readings + numbers * (len(word) == 1)

    def _listed(self, word: str, more_tags: str = "") -> tuple[list[str], Costs]:
        """The variety's own entries and, where they leave doubt, those of the other periods."""
        paths = self.transducer.paths(word, Start.LISTED)
        costs = _costs(self.transducer.analyses(paths, more_tags))
        if self._falls_back and _lowest(costs) > _FALLBACK:
            others = self.transducer.paths(word, Start.FALLBACK)
            costs = _joined(costs, _costs(self.transducer.analyses(others, more_tags)), _FALLBACK)
            paths += others
        return paths, costs

    def _word(self, word: str) -> list[Reading]:
        paths, costs = self._listed(word)
        if not costs and "-" in word:
            return self._hyphenated(word)
        if costs and (len(word) > _LONGEST_BY_CHANCE or _lowest(costs) <= _DOUBTFUL):
            return _ranked(costs)
        costs = _joined(costs, _costs(self._formed(word)), _FORMED)
        guesses = self._guesser.guess(word, paths, _LISTED_STEM + _lowest(costs))
        return _ranked(costs) + [g for g in guesses if Reading(g.lemma, g.tags[:-1]) not in costs]

    def _formed(self, word: str) -> Iterable[Analysis]:
        paths = self.transducer.paths(word, Start.FORMED)
        return filter(self.is_formed, self.transducer.analyses(paths))

    def _listed_stems(self, stem: str) -> list[Analysis]:
        starts = LISTED_STARTS[: 1 + self._falls_back]
        paths = (path for start in starts for path in self.transducer.paths(stem + STEM_END, start))
        return list(self.transducer.analyses(paths))

    def _find_stem_tags(self, stem: str) -> frozenset[str]:
        analyses = self._listed_stems(stem) or self._formed(stem + STEM_END)
        tags = {tag for a in analyses for tagging in a.taggings for tag in tagging.tags}
        # So short a stem begins too many words by chance, unless it is a numeral: ორ-სართულიანი.
        return frozenset(tags if len(stem) > 2 else tags & {"Num"})

    def _hyphenated(self, word: str) -> list[Reading]:
        """The last member bears the inflection, and the rest goes into the lemma as it is."""
        first, _, last = word.rpartition("-")
        if self._shapes.with_ending(first, ("N",), last):
            return self._name_with_ending(first, last)
        flag = "@doubled" if last.startswith(first) else "@pair"
        readings = _ranked(self._listed(last, flag)[1]) or self._word(last)
        # The first member may also be a verb that has lost its ending: მიიხედ-მოიხედა.
        first_is_known = self._stem_tags(first) or any(
            is_known(self.analyse(first + vowel)) for vowel in ("", "ა")
        )
        more = () if first_is_known else ("Guess",)
        return [
            Reading(lemma if tags[0] == "V" else f"{first}-{lemma}", _with(tags, more))
            for lemma, tags in readings
        ]

    def _name_with_ending(self, name: str, ending: str) -> list[Reading]:
        """A hyphen sets the ending off from a name that is short for something: სდპ-ის."""
        known = [(a.lemma, tags) for a in self._listed_stems(name) for _, tags in a.taggings]
        return [
            reading
            for lemma, tags in known or [(name, ("N", "Prop", "Guess"))]
            for reading in self._shapes.with_ending(lemma, tags, ending)
        ]

    def _abbreviation(self, word: str) -> list[Reading]:
        """Also one that lacks its last dot, as ა.შ does, or has an ending, as წწ.-ში has."""
        short, hyphen, ending = word.partition(".-")
        short = short.removesuffix(".") + "."
        readings = list(self.abbreviations.get(short, ()))
        if _INITIALS.fullmatch(short) and (len(short) == 2 or not readings):
            readings.append(Reading(short, ("N", "Prop", "Anthr", "FirstName", "Abbrev")))
        if not hyphen:
            return readings
        return [
            inflected
            for lemma, tags in readings
            for inflected in self._shapes.with_ending(lemma, tags, ending)
        ]

    def _other_shape(self, word: str) -> list[Reading]:
        if readings := self._abbreviation(word):
            return readings
        if word.startswith("-"):  # cut off by a quotation mark: „ივერია“-ში
            if endings := self._shapes.with_ending(word, ("Pp",), word[1:]):
                return endings
            if clitics := self._shapes.around(word, word, Start.CLITIC):
                return clitics
        if readings := self._shapes.inflected(word):
            return readings
        if is_foreign(word):
            return [Reading(word, ("Foreign",))]
        if word.endswith(".") and _GEORGIAN.fullmatch(word.replace(".", "")):
            return [Reading(word, ("N", "Abbrev", "Guess"))]
        return []


def is_known(readings: Iterable[Reading]) -> bool:
    return any(reading.tags[-1] not in ("Guess", "Unrecognized") for reading in readings)


def _with(tags: tuple[str, ...], more: tuple[str, ...]) -> tuple[str, ...]:
    return (*tags, *(tag for tag in more if tag not in tags))


def _costs(analyses: Iterable[Analysis]) -> Costs:
    return {Reading(a.lemma, tags): cost for a in analyses for cost, tags in a.taggings}


def _joined(costs: Costs, others: Costs, surcharge: float) -> Costs:
    """With the other readings too, if even with the surcharge one of them is the best."""
    if _lowest(others) + surcharge >= _lowest(costs):
        return costs
    return {reading: cost + surcharge for reading, cost in others.items()} | costs


def _lowest(costs: Costs) -> float:
    return min(costs.values(), default=inf)


def _ranked(costs: Costs) -> list[Reading]:
    """Likeliest first. A nonstandard reading is left out where its standard twin is there."""
    return [
        reading
        for _, reading in sorted(zip(costs.values(), costs, strict=True))
        if "NonStand" not in reading.tags or _standard(reading) not in costs
    ]


def _standard(reading: Reading) -> Reading:
    return Reading(reading.lemma, tuple(tag for tag in reading.tags if tag != "NonStand"))
