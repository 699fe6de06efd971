"""Reading whole lexicons, and compiling them."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import pynini

from gnc_annotate.datafiles import Line, read_lines
from gnc_annotate.errors import InputError
from gnc_annotate.gazetteers import load_names
from gnc_annotate.morph.compiled import Compiled, tag_symbols
from gnc_annotate.morph.compiler.affixes import Affixes, check_tags
from gnc_annotate.morph.compiler.analogy import Analogies
from gnc_annotate.morph.compiler.conjugation import Conjugations
from gnc_annotate.morph.compiler.declension import Declensions
from gnc_annotate.morph.compiler.entries import Verb, Word, is_spellable, parse_entries
from gnc_annotate.morph.compiler.network import Core, Edge, build_core
from gnc_annotate.morph.compiler.rewrite import compile_rules, compose_rules
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.sources import Sources
from gnc_annotate.morph.tables import MORPHOLOGY_DIR, VARIETIES_DIR
from gnc_annotate.tagset import load_inventory, unknown

Entry = Word | Verb


class Lexicon:
    """Entries and the edges that they make. Faults are collected, so that all can be shown."""

    def __init__(self) -> None:
        self._affixes = Affixes()
        self._declensions = Declensions(self._affixes)
        self._conjugations = Conjugations(self._affixes, self._declensions)
        self._edges: list[Edge] = []
        self.entries: list[Entry] = []
        self.errors: list[InputError] = []

    def read(self, paths: Iterable[Path]) -> None:
        for path in paths:
            try:
                for line in read_lines(path):
                    self.add_line(line)
            except InputError as error:
                self.errors.append(error)

    def add_line(self, line: Line) -> None:
        try:
            for entry in parse_entries(line):
                self.add(entry)
        except InputError as error:
            self.errors.append(error)

    def add(self, entry: Entry) -> None:
        self._edges += self.edges_of(entry)
        self.entries.append(entry)

    def edges_of(self, entry: Entry) -> list[Edge]:
        if isinstance(entry, Verb):
            return self._conjugations.edges(entry)
        derived = Start.FORMED.value if "base" in entry.options else None
        return self._declensions.edges(entry, derived)

    def build(self, analogies: Analogies) -> Core:
        edges = [
            *self._edges,
            *analogies.edges(self._declensions, self._conjugations),
            *self._conjugations.prefix_edges(),
        ]
        return build_core(edges, self._affixes.edges)


def compile_lexicon(sources: Sources, progress: Callable[[str], None]) -> Compiled:
    progress("reading the lexicon")
    lexicon = Lexicon()
    lexicon.read([*sources.entry_files(), MORPHOLOGY_DIR / "derivation.txt"])
    if lexicon.errors:
        raise lexicon.errors[0]
    for name in _names(sources):
        lexicon.add(name)

    progress("building the core transducer")
    analogies = Analogies(lexicon.entries)
    core = lexicon.build(analogies)

    progress("composing the sound rules")
    folder = VARIETIES_DIR / sources.variety
    rules = compile_rules(folder / "sounds.txt", core.alphabet, _spell_sounds(core.alphabet))
    sounds = compose_rules(rules)
    words = pynini.compose(sounds.invert().arcsort("olabel"), core.fst.arcsort("ilabel"))
    words.rmepsilon().arcsort("ilabel")

    progress("compiling the tag rules")
    flags = {
        item
        for tags in {morph.tags for morph in core.morphs}
        for item in tags.split()
        if item.startswith("@") and "=" not in item
    }
    tag_names = [*load_inventory(), *sorted(flags | {"@pair", "@doubled"})]
    symbols = tag_symbols(tag_names)
    rules = compile_rules(folder / "tags.txt", symbols.values(), _spell_tags(symbols))
    morphs = [morph.serialize() for morph in core.morphs]
    return Compiled(words, rules, morphs, tag_names, analogies.costs())


def _names(sources: Sources) -> Iterator[Word]:
    """The gazetteers' names of one Georgian word. Longer ones are the name finder's business."""
    for name in load_names(sources.gazetteers):
        check_tags(name.tags, name.line)
        if len(name.words) == 1 and is_spellable(name.words[0]):
            yield Word(name.words[0], name.tags, {}, name.line)


def _spell_sounds(alphabet: set[str]) -> Callable[[str, Line], str]:
    def spell(word: str, line: Line) -> str:
        if strange := set(word) - alphabet:
            raise line.error(f"{word!r} is not a class, and no form has {min(strange)!r}")
        return word

    return spell


def _spell_tags(symbols: dict[str, str]) -> Callable[[str, Line], str]:
    def spell(word: str, line: Line) -> str:
        if word not in symbols:
            raise line.error(unknown("tag", word, symbols))
        return symbols[word]

    return spell
