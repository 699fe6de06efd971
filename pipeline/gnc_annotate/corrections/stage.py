"""The last stage: a person's reading goes before the automatic ones."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Manual, Reading, Sentence, Token
from gnc_annotate.corrections.anchors import Lost, Placement
from gnc_annotate.corrections.store import FILE_NAME


def correct(sentences: Iterable[Sentence], placement: Placement) -> Iterator[Sentence]:
    position = 0
    for sentence in sentences:
        for token in sentence.tokens:
            if corrections := placement.placed.get(position):
                _choose(token, corrections[0].reading)
            position += 1
        yield sentence


def _choose(token: Token, reading: Reading) -> None:
    automatic = token.readings
    token.manual = Manual(automatic.index(reading) + 1 if reading in automatic else None)
    token.readings = (reading, *(other for other in automatic if other != reading))


def warning(source: Path, lost: Lost) -> InputError:
    cause = f"not applied, but kept in {FILE_NAME}: {lost.correction.anchor}: {lost.reason}"
    return InputError(source, None, cause)
