"""The classes of words that help to tell where a token or a sentence ends."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path

from gnc_annotate.core.datafiles import LEXICON_DIR, files_under, read_lines
from gnc_annotate.core.decoding import unzipped

FILE_NAME = "sentence-cues.txt"


class WordClass:
    """A set of words, of which some are given by their start (`start*`) or their end (`*end`)."""

    def __init__(self, entries: Sequence[str]) -> None:
        self._words = frozenset(entries)
        self._starts = tuple(entry[:-1] for entry in entries if entry.endswith("*"))
        self._ends = tuple(entry[1:] for entry in entries if entry.startswith("*"))

    def __contains__(self, word: str) -> bool:
        word = word.lower()
        return word in self._words or word.startswith(self._starts) or word.endswith(self._ends)


@dataclass(frozen=True)
class Cues:
    """The data file says what each class is for."""

    reporting: WordClass
    leaning: WordClass
    unfinished: WordClass
    joining: WordClass
    counted: WordClass
    number: WordClass
    surname: WordClass


def load_cues(lexicons: Sequence[Path] = ()) -> Cues:
    entries: dict[str, list[str]] = {field.name: [] for field in fields(Cues)}
    files = (file for path in lexicons for file in files_under(path, ".txt"))
    own = (file for file in files if unzipped(file).name == FILE_NAME)
    for file in (LEXICON_DIR / FILE_NAME, *own):
        for line in read_lines(file):
            name, _, words = line.text.partition(":")
            if name.strip() not in entries:
                raise line.error(f"expected a class and a colon; choose from {', '.join(entries)}")
            entries[name.strip()] += words.split()
    return Cues(**{name: WordClass(words) for name, words in entries.items()})
