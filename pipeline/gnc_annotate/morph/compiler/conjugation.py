"""The first two levels of the verb model: from an entry and its class to the verb's stems."""

import re
from collections import defaultdict
from collections.abc import Iterator
from zlib import crc32

from gnc_annotate.core.datafiles import Line
from gnc_annotate.core.tagset import unknown
from gnc_annotate.morph.compiled.morphs import NO_PREVERB, Morph
from gnc_annotate.morph.compiler.affixes import GUESSED, Affixes, check_tags, stem_edges
from gnc_annotate.morph.compiler.declension import Declensions
from gnc_annotate.morph.compiler.entries import Verb
from gnc_annotate.morph.compiler.network import Edge
from gnc_annotate.morph.compiler.preverbs import NO_PREVERBS, Preverbs, PreverbTable
from gnc_annotate.morph.compiler.templates import LACKING, Variables, read_classes
from gnc_annotate.morph.lexicon.agreement import Agreement, flag
from gnc_annotate.morph.lexicon.lemmas import OPEN, full_stem, short_stem
from gnc_annotate.morph.lexicon.varieties import Variety, columns

_ROOT = re.compile("<(.*)>")
_NO_BOUNDARIES = str.maketrans("", "", "<>")
_STEM = re.compile(rf"(?:[ა-ჵ{OPEN}UH<>]|\[[ა-ჵ]+\])+")


class Conjugations:
    def __init__(
        self, affixes: Affixes, declensions: Declensions, preverbs: PreverbTable, variety: Variety
    ) -> None:
        self._ending_sets = affixes.verb_classes
        self._declensions = declensions
        self._preverbs = preverbs
        sections = variety.sections("conjugations.txt")
        self._classes = read_classes(sections)
        self._subclasses: dict[str | None, dict[str, str]] = defaultdict(dict)  # by root
        for name, section in sections.items():
            roots = self._classes[name].get("roots", LACKING)
            if roots != LACKING:
                self._subclasses[section.parent] |= dict.fromkeys(roots.split("|"), name)
        voices = read_classes(variety.sections("voices.txt"))
        self._voices = {name: voice for name, voice in voices.items() if name[0].isupper()}
        self._variables = {
            name for known in (*self._classes.values(), *voices.values()) for name in known
        }
        series = variety.sections("series.txt")
        self._finite = dict(line.text.split()[:2] for line in series["finite"].lines)
        self._nominal = {
            fields[0]: tuple(fields[1:])
            for line in series["nominal"].lines
            if (fields := columns(line, "a name", "tags"))
        }
        self._frames = _read_frames(variety)

    def edges(self, verb: Verb, way: str, analogy: str = "") -> list[Edge]:
        """The entry's finite and nominal stems."""
        edges: dict[Edge, list[str]] = {}  # with their conjugations: voices share a perfect
        entry = f"{crc32(verb.line.text.encode()):x}"
        listed = self._preverbs.sort(verb.preverbs, verb.line)
        for voice, variables in enumerate(self._each_voice(verb)):
            preverbs = listed if variables.one("preverbs") == "yes" else NO_PREVERBS
            for variant, edge in self._finite_edges(verb, variables, preverbs):
                names = edges.setdefault(edge, [])
                if way != GUESSED:
                    names.append(f"{entry}.{voice}.{variant}")
            for edge in self._nominal_edges(verb, variables, preverbs):
                edges[edge] = []
        if not edges:
            raise verb.line.error("this class has no forms in these voices")
        return [
            Edge(way + source, form, _placed(morph, analogy, names), target)
            for (source, form, morph, target), names in edges.items()
        ]

    def _each_voice(self, verb: Verb) -> Iterator[Variables]:
        if verb.conjugation not in self._classes:
            raise verb.line.error(unknown("class", verb.conjugation, self._classes))
        if strange := verb.overrides.keys() - self._variables:
            raise verb.line.error(unknown("variable", min(strange), self._variables))
        base = {**self._classes[self._class_of(verb)], "root": verb.root}
        implied = set()
        for text in verb.voices:
            name, _, frame = text.partition(":")
            if name not in self._voices:
                raise verb.line.error(unknown("voice", name, self._voices))
            definitions = {**base, **self._voices[name], **verb.overrides}
            if frame:
                definitions["frame"] = frame
            implied.add(definitions["implies"])
            yield Variables(definitions, verb.line)
        for name in sorted(implied - {"", LACKING}):
            if name not in self._voices:
                raise verb.line.error(unknown("voice", name, self._voices))
            yield Variables({**base, **verb.overrides, **self._voices[name]}, verb.line)

    def _class_of(self, verb: Verb) -> str:
        by_root = self._subclasses[verb.conjugation]
        keys = (verb.root, OPEN + verb.root[-1])
        return next((by_root[key] for key in keys if key in by_root), verb.conjugation)

    def _finite_edges(
        self, verb: Verb, variables: Variables, preverbs: Preverbs
    ) -> Iterator[tuple[int, Edge]]:
        """Each with its place among the variants of its stem."""
        voice = "+".join(("V", variables.one("tags"), variables.one("extra")))
        is_ranked = "no" not in variables["one_standard"]
        for name, series in self._finite.items():
            for variant, value in enumerate(variables[name]):
                stem, endings, tags = self._split(f"{value}+{voice}", verb.line)
                lemma = self._finite_lemma(verb, variables, stem, keep_marks=series == "II")
                full, short = f"{full_stem(stem)}+", f"{short_stem(stem)}+"
                for frame in self._frames_of(variables, series, verb.line):
                    gloss = f"{tags} {flag('stem', name)} {frame}"
                    for start, allowed, more in _uses(name, series, variables, preverbs):
                        cited = lemma if lemma.startswith("=") else start + lemma
                        morph = Morph(cited, gloss + more, " ".join(allowed))
                        for edge in stem_edges("finite-stems", full, short, morph, endings):
                            yield variant * is_ranked, edge

    def _nominal_edges(
        self, verb: Verb, variables: Variables, preverbs: Preverbs
    ) -> Iterator[Edge]:
        allowed = " ".join(preverbs.any())
        for name, tags in self._nominal.items():
            for value in variables[name]:
                marked = _nominative(value, verb.line)
                morph = Morph(f"{marked}/{short_stem(_root(value, verb))}", " ".join(tags), allowed)
                classes = self._declensions.classes(marked, tags, verb.line)
                stems = full_stem(marked), short_stem(marked)
                yield from stem_edges("nominal-stems", *stems, morph, classes)

    def _split(self, value: str, line: Line) -> tuple[str, str, str]:
        """STEM+SET+TAG+… as the stem, the set of endings and the tags."""
        stem, endings, *tags = value.split("+")
        _check_stem(stem, line)
        if endings not in self._ending_sets:
            cause = unknown("set of endings", endings, self._ending_sets)
            raise line.error(cause if endings[:1].islower() else f"expected +SET after {stem!r}")
        tags = [tag for tag in tags if tag]
        check_tags(tags, line)
        return stem, endings, " ".join(tags)

    def _finite_lemma(self, verb: Verb, variables: Variables, stem: str, keep_marks: bool) -> str:
        lemma = variables.one("lemma")
        if not lemma:
            raise verb.line.error("the verb needs a lemma: give noun= or lemma=")
        root = _root(stem, verb)
        cited = variables.one("cite") or (root if keep_marks else short_stem(root))
        if not lemma.startswith("="):
            lemma = _nominative(lemma, verb.line)
        return f"{lemma}/{cited}"

    def _frames_of(self, variables: Variables, series: str, line: Line) -> list[str]:
        frame, alignment = variables.one("frame"), variables.one("alignment")
        if (frame, alignment, series) not in self._frames:
            frames = dict.fromkeys(key[0] for key in self._frames if key[1] == alignment)
            raise line.error(unknown(f"{alignment} frame in series {series}", frame, frames))
        return self._frames[frame, alignment, series]


def _read_frames(variety: Variety) -> dict[tuple[str, str, str], list[str]]:
    frames: dict[tuple[str, str, str], list[str]] = {}
    patterns = Agreement(variety).patterns
    for line in variety.table("frames.txt"):
        frame, alignment, series, pattern, *tags = columns(
            line, "a frame", "an alignment", "a series", "a pattern", "tags"
        )
        check_tags(tags, line)
        if pattern not in patterns:
            raise line.error(unknown("pattern", pattern, patterns))
        gloss = " ".join((flag("pattern", pattern), *tags))
        for name in series.split("|"):
            frames.setdefault((frame, alignment, name), []).append(gloss)
    return frames


def _uses(
    name: str, series: str, variables: Variables, preverbs: Preverbs
) -> Iterator[tuple[str, list[str], str]]:
    """With which preverbs a stem occurs, each time with the lemma's start and any further tags."""
    if "yes" in variables["free_preverb"]:
        yield "", preverbs.perfective if name == "future" else preverbs.any(), ""
        return
    allowed = preverbs.kept if name == "present" else preverbs.perfective
    if allowed:
        yield "", allowed, ""
    if preverbs.bare_lemma is None or NO_PREVERB in allowed:
        return
    if name == "present":
        yield preverbs.bare_lemma, [NO_PREVERB], ""
    elif series != "I" and variables.one("imperfective") == "yes":
        yield preverbs.bare_lemma, [NO_PREVERB], " Imperfective" if series == "II" else ""


def _placed(morph: Morph, analogy: str, conjugations: list[str]) -> Morph:
    if not analogy and not conjugations:
        return morph
    return morph._replace(analogy=analogy, conjugations=" ".join(conjugations))


def _root(stem: str, verb: Verb) -> str:
    return root[1] if (root := _ROOT.search(stem)) else verb.root


def _nominative(value: str, line: Line) -> str:
    stem = value.removesuffix("·ი")
    _check_stem(stem, line)
    marked = stem.translate(_NO_BOUNDARIES)
    ends_in_vowel = stem == value and marked[-1] in "აეიოუ]"
    return marked if ends_in_vowel else f"{marked}·ი"


def _check_stem(stem: str, line: Line) -> None:
    if not _STEM.fullmatch(stem):
        raise line.error(f"{stem!r} must be Georgian letters, with [ ] around those that drop")
