"""Running the compiled transducers: from a word to paths, and from a path to readings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from gnc_annotate.core.cache import Memo
from gnc_annotate.morph.compiled import Compiled
from gnc_annotate.morph.compiled.arc_tables import Walker
from gnc_annotate.morph.compiled.morphs import FIRST_LABEL, NO_PREVERB, START_SYMBOLS, Morph, Start
from gnc_annotate.morph.lexicon.lemmas import (
    OPEN,
    SIGNS,
    SPELLABLE,
    compound_lemma,
    extend_lemma,
    with_lemma_ending,
)
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.tagger import Tagger, Tagging

_SPELLABLE = re.compile(f"[{re.escape(SPELLABLE)}]+")
# Each letter that may vary multiplies them. A word with more is looked up only as it is written.
_MOST_SPELLINGS = 128
_CACHED_GLOSSES = 15_000
_CACHED_MORPHS = 25_000
_FIRST_LABEL = chr(FIRST_LABEL)
_NO_PREVERB = f" {NO_PREVERB} "

# A morph's tags, its piece of the lemma, the preverb that it is and those that it takes, each with
# blanks around it, and the morph itself.
_Share = tuple[str, str, str, str, Morph]


@dataclass(slots=True)
class Analysis:
    """What one path through the core says of a word."""

    lemma: str
    taggings: tuple[Tagging, ...]
    open_stem: str  # the letters that … stood for
    opened_by: Morph | None
    is_compound: bool


class Transducer:
    def __init__(self, compiled: Compiled, variety: Variety) -> None:
        self.compiled = compiled
        self.tagger = Tagger(compiled, variety)
        self._lemma_ending = "".join(variety.setting("lemma-ending"))
        self._words = Walker(compiled.word_arcs)
        self._speller = None
        if compiled.spelling_arcs:
            self._speller = Walker(compiled.spelling_arcs, _MOST_SPELLINGS)
        line_ends = (np.frombuffer(compiled.morphs, np.uint8) == ord("\n")).nonzero()[0]
        self._morph_starts = np.append(0, line_ends + 1).data
        self._shares = Memo(self._find_share, _CACHED_MORPHS)
        # A path's gloss is its tags. To keep it short, a morph's are written as one label: that of
        # the first morph that had the same.
        self._tag_codes: dict[str, str] = {}
        self._glosses = Memo(self._read_gloss, _CACHED_GLOSSES)

    def morph(self, label: str) -> Morph:
        return self._shares[label][-1]

    def paths(self, word: str, start: Start) -> list[str]:
        if self._speller or not _SPELLABLE.fullmatch(word):
            return next(self.all_paths([word], start))
        return self._words.outputs(START_SYMBOLS[start] + word)

    def all_paths(self, words: Sequence[str], start: Start) -> Iterator[list[str]]:
        """Each word's paths. Many words at once take a fraction of the time."""
        symbol = START_SYMBOLS[start]
        inputs = [symbol + word if _SPELLABLE.fullmatch(word) else "" for word in words]
        if self._speller is None or start is Start.OPEN:
            return self._words.all_outputs(inputs)
        spelled = zip(inputs, self._speller.all_outputs(inputs), strict=True)
        spellings = [set(others or (written,)) for written, others in spelled]
        found = self._words.all_outputs(list(chain.from_iterable(spellings)))
        return (sorted(set().union(*islice(found, len(each)))) for each in spellings)

    def all_morphs(self) -> Iterator[tuple[str, Morph]]:
        for number in range(len(self._morph_starts) - 1):
            yield (label := chr(FIRST_LABEL + number)), self._read_morph(label)

    def analyses(
        self, paths: Iterable[str], more_tags: str = "", any_preverb: bool = False
    ) -> list[Analysis]:
        """The paths whose morphs fit together. `more_tags` are added to each."""
        shares, found = self._shares, []
        for path in paths:
            lemma = stem = ""
            gloss = more_tags
            preverb = _NO_PREVERB
            opened_by = None
            for symbol in path:
                if symbol < _FIRST_LABEL:
                    stem += symbol
                    continue
                tags, piece, own_preverb, preverbs, morph = shares[symbol]
                gloss += tags
                if not piece:
                    continue
                if own_preverb:
                    preverb = own_preverb
                elif (
                    preverbs
                    and preverb not in preverbs
                    and not (any_preverb and _may_lend(preverbs, preverb))
                ):
                    break
                if stem and OPEN in piece:
                    piece, opened_by = piece.replace(OPEN, stem), morph
                lemma = extend_lemma(lemma, piece) if piece[0] in SIGNS else lemma + piece
            else:
                taggings, is_compound = self._glosses[gloss]
                if taggings:
                    if is_compound:
                        lemma = compound_lemma(lemma)
                    if self._lemma_ending and _is_cited_in_nominative(taggings[0].tags):
                        lemma = with_lemma_ending(lemma, self._lemma_ending)
                    found.append(Analysis(lemma, taggings, stem, opened_by, is_compound))
        return found

    def _find_share(self, label: str) -> _Share:
        morph = self._read_morph(label)
        tags = self._tag_codes.setdefault(morph.tags, label)
        own_preverb = f" {morph.lemma[:-1]} " if morph.is_preverb else ""
        return tags, morph.lemma, own_preverb, morph.preverbs and f" {morph.preverbs} ", morph

    def _read_gloss(self, gloss: str) -> tuple[tuple[Tagging, ...], bool]:
        texts = [" " + self.morph(each).tags if each >= _FIRST_LABEL else each for each in gloss]
        tags = "".join(texts).split()
        return self.tagger.taggings(tags), "@compound" in tags

    def _read_morph(self, label: str) -> Morph:
        number, starts = ord(label) - FIRST_LABEL, self._morph_starts
        return Morph.parse(self.compiled.morphs[starts[number] : starts[number + 1] - 1].decode())


def _is_cited_in_nominative(tags: tuple[str, ...]) -> bool:
    return tags[0] in ("N", "A", "V", "Num") and "Prop" not in tags


def _may_lend(preverbs: str, preverb: str) -> bool:
    """A stem that is for forms with no preverb has the lemma for those alone."""
    return _NO_PREVERB not in (preverb, preverbs)
