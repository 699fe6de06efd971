"""The order in which vislcg3 tries tags and prints readings that nothing else ranks.

The language leaves it open, but grammars come to depend on it: `"(.*)"r` fits both the word form
and the lemma, and captures whichever comes first. The numbers here are those that
`vislcg3 --show-tag-hashes` prints: Paul Hsieh's SuperFastHash over UTF-16.
"""

from collections.abc import Iterable

from gnc_annotate.core.cache import memoized

_WORD = 0xFFFFFFFF
_SEED = 705577479


@memoized(1 << 16)
def tag_rank(tag: str) -> int:
    units = memoryview(tag.encode("utf-16", "surrogatepass")).cast("H")[1:]
    rank = _SEED
    for first, second in zip(units[::2], units[1::2], strict=False):
        rank += first
        rank = ((rank << 16) ^ (second << 11) ^ rank) & _WORD
        rank = (rank + (rank >> 11)) & _WORD
    if len(units) % 2:
        rank += units[-1]
        rank = (rank ^ (rank << 11)) & _WORD
        rank = (rank + (rank >> 17)) & _WORD
    for left, right in ((3, 5), (4, 17), (25, 6)):
        rank = (rank ^ (rank << left)) & _WORD
        rank = (rank + (rank >> right)) & _WORD
    return rank


def combined_rank(ranks: Iterable[int]) -> int:
    total = 0
    for rank in ranks:
        total = (rank + (total or _SEED) * 65599) & _WORD
    return total
