"""Generation: the analyser's transducer, run from the labels to the words."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pynini
from pywrapfst import Arc, Weight

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import load_inventory, tags_in, unknown
from gnc_annotate.morph.compiled.morphs import (
    FIRST_LABEL,
    LISTED_STARTS,
    NO_PREVERB,
    START_SYMBOLS,
    Start,
)
from gnc_annotate.morph.lexicon.lemmas import (
    ABBREVIATED,
    OPEN,
    OWN,
    STEM_END,
    unmarked,
    with_nominative_mark,
)
from gnc_annotate.morph.lookup.analyser import Analyser, is_known
from gnc_annotate.morph.lookup.folding import to_mkhedruli
from gnc_annotate.morph.lookup.shapes import number_spellings

# Tags that a form has only when they are asked for.
_OPTIONAL_GROUPS = "postposition double-case double-number length approximation style enclitic"
_ABBREVIATED = re.compile(f"^{ABBREVIATED}(.)")
_NUMBERED_OBJECT = re.compile("([DI]O:[23])(?:Sg|Pl)")


class Form(NamedTuple):
    word: str
    reading: Reading


class Generator:
    """Gives the forms of the lemmas that an analyser knows."""

    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser
        self._transducer = analyser.transducer
        # Backwards, a stem's label comes before its letters, so no other stem is ever entered.
        words = pynini.Fst.read_from_string(self._transducer.compiled.words)
        self._backwards = pynini.reverse(words).arcsort("olabel")
        self._optional = tags_in(*_OPTIONAL_GROUPS.split()) | {"Abbrev"}
        self._affixes: dict[str, frozenset[str]] = {}  # labels with no share in the lemma
        self._preverbs: dict[str, list[str]] = defaultdict(list)
        self._by_spelling: dict[str, list[str]] = defaultdict(list)
        for label, morph in self._transducer.all_morphs():
            if not morph.lemma or OWN in morph.lemma:
                self._affixes[label] = self._optional.intersection(morph.tags.split())
            elif OPEN not in morph.lemma:
                self._by_spelling[_spelling(morph.lemma).removeprefix("=")].append(label)
            if morph.is_preverb:
                self._preverbs[morph.lemma[:-1]].append(label)

    def generate(self, lemma: str, tags: Iterable[str] = ()) -> list[Form]:
        """The lemma's forms that have all these tags, likeliest first.

        The lemma's marks and root may be left out. Postpositions, enclitics, long and nonstandard
        forms come only when their tags are given. An unknown lemma has no forms.
        """
        wanted = frozenset(tags)
        if strange := wanted - load_inventory().keys():
            raise GncError(unknown("tag", min(strange), load_inventory()))
        lemma = with_nominative_mark(to_mkhedruli(lemma))
        for forms in self._sources(lemma, wanted):
            unwanted = {
                form: len(self._optional.intersection(form.reading.tags) - wanted)
                for form in forms
                if _is_cited_as(form.reading.lemma, lemma) and _has_all(form.reading.tags, wanted)
            }
            if unwanted:
                # Only an entry that is itself archaic, say, has no form without unwanted tags.
                fewest = min(unwanted.values())
                plainest = (form for form, count in unwanted.items() if count == fewest)
                return sorted(
                    plainest, key=lambda f: (self._transducer.tagger.cost(f.reading.tags), f)
                )
        return []

    def usual_preverb(self, lemma: str) -> str | None:
        """The first preverb that the lexicon lists for a verb that is cited without one."""
        for label in self._by_spelling.get(_spelling(lemma), ()):
            morph = self._transducer.morph(label)
            if morph.tags.startswith("V Act") and "@stem=future" in morph.tags:
                first = morph.preverbs.split()[0]
                return None if first == NO_PREVERB else first
        return None

    def _sources(self, lemma: str, wanted: frozenset[str]) -> Iterator[Iterable[Form]]:
        """The analyser's chain in reverse. Each link gives more than was asked for."""
        spelling = _spelling(lemma)
        affixes = [label for label, optional in self._affixes.items() if optional <= wanted]
        for start in LISTED_STARTS:
            yield self._forms(start, "", [*self._listed_labels(spelling, start), *affixes])
        for path in self._transducer.paths(spelling, Start.FORMED):
            for analysis in self.analyser.formed([[path]])[0]:
                labels = [*self._lemma_labels(path), *affixes]
                yield self._forms(Start.FORMED, analysis.open_stem, labels)
        yield self._checked(self._other_words(lemma, wanted, affixes))

    def _other_words(self, lemma: str, wanted: frozenset[str], affixes: list[str]) -> Iterator[str]:
        """Candidates for what the transducer does not spell alone."""
        yield lemma
        yield from self.analyser.abbreviations
        for start, number in number_spellings(lemma):
            yield from (word.replace(OWN, number) for word, _ in self._paths(start, "", affixes))
        first, _, last = lemma.rpartition("-")
        if first and last:
            inflection = wanted & (self._optional | tags_in("case", "number"))
            yield from (f"{first}-{form.word}" for form in self.generate(last, inflection))

    def _checked(self, words: Iterable[str]) -> Iterator[Form]:
        for word in words:
            readings = self.analyser.analyse(word)
            yield from (Form(word, reading) for reading in readings if is_known([reading]))

    def _listed_labels(self, spelling: str, start: Start) -> set[str]:
        # A verb's lemma is a preverb and a verbal noun, and no one path has all of its stems.
        labels = {
            label
            for cut in range(len(spelling))
            for part in (spelling[:cut], spelling[cut:])
            for label in self._by_spelling.get(part, ())
            if part == spelling or not self._transducer.morph(label).lemma.startswith("=")
        }
        for morph in [self._transducer.morph(label) for label in labels]:
            if unmarked(morph.lemma) == f"={spelling}":  # it does not show its form's preverb
                labels.update(*(self._preverbs[name] for name in morph.preverbs.split()))
        return labels | self._lemma_labels("".join(self._transducer.paths(spelling, start)))

    def _lemma_labels(self, path: str) -> set[str]:
        return {s for s in path if ord(s) >= FIRST_LABEL and s not in self._affixes}

    def _forms(self, start: Start, stem: str, labels: list[str]) -> Iterator[Form]:
        for word, path in self._paths(start, stem, labels):
            for analysis in self._transducer.analyses([path]):
                yield from (Form(word, Reading(analysis.lemma, t)) for _, t in analysis.taggings)

    def _paths(self, start: Start, stem: str, labels: list[str]) -> Iterator[tuple[str, str]]:
        """Each word and its path, among the paths that spell `stem` and have only these labels."""
        allowed = pynini.Fst()
        one = Weight.one(allowed.weight_type())
        allowed.add_states(len(stem) + 1)
        allowed.set_start(0)
        allowed.set_final(len(stem))
        for state, letter in enumerate(reversed(stem)):
            allowed.add_arc(state, Arc(ord(letter), ord(letter), one, state + 1))
        for state in {0, len(stem)}:
            for label in map(ord, labels):
                allowed.add_arc(state, Arc(label, label, one, state))
        lattice = pynini.compose(self._backwards, allowed.arcsort("ilabel"))
        paths = lattice.paths(input_token_type="utf8", output_token_type="utf8")
        for word, path, _ in paths.items():
            if word[-1] == START_SYMBOLS[start] and STEM_END not in word:
                yield _ABBREVIATED.sub("\\1\u0303", word[-2::-1]), path[::-1]


def _is_cited_as(lemma: str, query: str) -> bool:
    """A verb has several roots, and its present may leave the preverb open, so both are ignored."""
    if query == unmarked(query):
        return _spelling(lemma) == _spelling(query)
    return _marked_word(lemma) == _marked_word(query)


def _spelling(lemma: str) -> str:
    """The lemma as the lexicon spells it, without Old Georgian's nominative after a vowel."""
    return unmarked(lemma).removesuffix("ჲ")


def _marked_word(lemma: str) -> str:
    return lemma.partition("/")[0].removeprefix("*·").removesuffix("·ჲ")


def _has_all(tags: tuple[str, ...], wanted: frozenset[str]) -> bool:
    """A form that does not show its object's number serves for either."""
    return all(tag in tags or _NUMBERED_OBJECT.sub(r"\1", tag) in tags for tag in wanted)
