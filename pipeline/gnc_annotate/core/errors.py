"""The errors that a user can cause, and mend."""

from pathlib import Path


class GncError(Exception):
    """A failure whose message is fit to show as it is."""


class InputError(GncError):
    """A fault in a file: a document, lexicon, gazetteer or grammar."""

    def __init__(self, path: Path | str, line: int | None, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path = path
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = f"{self.path}:{self.line}" if self.line else str(self.path)
        return f"{place}: {self.cause}"
