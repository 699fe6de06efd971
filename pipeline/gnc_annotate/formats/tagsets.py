"""How readings are spelled on output: as today's GNC does, or as Meurer's paper did."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.formats.common import CACHED_READINGS, DEFAULT_TAGSET, EXPORT_DIR

CLASSIC_FILE = EXPORT_DIR / "classic.txt"

Spelling = Callable[[Reading], Reading]


@memoized(CACHED_READINGS)
def classic(reading: Reading) -> Reading:
    tags = f" {' '.join(reading.tags)} "
    for today, then in _classic_spellings():
        tags = tags.replace(today, then)
    lemma = reading.lemma
    if len(lemma) > 1:
        lemma = lemma.removeprefix("*·").replace("·", "-")
    return Reading(lemma, tuple(tags.split()))


TAGSETS: dict[str, Spelling] = {DEFAULT_TAGSET: lambda reading: reading, "classic": classic}


def respell(sentences: Iterable[Sentence], tagset: str) -> Iterator[Sentence]:
    """Copies of the sentences, if the tagset changes anything."""
    if tagset == DEFAULT_TAGSET:
        return iter(sentences)
    spell = TAGSETS[tagset]
    return (replace(s, tokens=[_respelled(token, spell) for token in s.tokens]) for s in sentences)


def _respelled(token: Token, spell: Spelling) -> Token:
    return replace(
        token,
        readings=tuple(dict.fromkeys(map(spell, token.readings))),
        trace=tuple(traced._replace(reading=spell(traced.reading)) for traced in token.trace),
    )


@cache
def _classic_spellings() -> list[tuple[str, str]]:
    """Pairs of tag sequences, with a space on each side of every tag."""
    pairs = []
    for line in read_lines(CLASSIC_FILE):
        today, arrow, then = line.text.partition("->")
        if not (arrow and today):
            raise line.error("expected tags, -> and their classic spelling")
        for tag in today.split():
            if tag not in load_inventory():
                raise line.error(unknown("tag", tag, load_inventory()))
        pairs.append((" ".join(["", *today.split(), ""]), " ".join(["", *then.split(), ""])))
    return pairs
