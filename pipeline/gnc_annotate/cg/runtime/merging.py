"""A cohort's readings as they come out: in order, with twins merged."""

from collections.abc import Sequence
from copy import copy

from gnc_annotate.cg.language.tag_hashes import combined_rank, tag_rank
from gnc_annotate.cg.runtime.cohorts import Reading
from gnc_annotate.cg.runtime.matching import basic_tags


def merged(readings: Sequence[Reading], by_hits: bool) -> list[Reading]:
    """The readings in output order; those that differ only in mapping tags become one."""
    if len(readings) == 1:
        return [] if readings[0].magic else [readings[0]]
    groups: dict[object, list[Reading]] = {}
    for reading in readings:
        hits = by_hits and tuple(sub.hits for sub in reading.levels())
        groups.setdefault((_basis(reading), _has_mapping(reading), hits), []).append(reading)
    if len(groups) == len(readings):
        return in_order(readings)
    by_first = {group[0]: group for group in groups.values()}
    return [_joined(by_first[first]) for first in in_order(list(by_first))]


def _joined(group: list[Reading]) -> Reading:
    if not _has_mapping(group[0]):
        return group[0]
    first = copy(group[0])
    mappings = dict.fromkeys(reading.mapping for reading in group if reading.mapping)
    first.tags = (*(tag for tag in first.tags if tag != first.mapping), *mappings)
    return first


def outmapped(readings: Sequence[Reading]) -> list[Reading]:
    """The readings with no mapping tag next to a twin that has one. They count as removed."""
    found = []
    latest: dict[object, Reading] = {}
    for reading in readings if any(map(_has_mapping, readings)) else ():
        twin = latest.get(_basis(reading))
        if twin and _has_mapping(twin) != _has_mapping(reading):
            found.append(reading if _has_mapping(twin) else twin)
        latest[_basis(reading)] = reading
    return found


def _has_mapping(reading: Reading) -> bool:
    return any(sub.mapping for sub in reading.levels())


def _basis(reading: Reading) -> tuple[frozenset[str], ...]:
    return tuple(basic_tags(sub) for sub in reading.levels())


def in_order(readings: Sequence[Reading]) -> list[Reading]:
    shown = [reading for reading in readings if not reading.magic]
    if len({reading.number for reading in shown}) < len(shown):
        shown.sort(key=_rank)
    return sorted(shown, key=lambda reading: reading.number)


def _rank(reading: Reading) -> int:
    ranks = sorted(map(tag_rank, basic_tags(reading)))
    if reading.mapping:
        ranks.append(tag_rank(reading.mapping))
    if reading.sub:
        ranks.append(_rank(reading.sub))
    return combined_rank(ranks)
