"""Readings, cohorts and windows.

Readings and cohorts never change once made: a rule puts a new cohort in the old one's place. So
every token of one word form shares a cohort, and whatever has been worked out about it.
"""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Rule

NUMBER_STEP = 1000  # leaves room for the readings that rules put between two others


@dataclass(slots=True, eq=False)
class Reading:
    form: str  # with its quotes and angle brackets
    lemma: str  # with its quotes
    tags: tuple[str, ...]
    sets: int  # the bits of the plain sets that it is in
    number: int = 0  # its place in the output
    mapping: str = ""  # the one of its tags that is a mapping tag
    sub: "Reading | None" = None
    mapped: bool = False
    protected: bool = False
    magic: bool = False  # stands in for a cohort that came with no reading
    hits: tuple[Rule, ...] = ()  # kept only when tracing

    @property
    def all_tags(self) -> tuple[str, ...]:
        return (self.form, self.lemma, *self.tags)

    def levels(self) -> Iterator["Reading"]:
        """Itself, and then its sub-readings."""
        level: Reading | None = self
        while level:
            yield level
            level = level.sub

    def level(self, depth: int) -> "Reading | None":
        """A sub-reading; negative depths count from the deepest."""
        if depth == 0:
            return self
        levels = list(self.levels())
        if len(levels) == 1 or not -len(levels) <= depth < len(levels):
            return None
        return levels[depth]

    def with_level(self, old: "Reading", new: "Reading") -> "Reading":
        if self is old:
            return new
        changed = copy(self)
        changed.sub = self.sub and self.sub.with_level(old, new)
        return changed

    def __copy__(self) -> "Reading":
        return Reading(
            self.form, self.lemma, self.tags, self.sets, self.number, self.mapping, self.sub,
            self.mapped, self.protected, self.magic, self.hits,
        )  # fmt: skip


class Shape(NamedTuple):
    """For the sieve: the rules that a cohort allows, by where it stands from their target."""

    own: int
    right1: int
    right2: int
    left2: int
    left1: int
    forced: int  # the rules to try on it whatever its neighbours are
    left3: int
    right3: int
    # The rules whose scan finds it, and those whose scan passes it.
    found_leftward: int
    found_rightward: int
    passable: int


class Cohort:
    """A word form with its readings."""

    __slots__ = (
        "deleted",
        "every",
        "form",
        "printed",
        "protected",
        "readings",
        "removed",
        "shape",
        "some",
        "static",
        "text",
    )  # fmt: skip

    def __init__(
        self,
        form: str,
        readings: tuple[Reading, ...],
        deleted: tuple[Reading, ...] = (),
        static: Reading | None = None,
        text: str = "",
        removed: tuple["Cohort", ...] = (),
    ) -> None:
        self.form = form
        self.readings = readings
        self.deleted = deleted
        self.static = static  # the tags on the word form's own line
        self.text = text  # what follows it in the stream
        self.removed = removed  # the cohorts after it that REMCOHORT took out
        some, every = 0, -1 if readings else 0
        protected = False
        for reading in readings:
            protected = protected or reading.protected
            some |= reading.sets
            every &= reading.sets
        self.some = some  # the plain sets that hold one of its readings
        self.every = every  # and those that hold them all
        self.shape: Shape | None = None
        self.printed: str | None = None
        self.protected = protected

    def having(
        self, readings: tuple[Reading, ...], deleted: tuple[Reading, ...] | None = None
    ) -> "Cohort":
        deleted = self.deleted if deleted is None else deleted
        return Cohort(self.form, readings, deleted, self.static, self.text, self.removed)


@dataclass(slots=True, eq=False)
class Window:
    """The stretch that rules see at once. Its first cohort is the unseen `>>>`."""

    cohorts: list[Cohort]
    followed: bool = False  # the next window had begun when it was closed
    # A stream command, or text outside any cohort, travels as a window with no words.
    text: str = ""
    command: str = ""
    assignments: dict[str, str | None] = field(default_factory=dict)  # None removes a variable
