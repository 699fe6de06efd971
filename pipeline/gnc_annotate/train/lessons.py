"""From gold sentences to what the models learn from."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple
from zlib import crc32

from gnc_annotate.core.chunks import tokens_of
from gnc_annotate.core.model import Reading, Sentence
from gnc_annotate.formats.gold.matching import key, scored_tags
from gnc_annotate.formats.gold.reader import GoldSentence
from gnc_annotate.morph.lookup.folding import fold
from gnc_annotate.morph.lookup.guesser import Guesser
from gnc_annotate.stages import Chain

_RARE = 2  # a lemma met no more often than this may be hidden from the lexicon
_HIDDEN_ONE_IN = 3


class Example(NamedTuple):
    """A sentence with its candidates, and for each token which of them count as right."""

    sentence: Sentence
    right: list[list[bool]]


class Lesson(NamedTuple):
    """A gold sentence, and the ways in which the pipeline may see it."""

    gold: GoldSentence
    looked_up: Example
    analysed: Example  # as the grammar leaves it
    hidden: Example  # looked up with some words hidden from the lexicon
    guessed: Example  # and as the grammar leaves that

    @property
    def examples(self) -> tuple[Example, ...]:
        return self[1:]


Text = list[Lesson]  # of one source


def prepare(gold: Sequence[GoldSentence], chain: Chain) -> list[Text]:
    """`chain` is the pipeline's own, so that the models learn from what they will be given."""
    sources: dict[str, list[GoldSentence]] = defaultdict(list)
    for item in gold:
        sources[item.source].append(item)
    counts = Counter(t.readings[0].lemma for item in gold for t in item.sentence.tokens)
    return [_text(items, chain, counts) for items in sources.values()]


def _text(gold: list[GoldSentence], chain: Chain, counts: Counter[str]) -> Text:
    truth = [item.sentence for item in gold]
    guesser = Guesser(chain.analyser.transducer, whole_stems=False)
    listed = list(chain.stages["lookup"](copies(truth)))
    hidden = copies(listed)
    for token, right in zip(tokens_of(hidden), tokens_of(truth), strict=True):
        if _is_hidden(right.readings[0], counts):
            token.readings = tuple(guesser.guess(fold(token.form))) or token.readings
    versions = []
    for sentences in (listed, hidden):
        before = list(chain.stages["names"](sentences))
        after = list(chain.stages["cg"](copies(before)))
        versions += [map(example_of, before, truth), map(example_of, after, truth)]
    return list(map(Lesson, gold, *versions))


def _is_hidden(reading: Reading, counts: Counter[str]) -> bool:
    lemma, tags = reading
    rare = counts[lemma] <= _RARE and tags[:1] in (("N",), ("A",), ("V",))
    return "Prop" in tags or (rare and crc32(lemma.encode()) % _HIDDEN_ONE_IN == 0)


def example_of(sentence: Sentence, truth: Sentence) -> Example:
    pairs = zip(sentence.tokens, truth.tokens, strict=True)
    return Example(sentence, [closest(t.readings, g.readings[0]) for t, g in pairs])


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


def split(texts: Sequence[Text], folds: int) -> Iterator[tuple[list[Text], list[Text]]]:
    """Whole texts in parts of about one size. Gives each part, and all the others."""
    parts: list[list[Text]] = [[] for _ in range(min(folds, len(texts)))]
    for text in sorted(texts, key=len, reverse=True):
        min(parts, key=lambda part: sum(map(len, part))).append(text)
    for part in parts:
        yield part, [text for other in parts if other is not part for text in other]


def copies(sentences: Iterable[Sentence]) -> list[Sentence]:
    """Without their trees."""
    return [
        replace(s, tokens=[replace(token, head=None, deprel=None) for token in s.tokens])
        for s in sentences
    ]
