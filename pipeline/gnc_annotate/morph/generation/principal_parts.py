"""The verbs that lexicon/paradigms/verbs.txt puts together. The file explains its notation."""

from collections.abc import Iterator

from gnc_annotate.core.datafiles import LEXICON_DIR, Line, read_lines
from gnc_annotate.morph.generation.backwards import spelling
from gnc_annotate.morph.generation.conjugations import GROUPS, Conjugations, Part
from gnc_annotate.morph.generation.verbs import Verb, regular_verb
from gnc_annotate.morph.lookup.tagger import Tagger

FILE = LEXICON_DIR / "paradigms" / "verbs.txt"

_NONE, _ANY_PREVERB = "-", "~"
_DIRECTIONS = "preverbs"


class PrincipalParts:
    """Of the lines that have a word or a part, the first one counts."""

    def __init__(self, conjugations: Conjugations, tagger: Tagger) -> None:
        self._conjugations = conjugations
        self._tagger = tagger
        self.by_word: dict[str, Verb] = {}
        self.by_part: dict[Part, Verb] = {}
        #: The lines with a form that this lexicon lacks, as that of another variety will.
        self.unused: list[tuple[Line, str]] = []
        for line, written in _lines():
            used = [self._add(text.split()) for text in written]
            if all(used):
                self.unused.append((line, used[0]))

    def _add(self, columns: list[str]) -> str:
        """Gives the form that it could not find, if any."""
        nouns, *cells = columns
        names = [] if nouns == _NONE else nouns.split(",")
        lemmas = {name.strip("()") for name in names}
        choices: list[tuple[Part, ...]] = []
        own: list[tuple[str, Part]] = []
        spare_s = set()
        # From the right, since the aorist and future show best which entry a bare present is from.
        for group, cell in reversed(list(zip(GROUPS, cells, strict=False))):
            in_cell = []
            for choice in cell.split(",") if cell != _NONE else ():
                parts = []
                for written in choice.split("|"):
                    word = written.strip("()")
                    found = self._find(word, group, lemmas, [p for c in choices for p in c])
                    if found is None:
                        return word
                    part, is_standard = found
                    parts.append(part)
                    if not is_standard:
                        spare_s.add(part)
                    if word == written:
                        own.append((word.partition(":")[0], part))
                in_cell.append(tuple(parts))
            choices[:0] = in_cell
        conjugation, _, preverb = choices[-1][0]
        rest = regular_verb(self._conjugations, conjugation, preverb).parts
        rest = [part for part in rest if part.group in GROUPS[len(cells) :]]
        is_borrowed = cells[-1].startswith("(")
        verb = Verb((*choices, *((part,) for part in rest)), frozenset(spare_s))
        for word in (*(word for word, _ in own), *(n for n in names if n[0] != "(")):
            self.by_word.setdefault(word, verb)
        for part in (*(part for _, part in own), *([] if is_borrowed else rest)):
            self.by_part.setdefault(part, verb)
        return ""

    def _find(
        self, word: str, group: str, lemmas: set[str], later: list[Part]
    ) -> tuple[Part, bool] | None:
        """The part with this form that fits the rest of the line best."""
        entries = {part.conjugation.entry for part in later}
        conjugations = [part.conjugation for part in later]
        word, *wanted = word.split(":", 1)
        fits = [
            (
                (
                    "NonStand" in reading.tags,
                    part.lacks_its_preverb,
                    part.conjugation not in conjugations,
                    part.conjugation.entry not in entries,
                    spelling(reading.lemma) not in lemmas,
                    not any(lemma.endswith(part.conjugation.noun) for lemma in lemmas),
                    variant,
                    self._tagger.cost(reading.tags),
                    part.conjugation.voice,
                ),
                part,
            )
            for part, reading, variant in self._conjugations.parts_of(word)
            if part.group == group and set(wanted) <= {*reading.tags, *part.conjugation.tags}
        ]
        if not fits:
            return None
        (is_nonstandard, *_), part = min(fits, key=lambda fit: fit[0])
        return part, not is_nonstandard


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
