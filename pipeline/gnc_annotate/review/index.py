"""The SQLite index, which saves reading the XML again. It holds nothing that the files do not."""

import json
import os
import sqlite3
from collections.abc import Collection
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from gnc_annotate.batch.fingerprints import digest
from gnc_annotate.corpus.register import HIDDEN_FOLDER
from gnc_annotate.morph.compile_cache import CACHE_VARIABLE
from gnc_annotate.review.documents import Column, Parsed

VERSION = 2

_SCHEMA = f"""
CREATE TABLE IF NOT EXISTS parts (
    document TEXT, part TEXT, signature TEXT, settings TEXT, vocabularies TEXT, ids BLOB,
    PRIMARY KEY (document, part)
);
PRAGMA user_version = {VERSION};
"""
_FAULTS = (sqlite3.Error, OSError, ValueError, TypeError, AttributeError)


class Index:
    """Where it cannot be read or written, the review is only slower to start."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / HIDDEN_FOLDER / "review.sqlite"
        if not os.access(folder, os.W_OK):
            cache = Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("gnc-annotate"))
            self.path = cache / "review" / f"{digest(str(folder.resolve()))[:32]}.sqlite"
        with suppress(*_FAULTS):
            if not self._is_current():
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.unlink(missing_ok=True)
                with closing(self._connect()) as database:
                    database.executescript(_SCHEMA)

    def get(self, document: str, part: str, signature: str) -> Parsed | None:
        query = "SELECT settings, vocabularies, ids FROM parts"
        query += " WHERE document = ? AND part = ? AND signature = ?"
        with suppress(*_FAULTS), closing(self._connect()) as database:
            for row in database.execute(query, (_key(document), part, signature)):
                vocabularies = json.loads(row[1])
                rows = np.frombuffer(row[2], "<i4").reshape(len(vocabularies), -1)
                columns = {
                    name: Column(list(map(_frozen, values)), ids)
                    for (name, values), ids in zip(vocabularies.items(), rows, strict=True)
                }
                return Parsed(json.loads(row[0]), columns)
        return None

    def put(self, document: str, part: str, signature: str, parsed: Parsed) -> None:
        columns = parsed.columns
        vocabularies = json.dumps({n: c.values for n, c in columns.items()}, ensure_ascii=False)
        ids = b"".join(column.ids.astype("<i4").tobytes() for column in columns.values())
        row = (_key(document), part, signature, json.dumps(parsed.settings), vocabularies, ids)
        with suppress(*_FAULTS), closing(self._connect()) as database, database:
            database.execute("INSERT OR REPLACE INTO parts VALUES (?, ?, ?, ?, ?, ?)", row)

    def keep_only(self, documents: Collection[str]) -> None:
        with suppress(*_FAULTS), closing(self._connect()) as database, database:
            stored = {name for (name,) in database.execute("SELECT document FROM parts")}
            gone = [(name,) for name in stored.difference(map(_key, documents))]
            database.executemany("DELETE FROM parts WHERE document = ?", gone)

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self.path)

    def _is_current(self) -> bool:
        with suppress(sqlite3.Error), closing(self._connect()) as database:
            (version,) = database.execute("PRAGMA user_version").fetchone()
            (health,) = database.execute("PRAGMA quick_check").fetchone()
            return (version, health) == (VERSION, "ok")
        return False


def _key(document: str) -> str:
    return json.dumps(document)  # a file's name need not be Unicode


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if type(value) is list else value
