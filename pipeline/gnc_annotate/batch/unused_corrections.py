"""Corrections that a run is about to do without, because it writes to another place."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.identity import place_of
from gnc_annotate.corpus.corrections_file import current_file
from gnc_annotate.corpus.jobs import Job
from gnc_annotate.corpus.register import read_register
from gnc_annotate.corrections import store
from gnc_annotate.corrections.owners import owners_of
from gnc_annotate.corrections.records import escaped


def unused_corrections(
    jobs: Sequence[Job], inputs: Sequence[Path], folder: Path | None
) -> Iterator[InputError]:
    """It looks in and under the current folder, the inputs' folders, and the output's parent."""
    if any(job.keys for job in jobs):
        return
    near = {path if os.path.isdir(path) else path.parent for path in inputs}  # noqa: PTH112
    near |= {Path(), (folder or Path()).parent}
    places, names = {place_of(job.path) for job in jobs}, {escaped(job.name) for job in jobs}
    seen = {os.path.realpath(job.corrections_file) for job in jobs[:1] if job.corrections_file}
    for other in sorted(near.union(*map(_subfolders, near))):
        with suppress(InputError, OSError):
            file = current_file(read_register(other), other)
            if os.path.realpath(file) not in seen and (keys := store.load(file).by_document):
                seen.add(os.path.realpath(file))
                with owners_of(file, save=False) as owners:
                    sources = dict(owners.known)
                if any(sources[k].path in places if k in sources else k in names for k in keys):
                    cause = "its corrections are not applied; to use them, give it to --corrections"
                    yield InputError(os.path.relpath(file), None, cause)


def _subfolders(folder: Path) -> list[Path]:
    with suppress(OSError), os.scandir(folder) as entries:
        return [folder / entry.name for entry in entries if entry.is_dir(follow_symlinks=False)]
    return []
