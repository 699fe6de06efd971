"""From sentences to a board, and back."""

from collections.abc import Sequence
from functools import partial
from itertools import compress

import numpy as np

from gnc_annotate.cg.arrays.contexts import Board
from gnc_annotate.cg.arrays.engine import Sweeper
from gnc_annotate.cg.arrays.rules import plain_rules
from gnc_annotate.cg.arrays.set_membership import MOST_READINGS, Members
from gnc_annotate.cg.language.tags import WINDOW_END, WINDOW_START
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.core.cache import BatchMemo, Memo, WordMemo, memoized
from gnc_annotate.core.model import Sentence, Token

LONGEST_SENTENCE = 300  # a sweep's worst case grows with the square of this

_NO_KIND = b""  # of a gap between windows, and of a word that does not fit
_CACHED_WORDS = 25_000


class ArrayDisambiguator:
    """A cohort's *kind* is the marks of its readings, as bytes. Words of one kind fare alike."""

    def __init__(self, engine: Engine) -> None:
        """Raises `Unfit` for a grammar that needs the engine."""
        rules = plain_rules(engine.grammar)
        self._stages = [
            ([rules[rule] for rule in engine.rules_in(mask)], runs != 1)
            for mask, runs in engine.stages
        ]
        self._classifier = engine.classifier
        self._classifier.add(found for rule in rules.values() for found in rule.sets())
        self._width = self._classifier.mark_count // 8 + 1
        self._prefix = engine.editor.prefix
        offsets = (abs(step.position.offset) for rule in rules.values() for step in rule.steps)
        self._gap = [_NO_KIND] * max([1, *offsets])
        self._tag_marks = Memo(self._find_tag_marks, _CACHED_WORDS // 4)
        self._lemma_marks = BatchMemo(self._find_lemma_marks, _CACHED_WORDS)
        self._inner = WordMemo(self._find_kinds, _CACHED_WORDS)
        self._last = WordMemo(partial(self._find_kinds, are_last=True), _CACHED_WORDS // 10)
        opening = self._classifier.marks_of_all([WINDOW_START])
        self._opening = opening.to_bytes(self._width, "little")

    def narrow(self, sentences: Sequence[Sentence]) -> list[Sentence]:
        """In place. Returns the sentences that it had to leave as they were."""
        windows = [sentence.tokens for sentence in sentences if sentence.tokens]
        inner = self._inner.values([token for tokens in windows for token in tokens[:-1]])
        last = iter(self._last.values([tokens[-1] for tokens in windows]))
        kinds = list(self._gap)
        owners: list[Token | None] = [None] * len(kinds)
        nobody = owners.copy()
        left, start = [], 0
        for sentence in sentences:
            if not sentence.tokens:
                continue
            window = inner[start : (start := start + len(sentence.tokens) - 1)]
            window.append(next(last))
            if len(window) > LONGEST_SENTENCE or _NO_KIND in window:
                left.append(sentence)
            else:
                kinds += (self._opening, *window, *self._gap)
                owners += (None, *sentence.tokens, *nobody)
        for place, mask in self._changes(kinds):
            if token := owners[place]:
                token.readings = tuple(compress(token.readings, _bits(mask)))
        return left

    def _changes(self, kinds: list[bytes]) -> list[tuple[int, int]]:
        """The places whose cohorts the rules narrow, and what is left of each."""
        distinct = sorted(set(kinds), key=len, reverse=True)
        numbers = {kind: number for number, kind in enumerate(distinct)}
        board = Board(
            np.fromiter(map(numbers.__getitem__, kinds), np.intp, len(kinds)),
            Members(self._classifier, distinct, self._width),
        )
        before = board.masks.copy()
        sweeper = Sweeper(board)
        for rules, repeat in self._stages:
            sweeper.run(rules, repeat)
        changed = (board.masks != before).nonzero()[0]
        return list(zip(changed.tolist(), board.masks[changed].tolist(), strict=True))

    def _find_kinds(self, tokens: list[Token], are_last: bool = False) -> list[bytes]:
        classifier, width = self._classifier, self._width
        lemma_marks, tag_marks = self._lemma_marks, self._tag_marks
        lemma_marks.fill({reading.lemma for token in tokens for reading in token.readings})
        form_marks = classifier.marks_of_each([f'"<{token.form}>"' for token in tokens])
        end = classifier.marks_of(WINDOW_END) if are_last else 0
        kinds = []
        for token, marks in zip(tokens, form_marks, strict=True):
            marks |= end
            kind = _NO_KIND
            for lemma, tags in token.readings:
                if not (own := tag_marks[tags]):
                    break
                kind += (marks | lemma_marks[lemma] | own).to_bytes(width, "little")
            fits = len(kind) == len(token.readings) * width <= MOST_READINGS * width
            kinds.append(kind if fits else _NO_KIND)
        return kinds

    def _find_lemma_marks(self, lemmas: list[str]) -> list[int]:
        return self._classifier.marks_of_each([f'"{lemma}"' for lemma in lemmas])

    def _find_tag_marks(self, tags: tuple[str, ...]) -> int:
        """No marks if there is a mapping tag, at which the engine may split the reading."""
        is_mapped = f" {self._prefix}" in " ".join(("", *tags))
        return 0 if is_mapped else self._classifier.marks_of_all(tags)


@memoized(4096)
def _bits(mask: int) -> tuple[int, ...]:
    return tuple(mask >> number & 1 for number in range(mask.bit_length()))
