"""The data that the stages hand to one another."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

DEFAULT_VARIETY = "modern"
MAX_SENTENCE_TOKENS = 250

_GEORGIAN = re.compile("[ა-ჺ]")
_LITERAL_CLASSES = frozenset("Punct Symbol Foreign Unrecognized".split())


class Reading(NamedTuple):
    """One analysis of a word form: a marked lemma and its tags, word class first."""

    lemma: str
    tags: tuple[str, ...]

    def __str__(self) -> str:
        return " ".join((self.lemma, *self.tags))


def plain_lemma(reading: Reading) -> str:
    """დაწერა for და·წერ[ა]/წერ. In 1/2 or a web address these signs are not marks."""
    lemma = reading.lemma
    if not _LITERAL_CLASSES.isdisjoint(reading.tags[:1]) or not _GEORGIAN.search(lemma):
        return lemma
    # Several times as fast as `translate`, outside ASCII.
    plain = lemma.partition("/")[0].replace("·", "").replace("[", "").replace("]", "")
    return plain.replace("{", "").replace("}", "").replace("*", "") or lemma


class RuleHit(NamedTuple):
    """A grammar rule that acted on a reading."""

    operation: str
    line: int
    name: str | None


class TracedReading(NamedTuple):
    """What the grammar did to one reading."""

    reading: Reading
    rules: tuple[RuleHit, ...]
    discarded: bool


class Manual(NamedTuple):
    """Says that a person chose a token's first reading."""

    rank: int | None  # its place among the automatic readings, from 1, if it was one of them


class Kind(StrEnum):
    """What the tokenizer takes a token for."""

    WORD = "word"
    NUMBER = "number"  # digits or Roman numerals, with any affixes: 3.14, მე-IV., 1990-იან
    ABBREVIATION = "abbreviation"  # with its dots; initials too
    BULLET = "bullet"  # a list label: ა), დ.
    PUNCTUATION = "punctuation"
    SYMBOL = "symbol"  # &, %, www.gnc.org
    FOREIGN = "foreign"  # a word in another language or script
    FRAGMENT = "fragment"  # what a gap leaves of a word


@dataclass(slots=True)
class Token:
    """A word or punctuation mark. `form` is `passage.text[start:end]`, unchanged."""

    form: str
    kind: Kind
    start: int = 0
    end: int = 0
    norm: str | None = None  # the proper form of a straight or mistyped quote
    space_after: bool = True
    id: str = ""
    readings: tuple[Reading, ...] = ()  # the chosen one first
    trace: tuple[TracedReading, ...] = ()  # filled on request: kept readings, then discarded
    manual: Manual | None = None
    chances: tuple[float, ...] = ()  # of the readings, on the way from the ranker to the parser
    head: int | None = None  # the head's place in the sentence, from 1; 0 for the root
    deprel: str | None = None  # its relation to the head


def order_readings(token: Token, merits: Sequence[float]) -> None:
    """Puts the best first, in the trace too. Readings of equal merit keep their order."""
    order = sorted(range(len(merits)), key=merits.__getitem__, reverse=True)
    token.readings = tuple(map(token.readings.__getitem__, order))
    if token.trace:
        places = {reading: place for place, reading in enumerate(token.readings)}
        last = len(merits)
        token.trace = tuple(
            sorted(token.trace, key=lambda t: last if t.discarded else places.get(t.reading, last))
        )


class Name(NamedTuple):
    """A named entity over `sentence.tokens[start:end]`."""

    start: int
    end: int
    type: str
    base_form: str
    source: str
    ref: str | None = None


class MarkedName(NamedTuple):
    """A name that the input's markup puts around `sentence.tokens[start:end]`."""

    start: int
    end: int
    type: str
    ref: str | None = None
    proper: bool = True  # false for a referring string, which may be "his brother"


@dataclass(slots=True)
class Sentence:
    tokens: list[Token]
    id: str = ""
    names: list[Name] = field(default_factory=list)
    source_id: str = ""  # the id of the document's own <s>, if it has one
    marked_names: tuple[MarkedName, ...] = ()  # in text order; they do not overlap
    variety: str = ""  # whose lexicon, grammar and ranker it goes through
    quoted: tuple[tuple[int, str], ...] = ()  # the index and variety of each word of another
    is_cut: bool = False  # it ends only because it was too long
    is_foreign: bool = False  # in Georgian letters, but by its words in another language

    @property
    def is_parsed(self) -> bool:
        return bool(self.tokens) and self.tokens[0].head is not None


class Span(NamedTuple):
    """`passage.text[start:end]`, with what the markup says of it."""

    start: int
    end: int
    value: str = ""


@dataclass(slots=True)
class Passage:
    """Running text that no sentence crosses, such as a paragraph, a heading or a note.

    The lists hold what the source's markup says about the text, in text order.
    """

    text: str
    foreign: list[Span] = field(default_factory=list)  # declared to be in another language
    words: list[Span] = field(default_factory=list)  # each is exactly one token
    punctuation: list[Span] = field(default_factory=list)  # each is exactly one punctuation token
    sentences: list[Span] = field(default_factory=list)  # each is exactly one sentence
    breaks: list[int] = field(default_factory=list)  # no token crosses these offsets
    gaps: list[int] = field(default_factory=list)  # breaks; a word that touches one is a fragment
