"""Fits a whole model: the ranker, and then the parser on what a ranker will give it."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import ceil

from gnc_annotate.models import Model
from gnc_annotate.rank import rank
from gnc_annotate.stages import Progress
from gnc_annotate.train.lessons import Text, copies, example_of, split
from gnc_annotate.train.parser import Tree, fit_parser
from gnc_annotate.train.ranker import fit_ranker

_PARTS = 3


def fit(texts: Sequence[Text], variety: str, parse: bool, progress: Progress = None) -> Model:
    if progress:
        progress("Fitting the ranker")
    ranker = fit_ranker(example for lesson in chain(*texts) for example in lesson.examples)
    trees = list(ranked_trees(texts)) if parse else []
    return Model(variety, ranker, fit_parser(trees, progress) if trees else None)


def ranked_trees(texts: Sequence[Text]) -> Iterator[Tree]:
    """A ranker is too sure of what it has learnt, so each part gets one that has not seen it."""
    size = ceil(sum(map(len, texts)) / _PARTS)
    pieces = [text[start : start + size] for text in texts for start in range(0, len(text), size)]
    for part, others in split(pieces, _PARTS):
        if lessons := [lesson for lesson in chain(*part) if lesson.gold.sentence.is_parsed]:
            ranker = fit_ranker(e for lesson in chain(*others) for e in lesson.examples)
            for lesson in lessons:
                versions = rank(copies(example.sentence for example in lesson.examples), ranker)
                truth = lesson.gold.sentence
                yield Tree(lesson.gold, [example_of(version, truth) for version in versions])
