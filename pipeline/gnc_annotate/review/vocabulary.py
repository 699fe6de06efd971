"""The corpus's distinct forms, readings and traces, and which of them have a given value."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

import numpy as np

from gnc_annotate.core.model import Reading, plain_lemma
from gnc_annotate.morph.lookup.folding import fold
from gnc_annotate.review.documents import Column, Ids, Trace, Vocabulary, unpacked

T = TypeVar("T", bound=Hashable)


def folded(form: str) -> str:
    """As a word is typed: in Mkhedruli, without editors' signs."""
    return fold(unicodedata.normalize("NFC", form))


class Lookup(Generic[T]):
    """From a key to the ids of a growing vocabulary's values that have it."""

    def __init__(self, vocabulary: Vocabulary[T], keys: Callable[[T], Iterable[str]]) -> None:
        self.vocabulary, self._keys = vocabulary, keys
        self._ids: dict[str, list[int]] = defaultdict(list)
        self._done = 0

    def table(self) -> dict[str, list[int]]:
        values = self.vocabulary.values
        for number in range(self._done, len(values)):
            for key in self._keys(values[number]):
                self._ids[key].append(number)
        self._done = len(values)
        return self._ids


class Words:
    """Id 0 is the empty value in each vocabulary."""

    def __init__(self) -> None:
        self.forms: Vocabulary[str] = _starting_with("")
        self.readings: Vocabulary[Reading] = _starting_with(Reading("", ()))
        self.kept: Vocabulary[tuple[int, ...]] = _starting_with(())  # ids of readings
        self.traces: Vocabulary[Trace] = _starting_with(())
        self.labels: Vocabulary[str] = _starting_with("")  # name types and varieties
        self._reading_ids: dict[str, int] = {}
        self.by_form = Lookup(self.forms, lambda form: {form, folded(form)})
        self.by_lemma = Lookup(self.readings, _spellings)
        self.by_tag = Lookup(self.readings, lambda reading: reading.tags)
        self.by_class = Lookup(self.readings, lambda reading: reading.tags[:1])
        self.by_rule = Lookup(
            self.traces, lambda trace: {r for _, rules, _ in trace for r in rules}
        )
        self.by_label = Lookup(self.labels, lambda label: [label] if label else [])

    def adopt(self, name: str, column: Column) -> Ids:
        """A document's column, in the ids of the whole corpus."""
        match name:
            case "form":
                ids = self.forms.encode(column.values)
            case "readings":
                ids = self.kept.encode(tuple(map(self._reading, kept)) for kept in column.values)
            case "manual":
                ids = np.array(list(map(self._reading, column.values)), np.int32)
            case "trace":
                ids = self.traces.encode(column.values)
            case "flags":
                ids = np.array(column.values, np.int32)
            case _:
                ids = self.labels.encode(column.values)
        return ids[column.ids]

    def prepare(self) -> None:
        """So that the first search is as quick as the next."""
        for lookup in (self.by_form, self.by_lemma, self.by_tag, self.by_class, self.by_rule):
            lookup.table()

    def _reading(self, text: str) -> int:
        if text not in self._reading_ids:
            self._reading_ids[text] = self.readings.id(unpacked(text))
        return self._reading_ids[text]


def _starting_with(value: T) -> Vocabulary[T]:
    vocabulary: Vocabulary[T] = Vocabulary()
    vocabulary.id(value)
    return vocabulary


def _spellings(reading: Reading) -> set[str]:
    return {reading.lemma, reading.lemma.partition("/")[0], plain_lemma(reading)} - {""}
