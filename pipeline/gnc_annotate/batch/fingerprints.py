"""One hash of all that decides a file's output, the file itself aside."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from gnc_annotate.core.datafiles import (
    GAZETTEER_DIR,
    GRAMMAR_DIR,
    LEXICON_DIR,
    files_under,
    fingerprint,
)
from gnc_annotate.core.errors import GncError

Options = Mapping[str, Any]  # `Annotator`'s arguments; each file or folder is a `Path`

_PACKAGE = Path(__file__).resolve().parents[1]
_LIST_SUFFIXES = (".txt", ".tsv")


def built_in_version() -> str:
    """Of the program and the data of every variety, since a document may call for any of them."""
    folders = (_PACKAGE, LEXICON_DIR, GRAMMAR_DIR, GAZETTEER_DIR)
    suffixes = (".py", ".json", ".cg3", *_LIST_SUFFIXES)
    # A wheel has the data inside the package and a checkout has not, and the two must agree.
    return digest([_contents(folder, suffixes, without=_PACKAGE / "data") for folder in folders])


def run_version(options: Options, built_in: str) -> str:
    """Files count by their contents, not by where or when they were saved."""
    described = {name: _describe(value) for name, value in options.items()}
    if options.get("grammar"):
        from gnc_annotate.cg import load_grammar

        with suppress(GncError):  # it is reported when the grammar is loaded for use
            described["grammar with its includes"] = load_grammar(options["grammar"]).version
    return digest([built_in, described])


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def paths_in(options: Options) -> Iterator[Path]:
    for value in options.values():
        items = value if isinstance(value, tuple | list) else [value]
        yield from (item for item in items if isinstance(item, Path))


def with_absolute_paths(options: Options) -> Options:
    def convert(value: object) -> object:
        if isinstance(value, tuple | list):
            return tuple(map(convert, value))
        return value.absolute() if isinstance(value, Path) else value

    return {name: convert(value) for name, value in options.items()}


def _describe(value: object) -> object:
    if isinstance(value, tuple | list):
        return list(map(_describe, value))
    return _contents(value, _LIST_SUFFIXES) if isinstance(value, Path) else value


def _contents(path: Path, suffixes: tuple[str, ...], without: Path | None = None) -> object:
    files = files_under(path, *suffixes)
    if without and path == without.parent:
        files = [file for file in files if without not in file.parents]
    return [file.name for file in files], fingerprint(files)
