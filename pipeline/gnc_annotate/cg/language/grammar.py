"""A grammar as it was read: rules, contexts and sets."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from gnc_annotate.cg.language.sets import TagSet
from gnc_annotate.cg.language.source import GrammarError, Place
from gnc_annotate.cg.language.tags import Tag

# The numbered sections count from 1.
BEFORE_SECTIONS = -1
AFTER_SECTIONS = -2
NULL_SECTION = -3


@dataclass(slots=True)
class Position:
    """Where a context looks, and how: the `-1*C` of `(-1*C Noun)`."""

    offset: int = 0
    absolute: bool = False  # @
    scan: bool = False  # * or **
    scan_all: bool = False  # **: goes on past a match whose LINK fails
    careful: bool = False  # C
    span_left: bool = False  # < or W
    span_right: bool = False  # > or W
    with_self: bool = False  # S
    heeds_barriers: bool = True  # False with SN
    pass_origin: bool = False  # o
    set_origin: bool = False  # O
    set_mark: bool = False  # X
    start: str = ""  # where it starts from: "mark" (x), "target" (jT) or "attached" (jA)
    attach: bool = False  # A
    deleted: bool = False  # D
    level: int | None = 0  # /1; None is /*, all the sub-readings at once


@dataclass(slots=True, eq=False)
class Context:
    """One test, with whatever is linked to it. It has a set, or else alternatives."""

    place: Place
    text: str = ""  # as written, without what is linked to it
    position: Position = field(default_factory=Position)
    tag_set: TagSet | None = None
    alternatives: list["Context"] = field(default_factory=list)  # of OR, or a template's body
    template: str = ""
    overrides: bool = False  # its position replaces that of the template
    inverted: bool = False  # NOT
    negated: bool = False  # NEGATE
    barrier: TagSet | None = None
    careful_barrier: TagSet | None = None
    linked: "Context | None" = None

    def walk(self, seen: set["Context"]) -> Iterator["Context"]:
        """Itself and every test below it, once each."""
        if self not in seen:
            seen.add(self)
            yield self
            for below in self.alternatives:
                yield from below.walk(seen)
            if self.linked:
                yield from self.linked.walk(seen)

    def sets(self) -> list[TagSet]:
        return [found for found in (self.tag_set, self.barrier, self.careful_barrier) if found]


@dataclass(slots=True, eq=False)
class Rule:
    operation: str
    place: Place
    section: int
    target: TagSet
    name: str | None = None
    text: str = ""
    form: TagSet | None = None  # the word form written before the keyword
    flags: frozenset[str] = frozenset()
    level: int | None = 0  # SUB:n; None is SUB:*
    contexts: list[Context] = field(default_factory=list)
    new_tags: TagSet | None = None  # what it adds; the anchor of a JUMP; the name of a variable
    old_tags: TagSet | None = None  # what SUBSTITUTE or COPY takes away; the value of a variable
    side: str = ""  # BEFORE or AFTER
    beside: TagSet | None = None  # the tags that `side` refers to
    uniform: bool = False  # its contexts come out the same for every reading of the target

    @property
    def line(self) -> int:
        return self.place.line

    @property
    def label(self) -> str:
        return f"{self.operation}:{self.name}" if self.name else self.operation

    def fits_form(self, form: str) -> bool:
        return self.form is None or self.form.entries()[0][0].fits(form)

    def all_contexts(self) -> Iterator[Context]:
        seen: set[Context] = set()
        for context in self.contexts:
            yield from context.walk(seen)

    def tested_sets(self) -> list[TagSet]:
        """The sets that readings are matched against, in the order of testing."""
        sets = [self.form, self.target] if self.form else [self.target]
        return sets + [found for context in self.all_contexts() for found in context.sets()]


@dataclass(slots=True, eq=False)
class Grammar:
    files: list[Path] = field(default_factory=list)
    version: str = ""
    rules: list[Rule] = field(default_factory=list)
    section_count: int = 0
    sets: dict[str, TagSet] = field(default_factory=dict)
    static_sets: list[str] = field(default_factory=list)
    templates: dict[str, Context] = field(default_factory=dict)
    anchors: dict[str, int] = field(default_factory=dict)  # the index of the rule after each
    delimiters: TagSet | None = None
    soft_delimiters: TagSet | None = None
    mapping_prefix: str = "@"
    options: set[str] = field(default_factory=set)
    warnings: list[GrammarError] = field(default_factory=list)
    # For `gnc rules check`.
    definitions: dict[str, Place] = field(default_factory=dict)
    repeated_definitions: list[tuple[str, Place]] = field(default_factory=list)
    used_sets: set[str] = field(default_factory=set)
    tag_uses: list[tuple[Tag, Place]] = field(default_factory=list)
