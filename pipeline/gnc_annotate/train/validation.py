"""Cross-validation by source text."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain

from gnc_annotate.core.chunks import tokens_of
from gnc_annotate.core.model import Sentence
from gnc_annotate.formats.gold.matching import LEVELS, key
from gnc_annotate.rank import rank
from gnc_annotate.stages import Progress
from gnc_annotate.syntax import parse
from gnc_annotate.train.fitting import Plan, fit
from gnc_annotate.train.lessons import Text, copies, split

ATTACHMENT = ("UAS", "LAS")


def cross_validate(
    texts: Sequence[Text], folds: int, plan: Plan, progress: Progress = None
) -> dict[str, dict[str, float]]:
    """Percentages of words right at each level, each text scored with a model that never saw it.

    Model-labelled texts are learnt from in every fold, and not scored, unless there are no others.
    """
    scored = [text for text in texts if not text[0].gold.model_labelled]
    unscored = [text for text in texts if text[0].gold.model_labelled]
    if not scored:
        scored, unscored = unscored, []
    hits: dict[str, Counter[str]] = defaultdict(Counter)
    for held_out, others in split(scored, folds):
        model = fit(others + unscored, plan, progress)
        lessons = list(chain(*held_out))
        gold = [lesson.gold.sentence for lesson in lessons]
        for name, sentences in (
            ("", [lesson.analysed.sentence for lesson in lessons]),
            (", words hidden", [lesson.guessed.sentence for lesson in lessons]),
        ):
            hits["unranked" + name] += _hits(sentences, gold, 1)
            ranked = list(rank(copies(sentences), model.ranker))
            hits["ranked" + name] += _hits(ranked, gold, 1)
            if model.parser:
                hits["parsed" + name] += _hits(parse(ranked, model.parser), gold, 1)
            hits["any reading" + name] += _hits(sentences, gold, None)
    return {
        name: {level: 100 * counts[level] / max(counts["words"], 1) for level in LEVELS}
        | {score: 100 * counts[score] / counts["heads"] for score in ATTACHMENT if counts["heads"]}
        for name, counts in hits.items()
    }


def _hits(sentences: Iterable[Sentence], gold: list[Sentence], depth: int | None) -> Counter[str]:
    hits: Counter[str] = Counter()
    for token, truth in zip(tokens_of(sentences), tokens_of(gold), strict=True):
        right = truth.readings[0]
        if right.tags[:1] == ("Punct",):
            continue
        hits["words"] += 1
        for level in LEVELS:
            hits[level] += key(right, level) in (key(r, level) for r in token.readings[:depth])
        if token.deprel and truth.deprel:
            is_alike = token.deprel.partition(":")[0] == truth.deprel.partition(":")[0]
            hits["heads"] += 1
            hits["UAS"] += token.head == truth.head
            hits["LAS"] += token.head == truth.head and is_alike
    return hits
