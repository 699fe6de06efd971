"""Looking words up: a chain of small analysers, of which the first that answers wins."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from pathlib import Path

from gnc_annotate.abbreviations import load_abbreviations
from gnc_annotate.model import Reading
from gnc_annotate.morph.compiled import load_or_compile
from gnc_annotate.morph.folding import fold
from gnc_annotate.morph.guess import Guesser
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.notation import STEM_END
from gnc_annotate.morph.shapes import Shapes, is_foreign
from gnc_annotate.morph.sources import Sources
from gnc_annotate.morph.transducer import Analysis, Transducer

LONGEST_WORD = 100
_CACHED_WORDS = 200_000
# A word whose best reading costs more than this may well be another, unknown word.
_DOUBTFUL = 4.0
_GEORGIAN = re.compile("[ა-ჰ]+(?:-[ა-ჰ]+)*-?")
_INITIALS = re.compile(r"(?:[ა-ჰ]\.)+")

Costs = dict[Reading, float]


class Analyser:
    """Gives every reading of a word. `Analyser.load()` makes one."""

    def __init__(self, sources: Sources, progress: Callable[[str], None]) -> None:
        self.version = sources.version()
        self.transducer = Transducer(load_or_compile(sources, self.version, progress))
        self._guesser = Guesser(self.transducer)
        self._shapes = Shapes(self.transducer)
        self.abbreviations: dict[str, list[Reading]] = defaultdict(list)
        for abbreviation in load_abbreviations(sources.lexicons):
            self.abbreviations[abbreviation.form].append(abbreviation.reading)
        self._cached = lru_cache(maxsize=_CACHED_WORDS)(self._analyse)
        self._stem_tags = lru_cache(maxsize=_CACHED_WORDS)(self._find_stem_tags)

    @classmethod
    def load(
        cls,
        variety: str = "modern",
        lexicons: Sequence[Path | str] = (),
        gazetteers: Sequence[Path | str] = (),
        progress: Callable[[str], None] | None = None,
    ) -> "Analyser":
        """Compile the lexicon, or take it from the cache. `progress` hears of each step."""
        sources = Sources(variety, tuple(map(Path, lexicons)), tuple(map(Path, gazetteers)))
        return cls(sources, progress or (lambda step: None))

    def analyse(self, form: str) -> tuple[Reading, ...]:
        """The readings of a token, likeliest first. There is always at least one."""
        return self._cached(form)

    def is_formed(self, analysis: Analysis) -> bool:
        """Whether the base of a derived word, or a compound's first member, is known."""
        morph = analysis.opened_by
        return morph is None or not self._stem_tags(analysis.open_stem).isdisjoint(
            morph.base.split()
        )

    def _analyse(self, form: str) -> tuple[Reading, ...]:
        word = fold(form)
        readings: list[Reading] = []
        if not any(map(str.isalnum, word)):
            readings = [self._shapes.punctuation(word)]
        elif len(word) > LONGEST_WORD:
            pass
        elif _GEORGIAN.fullmatch(word):
            readings = self._word(word.removesuffix("-"))
        else:
            readings = self._other_shape(word)
        return tuple(dict.fromkeys(readings)) or (Reading(form, ("Unrecognized",)),)

    def _word(self, word: str) -> list[Reading]:
        paths = self.transducer.paths(word, Start.LISTED)
        costs = _costs(self.transducer.analyses(paths))
        if not costs and "-" in word:
            return self._hyphenated(word)
        if _is_doubtful(costs):
            costs = _costs(self._formed(word)) | costs
        readings = _ranked(costs)
        if _is_doubtful(costs):
            guesses = self._guesser.guess(word, paths)
            readings += [g for g in guesses if Reading(g.lemma, g.tags[:-1]) not in costs]
        return readings

    def _formed(self, word: str) -> Iterable[Analysis]:
        paths = self.transducer.paths(word, Start.FORMED)
        return filter(self.is_formed, self.transducer.analyses(paths))

    def _find_stem_tags(self, stem: str) -> frozenset[str]:
        word = stem + STEM_END
        listed = self.transducer.analyses(self.transducer.paths(word, Start.LISTED))
        analyses = list(listed) or self._formed(word)
        tags = {tag for a in analyses for tagging in a.taggings for tag in tagging.tags}
        # So short a stem begins too many words by chance, unless it is a numeral: ორ-სართულიანი.
        return frozenset(tags if len(stem) > 2 else tags & {"Num"})

    def _hyphenated(self, word: str) -> list[Reading]:
        """The last member bears the inflection, and the rest goes into the lemma as it is."""
        first, _, last = word.rpartition("-")
        if endings := self._shapes.inflected_name(first, last):
            return endings
        flag = "@doubled" if last.startswith(first) else "@pair"
        paths = self.transducer.paths(last, Start.LISTED)
        readings = _ranked(_costs(self.transducer.analyses(paths, flag))) or self._word(last)
        first_is_known = self._stem_tags(first) or is_known(self.analyse(first))
        more = () if first_is_known else ("Guess",)
        return [
            Reading(lemma if tags[0] == "V" else f"{first}-{lemma}", _with(tags, more))
            for lemma, tags in readings
        ]

    def _other_shape(self, word: str) -> list[Reading]:
        if word in self.abbreviations or _INITIALS.fullmatch(word):
            initial = Reading(word, ("N", "Prop", "Anthr", "FirstName", "Abbrev"))
            listed = self.abbreviations.get(word, [])
            return [*listed, initial] if len(word) == 2 or not listed else listed
        if word.startswith("-") and (endings := self._shapes.around(word, word, Start.SUFFIX)):
            return endings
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


def _is_doubtful(costs: Costs) -> bool:
    return not costs or min(costs.values()) > _DOUBTFUL


def _ranked(costs: Costs) -> list[Reading]:
    """Likeliest first. A nonstandard reading is left out where its standard twin is there."""
    return [
        reading
        for _, reading in sorted(zip(costs.values(), costs, strict=True))
        if "NonStand" not in reading.tags or _standard(reading) not in costs
    ]


def _standard(reading: Reading) -> Reading:
    return Reading(reading.lemma, tuple(tag for tag in reading.tags if tag != "NonStand"))
