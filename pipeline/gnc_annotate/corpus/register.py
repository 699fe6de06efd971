"""What an output folder remembers from one run to the next."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from gnc_annotate.core.identity import Identity, absolute
from gnc_annotate.core.json_files import Json, damaged, kept_json
from gnc_annotate.formats import FORMATS

HIDDEN_FOLDER = ".gnc-annotate"  # inside the output folder

_REMEDY = "delete it, and run again with any --corrections and --keep-tree that the folder had"


@dataclass(slots=True, eq=False)
class Entry:
    name: str  # of the outputs, without their suffixes; in a tree it has slashes
    id: str
    source: Identity  # with no path, if version 0.1.0 wrote the outputs
    formats: list[str] = field(default_factory=list)  # any other file of this name is not ours
    superseded: bool = False  # its source has been renamed, and has another entry


@dataclass(slots=True)
class Register:
    folder: Path | None  # None stands for standard output
    entries: dict[str, Entry] = field(default_factory=dict)
    corrections: Path | None = None  # unless they are in the folder itself
    root: str = ""  # the folder of sources that the outputs mirror, if they do

    def outputs(self, entry: Entry) -> list[Path]:
        """Those that exist."""
        suffixes = (suffix for format in entry.formats for suffix in FORMATS[format].suffixes)
        paths = (self.folder / (entry.name + suffix) for suffix in suffixes if self.folder)
        return [path for path in paths if os.path.isfile(path)]  # noqa: PTH113 (never raises)


def register_file(folder: Path) -> Path:
    return folder / HIDDEN_FOLDER / "documents.json"


@contextmanager
def open_register(folder: Path | None, save: bool = True) -> Iterator[Register]:
    """With `save`, no other process can change it meanwhile."""
    if folder is None:
        yield Register(None)
        return
    path, base = register_file(folder), os.path.realpath(folder)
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


def _read(folder: Path, base: str, content: Json) -> Register:
    register, items = Register(folder), content.get("documents", ())
    # Paths count from the folder. If it has moved without its sources, then from where it was.
    if (former := content.get("folder", base)) != base and not os.path.lexists(former):
        paths = [item["source"] for item in items if item["checksum"]]
        if not any(os.path.lexists(absolute(path, base)) for path in paths):
            base = former
    for item in items:
        name, formats = item["name"], item["formats"]
        if name.startswith("/") or "/../" in f"/{name}" or not FORMATS.keys() >= set(formats):
            raise ValueError
        source, superseded = Identity.from_stored(item, base), item.get("superseded", False)
        register.entries[name] = Entry(name, item["id"], source, formats, superseded)
    if root := content.get("root"):
        register.root = absolute(root, base)
    if file := content.get("corrections"):
        ways = [Path(absolute(file, start)) for start in (os.path.realpath(folder), base)]
        register.corrections = next(filter(os.path.lexists, ways), ways[0])
    return register


def _written(register: Register, base: str) -> Json:
    return {
        "folder": base,
        "corrections": os.path.relpath(register.corrections, base) if register.corrections else "",
        "root": register.root and os.path.relpath(register.root, base),
        "documents": [
            {"name": name, "id": entry.id, "formats": entry.formats, **entry.source.stored(base)}
            | ({"superseded": True} if entry.superseded else {})
            for name, entry in sorted(register.entries.items())
        ],
    }
