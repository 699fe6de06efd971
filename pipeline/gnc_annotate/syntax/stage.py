"""The parsing stage: gives each token its head and relation, and lets the tree choose readings."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.chunks import in_chunks, tokens_of
from gnc_annotate.core.model import Reading, Sentence, Token, order_readings
from gnc_annotate.syntax.batches import Batch, Encoder, Words, in_batches
from gnc_annotate.syntax.labelling import Labeller
from gnc_annotate.syntax.model import Parser
from gnc_annotate.syntax.network import Pass
from gnc_annotate.syntax.punctuation import attach_marks
from gnc_annotate.syntax.tensors import Indices, Tensor
from gnc_annotate.syntax.trees import best_trees

_BATCH_WORDS = 2_000
_BATCH_PAIRS = 150_000
_HEAD_START = 1e-3  # of a reading over the next, so that rounding never decides a tie
_NO_READING = Reading("", ())


def parse(sentences: Iterable[Sentence], parser: Parser, choose: bool = True) -> Iterator[Sentence]:
    """In place. With `choose`, readings that the ranker has given chances may change places."""
    for chunk in in_chunks(sentences):
        for token in () if choose else tokens_of(chunk):
            token.chances = ()
        _loaded(parser).parse(chunk)
        yield from chunk


def parse_corrected(sentences: Iterable[Sentence], parser: Parser) -> Iterator[Sentence]:
    """Makes the tree anew where a person has changed a reading. No reading changes now."""
    for chunk in in_chunks(sentences):
        changed = [s for s in chunk if any(t.manual and t.manual.rank != 1 for t in s.tokens)]
        _loaded(parser).parse(changed)
        yield from chunk


@memoized(2)
def _loaded(parser: Parser) -> "_Loaded":
    """Kept from one call to the next, for its caches."""
    return _Loaded(parser)


class _Loaded:
    def __init__(self, parser: Parser) -> None:
        self._relations = parser.relations
        self._weights = {name: Tensor(table) for name, table in parser.weights.items()}
        self._encoder = Encoder(parser.row_of)
        self._labeller = Labeller(parser.relations)

    def parse(self, sentences: Sequence[Sentence]) -> None:
        encoded = [Words(sentence, self._encoder) for sentence in sentences]
        for batch in in_batches(encoded, _BATCH_WORDS, _BATCH_PAIRS):
            self._parse_batch(batch)
        for words in encoded:
            if len(words) < len(words.sentence.tokens):
                attach_marks(words.sentence.tokens, words.places)

    def _parse_batch(self, sentences: list[Words]) -> None:
        batch = Batch(sentences)
        tokens = [words.sentence.tokens[place] for words in sentences for place in words.places]
        network = Pass(self._weights, batch)
        chosen = _choose(network, batch, tokens)
        heads = (best_trees(network.arcs.value, batch.lengths) + batch.starts[:, None])[batch.real]
        readings = [token.readings[0] if token.readings else _NO_READING for token in tokens]
        labels = self._labeller.label(network.relations(heads, chosen).value, heads, readings)
        places = np.array([place for words in sentences for place in words.places])
        numbers = np.where(heads == np.arange(len(heads)), 0, places[heads] + 1)
        for token, head, label in zip(tokens, numbers.tolist(), labels.tolist(), strict=True):
            token.head, token.deprel = head, self._relations[label]


def _choose(network: Pass, batch: Batch, tokens: list[Token]) -> Indices:
    """Orders each ambiguous word's readings. Gives the row of each word's first."""
    chosen, ambiguous = batch.firsts.copy(), np.flatnonzero(batch.counts > 1)
    if len(ambiguous):
        rows = np.flatnonzero(batch.counts[batch.owners] > 1)
        places = rows - batch.firsts[batch.owners[rows]]
        merits, end = (network.readings(rows).value[:, 0] - _HEAD_START * places).tolist(), 0
        for word, count in zip(ambiguous.tolist(), batch.counts[ambiguous].tolist(), strict=True):
            own, token = merits[end : (end := end + count)], tokens[word]
            token.chances = ()
            if best := own.index(max(own)):
                chosen[word] += best
            if best or count > 2:
                order_readings(token, own)
    return chosen
