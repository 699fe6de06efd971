"""A cursor over a grammar file, and errors that point into it."""

import re
from bisect import bisect_right
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.errors import InputError

_BLANK = re.compile(r"(?:\s+|#[^\n]*)*")
_WORD = re.compile(r"[^\s;()]*")


class Source:
    """A grammar file's text, read from left to right. The cursor never rests on a blank."""

    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.text = text
        self.line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.at = 0
        self.token_end = 0
        self.advance(0)

    def advance(self, to: int) -> None:
        self.token_end = to
        blank = _BLANK.match(self.text, to)
        self.at = blank.end() if blank else to

    def peek(self) -> str:
        """The next character, or nothing at the end of the file."""
        return self.text[self.at : self.at + 1]

    def word(self) -> str:
        """The next word, which stays unread."""
        found = _WORD.match(self.text, self.at)
        return found[0] if found else ""

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.at)
        if found:
            self.advance(found.end())
        return found

    def take_symbol(self, symbol: str) -> bool:
        found = self.text.startswith(symbol, self.at)
        if found:
            self.advance(self.at + len(symbol))
        return found

    def take_keyword(self, keyword: str) -> bool:
        end = self.at + len(keyword)
        found = self.text[self.at : end].upper() == keyword and len(self.word()) == len(keyword)
        if found:
            self.advance(end)
        return found

    def expect(self, symbol: str, wanted: str = "") -> None:
        if not self.take_symbol(symbol):
            raise self.expected(wanted or f"`{symbol}`")

    def place(self) -> "Place":
        return Place(self, self.at)

    def since(self, place: "Place") -> str:
        """The text read since that place."""
        return self.text[place.offset : self.token_end]

    def expected(self, wanted: str, hint: str = "") -> "GrammarError":
        if not self.peek():
            return Place(self, self.token_end).error(f"expected {wanted}, but the file ends")
        found = self.word() or self.peek()
        return self.place().error(f"expected {wanted}, found `{found}`{hint}")


class Place(NamedTuple):
    source: Source
    offset: int

    @property
    def path(self) -> Path:
        return self.source.path

    @property
    def line(self) -> int:
        return bisect_right(self.source.line_starts, self.offset)

    def __str__(self) -> str:
        return f"{self.path}:{self.line}"

    def excerpt(self) -> str:
        """The line, and a caret under this place."""
        start = self.source.line_starts[self.line - 1]
        line = self.source.text[start:].partition("\n")[0]
        indent = " " * len(line[: self.offset - start].expandtabs(4))
        return f"    {line.expandtabs(4)}\n    {indent}^"

    def error(self, cause: str) -> "GrammarError":
        return GrammarError(self.path, self.line, f"{cause}\n{self.excerpt()}")

    def unsupported(self, feature: str) -> "GrammarError":
        return self.error(f"{feature} is not supported")


class GrammarError(InputError):
    """A grammar that cannot be read, or that never stops."""


def suggestion(word: str, choices: list[str]) -> str:
    """A "did you mean" to end a message with, if some choice is close."""
    from difflib import get_close_matches

    close = [choice for choice in choices if choice.lower() == word.lower()]
    close = close or get_close_matches(word, choices, 1)
    return f"; did you mean `{close[0]}`?" if close else ""
