"""One correction, and the line of text that holds it."""

import re
import unicodedata
from enum import StrEnum
from typing import NamedTuple
from urllib.parse import quote, unquote

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Reading

COLUMNS = ("document", "place", "kind", "before", "word", "after", "lemma", "tags", "clues")

Clue = tuple[int, int]  # so many tokens before the word, and so many after it

_UNFIT = re.compile(r'^[#=+@]|[\s"%\x00-\x1f\x7f\ufeff\ud800-\udfff]')
_PLACE = re.compile(r"([1-9]\d*)@([0-9a-f]+)")
_CLUE = re.compile(r"(\d+)\+(\d+)")
_NONE = "_"
_CACHED_LINES = 200_000  # each change reads and writes the whole file, of which little is new


class Verdict(StrEnum):
    CORRECTED = "corrected"
    CHECKED = "checked"  # confirmed with the rest of its sentence


class Anchor(NamedTuple):
    """Where a word stood. The forms are `escaped`."""

    position: int  # among the document's tokens, from 0
    text_version: str  # a hash of those tokens
    before: tuple[str, ...]
    word: str
    after: tuple[str, ...]
    clues: tuple[Clue, ...]  # the parts of this context that fitted no other word, widest first

    def __str__(self) -> str:
        return unescaped(" ".join((*self.before[-4:], f"[{self.word}]", *self.after[:4])))


class Correction(NamedTuple):
    document: str  # its key, `escaped`: the name that its outputs had when it was first corrected
    anchor: Anchor
    verdict: Verdict
    reading: Reading


@memoized(100_000)
def escaped(text: str) -> str:
    """Without blanks, and with nothing that an editor or a spreadsheet would change."""
    composed = unicodedata.normalize("NFC", text)
    return _UNFIT.sub(lambda unfit: quote(unfit[0], errors="surrogatepass"), composed)


def unescaped(text: str) -> str:
    return unquote(text)


@memoized(_CACHED_LINES)
def to_line(correction: Correction) -> str:
    document, anchor, verdict, reading = correction
    cells = (
        document,
        f"{anchor.position + 1}@{anchor.text_version}",
        verdict,
        " ".join(anchor.before),
        anchor.word,
        " ".join(anchor.after),
        escaped(reading.lemma),
        " ".join(map(escaped, reading.tags)),
        " ".join(f"{left}+{right}" for left, right in anchor.clues) or _NONE,
    )
    return "\t".join(cells)


@memoized(_CACHED_LINES)
def from_line(line: str) -> Correction:
    """Raises ValueError with the cause."""
    cells = [cell.strip().strip('"').strip() for cell in line.strip().split("\t")]
    if len(cells) != len(COLUMNS):
        raise ValueError(f"expected {len(COLUMNS)} columns with tabs: {', '.join(COLUMNS)}")
    for column, cell in zip(COLUMNS, cells, strict=True):
        if not cell and column not in ("before", "after"):
            raise ValueError(f"the column `{column}` is empty")
    document, place, verdict, before, word, after, lemma, tags, clues = cells
    if not (found := _PLACE.fullmatch(place)):
        raise ValueError(f"the place {place!r} should look like 57@9f2c41d07a3e")
    if verdict not in list(Verdict):
        raise ValueError(f"the kind {verdict!r} should be {' or '.join(Verdict)}")
    left, right = tuple(before.split()), tuple(after.split())
    sizes = tuple(_clue(clue, len(left), len(right)) for clue in clues.split() if clue != _NONE)
    anchor = Anchor(int(found[1]) - 1, found[2], left, word, right, sizes)
    reading = Reading(unescaped(lemma), tuple(map(unescaped, tags.split())))
    return Correction(document, anchor, Verdict(verdict), reading)


def _clue(text: str, most_left: int, most_right: int) -> Clue:
    found = _CLUE.fullmatch(text)
    if not found or int(found[1]) > most_left or int(found[2]) > most_right:
        raise ValueError(f"the clue {text!r} should count words of `before` and `after`, as 2+2")
    return int(found[1]), int(found[2])
