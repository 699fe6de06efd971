"""Sets of readings.

A set is *plain* when a reading's own tags settle the matter. The classifier works those out once
for each kind of reading. The others depend on what the rule has matched so far.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

from gnc_annotate.cg.language.tag_hashes import tag_rank
from gnc_annotate.cg.language.tags import Kind, Tag

Entry = tuple[Tag, ...]  # a member of a list: tags that must all be there


class TagSet:
    def __init__(self, parts: Sequence["TagSet"] = ()) -> None:
        self.parts = tuple(parts)
        self.plain: bool = all(part.plain for part in parts)
        self.captures: bool = any(part.captures for part in parts)  # fills $1, $2...
        self.unifies: bool = any(part.unifies for part in parts)
        self.names_patterns = False  # or numbers, if only in a member that was dropped
        self.bit = 0  # given to a plain set by the classifier
        self.outline = 0  # the bit of a plain set that holds whatever this one can match

    def walk(self) -> Iterator["TagSet"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def entries(self) -> list[Entry]:
        """The members of all the lists that it is made of."""
        return [entry for part in self.parts for entry in part.entries()]


class SetString(Tag):
    """A variable string, with the set that each `{name}` in it stands for."""

    def __init__(self, written: str, sets: dict[str, TagSet]) -> None:
        super().__init__(written)
        self.sets = sets


def sets_in(tag: Tag) -> dict[str, TagSet]:
    return tag.sets if isinstance(tag, SetString) else {}


class TagList(TagSet):
    """`LIST`, or tags in parentheses."""

    def __init__(self, members: Sequence[Entry]) -> None:
        super().__init__()
        self.members = tuple(dict.fromkeys(members))
        singles = [entry[0] for entry in self.members if len(entry) == 1]
        self.is_any = any(tag.kind is Kind.ANY for tag in singles)
        self.vetoes = [] if self.is_any else [tag for tag in singles if tag.failfast]
        # In vislcg3 a composite that holds `*` or a fail-fast tag never matches.
        self.choices = [
            entry
            for entry in self.members
            if not any(tag.failfast or (tag.kind is Kind.ANY and entry[1:]) for tag in entry)
        ]
        tags = [tag for entry in self.members for tag in entry]
        self.plain = all(tag.is_local for tag in tags)
        self.captures = any(tag.pattern and tag.pattern.groups for tag in tags)
        self.unifies = any(found.unifies for tag in tags for found in sets_in(tag).values())

    @cached_property
    def ranked_members(self) -> list[Entry]:
        """The members in the order that vislcg3 tries and adds them."""
        return sorted(self.members, key=_entry_rank)

    @cached_property
    def ranked_choices(self) -> list[Entry]:
        return sorted(self.choices, key=_entry_rank)

    def entries(self) -> list[Entry]:
        return list(self.members)


def _entry_rank(entry: Entry) -> tuple[bool, list[int]]:
    return any(tag.kind is not Kind.PLAIN for tag in entry), [tag_rank(tag.text) for tag in entry]


class Expression(TagSet):
    """Sets joined by operators: `OR` binds loosest, and `+`, `-` and `^` go from the left."""

    def __init__(self, parts: Sequence[TagSet], operators: Sequence[str]) -> None:
        super().__init__(parts)
        self.operators = tuple(operators)
        self.branches: list[list[tuple[str, TagSet]]] = []
        for operator, part in zip(("|", *operators), parts, strict=True):
            if operator == "|":
                self.branches.append([("+", part)])
            else:
                self.branches[-1].append((operator, part))


class Unified(TagSet):
    def __init__(self, inner: TagSet) -> None:
        super().__init__([inner])
        self.plain = False
        self.unifies = True


class SameTag(Unified):
    """`$$set`: the member that matched first must match everywhere."""


class SameSet(Unified):
    """`&&set`: one of the subsets that matched first must match everywhere."""
