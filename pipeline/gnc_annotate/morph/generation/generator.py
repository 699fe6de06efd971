"""Generation: from a lemma, or any form of a word, to its forms."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.tagset import load_inventory, tags_in, unknown
from gnc_annotate.morph.compiled.morphs import FIRST_LABEL, LISTED_STARTS, NO_PREVERB, Start
from gnc_annotate.morph.generation.backwards import Backwards, Form, spelling
from gnc_annotate.morph.generation.cells import Cell, cell_of, is_by_object
from gnc_annotate.morph.generation.conjugations import places
from gnc_annotate.morph.generation.meanings import Meanings, lemma_of
from gnc_annotate.morph.generation.relatives import other_voices
from gnc_annotate.morph.generation.standard import Standard
from gnc_annotate.morph.generation.verbs import Source, Verb
from gnc_annotate.morph.lexicon.lemmas import OWN, unmarked, with_nominative_mark
from gnc_annotate.morph.lookup.analyser import Analyser, is_known
from gnc_annotate.morph.lookup.folding import to_mkhedruli
from gnc_annotate.morph.lookup.shapes import number_spellings

_NUMBERED_OBJECT = re.compile("([DI]O:[23])(?:Sg|Pl)")
_NO_TAGS: frozenset[str] = frozenset()
_SPARE = "@prefix=X"  # see [variants] in agreement.txt


class Generator:
    """Gives the forms of the words that an analyser knows."""

    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser
        self._transducer = analyser.transducer
        self._backwards = Backwards(analyser.transducer)
        self._standard = Standard(self._backwards.optional)

    @cached_property
    def meanings(self) -> Meanings:
        return Meanings(self.analyser, self._backwards)

    def generate(self, lemma: str, tags: Iterable[str] = (), variants: bool = False) -> list[Form]:
        """The word's forms that have all these tags, likeliest first.

        The lemma's marks and root may be left out, and any form will do in its place.
        Postpositions, enclitics, long and nonstandard forms come only when their tags are given,
        and a form's less usual variants only with `variants`. An unknown word has no forms.
        """
        wanted = frozenset(tags)
        if strange := wanted - load_inventory().keys():
            raise GncError(unknown("tag", min(strange), load_inventory()))
        word = with_nominative_mark(to_mkhedruli(lemma))
        own = self.forms_of_lemma(word, wanted, variants)
        if own and (word != unmarked(word) or all(form.reading.tags[0] != "V" for form in own)):
            return own
        for forms in self._candidates(word, wanted, variants, is_lemma=bool(own)):
            if forms:
                plain = (form for form in own if not self._standard.unasked(form, wanted))
                return list(dict.fromkeys((*self._ranked(forms), *plain)))
        return own

    def _candidates(
        self, word: str, wanted: frozenset[str], variants: bool, is_lemma: bool
    ) -> Iterator[list[Form]]:
        """The fitting forms of each thing that the word may stand for, the likeliest first."""
        meanings = [m for m in self.meanings.of(word) if m.is_cited or not is_lemma]
        for each in dict.fromkeys(meaning.verb or meaning.lemma for meaning in meanings):
            if isinstance(each, str):
                yield self.forms_of_lemma(each, wanted, variants)
            else:
                yield self.forms_of_verb(each, wanted, variants)
        # The tags may ask for the verb's verbal noun, or for another of its voices.
        for verb in [meaning.verb for meaning in meanings if meaning.verb and not is_lemma][:1]:
            yield self.forms_of_lemma(lemma_of(verb.main), wanted, variants)
            for other in other_voices(self.meanings, verb):
                yield self.forms_of_verb(other, wanted, variants)

    def forms_of_lemma(
        self, lemma: str, wanted: frozenset[str] = _NO_TAGS, variants: bool = False
    ) -> list[Form]:
        """Those whose readings have this very lemma."""
        for source in self._sources(lemma, wanted):
            found = [
                (form, path)
                for form, path in source
                if _is_cited_as(form.reading.lemma, lemma) and _has_all(form.reading.tags, wanted)
            ]
            if found:
                # Only an entry that is itself archaic, say, has no form without unasked tags.
                counts = [self._standard.unasked(form, wanted) for form, _ in found]
                fewest = min(counts)
                found = [each for each, count in zip(found, counts, strict=True) if count == fewest]
                # A whole reading gives back every word that has it.
                variants |= any(wanted == set(form.reading.tags) for form, _ in found)
                return self._ranked(self._standard_ones(found, variants))
        return []

    def forms_of_verb(
        self, verb: Verb, wanted: frozenset[str] = _NO_TAGS, variants: bool = False
    ) -> list[Form]:
        affixes = self._backwards.verb_affixes_for(wanted)
        cells: dict[Cell, list[Form]] = {}
        for choice in verb.choices:
            filled = defaultdict(list)
            for source in choice:
                found = self._forms_of_source(source, affixes, wanted)
                for form in self._standard_ones(found, variants, source):
                    filled[cell_of(form)].append(form)
            cells = filled | cells
        forms = (form for cell in cells.values() for form in cell)
        return [form for form in forms if _has_all(form.reading.tags, wanted)]

    def _forms_of_source(
        self, source: Source, affixes: list[str], wanted: frozenset[str]
    ) -> list[tuple[Form, str]]:
        part = source.part
        labels = [stem.label for stem in part.conjugation.taking(part.group, part.preverb)]
        if part.preverb != NO_PREVERB:
            labels += self._backwards.preverbs[part.preverb]
        starts = (self._backwards.forms(start, "", labels + affixes) for start in LISTED_STARTS)
        found = next(filter(None, map(list, starts)), [])
        if part.preverb != NO_PREVERB:  # the stem may do without it too
            found = [(form, path) for form, path in found if "Pv" in form.reading.tags]
        wanted |= {"Imperfective"}  # if the part is such, it was chosen so
        if not part.conjugation.is_standard:
            wanted |= tags_in("style")
        if is_by_object(part.conjugation.tags):
            wanted |= {"IO:3Pl"}
        plain = [(form, path) for form, path in found if not self._standard.unasked(form, wanted)]
        if not source.has_spare_s:
            return plain
        spelled = [
            (form, path)
            for form, path in found
            if any(self._transducer.morph(label).tags == _SPARE for label in path)
            and "ჰ" not in form.word
            and not self._standard.unasked(form, wanted | {"NonStand"})
        ]
        cells = {cell_of(form) for form, _ in spelled}
        return spelled + [(form, path) for form, path in plain if cell_of(form) not in cells]

    def _standard_ones(
        self, found: list[tuple[Form, str]], variants: bool, source: Source | None = None
    ) -> list[Form]:
        """In each cell of a conjugation, the forms of the first variant that has any."""
        if variants:
            return list(dict.fromkeys(form for form, _ in found))
        forms = []
        cells: dict[tuple[str, frozenset[str]], dict[int, list[Form]]] = defaultdict(dict)
        for form, path in found:
            morphs = (self._transducer.morph(s) for s in path if ord(s) >= FIRST_LABEL)
            own = [place for morph in morphs for place in places(morph)]
            if not own:
                forms.append(form)
            for name, variant in own:
                if source is None or name == source.part.conjugation.name:
                    tags = frozenset(form.reading.tags)
                    cells[name, tags].setdefault(variant, []).append(form)
        # A variant that only supplies the third person is no rival of the first: რბის, ვრბივარ.
        chosen = source.variant if source else 0
        third = (cell for (_, tags), cell in cells.items() if "S:3Sg" in tags)
        if not any(chosen in cell and min(cell) < chosen for cell in third):
            chosen = 0
        forms += (form for cell in cells.values() for form in cell.get(chosen, cell[min(cell)]))
        return self._standard.best_spelled(forms)

    def _ranked(self, forms: Iterable[Form]) -> list[Form]:
        return sorted(forms, key=lambda f: (self._transducer.tagger.cost(f.reading.tags), f))

    def _sources(self, lemma: str, wanted: frozenset[str]) -> Iterator[Iterable[tuple[Form, str]]]:
        """The analyser's chain in reverse. Each link gives more than was asked for."""
        spelled = spelling(lemma)
        affixes = self._backwards.affixes_for(wanted)
        for start in LISTED_STARTS:
            yield self._backwards.forms(start, "", [*self._listed_labels(spelled, start), *affixes])
        for path in self._transducer.paths(spelled, Start.FORMED):
            for analysis in self.analyser.formed([[path]])[0]:
                labels = [*self._lemma_labels(path), *affixes]
                yield self._backwards.forms(Start.FORMED, analysis.open_stem, labels)
        yield (
            (Form(word, reading), "")
            for word in self._other_words(lemma, wanted, affixes)
            for reading in self.analyser.analyse(word)
            if is_known([reading])
        )

    def _other_words(self, lemma: str, wanted: frozenset[str], affixes: list[str]) -> Iterator[str]:
        """Candidates for what the transducer does not spell alone."""
        yield lemma
        yield from self.analyser.abbreviations
        for start, number in number_spellings(lemma):
            paths = self._backwards.paths(start, "", affixes)
            yield from (word.replace(OWN, number) for word, _ in paths)
        first, _, last = lemma.rpartition("-")
        if first and last:
            inflection = wanted & (self._backwards.optional | tags_in("case", "number"))
            yield from (f"{first}-{form.word}" for form in self.forms_of_lemma(last, inflection))

    def _listed_labels(self, spelled: str, start: Start) -> set[str]:
        # A verb's lemma is a preverb and a verbal noun, and no one path has all of its stems.
        labels = {
            label
            for cut in range(len(spelled))
            for part in (spelled[:cut], spelled[cut:])
            for label in self._backwards.by_spelling.get(part, ())
            if part == spelled or not self._transducer.morph(label).lemma.startswith("=")
        }
        for morph in [self._transducer.morph(label) for label in labels]:
            if unmarked(morph.lemma) == f"={spelled}":  # it does not show its form's preverb
                labels.update(*(self._backwards.preverbs[name] for name in morph.preverbs.split()))
        return labels | self._lemma_labels("".join(self._transducer.paths(spelled, start)))

    def _lemma_labels(self, path: str) -> set[str]:
        return {s for s in path if ord(s) >= FIRST_LABEL and s not in self._backwards.affixes}


def _is_cited_as(lemma: str, query: str) -> bool:
    """A verb has several roots, and its present may leave the preverb open, so both are ignored."""
    if query == unmarked(query):
        return spelling(lemma) == spelling(query)
    return _marked_word(lemma) == _marked_word(query)


def _marked_word(lemma: str) -> str:
    return lemma.partition("/")[0].removeprefix("*·").removesuffix("·ჲ")


def _has_all(tags: tuple[str, ...], wanted: frozenset[str]) -> bool:
    """A form that does not show its object's number serves for either."""
    return all(tag in tags or _NUMBERED_OBJECT.sub(r"\1", tag) in tags for tag in wanted)
