"""The table that says what each element means for the running text."""

import re
from enum import StrEnum
from pathlib import Path

from gnc_annotate.core.datafiles import fingerprint, read_lines

DEFAULT_TABLE = Path(__file__).with_name("elements.txt")

_PATH = re.compile(r"[^\W\d][\w.-]*(?:/[^\W\d][\w.-]*)*")


class Role(StrEnum):
    """The roles are explained in elements.txt."""

    CONTAINER = "container"
    BLOCK = "block"
    BREAK = "break"
    JOIN = "join"
    PHRASE = "phrase"
    INLINE = "inline"
    GAP = "gap"
    ASIDE = "aside"
    VARIANT = "variant"
    CHOICE = "choice"
    PREFERRED = "preferred"
    TIGHT = "tight"
    SKIP = "skip"
    OMIT = "omit"
    WORD = "word"
    PUNCTUATION = "punctuation"
    SENTENCE = "sentence"


class ElementTable:
    """The shipped table, with a user's entries laid over it."""

    def __init__(self, overrides: Path | None = None) -> None:
        tables = [DEFAULT_TABLE, overrides] if overrides else [DEFAULT_TABLE]
        roles = {path: role for table in tables for path, role in _read_table(table).items()}
        self.version = fingerprint(tables)
        #: For each name, the ancestors (nearest first) that give it a role; the most exact first.
        self.entries: dict[str, list[tuple[list[str], Role]]] = {}
        for path in sorted(roles, key=lambda path: -path.count("/")):
            name, *ancestors = reversed(path.split("/"))
            self.entries.setdefault(name, []).append((ancestors, roles[path]))


def _read_table(table: Path) -> dict[str, Role]:
    roles: dict[str, Role] = {}
    for line in read_lines(table):
        name, colon, paths = line.text.partition(":")
        if not colon:
            raise line.error("expected ROLE: ELEMENT ELEMENT...")
        try:
            role = Role(name.strip().lower())
        except ValueError:
            raise line.error(f"no role {name.strip()!r}; the roles are {', '.join(Role)}") from None
        for path in paths.replace(",", " ").split():
            if not _PATH.fullmatch(path):
                raise line.error(f"{path!r} is not an element name, or parent/name")
            if roles.setdefault(path, role) is not role:
                raise line.error(f"{path} already has the role {roles[path]}")
    return roles
