"""Outputs whose source has been deleted or renamed."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from gnc_annotate.core.decoding import reading
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.identity import place_of
from gnc_annotate.corpus.register import Entry, Register, read_register
from gnc_annotate.formats import FORMATS

_MOST_NAMED = 10


def why_left_over(entry: Entry) -> str:
    """Nothing if it is not."""
    if entry.superseded:
        return f"its source is now {os.path.relpath(entry.source.path)}"
    if entry.source.is_gone():
        return f"its source {os.path.relpath(entry.source.path)} is gone"
    return ""


def remove_replaced(folder: Path) -> None:
    """A renamed source's old outputs, where its new name has outputs of the very same text."""
    register = read_register(folder)
    live = {entry.source: entry for entry in register.entries.values() if not entry.superseded}
    replaced = [
        folder / (entry.name + suffix)
        for entry in register.entries.values()
        if entry.superseded and (successor := live.get(entry.source))
        for format in entry.formats
        for suffix in FORMATS[format].suffixes
        if folder / (successor.name + suffix) in register.outputs(successor)
    ]
    with suppress(InputError):  # they are reported as left over
        _remove(replaced, folder, register)


def remove_displaced(
    entries: list[Entry], folder: Path, register: Register, format: str
) -> Iterator[InputError]:
    """Outputs must not pass for those of the document that has taken their name."""
    for entry in entries:
        for path in _remove(register.outputs(entry), folder, register):
            if not path.name.endswith(FORMATS[format].suffixes):
                yield InputError(path, None, "removed, since another document now has this name")


def prune(folder: Path) -> list[Path]:
    """Removes all that is left over, and returns it."""
    register = read_register(folder)
    left = filter(why_left_over, register.entries.values())
    return _remove([path for e in left for path in register.outputs(e)], folder, register)


def warnings(folder: Path) -> Iterator[InputError]:
    register = read_register(folder)
    entries = register.entries.values()
    left = [(e, why) for e in entries if (why := why_left_over(e)) and register.outputs(e)]
    for entry, why in left[:_MOST_NAMED]:
        files = ", ".join(map(str, register.outputs(entry)))
        yield InputError(files, None, f"left over, since {why}; give --prune to remove this")
    if left[_MOST_NAMED:]:
        yield InputError(folder, None, f"{len(left) - _MOST_NAMED:,} more documents are left over")
    if unknown := [e.name for e in entries if not e.source.path and "tei" in e.formats]:
        names = ", ".join(unknown[:_MOST_NAMED]) + ", ..." * bool(unknown[_MOST_NAMED:])
        cause = f"no input is like the outputs of {names}; annotate their sources, or delete them"
        yield InputError(folder, None, cause)


def _remove(paths: list[Path], folder: Path, register: Register) -> list[Path]:
    sources = {entry.source.path for entry in register.entries.values()}
    # A tokenized document may itself be a source.
    paths = [path for path in paths if place_of(path) not in sources]
    for path in paths:
        with reading(path):
            path.unlink(missing_ok=True)
        with suppress(OSError):
            for parent in path.relative_to(folder).parents[:-1]:
                (folder / parent).rmdir()
    return paths
