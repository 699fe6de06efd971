"""Reading whole lexicons, and compiling them."""

from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path
from string import ascii_uppercase

import pynini

from gnc_annotate.core.datafiles import Line
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.morph.compiled import Compiled, tag_symbols
from gnc_annotate.morph.compiled.arc_tables import tabulate
from gnc_annotate.morph.compiler.affixes import FALLBACK, FLAGS, OWN, Affixes, check_tags
from gnc_annotate.morph.compiler.analogy import Analogies
from gnc_annotate.morph.compiler.conjugation import Conjugations
from gnc_annotate.morph.compiler.declension import Declensions
from gnc_annotate.morph.compiler.entries import Verb, Word, is_spellable, parse_entries
from gnc_annotate.morph.compiler.families import relatives
from gnc_annotate.morph.compiler.network import Core, Edge, build_core
from gnc_annotate.morph.compiler.preverbs import PreverbTable
from gnc_annotate.morph.compiler.rewrite import compile_rules, compose_rules
from gnc_annotate.morph.lexicon.gazetteers import load_names
from gnc_annotate.morph.lexicon.lemmas import ABBREVIATED, LETTERS
from gnc_annotate.morph.lexicon.sources import Sources
from gnc_annotate.morph.lexicon.varieties import MORPHOLOGY_DIR, UNMARKED, Variety

Entry = Word | Verb


class Lexicon:
    """Entries and the edges that they make. Faults are collected, so that all can be shown."""

    def __init__(self, variety: Variety) -> None:
        self._variety = variety
        self._affixes = Affixes(variety)
        self._preverbs = PreverbTable(variety)
        self._declensions = Declensions(self._affixes, variety)
        self._conjugations = Conjugations(self._affixes, self._declensions, self._preverbs, variety)
        self._edges: list[Edge] = []
        self.entries: list[Entry] = []  # the variety's own
        self.errors: list[InputError] = []

    def read(self, paths: Iterable[Path]) -> None:
        for path in paths:
            try:
                for line, marks in self._variety.marked_lines(path):
                    self.add_line(line, marks)
            except InputError as error:
                self.errors.append(error)

    def add_line(self, line: Line, marks: Collection[str] = (UNMARKED,)) -> None:
        try:
            for entry in parse_entries(line):
                self.add(entry, marks)
        except InputError as error:
            self.errors.append(error)

    def add(self, entry: Entry, marks: Collection[str] = (UNMARKED,)) -> None:
        is_fallback = all(mark in self._variety.setting("fallback") for mark in marks)
        self._edges += self.edges_of(entry, FALLBACK if is_fallback else OWN)
        if not is_fallback:
            self.entries.append(entry)

    def edges_of(self, entry: Entry, way: str = OWN) -> list[Edge]:
        if isinstance(entry, Verb):
            return self._conjugations.edges(entry, way)
        return self._declensions.edges(entry, way)

    def build(self, analogies: Analogies) -> Core:
        edges = [
            *self._edges,
            *analogies.edges(self._declensions, self._conjugations, self._preverbs.common),
            *self._preverbs.edges(self._affixes),
        ]
        return build_core(edges, self._affixes.edges)


def compile_lexicon(sources: Sources, progress: Callable[[str], None]) -> Compiled:
    progress("reading the lexicon")
    variety = sources.variety
    lexicon = Lexicon(variety)
    lexicon.read([*sources.entry_files(), MORPHOLOGY_DIR / "derivation.txt"])
    if lexicon.errors:
        raise lexicon.errors[0]
    for name in _names(sources):
        lexicon.add(name)

    progress("building the core transducer")
    analogies = Analogies(lexicon.entries)
    for word in relatives([e for e in lexicon.entries if isinstance(e, Word)], variety):
        lexicon.add(word)
    core = lexicon.build(analogies)

    progress("composing the sound rules")
    sounds = compile_sounds(variety.modules("sounds"), core.alphabet)
    words = pynini.compose(sounds.invert().arcsort("olabel"), core.fst.arcsort("ilabel"))
    words.rmepsilon().arcsort("ilabel")
    spelling = compile_sounds(variety.modules("spelling"), core.alphabet)

    progress("compiling the tag rules")
    tag_names = [*load_inventory(), *FLAGS]
    symbols = tag_symbols(tag_names)
    rules = compile_rules(variety.modules("tags"), symbols.values(), _spell_tags(symbols))
    return Compiled(
        words.write_to_string(),
        tabulate(words),
        tabulate(spelling) if spelling.num_states() else (),
        rules,
        "".join(f"{morph.serialize()}\n" for morph in core.morphs).encode(),
        tag_names,
        analogies.costs(),
    )


def compile_sounds(paths: Iterable[Path], symbols: Iterable[str] = ()) -> pynini.Fst:
    """Rules over letters, the capitals that stand for sounds, boundaries and these symbols."""
    alphabet = {*LETTERS, *ascii_uppercase, *"<>+#-=", ABBREVIATED, *symbols}

    def spell(word: str, line: Line) -> str:
        if strange := set(word) - alphabet:
            raise line.error(f"{word!r} is not a class, and no form has {min(strange)!r}")
        return word

    return compose_rules(compile_rules(paths, alphabet, spell))


def _names(sources: Sources) -> Iterator[Word]:
    """The gazetteers' names of one Georgian word. Longer ones are the name finder's business."""
    for name in load_names(sources.gazetteers):
        check_tags(name.tags, name.line)
        if len(name.words) == 1 and is_spellable(name.words[0]):
            yield Word(name.words[0], name.tags, {}, name.line)


def _spell_tags(symbols: dict[str, str]) -> Callable[[str, Line], str]:
    def spell(word: str, line: Line) -> str:
        if word not in symbols:
            raise line.error(unknown("tag", word, symbols))
        return symbols[word]

    return spell
