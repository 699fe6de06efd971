"""What a text looks like before it is analysed: Georgian at all, in a legacy encoding, or old."""

import re
from functools import cache

from gnc_annotate.core.datafiles import LEXICON_DIR, read_lines

GEORGIAN_LETTER = re.compile("[Ⴀ-Ⴭა-ჺᲐ-Ჿⴀ-ⴭ]")

_WORD = re.compile(r"[^\W\d_]+")
_KHUTSURI_WORD = re.compile("[Ⴀ-Ⴭⴀ-ⴭ]{2}")
_COMMONEST_LETTERS = "აიესრმოლნდვბ"  # three quarters of any Georgian text
_LEAST_COMMONEST = 0.55
_LEAST_SIGNS = 0.2  # of the words of a text in Latin keys


@cache
def legacy_tables() -> dict[str, dict[int, int]]:
    """By encoding: the Georgian letter for each character that a Western font would show."""
    tables = {}
    for line in read_lines(LEXICON_DIR / "legacy-encodings.txt"):
        fields = line.text.split()
        if len(fields) != 3 or len(fields[1]) != len(fields[2]):
            raise line.error("expected a name, its characters, and as many Georgian letters")
        tables[fields[0]] = str.maketrans(fields[1], fields[2])
    return tables


def is_keying(encoding: str) -> bool:
    """Whether it takes over the ASCII letters, which markup needs too."""
    return min(legacy_tables()[encoding]) < 128


def guess_legacy_encoding(text: str) -> str | None:
    """The encoding in which this text, as a Western font shows it, would be Georgian."""
    scores, text = {}, GEORGIAN_LETTER.sub(" ", text)
    for name, table in legacy_tables().items():
        words = _WORD.findall(text.translate(table))
        if is_keying(name):
            signs = sum(bool(_signs("georgian").fullmatch(word)) for word in words)
            if signs >= max(2, _LEAST_SIGNS * len(words)):
                scores[name] = 0.0
        # French has these characters too, but not whole words of them.
        elif letters := "".join(w for w in words if len(w) > 2 and _is_mkhedruli(w)):
            share = sum(map(letters.count, _COMMONEST_LETTERS)) / len(letters)
            beyond_ascii = sum(not char.isascii() for word in words for char in word)
            if share >= _LEAST_COMMONEST and len(letters) > beyond_ascii / 2:
                scores[name] = share
    return max(scores, key=scores.__getitem__, default=None)


def count_old_words(text: str) -> tuple[int, int]:
    """How many of the Georgian words are plainly not modern, and how many there are."""
    words = [word for word in _WORD.findall(text) if GEORGIAN_LETTER.match(word)]
    is_old = _signs("old").fullmatch
    return sum(bool(_KHUTSURI_WORD.match(w) or is_old(w.lower())) for w in words), len(words)


def _is_mkhedruli(word: str) -> bool:
    return min(word) >= "ა" and max(word) <= "ჶ"


@cache
def _signs(kind: str) -> re.Pattern[str]:
    lines = (line.text.partition(":") for line in read_lines(LEXICON_DIR / "text-signs.txt"))
    words = (word for name, _, words in lines if name == kind for word in words.split())
    return re.compile("|".join(re.escape(word).replace(r"\*", ".*") for word in words))
