"""Finding a corrected word again, after its text has changed.

A clue is a part of the word's context. Only those that fitted no other word of the old text are
kept, so a correction whose word is deleted cannot pass to a twin of that word.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from gnc_annotate.corrections.records import Anchor, Clue, Correction, escaped

_WIDTHS = (6, 12, 24, 48)  # tokens on each side; a refrain needs the wider ones
_NEAR, _ONE_SIDE = 2, 3

GONE = "the word is gone, or the words around it have changed"
UNCLEAR = "the text has changed, and more than one word fits"
REPEATED = "the text has changed, and nothing around the word tells it from others"
DISPUTED = "another correction gives the same word another reading"


class Lost(NamedTuple):
    correction: Correction
    reason: str


class Placement(NamedTuple):
    placed: dict[int, list[Correction]]  # by a token's position; those of one token agree
    lost: list[Lost]


class Text:
    """The forms of a document's tokens, in the order of its sentences."""

    def __init__(self, forms: Iterable[str]) -> None:
        self._forms = tuple(map(escaped, forms))
        self.version = hashlib.sha256(" ".join(self._forms).encode()).hexdigest()[:12]

    def anchor(self, position: int, sentence: range) -> Anchor:
        forms = self._forms
        for width in _WIDTHS:
            wide = min(width, position), min(width, len(forms) - position - 1)
            if self._is_unique(position, wide):
                break
        else:
            wide = min(wide[0], _WIDTHS[0]), min(wide[1], _WIDTHS[0])
        # The narrower clues stay inside the sentence: its neighbours say nothing of what it is.
        left = min(position - sentence.start, _WIDTHS[0])
        right = min(sentence.stop - position - 1, _WIDTHS[0])
        with_least_words = [
            (wide, 1),
            ((left, right), 1),
            ((min(left, _NEAR), min(right, _NEAR)), 2),
            *([((_ONE_SIDE, 0), 2)] if left >= _ONE_SIDE else []),
            *([((0, _ONE_SIDE), 2)] if right >= _ONE_SIDE else []),
        ]
        clues = dict.fromkeys(
            clue
            for clue, least in with_least_words
            if self._words_in(position, clue) >= least and self._is_unique(position, clue)
        )
        before = forms[position - wide[0] : position]
        after = forms[position + 1 : position + 1 + wide[1]]
        return Anchor(position, self.version, before, forms[position], after, tuple(clues))

    def place(self, corrections: Sequence[Correction]) -> Placement:
        placed: dict[int, list[Correction]] = defaultdict(list)
        lost = []
        for correction in corrections:
            found = self._locate(correction.anchor)
            if isinstance(found, str):
                lost.append(Lost(correction, found))
            else:
                placed[found].append(correction)
        for position, rivals in list(placed.items()):
            if len({rival.reading for rival in rivals}) > 1:
                lost += (Lost(rival, DISPUTED) for rival in placed.pop(position))
        return Placement(dict(placed), lost)

    def _locate(self, anchor: Anchor) -> int | str:
        """The word's position, or the reason why it has none."""
        there = self._forms[anchor.position : anchor.position + 1]
        if anchor.text_version == self.version and there == (anchor.word,):
            return anchor.position
        if not anchor.clues:
            return REPEATED if anchor.word in self._positions else GONE
        fitting = []
        for left, right in anchor.clues:
            phrase = (
                *anchor.before[len(anchor.before) - left :],
                anchor.word,
                *anchor.after[:right],
            )
            if found := {start + left for start in self._starts(phrase)}:
                if len(found) == 1 and (left, right) == (len(anchor.before), len(anchor.after)):
                    return found.pop()
                fitting.append(found)
        if not fitting:
            return GONE
        agreed = set.intersection(*fitting)
        return agreed.pop() if len(agreed) == 1 else UNCLEAR

    def _phrase(self, position: int, clue: Clue) -> tuple[str, ...]:
        return self._forms[position - clue[0] : position + clue[1] + 1]

    def _words_in(self, position: int, clue: Clue) -> int:
        """Besides the word itself. Punctuation is too common to be evidence."""
        others = list(self._phrase(position, clue))
        del others[clue[0]]
        return sum(not form.startswith("%") and any(map(str.isalnum, form)) for form in others)

    def _is_unique(self, position: int, clue: Clue) -> bool:
        return len(list(islice(self._starts(self._phrase(position, clue)), 2))) == 1

    def _starts(self, phrase: tuple[str, ...]) -> Iterator[int]:
        places = [self._positions.get(form, ()) for form in phrase]
        rarest = min(range(len(phrase)), key=lambda index: len(places[index]))
        for position in places[rarest]:
            start = position - rarest
            if start >= 0 and self._forms[start : start + len(phrase)] == phrase:
                yield start

    @cached_property
    def _positions(self) -> dict[str, list[int]]:
        positions = defaultdict(list)
        for position, form in enumerate(self._forms):
            positions[form].append(position)
        return dict(positions)
