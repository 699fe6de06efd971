"""What the core transducer writes: one label for each morph that it reads."""

from enum import StrEnum
from typing import NamedTuple

FIRST_LABEL = 0x10000  # labels travel as characters; those below this are letters of an open stem
NO_PREVERB = "-"


class Start(StrEnum):
    """The ways into the core: the classes of word-starts.txt that a lookup can begin in."""

    LISTED = "listed"
    FALLBACK = "fallback"
    FORMED = "formed"
    OPEN = "open"
    DIGITS = "digits"
    ROMAN = "roman"
    RANGE = "range"
    FOREIGN = "foreign"
    ENDING = "ending"
    CLITIC = "clitic"


LISTED_STARTS = (Start.LISTED, Start.FALLBACK)
# The input symbol that chooses each.
START_SYMBOLS = {start: chr(number) for number, start in enumerate(Start, 1)}


class Morph(NamedTuple):
    """A morph's share of a reading. Each field is text, with blanks between its items."""

    lemma: str = ""
    tags: str = ""
    preverbs: str = ""  # those that a verb stem takes
    base: str = ""  # the open stem must be that of a known word with one of these tags
    analogy: str = ""  # the lexicon's group of stems that a guessed stem is compared with
    conjugations: str = ""  # those that a finite stem belongs to, each as ENTRY.VOICE.VARIANT

    @property
    def is_preverb(self) -> bool:
        return self.tags.startswith("Pv")

    def serialize(self) -> str:
        return "\t".join(self).rstrip("\t")

    @classmethod
    def parse(cls, text: str) -> "Morph":
        return cls(*text.split("\t"))
