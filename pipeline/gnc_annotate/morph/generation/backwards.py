"""The analyser's transducer, run from the labels of morphs to words."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pynini
from pywrapfst import Arc, Weight

from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import tags_in
from gnc_annotate.morph.compiled.morphs import START_SYMBOLS, Morph, Start
from gnc_annotate.morph.lexicon.lemmas import ABBREVIATED, OPEN, OWN, STEM_END, unmarked
from gnc_annotate.morph.lookup.transducer import Transducer

# Tags that a form has only when they are asked for.
_OPTIONAL_GROUPS = "postposition double-case double-number length approximation style enclitic"
_ABBREVIATED = re.compile(f"^{ABBREVIATED}(.)")


class Form(NamedTuple):
    word: str
    reading: Reading


class Backwards:
    def __init__(self, transducer: Transducer) -> None:
        self.transducer = transducer
        # Backwards, a stem's label comes before its letters, so no other stem is ever entered.
        words = pynini.Fst.read_from_string(transducer.compiled.words)
        self._fst = pynini.reverse(words).arcsort("olabel")
        self.optional = tags_in(*_OPTIONAL_GROUPS.split()) | {"Abbrev"}
        #: The labels with no share in the lemma, and their optional tags.
        self.affixes: dict[str, frozenset[str]] = {}
        self.preverbs: dict[str, list[str]] = defaultdict(list)
        self.by_spelling: dict[str, list[str]] = defaultdict(list)
        self.finite_stems: list[tuple[str, Morph]] = []
        self._nominal: set[str] = set()
        cases = tags_in("case")
        for label, morph in transducer.all_morphs():
            if not morph.lemma or OWN in morph.lemma:
                self.affixes[label] = self.optional.intersection(morph.tags.split())
                if not cases.isdisjoint(morph.tags.split()):
                    self._nominal.add(label)
            elif OPEN not in morph.lemma:
                self.by_spelling[spelling(morph.lemma).removeprefix("=")].append(label)
            if morph.conjugations:
                self.finite_stems.append((label, morph))
            elif morph.is_preverb:
                self.preverbs[morph.lemma[:-1]].append(label)

    def affixes_for(self, wanted: frozenset[str]) -> list[str]:
        return [label for label, optional in self.affixes.items() if optional <= wanted]

    def verb_affixes_for(self, wanted: frozenset[str]) -> list[str]:
        return [label for label in self.affixes_for(wanted) if label not in self._nominal]

    def forms(self, start: Start, stem: str, labels: Iterable[str]) -> Iterator[tuple[Form, str]]:
        """Each form and its path, among the paths that spell `stem` and have only these labels."""
        for word, path in self.paths(start, stem, labels):
            for analysis in self.transducer.analyses([path]):
                for tagging in analysis.taggings:
                    yield Form(word, Reading(analysis.lemma, tagging.tags)), path

    def paths(self, start: Start, stem: str, labels: Iterable[str]) -> Iterator[tuple[str, str]]:
        allowed = pynini.Fst()
        one = Weight.one(allowed.weight_type())
        allowed.add_states(len(stem) + 1)
        allowed.set_start(0)
        allowed.set_final(len(stem))
        for state, letter in enumerate(reversed(stem)):
            allowed.add_arc(state, Arc(ord(letter), ord(letter), one, state + 1))
        for label in set(map(ord, labels)):
            for state in {0, len(stem)}:
                allowed.add_arc(state, Arc(label, label, one, state))
        lattice = pynini.compose(self._fst, allowed.arcsort("ilabel"))
        paths = lattice.paths(input_token_type="utf8", output_token_type="utf8")
        for word, path, _ in paths.items():
            if word[-1] == START_SYMBOLS[start] and STEM_END not in word:
                yield _ABBREVIATED.sub("\\1\u0303", word[-2::-1]), path[::-1]


def spelling(lemma: str) -> str:
    """The lemma as the lexicon spells it, without Old Georgian's nominative after a vowel."""
    return unmarked(lemma).removesuffix("ჲ")
