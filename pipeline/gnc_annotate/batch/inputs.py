"""Finding the inputs."""

import os
from collections.abc import Iterable
from pathlib import Path

from gnc_annotate.core.decoding import unzipped
from gnc_annotate.core.errors import InputError
from gnc_annotate.formats import SUFFIXES
from gnc_annotate.tei.input_file import XML_SUFFIXES

INPUT_SUFFIXES = (*XML_SUFFIXES, ".txt")


def find_inputs(inputs: Iterable[Path]) -> tuple[list[Path], list[InputError]]:
    """Each file, taken once however often it is named, and the faults in the folders."""
    files: dict[str, Path] = {}
    faults: list[InputError] = []
    for given in inputs:
        for path in _files_in(given, faults) if os.path.isdir(given) else [given]:  # noqa: PTH112
            files.setdefault(os.path.realpath(path), path)
    return list(files.values()), faults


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
    ours_or_hidden = name.endswith(SUFFIXES) or name.startswith(".")
    return name.endswith(INPUT_SUFFIXES) and not ours_or_hidden
