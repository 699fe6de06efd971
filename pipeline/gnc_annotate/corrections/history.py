"""Every change to the corrections, kept on the disk so that it can be undone at any later time."""

import json
import os
import secrets
from collections.abc import Collection
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.atomic_files import locked, signature
from gnc_annotate.core.cache import memoized
from gnc_annotate.core.decoding import reading
from gnc_annotate.core.errors import InputError
from gnc_annotate.corrections import store
from gnc_annotate.corrections.records import Correction, from_line, to_line

FORMAT_VERSION = 1


class Change(NamedTuple):
    id: str
    time: str
    description: str
    removed: frozenset[Correction]
    added: frozenset[Correction]
    undoes: str  # the id of another change, or nothing

    @property
    def size(self) -> int:
        """In words."""
        return max(len(self.removed), len(self.added))

    def stands_in(self, contents: store.Contents) -> bool:
        """Whether the file is still as it left it. A later change, or an editor, may have been."""
        gone = self.removed - self.added
        return self.added <= contents.corrections and gone.isdisjoint(contents.corrections)


def record(
    file: Path,
    description: str,
    removed: Collection[Correction],
    added: Collection[Correction],
    undoes: str = "",
) -> str:
    """Makes the change, and returns its id. The history comes first, so it misses nothing."""
    entry = {
        "format": FORMAT_VERSION,
        "id": (id := secrets.token_hex(6)),
        "time": datetime.now().astimezone().isoformat(timespec="seconds"),
        "description": description,
        "undoes": undoes,
        "removed": sorted(map(to_line, removed)),
        "added": sorted(map(to_line, added)),
    }
    path = _path(file)
    try:
        path.parent.mkdir(exist_ok=True)
        with locked(path), path.open("ab", buffering=0) as log:
            size = log.tell()
            try:
                # The newline comes first, in case a crash has cut the last line short.
                line = b"\n" * bool(size) + json.dumps(entry, ensure_ascii=False).encode()
                if log.write(line) < len(line):
                    raise OSError("the disk is full")
                os.fsync(log.fileno())
                store.change(file, removed, added)
            except (OSError, InputError):
                log.truncate(size)
                raise
    except OSError as error:
        raise store.unsaved(path, error) from None
    return id


def state(file: Path) -> object:
    return signature(_path(file))


def changes(file: Path) -> list[Change]:
    """The latest first."""
    path = _path(file)
    with reading(path):
        lines = path.read_bytes().split(b"\n") if path.exists() else []
    found = []
    for number, line in enumerate(lines, 1):
        if isinstance(change := _parse(line), int):
            raise InputError(path, number, f"format {change} needs a newer gnc-annotate")
        found += [change] if change else []
    return found[::-1]


def to_undo(latest_first: list[Change], contents: store.Contents) -> Change | None:
    undone = {change.undoes for change in latest_first}
    left = (change for change in latest_first if not change.undoes and change.id not in undone)
    return next((change for change in left if change.stands_in(contents)), None)


@memoized(50_000)
def _parse(line: bytes) -> Change | int | None:
    """The number of a later format, or None for a damaged line."""
    with suppress(ValueError, LookupError, TypeError, AttributeError):
        entry = json.loads(line)
        if entry["format"] > FORMAT_VERSION:
            return int(entry["format"])
        removed, added = (frozenset(map(from_line, entry[key])) for key in ("removed", "added"))
        about = entry["id"], entry["time"], entry["description"]
        return Change(*about, removed, added, entry["undoes"])
    return None


def _path(file: Path) -> Path:
    return store.side_folder(file) / "history.jsonl"
