"""The ranker's weights, and their place in a model's file: a number for each feature's hash."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import Any
from zlib import crc32

from gnc_annotate.rank.priors import NO_PRIORS, Priors

UNIT = 100  # a weight is stored in hundredths
_HEAVIEST = 100 * UNIT
_COMMONEST = 10**15


def hashes(features: Iterable[str]) -> Iterator[int]:
    return map(crc32, "\n".join(features).encode(errors="replace").splitlines())


class Weights:
    """With the priors that they were fitted to."""

    def __init__(self, by_hash: dict[int, int], priors: Priors = NO_PRIORS) -> None:
        self.by_hash, self.priors = by_hash, priors

    def score(self, features: Iterable[str]) -> float:
        return sum(filter(None, map(self.by_hash.get, hashes(features)))) / UNIT

    def to_json(self) -> dict[str, Any]:
        priors = _to_json(self.priors.counts, "counts")
        return _to_json(self.by_hash, "weights") | {"priors": priors}


def weights_from_json(content: dict[str, Any]) -> Weights | None:
    """None if they are damaged. Format 1 has no priors."""
    by_hash = _from_json(content, "weights", -_HEAVIEST, _HEAVIEST)
    counts = _from_json(content.get("priors"), "counts", 0, _COMMONEST)
    if content["format"] == 1:
        counts = {}
    return None if by_hash is None or counts is None else Weights(by_hash, Priors(counts))


def _to_json(by_hash: dict[int, int], name: str) -> dict[str, Any]:
    keys = sorted(by_hash)
    return {
        "hash_steps": [after - before for before, after in pairwise([0, *keys])],
        name: [by_hash[number] for number in keys],
    }


def _from_json(content: object, name: str, least: int, most: int) -> dict[int, int] | None:
    if not isinstance(content, dict):
        return None
    steps, values = content.get("hash_steps"), content.get(name)
    if (
        isinstance(steps, list)
        and isinstance(values, list)
        and len(steps) == len(values)
        and {*map(type, steps), *map(type, values)} <= {int}
        and least <= min(values, default=0) <= max(values, default=0) <= most
    ):
        return dict(zip(accumulate(steps), values, strict=True))
    return None
