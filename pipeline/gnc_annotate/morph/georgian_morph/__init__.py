"""Importing the GNC's published word lists (github.com/paulmeurer/georgian-morph)."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.datafiles import FORMAT_VERSION, Line
from gnc_annotate.errors import InputError
from gnc_annotate.morph.analyser import Analyser
from gnc_annotate.morph.compiler.lexicon import Lexicon
from gnc_annotate.morph.georgian_morph import nominals, verbs
from gnc_annotate.morph.georgian_morph.lists import Record, read_list
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.notation import unmarked
from gnc_annotate.morph.tables import Variety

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


class Tally(NamedTuple):
    """What came of one list."""

    name: str
    imported: int
    known: int  # the built-in lexicon has them already
    unread: list[Line]


def import_lists(folder: Path, analyser: Analyser) -> tuple[list[str], list[Tally]]:
    """The lines of a lexicon with what the analyser lacks, and a tally for each list found."""
    present = [name for name in _READERS if (folder / name).is_file()]
    if not present:
        raise InputError(folder, None, f"none of these is here: {', '.join(_READERS)}")
    output = list(_HEADER)
    tallies = []
    for name in present:
        entries: list[str] = []
        known, unread = 0, []
        for line, entry in _checked(_READERS[name](read_list(folder / name))):
            if entry is None:
                unread.append(line)
            elif _is_known(entry, analyser):
                known += 1
            else:
                entries.append(entry)
        output += ["", f"# {name}", *dict.fromkeys(entries)]
        tallies.append(Tally(name, len(entries), known, unread))
    return output, tallies


def _checked(records: Iterable[Record]) -> Iterator[Record]:
    """An entry that would not compile counts as unread."""
    lexicon = Lexicon(Variety("modern"))
    for line, entry in records:
        faults = len(lexicon.errors)
        if entry is not None:
            lexicon.add_line(line._replace(text=entry))
        yield Record(line, entry if len(lexicon.errors) == faults else None)


def _is_known(entry: str, analyser: Analyser) -> bool:
    """A second entry for a known word would only double its readings."""
    lemma, *tags = entry.partition(";")[0].split()
    if tags[0] == "V":
        return False
    spelling, transducer = unmarked(lemma), analyser.transducer
    return any(
        unmarked(analysis.lemma) == spelling and ("Prop" in known) == ("Prop" in tags)
        for analysis in transducer.analyses(transducer.paths(spelling, Start.LISTED))
        for _, known in analysis.taggings
        if known[0] != "V"
    )
