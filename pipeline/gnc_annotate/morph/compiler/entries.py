"""The lines of a lexicon file."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from gnc_annotate.core.datafiles import Line
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.morph.compiler.affixes import check_tags
from gnc_annotate.morph.lexicon.lemmas import ABBREVIATED, OPEN, with_nominative_mark
from gnc_annotate.morph.lexicon.varieties import columns, split_options

_WORD_OPTIONS = ("form", "short", "endings", "in", "base")
_STEM = rf"(?:[ა-ჵ{OPEN}{ABBREVIATED}-]|\[[ა-ჵ]+\])+"
_LEMMA = re.compile(rf"{_STEM}(?:·ი)?(?::[ა-ჵ]+)?")


class Word(NamedTuple):
    """Any entry but a verb's: `მეგობ[ა]რ·ი N Hum`."""

    lemma: str
    tags: tuple[str, ...]
    options: Mapping[str, str]
    line: Line


class Verb(NamedTuple):
    """`კეთ V eb Ta,Tu,Pd *,გა,შე`"""

    root: str
    conjugation: str
    voices: tuple[str, ...]
    preverbs: tuple[str, ...]
    overrides: Mapping[str, str]
    line: Line


def is_spellable(lemma: str) -> bool:
    return _LEMMA.fullmatch(lemma) is not None


def parse_entries(line: Line) -> list[Word] | list[Verb]:
    """A line's entries: one for each word class, where `;` separates several."""
    head, *fields = columns(line._replace(text=line.text.replace(";", " ; ")), "a lemma", "tags")
    fields, options = split_options(fields)
    if fields[:1] == ["V"]:
        return [_parse_verb(head, fields[1:], options, line)]

    lemma = with_nominative_mark(head)
    for spelled in (lemma, options.get("form"), options.get("short")):
        if spelled is not None and not is_spellable(spelled):
            raise line.error(
                f"{spelled!r} must be Georgian letters, with [ ] around those that drop"
                " and · before the nominative's ი"
            )
    if strange := options.keys() - _WORD_OPTIONS:
        raise line.error(unknown("option", min(strange), _WORD_OPTIONS))
    if (OPEN in lemma) != ("base" in options):
        raise line.error(f"{OPEN} in a lemma and base= go together")
    tag_lists = [tuple(text.split()) for text in " ".join(fields).split(";")]
    for tags in tag_lists:
        check_tags(tags, line)
        first = load_inventory().get(tags[0]) if tags else None
        if first is None or first.group != "word-class":
            raise line.error("the tags must begin with a word class, such as N, A or Adv")
        declines = tags[0] in ("N", "A") and {"Prop", "Abbrev"}.isdisjoint(tags) and not options
        if declines and not lemma.endswith(tuple("აეიოუ]")):
            raise line.error(f"give the nominative, as in {lemma}·ი")
    return [Word(lemma, tags, options, line) for tags in tag_lists]


def _parse_verb(root: str, fields: list[str], overrides: dict[str, str], line: Line) -> Verb:
    if len(fields) != 3:
        raise line.error("expected a root, V, a class, voices and preverbs: წერ V zero T,Pi და")
    if not re.fullmatch("[ა-ჵ]+", root):
        raise line.error(f"the root {root!r} must be Georgian letters")
    conjugation, voices, preverbs = fields
    return Verb(
        root, conjugation, tuple(voices.split(",")), tuple(preverbs.split(",")), overrides, line
    )
