"""The first two levels of the verb model: from an entry and its class to the verb's stems."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.datafiles import Line, read_lines
from gnc_annotate.morph.agreement import Agreement, flag
from gnc_annotate.morph.compiler.affixes import Affixes, check_tags, stem_edges
from gnc_annotate.morph.compiler.declension import Declensions
from gnc_annotate.morph.compiler.entries import Verb
from gnc_annotate.morph.compiler.network import Edge
from gnc_annotate.morph.compiler.templates import LACKING, Variables, read_classes
from gnc_annotate.morph.morphs import NO_PREVERB, Morph
from gnc_annotate.morph.notation import OPEN, full_stem, short_stem
from gnc_annotate.morph.tables import MORPHOLOGY_DIR, columns, read_sections
from gnc_annotate.tagset import unknown

_ANY_PREVERB = "*"
_KEPT = "!"
_ROOT = re.compile("<(.*)>")
_NO_BOUNDARIES = str.maketrans("", "", "<>")
_STEM = re.compile(rf"(?:[ა-ჰ{OPEN}U<>]|\[[ა-ჰ]+\])+")


class _Preverbs(NamedTuple):
    """An entry's preverbs, sorted by what they do."""

    perfective: list[str]  # make the future and the aorist; NO_PREVERB is one for ნახა
    kept: list[str]  # stay in the present too: წარმოადგენს
    bare_lemma: str | None  # begins the lemma of a form that lacks its preverb, if any does


_NO_PREVERBS = _Preverbs([NO_PREVERB], [], "")


class Conjugations:
    def __init__(self, affixes: Affixes, declensions: Declensions) -> None:
        self._ending_sets = affixes.verb_classes
        self._declensions = declensions
        self._agreement = Agreement()
        self._classes = read_classes(MORPHOLOGY_DIR / "conjugations.txt")
        voices = read_classes(MORPHOLOGY_DIR / "voices.txt")
        self._voices = {name: voice for name, voice in voices.items() if name[0].isupper()}
        self._variables = {
            name for known in (*self._classes.values(), *voices.values()) for name in known
        }
        series = read_sections(MORPHOLOGY_DIR / "series.txt")
        self._finite = dict(line.text.split()[:2] for line in series["finite"].lines)
        self._nominal = {
            fields[0]: tuple(fields[1:])
            for line in series["nominal"].lines
            if (fields := columns(line, "a name", "tags"))
        }
        self._preverb_sets = read_preverb_sets()
        self.common_preverbs = [name for names in self._preverb_sets.values() for name in names]
        self._own_preverbs: set[str] = set()
        self._frames = self._read_frames()

    def edges(self, verb: Verb, analogy: str = "") -> list[Edge]:
        """The entry's finite and nominal stems. With `analogy`, they are the guesser's."""
        edges: list[Edge] = []
        listed = self._sort_preverbs(verb.preverbs, verb.line)
        for variables in self._each_voice(verb):
            preverbs = listed if variables.one("preverbs") == "yes" else _NO_PREVERBS
            edges += self._finite_edges(verb, variables, preverbs)
            edges += self._nominal_edges(verb, variables, preverbs)
        if not edges:
            raise verb.line.error("this class has no forms in these voices")
        edges = list(dict.fromkeys(edges))
        if not analogy:
            return edges
        return [
            edge._replace(source=f"open-{edge.source}", morph=edge.morph._replace(analogy=analogy))
            for edge in edges
        ]

    def prefix_edges(self) -> Iterator[Edge]:
        """Preverbs and person markers, which all stems share. Call it after the last entry."""
        for way in ("", "open-"):
            yield Edge(f"{way}finite", "", Morph(), f"{way}person")
            yield Edge(f"{way}deverbal", "", Morph(), f"{way}nominal-stems")
            for preverb in self.common_preverbs + ([] if way else sorted(self._own_preverbs)):
                morph = Morph(f"{preverb}·", "Pv")
                yield Edge(f"{way}finite", f"{preverb}#", morph, f"{way}person")
                yield Edge(f"{way}deverbal", f"{preverb}#", morph, f"{way}nominal-stems")
            # The guesser would find a spare ს- or ჰ- in every word that begins with one.
            for prefix in self._agreement.standard_prefixes if way else self._agreement.prefixes:
                morph = Morph(tags=flag("prefix", prefix))
                yield Edge(f"{way}person", prefix.strip("0"), morph, f"{way}finite-stems")

    def _each_voice(self, verb: Verb) -> Iterator[Variables]:
        if verb.conjugation not in self._classes:
            raise verb.line.error(unknown("class", verb.conjugation, self._classes))
        if strange := verb.overrides.keys() - self._variables:
            raise verb.line.error(unknown("variable", min(strange), self._variables))
        base = {**self._classes[verb.conjugation], "root": verb.root}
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

    def _sort_preverbs(self, written: Iterable[str], line: Line) -> _Preverbs:
        perfective, kept, plain = [], [], []
        for text in written:
            name = text.removesuffix(_KEPT)
            names = self._preverb_sets.get(name, [name])
            if text.endswith(_KEPT) and re.fullmatch("[ა-ჰ]+", names[0]):
                kept += names
                self._own_preverbs.update(set(names).difference(self.common_preverbs))
            elif names[0] in (*self.common_preverbs, NO_PREVERB, _ANY_PREVERB):
                plain += names
            else:
                raise line.error(unknown("preverb", text, self.common_preverbs))
            perfective += [name for name in names if name != _ANY_PREVERB]
        bare_lemma = None
        if plain:
            first = _ANY_PREVERB if _ANY_PREVERB in plain else plain[0]
            bare_lemma = "" if first == NO_PREVERB else f"{first}·"
        return _Preverbs(perfective, kept, bare_lemma)

    def _finite_edges(
        self, verb: Verb, variables: Variables, preverbs: _Preverbs
    ) -> Iterator[Edge]:
        voice = "+".join(("V", variables.one("tags"), variables.one("extra")))
        for name, series in self._finite.items():
            for value in variables[name]:
                stem, endings, tags = self._split(f"{value}+{voice}", verb.line)
                lemma = self._finite_lemma(verb, variables, stem, keep_marks=series == "II")
                full, short = f"{full_stem(stem)}+", f"{short_stem(stem)}+"
                for frame in self._frames_of(variables, series, verb.line):
                    gloss = f"{tags} {flag('stem', name)} {frame}"
                    for start, allowed, more in _uses(name, series, variables, preverbs):
                        cited = lemma if lemma.startswith("=") else start + lemma
                        morph = Morph(cited, gloss + more, " ".join(allowed))
                        yield from stem_edges("finite-stems", full, short, morph, endings)

    def _nominal_edges(
        self, verb: Verb, variables: Variables, preverbs: _Preverbs
    ) -> Iterator[Edge]:
        bare = [] if preverbs.bare_lemma is None else [NO_PREVERB]
        allowed = " ".join(dict.fromkeys(preverbs.perfective + bare))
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

    def _read_frames(self) -> dict[tuple[str, str, str], list[str]]:
        frames: dict[tuple[str, str, str], list[str]] = {}
        for line in read_lines(MORPHOLOGY_DIR / "frames.txt"):
            frame, alignment, series, pattern, *tags = columns(
                line, "a frame", "an alignment", "a series", "a pattern", "tags"
            )
            check_tags(tags, line)
            if pattern not in self._agreement.patterns:
                raise line.error(unknown("pattern", pattern, self._agreement.patterns))
            gloss = " ".join((flag("pattern", pattern), *tags))
            for name in series.split("|"):
                frames.setdefault((frame, alignment, name), []).append(gloss)
        return frames


def read_preverb_sets() -> dict[str, list[str]]:
    return {
        fields[0]: fields[1:]
        for line in read_lines(MORPHOLOGY_DIR / "preverbs.txt")
        if (fields := columns(line, "a name", "preverbs"))
    }


def _uses(
    name: str, series: str, variables: Variables, preverbs: _Preverbs
) -> Iterator[tuple[str, list[str], str]]:
    """With which preverbs a stem occurs, each time with the lemma's start and any further tags."""
    allowed = preverbs.kept if name == "present" else preverbs.perfective
    if allowed:
        yield "", allowed, ""
    if preverbs.bare_lemma is None or NO_PREVERB in allowed:
        return
    if name == "present":
        yield preverbs.bare_lemma, [NO_PREVERB], ""
    elif series != "I" and variables.one("imperfective") == "yes":
        yield preverbs.bare_lemma, [NO_PREVERB], " Imperfective" if series == "II" else ""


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
