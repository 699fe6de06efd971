"""Guessing: the same morphology over an open stem, ranked by analogy with the lexicon."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import inf

from gnc_annotate.model import Reading
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.notation import OPEN
from gnc_annotate.morph.transducer import Analysis, Tagging, Transducer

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
_LONGEST_TAIL = 4
# A path's labels before the open stem, the stem's letters, and the label that they belong to.
_OPEN_STEM = re.compile("^([^ა-ჵ]*)([ა-ჵ]+)(.)", re.MULTILINE)


@lru_cache(maxsize=64)  # a word's guesses share a few stems
def tails(stem: str) -> list[str]:
    """The ends of a stem that analogy goes by: its last letters, and the whole of it."""
    return [*(stem[-n:] for n in range(1, min(len(stem), _LONGEST_TAIL) + 1)), f"^{stem}"]


class Guesser:
    def __init__(self, transducer: Transducer, whole_stems: bool = True) -> None:
        """Without `whole_stems`, a listed stem is guessed as if it were not listed."""
        self._transducer = transducer
        self._whole_stems = whole_stems
        self._analogies = transducer.compiled.analogies

    def guess(self, word: str, listed_paths: Iterable[str], limit: float = inf) -> list[Reading]:
        """The few likeliest readings that cost less than `limit`, best first."""
        candidates = self._candidates(word, listed_paths, limit)
        ranked = sorted(
            (stem_cost + cost, analysis.lemma, tags)
            for stem_cost, analysis in candidates
            for cost, tags in _tag_costs(analysis.taggings)
        )
        # Almost anything can be a name, so names do not set the bar for common words.
        best_name = ranked[0][0] if ranked else inf
        best_word = next((cost for cost, _, tags in ranked if "Prop" not in tags), inf)
        readings = dict.fromkeys(
            Reading(lemma, (*tags, "Guess"))
            for cost, lemma, tags in ranked
            if cost < min(limit, (best_name if "Prop" in tags else best_word) + _BEAM)
        )
        surplus = [reading for reading in readings if "Prop" in reading.tags][_MOST_NAMES:]
        return [reading for reading in readings if reading not in surplus][:_MOST_READINGS]

    def entries(self, word: str) -> list[str]:
        """Lines of a lexicon that would give the word a reading, likeliest first."""
        costs: dict[str, float] = {}
        for stem_cost, analysis in self._candidates(word, (), inf):
            assert analysis.opened_by is not None  # the guesser's paths all have an open stem
            cost, tags = _tag_costs(analysis.taggings)[0]
            entry = analysis.opened_by.analogy.replace(OPEN, analysis.open_stem)
            if " V " in entry:
                entry += " -" if " m-" in entry else " *"
                entry += f",{analysis.lemma.partition('·')[0]}" if "Pv" in tags else ""
            costs[entry] = min(stem_cost + cost, costs.get(entry, inf))
        ranked = sorted(costs, key=costs.__getitem__)
        return [entry for entry in ranked if costs[entry] < costs[ranked[0]] + _BEAM]

    def _candidates(
        self, word: str, listed_paths: Iterable[str], limit: float
    ) -> Iterator[tuple[float, Analysis]]:
        """Each analysis, with the cost of all but its tags."""
        transducer = self._transducer
        for analysis in transducer.analyses(listed_paths, any_preverb=True):
            if "Pv" in analysis.taggings[0].tags:
                yield _KNOWN_ROOT, analysis
        # Most paths are hopeless by their stems alone, and need not be decoded.
        paths = transducer.paths(word, Start.OPEN)
        for stem_cost, path in sorted(zip(self._stem_costs(paths), paths, strict=True)):
            if stem_cost >= limit:
                return
            for analysis in transducer.analyses([path]):
                cost, tags = _tag_costs(analysis.taggings)[0]
                if "Prop" not in tags:
                    limit = min(limit, stem_cost + cost + _BEAM)
                yield stem_cost, analysis

    def _stem_costs(self, paths: list[str]) -> Iterator[float]:
        costs: dict[tuple[str, str], float] = {}
        for prefixes, stem, label in _OPEN_STEM.findall("\n".join(paths)):
            morph = self._transducer.morph(label)
            key = stem, morph.analogy
            if key not in costs:
                costs[key] = self._analogy_cost(*key) + _NAME * ("Prop" in morph.tags)
            has_preverb = prefixes and self._transducer.morph(prefixes[0]).is_preverb
            yield costs[key] + _PREVERB if has_preverb else costs[key]

    def _analogy_cost(self, stem: str, group: str) -> float:
        known = self._analogies[group]
        best = _NO_ANALOGY + _LETTER * len(stem)
        for tail in tails(stem):
            if tail not in known or not (self._whole_stems or len(tail) < len(stem)):
                break
            best = min(best, known[tail] + _LETTER * max(len(stem) - len(tail), 0))
        return best


@lru_cache(maxsize=10_000)
def _tag_costs(taggings: tuple[Tagging, ...]) -> list[Tagging]:
    """Cheapest first."""
    return sorted(
        Tagging(cost + _PLURAL_NAME * ("Prop" in tags and "Pl" in tags), tags)
        for cost, tags in taggings
    )
