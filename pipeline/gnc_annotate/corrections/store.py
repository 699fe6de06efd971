"""corrections.tsv, which stands beside the outputs. Annotating only ever reads it."""

import fcntl
import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.atomic_files import write_atomically
from gnc_annotate.core.cache import memoized
from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.errors import InputError
from gnc_annotate.corrections.records import COLUMNS, Correction, escaped, from_line, to_line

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


def load(folder: Path) -> Contents:
    """The same object for as long as the file is unchanged."""
    path = folder / FILE_NAME
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        if path.is_symlink():
            raise InputError(path, None, "this link leads to no file") from None
        return _NOTHING
    except OSError as error:
        if not os.path.lexists(path):  # the folder is at fault, and writing will say so
            return _NOTHING
        raise InputError(path, None, error.strerror or str(error)) from None
    return _cached(path, (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))


def corrections_of(folder: Path, name: str) -> Sequence[Correction]:
    """Those of the document whose outputs have this name."""
    return load(folder).by_document.get(escaped(name), ())


def change(folder: Path, remove: Collection[Correction], add: Collection[Correction]) -> None:
    """All or nothing, and on the disk when it returns. What others wrote meanwhile is kept."""
    # A link stays a link, so the file itself may live in a repository elsewhere.
    path = (folder / FILE_NAME).resolve()
    try:
        with _locked(path):
            old = _read(path) if path.exists() else _NOTHING
            kept = {c for group in old.by_document.values() for c in group}.difference(remove)
            _write(path, sorted(kept.union(add)), old.comments)
    except OSError as error:
        raise InputError(path, None, f"cannot be saved: {error.strerror or error}") from None


_NOTHING = Contents({}, {})


@memoized(2)
def _cached(path: Path, signature: tuple[int, ...]) -> Contents:
    return _read(path)


def _read(path: Path) -> Contents:
    by_document: dict[str, dict[Correction, None]] = defaultdict(dict)
    comments: dict[Correction | None, list[str]] = defaultdict(list)
    waiting: list[str] = []
    for number, raw in enumerate(read_text(path).split("\n"), 1):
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
    return Contents({name: sorted(group) for name, group in by_document.items()}, dict(comments))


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


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    # The file itself is replaced by each write, so another has to bear the lock.
    with path.with_name(f".{path.name}.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield
