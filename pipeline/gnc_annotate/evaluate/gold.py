"""Reading texts whose right readings are known."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from gnc_annotate.datafiles import read_text
from gnc_annotate.errors import InputError
from gnc_annotate.formats.double_case import from_treebank
from gnc_annotate.model import Kind, Passage, Reading, Sentence, Span, Token
from gnc_annotate.text import Segmenter


@dataclass(slots=True)
class GoldSentence:
    """Its tokens are orthographic words, and each has the right reading as its first."""

    sentence: Sentence
    text: str
    source: str  # the text that it was taken from


def read_gold(path: Path) -> list[GoldSentence]:
    segmenter, gold = Segmenter(), []
    for sent_id, tokens in _conllu(path):
        text = _classify(tokens, segmenter)
        source = re.sub(r"\+w\d+$", "", sent_id)
        gold.append(GoldSentence(Sentence(tokens, sent_id), text, source))
    return gold


def _classify(tokens: list[Token], segmenter: Segmenter) -> str:
    """Gives the tokens the offsets, kinds and norms that the tokenizer would. Returns the text."""
    passage = Passage("")
    for token in tokens:
        token.start = len(passage.text)
        token.end = token.start + len(token.form)
        passage.text += token.form + " " * token.space_after
        marks = token.readings[0].tags[:1] == ("Punct",)
        (passage.punctuation if marks else passage.words).append(Span(token.start, token.end))
    found = {t.start: t for sentence in segmenter.segment(passage) for t in sentence.tokens}
    for token in tokens:
        if twin := found.get(token.start):
            token.kind, token.norm = twin.kind, twin.norm
    return passage.text.rstrip()


def _conllu(path: Path) -> Iterator[tuple[str, list[Token]]]:
    sent_id, tokens = "", list[Token]()
    for number, line in enumerate([*read_text(path).split("\n"), ""], 1):
        if line.startswith("# sent_id"):
            sent_id = line.partition("=")[2].strip()
        elif not line.strip() and tokens:
            yield sent_id, tokens
            sent_id, tokens = "", []
        elif line.strip() and not line.startswith("#"):
            row = line.split("\t")
            if len(row) != 10:
                raise InputError(path, number, f"expected 10 columns, found {len(row)}")
            form, lemma, xpos, misc = row[1], row[2], row[4], row[9]
            if tokens and ((lemma.startswith("_") and len(lemma) > 1) or xpos.endswith("_Encl")):
                tokens[-1].form += form
            else:
                marked = re.search(r"LMSeg:([^|]+)", misc)
                tags = from_treebank(tuple(xpos.split("_")))
                reading = Reading(marked[1] if marked else lemma, tags)
                tokens.append(Token(form, Kind.WORD, readings=(reading,)))
            tokens[-1].space_after = "SpaceAfter=No" not in misc
