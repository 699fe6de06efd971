"""Looking words up: a chain of small analysers, of which the first that answers wins."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, compress, filterfalse, repeat
from math import inf
from pathlib import Path

from gnc_annotate.core.abbreviations import load_abbreviations
from gnc_annotate.core.cache import BatchMemo
from gnc_annotate.core.model import Reading
from gnc_annotate.morph.compile_cache import load_or_compile
from gnc_annotate.morph.compiled.morphs import LISTED_STARTS, Start
from gnc_annotate.morph.lexicon.lemmas import (
    ABBREVIATED,
    STEM_END,
    compound_lemma,
    full_stem,
    unmarked,
)
from gnc_annotate.morph.lexicon.sources import Sources
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.abbreviations import Abbreviations, has_no_vowel
from gnc_annotate.morph.lookup.folding import fold, is_abbreviated
from gnc_annotate.morph.lookup.guesser import Guesser
from gnc_annotate.morph.lookup.shapes import Shapes, is_foreign
from gnc_annotate.morph.lookup.transducer import Analysis, Transducer
from gnc_annotate.morph.lookup.variants import Variants

LONGEST_WORD = 100
_CACHED_WORDS = 30_000
# Costs are negative log probabilities, as in rarity.txt. A short word with only rare readings may
# fit the lexicon by chance, so the later analysers get to try it too.
_DOUBTFUL = 3.9
_LONGEST_BY_CHANCE = 9
_FALLBACK = 3.0  # a word of another period, over one of the variety's own
_FORMED = 5.5  # a word built by rule, over a listed one
_LISTED_STEM = 3.5  # on the guesser's scale: so low, that only a very likely guess comes beside it
_GEORGIAN = re.compile("[ა-ჵ]+(?:-[ა-ჵ]+)*-?")
_PLAIN = re.compile(f"[ა-ჰ]{{1,{LONGEST_WORD}}}")  # has nothing to fold
_BEFORE_A_WORD = re.compile("(.*[^ა-ჵ-])-([ა-ჵ]{4,})")
# A compound with fewer letters than this and the cost of its tags is a guess: რე-ნალი, კადრ-უსი.
_SHORT_COMPOUND = 7.2
_BY_RULE = "@formed"  # among the tags of a stem that is not listed
_ACRONYMS = (("N", "Abbrev"), ("N", "Prop", "Org", "Nom"))
_CLOSED = ("Pron", "Cj", "Compl", "Pp", "Modal", "Interj")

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
        self._variants = Variants(self.transducer, sources.variety)
        self._abbreviations = Abbreviations(load_abbreviations(sources.lexicons), self._shapes)
        self.abbreviations = self._abbreviations.listed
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

    def as_unit(self, form: str) -> tuple[Reading, ...]:
        """The readings of a token after a number, if it is a unit there: 3 ჰა, XI ს-ში."""
        return tuple(self._abbreviations.unit(form.lower()))

    def formed(self, paths: Iterable[list[str]]) -> list[list[Analysis]]:
        """For each word's paths, the derived words and compounds that are built on a known stem.

        A listed word blocks the rules: ქვეყანა does not also decline as ქვე-ყანა.
        """
        words = list(map(self.transducer.analyses, paths))
        if not any(words):
            return words
        stems = {a.open_stem for analyses in words for a in analyses if a.opened_by}
        self._stem_tags.fill(stems)
        words = [self._simplest(list(filter(self._has_known_base, each))) for each in words]
        lemmas = list({a.lemma for analyses in words for a in analyses})
        listed = set(compress(lemmas, self._listed_stems(list(map(full_stem, lemmas)))))
        return [[a for a in analyses if a.lemma not in listed] for analyses in words]

    def _has_known_base(self, analysis: Analysis) -> bool:
        morph = analysis.opened_by
        return not (morph and self._stem_tags[analysis.open_stem].isdisjoint(morph.base.split()))

    def _simplest(self, analyses: list[Analysis]) -> list[Analysis]:
        """A compound's first member is built by rule only if nothing plainer fits."""
        return [
            a
            for a in analyses
            if not (a.is_compound and a.opened_by and _BY_RULE in self._stem_tags[a.open_stem])
        ] or analyses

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
        if len(word) == 1:
            return readings + (numbers or [Reading(word, ("Num", "Ord", "Letter"))])
        return readings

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
            if costs and (_lowest(costs) <= _DOUBTFUL or not _may_be_chance(word, costs)):
                readings[word] = _ranked(costs)
            elif not costs and (short := self._abbreviations.undotted(word)):
                readings[word] = short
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
        """Word formation, variants and the guesser, beside what little the lexicon has given."""
        all_paths = self.transducer.all_paths
        found, unsure = {}, {}
        for word, formed in zip(
            words, self.formed(all_paths(list(words), Start.FORMED)), strict=True
        ):
            # A stem that only a respelling gives would be a lemma that nobody wrote.
            formed = [analysis for analysis in formed if analysis.open_stem in word]
            found[word] = _joined(words[word][1], _costs(filter(_is_sure, formed)), _FORMED)
            unsure[word] = [] if found[word] else _ranked(_costs(formed))
        found |= self._variants.readings(word for word in words if not found[word])

        open_words = [w for w, costs in found.items() if not costs or _may_be_chance(w, costs)]
        guessed = dict(zip(open_words, all_paths(open_words, Start.OPEN), strict=True))
        for word, costs in found.items():
            if word not in guessed:
                yield word, _ranked(costs)
                continue
            limit = _LISTED_STEM + _lowest(costs)
            guesses = self._guesser.choose(words[word][0], guessed[word], limit)
            if costs:
                guesses = [g for g in guesses if (g.lemma, g.tags[:-1]) not in costs]
            elif has_no_vowel(word):
                guesses = [Reading(word, (*tags, "Guess")) for tags in _ACRONYMS]
            else:
                short = (Reading(lemma, (*tags, "Guess")) for lemma, tags in unsure[word])
                guesses += [reading for reading in short if reading not in guesses]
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
        tags = {stem: _tags_of_stem(stem, analyses) for stem, analyses in found.items()}
        tags |= {stem: tags[stem] | {_BY_RULE} for stem in unlisted if tags[stem]}
        return list(tags.values())

    def _hyphenated(self, word: str) -> list[Reading]:
        """The last member bears the inflection, and the rest goes into the lemma as it is."""
        first, _, last = word.rpartition("-")
        if self._shapes.with_ending(first, ("N",), last):
            return self._name_with_ending(first, last)
        if (units := self._abbreviations.unit(first)) and last.startswith("იან"):  # კმ-იანი
            return self._words([full_stem(units[0].lemma) + last])[0]
        flag = "@doubled" if last.startswith(first) else "@pair"
        readings = self._listed_readings(last, flag) or self._words([last])[0]
        pair = _after(first, readings, () if self._is_first_member(first, last) else ("Guess",))
        if is_known(pair) and pair[0].tags[0] not in _CLOSED:
            return pair
        return _ranked(self._variants.readings([word]).get(word, {})) or pair

    def _is_first_member(self, first: str, last: str) -> bool:
        """It may also be a verb that has lost its ending (მიიხედ-მოიხედა), or a prefix."""
        return all(
            self._listed_readings(part)
            or self._stem_tags[part]
            or self._listed_readings(part + "ა")
            for part in first.split("-")
        ) or any(self.formed([self.transducer.paths(first + last, Start.FORMED)]))

    def _name_with_ending(self, name: str, ending: str) -> list[Reading]:
        """A hyphen sets the ending off from a name that is short for something: სდპ-ის."""
        (listed,) = self._listed_stems([name])
        known = [(a.lemma, tags) for a in listed for _, tags in a.taggings]
        guessed = [(name, ("N", "Abbrev", "Guess")), (name, ("N", "Prop", "Guess"))]
        return [
            reading
            for lemma, tags in known or (guessed if has_no_vowel(name) else guessed[::-1])
            for reading in self._shapes.with_ending(lemma, tags, ending)
        ]

    def _other_shape(self, word: str) -> list[Reading]:
        if readings := self._abbreviations.dotted(word) or self._abbreviations.undotted(word):
            return readings
        if word.startswith("-"):  # cut off by a quotation mark: „ივერია“-ში
            if endings := self._shapes.with_ending(word, ("Pp",), word[1:]):
                return endings
            if clitics := self._shapes.around(word, word, Start.CLITIC):
                return clitics
        if readings := self._shapes.inflected(word):
            return readings
        if parts := _BEFORE_A_WORD.fullmatch(word):  # 24-საათიანი, IT-სპეციალისტი
            return _after(parts[1], self._words([parts[2]])[0], ())
        if is_foreign(word):
            return [Reading(word, ("Foreign",))]
        if word.endswith(".") and _GEORGIAN.fullmatch(word.replace(".", "")):
            return [Reading(word, ("N", "Abbrev", "Guess"))]
        return []


def is_known(readings: Iterable[Reading]) -> bool:
    return any(reading.tags[-1] not in ("Guess", "Unrecognized") for reading in readings)


def _may_be_chance(word: str, costs: Costs) -> bool:
    """Function words are common even in their rare forms."""
    return len(word) <= _LONGEST_BY_CHANCE and not any(
        tags[0] in _CLOSED or tags[0] == "Adv" for _, tags in costs
    )


def _is_sure(formed: Analysis) -> bool:
    if not formed.is_compound:
        return True
    return len(unmarked(formed.lemma)) >= _SHORT_COMPOUND + min(formed.taggings).cost


def _is_georgian(word: str) -> bool:
    return len(word) <= LONGEST_WORD and _GEORGIAN.fullmatch(word) is not None


def _tags_of_stem(stem: str, analyses: list[Analysis]) -> frozenset[str]:
    tags = {tag for a in analyses for tagging in a.taggings for tag in tagging.tags}
    # So short a stem begins too many words by chance, unless it is a numeral: ორ-სართულიანი.
    return frozenset(tags if len(stem) > 2 else tags & {"Num"})


def _after(first: str, readings: list[Reading], more: tuple[str, ...]) -> list[Reading]:
    """The readings of a hyphenated word from those of its last member."""
    return [
        Reading(lemma if tags[0] == "V" else f"{first}-{compound_lemma(lemma)}", _with(tags, more))
        for lemma, tags in readings
    ]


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
