"""The verbs that lexicon/paradigms/verbs.txt puts together. The file explains its notation."""

import re
from collections import defaultdict
from collections.abc import Iterator

from gnc_annotate.core.datafiles import LEXICON_DIR, Line, read_lines
from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import tags_in
from gnc_annotate.morph.generation.backwards import spelling
from gnc_annotate.morph.generation.conjugations import (
    GROUPS,
    Conjugations,
    Part,
)
from gnc_annotate.morph.generation.verbs import Source, Verb, main_part, regular_verb
from gnc_annotate.morph.lookup.tagger import Tagger

FILE = LEXICON_DIR / "paradigms" / "verbs.txt"

_NONE, _ANY_PREVERB = "-", "~"
_DIRECTIONS = "preverbs"
_WORD = re.compile("[ა-ჵ]+")
_FORM = re.compile("[ა-ჵ]+(?::[^,|)]+)?")  # perhaps with a tag
_BORROWED = re.compile(r"\([^)]*\)")

_Place = tuple[str, str]  # a group of screeves, and a form in its column
_Fit = tuple[Part, Reading, int]


class PrincipalParts:
    """Of the lines that have a word or a part, the first one counts."""

    def __init__(self, conjugations: Conjugations, tagger: Tagger) -> None:
        self._conjugations = conjugations
        self._tagger = tagger
        self.by_word: dict[str, Verb] = {}
        self.by_part: dict[Part, Verb] = {}
        self.by_noun: dict[str, list[Verb]] = defaultdict(list)
        #: The lines with a form that this lexicon lacks, as that of another variety will.
        self.unused: list[tuple[Line, str]] = []
        for line, written in _lines():
            used = [self._add(text.split()) for text in written]
            if all(used):
                self.unused.append((line, used[0]))

    def _add(self, columns: list[str]) -> str:
        """Gives the form that it could not find, if any."""
        nouns, *cells = columns
        lemmas = set(_WORD.findall(nouns))
        written = dict(zip(GROUPS, cells, strict=False))
        fits = {
            (group, form): self._fits(form, group)
            for group, cell in written.items()
            for form in _FORM.findall(cell)
        }
        if lacking := [form for (_, form), found in fits.items() if not found]:
            return str(lacking[0])
        sources = self._best(fits, lemmas)
        choices = [
            tuple(sources[group, form] for form in forms)
            for group, cell in written.items()
            for choice in cell.split(",")
            if (forms := _FORM.findall(choice))
        ]
        conjugation, _, preverb = choices[-1][0].part
        regular = regular_verb(self._conjugations, conjugation, preverb)
        rest = [choice for choice in regular.choices if choice[0].part.group not in written]
        main = main_part([choice[0].part for choice in choices])
        verb = Verb((*reversed(choices), *rest), main)
        for lemma in lemmas:
            self.by_noun[lemma].append(verb)

        for noun in _WORD.findall(_BORROWED.sub("", nouns)):
            self.by_word.setdefault(noun, verb)
        for group, cell in written.items():
            for form in _FORM.findall(_BORROWED.sub("", cell)):
                self.by_word.setdefault(form.partition(":")[0], verb)
                self.by_part.setdefault(sources[group, form].part, verb)
        if not _BORROWED.match(cells[-1]):
            for (source,) in rest:
                self.by_part.setdefault(source.part, verb)
        return ""

    def _fits(self, form: str, group: str) -> list[_Fit]:
        word, *wanted = form.split(":", 1)
        return [
            (part, reading, variant)
            for part, reading, variant in self._conjugations.parts_of(word)
            if part.group == group
            and set(wanted) <= {*reading.tags, *part.conjugation.tags}
            and tags_in("length", "enclitic").isdisjoint(reading.tags)
        ]

    def _best(self, fits: dict[_Place, list[_Fit]], lemmas: set[str]) -> dict[_Place, Source]:
        """A form may fit several conjugations. Best is one that has the line's other forms too."""
        each = [{part.conjugation for part, _, _ in found} for found in fits.values()]

        def misfit(fit: _Fit) -> tuple[float, ...]:
            part, reading, variant = fit
            own = part.conjugation
            return (
                "NonStand" in reading.tags,
                part.lacks_its_preverb,
                sum(own not in others for others in each),
                sum(all(own.entry != other.entry for other in others) for others in each),
                spelling(reading.lemma) not in lemmas,
                not any(lemma.endswith(own.noun) for lemma in lemmas),
                variant,
                self._tagger.cost(reading.tags),
                own.place,
                own.voice,
            )

        best = {place: min(found, key=misfit) for place, found in fits.items()}
        return {
            place: Source(part, variant, has_spare_s="NonStand" in reading.tags)
            for place, (part, reading, variant) in best.items()
        }


def _lines() -> Iterator[tuple[Line, list[str]]]:
    """Each line, and what it stands for with each preverb."""
    preverbs: list[str] = []
    for line in read_lines(FILE):
        first, *rest = line.text.split()
        if first == _DIRECTIONS:
            preverbs = rest
        elif not 2 <= len(rest) <= len(GROUPS) or set(rest) == {_NONE}:
            raise line.error("expected a verbal noun, present and future, then aorist and perfect")
        elif _ANY_PREVERB in line.text:
            yield line, [line.text.replace(_ANY_PREVERB, preverb) for preverb in preverbs]
        else:
            yield line, [line.text]
