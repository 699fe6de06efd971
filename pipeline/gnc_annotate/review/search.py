"""Runs a query. A test is decided once for each distinct value, and spread over the tokens."""

import time
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
import regex
from numpy.typing import NDArray

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.review.corpus import CORRECTED, Corpus
from gnc_annotate.review.documents import Ids
from gnc_annotate.review.query import Condition, Operation, Query, Slot, Test
from gnc_annotate.review.vocabulary import Lookup, folded

Mask = NDArray[np.bool_]
Positions = NDArray[np.intp]

_PATTERN_SIGN = regex.compile(r"[.*+?|()\[\]{}\\^$]")
_PATIENCE = 5.0  # seconds for one regular expression


class Hits(NamedTuple):
    targets: Positions
    starts: Positions
    ends: Positions  # the last token of each match

    def where(self, keep: Mask) -> "Hits":
        return Hits(self.targets[keep], self.starts[keep], self.ends[keep])


def search(corpus: Corpus, query: Query) -> Hits:
    """A hit for each token that can be the target. A match stays inside its sentence."""
    slots, at = query
    targets = np.flatnonzero(_mask(corpus, slots[at].condition))
    starts = _reach(corpus, targets, slots[:at][::-1], -1)
    ends = _reach(corpus, targets, slots[at + 1 :], 1)
    return Hits(targets, starts, ends).where((starts >= 0) & (ends >= 0))


def counts_by_reading(corpus: Corpus, hits: Hits, most: int) -> tuple[list[tuple[int, int]], int]:
    """The commonest readings' ids with their counts, and how many readings there are."""
    counts = np.bincount(corpus.chosen[hits.targets])
    present = np.flatnonzero(counts)
    top = present[np.argsort(-counts[present], kind="stable")[:most]]
    return [(int(number), int(counts[number])) for number in top], len(present)


def asks_for_rules(condition: Condition) -> bool:
    if isinstance(condition, Test):
        return condition.attribute == "rule"
    return any(map(asks_for_rules, condition.operands))


def state(corpus: Corpus, name: str) -> Mask:
    """A word whose reading a person chose is no longer ambiguous or guessed."""
    mask: Mask
    match name:
        case "ambiguous":
            mask = corpus.has_alternatives & (corpus.marks == 0)
        case "guessed":
            tagged = _spread(corpus.words.by_tag, ["Guess", "Unrecognized"], corpus.chosen)
            mask = tagged & (corpus.marks == 0)
        case "corrected":
            mask = corpus.marks == CORRECTED
        case _:
            unchecked = np.zeros(len(corpus.sentence_starts), bool)
            unchecked[corpus.sentence_numbers[corpus.marks == 0]] = True
            mask = ~unchecked[corpus.sentence_numbers]
    return mask


def _reach(corpus: Corpus, targets: Positions, slots: Sequence[Slot], step: int) -> Positions:
    """How far the shortest match of these slots goes from each target; -1 if there is none."""
    if not slots:
        return targets
    sentences, last = corpus.sentence_numbers, max(len(corpus) - 1, 0)
    alive = {0: np.ones(len(targets), bool)}  # by the number of tokens matched so far
    for slot in slots:
        mask = _mask(corpus, slot.condition)
        further: dict[int, Mask] = {}
        for taken, matching in alive.items():
            for distance in range(taken, taken + slot.most + 1):
                if distance > taken:
                    wanted = targets + step * distance
                    there = wanted.clip(0, last)
                    inside = (there == wanted) & (sentences[there] == sentences[targets])
                    matching = matching & inside & mask[there]
                if distance >= taken + slot.least:
                    further[distance] = further.get(distance, matching) | matching
        alive = further
    reach = np.full(len(targets), -1)
    for distance in sorted(alive, reverse=True):
        reach[alive[distance]] = targets[alive[distance]] + step * distance
    return reach


def _mask(corpus: Corpus, condition: Condition) -> Mask:
    if isinstance(condition, Test):
        return _test(corpus, *condition)
    if condition.operator == "!":
        return ~_mask(corpus, condition.operands[0])
    combine = np.logical_and if condition.operator == "&" else np.logical_or
    mask = np.full(len(corpus), condition.operator == "&")
    for operand in condition.operands:
        combine(mask, _mask(corpus, operand), out=mask)
    return mask


def _test(corpus: Corpus, attribute: str, value: str) -> Mask:
    words, columns = corpus.words, corpus.columns
    match attribute:
        case "text":
            typed = {value, folded(value)}
            forms = _spread(words.by_form, typed, columns["form"])
            return forms | _spread(words.by_lemma, typed, corpus.chosen)
        case "word":
            return _matching(words.by_form, value, columns["form"])
        case "lemma":
            return _matching(words.by_lemma, value, corpus.chosen)
        case "msd" if len(value.split()) != 1:
            return _mask(corpus, Operation("&", tuple(Test("msd", tag) for tag in value.split())))
        case "msd" | "pos":
            tag = value.strip()
            known = tag in load_inventory() or tag in words.by_tag.table()
            if not known and not _PATTERN_SIGN.search(tag):
                raise GncError(unknown("tag", tag, load_inventory()))
            lookup = words.by_tag if attribute == "msd" else words.by_class
            return _matching(lookup, tag, corpus.chosen)
        case "rule":
            return _matching(words.by_rule, value, columns["trace"])
        case "name" | "variety":
            return _matching(words.by_label, value, columns[attribute])
        case "doc":
            names = _keys(value, {document.name for document in corpus.documents})
            mask = np.zeros(len(corpus), bool)
            for document in corpus.documents:
                mask[document.span] = document.name in names
            return mask
    return state(corpus, attribute)


def _matching(lookup: Lookup[Any], value: str, ids: Ids) -> Mask:
    return _spread(lookup, _keys(value, lookup.table()), ids)


def _keys(value: str, keys: Collection[str]) -> set[str]:
    """Lemmas are full of brackets, so a value that occurs as it stands is not a pattern."""
    if not _PATTERN_SIGN.search(value):
        return {value, folded(value)}
    if value in keys:
        return {value}
    deadline = time.monotonic() + _PATIENCE
    try:
        fits = regex.compile(value).fullmatch
        return {k for k in keys if fits(k, timeout=max(deadline - time.monotonic(), 0))}
    except regex.error as error:
        raise GncError(f'"{value}" is not a regular expression: {error}') from None
    except TimeoutError:
        raise GncError(f'the regular expression "{value}" takes too long') from None


def _spread(lookup: Lookup[Any], keys: Collection[str], ids: Ids) -> Mask:
    table = lookup.table()
    has = np.zeros(len(lookup.vocabulary.values), bool)
    has[[number for key in keys for number in table.get(key, ())]] = True
    return has[ids]
