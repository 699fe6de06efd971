"""Correcting, checking and undoing. Each change goes to the file, and is read back from it."""

import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Reading
from gnc_annotate.corrections import history
from gnc_annotate.corrections.anchors import anchor_at
from gnc_annotate.corrections.records import Correction, Verdict
from gnc_annotate.corrections.store import Contents
from gnc_annotate.review.corpus import Corpus, Document
from gnc_annotate.review.documents import Flag
from gnc_annotate.review.vocabulary import folded

PARTS = ("reading", "tags", "lemma")  # what a correction of many words gives to each

_REVISIONS_KEPT = 32
_MOST_TOLD = 3  # changed words, in a refusal


class Overtaken(GncError):
    """A page wants to change what someone else has changed since the page saw it."""


class Edit(NamedTuple):
    """A change that has not been made yet."""

    description: str
    removed: Sequence[Correction]
    added: Mapping[int, tuple[Verdict, Reading]]  # by position
    touched: Sequence[int] = ()  # the positions that it depends on

    @property
    def size(self) -> int:
        return len(self.added) or len(self.removed)


class Editor:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._revisions: deque[Contents] = deque(maxlen=_REVISIONS_KEPT)  # that pages may show
        self.changes: list[history.Change] = []  # the latest first
        self.to_undo: history.Change | None = None
        self._state: object = None

    def update(self) -> None:
        corpus = self._corpus
        state = corpus.file, corpus.contents.revision, history.state(corpus.file)
        if state != self._state:
            self._revisions.append(corpus.contents)
            self.changes = history.changes(corpus.file)
            self.to_undo, self._state = history.to_undo(self.changes, corpus.contents), state

    def plan(
        self, positions: Sequence[int], model: int, reading: Reading, part: str
    ) -> dict[int, Reading]:
        """Each word's new reading. A whole one goes only to the words spelled like the model."""
        corpus = self._corpus
        if part == "reading":
            form = folded(corpus.form(model))
            alike = set(corpus.words.by_form.table().get(form, ()))
            return {p: reading for p in positions if corpus.columns["form"][p] in alike}
        flags = corpus.columns["flags"]
        words = (p for p in positions if not flags[p] & Flag.PUNCTUATION.value and corpus.chosen[p])
        if part == "tags":
            return {p: Reading(corpus.reading(p).lemma, reading.tags) for p in words}
        return {p: Reading(reading.lemma, corpus.reading(p).tags) for p in words}

    def correct(self, readings: dict[int, Reading]) -> Edit:
        added = {p: (Verdict.CORRECTED, reading) for p, reading in readings.items()}
        return Edit(f"Corrected {_count(len(added), 'word')}", self._at(added), added, list(added))

    def restore(self, positions: Sequence[int]) -> Edit:
        marked = [p for p in positions if self._corpus.marks[p]]
        return Edit(f"Restored {_count(len(marked), 'word')}", self._at(marked), {}, positions)

    def check(self, position: int, checked: bool) -> Edit:
        """Fixes each reading of a sentence as it stands, so that no later grammar changes it."""
        corpus = self._corpus
        sentence = corpus.sentence_at(position)
        if not checked:
            confirmed = [c for c in self._at(sentence) if c.verdict is Verdict.CHECKED]
            return Edit("Unchecked the sentence", confirmed, {}, sentence)
        if not all(corpus.reading(p).tags for p in sentence):
            raise GncError("this sentence has words with no reading")
        added = {p: (Verdict.CHECKED, corpus.reading(p)) for p in sentence if not corpus.marks[p]}
        return Edit("Checked the sentence", [], added, sentence)

    def discard(self, lost: Correction) -> Edit:
        return Edit("Discarded the correction", [lost], {})

    def attach(self, lost: Correction, position: int) -> Edit:
        """It takes the place of any correction that the word has."""
        added = {position: (lost.verdict, lost.reading)}
        return Edit("Attached the correction", [lost, *self._at(added)], added, [position])

    def attach_all(self, lost: Sequence[Correction], document: Document) -> Edit:
        """Those that find their words in this document, and no correction there."""
        placed = self._corpus.placer_of(document).place(lost).placed
        free = {document.start + at: found for at, found in placed.items()}
        free = {p: found for p, found in free.items() if not self._corpus.marks[p]}
        if not free:
            raise GncError(f"none of these corrections finds a free word in {document.name}")
        added = {p: (found[0].verdict, found[0].reading) for p, found in free.items()}
        description = f"Attached {_count(len(added), 'correction')} to {document.name}"
        return Edit(description, [c for found in free.values() for c in found], added, list(free))

    def require_unchanged(self, edit: Edit, seen: str) -> None:
        """`seen` is the revision that a page shows. Changes to other words are no obstacle."""
        corpus = self._corpus
        if seen == corpus.contents.revision:
            return
        old = next((c for c in self._revisions if c.revision == seen), None)
        if old is None:
            raise self._overtaken([change.description for change in self.changes[:1]])
        changed, touched = defaultdict(list), set(edit.touched)
        for correction in old.corrections ^ corpus.contents.corrections:
            changed[correction.document].append(correction)
        positions = [
            document.start + at
            for document in {d.name: d for d in map(corpus.document_at, touched)}.values()
            if (own := [correction for key in document.keys for correction in changed[key]])
            for at in corpus.placer_of(document).positions(own)
            if document.start + at in touched
        ]
        if positions:
            raise self._overtaken([self._told(position) for position in sorted(set(positions))])

    def make(self, edit: Edit) -> str:
        """Returns the change's id."""
        if not edit.size:
            raise GncError("there is nothing to change")
        added = list(self._corrections(edit.added))
        return history.record(self._corpus.file, edit.description, edit.removed, added)

    def undo(self, expected: str | None) -> str:
        """`expected` is the id of the change that a page offers to undo."""
        change = self.to_undo
        if expected and (change is None or change.id != expected):
            later = takewhile(lambda other: other.id != expected, self.changes)
            raise self._overtaken([other.description for other in later])
        if change is None:
            raise GncError("there is nothing to undo")
        description = f"Undone: {change.description[0].lower()}{change.description[1:]}"
        history.record(self._corpus.file, description, change.added, change.removed, change.id)
        return description

    def _overtaken(self, news: list[str]) -> Overtaken:
        more = [f"and {len(news) - _MOST_TOLD:,} more"] if news[_MOST_TOLD:] else []
        told = "; ".join([*news[:_MOST_TOLD], *more]) or "the file was edited"
        return Overtaken(
            f"Nothing was changed, because the corrections have changed elsewhere: {told}."
            " The page is now up to date."
        )

    def _told(self, position: int) -> str:
        corpus = self._corpus
        now = f"is now {corpus.reading(position)}" if corpus.marks[position] else "was restored"
        return f"{corpus.form(position)} {now}"

    def _at(self, positions: Iterable[int]) -> list[Correction]:
        return [correction for p in positions for correction in self._corpus.corrections_at(p)]

    def _corrections(self, added: Mapping[int, tuple[Verdict, Reading]]) -> Iterator[Correction]:
        """The documents' sources and texts go on record, so that these can follow them."""
        corpus = self._corpus
        documents = {document.name: document for document in map(corpus.document_at, added)}
        keys = corpus.keys_for(documents.values()) if added else {}
        for document in documents.values():
            corpus.placer_of(document).keep_own_text()
        for position, (verdict, reading) in added.items():
            document = corpus.document_at(position)
            anchor = anchor_at(corpus.placer_of(document).text, position - document.start)
            # As it will be read back, so that undoing finds the line.
            lemma, *tags = (unicodedata.normalize("NFC", t) for t in (reading.lemma, *reading.tags))
            yield Correction(keys[document.name], anchor, verdict, Reading(lemma, tuple(tags)))


def marked_sentences(corpus: Corpus, variety: str) -> Iterator[list[Correction | None]]:
    """For each sentence that begins with a correction, that of each token."""
    starts = corpus.sentence_starts[:-1]
    for start in starts[corpus.marks[starts] > 0].tolist():
        if corpus.label("variety", start) == variety:
            yield [next(iter(corpus.corrections_at(p)), None) for p in corpus.sentence_at(start)]


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
