"""Warnings about tokens and sentences that pass their limits."""

from collections import Counter
from pathlib import Path

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import MAX_SENTENCE_TOKENS, Kind, Sentence
from gnc_annotate.tei.flows import Block
from gnc_annotate.tei.text_view import Run, View

MAX_TOKEN_LENGTH = 100  # the analyser takes no longer word

_MOST_OF_A_KIND = 5
_LOOKED_UP = (Kind.WORD, Kind.NUMBER, Kind.ABBREVIATION)
_LONG_TOKEN = f"a token of over {MAX_TOKEN_LENGTH} characters is left unanalysed"
_LONG_SENTENCE = f"a sentence of over {MAX_SENTENCE_TOKENS} tokens is split"
_LONG_ELEMENT = "a sentence or word that the markup gives is too long to hold, and is split"


class LimitWatch:
    """Names the first few lines of each kind, so that the warnings do not grow with the file."""

    def __init__(self, path: Path, warnings: list[InputError]) -> None:
        self._path, self._warnings = path, warnings
        self._counts: Counter[str] = Counter()
        self._last_lines: dict[str, int] = {}

    def check_sentence(self, sentence: Sentence, view: View, block: Block) -> None:
        tokens = sentence.tokens
        if sentence.is_cut:
            self._warn_at(_LONG_SENTENCE, tokens[0].start, view, block)
        if tokens[-1].end - tokens[0].start > MAX_TOKEN_LENGTH:
            for token in tokens:
                if len(token.form) > MAX_TOKEN_LENGTH and token.kind in _LOOKED_UP:
                    self._warn_at(_LONG_TOKEN, token.start, view, block)

    def check_block(self, block: Block) -> None:
        if run := block.cut_inside:
            self._warn(_LONG_ELEMENT, run, len(run.text), block)

    def _warn_at(self, cause: str, offset: int, view: View, block: Block) -> None:
        run = view.run_at(offset)
        self._warn(cause, run, offset - run.start, block)

    def _warn(self, cause: str, run: Run, offset: int, block: Block) -> None:
        if self._counts[cause] > _MOST_OF_A_KIND:
            return
        line = block.line_at(run, offset)
        if self._last_lines.get(cause) != line:
            self._last_lines[cause] = line
            self._counts[cause] += 1
            more = "; later ones are not listed" if self._counts[cause] > _MOST_OF_A_KIND else ""
            self._warnings.append(InputError(self._path, line, cause + more))
