"""From a run's sources to its jobs: each with its name, its id and its corrections."""

import os
import shutil
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.decoding import unzipped
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.identity import Identity, identify
from gnc_annotate.corpus.corrections_file import choose_file
from gnc_annotate.corpus.leftovers import remove_displaced
from gnc_annotate.corpus.naming import Naming
from gnc_annotate.corpus.register import Register, open_register, read_register, register_file
from gnc_annotate.corrections import store
from gnc_annotate.corrections.owners import Candidate, Owners, owners_of
from gnc_annotate.corrections.records import Correction, unescaped
from gnc_annotate.corrections.text import Text


class Job(NamedTuple):
    path: Path
    name: str  # of its outputs, without their suffixes
    id: str = ""  # no other document of the output folder has it
    corrections_file: Path | None = None
    keys: tuple[str, ...] = ()  # what its corrections are saved under

    def size(self) -> int:
        """In bytes; 0 for a pipe or a missing file."""
        try:
            return self.path.stat().st_size
        except OSError:
            return 0

    def is_renamed(self) -> bool:
        return self.name.rpartition("/")[2].casefold() != unzipped(self.path).stem.casefold()

    def corrections(self) -> list[Correction]:
        return store.load(self.corrections_file).of(self.keys) if self.corrections_file else []


@dataclass(slots=True)
class Plan:
    jobs: list[Job] = field(default_factory=list)
    warnings: list[InputError] = field(default_factory=list)
    orphans: dict[str, InputError] = field(default_factory=dict)  # by the missing document's name
    folder_is_new: bool = False
    has_renamed: bool = False  # some outputs are of a source that now has another name


def plan_jobs(
    files: Sequence[Path],
    folder: Path | None,
    format: str,
    text_of: Callable[[Path], Text],
    *,
    corrections: Path | None = None,
    inputs: Sequence[Path] = (),
    keep_tree: bool = False,
    name: str | None = None,
) -> Plan:
    """`inputs` are the files and folders as they were given. With no `folder`, none is written."""
    plan = Plan(folder_is_new=folder is not None and not os.path.lexists(folder))
    sketches = {e.source.checksum: e.source.sketch for e in read_register(folder).entries.values()}
    # This reads every file, so other runs are not kept waiting for it.
    paths = {source: path for path in files if (source := identify(path, sketches))}
    if name and paths and name != unzipped(files[0]).stem:
        # The caller's name is all that tells this document from others: it may reuse one path.
        paths = {Identity(f"/<{name}>", "", ""): files[0]}
    with open_register(folder, save=bool(paths)) as register:
        file = choose_file(register, corrections, plan.warnings.append) if paths else None
        naming = Naming(register, paths, format)
        if keep_tree or register.root:
            naming.mirror(inputs or files)
        naming.assign(name)
        if folder:
            plan.warnings += remove_displaced(naming.displaced, folder, register, format)
    plan.has_renamed = any(entry.superseded for entry in register.entries.values())
    documents = {path: _candidate(source, naming) for source, path in paths.items()}
    keys: dict[Candidate, list[str]] = {}
    if file and store.load(file).corrections:
        path_of = {document: path for path, document in documents.items()}
        others = register.entries.keys() - set(naming.names.values())
        with owners_of(file, save=True) as owners:
            keys = owners.keys(list(path_of), lambda d: text_of(path_of[d]), others)
        plan.orphans = dict(_orphans(file, owners, keys, register))
        plan.warnings += _copies(file, owners, {path_of[d]: d for d in keys if not keys[d]})
    for path in files:
        if document := documents.get(path):
            own, id = tuple(keys.get(document, ())), register.entries[document.name].id
            plan.jobs.append(Job(path, document.name, id, file.absolute() if file else None, own))
        else:  # it fails in its turn, with the cause
            plan.jobs.append(Job(path, name or unzipped(path).stem))
    return plan


def withdraw(plan: Plan, failed: Collection[Job], folder: Path) -> None:
    """A source that has never given an output holds no name, and leaves no folder behind."""
    if not (names := [job.name for job in failed if job.id]):
        return
    with open_register(folder) as register:
        for name in names:
            if name in register.entries and not register.outputs(register.entries[name]):
                del register.entries[name]
    if plan.folder_is_new and not (register.entries or register.corrections):
        shutil.rmtree(register_file(folder).parent, ignore_errors=True)
        with suppress(OSError):
            folder.rmdir()


def _candidate(source: Identity, naming: Naming) -> Candidate:
    former = naming.formerly.get(source)
    old_name = former.name if former and not former.source.path else ""
    is_new = former is None or former.source.path != source.path
    return Candidate(naming.names[source], source, old_name, is_new)


def _orphans(
    file: Path, owners: Owners, keys: dict[Candidate, list[str]], register: Register
) -> Iterator[tuple[str, InputError]]:
    sources, bound = dict(owners.known), set().union(*keys.values())
    paths = {document.identity.path for document in keys if document.identity}
    stems = {unzipped(Path(path)).stem for path in paths}
    for key, corrections in store.load(file).by_document.items():
        name, source, why = unescaped(key), sources.get(key), ""
        if source is None:
            entry = register.entries.get(name)
            awaits_its_run = entry and not entry.source.path and name not in stems
            why = "" if awaits_its_run else "no input fits their words"
        elif source.is_gone() or source.path in paths:
            why = f"{os.path.relpath(source.path)} is gone or replaced"
        if why and key not in bound:
            cause = f"the corrections of {name} ({len(corrections):,}) are kept but not applied"
            yield name, InputError(file, None, f"{cause}, since {why}; see `gnc review`")


def _copies(file: Path, owners: Owners, uncorrected: dict[Path, Candidate]) -> Iterator[InputError]:
    corrected = store.load(file).by_document
    originals = {source.checksum: source for key, source in owners.known if key in corrected}
    for path, (_, source, _, is_new) in uncorrected.items():
        if is_new and source and source.checksum and (original := originals.get(source.checksum)):
            cause = f"a copy of {os.path.relpath(original.path)}, which alone gets its corrections"
            yield InputError(path, None, cause)
