"""The file of corrections. Annotating only ever reads it."""

import hashlib
import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.atomic_files import locked, signature, write_atomically
from gnc_annotate.core.cache import memoized
from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.errors import InputError
from gnc_annotate.corrections.records import COLUMNS, Correction, from_line, to_line

FILE_NAME = "corrections.tsv"
FORMAT_VERSION = 1

_HEAD = (
    f"# format: {FORMAT_VERSION}",
    "# Readings chosen in `gnc review`. Keep this file: nothing else holds them.",
    "# " + "\t".join(COLUMNS),
)
_VERSION = re.compile(r"#\s*format:\s*(\d+)")
_CONFLICT = ("<<<<<<<", "=======", ">>>>>>>", "|||||||")


class Contents(NamedTuple):
    by_document: Mapping[str, Sequence[Correction]]
    comments: Mapping[Correction | None, Sequence[str]]  # those above each line, or at the end
    corrections: frozenset[Correction] = frozenset()
    revision: str = "none"  # a hash of the file

    def of(self, documents: Iterable[str]) -> list[Correction]:
        return [found for document in documents for found in self.by_document.get(document, ())]


def side_folder(path: Path) -> Path:
    """It holds what is known of the corrected documents, their old texts, and the history."""
    # The file may be a link into a repository elsewhere, and then so is its place.
    real = Path(os.path.realpath(path))
    return real.with_name(f".{real.name}.d")


def load(path: Path) -> Contents:
    try:
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        if path.is_symlink():
            raise InputError(path, None, "this link leads to no file") from None
        return _NOTHING
    except OSError as error:
        if not os.path.lexists(path):  # the folder is at fault, and writing will say so
            return _NOTHING
        raise InputError(path, None, error.strerror or str(error)) from None
    return _cached(path, signature(path))


def change(path: Path, remove: Collection[Correction], add: Collection[Correction]) -> None:
    """All or nothing, and on the disk when it returns. What others wrote meanwhile is kept."""
    path = path.resolve()  # a link stays a link
    try:
        with locked(path):
            old = _read(path) if path.exists() else _NOTHING
            _write(path, sorted(old.corrections.difference(remove).union(add)), old.comments)
    except OSError as error:
        raise unsaved(path, error) from None


def unsaved(path: Path, error: OSError) -> InputError:
    return InputError(path, None, f"cannot be saved: {error.strerror or error}")


_NOTHING = Contents({}, {})


@memoized(2)
def _cached(path: Path, state: tuple[int, ...]) -> Contents:
    return _read(path)


def _read(path: Path) -> Contents:
    by_document: dict[str, dict[Correction, None]] = defaultdict(dict)
    comments: dict[Correction | None, list[str]] = defaultdict(list)
    waiting: list[str] = []
    text = read_text(path)
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if line.startswith(_CONFLICT):
            raise InputError(path, number, "a merge conflict; keep the lines of both sides")
        if line.startswith(("#", '"#')):
            line = line.strip('"') if line[0] == '"' else line
            if version := _VERSION.match(line):
                if int(version[1]) > FORMAT_VERSION:
                    cause = f"format {version[1]} needs a newer gnc-annotate"
                    raise InputError(path, number, cause)
            elif line not in _HEAD:
                waiting.append(line)
        elif line:
            try:
                correction = from_line(line)
            except ValueError as error:
                raise InputError(path, number, str(error)) from None
            by_document[correction.document][correction] = None
            if waiting:
                comments[correction] += waiting
                waiting = []
    comments[None] = waiting
    return Contents(
        {name: sorted(group) for name, group in by_document.items()},
        dict(comments),
        frozenset().union(*by_document.values()),
        hashlib.sha256(text.encode()).hexdigest()[:16],
    )


def _write(
    path: Path, corrections: list[Correction], comments: Mapping[Correction | None, Sequence[str]]
) -> None:
    left = dict(comments)
    lines = list(_HEAD)
    for correction in corrections:
        lines += (*left.pop(correction, ()), to_line(correction))
    lines += (line for group in left.values() for line in group)
    with write_atomically([path]) as (file,):
        with suppress(OSError):
            os.fchmod(file.fileno(), path.stat().st_mode & 0o777)
        file.write("\n".join(lines) + "\n")
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        with suppress(OSError):  # some disks cannot flush a folder
            os.fsync(folder)
    finally:
        os.close(folder)
