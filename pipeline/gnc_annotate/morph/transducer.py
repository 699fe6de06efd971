"""Running the compiled transducers: from a word to paths, and from a path to readings."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import pynini

from gnc_annotate.morph.agreement import Agreement
from gnc_annotate.morph.compiled import Compiled, tag_symbols
from gnc_annotate.morph.morphs import FIRST_LABEL, NO_PREVERB, START_SYMBOLS, Morph, Start
from gnc_annotate.morph.notation import (
    ABBREVIATED,
    OPEN,
    OWN,
    STEM_END,
    compound_lemma,
    extend_lemma,
    with_lemma_ending,
)
from gnc_annotate.morph.tables import Variety, columns

_SPELLABLE = re.compile(f"[ა-ჵ.{ABBREVIATED}{OWN}{STEM_END}-]+")
_CACHED_GLOSSES = 30_000
_FIRST_LABEL = chr(FIRST_LABEL)


class Tagging(NamedTuple):
    """A reading's tags, and how unlikely they are."""

    cost: float
    tags: tuple[str, ...]


class Analysis(NamedTuple):
    """What one path through the core says of a word."""

    lemma: str
    taggings: tuple[Tagging, ...]
    open_stem: str  # the letters that … stood for
    opened_by: Morph | None


class Transducer:
    def __init__(self, compiled: Compiled, variety: Variety) -> None:
        self.compiled = compiled
        self._agreement = Agreement(variety)
        self._lemma_ending = "".join(variety.setting("lemma-ending"))
        self._spelling_varies = compiled.spelling.num_states() > 0
        self._symbols = tag_symbols(compiled.tag_names)
        self._names = {symbol: name for name, symbol in self._symbols.items()}
        self._rarity = {
            tag: float(fields[0])
            for line in variety.table("rarity.txt")
            if (fields := columns(line, "a cost", "tags"))
            for tag in fields[1:]
        }
        self._tag_rules = [
            (fst, sorted(map(frozenset, needs), key=len)) for fst, needs in compiled.tag_rules
        ]
        self._morphs: dict[str, Morph] = {}
        self.taggings = lru_cache(maxsize=_CACHED_GLOSSES)(self._find_taggings)
        self._retag = lru_cache(maxsize=_CACHED_GLOSSES)(self._apply_tag_rules)

    def paths(self, word: str, start: Start) -> list[str]:
        if not _SPELLABLE.fullmatch(word):
            return []
        symbols = START_SYMBOLS[start] + word
        if not self._spelling_varies or start is Start.OPEN:
            return outputs(symbols, self.compiled.words)
        spellings = pynini.compose(pynini.accep(symbols, token_type="utf8"), self.compiled.spelling)
        return list(
            dict.fromkeys(outputs(spellings.project("output").rmepsilon(), self.compiled.words))
        )

    def morph(self, label: str) -> Morph:
        morph = self._morphs.get(label)
        if morph is None:
            morph = Morph.parse(self.compiled.morphs[ord(label) - FIRST_LABEL])
            self._morphs[label] = morph
        return morph

    def analyses(
        self, paths: Iterable[str], more_tags: str = "", any_preverb: bool = False
    ) -> Iterator[Analysis]:
        """The paths whose morphs fit together. `more_tags` are added to each."""
        known = self._morphs
        for path in paths:
            lemma = stem = ""
            gloss = more_tags
            preverb = NO_PREVERB
            opened_by = None
            for symbol in path:
                if symbol < _FIRST_LABEL:
                    stem += symbol
                    continue
                morph = known.get(symbol) or self.morph(symbol)
                piece, tags, preverbs, _, _ = morph
                gloss = f"{gloss} {tags}"
                if not piece:
                    continue
                if morph.is_preverb:
                    preverb = piece[:-1]
                elif preverbs and not _takes(preverbs, preverb, any_preverb):
                    break
                if stem and OPEN in piece:
                    piece, opened_by = piece.replace(OPEN, stem), morph
                lemma = extend_lemma(lemma, piece)
            else:
                if taggings := self.taggings(gloss):
                    if "@compound" in gloss:
                        lemma = compound_lemma(lemma)
                    if self._lemma_ending and _is_cited_in_nominative(taggings[0].tags):
                        lemma = with_lemma_ending(lemma, self._lemma_ending)
                    yield Analysis(lemma, taggings, stem, opened_by)

    def cost(self, tags: Iterable[str]) -> float:
        return sum(self._rarity.get(tag, 0) for tag in tags)

    def _find_taggings(self, gloss: str) -> tuple[Tagging, ...]:
        return tuple(
            tagging
            for resolved in self._agreement.resolve(gloss.split())
            for tags in product(*(choices.split("|") for choices in resolved))
            for tagging in self._retag("".join(sorted({self._symbols[tag] for tag in tags})))
        )

    def _apply_tag_rules(self, symbols: str) -> list[Tagging]:
        strings = [symbols]
        present = set(symbols)
        for fst, needs in self._tag_rules:
            if not any(map(present.isdisjoint, needs)):
                strings = [result for string in strings for result in outputs(string, fst)]
                present = set().union(*strings)
        results = (tuple(map(self._names.__getitem__, string)) for string in strings)
        return [Tagging(self.cost(tags), tags) for tags in results]


def _is_cited_in_nominative(tags: tuple[str, ...]) -> bool:
    return tags[0] in ("N", "A", "V", "Num") and "Prop" not in tags


def _takes(preverbs: str, preverb: str, any_preverb: bool) -> bool:
    if f" {preverb} " in f" {preverbs} ":
        return True
    # A stem that is for forms with no preverb has the lemma for those alone.
    return any_preverb and NO_PREVERB not in (preverb, preverbs)


def outputs(symbols: str | pynini.Fst, fst: pynini.Fst) -> list[str]:
    """What the transducer writes for these symbols, none of which may be pynini's syntax."""
    if isinstance(symbols, str):
        symbols = pynini.accep(symbols, token_type="utf8")
    # The input has no epsilons, so no filter is needed to keep paths from being found twice.
    lattice = pynini.compose(symbols, fst, "trivial")
    return list(lattice.paths(output_token_type="utf8").ostrings())
