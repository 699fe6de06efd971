"""A folder's documents as one run of tokens in memory, with the corrections laid over them."""

import os
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import numpy as np

from gnc_annotate.batch.fingerprints import digest
from gnc_annotate.core.atomic_files import signature
from gnc_annotate.core.decoding import reading
from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Kind, Reading, Token
from gnc_annotate.core.version import __version__
from gnc_annotate.corpus.corrections_file import current_file
from gnc_annotate.corpus.leftovers import why_left_over
from gnc_annotate.corpus.register import Register, read_register, register_file
from gnc_annotate.corrections import store
from gnc_annotate.corrections.owners import Candidate, Owners, owners_file, owners_of
from gnc_annotate.corrections.placement import Lost, Placement, Placer
from gnc_annotate.corrections.records import Correction, Verdict
from gnc_annotate.corrections.text import OldTexts, Text
from gnc_annotate.formats.gold.alignment import classify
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

NO_DOCUMENT = "its document is not in the review"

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
    corrections: list[Correction] = field(default_factory=list)
    placement: Placement = field(default_factory=lambda: Placement({}, []))
    keys: Sequence[str] = ()  # what its corrections are saved under
    placer: Placer | None = None

    @property
    def span(self) -> slice:
        return slice(self.start, self.start + len(self.columns["form"]))


class Corpus:
    """A token is known by its position, which holds for as long as `version` stays the same."""

    def __init__(self, folder: Path, progress: Progress = iter, file: Path | None = None) -> None:
        """`file` has the corrections. By default it is the one that the folder remembers."""
        self.folder = folder
        self.words = Words()
        self.index = Index(folder)
        self.documents: list[Document] = []
        self.faults: dict[str, str] = {}  # why a document cannot be shown, by its name
        self._given_file = file
        self._segmenter = Segmenter()
        self._register = Register(folder)
        self._states: dict[str, object] = {}  # of the files, when they were last taken in
        self.refresh(progress)

    def refresh(self, progress: Progress = iter) -> None:
        """Takes in whatever has changed on the disk."""
        before = self._states
        now: dict[str, object] = {"register": signature(register_file(self.folder))}
        if now["register"] != before.get("register"):
            self._register = read_register(self.folder)
        self.file = now["file"] = self._given_file or current_file(self._register, self.folder)
        now["outputs"] = signatures = self._scan()
        if signatures != before.get("outputs"):
            self._load(signatures, progress)
            self._join()
            before["outputs"], before["revision"] = signatures, None
        if now["file"] != before.get("file"):  # the old texts are beside it
            for document in self.documents:
                document.placer = None
        now["owners"] = signature(owners_file(self.file))
        self.contents = store.load(self.file)
        now["revision"] = self.contents.revision
        if now != before:
            self._overlay()
        self._states = now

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

    def placer_of(self, document: Document) -> Placer:
        if document.placer is None:
            forms, ids = self.words.forms.values, self.columns["form"]
            sentences = (ids[s.start : s.stop].tolist() for s in self.sentences_of(document))
            text = Text(map(forms.__getitem__, sentence) for sentence in sentences)
            document.placer = Placer(text, OldTexts(self.file))
        return document.placer

    def keys_for(self, documents: Collection[Document]) -> dict[str, str]:
        """By a document's name, the key for its new corrections. Its source goes on record."""
        with owners_of(self.file, save=True) as owners:
            candidates = self._find_keys(owners)
            keys = owners.keys_to_save_under({candidates[d.name]: d.keys for d in documents})
        return {document.name: key for document, key in zip(documents, keys, strict=True)}

    def left_over(self) -> list[str]:
        entries = self._register.entries.values()
        reasons = ((entry.name, why_left_over(entry)) for entry in entries)
        return [f"{name}: {why}" for name, why in reasons if why and self._has_outputs(name)]

    def tokens_of(self, sentence: range) -> list[Token]:
        """As the tokenizer gave them."""
        tokens = []
        for position in sentence:
            spaced = bool(self.columns["flags"][position] & Flag.SPACE_AFTER.value)
            tokens.append(Token(self.form(position), Kind.WORD, space_after=spaced))
        classify(tokens, self._segmenter)
        for position, token in zip(sentence, tokens, strict=True):
            # Only the markup could tell these.
            for first in self.automatic(position)[:1]:
                if "Fragment" in first.tags:
                    token.kind = Kind.FRAGMENT
                elif first.tags == ("Foreign",):
                    token.kind = Kind.FOREIGN
        return tokens

    def set_trace(self, document: Document, column: Column) -> None:
        document.columns["trace"][:] = self.words.adopt("trace", column)
        document.is_traced = True

    def _scan(self) -> dict[str, str]:
        with reading(self.folder):
            files = sorted(os.listdir(self.folder))  # noqa: PTH208
        names = {f.removesuffix(SUFFIX) for f in files if f.endswith(SUFFIX) and f[0] != "."}
        entries = self._register.entries.values()
        names.update(e.name for e in entries if "/" in e.name and self._has_outputs(e.name))
        # A renamed document would count twice.
        shown = {e.source.path for e in entries if e.name in names and not e.superseded}
        names.difference_update(e.name for e in entries if e.superseded and e.source.path in shown)
        return {
            name: f"{__version__} {list(map(signature, files_of(self.folder, name)))}"
            for name in sorted(names, key=lambda name: name + SUFFIX)
        }

    def _has_outputs(self, name: str) -> bool:
        return bool(signature(files_of(self.folder, name)[0]))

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
        self.first: Ids = np.array([k[0] if k else 0 for k in kept], np.int32)[ids]
        self.has_alternatives = np.array([len(k) > 1 for k in kept])[ids]
        self.words.prepare()

    def _find_keys(self, owners: Owners) -> dict[str, Candidate]:
        entries, documents = self._register.entries, {d.name: d for d in self.documents}
        # Documents with no TEI outputs count too, as their twins must be told from them.
        candidates = {
            name: Candidate(name, entry.source, is_new=False)
            for name, entry in entries.items()
            if entry.source.path and (name in documents or not entry.superseded)
        }
        candidates = {name: Candidate(name, None, name) for name in documents} | candidates

        def text_of(candidate: Candidate) -> Text:
            document = documents.get(candidate.name)
            return self.placer_of(document).text if document else Text(())

        keys = owners.keys(list(candidates.values()), text_of, are_current=False)
        for name, document in documents.items():
            document.keys = keys[candidates[name]]
        return candidates

    def _overlay(self) -> None:
        self.chosen: Ids = self.first.copy()
        self.marks = np.zeros(len(self.chosen), np.int8)
        self.lost: list[Lost] = []
        with owners_of(self.file, save=False) as owners:
            self._find_keys(owners)
        for document in self.documents:
            corrections = self.contents.of(document.keys)
            if corrections != document.corrections:
                document.corrections = corrections
                document.placement = self.placer_of(document).place(corrections)
            self.lost += document.placement.lost
            for position, placed in document.placement.placed.items():
                corrected = any(c.verdict is Verdict.CORRECTED for c in placed)
                self.chosen[document.start + position] = self.words.readings.id(placed[0].reading)
                self.marks[document.start + position] = CORRECTED if corrected else CHECKED
        claimed = {key for document in self.documents for key in document.keys}
        unclaimed = (key for key in self.contents.by_document if key not in claimed)
        self.lost += (Lost(correction, NO_DOCUMENT) for correction in self.contents.of(unclaimed))
