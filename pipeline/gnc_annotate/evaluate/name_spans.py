"""Scoring name spans against a BIO file: a token and its label on each line."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Name, Sentence, Token
from gnc_annotate.evaluate.percentages import Json, retrieval
from gnc_annotate.evaluate.run import token_extents
from gnc_annotate.formats.common import text_of
from gnc_annotate.formats.gold.alignment import Extent, space_as_typeset
from gnc_annotate.formats.gold.reader import blocks
from gnc_annotate.pipeline import Annotator
from gnc_annotate.text import Segmenter

_LABEL = re.compile(r"O|([BIESLU])-(\S+)")
_OUR_TYPES = {"per": "person", "loc": "place", "gpe": "place", "organization": "org"}


def is_bio(path: Path) -> bool:
    """Whether one of its first lines ends in a label."""
    if path.is_dir():
        return False
    rows = (row for block in blocks(read_text(path)) for _, line in block if (row := _row(line)))
    return any(_LABEL.fullmatch(row[-1]) for row in islice(rows, 3) if len(row) > 1)


def read_bio(path: Path) -> list[Sentence]:
    sentences, segmenter = [], Segmenter()
    for block in blocks(read_text(path)):
        sentence, is_open = Sentence([]), False
        for number, line in block:
            if not (row := _row(line)):
                continue
            if len(row) < 2 or not (label := _LABEL.fullmatch(row[-1])):
                raise InputError(path, number, "expected a token and a label: O, B-PER, I-PER…")
            at, names = len(sentence.tokens), sentence.names
            sentence.tokens.append(Token(row[0], Kind.WORD))
            if label[2]:
                kind = _OUR_TYPES.get(label[2].lower(), label[2].lower())
                goes_on = is_open and label[1] in "IEL" and names[-1].type == kind
                names.append(Name(names.pop().start if goes_on else at, at + 1, kind, "", "gold"))
            is_open = label[1] in ("B", "I")
        if sentence.tokens:
            space_as_typeset(sentence.tokens, segmenter)
            sentences.append(sentence)
    return sentences


def score_spans(annotator: Annotator, gold: Sequence[Sentence]) -> Json:
    """By type, and for all the gold's types together. A span must have the same characters."""
    text = "\n\n".join(text_of(sentence.tokens) for sentence in gold)
    right, found = set(_spans(gold)), set(_spans(annotator.annotate_text(text)))
    types = sorted({kind for kind, _ in right})
    groups = {kind: {kind} for kind in types} | {"all": set(types)}
    return {
        name: retrieval({s for s in right if s[0] in kinds}, {s for s in found if s[0] in kinds})
        for name, kinds in groups.items()
    }


def _row(line: str) -> list[str]:
    """Empty for a comment or a document mark. A token may be #, so a label decides."""
    row = [cell.strip() for cell in line.strip().split("\t" if "\t" in line else None)]
    is_comment = line.startswith("#") and not _LABEL.fullmatch(row[-1])
    return [] if is_comment or row[0] == "-DOCSTART-" else row


def _spans(sentences: Sequence[Sentence]) -> Iterator[tuple[str, Extent]]:
    for sentence, tokens in zip(sentences, token_extents(sentences), strict=True):
        for name in sentence.names:
            yield name.type, (tokens[name.start][0], tokens[name.end - 1][1])
