"""Importing the GNC's published word lists (github.com/paulmeurer/georgian-morph)."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.datafiles import FORMAT_VERSION, Line
from gnc_annotate.core.errors import InputError
from gnc_annotate.morph.compiled.morphs import Start
from gnc_annotate.morph.compiler.lexicon import Lexicon
from gnc_annotate.morph.importing import nominals, old, verbs
from gnc_annotate.morph.importing.lists import Record, read_list
from gnc_annotate.morph.lexicon.lemmas import unmarked
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.analyser import Analyser

_HEADER = (
    f"# format: {FORMAT_VERSION}",
    "# Converted from Paul Meurer's georgian-morph word lists, whose licence applies.",
)
_READERS: dict[str, Callable[[list[Line]], Iterable[Record]]] = {
    "georgian-nouns.txt": nominals.nouns,
    "verb-entries.txt": verbs.verbs,
    "last-names.txt": nominals.surnames,
    "wordlists/NAME_COU.TXT": nominals.consonant_names,
    "wordlists/NAME_VOU.TXT": nominals.vowel_names,
    "wordlists/soplebi.txt": nominals.villages,
}
_OLD_READERS: dict[str, Callable[[list[Line]], Iterable[Record]]] = {
    "wordlists/oge-deu-noun-code.tsv": old.nouns,
    "wordlists/oge-deu-adv.tsv": old.adverbs,
    "wordlists/oge-deu-verb.tsv": old.verbs,
}


class Tally(NamedTuple):
    """What came of one list."""

    name: str
    imported: int
    known: int  # the built-in lexicon has them already
    unread: list[Line]


def import_lists(
    folder: Path, progress: Callable[[str], None] | None = None
) -> tuple[list[str], list[Tally]]:
    """The lines of a lexicon with what the built-in one lacks, and a tally for each list found."""
    readers = _READERS | _OLD_READERS
    present = [name for name in readers if (folder / name).is_file()]
    if not present:
        raise InputError(folder, None, f"none of these is here: {', '.join(readers)}")
    load = cache(lambda variety: Analyser.load(variety, progress=progress))
    output = list(_HEADER)
    tallies = []
    for name in present:
        variety, mark = ("old", " %old") if name in _OLD_READERS else ("modern", "")
        entries: list[str] = []
        known, unread = 0, []
        for line, entry, verbal_noun in _checked(readers[name](read_list(folder / name)), variety):
            if entry is None:
                unread.append(line)
            elif _is_known(f"{verbal_noun} N" if verbal_noun else entry, load(variety)):
                known += 1
            else:
                entries.append(entry + mark)
        output += ["", f"# {name}", *dict.fromkeys(entries)]
        tallies.append(Tally(name, len(entries), known, unread))
    return output, tallies


def _checked(records: Iterable[Record], variety: str) -> Iterator[Record]:
    """An entry that would not compile counts as unread."""
    lexicon = Lexicon(Variety(variety))
    for record in records:
        faults = len(lexicon.errors)
        if record.entry is not None:
            lexicon.add_line(record.line._replace(text=record.entry))
        yield record if len(lexicon.errors) == faults else Record(record.line, None)


def _is_known(entry: str, analyser: Analyser) -> bool:
    """A second entry for a known word would only double its readings."""
    lemma, *tags = entry.partition(";")[0].split()
    if tags[0] == "V":
        return False
    spelling, transducer = unmarked(lemma), analyser.transducer
    return any(
        unmarked(analysis.lemma).removesuffix("ჲ") == spelling
        and ("Prop" in known) == ("Prop" in tags)
        for analysis in transducer.analyses(transducer.paths(spelling, Start.LISTED))
        for _, known in analysis.taggings
        if known[0] != "V"
    )
