"""Guessing: the same morphology over an open stem, ranked by analogy with the lexicon."""

from collections.abc import Iterable, Iterator

from gnc_annotate.model import Reading
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.notation import OPEN
from gnc_annotate.morph.transducer import Analysis, Transducer

# Costs are negative log probabilities.
_LETTER = 2.6  # a letter of the stem that no analogy explains
_NO_ANALOGY = 14.0
_KNOWN_ROOT = 9.0  # a verb of the lexicon, with a preverb that its entry does not list
_PREVERB = 1.5
_BEAM = 5.5  # how much worse than the best a guess may be
_MOST_READINGS = 8
_LONGEST_TAIL = 4


def tails(stem: str) -> list[str]:
    """The ends of a stem that analogy goes by: its last letters, and the whole of it."""
    return [*(stem[-n:] for n in range(1, min(len(stem), _LONGEST_TAIL) + 1)), f"^{stem}"]


class Guesser:
    def __init__(self, transducer: Transducer) -> None:
        self._transducer = transducer
        self._analogies = transducer.compiled.analogies

    def guess(self, word: str, listed_paths: Iterable[str]) -> list[Reading]:
        """The few likeliest readings, best first."""
        costs: dict[tuple[str, tuple[str, ...]], float] = {}
        for stem_cost, analysis in self._candidates(word, listed_paths):
            for cost, tags in analysis.taggings:
                key = analysis.lemma, tags
                cost += stem_cost + _PREVERB * ("Pv" in tags)
                if cost < costs.get(key, float("inf")):
                    costs[key] = cost
        ranked = sorted((cost, key) for key, cost in costs.items())
        return [
            Reading(lemma, (*tags, "Guess"))
            for cost, (lemma, tags) in ranked[:_MOST_READINGS]
            if cost <= ranked[0][0] + _BEAM
        ]

    def entries(self, word: str) -> list[str]:
        """Lines of a lexicon that would give the word a reading, likeliest first."""
        costs: dict[str, float] = {}
        for stem_cost, analysis in self._candidates(word, ()):
            assert analysis.opened_by is not None
            cost, tags = min(analysis.taggings)
            entry = analysis.opened_by.analogy.replace(OPEN, analysis.open_stem)
            if " V " in entry:
                preverb = analysis.lemma.partition("·")[0] if "Pv" in tags else ""
                entry += " -" if " m-" in entry else " *"
                entry += f",{preverb}" * bool(preverb)
            cost += stem_cost + _PREVERB * ("Pv" in tags)
            costs[entry] = min(cost, costs.get(entry, cost))
        ranked = sorted(costs, key=costs.__getitem__)
        return [entry for entry in ranked if costs[entry] <= costs[ranked[0]] + _BEAM]

    def _candidates(self, word: str, listed: Iterable[str]) -> Iterator[tuple[float, Analysis]]:
        transducer = self._transducer
        for analysis in transducer.analyses(listed, any_preverb=True):
            yield _KNOWN_ROOT, analysis
        for analysis in transducer.analyses(transducer.paths(word, Start.OPEN)):
            assert analysis.opened_by is not None  # every path of the guesser has an open stem
            yield self._stem_cost(analysis.open_stem, analysis.opened_by.analogy), analysis

    def _stem_cost(self, stem: str, group: str) -> float:
        known = self._analogies[group]
        best = _NO_ANALOGY + _LETTER * len(stem)
        for tail in tails(stem):
            if tail not in known:
                break
            best = min(best, known[tail] + _LETTER * max(len(stem) - len(tail), 0))
        return best
