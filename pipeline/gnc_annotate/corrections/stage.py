"""A person's reading goes before the automatic ones, and later stages build on it."""

from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Manual, Reading, Sentence, Token
from gnc_annotate.corrections.anchors import Lost, Placement
from gnc_annotate.corrections.store import FILE_NAME


class Corrector:
    """One document's stage. It counts the tokens across calls, as each variety makes its own."""

    def __init__(self, placement: Placement) -> None:
        self._placed = placement.placed
        self._positions = count()

    def __call__(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for sentence in sentences:
            for token in sentence.tokens:
                if corrections := self._placed.get(next(self._positions)):
                    choose(token, corrections[0].reading)
            yield sentence


def choose(token: Token, reading: Reading) -> None:
    automatic = token.readings
    token.manual = Manual(automatic.index(reading) + 1 if reading in automatic else None)
    token.readings = (reading, *(other for other in automatic if other != reading))


def warning(source: Path, lost: Lost) -> InputError:
    cause = f"not applied, but kept in {FILE_NAME}: {lost.correction.anchor}: {lost.reason}"
    return InputError(source, None, cause)
