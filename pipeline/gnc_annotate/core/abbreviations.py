"""The abbreviations that are written with a dot, for the tokenizer and the morphology."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.datafiles import LEXICON_DIR, Line, files_under, read_lines
from gnc_annotate.core.decoding import unzipped
from gnc_annotate.core.model import Reading

FILE_NAME = "abbreviations.tsv"


class Condition(StrEnum):
    """What the tokenizer must know of an abbreviation."""

    AFTER_NUMBER = "after-number"  # elsewhere it is a word and a full stop: 1 მან.
    BEFORE_NUMBER = "before-number"  # likewise: სურ. 3
    BEFORE_COLON = "before-colon"  # likewise: მის.: თბილისი
    MAY_END = "may-end"  # its dot often serves as the full stop too: და ა.შ.
    UNIT = "unit"  # after a number it needs no dot: 3 ჰა


class Abbreviation(NamedTuple):
    """One reading of an abbreviation. A form with several readings has a line for each."""

    form: str
    reading: Reading
    line: Line
    conditions: frozenset[Condition] = frozenset()


def abbreviation_files(lexicons: Sequence[Path] = ()) -> list[Path]:
    """The built-in list, then those among a user's lexicon files and folders."""
    files = (file for path in lexicons for file in files_under(path, ".tsv"))
    return [LEXICON_DIR / FILE_NAME, *(file for file in files if unzipped(file).name == FILE_NAME)]


def load_abbreviations(lexicons: Sequence[Path] = ()) -> list[Abbreviation]:
    return [_parse(line) for path in abbreviation_files(lexicons) for line in read_lines(path)]


def _parse(line: Line) -> Abbreviation:
    columns = [column.strip() for column in line.text.split("\t") if column.strip()]
    if len(columns) not in (3, 4):
        raise line.error("expected a form, a lemma, tags and any conditions, with tabs between")
    form, lemma, tags, *rest = columns
    if not (form[0].isalpha() and form.endswith(".")) or " " in form:
        raise line.error(f"{form!r} must begin with a letter, end in a dot and have no spaces")
    names = " ".join(rest).replace(",", " ").split()
    for name in names:
        if name not in list(Condition):
            raise line.error(f"unknown condition {name!r}; choose from {', '.join(Condition)}")
    reading = Reading(lemma, tuple(tags.split()))
    return Abbreviation(form, reading, line, frozenset(map(Condition, names)))
