"""A person's reading goes before the automatic ones, and later stages build on it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, filterfalse
from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Manual, Reading, Sentence, Token
from gnc_annotate.corrections.placement import Placer
from gnc_annotate.corrections.records import Correction
from gnc_annotate.corrections.text import OldTexts, Text


class Corrector:
    """One document's stage. It counts the tokens across calls, as each variety makes its own."""

    def __init__(
        self, file: Path, corrections: Sequence[Correction], text: Text, earlier: Iterable[Text]
    ) -> None:
        """The `earlier` states of the text are read only if some correction's own is missing."""
        old_texts = OldTexts(file)
        versions = {correction.anchor.text_version for correction in corrections} - {text.version}
        if missing := set(filterfalse(old_texts.has, versions)):
            for old in earlier:
                if old.version in missing:
                    old_texts.put(old.version, old)
        placer = Placer(text, old_texts)
        self._file = file
        self._placed, self._lost = placer.place(corrections)
        placer.keep_text(corrections)
        self._positions = count()

    def warnings(self, source: Path) -> Iterator[InputError]:
        for correction, reason in self._lost:
            cause = f"a correction is not applied, but kept in {self._file.name}"
            yield InputError(
                source, None, f"{cause}: {correction.anchor}: {reason}; see `gnc review`"
            )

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
