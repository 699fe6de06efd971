"""Works out which plain sets a reading is in, once for each kind of reading.

It takes two steps, and remembers both. A tag gives *marks*: a bit for each list that it is a
member of, and one for each tag of a composite that it fits. A reading's marks then give its sets.
So two readings that differ only in what the grammar never mentions cost one evaluation.
"""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import TypeVar

from gnc_annotate.cg.cohorts import Reading
from gnc_annotate.cg.sets import Expression, TagList, TagSet
from gnc_annotate.cg.tags import Kind, Tag

Key = TypeVar("Key")
Value = TypeVar("Value")

CACHE_SIZE = 100_000
_EVERY_READING = 1  # the mark of `*`


def remember(cache: dict[Key, Value], key: Key, value: Value, size: int = CACHE_SIZE) -> Value:
    """Stores a value in a cache that starts afresh when it is full."""
    if len(cache) >= size:
        cache.clear()
    cache[key] = value
    return value


def bit_numbers(bits: int) -> Iterator[int]:
    digits = bin(bits)[:1:-1]
    number = digits.find("1")
    while number >= 0:
        yield number
        number = digits.find("1", number + 1)


class Classifier:
    def __init__(self, sets: Iterable[TagSet]) -> None:
        self._plain_marks: dict[str, int] = {}
        self._caseless_marks: dict[str, int] = {}
        self._pattern_marks: dict[Tag, int] = {}
        self._own_marks: dict[Tag, int] = {}
        self._mark_count = 1
        self._set_count = 0
        # What a mark brings: the sets that it settles, and the composites to look at.
        self._lists: dict[int, int] = {}
        self._composites: dict[int, list[tuple[int, int, int]]] = {}
        # Each is a set's bit, the sets of which it needs one, and its branches.
        self._expressions: list[tuple[int, int, list[tuple[int, int, int]]]] = []
        self._seen: set[TagSet] = set()
        self._tag_marks: dict[str, int] = {}
        self._tail_marks: dict[tuple[str, ...], int] = {}
        self._sets: dict[int, int] = {}
        for tag_set in sets:
            self._register(tag_set)

    def sets_of(self, form: str, lemma: str, tags: tuple[str, ...]) -> int:
        marks = self._tail_marks.get(tags)
        if marks is None:
            marks = _EVERY_READING
            for tag in tags:
                marks |= self._marks_of(tag)
            remember(self._tail_marks, tags, marks)
        marks |= self._marks_of(form) | self._marks_of(lemma)
        sets = self._sets.get(marks)
        return remember(self._sets, marks, self._evaluate(marks)) if sets is None else sets

    def retagged(self, reading: Reading, tags: tuple[str, ...]) -> Reading:
        changed = copy(reading)
        changed.tags = tags
        changed.sets = self.sets_of(reading.form, reading.lemma, tags)
        return changed

    def _marks_of(self, text: str) -> int:
        if not self._pattern_marks and not self._caseless_marks:
            return self._plain_marks.get(text, 0)
        marks = self._tag_marks.get(text)
        if marks is None:
            marks = self._plain_marks.get(text, 0) | self._caseless_marks.get(text.casefold(), 0)
            for tag, mark in self._pattern_marks.items():
                if tag.fits(text):
                    marks |= mark
            remember(self._tag_marks, text, marks)
        return marks

    def _evaluate(self, marks: int) -> int:
        sets = 0
        for number in bit_numbers(marks):
            sets |= self._lists.get(number, 0)
            for needed, forbidden, bit in self._composites.get(number, ()):
                if marks & needed == needed and not marks & forbidden:
                    sets |= bit
        for bit, trigger, branches in self._expressions:
            if sets & trigger:
                for needed, forbidden, verdict in branches:
                    if sets & needed == needed and not sets & forbidden:
                        sets |= verdict & bit
                        break
        return sets

    def _new_bit(self) -> int:
        self._set_count += 1
        return 1 << (self._set_count - 1)

    def _new_mark(self, tags: Iterable[Tag]) -> int:
        """A mark for the readings that have any of these tags."""
        mark = 1 << self._mark_count
        self._mark_count += 1
        for tag in tags:
            if tag.kind is Kind.ANY:
                return _EVERY_READING
            if tag.kind is Kind.PLAIN:
                self._plain_marks[tag.text] = self._plain_marks.get(tag.text, 0) | mark
            elif tag.kind is Kind.CASELESS:
                folded = tag.text.casefold()
                self._caseless_marks[folded] = self._caseless_marks.get(folded, 0) | mark
            else:
                self._pattern_marks[tag] = self._pattern_marks.get(tag, 0) | mark
        return mark

    def _own_marks_of(self, tags: Iterable[Tag]) -> int:
        marks = 0
        for tag in tags:
            if tag not in self._own_marks:
                self._own_marks[tag] = self._new_mark([tag])
            marks |= self._own_marks[tag]
        return marks

    def _register(self, tag_set: TagSet) -> None:
        """Gives the set its outline. For a plain set, the outline is the set."""
        if tag_set in self._seen:
            return
        self._seen.add(tag_set)
        for part in tag_set.parts:
            self._register(part)
        if isinstance(tag_set, TagList):
            tag_set.outline = self._register_list(tag_set)
        elif isinstance(tag_set, Expression):
            tag_set.outline = self._register_expression(tag_set)
        else:
            tag_set.outline = self._register_unified(tag_set.parts[0])
        tag_set.bit = tag_set.outline if tag_set.plain else 0

    def _register_list(self, tag_list: TagList) -> int:
        bit = self._new_bit()
        vetoes = self._own_marks_of(tag for tag in tag_list.vetoes if tag.is_local)
        singles = []
        for entry in tag_list.choices:
            tags = [tag for tag in entry if tag.is_local]
            if len(entry) == len(tags) == 1:
                singles += tags
            else:
                self._add_composite(self._own_marks_of(tags) or _EVERY_READING, vetoes, bit)
        if singles:
            mark = self._new_mark(singles) if len(singles) > 1 else self._own_marks_of(singles)
            self._add_composite(mark, vetoes, bit)
        return bit

    def _add_composite(self, needed: int, forbidden: int, bit: int) -> None:
        # The latest mark is likely to be the rarest.
        number = needed.bit_length() - 1
        if needed == 1 << number and not forbidden:
            self._lists[number] = self._lists.get(number, 0) | bit
        else:
            self._composites.setdefault(number, []).append((needed, forbidden, bit))

    def _register_expression(self, expression: Expression) -> int:
        bit = self._new_bit()
        trigger, branches = 0, []
        for branch in expression.branches:
            needed = forbidden = 0
            for operator, part in branch:
                if operator == "+":
                    needed |= part.outline
                    continue
                if operator == "^" and expression.plain:
                    branches.append((part.bit, 0, 0))
                forbidden |= part.bit
            trigger |= 1 << (needed.bit_length() - 1)
            branches.append((needed, forbidden, bit))
        self._expressions.append((bit, trigger, branches))
        return bit

    def _register_unified(self, inner: TagSet) -> int:
        """Unifying changes what is subtracted, so the outline is all the lists inside."""
        if isinstance(inner, TagList):
            return inner.outline
        bit = self._new_bit()
        lists = 0
        for part in inner.walk():
            lists |= part.outline
        self._expressions.append((bit, lists, [(0, 0, bit)]))
        return bit
