"""Works out which plain sets a reading is in, once for each kind of reading.

It takes two steps, and remembers both. A tag gives *marks*: a bit for each list that it is a
member of, and one for each tag of a composite that it fits. A reading's marks then give its sets.
So two readings that differ only in what the grammar never mentions cost one evaluation.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from copy import copy
from functools import reduce
from itertools import accumulate, chain, compress, count
from operator import add, or_
from typing import NamedTuple

from gnc_annotate.cg.language.sets import Expression, TagList, TagSet
from gnc_annotate.cg.language.tags import Kind, Tag
from gnc_annotate.cg.runtime.cohorts import Reading
from gnc_annotate.core.cache import Memo

CACHE_SIZE = 40_000
_Composite = tuple[int, int, int]  # the bits needed, the bits forbidden, and the set it gives
_EVERY_READING = 1  # the mark of `*`


def bit_numbers(bits: int) -> Iterator[int]:
    while bits:
        number = bits.bit_length() - 1
        yield number
        bits ^= 1 << number


class Tail(NamedTuple):
    """What a reading's tags give, its form and lemma aside."""

    marks: int
    lists: int
    sets: int


class Classifier:
    def __init__(self, sets: Iterable[TagSet]) -> None:
        self._plain_marks: dict[str, int] = {}
        self._caseless_marks: dict[str, int] = {}
        self._pattern_marks: dict[Tag, int] = {}
        self._own_marks: dict[Tag, int] = {}
        self.lexical = 0  # the sets that name a lemma or a form
        self.mark_count = 1
        self._set_count = 0
        # What a mark brings: the sets that it settles, and the composites to look at.
        self._lists: dict[int, int] = {}
        self._composites: dict[int, list[_Composite]] = {}
        self._composites_by_any: dict[int, list[_Composite]] = {}
        # For each list: the marks that bring a reading into it, with those that keep it out.
        self.ways_into: dict[TagSet, list[tuple[list[int], list[int]]]] = {}
        self._vetoes = 0  # the marks of fail-fast tags
        self._operands = 0  # the sets that expressions are made of
        self._expressions: list[list[_Composite]] = []  # the branches of each
        self._triggers: dict[int, int] = {}  # by a set's number, the expressions it may fulfil
        self._seen: set[TagSet] = set()
        self.add(sets)

    def add(self, sets: Iterable[TagSet]) -> None:
        """Gives bits to more sets. Readings that were classified before lack those bits."""
        for tag_set in sets:
            self._register(tag_set)
        # By the first two characters of a text that every match contains.
        self._patterns: dict[str, list[tuple[str, Tag, int]]] = {}
        for tag, mark in self._pattern_marks.items():
            for literal in tag.literals:
                self._patterns.setdefault(literal[:2], []).append((literal, tag, mark))
        self._tag_marks = Memo(self._find_marks, CACHE_SIZE)
        self.tails = Memo(self._find_tail, CACHE_SIZE)
        self._sets = Memo(self._find_sets, CACHE_SIZE)
        self._by_operands = Memo(self._find_expressions, CACHE_SIZE)

    def sets_of(self, form: str, lemma: str, tags: tuple[str, ...]) -> int:
        return self.sets_with(self.marks_of(form) | self.marks_of(lemma), self.tails[tags])

    def _find_tail(self, tags: tuple[str, ...]) -> Tail:
        marks = self.marks_of_all(tags)
        lists = self._lists_with(marks, marks, self._composites)
        return Tail(marks, lists, lists | self._by_operands[lists & self._operands])

    def sets_with(self, word_marks: int, tail: Tail) -> int:
        """The sets of a reading, given the marks of its form and lemma."""
        return self._sets[word_marks, tail] if word_marks else tail.sets

    def _find_sets(self, key: tuple[int, Tail]) -> int:
        word_marks, tail = key
        marks = tail.marks | word_marks
        if word_marks & self._vetoes:
            lists = self._lists_with(marks, marks, self._composites)
        else:
            lists = tail.lists | self._lists_with(word_marks, marks, self._composites_by_any)
        return lists | self._by_operands[lists & self._operands]

    def retagged(self, reading: Reading, tags: tuple[str, ...]) -> Reading:
        changed = copy(reading)
        changed.tags = tags
        changed.sets = self.sets_of(reading.form, reading.lemma, tags)
        return changed

    def marks_of(self, text: str) -> int:
        if not self._pattern_marks and not self._caseless_marks:
            return self._plain_marks.get(text, 0)
        return self._tag_marks[text]

    def _find_marks(self, text: str) -> int:
        marks = self._listed_marks(text)
        for start in self._patterns.keys() & ("", *text, *map(add, text, text[1:])):
            for literal, tag, mark in self._patterns[start]:
                if literal in text and tag.fits(text):
                    marks |= mark
        return marks

    def marks_of_all(self, tags: Iterable[str]) -> int:
        return reduce(or_, map(self.marks_of, tags), _EVERY_READING)

    def marks_of_each(self, texts: list[str]) -> list[int]:
        """As `marks_of`, but quick for many texts, since it searches them all at once."""
        marks = list(map(self._listed_marks, texts))
        joined, ends = "".join(texts), list(accumulate(map(len, texts)))
        for literal, tag, mark in chain(*self._patterns.values()):
            if len(literal) < 2 and tag.pattern:  # too common to be worth finding first
                for index in compress(count(), map(tag.pattern.search, texts)):
                    marks[index] |= mark * tag.fits(texts[index])
                continue
            at = joined.find(literal)
            while 0 <= at < len(joined):
                index = bisect_right(ends, at)
                if tag.fits(texts[index]):
                    marks[index] |= mark
                at = joined.find(literal, ends[index])
        return marks

    def _listed_marks(self, text: str) -> int:
        marks = self._plain_marks.get(text, 0)
        if self._caseless_marks:
            marks |= self._caseless_marks.get(text.casefold(), 0)
        return marks

    def _lists_with(self, some: int, marks: int, composites: dict[int, list[_Composite]]) -> int:
        """The lists that a reading with these marks is in by way of `some` of them."""
        lists = 0
        for number in bit_numbers(some):
            lists |= self._lists.get(number, 0)
            for needed, forbidden, bit in composites.get(number, ()):
                if marks & needed == needed and not marks & forbidden:
                    lists |= bit
        return lists

    def _find_expressions(self, operands: int) -> int:
        sets, waiting = operands, 0
        for number in bit_numbers(operands):
            waiting |= self._triggers.get(number, 0)
        # An expression comes after its operands, so lowest first is a safe order.
        while waiting:
            lowest = waiting & -waiting
            waiting ^= lowest
            for needed, forbidden, verdict in self._expressions[lowest.bit_length() - 1]:
                if sets & needed == needed and not sets & forbidden:
                    sets |= verdict
                    waiting |= self._triggers.get(verdict.bit_length() - 1, 0)
                    break
        return sets

    def _new_bit(self) -> int:
        self._set_count += 1
        return 1 << (self._set_count - 1)

    def _new_mark(self, tags: Iterable[Tag]) -> int:
        """A mark for the readings that have any of these tags."""
        mark = 1 << self.mark_count
        self.mark_count += 1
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
            self._operands |= part.outline
        if isinstance(tag_set, TagList):
            tag_set.outline = self._register_list(tag_set)
        elif isinstance(tag_set, Expression):
            tag_set.outline = self._register_expression(tag_set)
        else:
            tag_set.outline = self._register_unified(tag_set.parts[0])
        if any(part.outline & self.lexical for part in tag_set.parts) or (
            not tag_set.parts and any(tag.text[:1] == '"' for e in tag_set.entries() for tag in e)
        ):
            self.lexical |= tag_set.outline
        tag_set.bit = tag_set.outline if tag_set.plain else 0

    def _register_list(self, tag_list: TagList) -> int:
        bit = self._new_bit()
        vetoes = self._own_marks_of(tag for tag in tag_list.vetoes if tag.is_local)
        self._vetoes |= vetoes
        singles, ways = [], []
        for entry in tag_list.choices:
            tags = [tag for tag in entry if tag.is_local]
            if len(entry) == len(tags) == 1:
                singles += tags
            else:
                ways.append(self._own_marks_of(tags) or _EVERY_READING)
        if singles:
            ways.append(self._new_mark(singles) if singles[1:] else self._own_marks_of(singles))
        for needed in ways:
            self._add_composite(needed, vetoes, bit)
        self.ways_into[tag_list] = [([*bit_numbers(way)], [*bit_numbers(vetoes)]) for way in ways]
        return bit

    def _add_composite(self, needed: int, forbidden: int, bit: int) -> None:
        # The latest mark is likely to be the rarest.
        number = needed.bit_length() - 1
        if needed == 1 << number and not forbidden:
            self._lists[number] = self._lists.get(number, 0) | bit
        else:
            self._composites.setdefault(number, []).append((needed, forbidden, bit))
            for number in bit_numbers(needed):
                self._composites_by_any.setdefault(number, []).append((needed, forbidden, bit))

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
        self._add_expression(trigger, branches)
        return bit

    def _add_expression(self, trigger: int, branches: list[_Composite]) -> None:
        for number in bit_numbers(trigger):
            self._triggers[number] = self._triggers.get(number, 0) | 1 << len(self._expressions)
        self._expressions.append(branches)

    def _register_unified(self, inner: TagSet) -> int:
        """Unifying changes what is subtracted, so the outline is all the lists inside."""
        if isinstance(inner, TagList):
            return inner.outline
        bit = self._new_bit()
        lists = 0
        for part in inner.walk():
            lists |= part.outline
        self._add_expression(lists, [(0, 0, bit)])
        return bit
