"""Tokens that are told by their shape: punctuation, numbers and foreign words."""

import unicodedata
from collections.abc import Iterable, Iterator

import regex

from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Reading
from gnc_annotate.morph.compiled.morphs import Start
from gnc_annotate.morph.lexicon.lemmas import OWN
from gnc_annotate.morph.lexicon.sources import PUNCTUATION_FILE
from gnc_annotate.morph.lexicon.varieties import Variety, columns
from gnc_annotate.morph.lookup.transducer import Transducer

_NUMBER = r"\d+(?:[.,:/\s]\d+)*"
# C, D, L or M alone is a letter: ვიტამინი D-ს.
_ROMAN = r"(?=[IVX]|[MDCL][MDCLXVI])M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})"
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_AFFIXES = r"(?P<before>[ა-ჵ]*-?)(?P<own>{})(?P<after>[ა-ჵ.-]*)"
_SHAPES = [
    (Start.RANGE, regex.compile(_AFFIXES.format(f"{_NUMBER}[-–—]{_NUMBER}%?"))),
    (Start.DIGITS, regex.compile(_AFFIXES.format(f"[-+−]?{_NUMBER}%?"))),
    (Start.ROMAN, regex.compile(_AFFIXES.format(f"{_ROMAN}(?:[-–—]{_ROMAN})?"))),
    (Start.FOREIGN, regex.compile(r"(?P<before>)(?P<own>.*[^ა-ჵ-])(?P<after>-?[ა-ჵ]+)")),
]


class Shapes:
    def __init__(self, transducer: Transducer, variety: Variety) -> None:
        rows = (columns(line, "a letter", "a value") for line in variety.table("old/letters.txt"))
        self._letter_values = {letter: int(value) for letter, value, *_ in rows}
        self._transducer = transducer
        self._punctuation = []
        for line in read_lines(PUNCTUATION_FILE):
            pattern, *tags = columns(line, "a regular expression", "tags")
            try:
                self._punctuation.append((regex.compile(pattern), tuple(tags)))
            except regex.error as error:
                raise line.error(f"bad regular expression: {error}") from None

    def punctuation(self, form: str) -> Reading:
        for pattern, tags in self._punctuation:
            if pattern.fullmatch(form):
                return Reading(form, tags)
        return Reading(form, ("Symbol",))

    def letter_numeral(self, word: str) -> list[Reading]:
        """Letters for thousands, hundreds, tens and units, at most one of each: რკგ is 123."""
        if word[0] not in self._letter_values:
            return []
        values = [self._letter_values.get(letter, 0) for letter in word]
        places = [len(str(value)) for value in values]
        if not all(values) or places != sorted(set(places), reverse=True):
            return []
        return [Reading(str(sum(values)), ("Num", "Card", "Letter"))]

    def inflected(self, form: str) -> list[Reading]:
        """The readings of a number or a foreign word, with any Georgian affixes."""
        for start, pattern in _SHAPES:
            if (parts := pattern.fullmatch(form)) is None:
                continue
            own = parts["own"]
            if start is Start.ROMAN:
                own = regex.sub("[A-Z]+", lambda numeral: str(_roman_value(numeral[0])), own)
            if readings := self.around(own, parts["before"] + OWN + parts["after"], start):
                return readings
        return []

    def with_ending(self, lemma: str, tags: Iterable[str], ending: str) -> list[Reading]:
        """The readings of a word with these tags and, after a hyphen, this ending."""
        return self.around(lemma, f"-{ending}", Start.ENDING, " ".join(tags))

    def around(self, own: str, word: str, start: Start, tags: str = "") -> list[Reading]:
        """The readings of `word`, with `own` for the sign that stands for it in their lemmas."""
        analyses = self._transducer.analyses(self._transducer.paths(word, start), tags)
        ranked = sorted((cost, a.lemma, tags) for a in analyses for cost, tags in a.taggings)
        return [Reading(lemma.replace(OWN, own), tags) for _, lemma, tags in ranked]


def is_foreign(form: str) -> bool:
    return any(char.isalpha() and "GEORGIAN" not in unicodedata.name(char, "") for char in form)


def number_spellings(lemma: str) -> Iterator[tuple[Start, str]]:
    """The ways to write a number's lemma, which is always in digits."""
    if regex.fullmatch(f"{_NUMBER}[-–—]{_NUMBER}", lemma):
        yield Start.RANGE, lemma
    elif regex.fullmatch(_NUMBER, lemma):
        yield Start.DIGITS, lemma
    if regex.fullmatch("[1-9][0-9]{0,3}", lemma):
        yield Start.ROMAN, _roman_numeral(int(lemma))


def _roman_numeral(number: int) -> str:
    numeral = ""
    for letters in "M CM D CD C XC L XL X IX V IV I".split():
        count, number = divmod(number, _roman_value(letters))
        numeral += letters * count
    return numeral


def _roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(
        -value if value < following else value
        for value, following in zip(values, [*values[1:], 0], strict=True)
    )
