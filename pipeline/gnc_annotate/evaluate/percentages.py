"""Percentages, as the reports give them."""

from collections.abc import Hashable, Set
from typing import Any

Json = dict[str, Any]


def percent(part: int, whole: int) -> float | None:
    return round(100 * part / whole, 2) if whole else None


def f1(gold: Set[Hashable], found: Set[Hashable]) -> float | None:
    return percent(2 * len(gold & found), len(gold) + len(found))


def retrieval(gold: Set[Hashable], found: Set[Hashable]) -> Json:
    right = len(gold & found)
    return {
        "gold": len(gold),
        "found": len(found),
        "precision": percent(right, len(found)),
        "recall": percent(right, len(gold)),
        "f1": f1(gold, found),
    }
