"""Finding the inputs, and naming their outputs."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.decoding import unzipped
from gnc_annotate.core.errors import InputError
from gnc_annotate.corrections.records import escaped, unescaped
from gnc_annotate.corrections.store import FILE_NAME, load
from gnc_annotate.formats import FORMATS
from gnc_annotate.tei.input_file import XML_SUFFIXES

INPUT_SUFFIXES = (*XML_SUFFIXES, ".txt")

_OUTPUT_SUFFIXES = tuple(suffix for format in FORMATS.values() for suffix in format.suffixes)


class Job(NamedTuple):
    path: Path
    name: str  # of its outputs, without their suffixes

    def size(self) -> int:
        """In bytes; 0 for a pipe or a missing file."""
        try:
            return self.path.stat().st_size
        except OSError:
            return 0

    def is_renamed(self) -> bool:
        return self.name != unzipped(self.path).stem


def plan(inputs: Iterable[Path]) -> tuple[list[Job], list[InputError]]:
    """A job for each file, taken once however often it is named, and the faults in the folders."""
    files: dict[str, Path] = {}
    faults: list[InputError] = []
    for given in inputs:
        for path in _files_in(given, faults) if os.path.isdir(given) else [given]:  # noqa: PTH112
            files.setdefault(os.path.realpath(path), path)
    return _name_outputs(list(files.values())), faults


def _files_in(folder: Path, faults: list[InputError]) -> list[Path]:
    def unreadable(error: OSError) -> None:
        faults.append(InputError(error.filename, None, error.strerror or str(error)))

    known_faults = len(faults)
    files: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=unreadable):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        files += (Path(parent, name) for name in sorted(names) if _is_input(name))
    if not files and len(faults) == known_faults:
        faults.append(InputError(folder, None, f"no {', '.join(INPUT_SUFFIXES)} files here"))
    return files


def _is_input(name: str) -> bool:
    name = unzipped(Path(name)).name.lower()
    ours_or_hidden = name.endswith(_OUTPUT_SUFFIXES) or name.startswith(".")
    return name.endswith(INPUT_SUFFIXES) and not ours_or_hidden


def _name_outputs(paths: Sequence[Path]) -> list[Job]:
    """The second `a` becomes `a-2`. Case does not count, as on some disks it does not."""
    own_names = {unzipped(path).stem.casefold() for path in paths}
    last_number: dict[str, int] = {}
    jobs = []
    for path in paths:
        stem = unzipped(path).stem
        key = stem.casefold()
        number = last_number.get(key, 0) + 1
        while number > 1 and f"{key}-{number}" in own_names:
            number += 1
        last_number[key] = number
        jobs.append(Job(path, stem if number == 1 else f"{stem}-{number}"))
    return jobs


def orphans(folder: Path) -> Iterator[InputError]:
    """A warning for each corrected document that has no output here, as after a renaming."""
    if not (by_document := load(folder).by_document):
        return
    files = set(map(escaped, os.listdir(folder)))  # noqa: PTH208
    for name, corrections in by_document.items():
        if files.isdisjoint(name + format.suffix for format in FORMATS.values()):
            cause = (
                f"not applied, but kept: {len(corrections)} for {unescaped(name)}, which has no"
                " output here; if it was renamed, change the first column"
            )
            yield InputError(folder / FILE_NAME, None, cause)
