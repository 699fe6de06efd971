"""Fits a whole model: the ranker, and then the parser on what a ranker will give it."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import ceil
from typing import NamedTuple

from gnc_annotate.models import Model
from gnc_annotate.rank import rank
from gnc_annotate.rank.model import Weights
from gnc_annotate.rank.priors import Priors
from gnc_annotate.stages import Progress
from gnc_annotate.train.lessons import Text, copies, example_of, split
from gnc_annotate.train.parser import Tree, fit_parser
from gnc_annotate.train.ranker import fit_ranker

_PARTS = 3


class Plan(NamedTuple):
    variety: str
    priors: Priors
    parse: bool


def fit(texts: Sequence[Text], plan: Plan, progress: Progress = None) -> Model:
    if progress:
        progress("Fitting the ranker")
    ranker = _ranker(texts, plan.priors)
    trees = list(_ranked_trees(texts, plan.priors)) if plan.parse else []
    return Model(plan.variety, ranker, fit_parser(trees, progress) if trees else None)


def _ranker(texts: Sequence[Text], priors: Priors) -> Weights:
    return fit_ranker((e for lesson in chain(*texts) for e in lesson.examples), priors)


def _ranked_trees(texts: Sequence[Text], priors: Priors) -> Iterator[Tree]:
    """A ranker is too sure of what it has learnt, so each part gets one that has not seen it."""
    size = ceil(sum(map(len, texts)) / _PARTS)
    pieces = [text[start : start + size] for text in texts for start in range(0, len(text), size)]
    for part, others in split(pieces, _PARTS):
        if lessons := [lesson for lesson in chain(*part) if lesson.gold.sentence.is_parsed]:
            ranker = _ranker(others, priors)
            for lesson in lessons:
                versions = rank(copies(example.sentence for example in lesson.examples), ranker)
                truth = lesson.gold.sentence
                yield Tree(lesson.gold, [example_of(version, truth) for version in versions])
