"""Guessing: the same morphology over an open stem, ranked by analogy with the lexicon."""

import re
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from gnc_annotate.memo import Memo
from gnc_annotate.model import Reading
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.notation import OPEN
from gnc_annotate.morph.tagger import Tagging
from gnc_annotate.morph.transducer import Analysis, Transducer

# Costs are negative log probabilities.
_LETTER = 2.2  # a letter of the stem that no analogy explains
_NO_ANALOGY = 11.0
_KNOWN_ROOT = 11.0  # a verb of the lexicon, with a preverb that its entry does not list
_PREVERB = 1.5
_PLURAL_NAME = 4.0
_NAME = -3.0  # names are far commoner among unknown words than in the lexicon
_BEAM = 5.5  # how much worse than the best a guess may be
_MOST_READINGS = 14
_MOST_NAMES = 6  # a name's many attributive readings must not crowd out the common words
# A path's labels before the open stem, the stem's letters, and the label that they belong to.
_OPEN_STEM = re.compile("^([^ა-ჵ]*)([ა-ჵ]+)(.)", re.MULTILINE)


class _Option(NamedTuple):
    cost: float
    tags: tuple[str, ...]
    marked: tuple[str, ...]  # as a guess
    is_name: bool


def tails(stem: str) -> list[str]:
    """The ends of a stem that analogy goes by: up to four last letters, and the whole of it."""
    return [*[stem[-1:], stem[-2:], stem[-3:], stem[-4:]][: len(stem)], f"^{stem}"]


class Guesser:
    def __init__(self, transducer: Transducer, whole_stems: bool = True) -> None:
        """Without `whole_stems`, a listed stem is guessed as if it were not listed."""
        self._transducer = transducer
        self._whole_stems = whole_stems
        self._groups = Memo(self._find_group, 10_000)
        self._tails = Memo(self._find_tails, 100)  # a word's paths share a few stems

    def guess(self, word: str) -> list[Reading]:
        return self.choose([], self._transducer.paths(word, Start.OPEN), inf)

    def choose(self, listed_paths: list[str], paths: list[str], limit: float) -> list[Reading]:
        """A word's few likeliest readings that cost less than `limit`, best first."""
        ranked = [
            (stem_cost + cost, analysis.lemma, tags, marked, is_name)
            for stem_cost, analysis, options in self._candidates(listed_paths, paths, limit)
            for cost, tags, marked, is_name in options
        ]
        ranked.sort()
        # Almost anything can be a name, so names do not set the bar for common words.
        best_name = ranked[0][0] if ranked else inf
        best_word = next((row[0] for row in ranked if not row[-1]), inf)
        word_limit, name_limit = min(limit, best_word + _BEAM), min(limit, best_name + _BEAM)
        readings: dict[Reading, None] = {}
        names = 0
        for cost, lemma, _, marked, is_name in ranked:
            if cost >= word_limit or len(readings) == _MOST_READINGS:
                break
            if not is_name:
                readings[Reading(lemma, marked)] = None
            elif cost < name_limit and names < _MOST_NAMES:
                name = Reading(lemma, marked)
                names += name not in readings
                readings[name] = None
        return list(readings)

    def entries(self, word: str) -> list[str]:
        """Lines of a lexicon that would give the word a reading, likeliest first."""
        costs: dict[str, float] = {}
        paths = self._transducer.paths(word, Start.OPEN)
        for stem_cost, analysis, options in self._candidates([], paths, inf):
            assert analysis.opened_by is not None  # the guesser's paths all have an open stem
            cost, tags, _, _ = options[0]
            entry = analysis.opened_by.analogy.replace(OPEN, analysis.open_stem)
            if " V " in entry:
                entry += " -" if " m-" in entry else " *"
                entry += f",{analysis.lemma.partition('·')[0]}" if "Pv" in tags else ""
            costs[entry] = min(stem_cost + cost, costs.get(entry, inf))
        ranked = sorted(costs, key=costs.__getitem__)
        return [entry for entry in ranked if costs[entry] < costs[ranked[0]] + _BEAM]

    def _candidates(
        self, listed_paths: list[str], paths: list[str], limit: float
    ) -> Iterator[tuple[float, Analysis, list[_Option]]]:
        """Each analysis, with the cost of all but its tags."""
        analyses = self._transducer.analyses
        for analysis in analyses(listed_paths, any_preverb=True):
            if "Pv" in analysis.taggings[0].tags:
                yield _KNOWN_ROOT, analysis, _options[analysis.taggings]
        # Most paths are hopeless by their stems alone, and need not be decoded.
        for stem_cost, path in sorted(zip(self._stem_costs(paths), paths, strict=True)):
            if stem_cost >= limit:
                return
            for analysis in analyses((path,)):
                options = _options[analysis.taggings]
                cost, _, _, is_name = options[0]
                if not is_name and stem_cost + cost + _BEAM < limit:
                    limit = stem_cost + cost + _BEAM
                yield stem_cost, analysis, options

    def _stem_costs(self, paths: list[str]) -> list[float]:
        costs = []
        for prefixes, stem, label in _OPEN_STEM.findall("\n".join(paths)):
            known, bias = self._groups[label]
            best = _NO_ANALOGY + _LETTER * len(stem)
            for tail, unexplained in self._tails[stem]:
                cost = known.get(tail)
                if cost is None:
                    break
                if cost + unexplained < best:
                    best = cost + unexplained
            has_preverb = prefixes and self._transducer.morph(prefixes[0]).is_preverb
            costs.append(best + bias + _PREVERB if has_preverb else best + bias)
        return costs

    def _find_group(self, label: str) -> tuple[dict[str, float], float]:
        """The costs of the ends of stems like this morph's, and what is added to them."""
        morph = self._transducer.morph(label)
        return self._transducer.compiled.analogies[morph.analogy], _NAME * ("Prop" in morph.tags)

    def _find_tails(self, stem: str) -> list[tuple[str, float]]:
        """Each with the cost of the letters before it."""
        return [
            (tail, _LETTER * (len(stem) - len(tail)) if len(tail) < len(stem) else 0.0)
            for tail in tails(stem)
            if self._whole_stems or len(tail) < len(stem)
        ]


def _find_options(taggings: tuple[Tagging, ...]) -> list[_Option]:
    """Cheapest first."""
    options = []
    for cost, tags in taggings:
        is_name = "Prop" in tags
        cost += _PLURAL_NAME * (is_name and "Pl" in tags)
        options.append(_Option(cost, tags, (*tags, "Guess"), is_name))
    return sorted(options)


_options = Memo(_find_options, 5_000)
