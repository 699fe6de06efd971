"""The one warning for a document's sentences that are in Georgian letters but not in Georgian."""

from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Sentence

_QUOTED_TOKENS = 4


class ForeignText:
    def __init__(self) -> None:
        self._sentences = self._foreign = 0
        self._start = ""

    def count(self, sentence: Sentence) -> None:
        self._sentences += 1
        if sentence.is_foreign:
            self._foreign += 1
            self._start = self._start or " ".join(t.form for t in sentence.tokens[:_QUOTED_TOKENS])

    def warnings(self, path: Path) -> list[InputError]:
        if not self._foreign:
            return []
        cause = (
            f"{self._foreign} of {self._sentences} sentences do not look like Georgian, from"
            f' "{self._start}": they may be Megrelian, Svan or Laz, or text in a wrong encoding.'
            " Their readings are guesses, and no names are marked in them;"
            " in TEI, give another language its xml:lang"
        )
        return [InputError(path, None, cause)]
