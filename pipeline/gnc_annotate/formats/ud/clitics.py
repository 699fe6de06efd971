"""Splitting the clitics off a word, as lexicon/export/clitics.tsv says."""

import re
from functools import cache
from typing import NamedTuple

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.formats.common import CACHED_READINGS, EXPORT_DIR

CLITICS_FILE = EXPORT_DIR / "clitics.tsv"


class Clitic(NamedTuple):
    signs: tuple[str, ...]  # the tags that show it in a reading
    pattern: re.Pattern[str]  # of the whole word: the host, then the clitic
    reading: Reading


def split_clitics(form: str, reading: Reading) -> list[tuple[str, Reading]]:
    """The host with the whole reading, then each clitic. Their forms add up to `form`."""
    tags, pieces = set(reading.tags), list[tuple[str, Reading]]()
    for clitic in _signalled(reading.tags):
        if tags.issuperset(clitic.signs) and (found := clitic.pattern.fullmatch(form)):
            form = found[1]
            pieces.append((found[2], clitic.reading))
            tags.difference_update(clitic.signs)
    return [(form, reading), *reversed(pieces)]


@memoized(CACHED_READINGS)
def _signalled(tags: tuple[str, ...]) -> list[Clitic]:
    return [clitic for clitic in load_clitics() if set(tags).issuperset(clitic.signs)]


@cache
def load_clitics() -> list[Clitic]:
    inventory, clitics = load_inventory(), []
    for line in read_lines(CLITICS_FILE):
        signs = line.text.partition("\t")[0]
        fillers = [""]
        if signs.endswith("*"):
            fillers = [t.removeprefix(signs[:-1]) for t in inventory if t.startswith(signs[:-1])]
        for filler in fillers:
            columns = (line.text.replace("*", filler) if filler else line.text).split("\t")
            if len(columns) not in (4, 5):
                raise line.error("expected tags, a form, a lemma, tags and any endings, with tabs")
            for tag in columns[0].split():
                if tag not in inventory:
                    raise line.error(unknown("tag", tag, inventory))
            clitics.append(_clitic(*columns))
    return clitics


def _clitic(signs: str, form: str, lemma: str, tags: str, endings: str = "") -> Clitic:
    tail = f"(?:{'|'.join(map(re.escape, endings.split()))})*" if endings else ""
    pattern = re.compile(f"(.*[^ ])({re.escape(form)}{tail})", re.IGNORECASE)
    return Clitic(tuple(signs.split()), pattern, Reading(lemma, tuple(tags.split())))
