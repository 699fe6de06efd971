"""The output formats. Each writes a stream of annotated sentences as text."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.core.model import Sentence
from gnc_annotate.formats import cg, conllu, jsonl, standoff, vertical
from gnc_annotate.formats.common import TOKENS_SUFFIX, Provenance


class Format(NamedTuple):
    suffix: str
    render: Callable[[Iterable[Sentence], Provenance], Iterator[str]]
    stand_off: bool = False  # one document, which points into the tokenized text beside it

    @property
    def suffixes(self) -> tuple[str, ...]:
        """Of the files that one input gives."""
        return (self.suffix, TOKENS_SUFFIX) if self.stand_off else (self.suffix,)


FORMATS = {
    "tei": Format(".ann.xml", standoff.render, stand_off=True),
    "cg": Format(".cg", cg.render),
    "conllu": Format(".conllu", conllu.render),
    "vertical": Format(".vrt", vertical.render),
    "jsonl": Format(".jsonl", jsonl.render),
}
SUFFIXES = tuple(suffix for format in FORMATS.values() for suffix in format.suffixes)
