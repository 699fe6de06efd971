"""Generation: the analyser's transducer, run from the labels to the words."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pynini

from gnc_annotate.errors import GncError
from gnc_annotate.model import Reading
from gnc_annotate.morph.analyser import Analyser
from gnc_annotate.morph.folding import fold
from gnc_annotate.morph.morphs import FIRST_LABEL, START_SYMBOLS, Morph, Start
from gnc_annotate.morph.notation import OPEN, STEM_END, unmarked
from gnc_annotate.tagset import load_inventory, tags_in, unknown

# Tags that a form has only when they are asked for.
_OPTIONAL_GROUPS = (
    "postposition double-case double-number length approximation style enclitic".split()
)
_NUMBERED_OBJECT = re.compile("([DI]O:[23])(?:Sg|Pl)")


class Form(NamedTuple):
    word: str
    reading: Reading


class Generator:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._transducer = analyser.transducer
        # Backwards, a stem's label comes before its letters, so no other stem is ever entered.
        self._backwards = pynini.reverse(self._transducer.compiled.words).arcsort("olabel")
        self._optional = tags_in(*_OPTIONAL_GROUPS)
        self._affixes: dict[str, frozenset[str]] = {}
        self._by_spelling: dict[str, list[str]] = defaultdict(list)
        for number, text in enumerate(self._transducer.compiled.morphs, FIRST_LABEL):
            morph = Morph.parse(text)
            if not morph.lemma:
                self._affixes[chr(number)] = self._optional.intersection(morph.tags.split())
            elif OPEN not in morph.lemma:
                self._by_spelling[unmarked(morph.lemma).removeprefix("=")].append(chr(number))

    def generate(self, lemma: str, tags: Iterable[str] = ()) -> list[Form]:
        """The lemma's forms that have all these tags. Its marks and root may be left out."""
        forms = self.generate_if_known(lemma, tags)
        if not forms and not self.generate_if_known(lemma):
            raise GncError(f"the lexicon has no lemma {lemma}")
        return forms

    def generate_if_known(self, lemma: str, tags: Iterable[str] = ()) -> list[Form]:
        wanted = frozenset(tags)
        if strange := wanted - load_inventory().keys():
            raise GncError(unknown("tag", min(strange), load_inventory()))
        lemma = fold(lemma).removesuffix("-ი") + "·ი" * lemma.endswith("-ი")
        affixes = [label for label, optional in self._affixes.items() if optional <= wanted]
        found: dict[Form, float] = {}
        for start, stem, labels in self._ways_to_spell(unmarked(lemma)):
            for word, path in self._paths(start, stem, [*labels, *affixes]):
                for analysis in self._transducer.analyses([path]):
                    if _is_cited_as(analysis.lemma, lemma) and self._analyser.is_formed(analysis):
                        for cost, tags in analysis.taggings:
                            if _has_all(tags, wanted):
                                found[Form(word, Reading(analysis.lemma, tags))] = cost
            if found:
                break
        # Only an entry that is itself archaic, say, has no form without unwanted tags.
        unwanted = {
            form: len(self._optional.intersection(form.reading.tags) - wanted) for form in found
        }
        fewest = min(unwanted.values(), default=0)
        plainest = (form for form in found if unwanted[form] == fewest)
        return sorted(plainest, key=lambda form: (found[form], form))

    def _ways_to_spell(self, spelling: str) -> Iterator[tuple[Start, str, set[str]]]:
        """Where to start, the open stem if any, and the labels that may make up the lemma."""
        # A verb's lemma is a preverb and a verbal noun, and no path spells all of its forms.
        verbal = {
            label
            for cut in range(len(spelling))
            for part in (spelling[:cut], spelling[cut:])
            for label in self._by_spelling.get(part, ())
        }
        if any(self._transducer.morph(label).lemma.startswith("=") for label in verbal):
            verbal.update(self._preverbs())
        listed = self._transducer.paths(spelling, Start.LISTED)
        yield Start.LISTED, "", verbal | self._lemma_labels("".join(listed))
        for path in self._transducer.paths(spelling, Start.FORMED):
            stem = "".join(symbol for symbol in path if ord(symbol) < FIRST_LABEL)
            yield Start.FORMED, stem, self._lemma_labels(path)

    def _lemma_labels(self, path: str) -> set[str]:
        return {s for s in path if ord(s) >= FIRST_LABEL and s not in self._affixes}

    def _preverbs(self) -> Iterator[str]:
        for number, text in enumerate(self._transducer.compiled.morphs, FIRST_LABEL):
            if text.endswith("·\tPv"):
                yield chr(number)

    def _paths(self, start: Start, stem: str, labels: list[str]) -> Iterator[tuple[str, str]]:
        """Each word and its path, among the paths that spell `stem` and have only these labels."""
        allowed = pynini.Fst()
        one = pynini.Weight.one(allowed.weight_type())
        allowed.add_states(len(stem) + 1)
        allowed.set_start(0)
        allowed.set_final(len(stem))
        for state, letter in enumerate(reversed(stem)):
            allowed.add_arc(state, pynini.Arc(ord(letter), ord(letter), one, state + 1))
        for state in {0, len(stem)}:
            for label in map(ord, labels):
                allowed.add_arc(state, pynini.Arc(label, label, one, state))
        lattice = pynini.compose(self._backwards, allowed.arcsort("ilabel"))
        paths = lattice.paths(input_token_type="utf8", output_token_type="utf8")
        for word, path, _ in paths.items():
            if word[-1] == START_SYMBOLS[start] and STEM_END not in word:
                yield word[-2::-1], path[::-1]


def _is_cited_as(lemma: str, query: str) -> bool:
    """A verb has several roots, and its present may leave the preverb open, so both are ignored."""
    if query == unmarked(query):
        return unmarked(lemma) == query
    return lemma.partition("/")[0].removeprefix("*·") == query.partition("/")[0].removeprefix("*·")


def _has_all(tags: tuple[str, ...], wanted: frozenset[str]) -> bool:
    """A form that does not show its object's number serves for either."""
    return all(tag in tags or _NUMBERED_OBJECT.sub(r"\1", tag) in tags for tag in wanted)
