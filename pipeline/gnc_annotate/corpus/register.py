"""What an output folder remembers from one run to the next."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from gnc_annotate.core.identity import Identity
from gnc_annotate.core.json_files import Json, damaged, kept_json
from gnc_annotate.formats import SUFFIXES

HIDDEN_FOLDER = ".gnc-annotate"  # inside the output folder

_REMEDY = "delete it, and run again with any --corrections and --keep-tree that the folder had"


@dataclass(slots=True, eq=False)
class Entry:
    name: str  # of the outputs, without their suffixes; in a tree it has slashes
    id: str
    source: Identity  # with no path, if version 0.1.0 wrote the outputs
    superseded: bool = False  # its source has been renamed, and has another entry


@dataclass(slots=True)
class Register:
    folder: Path | None  # None stands for standard output
    entries: dict[str, Entry] = field(default_factory=dict)
    corrections: Path | None = None  # unless they are in the folder itself
    root: str = ""  # the folder of sources that the outputs mirror, if they do

    def outputs(self, name: str) -> list[Path]:
        """Those that exist, in any format."""
        paths = (self.folder / (name + suffix) for suffix in SUFFIXES if self.folder)
        return [path for path in paths if os.path.isfile(path)]  # noqa: PTH113 (never raises)


def register_file(folder: Path) -> Path:
    return folder / HIDDEN_FOLDER / "documents.json"


@contextmanager
def open_register(folder: Path | None, save: bool = True) -> Iterator[Register]:
    """With `save`, no other process can change it meanwhile."""
    if folder is None:
        yield Register(None)
        return
    path, base = register_file(folder), Path(os.path.realpath(folder))
    with kept_json(path, _REMEDY, save) as content:
        try:
            register = _read(folder, base, content)
        except (LookupError, TypeError, ValueError):
            raise damaged(path, _REMEDY) from None
        yield register
        if save:
            content.update(_written(register, base))


def read_register(folder: Path | None) -> Register:
    with open_register(folder, save=False) as register:
        return register


def _read(folder: Path, base: Path, content: Json) -> Register:
    register = Register(folder)
    for item in content.get("documents", ()):
        name = item["name"]
        if name.startswith("/") or ".." in name.split("/")[:-1]:
            raise ValueError  # it would lead out of the folder
        source = Identity.from_stored(item, base)
        register.entries[name] = Entry(name, item["id"], source, item.get("superseded", False))
    if root := content.get("root"):
        register.root = os.path.normpath(base / root)
    # The first way there holds if the whole project has moved, and the second if only this folder.
    if ways := [Path(os.path.normpath(base / way)) for way in content.get("corrections", ())]:
        register.corrections = next(filter(os.path.lexists, ways), ways[0])
    return register


def _written(register: Register, base: Path) -> Json:
    file = register.corrections
    return {
        "corrections": [os.path.relpath(file, base), str(file)] if file else [],
        "root": register.root and os.path.relpath(register.root, base),
        "documents": [
            {"name": name, "id": entry.id, **entry.source.stored(base)}
            | ({"superseded": True} if entry.superseded else {})
            for name, entry in sorted(register.entries.items())
        ],
    }
