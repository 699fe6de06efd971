"""Puts the steps from text to sentences in order."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from gnc_annotate.core.abbreviations import load_abbreviations
from gnc_annotate.core.model import Passage, Sentence
from gnc_annotate.text.boundary_cues import load_cues
from gnc_annotate.text.mtavruli import MTAVRULI, lower_mtavruli
from gnc_annotate.text.quotes import resolve_quotes
from gnc_annotate.text.sentences import Splitter
from gnc_annotate.text.token_joins import Joiner
from gnc_annotate.text.tokenizer import fixed_edges, mark_foreign_and_fragments, tokenize


class Segmenter:
    """Turns passages into sentences of tokens. `lexicons` may add abbreviations and cue words."""

    def __init__(self, lexicons: Sequence[Path] = ()) -> None:
        abbreviations, cues = load_abbreviations(lexicons), load_cues(lexicons)
        self._joiner = Joiner(abbreviations, cues)
        self._splitter = Splitter(abbreviations, cues)

    def segment(self, passage: Passage) -> list[Sentence]:
        """Every character that is not blank comes out in exactly one token."""
        if not MTAVRULI.search(passage.text):
            return self._segment(passage)
        # A heading in capitals is divided just as it would be in small letters.
        sentences = self._segment(replace(passage, text=lower_mtavruli(passage.text)))
        for sentence in sentences:
            for token in sentence.tokens:
                token.form = passage.text[token.start : token.end]
        return sentences

    def _segment(self, passage: Passage) -> list[Sentence]:
        edges = fixed_edges(passage)
        tokens = tokenize(passage, edges)
        mark_foreign_and_fragments(tokens, passage)
        resolve_quotes(tokens)
        tokens = self._joiner.join(tokens, edges)
        return self._splitter.split(tokens, passage.sentences)
