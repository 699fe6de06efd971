"""Makes the names follow the corrections that the outputs do not have yet."""

from dataclasses import replace
from functools import cache

import numpy as np

from gnc_annotate.core.model import Sentence, Token
from gnc_annotate.corrections.stage import choose
from gnc_annotate.ner import Gazetteer, find_names
from gnc_annotate.review.corpus import Corpus
from gnc_annotate.review.documents import Flag, Ids

_NAME_LIKE = ("Prop", "Hum", "Guess")
_REACH = 2  # tokens from a name, within which a correction may change it


class NameSpans:
    """Only what a correction changes is changed, since the outputs may have a user's own names."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._version = ""
        self._chosen: Ids | None = None

    def update(self) -> None:
        corpus = self._corpus
        if corpus.chosen is self._chosen:
            return
        if corpus.version != self._version or self._chosen is None:
            self._version, self._names = corpus.version, corpus.columns["name"].copy()
            manual = corpus.columns["manual"]
            self._chosen = np.where(manual, manual, corpus.first)
        changed = np.flatnonzero(corpus.chosen != self._chosen)
        by_tag = corpus.words.by_tag.table()
        name_like = [number for tag in _NAME_LIKE for number in by_tag.get(tag, ())]
        # Thousands of words may be corrected at once, and few of them have to do with names.
        matters = np.isin(corpus.chosen[changed], name_like)
        matters |= corpus.columns["manual"][changed] > 0  # it may have kept a name out
        for names in (self._names, corpus.columns["name"]):
            for step in range(-_REACH, _REACH + 1):
                matters |= names.take(changed + step, mode="clip") > 0
        for sentence in set(map(corpus.sentence_at, changed[matters].tolist())):
            self._redo(sentence)
        self._chosen = corpus.chosen

    def _redo(self, sentence: range) -> None:
        corpus = self._corpus
        tokens = corpus.tokens_of(sentence)
        for position, token in zip(sentence, tokens, strict=True):
            token.readings = tuple(corpus.automatic(position))
        marked = (corpus.chosen[p] if corpus.marks[p] else 0 for p in sentence)
        written = self._types(tokens, corpus.columns["manual"][sentence].tolist())
        for position, old, new in zip(
            sentence, written, self._types(tokens, list(map(int, marked))), strict=True
        ):
            stays = old == new or corpus.columns["flags"][position] & Flag.IN_MARKED_NAME.value
            label = self._names[position] if stays else corpus.words.labels.id(new)
            corpus.columns["name"][position] = label

    def _types(self, tokens: list[Token], manual: list[int]) -> list[str]:
        """For each token, the type of the name that it is in when it has these readings."""
        sentence = Sentence([replace(token) for token in tokens])
        for token, number in zip(sentence.tokens, manual, strict=True):
            if number:
                choose(token, self._corpus.words.readings.values[number])
        types = [""] * len(tokens)
        for name in next(find_names([sentence], _gazetteer())).names:
            types[name.start : name.end] = [name.type] * (name.end - name.start)
        return types


@cache
def _gazetteer() -> Gazetteer:
    return Gazetteer.load()
