"""The ranker's weights, and their place in a model's file: a number for each feature's hash."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import Any
from zlib import crc32

UNIT = 100  # a weight is stored in hundredths
_HEAVIEST = 100 * UNIT


def hashes(features: Iterable[str]) -> Iterator[int]:
    return map(crc32, "\n".join(features).encode(errors="replace").splitlines())


class Weights:
    def __init__(self, by_hash: dict[int, int]) -> None:
        self.by_hash = by_hash

    def score(self, features: Iterable[str]) -> float:
        return sum(filter(None, map(self.by_hash.get, hashes(features)))) / UNIT

    def to_json(self) -> dict[str, Any]:
        keys = sorted(self.by_hash)
        return {
            "hash_steps": [after - before for before, after in pairwise([0, *keys])],
            "weights": [self.by_hash[number] for number in keys],
        }


def weights_from_json(content: dict[str, Any]) -> Weights | None:
    """None if they are damaged."""
    match content:
        case {"hash_steps": list(steps), "weights": list(weights)} if _are_sound(steps, weights):
            return Weights(dict(zip(accumulate(steps), weights, strict=True)))
    return None


def _are_sound(steps: list[int], weights: list[int]) -> bool:
    return (
        len(steps) == len(weights)
        and {*map(type, steps), *map(type, weights)} <= {int}
        and max(map(abs, weights), default=0) <= _HEAVIEST
    )
