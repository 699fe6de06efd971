"""A look at a document's text before it is annotated: its varieties, and whether it is Georgian."""

from collections import Counter
from collections.abc import Iterable

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY
from gnc_annotate.tei.encodings import advice
from gnc_annotate.tei.flows import Block
from gnc_annotate.tei.input_file import Source
from gnc_annotate.tei.script_detection import (
    GEORGIAN_LETTER,
    count_old_words,
    guess_legacy_encoding,
)
from gnc_annotate.tei.text_view import Run, View

_SAMPLE = 5_000  # characters
_FEWEST_OLD_WORDS = 3
_OLD_IN_PASSAGE, _OLD_IN_SAMPLE = 0.25, 0.08  # shares of the words; a passage may be a quotation


class Survey:
    """Reads only as far as it must, unless the markup names a historical variety."""

    def __init__(
        self, source: Source, blocks: Iterable[Block], variety: str | None, to_the_end: bool
    ) -> None:
        self._source, self._variety = source, variety
        self._letters: Counter[str] = Counter()  # Georgian ones, by variety
        self._unmarked = ""  # a sample of the text that is not marked as foreign
        self._has_georgian = self._has_letters = False
        self._modern: list[tuple[int, str]] = []  # a sample of passages, with their lines
        self._modern_length = 0
        for block in blocks:
            for parts in block.passages:
                self._add(View(parts), block)
            if not to_the_end and self._letters.total() > _SAMPLE:
                break

    @property
    def varieties(self) -> list[str]:
        """Those that have any Georgian text, the one with the most first."""
        found = [variety for variety, _ in self._letters.most_common()]
        return found or [self._variety or DEFAULT_VARIETY]

    def check_script(self) -> list[InputError]:
        """Raises InputError if annotating would give only rubbish; else returns any warning."""
        path, sample = self._source.path, self._unmarked
        is_scarce = len(GEORGIAN_LETTER.findall(sample)) <= len(sample) / 10
        if is_scarce and (encoding := guess_legacy_encoding(sample)):
            fault = InputError(path, None, f"the text {advice(encoding)}")
            if self._has_georgian:
                return [fault]
            raise fault
        if self._has_georgian:
            return []
        # TEI is still wanted whole: a corpus of inscriptions has Greek ones, and lost ones.
        if self._has_letters and not self._source.is_xml:
            cause = "no Georgian in it; if it is typed for a legacy font, give --encoding"
            raise InputError(path, None, cause)
        return [InputError(path, None, "no Georgian text in it")]

    def hint_at_variety(self) -> list[InputError]:
        """A warning if text that will be analysed as modern is plainly not."""
        counts = [(line, *count_old_words(text)) for line, text in self._modern]
        places = [line for line, old, words in counts if _is_enough(old, words, _OLD_IN_PASSAGE)]
        if _is_enough(sum(c[1] for c in counts), sum(c[2] for c in counts), _OLD_IN_SAMPLE):
            places += (line for line, old, _ in counts if old)
        if not places:
            return []
        cause = "this looks like Old or Middle Georgian but is analysed as modern;"
        cause += " give --variety old or middle"
        if self._source.is_xml and not self._variety:
            cause += ', or mark it xml:lang="oge"'
        return [InputError(self._source.path, min(places), cause)]

    def _add(self, view: View, block: Block) -> None:
        modern: list[Run] = []
        for run in view.runs:
            letters = len(GEORGIAN_LETTER.findall(run.text))
            self._has_georgian = self._has_georgian or letters > 0
            self._has_letters = self._has_letters or any(map(str.isalpha, run.text))
            variety = self._variety or run.scope.variety
            if letters and not run.scope.foreign:
                self._letters[variety] += letters
                if variety == DEFAULT_VARIETY:
                    modern.append(run)
        if len(self._unmarked) < _SAMPLE:
            unmarked = _text_of([run for run in view.runs if not run.scope.foreign])
            self._unmarked += " ".join(unmarked.split())[:_SAMPLE] + " "
        if modern and self._modern_length < _SAMPLE:
            text = _text_of(modern)[:_SAMPLE]
            first = GEORGIAN_LETTER.search(modern[0].text)
            line = block.line_at(modern[0], first.start() if first else 0)
            self._modern.append((line, text))
            self._modern_length += len(GEORGIAN_LETTER.findall(text))


def _text_of(runs: list[Run]) -> str:
    """Runs that do not touch get a space between them."""
    pieces, end = [], 0
    for run in runs:
        pieces.append(run.text if run.start == end else " " + run.text)
        end = run.end
    return "".join(pieces)


def _is_enough(old: int, words: int, share: float) -> bool:
    return old >= max(_FEWEST_OLD_WORDS, share * words)
