"""The lists of names, for the morphology and the name finder."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.datafiles import GAZETTEER_DIR, Line, files_under, read_lines
from gnc_annotate.core.errors import InputError

TYPES_FILE = "types.tsv"
CUES_FILE = "name-cues.txt"

_SUFFIXES = (".txt", ".tsv")
_MTAVRULI = "აბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰ".upper()
_VOWEL_AND_I = ("აი", "ეი", "ოი", "უი")  # no case ending: დუბაი, დუბაიში


class NameType(NamedTuple):
    tags: tuple[str, ...]
    span_type: str
    endings: tuple[str, ...]  # the marked endings that an unmarked name is taken to have


class NameEntry(NamedTuple):
    """A name in the nominative.

    A name of one word is its marked lemma: where the file has no marks, its type's are put in.
    The words of a longer name are as written.
    """

    words: tuple[str, ...]
    tags: tuple[str, ...]
    span_type: str
    ref: str | None
    line: Line


def unmarked(lemma: str) -> str:
    """The lemma as it is spelled: თბილისი for თბილის·ი."""
    # Several times as fast as `translate`, outside ASCII.
    plain = lemma.replace("·", "").replace("[", "").replace("]", "")
    return plain.replace("{", "").replace("}", "")


def gazetteer_files(extra: Sequence[Path] = ()) -> list[Path]:
    """Every file that `load_names` reads, the tables of types included."""
    return [file for file in _files(extra) if file.name != CUES_FILE]


def cue_files(extra: Sequence[Path] = ()) -> list[Path]:
    return [file for file in _files(extra) if file.name == CUES_FILE]


def load_types(extra: Sequence[Path] = ()) -> dict[str, NameType]:
    tables = (file for file in gazetteer_files(extra) if file.name == TYPES_FILE)
    return dict(_parse_type(line) for file in tables for line in read_lines(file))


def load_names(extra: Sequence[Path] = ()) -> list[NameEntry]:
    """The built-in names, then those in a user's files and folders."""
    for path in extra:
        if not files_under(path, *_SUFFIXES):
            raise InputError(path, None, "no gazetteer (*.txt, *.tsv) in this folder")
    types = load_types(extra)
    lists = (file for file in gazetteer_files(extra) if file.name != TYPES_FILE)
    return [_parse_name(line, types) for file in lists for line in read_lines(file)]


def _files(extra: Sequence[Path]) -> list[Path]:
    return [file for path in (GAZETTEER_DIR, *extra) for file in files_under(path, *_SUFFIXES)]


def _columns(line: Line) -> list[str]:
    cells = list(map(str.strip, line.text.split("\t")))
    if '"' in line.text:  # a spreadsheet may put each cell in quotes
        cells = [cell[1:-1].strip() if cell[:1] == cell[-1:] == '"' else cell for cell in cells]
    return list(filter(None, cells))


def _parse_type(line: Line) -> tuple[str, NameType]:
    match _columns(line):
        case [name, tags, span_type, *rest] if len(rest) <= 1:
            endings = tuple(" ".join(rest).split())
            own = tuple(tags.split())
            full = own if own[0] == "N" else ("N", "Prop", *own)
            return name.lower(), NameType(full, span_type, endings)
    raise line.error("expected a type, tags, a span type and any endings, with tabs between")


def _parse_name(line: Line, types: dict[str, NameType]) -> NameEntry:
    columns = _columns(line)
    if len(columns) not in (2, 3):
        raise line.error("expected a name, a type and any id, with tabs between")
    name, type_name, *ref = columns
    if (kind := types.get(type_name.lower())) is None:
        raise line.error(f"unknown type {type_name!r}; choose from {', '.join(types)}")
    if name.count("[") != name.count("]"):
        raise line.error(f"unbalanced brackets in {name!r}")
    words = (name.lower() if name[0] in _MTAVRULI else name).split()
    if not (any(map(str.isalnum, words[0])) and any(map(str.isalnum, words[-1]))):
        raise line.error(f"{name!r} must begin and end with a word")
    if len(words) == 1:
        words = [_with_default_marks(words[0], kind)]
    return NameEntry(tuple(words), kind.tags, kind.span_type, ref[0] if ref else None, line)


def _with_default_marks(name: str, kind: NameType) -> str:
    """A final `=` says that the name needs no marks: სამოა=, whose ა never drops."""
    if name.endswith("="):
        return name[:-1]
    if not kind.endings or "·" in name or "[" in name or name.endswith(_VOWEL_AND_I):
        return name
    for ending in kind.endings:
        if name.endswith(plain := unmarked(ending)):
            return name.removesuffix(plain) + ending
    return name
