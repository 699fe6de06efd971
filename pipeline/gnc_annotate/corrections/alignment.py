"""Following a word from an old state of a text into a new one.

A *landmark* is a phrase inside a sentence that each text has exactly once. The word is sought in
two ways: in its old place, between the landmarks on either side of its sentence, and wherever the
landmarks of its own sentence have gone. If these leave a choice, it has no place.
"""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import pairwise
from math import ceil
from operator import eq
from typing import NamedTuple

from rapidfuzz.distance.LCSseq import similarity as in_common
from rapidfuzz.distance.Levenshtein import distance as edits

from gnc_annotate.corrections.anchors import GONE, UNCLEAR
from gnc_annotate.corrections.text import Text, words_among

REPLACED = "the document has been replaced by another text"

_LANDMARK = 4  # tokens; a shorter sentence is one as a whole
_NEIGHBOURS = 6  # tokens on each side, inside the sentence
_LEAST_IF_MOVED = 2  # of those, words that have stayed
_ONE_SIDE = 3  # words next to it that are enough in the old place, whatever is on its other side
_LEAST_SHARED, _FEWEST_PAIRS = 0.3, 20  # of the shorter text's pairs of tokens, unless it is tiny
_MOST_CELLS = 4_000_000  # longer stretches with no landmark are not compared


class _Landmark(NamedTuple):
    old: int
    new: int
    size: int


class Alignment:
    def __init__(self, old: Text, new: Text) -> None:
        ours, theirs = _single_phrases(old), _single_phrases(new)
        marks = [
            _Landmark(start, theirs[phrase], len(phrase))
            for phrase, start in ours.items()
            if phrase in theirs
        ]
        self._is_replaced = _are_strangers(old, new)
        self._forward = _Direction(old, new, marks)
        self._back = _Direction(new, old, (_Landmark(m.new, m.old, m.size) for m in marks))

    def follow(self, position: int) -> int | str:
        """The word's new position, or the reason why it has none."""
        if self._is_replaced:
            return REPLACED
        places = self._forward.places(position)
        if not places:
            return GONE
        # The way back shows whether another word of the old text has as good a claim.
        is_sure = len(places) == 1 and self._back.places(min(places)) == {position}
        return places.pop() if is_sure else UNCLEAR


class _Direction:
    def __init__(self, old: Text, new: Text, landmarks: Iterable[_Landmark]) -> None:
        self._old, self._new = old, new
        end = _Landmark(len(old.forms), len(new.forms), 0)
        self._marks = [_Landmark(0, 0, 0), *sorted(landmarks), end]

    def places(self, position: int) -> set[int]:
        sentence, marks = self._old.sentence_at(position), self._marks
        first = bisect_left(marks, (sentence.start,), 1)
        last = bisect_left(marks, (sentence.stop,), first)
        before, after = marks[first - 1], marks[last]
        old_gap = range(before.old + before.size, after.old)
        new_gap = range(before.new + before.size, after.new)
        is_snug = abs(len(old_gap) - len(new_gap)) <= 1
        in_place = self._matches(position, old_gap, new_gap, 0 if is_snug else 1)
        elsewhere: set[int] = set()
        for other in {self._new.sentence_at(mark.new) for mark in marks[first:last]}:
            least = 1 if other.start in new_gap else _LEAST_IF_MOVED
            elsewhere |= self._matches(position, sentence, other, least)
        return in_place & elsewhere or in_place | elsewhere

    def _matches(self, position: int, old_span: range, new_span: range, least: int) -> set[int]:
        """Where the word stands in the best alignments of two stretches, and in close rivals."""
        old, new, at = self._old[old_span], self._new[new_span], position - old_span.start
        if old == new and least < _LEAST_IF_MOVED:
            return {new_span[at]}
        if len(old) * len(new) > _MOST_CELLS:
            return set()
        best, left, right = in_common(old, new), old[:at], old[at + 1 :]
        losses = {
            place: best - in_common(left, new[:index]) - 1 - in_common(right, new[index + 1 :])
            for index, place in enumerate(new_span)
            if new[index] == old[at] and self._is_at_home(position, place, least)
        }
        return {place for place, loss in losses.items() if loss <= 1 and 0 in losses.values()}

    def _is_at_home(self, position: int, place: int, least: int) -> bool:
        """Whether its neighbours show it to be the same word, and not just the same form."""
        # Between two new words it may well be a new word too: ერთი და. → ერთი ძაღლი და კატა.
        if not any(map(eq, _adjacent(self._old, position), _adjacent(self._new, place))):
            return False
        ours, theirs = _neighbours(self._old, position), _neighbours(self._new, place)
        sides = list(zip(ours, theirs, strict=True))
        stayed = sum(in_common(*side) for side in sides)
        if stayed < least:
            return False
        if least < _LEAST_IF_MOVED and any(
            len(old) >= _ONE_SIDE and old[:_ONE_SIDE] == new[:_ONE_SIDE] for old, new in sides
        ):
            return True
        if stayed >= _LEAST_IF_MOVED:  # a sentence's end may have come or gone on one side
            sides = list(filter(all, sides))
        size = sum(max(map(len, side)) for side in sides)
        return sum(edits(*side) for side in sides) <= ceil(size / 3)


def _adjacent(text: Text, position: int) -> list[list[str]]:
    """The word on each side, or none where punctuation or the sentence's end comes first."""
    sentence = text.sentence_at(position)
    places = position - 1, position + 1
    return [words_among([text.forms[at]] if at in sentence else []) for at in places]


def _neighbours(text: Text, position: int) -> tuple[list[str], list[str]]:
    """The words on each side, the nearest first."""
    sentence = text.sentence_at(position)
    left = range(max(sentence.start, position - _NEIGHBOURS), position)
    right = range(position + 1, min(sentence.stop, position + 1 + _NEIGHBOURS))
    return words_among(reversed(text[left])), words_among(text[right])


def _are_strangers(old: Text, new: Text) -> bool:
    """Two such texts may share a sentence, but it is not the same sentence."""
    ours, theirs = set(pairwise(old.forms)), set(pairwise(new.forms))
    fewer = min(len(ours), len(theirs))
    return fewer >= _FEWEST_PAIRS and len(ours & theirs) < _LEAST_SHARED * fewer


def _single_phrases(text: Text) -> dict[tuple[str, ...], int]:
    """Where each begins."""
    starts: dict[tuple[str, ...], int] = {}
    repeated = set()
    for sentence in filter(None, text.sentences()):
        size = min(_LANDMARK, len(sentence))
        for start in range(sentence.start, sentence.stop - size + 1):
            phrase = text.forms[start : start + size]
            if starts.setdefault(phrase, start) != start:
                repeated.add(phrase)
    for phrase in repeated:
        del starts[phrase]
    return starts
