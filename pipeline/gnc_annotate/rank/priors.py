"""How common a reading is, whatever its sentence.

A reading's *kind* is those of its tags that all the word's forms share, such as a verb's voice and
frame. Its chance is that of its lemma with that kind, times that of its tags within the kind.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from math import log
from zlib import crc32

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Reading, plain_lemma
from gnc_annotate.core.tagset import tags_in
from gnc_annotate.rank.profiles import CACHED, known_tags

PER_WORD = 10  # a count is stored in tenths
UNSEEN_ENTRY = 0.3  # added to every count
UNSEEN_TAGS = 0.1
_STEPS = (0.3, 1.0, 2.0, 3.0, 4.5, 6.0)  # of the log of the odds against a reading


class Priors:
    """`counts` are by the hashes that `keys` gives."""

    def __init__(self, counts: dict[int, int]) -> None:
        self.counts = counts

    def features(self, readings: Sequence[Reading]) -> Iterator[tuple[int, list[str]]]:
        """The place of each reading that lags behind the commonest, and how far. Guesses do not."""
        known = [n for n, reading in enumerate(readings) if "Guess" not in reading.tags]
        if self.counts and len(known) > 1:
            entries, wholes = zip(*(self._logs(readings[n]) for n in known), strict=True)
            best_entry, best_whole = max(entries), max(wholes)
            commonest = readings[known[wholes.index(best_whole)]]
            for n, entry, whole in zip(known, entries, wholes, strict=True):
                lags = (
                    bisect_left(_STEPS, best_entry - entry),
                    bisect_left(_STEPS, best_whole - whole),
                )
                if any(lags):
                    yield n, _features(*lags, _contrast(readings[n], commonest))

    def _logs(self, reading: Reading) -> tuple[float, float]:
        entry, kind, tags = (self.counts.get(key, 0) / PER_WORD for key in keys(reading))
        of_entry = log(entry + UNSEEN_ENTRY)
        return of_entry, of_entry + log((tags + UNSEEN_TAGS) / (kind + 1))


NO_PRIORS = Priors({})


def keys(reading: Reading) -> tuple[int, int, int]:
    """The hashes of its lemma with its kind, of its kind, and of its tags."""
    kind, tags = _tag_keys(reading.tags)
    return crc32(reading.lemma.encode(errors="replace"), kind), kind, tags


def _contrast(reading: Reading, other: Reading) -> str:
    """Counts tell two words apart better than two ways of tagging one."""
    is_same = reading.lemma == other.lemma or plain_lemma(reading) == plain_lemma(other)
    word_class = reading.tags[0] if reading.tags[:1] == other.tags[:1] != () else ""
    return f"{'same' if is_same else 'other'} {word_class}"


@memoized(CACHED)
def _features(entry_steps: int, whole_steps: int, contrast: str) -> list[str]:
    lags = ("entry", entry_steps), ("whole", whole_steps)
    row = [f"rarer {name} {step}" for name, steps in lags for step in range(steps)]
    return row + [f"{feature} {contrast}" for feature in row]


@memoized(CACHED)
def _tag_keys(tags: tuple[str, ...]) -> tuple[int, int]:
    kind = " ".join(filter(_lexical_tags().__contains__, tags))
    return crc32(f"kind {kind}".encode()), crc32(" ".join(known_tags(tags)).encode())


@cache
def _lexical_tags() -> frozenset[str]:
    return tags_in("word-class", "subclass", "voice", "version", "frame") | {"Pv"}
