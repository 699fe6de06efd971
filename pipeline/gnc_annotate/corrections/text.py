"""A document's tokens as corrections see them, and the copies kept of those that were corrected."""

import gzip
import hashlib
import zlib
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from gnc_annotate.core.atomic_files import write_bytes_atomically
from gnc_annotate.corrections.records import escaped
from gnc_annotate.corrections.store import side_folder

_HEAD = "# format: 1"


class Text:
    """The forms of a document's tokens, `escaped`, in the order of its sentences."""

    def __init__(self, sentences: Iterable[Iterable[str]], are_escaped: bool = False) -> None:
        forms: list[str] = []
        self._edges = [0]
        for sentence in sentences:
            forms += sentence if are_escaped else map(escaped, sentence)
            self._edges.append(len(forms))
        self.forms = tuple(forms)
        self.version = hashlib.sha256(" ".join(forms).encode()).hexdigest()[:12]

    def __getitem__(self, span: range) -> tuple[str, ...]:
        return self.forms[span.start : span.stop]

    def sentences(self) -> Iterator[range]:
        return (range(*pair) for pair in pairwise(self._edges))

    def sentence_at(self, position: int) -> range:
        number = bisect_right(self._edges, position)
        return range(self._edges[number - 1], self._edges[number])

    def find(self, phrase: tuple[str, ...]) -> Iterator[int]:
        """Where the phrase begins, each time that it occurs."""
        places = [self._positions.get(form, ()) for form in phrase]
        rarest = min(range(len(phrase)), key=lambda index: len(places[index]))
        for position in places[rarest]:
            start = position - rarest
            if start >= 0 and self.forms[start : start + len(phrase)] == phrase:
                yield start

    @cached_property
    def _positions(self) -> dict[str, list[int]]:
        positions = defaultdict(list)
        for position, form in enumerate(self.forms):
            positions[form].append(position)
        return dict(positions)


def words_among(forms: Iterable[str]) -> list[str]:
    """Punctuation is too common to be evidence."""
    return [form for form in forms if not form.startswith("%") and any(map(str.isalnum, form))]


class OldTexts:
    """By version: the text that a correction was made in, or else the earliest that it fitted."""

    def __init__(self, corrections: Path) -> None:
        self._folder = side_folder(corrections) / "texts"

    def has(self, version: str) -> bool:
        return self._path(version).is_file()

    def get(self, version: str) -> Text | None:
        with suppress(OSError, EOFError, ValueError, zlib.error):
            head, *lines = gzip.decompress(self._path(version).read_bytes()).decode().split("\n")
            if head == _HEAD:
                return Text(map(str.split, lines), are_escaped=True)
        return None

    def put(self, version: str, text: Text) -> None:
        """Without it a correction still has its clues, so a failure is no error."""
        lines = "\n".join((_HEAD, *(" ".join(text[span]) for span in text.sentences())))
        with suppress(OSError), write_bytes_atomically([self._path(version)]) as (file,):
            file.write(gzip.compress(lines.encode(), 6, mtime=0))

    def _path(self, version: str) -> Path:
        return self._folder / f"{version}.gz"
