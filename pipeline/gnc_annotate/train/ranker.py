"""From gold sentences to training examples, and cross-validation by source text."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple
from zlib import crc32

from gnc_annotate.core.chunks import tokens_of
from gnc_annotate.core.model import Reading, Sentence
from gnc_annotate.formats.gold.matching import LEVELS, key, scored_tags
from gnc_annotate.formats.gold.reader import GoldSentence
from gnc_annotate.morph.lookup.folding import fold
from gnc_annotate.morph.lookup.guesser import Guesser
from gnc_annotate.rank.stage import rank
from gnc_annotate.stages import Chain
from gnc_annotate.train.fitting import fit
from gnc_annotate.train.lattice import Example

_RARE = 2  # a lemma met no more often than this may be hidden from the lexicon
_HIDDEN_ONE_IN = 3


class Text(NamedTuple):
    """One source text, made ready to learn from and to be scored on."""

    gold: list[Sentence]
    analysed: list[Sentence]  # as the grammar leaves it
    guessed: list[Sentence]  # the same, with some words hidden from the lexicon
    examples: list[Example]


def prepare(gold: Sequence[GoldSentence], chain: Chain) -> list[Text]:
    """`chain` is the pipeline's own, so that the ranker learns from what it will be given."""
    sources: dict[str, list[Sentence]] = defaultdict(list)
    for item in gold:
        sources[item.source].append(item.sentence)
    counts = Counter(t.readings[0].lemma for item in gold for t in item.sentence.tokens)
    return [_text(sentences, chain, counts) for sentences in sources.values()]


def _text(gold: list[Sentence], chain: Chain, counts: Counter[str]) -> Text:
    """Each sentence is learnt before and after the grammar, with and without hidden words."""
    guesser = Guesser(chain.analyser.transducer, whole_stems=False)
    listed = list(chain.stages["lookup"](_copies(gold)))
    hidden = _copies(listed)
    for token, right in zip(tokens_of(hidden), tokens_of(gold), strict=True):
        if _is_hidden(right.readings[0], counts):
            token.readings = tuple(guesser.guess(fold(token.form))) or token.readings
    examples: list[Example] = []
    results = []
    for sentences in (listed, hidden):
        before = list(chain.stages["names"](sentences))
        after = list(chain.stages["cg"](_copies(before)))
        examples += [*_examples(before, gold), *_examples(after, gold)]
        results.append(after)
    return Text(gold, results[0], results[1], examples)


def _is_hidden(reading: Reading, counts: Counter[str]) -> bool:
    lemma, tags = reading
    rare = counts[lemma] <= _RARE and tags[:1] in (("N",), ("A",), ("V",))
    return "Prop" in tags or (rare and crc32(lemma.encode()) % _HIDDEN_ONE_IN == 0)


def _examples(sentences: list[Sentence], gold: list[Sentence]) -> Iterator[Example]:
    for sentence, truth in zip(sentences, gold, strict=True):
        pairs = zip(sentence.tokens, truth.tokens, strict=True)
        yield Example(sentence, [closest(t.readings, g.readings[0]) for t, g in pairs])


def closest(readings: Sequence[Reading], right: Reading) -> list[bool]:
    """Which readings come nearest to the right one. All do if none has even its word class."""
    if len(readings) > 1:
        for match in _MATCHES:
            wanted = match(right)
            if any(found := [match(reading) == wanted for reading in readings]):
                return found
    return [True] * len(readings)


_MATCHES: tuple[Callable[[Reading], Hashable], ...] = (
    lambda reading: key(reading, "full"),
    lambda reading: key(reading, "core"),
    lambda reading: frozenset(scored_tags(reading)),
    lambda reading: key(reading._replace(lemma=""), "core"),
    lambda reading: (key(reading, "lemma"), key(reading, "pos")),
    lambda reading: key(reading, "pos"),
)


def cross_validate(texts: Sequence[Text], folds: int, variety: str) -> dict[str, dict[str, float]]:
    """Percentages of words right at each level, each text ranked by a model that never saw it."""
    hits: dict[str, Counter[str]] = defaultdict(Counter)
    parts = split(texts, folds)
    for held_out in parts:
        others = (text for part in parts if part is not held_out for text in part)
        model = fit((example for text in others for example in text.examples), variety)
        for text in held_out:
            for name, sentences in (("", text.analysed), (", words hidden", text.guessed)):
                hits["unranked" + name] += _hits(sentences, text.gold, 1)
                hits["ranked" + name] += _hits(rank(_copies(sentences), model), text.gold, 1)
                hits["any reading" + name] += _hits(sentences, text.gold, None)
    return {
        name: {level: 100 * counts[level] / max(counts["words"], 1) for level in LEVELS}
        for name, counts in hits.items()
    }


def split(texts: Sequence[Text], folds: int) -> list[list[Text]]:
    """Whole texts in parts of about one size."""
    parts: list[list[Text]] = [[] for _ in range(min(folds, len(texts)))]
    for text in sorted(texts, key=lambda text: -len(text.gold)):
        min(parts, key=lambda part: sum(len(other.gold) for other in part)).append(text)
    return parts


def _hits(sentences: Iterable[Sentence], gold: list[Sentence], depth: int | None) -> Counter[str]:
    hits: Counter[str] = Counter()
    for token, truth in zip(tokens_of(sentences), tokens_of(gold), strict=True):
        right = truth.readings[0]
        if right.tags[:1] != ("Punct",):
            hits["words"] += 1
            for level in LEVELS:
                hits[level] += key(right, level) in (key(r, level) for r in token.readings[:depth])
    return hits


def _copies(sentences: Iterable[Sentence]) -> list[Sentence]:
    return [replace(s, tokens=[replace(token) for token in s.tokens]) for s in sentences]
