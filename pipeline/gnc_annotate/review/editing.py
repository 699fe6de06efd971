"""Correcting, checking and undoing. Each change goes to the file, and is read back from it."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Reading
from gnc_annotate.corrections import store
from gnc_annotate.corrections.records import Correction, Verdict, escaped
from gnc_annotate.review.corpus import Corpus
from gnc_annotate.review.documents import Flag
from gnc_annotate.review.vocabulary import folded

PARTS = ("reading", "tags", "lemma")  # what a correction of many words gives to each


class Change(NamedTuple):
    description: str
    removed: Sequence[Correction]
    added: Sequence[Correction]


class Editor:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self.history: list[Change] = []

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

    def correct(self, readings: dict[int, Reading]) -> str:
        added = [self._new(p, Verdict.CORRECTED, reading) for p, reading in readings.items()]
        return self._do(f"Corrected {_count(len(added), 'word')}", self._at(readings), added)

    def restore(self, positions: Sequence[int]) -> str:
        marked = [p for p in positions if self._corpus.marks[p]]
        return self._do(f"Restored {_count(len(marked), 'word')}", self._at(marked), [])

    def check(self, position: int, checked: bool) -> str:
        """Fixes each reading of a sentence as it stands, so that no later grammar changes it."""
        corpus = self._corpus
        sentence = corpus.sentence_at(position)
        if not checked:
            confirmed = [c for c in self._at(sentence) if c.verdict is Verdict.CHECKED]
            return self._do("Unchecked the sentence", confirmed, [])
        if not all(corpus.reading(p).tags for p in sentence):
            raise GncError("this sentence has words with no reading")
        unmarked = (p for p in sentence if not corpus.marks[p])
        added = [self._new(p, Verdict.CHECKED, corpus.reading(p)) for p in unmarked]
        return self._do("Checked the sentence", [], added)

    def discard(self, lost: Correction) -> str:
        return self._do("Discarded the correction", [lost], [])

    def undo(self) -> str:
        if not self.history:
            raise GncError("there is nothing to undo")
        description, removed, added = self.history[-1]
        store.change(self._corpus.folder, added, removed)
        self.history.pop()
        self._corpus.refresh()
        return f"Undone: {description.lower()}"

    def _do(self, description: str, removed: list[Correction], added: list[Correction]) -> str:
        if not removed and not added:
            raise GncError("there is nothing to change")
        store.change(self._corpus.folder, removed, added)
        self.history.append(Change(description, removed, added))
        self._corpus.refresh()
        return description

    def _at(self, positions: Iterable[int]) -> list[Correction]:
        return [correction for p in positions for correction in self._corpus.corrections_at(p)]

    def _new(self, position: int, verdict: Verdict, reading: Reading) -> Correction:
        corpus = self._corpus
        document, sentence = corpus.document_at(position), corpus.sentence_at(position)
        inside = range(sentence.start - document.start, sentence.stop - document.start)
        anchor = corpus.text_of(document).anchor(position - document.start, inside)
        # As it will be read back, so that undoing finds the line.
        lemma, *tags = (unicodedata.normalize("NFC", t) for t in (reading.lemma, *reading.tags))
        return Correction(escaped(document.name), anchor, verdict, Reading(lemma, tuple(tags)))


def marked_sentences(corpus: Corpus, variety: str) -> Iterator[list[Correction | None]]:
    """For each sentence that begins with a correction, that of each token."""
    starts = corpus.sentence_starts[:-1]
    for start in starts[corpus.marks[starts] > 0].tolist():
        if corpus.label("variety", start) == variety:
            yield [next(iter(corpus.corrections_at(p)), None) for p in corpus.sentence_at(start)]


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
