"""From an entry of any word class but the finite verb to its stems and their endings."""

import re
from functools import cache

from gnc_annotate.core.datafiles import Line
from gnc_annotate.core.tagset import unknown
from gnc_annotate.morph.compiled.morphs import Morph
from gnc_annotate.morph.compiler.affixes import STEM_CLASSES, Affixes, stem_edges
from gnc_annotate.morph.compiler.entries import Word
from gnc_annotate.morph.compiler.network import Edge
from gnc_annotate.morph.lexicon.lemmas import full_stem, short_stem, unmarked
from gnc_annotate.morph.lexicon.varieties import Variety, columns


class Declensions:
    def __init__(self, affixes: Affixes, variety: Variety) -> None:
        self._classes = affixes.nominal_classes
        sections = variety.sections("declensions.txt")
        self._shapes = [
            (re.compile(fields[0]), fields[1])
            for line in sections["shapes"].lines
            if (fields := columns(line, "a regular expression", "a shape"))
        ]
        self._kinds = [
            (set(fields[0].split("|")), fields[1], fields[2:])
            for line in sections["kinds"].lines
            if (fields := columns(line, "tags", "a shape", "classes"))
        ]
        self._noun_classes = {
            fields[0]: fields[1:]
            for line in sections["noun-classes"].lines
            if (fields := columns(line, "a shape", "classes"))
        }
        self._default_classes = cache(self._find_classes)

    def edges(self, word: Word, way: str, analogy: str = "") -> list[Edge]:
        options = word.options
        source = "derived"
        if "base" not in options:
            source = options.get("in", way + ("heads" if _can_head_a_compound(word) else "words"))
            if source not in STEM_CLASSES:
                raise word.line.error(unknown("class", source, STEM_CLASSES))
        base = options.get("base", "").replace("|", " ")
        morph = Morph(word.lemma, " ".join(word.tags), base=base, analogy=analogy)
        marked = options.get("form", word.lemma)
        if "endings" in options:
            classes = self._check(options["endings"], word.line)
        else:
            classes = self.classes(marked, word.tags, word.line)
        short = options.get("short") or short_stem(marked)
        return stem_edges(source, full_stem(marked), short, morph, classes)

    def classes(self, marked: str, tags: tuple[str, ...], line: Line) -> str:
        """The classes of endings that a word of this shape and these tags takes."""
        shape = next(name for pattern, name in self._shapes if pattern.search(marked))
        classes = self._default_classes(shape, tags)
        if not classes:
            raise line.error(f"declensions.txt has no endings for {' '.join(tags)}")
        return self._check(classes, line)

    def _find_classes(self, shape: str, tags: tuple[str, ...]) -> str:
        choices = "|".join(tags).split("|")
        for wanted, wanted_shape, names in self._kinds:
            if not wanted.isdisjoint(choices) and wanted_shape in ("*", shape):
                return ",".join(
                    ",".join(self._noun_classes[shape]) if name == "noun" else name
                    for name in names
                )
        return ""

    def _check(self, classes: str, line: Line) -> str:
        for name in classes.split(","):
            if name not in self._classes:
                raise line.error(unknown("class of endings", name, self._classes))
        return classes


def _can_head_a_compound(word: Word) -> bool:
    """A very short noun would be found at the end of too many words by chance."""
    common = word.tags[0] in ("N", "A") and {"Prop", "Abbrev"}.isdisjoint(word.tags)
    return common and len(unmarked(word.lemma)) > 3
