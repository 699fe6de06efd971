"""The last stage: a person's reading goes before the automatic ones."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Manual, Reading, Sentence, Token
from gnc_annotate.corrections.anchors import Lost, Placement
from gnc_annotate.corrections.records import escaped, unescaped
from gnc_annotate.corrections.store import FILE_NAME, load
from gnc_annotate.formats import FORMATS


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


def orphans(folder: Path) -> Iterator[InputError]:
    """A warning for each corrected document that has no output here, as after a renaming."""
    if not (by_document := load(folder).by_document):
        return
    files = set(map(escaped, os.listdir(folder)))  # noqa: PTH208
    for name, corrections in by_document.items():
        if files.isdisjoint(name + format.suffix for format in FORMATS.values()):
            cause = (
                f"not applied, but kept: {len(corrections)} for {unescaped(name)}, which has no"
                " output here; if it was renamed, change the first column"
            )
            yield InputError(folder / FILE_NAME, None, cause)
