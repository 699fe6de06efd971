"""Sentences as the arrays that the network takes. Punctuation is not a word here."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

import numpy as np

from gnc_annotate.core.cache import Memo
from gnc_annotate.core.model import Reading, Sentence
from gnc_annotate.syntax import features
from gnc_annotate.syntax.features import AGREEMENTS, EDGE, LEXICAL, MOST_TAGS
from gnc_annotate.syntax.tensors import Floats, Indices

_CACHED = 20_000
_WIDTH = LEXICAL + MOST_TAGS
_NO_READING = (Reading("", ()),)
_NO_GAP = array("i", [0] * 5).tobytes()
_MARK = "Punct"


class Encoder:
    """`number` gives a feature's row in the embeddings, or 0 if it has none."""

    def __init__(self, number: Callable[[str], int]) -> None:
        self._number = number
        self._lemmas = Memo(self._of_lemma, _CACHED)
        self._tags = Memo(self._of_tags, _CACHED)
        self.readings = Memo(self._of_reading, _CACHED)
        self.gaps = Memo(self._of_gap, _CACHED)

    def _of_reading(self, reading: Reading) -> bytes:
        lemma, tags = reading
        return self._lemmas[lemma, tags[0] if tags else ""] + self._tags[tags]

    def _of_lemma(self, word: tuple[str, str]) -> bytes:
        return array("i", map(self._number, features.lexical_features(*word))).tobytes()

    def _of_tags(self, tags: tuple[str, ...]) -> bytes:
        ids = [*map(self._number, features.tag_features(tags)), *[0] * MOST_TAGS][:MOST_TAGS]
        return array("i", [*ids, *features.agreement_values(tags)]).tobytes()

    def _of_gap(self, marks: tuple[str, ...]) -> bytes:
        """What the word before the gap sees, what the word after it sees, and if it is a pause."""
        ids: list[int] = []
        for side, near in (("after", marks), ("before", marks[::-1])):
            names = [f"{side} {' '.join(near[:reach])} {reach}" for reach in (1, 2)]
            ids += map(self._number, names)
        pause = any(not mark.startswith("Quote") for mark in marks)
        return array("i", [*ids, pause]).tobytes()


class Words:
    """One sentence's words, encoded."""

    __slots__ = ("chances", "counts", "gaps", "places", "readings", "sentence")

    def __init__(self, sentence: Sentence, encoder: Encoder) -> None:
        """Of a word that has no chances from the ranker, only the first reading counts."""
        self.sentence = sentence
        self.places: list[int] = []  # among the tokens
        self.counts: list[int] = []
        self.chances: list[float] = []
        places, counts, chances = self.places, self.counts, self.chances
        readings: list[Reading] = []
        gaps = []
        marks: tuple[str, ...] = (EDGE,)
        for place, token in enumerate(sentence.tokens):
            own = token.readings or _NO_READING
            if _MARK in own[0].tags:
                marks = (*marks[:2], features.mark_feature(token))
                continue
            gaps.append(encoder.gaps[marks] if marks else _NO_GAP)
            marks = ()
            places.append(place)
            if len(token.chances) == len(own):
                counts.append(len(own))
                chances += token.chances
                readings += own
            else:
                counts.append(1)
                chances.append(1.0)
                readings.append(own[0])
        gaps.append(encoder.gaps[(*marks, EDGE)])
        self.readings = b"".join(map(encoder.readings.__getitem__, readings))
        self.gaps = b"".join(gaps)

    def __len__(self) -> int:
        return len(self.places)


class Batch:
    """The words of some sentences, longest first, in one row; and their readings in another."""

    def __init__(self, sentences: Sequence[Words]) -> None:
        self.lengths: Indices = np.array([len(words) for words in sentences])
        self.counts: Indices = np.array([*chain(*(words.counts for words in sentences))])
        self.chances: Floats = np.array([*chain(*(w.chances for w in sentences))], np.float32)
        size = len(self.counts)
        self.owners: Indices = np.repeat(np.arange(size), self.counts)  # each reading's word
        self.firsts: Indices = self.counts.cumsum() - self.counts  # each word's first reading
        readings = _table([words.readings for words in sentences], _WIDTH + 2 * len(AGREEMENTS))
        self.reading_ids, self.agreement_values = readings[:, :_WIDTH], readings[:, _WIDTH:]
        places = np.arange(self.lengths[0])
        self.real = places < self.lengths[:, None]  # by sentence and place: not padding
        self.starts: Indices = self.lengths.cumsum() - self.lengths
        self.grid: Indices = np.where(self.real, self.starts[:, None] + places, 0)
        gaps = _table([words.gaps for words in sentences], 5)
        before = np.arange(size) + np.repeat(np.arange(len(sentences)), self.lengths)
        self.word_ids: Indices = np.hstack((gaps[before, 2:4], gaps[before + 1, :2]))
        self.after_pause: Indices = gaps[before, 4]


def in_batches(
    sentences: Sequence[Words], most_words: int, most_pairs: int
) -> Iterator[list[Words]]:
    """Sentences of about one length together. Both limits count the padding."""
    batch: list[Words] = []
    for words in sorted(filter(len, sentences), key=len, reverse=True):
        cells = (len(batch) + 1) * len(batch[0]) if batch else 0
        if batch and (cells > most_words or cells * len(batch[0]) > most_pairs):
            yield batch
            batch = []
        batch.append(words)
    if batch:
        yield batch


def _table(rows: list[bytes], width: int) -> Indices:
    return np.frombuffer(b"".join(rows), np.intc).reshape(-1, width).astype(np.intp)
