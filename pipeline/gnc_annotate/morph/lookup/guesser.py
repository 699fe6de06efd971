"""Guessing: the same morphology over an open stem, ranked by analogy with the lexicon."""

import re
from collections.abc import Iterator
from math import inf
from operator import itemgetter
from typing import NamedTuple

from gnc_annotate.core.cache import Memo
from gnc_annotate.core.model import Reading
from gnc_annotate.morph.compiled import ANY_START, LETTER_COST, outline, tails
from gnc_annotate.morph.compiled.morphs import Start
from gnc_annotate.morph.lexicon.lemmas import OPEN
from gnc_annotate.morph.lookup.tagger import Tagging
from gnc_annotate.morph.lookup.transducer import Analysis, Transducer

# Costs are negative log probabilities.
_KNOWN_ROOT = 11.0  # a verb of the lexicon, with a preverb that its entry does not list
_PREVERB = 1.5
_BEAM = 7.0  # how much worse than the best a guess may be
_MOST_READINGS = 14
_MOST_NAMES = 6  # a name's many attributive readings must not crowd out the common words
_CACHED_PATTERNS = 10_000
# A path's labels before the open stem, the stem's letters, and the labels after it.
_OPEN_STEM = re.compile("^([^ა-ჵ]*)([ა-ჵ]+)(.+)", re.MULTILINE)


class _Option(NamedTuple):
    cost: float
    tags: tuple[str, ...]
    marked: tuple[str, ...]  # as a guess
    is_name: bool


class _Pattern(NamedTuple):
    """An analysis with … for its stem, which all the paths with the same labels share."""

    analysis: Analysis
    options: list[_Option]
    analogies: dict[str, float]  # the costs of the traits of stems of its kind
    for_preverb: float


class Guesser:
    def __init__(self, transducer: Transducer, whole_stems: bool = True) -> None:
        """Without `whole_stems`, a listed stem is guessed as if it were not listed."""
        self._transducer = transducer
        self._whole_stems = whole_stems
        self._patterns = Memo(self._find_pattern, _CACHED_PATTERNS)
        self._options = Memo(self._find_options, _CACHED_PATTERNS)
        self._traits = Memo(self._find_traits, 100)  # a word's paths share a few stems

    def guess(self, word: str) -> list[Reading]:
        return self.choose([], self._transducer.paths(word, Start.OPEN), inf)

    def choose(self, listed_paths: list[str], paths: list[str], limit: float) -> list[Reading]:
        """A word's few likeliest readings that cost less than `limit`, best first."""
        candidates = [
            (stem_cost, stem, pattern.analysis, pattern.options)
            for stem_cost, stem, pattern in self._candidates(paths)
        ]
        candidates += [
            (_KNOWN_ROOT, "", analysis, self._options[analysis.taggings])
            for analysis in self._transducer.analyses(listed_paths, any_preverb=True)
            if "Pv" in analysis.taggings[0].tags
        ]
        # Almost anything can be a name, so names do not set the bar for common words.
        best = best_word = inf
        for stem_cost, _, _, options in candidates:
            cost = stem_cost + options[0].cost
            if cost < best_word:
                best = min(best, cost)
                best_word = best_word if options[0].is_name else cost
        limits = min(limit, best_word + _BEAM), min(limit, best + _BEAM)
        ranked = [
            (stem_cost + cost, lemma, tags, marked, is_name)
            for stem_cost, stem, analysis, options in candidates
            if stem_cost + options[0].cost < limits[0]
            for lemma in [analysis.lemma.replace(OPEN, stem)]
            for cost, tags, marked, is_name in options
            if stem_cost + cost < limits[is_name]
        ]
        readings: dict[Reading, None] = {}
        lemmas: dict[str, str] = {}  # equal ones are kept once, as these readings fill the cache
        names = 0
        for _, lemma, _, marked, is_name in sorted(ranked):
            if len(readings) == _MOST_READINGS:
                break
            if not is_name or names < _MOST_NAMES:
                reading = Reading(lemmas.setdefault(lemma, lemma), marked)
                names += is_name and reading not in readings
                readings[reading] = None
        return list(readings)

    def entries(self, word: str) -> list[str]:
        """Lines of a lexicon that would give the word a reading, likeliest first."""
        costs: dict[str, float] = {}
        paths = sorted(self._transducer.paths(word, Start.OPEN))
        for stem_cost, stem, pattern in sorted(self._candidates(paths), key=itemgetter(0)):
            analysis, option = pattern.analysis, pattern.options[0]
            assert analysis.opened_by is not None  # the guesser's paths all have an open stem
            entry = analysis.opened_by.analogy.replace(OPEN, stem)
            if " V " in entry:
                entry += " -" if " m-" in entry else " *"
                entry += f",{analysis.lemma.partition('·')[0]}" if "Pv" in option.tags else ""
            costs[entry] = min(stem_cost + option.cost, costs.get(entry, inf))
        ranked = sorted(costs, key=costs.__getitem__)
        return [entry for entry in ranked if costs[entry] < costs[ranked[0]] + _BEAM]

    def _candidates(self, paths: list[str]) -> Iterator[tuple[float, str, _Pattern]]:
        """Each path whose morphs fit together: the cost of all but its tags, and its stem."""
        for before, stem, after in _OPEN_STEM.findall("\n".join(paths)):
            if pattern := self._patterns[before + OPEN + after]:
                costs = pattern.analogies
                letters, ends, start, length = self._traits[stem]
                for tail in ends:  # the longest first; every group has the empty one
                    if tail in costs:
                        break
                cost = costs[tail] + costs[length] + costs.get(start, costs[ANY_START])
                yield letters + cost + pattern.for_preverb, stem, pattern

    def _find_pattern(self, path: str) -> _Pattern | None:
        transducer = self._transducer
        for analysis in transducer.analyses([path]):
            morph = transducer.morph(path.partition(OPEN)[2][0])
            return _Pattern(
                analysis,
                self._options[analysis.taggings],
                transducer.compiled.analogies[morph.analogy],
                _PREVERB * (path[0] != OPEN and transducer.morph(path[0]).is_preverb),
            )
        return None

    def _find_traits(self, stem: str) -> tuple[float, list[str], str, str]:
        """The cost of its letters, its tails, and its outline."""
        ends = [tail for tail in tails(stem) if self._whole_stems or tail != stem]
        return LETTER_COST * len(stem), ends[::-1], *outline(stem)

    def _find_options(self, taggings: tuple[Tagging, ...]) -> list[_Option]:
        """Cheapest first."""
        cost = self._transducer.tagger.cost
        marked = [(*tags, "Guess") for _, tags in taggings]
        return sorted(_Option(cost(tags), tags[:-1], tags, "Prop" in tags) for tags in marked)
