"""Looking words up: a chain of small analysers, of which the first that answers wins."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, compress, filterfalse, repeat
from math import inf
from pathlib import Path

from gnc_annotate.core.abbreviations import load_abbreviations
from gnc_annotate.core.cache import BatchMemo
from gnc_annotate.core.model import Reading
from gnc_annotate.morph.compile_cache import load_or_compile
from gnc_annotate.morph.compiled.morphs import LISTED_STARTS, Start
from gnc_annotate.morph.lexicon.lemmas import ABBREVIATED, STEM_END, full_stem
from gnc_annotate.morph.lexicon.sources import Sources
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.folding import fold, is_abbreviated
from gnc_annotate.morph.lookup.guesser import Guesser
from gnc_annotate.morph.lookup.shapes import Shapes, is_foreign
from gnc_annotate.morph.lookup.transducer import Analysis, Transducer

LONGEST_WORD = 100
_CACHED_WORDS = 30_000
# Costs are negative log probabilities, as in rarity.txt. A short word with only rare readings may
# fit the lexicon by chance, so the later analysers get to try it too.
_DOUBTFUL = 3.9
_LONGEST_BY_CHANCE = 9
_FALLBACK = 3.0  # a word of another period, over one of the variety's own
_FORMED = 5.5  # a word built by rule, over a listed one
_LISTED_STEM = 8.0  # what a listed stem would cost on the guesser's scale
_GEORGIAN = re.compile("[ა-ჵ]+(?:-[ა-ჵ]+)*-?")
_PLAIN = re.compile(f"[ა-ჰ]{{1,{LONGEST_WORD}}}")  # has nothing to fold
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
        #: By form. Filling it with many at once is much faster than asking for each.
        self.readings = BatchMemo(self._analyse_all, _CACHED_WORDS)
        self._stem_tags = BatchMemo(self._find_stem_tags, _CACHED_WORDS // 8)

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
        return self.readings[form]

    def formed(self, paths: Iterable[list[str]]) -> list[list[Analysis]]:
        """For each word's paths, the derived words and compounds that are built on a known stem.

        A listed word blocks the rules: ქვეყანა does not also decline as ქვე-ყანა.
        """
        words = list(map(self.transducer.analyses, paths))
        if not any(words):
            return words
        stems = {a.open_stem for analyses in words for a in analyses if a.opened_by}
        self._stem_tags.fill(stems)
        words = [list(filter(self._has_known_base, analyses)) for analyses in words]
        lemmas = list({a.lemma for analyses in words for a in analyses})
        listed = set(compress(lemmas, self._listed_stems(list(map(full_stem, lemmas)))))
        return [[a for a in analyses if a.lemma not in listed] for analyses in words]

    def _has_known_base(self, analysis: Analysis) -> bool:
        morph = analysis.opened_by
        return not (morph and self._stem_tags[analysis.open_stem].isdisjoint(morph.base.split()))

    def _analyse_all(self, forms: list[str]) -> list[tuple[Reading, ...]]:
        folded = {form: fold(form) for form in filterfalse(_PLAIN.fullmatch, forms)}
        words = [form for form in forms if form not in folded]
        words += (word.removesuffix("-") for word in folded.values() if _is_georgian(word))
        found = dict(zip(words, self._words(words), strict=True))
        results = []
        for form in forms:
            word = folded.get(form)
            if word is None:
                readings = self._written_word(form, found[form], False)
            elif _is_georgian(word):
                word, abbreviated = word.removesuffix("-"), word != form and is_abbreviated(form)
                readings = self._written_word(word, found[word], abbreviated)
            elif not any(map(str.isalnum, word)):
                readings = [self._shapes.punctuation(word)]
            else:
                readings = self._other_shape(word) if len(word) <= LONGEST_WORD else []
            # Only the readings of a plain word are sure to differ.
            distinct = readings if word is None else dict.fromkeys(readings)
            results.append(tuple(distinct) or (Reading(form, ("Unrecognized",)),))
        return results

    def _written_word(self, word: str, readings: list[Reading], abbreviated: bool) -> list[Reading]:
        """A mark above a word shortens it, makes a number of it, or is only an accent."""
        numbers = self._shapes.letter_numeral(word)
        if abbreviated and (expanded := self._listed_readings(ABBREVIATED + word) + numbers):
            return expanded
        if numbers and not is_known(readings):
            return numbers + readings
        return readings + numbers if len(word) == 1 else readings

    def _listed(self, words: list[str], more_tags: str = "") -> Iterator[tuple[list[str], Costs]]:
        """The variety's own entries and, where they leave doubt, those of the other periods."""
        all_paths, analyses = self.transducer.all_paths, self.transducer.analyses
        fallbacks = all_paths(words, Start.FALLBACK) if self._falls_back else repeat([])
        for paths, others in zip(all_paths(words, Start.LISTED), fallbacks, strict=False):
            costs = _costs(analyses(paths, more_tags))
            if others and _lowest(costs) > _FALLBACK:
                costs = _joined(costs, _costs(analyses(others, more_tags)), _FALLBACK)
                paths += others
            yield paths, costs

    def _listed_readings(self, word: str, more_tags: str = "") -> list[Reading]:
        ((_, costs),) = self._listed([word], more_tags)
        return _ranked(costs)

    def _words(self, words: list[str]) -> list[list[Reading]]:
        readings: dict[str, list[Reading]] = {}
        doubtful = {}
        for word, (paths, costs) in zip(words, self._listed(words), strict=True):
            if costs and (len(word) > _LONGEST_BY_CHANCE or _lowest(costs) <= _DOUBTFUL):
                readings[word] = _ranked(costs)
            elif not costs and "-" in word:
                readings[word] = self._hyphenated(word)
            else:
                doubtful[word] = paths, costs
        if doubtful:
            readings.update(self._unlisted(doubtful))
        return [readings[word] for word in words]

    def _unlisted(
        self, words: dict[str, tuple[list[str], Costs]]
    ) -> Iterator[tuple[str, list[Reading]]]:
        """Word formation and the guesser, beside what little the lexicon has given."""
        formed = self.formed(self.transducer.all_paths(list(words), Start.FORMED))
        guessed = self.transducer.all_paths(list(words), Start.OPEN)
        for word, analyses, open_paths in zip(words, formed, guessed, strict=True):
            paths, costs = words[word]
            costs = _joined(costs, _costs(analyses), _FORMED)
            guesses = self._guesser.choose(paths, open_paths, _LISTED_STEM + _lowest(costs))
            if costs:
                guesses = [g for g in guesses if (g.lemma, g.tags[:-1]) not in costs]
            yield word, _ranked(costs) + guesses

    def _listed_stems(self, stems: list[str]) -> list[list[Analysis]]:
        queries = [stem + STEM_END for stem in stems]
        starts = LISTED_STARTS[: 1 + self._falls_back]
        found = zip(*(self.transducer.all_paths(queries, start) for start in starts), strict=True)
        return [self.transducer.analyses(chain(*paths)) for paths in found]

    def _find_stem_tags(self, stems: list[str]) -> list[frozenset[str]]:
        found = dict(zip(stems, self._listed_stems(stems), strict=True))
        if unlisted := [stem for stem in stems if not found[stem]]:
            paths = self.transducer.all_paths([s + STEM_END for s in unlisted], Start.FORMED)
            found.update(zip(unlisted, self.formed(paths), strict=True))
        return [_tags_of_stem(stem, analyses) for stem, analyses in found.items()]

    def _hyphenated(self, word: str) -> list[Reading]:
        """The last member bears the inflection, and the rest goes into the lemma as it is."""
        first, _, last = word.rpartition("-")
        if self._shapes.with_ending(first, ("N",), last):
            return self._name_with_ending(first, last)
        flag = "@doubled" if last.startswith(first) else "@pair"
        readings = self._listed_readings(last, flag) or self._words([last])[0]
        # The first member may also be a verb that has lost its ending: მიიხედ-მოიხედა.
        first_is_known = self._stem_tags[first] or any(
            is_known(self.analyse(first + vowel)) for vowel in ("", "ა")
        )
        more = () if first_is_known else ("Guess",)
        return [
            Reading(lemma if tags[0] == "V" else f"{first}-{lemma}", _with(tags, more))
            for lemma, tags in readings
        ]

    def _name_with_ending(self, name: str, ending: str) -> list[Reading]:
        """A hyphen sets the ending off from a name that is short for something: სდპ-ის."""
        (listed,) = self._listed_stems([name])
        known = [(a.lemma, tags) for a in listed for _, tags in a.taggings]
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


def _is_georgian(word: str) -> bool:
    return len(word) <= LONGEST_WORD and _GEORGIAN.fullmatch(word) is not None


def _tags_of_stem(stem: str, analyses: list[Analysis]) -> frozenset[str]:
    tags = {tag for a in analyses for tagging in a.taggings for tag in tagging.tags}
    # So short a stem begins too many words by chance, unless it is a numeral: ორ-სართულიანი.
    return frozenset(tags if len(stem) > 2 else tags & {"Num"})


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
    return min(costs.values()) if costs else inf


def _ranked(costs: Costs) -> list[Reading]:
    """Likeliest first. A nonstandard reading is left out where its standard twin is there."""
    if len(costs) == 1:
        return list(costs)
    return [
        reading
        for _, reading in sorted(zip(costs.values(), costs, strict=True))
        if "NonStand" not in reading.tags or _standard(reading) not in costs
    ]


def _standard(reading: Reading) -> Reading:
    return Reading(reading.lemma, tuple(tag for tag in reading.tags if tag != "NonStand"))
