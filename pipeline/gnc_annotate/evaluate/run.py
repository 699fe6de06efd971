"""Annotating the gold's text, and setting what came out beside each gold word."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from gnc_annotate.core.chunks import tokens_of
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.formats.gold.alignment import Extent, extents, is_punctuation
from gnc_annotate.formats.gold.matching import key
from gnc_annotate.formats.gold.reader import GoldSentence
from gnc_annotate.pipeline import Annotator

Readings = tuple[Reading, ...]


@dataclass(slots=True)
class Outcome:
    """What became of one gold word."""

    gold: GoldSentence
    word: Token
    found: Token | None  # None when the tokenizer cut the text elsewhere
    after: dict[str, Readings]  # by stage

    @property
    def right(self) -> Reading:
        return self.word.readings[0]

    @property
    def readings(self) -> Readings:
        return self.found.readings if self.found else ()

    def matches(self, readings: Sequence[Reading], level: str = "core") -> int:
        right = key(self.right, level)
        return sum(key(reading, level) == right for reading in readings)


@dataclass(slots=True)
class Run:
    gold: Sequence[GoldSentence]
    sentences: list[Sentence]  # ours
    stages: list[str]  # those that work on readings, in order
    outcomes: list[Outcome]  # punctuation has none


def run(annotator: Annotator, gold: Sequence[GoldSentence], per_paragraph: int) -> Run:
    """The gold is annotated as one running text, with so many sentences in each paragraph."""
    texts = [" ".join(sentence.text.split()) for sentence in gold]
    starts = range(0, len(texts), per_paragraph)
    text = "\n\n".join(" ".join(texts[start : start + per_paragraph]) for start in starts)
    snapshots: dict[str, list[Readings]] = defaultdict(list)

    def observe(stage: str, sentence: Sentence) -> None:
        if stage not in ("trees", "spans"):
            snapshots[stage] += (token.readings for token in sentence.tokens)

    sentences = list(annotator.analyse(annotator.tokenize(text), observe))
    tokens = tokens_of(sentences)
    places = {extent: n for n, extent in enumerate(chain(*token_extents(sentences)))}
    outcomes = []
    for one, spans in zip(gold, token_extents([g.sentence for g in gold]), strict=True):
        for word, extent in zip(one.sentence.tokens, spans, strict=True):
            if not is_punctuation(word):
                n = places.get(extent)
                after = {name: () if n is None else kept[n] for name, kept in snapshots.items()}
                outcomes.append(Outcome(one, word, None if n is None else tokens[n], after))
    return Run(gold, sentences, list(snapshots), outcomes)


def token_extents(sentences: Sequence[Sentence]) -> Iterator[list[Extent]]:
    return extents((token.form for token in sentence.tokens) for sentence in sentences)
