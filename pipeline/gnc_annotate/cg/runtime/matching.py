"""Matching a reading against sets and tags, with what the rule has captured and unified so far."""

import re
from itertools import chain, groupby
from typing import NamedTuple

from gnc_annotate.cg.language.sets import (
    Entry,
    Expression,
    SameSet,
    SameTag,
    TagList,
    TagSet,
    sets_in,
)
from gnc_annotate.cg.language.tag_hashes import tag_rank
from gnc_annotate.cg.language.tags import MADE_UP, Kind, Numeric, Tag, generated_tag, numeric
from gnc_annotate.cg.runtime.cohorts import Cohort, Reading

_PLACEHOLDER = re.compile(r"\$([1-9])|\{([^{}]+)\}")
_CASE_MARK = re.compile("%([uUlL])")
# Stands for % in captured text, which must not be taken for a case mark.
_PERCENT = "\ufdd0"


class Bindings(NamedTuple):
    captures: tuple[str, ...]
    bound: dict[TagSet, Entry]
    chosen: dict[TagSet, tuple[TagSet, ...]]
    wildcards: dict[str, str]


UNBOUND = Bindings((), {}, {}, {})


class Scope:
    """Its bindings are replaced and never changed in place, so an old state is cheap to keep."""

    def __init__(self, named_sets: dict[str, TagSet]) -> None:
        self.named_sets = named_sets
        self.tape: list[Cohort] = []  # the windows in sight, end to end
        self.here = 0  # the cohort whose reading is being matched
        self.target = 0
        self.target_reading: Reading | None = None
        self.mark = 0
        self.attached: tuple[int, int] | None = None  # the cohort and reading that `A` found
        self.variables: dict[str, str] = {}
        self.captures, self.bound, self.chosen, self.wildcards = UNBOUND

    def begin(self, place: int, reading: Reading) -> None:
        """Starts afresh on one reading of a rule's target."""
        self.captures, self.bound, self.chosen, self.wildcards = UNBOUND
        self.here = self.mark = self.target = place
        self.target_reading = reading
        self.attached = None

    def save(self) -> Bindings:
        return Bindings(self.captures, self.bound, self.chosen, self.wildcards)

    def restore(self, bindings: Bindings) -> None:
        self.captures, self.bound, self.chosen, self.wildcards = bindings

    def matches(self, tag_set: TagSet, reading: Reading, key: TagSet | None = None) -> bool:
        """`key` is the set inside the `$$` that this match is part of, if any."""
        if tag_set.outline and not reading.sets & tag_set.outline:
            return False
        if tag_set.bit and key is None and not tag_set.captures:
            return True
        if isinstance(tag_set, Expression):
            return self._in_expression(tag_set, reading, key)
        if isinstance(tag_set, TagList):
            return self._in_list(tag_set, reading, key)
        inner = tag_set.parts[0]
        if isinstance(tag_set, SameTag):
            return self.matches(inner, reading, inner)
        if chosen := self.chosen.get(inner):
            return any(self.matches(part, reading, key) for part in chosen)
        chosen = tuple(part for part in inner.parts if self.matches(part, reading, key))
        self.chosen = {**self.chosen, inner: chosen}
        return bool(chosen)

    def _in_expression(self, expression: Expression, reading: Reading, key: TagSet | None) -> bool:
        for branch in expression.branches:
            holds = True
            for operator, part in branch:
                if operator == "^":
                    if self.matches(part, reading, key):
                        return False
                elif holds:
                    holds = self.matches(part, reading, key) == (operator == "+")
            if holds:
                return True
        return False

    def _in_list(self, tag_list: TagList, reading: Reading, key: TagSet | None) -> bool:
        if tag_list.is_any:
            return True
        if tag_list.vetoes and any(self.find_tag(reading, veto) for veto in tag_list.vetoes):
            return False
        held = reading.all_tags
        for entry in tag_list.ranked_choices:
            for tag in entry:
                if tag.kind is Kind.PLAIN:
                    if tag.text not in held:
                        break
                elif self.find_tag(reading, tag, key is not None) is None:
                    break
            else:
                if key is not None and key not in self.bound:
                    self.bound = {**self.bound, key: entry}
                if key is None or self.bound[key] is entry:
                    return True
        return False

    def tags_of(self, tag_set: TagSet) -> list[Tag]:
        """The tags that a set stands for when a rule adds or removes it."""
        if isinstance(tag_set, TagList):
            return [tag for tag, _ in groupby(chain(*tag_set.ranked_members))]
        parts = tag_set.parts
        if isinstance(tag_set, SameTag):
            return list(self.bound.get(parts[0], ()))
        if isinstance(tag_set, SameSet):
            parts = self.chosen.get(parts[0], ())
        return [tag for part in parts for tag in self.tags_of(part)]

    def find_tag(self, reading: Reading, tag: Tag, unifying: bool = False) -> str | None:
        """The tag of the reading that this tag of the grammar matches."""
        kind = tag.kind
        if kind is Kind.PLAIN:
            return tag.text if tag.text in reading.all_tags else None
        if kind is Kind.VARSTRING:
            return self.find_tag(reading, self.expand(tag), unifying)
        if tag.number:
            return self._find_number(reading, tag.number)
        if not tag.is_local:
            return tag.text if self._holds(reading, tag) else None
        if kind is Kind.WILDCARD and tag.text == '".*"':
            found = reading.lemma or None
        else:
            found = min(filter(tag.fits, reading.all_tags), key=tag_rank, default=None)
        if found is None:
            return None
        if kind is Kind.WILDCARD and unifying:
            if tag.text not in self.wildcards:
                self.wildcards = {**self.wildcards, tag.text: found}
            bound = self.wildcards[tag.text]
            return bound if bound in reading.all_tags else None
        if tag.pattern and tag.pattern.groups:
            self._capture(tag, found)
        return found

    def _capture(self, tag: Tag, text: str) -> bool:
        found = tag.pattern.search(text) if tag.pattern else None
        if found:
            self.captures += tuple(group or "" for group in found.groups())
        return found is not None

    def _find_number(self, reading: Reading, wanted: Numeric) -> str | None:
        value = wanted.value
        if wanted.extreme:
            values = [
                number.value
                for other in self.tape[self.here].readings
                for _, number in _numbers(other, wanted.key)
            ]
            value = (min if wanted.extreme == "MIN" else max)(values, default=value)
        numbers = _numbers(reading, wanted.key)
        found = [text for text, number in numbers if wanted.admits(number, value)]
        return max(found, key=tag_rank, default=None)

    def _holds(self, reading: Reading, tag: Tag) -> bool:
        if tag.kind is Kind.LINE:
            return self._capture(
                tag, " ".join(tag for tag in reading.all_tags if tag[:1] != MADE_UP)
            )
        if tag.kind is Kind.META:
            text = self.tape[self.here].text
            return bool(text) and self._capture(tag, text)
        if tag.kind is Kind.SET:
            named = self.named_sets.get(tag.text)
            return named is not None and self.matches(named, reading)
        if tag.variable:
            name, value = tag.variable
            return any(
                name.fits(key) and (value is None or value.fits(held))
                for key, held in self.variables.items()
            )
        if tag.text == "_SAME_BASIC_":
            target = self.target_reading
            return target is not None and basic_tags(target) == basic_tags(reading)
        if tag.text == "_ATTACHTO_":
            return self.attached is not None and self.here == self.attached[0]
        return self.here == (self.target if tag.text == "_TARGET_" else self.mark)

    def expand(self, tag: Tag) -> Tag:
        """The tag that a variable string stands for at this point."""
        if tag.kind is not Kind.VARSTRING:
            return tag

        def fill(found: re.Match[str]) -> str:
            if found[1] and int(found[1]) <= len(self.captures):
                return self.captures[int(found[1]) - 1].replace("%", _PERCENT)
            if named := sets_in(tag).get(found[2]):
                return "_".join(member.text for member in self.tags_of(named))
            return found[0]

        text = _PLACEHOLDER.sub(fill, tag.text)
        while marks := list(_CASE_MARK.finditer(text)):
            mark, rest = marks[-1], text[marks[-1].end() :]
            length = len(rest) if mark[1].isupper() else 1
            changed = rest[:length].upper() if mark[1] in "uU" else rest[:length].lower()
            text = text[: mark.start()] + changed + rest[length:]
        text = text.replace(_PERCENT, "%") + tag.flags.replace("v", "")
        generated = generated_tag(text)
        return generated if text == tag.text else self.expand(generated)


def basic_tags(reading: Reading) -> frozenset[str]:
    """What makes two readings the same but for their mapping tags."""
    return frozenset(reading.all_tags) - {reading.mapping}


def _numbers(reading: Reading, key: str) -> list[tuple[str, Numeric]]:
    parsed = ((text, numeric(text)) for text in reading.tags if text[0] == "<")
    return [(text, number) for text, number in parsed if number and number.key == key]
