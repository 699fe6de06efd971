"""A compiled lexicon, and the cache that keeps it between runs."""

import contextlib
import json
import os
import tempfile
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import pynini
from platformdirs import user_cache_path

from gnc_annotate.datafiles import files_under, fingerprint
from gnc_annotate.morph.sources import Sources

CACHE_VARIABLE = "GNC_CACHE_DIR"
_PYNINI_VERSION = vars(pynini)["__version__"]  # its type stubs leave the name out
_MOST_CACHED = 16
_FIRST_TAG_SYMBOL = 0x100


class Rule(NamedTuple):
    fst: pynini.Fst
    needs: list[str]  # it changes nothing in a string that lacks a symbol from each of these


class Compiled(NamedTuple):
    words: pynini.Fst  # the sound rules and the core: from a word to labels of morphs
    spelling: pynini.Fst  # from a word as it is written to its standard spellings; may be empty
    tag_rules: list[Rule]  # kept apart: their distant contexts would multiply in one transducer
    morphs: list[str]  # what each label stands for, serialized
    tag_names: list[str]  # the tag rules' alphabet
    analogies: dict[str, dict[str, float]]  # the guesser's costs, by group and end of stem


def tag_symbols(names: Iterable[str]) -> dict[str, str]:
    """The character that stands for each tag. They sort as the tags do."""
    return {name: chr(number) for number, name in enumerate(names, _FIRST_TAG_SYMBOL)}


def load_or_compile(sources: Sources, version: str, progress: Callable[[str], None]) -> Compiled:
    """The cache is only a convenience: when it cannot be read or written, compile and go on."""
    folder = Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("gnc-annotate"))
    compiler = fingerprint(files_under(Path(__file__).parent, ".py"))
    path = folder / f"{sources.variety.name}-{version}-{compiler}-{_PYNINI_VERSION}.zip"
    with contextlib.suppress(OSError, KeyError, ValueError, zipfile.BadZipFile):
        return _read(path)

    from gnc_annotate.morph.compiler.lexicon import compile_lexicon  # most runs never need it

    compiled = compile_lexicon(sources, progress)
    with contextlib.suppress(OSError):
        _write(compiled, path)
        _forget_oldest(folder)
    return compiled


def _read(path: Path) -> Compiled:
    with zipfile.ZipFile(path) as archive:  # checks each member against its checksum
        needs, tag_names, analogies = json.loads(archive.read("tables.json"))
        words, spelling, *rules = (
            pynini.Fst.read_from_string(archive.read(f"{number}.fst"))
            for number in range(2 + len(needs))
        )
        morphs = archive.read("morphs.txt").decode().split("\n")
    with contextlib.suppress(OSError):
        path.touch()
    return Compiled(words, spelling, list(map(Rule, rules, needs)), morphs, tag_names, analogies)


def _write(compiled: Compiled, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch) / path.name
        with zipfile.ZipFile(draft, "w") as archive:
            rules, needs = zip(*compiled.tag_rules, strict=True)
            for number, fst in enumerate((compiled.words, compiled.spelling, *rules)):
                archive.writestr(f"{number}.fst", fst.write_to_string())
            archive.writestr("morphs.txt", "\n".join(compiled.morphs))
            tables = [needs, compiled.tag_names, compiled.analogies]
            archive.writestr("tables.json", json.dumps(tables, ensure_ascii=False))
        draft.replace(path)


def _forget_oldest(folder: Path) -> None:
    ours = folder.glob(f"*-{'?' * 16}-{'?' * 16}-*.zip")
    for path in sorted(ours, key=lambda path: path.stat().st_mtime)[:-_MOST_CACHED]:
        path.unlink()
