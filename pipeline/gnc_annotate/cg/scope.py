"""What a rule has matched so far, and the tags whose meaning depends on it."""

import re
from typing import NamedTuple

from gnc_annotate.cg.cohorts import Cohort, Reading
from gnc_annotate.cg.ordering import tag_rank
from gnc_annotate.cg.sets import Entry, TagSet
from gnc_annotate.cg.tags import MADE_UP, Kind, Numeric, Tag, generated_tag, numeric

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

    def unify(self, key: TagSet, entry: Entry) -> bool:
        if key not in self.bound:
            self.bound = {**self.bound, key: entry}
        return self.bound[key] is entry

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
            return named is not None and named.matches(reading, self)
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
            if found[2] in tag.sets:
                return "_".join(member.text for member in tag.sets[found[2]].tags(self))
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
