"""A folder's documents as one run of tokens in memory, with the corrections laid over them."""

import os
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import numpy as np

from gnc_annotate.batch.fingerprints import digest
from gnc_annotate.core.decoding import reading
from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Reading
from gnc_annotate.core.version import __version__
from gnc_annotate.corrections import store
from gnc_annotate.corrections.anchors import Lost, Placement, Text
from gnc_annotate.corrections.records import Correction, Verdict, escaped
from gnc_annotate.review.documents import (
    COLUMNS,
    SUFFIX,
    Column,
    Flag,
    Ids,
    files_of,
    read_document,
)
from gnc_annotate.review.index import Index
from gnc_annotate.review.vocabulary import Words
from gnc_annotate.text import Segmenter

CHECKED, CORRECTED = 1, 2  # in `Corpus.marks`

_NO_DOCUMENT = "no document of this name is in the review"

Progress = Callable[[Sequence[str]], Iterator[str]]


@dataclass(slots=True)
class Document:
    name: str
    signature: str  # of its files
    settings: dict[str, str]
    columns: dict[str, Ids]
    has_own_trace: bool
    is_traced: bool
    start: int = 0  # its first token's position in the corpus
    corrections: Sequence[Correction] = ()
    placement: Placement = field(default_factory=lambda: Placement({}, []))
    text: Text | None = None

    @property
    def span(self) -> slice:
        return slice(self.start, self.start + len(self.columns["form"]))


class Corpus:
    """A token is known by its position, which holds for as long as `version` stays the same."""

    def __init__(self, folder: Path, progress: Progress = iter) -> None:
        self.folder = folder
        self.words = Words()
        self.index = Index(folder)
        self.documents: list[Document] = []
        self.faults: dict[str, str] = {}  # why a document cannot be shown, by its name
        self._segmenter = Segmenter()
        self._signatures: dict[str, str] | None = None
        self._contents: store.Contents | None = None
        self.refresh(progress)

    def refresh(self, progress: Progress = iter) -> None:
        """Takes in whatever has changed on the disk."""
        signatures = self._scan()
        if signatures != self._signatures:
            self._load(signatures, progress)
            self._join()
            self._signatures, self._contents = signatures, None
        contents = store.load(self.folder)
        if contents is not self._contents:
            self._overlay(contents)
            self._contents = contents

    def __len__(self) -> int:
        return len(self.chosen)

    def document_at(self, position: int) -> Document:
        return self.documents[bisect_right(self._starts, position) - 1]

    def sentence_at(self, position: int) -> range:
        number = int(np.searchsorted(self.sentence_starts, position, "right"))
        return range(self.sentence_starts[number - 1], self.sentence_starts[number])

    def sentences_of(self, document: Document) -> list[range]:
        first, last = np.searchsorted(self.sentence_starts, [document.start, document.span.stop])
        return [range(*pair) for pair in pairwise(self.sentence_starts[first : last + 1].tolist())]

    def form(self, position: int) -> str:
        return self.words.forms.values[int(self.columns["form"][position])]

    def label(self, column: str, position: int) -> str:
        return self.words.labels.values[int(self.columns[column][position])]

    def reading(self, position: int) -> Reading:
        return self.words.readings.values[int(self.chosen[position])]

    def automatic(self, position: int) -> list[Reading]:
        kept = self.words.kept.values[int(self.columns["readings"][position])]
        return [self.words.readings.values[number] for number in kept]

    def corrections_at(self, position: int) -> list[Correction]:
        document = self.document_at(position)
        return document.placement.placed.get(position - document.start, [])

    def text_of(self, document: Document) -> Text:
        if document.text is None:
            forms = self.words.forms.values
            document.text = Text(map(forms.__getitem__, document.columns["form"].tolist()))
        return document.text

    def set_trace(self, document: Document, column: Column) -> None:
        document.columns["trace"][:] = self.words.adopt("trace", column)
        document.is_traced = True

    def _scan(self) -> dict[str, str]:
        with reading(self.folder):
            files = sorted(os.listdir(self.folder))  # noqa: PTH208
        names = [f.removesuffix(SUFFIX) for f in files if f.endswith(SUFFIX) and f[0] != "."]
        return {name: " ".join(map(_signature, files_of(self.folder, name))) for name in names}

    def _load(self, signatures: dict[str, str], progress: Progress) -> None:
        old = {d.name: d for d in self.documents if d.signature == signatures.get(d.name)}
        self.faults = {}
        for name in progress([name for name in signatures if name not in old]):
            try:
                old[name] = self._document(name, signatures[name])
            except GncError as error:
                self.faults[name] = str(error)
        self.documents = [old[name] for name in signatures if name in old]
        self.index.keep_only(signatures)
        self.version = digest([(d.name, d.signature) for d in self.documents])[:16]

    def _document(self, name: str, signature: str) -> Document:
        parsed = self.index.get(name, "text", signature)
        if parsed is None:
            parsed = read_document(self.folder, name, self._segmenter)
            self.index.put(name, "text", signature, parsed)
        columns = {key: self.words.adopt(key, column) for key, column in parsed.columns.items()}
        traced = "trace" in columns
        columns.setdefault("trace", np.zeros_like(columns["form"]))
        return Document(name, signature, parsed.settings, columns, traced, traced)

    def _join(self) -> None:
        nothing = np.zeros(0, np.int32)
        self.columns: dict[str, Ids] = {
            name: np.concatenate([nothing, *(d.columns[name] for d in self.documents)])
            for name in COLUMNS
        }
        start = 0
        for document in self.documents:
            document.start, start = start, start + len(document.columns["form"])
            document.columns = {name: ids[document.span] for name, ids in self.columns.items()}
        self._starts = [document.start for document in self.documents]
        self.opens_sentence = (self.columns["flags"] & Flag.SENTENCE_START.value) > 0
        self.sentence_starts = np.append(np.flatnonzero(self.opens_sentence), start)
        self.sentence_numbers = np.cumsum(self.opens_sentence, dtype=np.int32)
        kept, ids = self.words.kept.values, self.columns["readings"]
        self._first: Ids = np.array([k[0] if k else 0 for k in kept], np.int32)[ids]
        self.has_alternatives = np.array([len(k) > 1 for k in kept])[ids]
        self.words.prepare()

    def _overlay(self, contents: store.Contents) -> None:
        self.chosen: Ids = self._first.copy()
        self.marks = np.zeros(len(self.chosen), np.int8)
        self.lost: list[Lost] = []
        unclaimed = dict(contents.by_document)
        for document in self.documents:
            corrections = unclaimed.pop(escaped(document.name), ())
            if corrections != document.corrections:
                document.corrections = corrections
                document.placement = self.text_of(document).place(corrections)
            self.lost += document.placement.lost
            for position, placed in document.placement.placed.items():
                corrected = any(c.verdict is Verdict.CORRECTED for c in placed)
                self.chosen[document.start + position] = self.words.readings.id(placed[0].reading)
                self.marks[document.start + position] = CORRECTED if corrected else CHECKED
        self.lost += (Lost(c, _NO_DOCUMENT) for group in unclaimed.values() for c in group)


def _signature(path: Path) -> str:
    try:
        status = path.stat()
    except OSError:
        return "missing"
    return f"{__version__}:{status.st_ino}:{status.st_size}:{status.st_ctime_ns}"
