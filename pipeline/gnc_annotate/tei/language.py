"""What the markup says of a text's language: which variety of Georgian, or another language."""

import re
from functools import cache

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.datafiles import LEXICON_DIR, read_lines
from gnc_annotate.tei.xml_items import Element

_ANY_GEORGIAN = "*"
_UNDETERMINED = frozenset(("", "und", "mul", "zxx"))
# Mingrelian, Svan, Laz and Bats, and the script subtags themselves.
_IN_GEORGIAN_SCRIPT = frozenset(("xmf", "sva", "lzz", "bbl", "geor", "geok"))
_WHOLE_TEXTS = frozenset(("TEI", "TEI.2", "teiCorpus", "teiCorpus.2", "text", "group", "body"))


def is_foreign(element: Element, inherited: bool) -> bool:
    """False leaves the matter to the tokenizer, which goes by the script."""
    language = _language(element)
    if language is None:
        return inherited or element.name == "foreign"
    subtags = _subtags(language)
    if variety_named(language) or subtags[0] in _UNDETERMINED:
        return False
    # No whole text is English in Georgian letters: there the label is only the metadata's.
    return element.name not in _WHOLE_TEXTS or not _IN_GEORGIAN_SCRIPT.isdisjoint(subtags)


def variety_of(element: Element) -> str | None:
    """None if the element names no Georgian language of its own."""
    language = _language(element)
    return variety_named(language) if language else None


@memoized(256)
def variety_named(language: str) -> str | None:
    first, *rest = _subtags(language)
    table = _read_table()
    if any(wanted == [first] for wanted, _ in table):
        for wanted, variety in table:
            if wanted[0] in (first, _ANY_GEORGIAN) and set(wanted[1:]) <= set(rest):
                return variety
    return None


def _language(element: Element) -> str | None:
    return element.attributes.get("xml:lang", element.attributes.get("lang"))


def _subtags(language: str) -> list[str]:
    return re.split("[-_]", language.strip().lower())


@cache
def _read_table() -> list[tuple[list[str], str]]:
    table = []
    for line in read_lines(LEXICON_DIR / "languages.txt"):
        fields = line.text.split()
        if len(fields) != 2:
            raise line.error("expected a language tag and a variety")
        if not (LEXICON_DIR / "varieties" / fields[1] / "variety.txt").is_file():
            raise line.error(f"lexicon/varieties has no variety {fields[1]!r}")
        table.append((_subtags(fields[0]), fields[1]))
    return table
