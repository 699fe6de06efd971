"""Sets of readings, and what it means for a reading to be in one.

A set is *plain* when a reading's own tags settle the matter. The classifier works those out once
for each kind of reading. The others depend on a `Scope`: on what the rule has matched so far.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from gnc_annotate.cg.cohorts import Reading
from gnc_annotate.cg.ordering import tag_rank
from gnc_annotate.cg.tags import Kind, Tag

if TYPE_CHECKING:
    from gnc_annotate.cg.scope import Scope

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

    def matches(self, reading: Reading, scope: "Scope", key: "TagSet | None" = None) -> bool:
        """`key` is the set inside the `$$` that this match is part of, if any."""
        if self.outline and not reading.sets & self.outline:
            return False
        if self.bit and key is None and not self.captures:
            return True
        return self._matches(reading, scope, key)

    def _matches(self, reading: Reading, scope: "Scope", key: "TagSet | None") -> bool:
        raise NotImplementedError

    def walk(self) -> Iterator["TagSet"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def entries(self) -> list[Entry]:
        """The members of all the lists that it is made of."""
        return [entry for part in self.parts for entry in part.entries()]

    def tags(self, scope: "Scope") -> list[Tag]:
        """The tags that it stands for when a rule adds or removes it."""
        return [tag for part in self.parts for tag in part.tags(scope)]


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
        self.unifies = any(found.unifies for tag in tags for found in tag.sets.values())

    def _matches(self, reading: Reading, scope: "Scope", key: TagSet | None) -> bool:
        if self.is_any:
            return True
        if any(scope.find_tag(reading, veto) for veto in self.vetoes):
            return False
        held = reading.all_tags
        for entry in self.ranked_choices:
            for tag in entry:
                if tag.kind is Kind.PLAIN:
                    if tag.text not in held:
                        break
                elif scope.find_tag(reading, tag, key is not None) is None:
                    break
            else:
                if key is None or scope.unify(key, entry):
                    return True
        return False

    @cached_property
    def _ranked(self) -> list[Entry]:
        """The members in the order that vislcg3 tries and adds them."""
        return sorted(self.members, key=_entry_rank)

    @cached_property
    def ranked_choices(self) -> list[Entry]:
        return sorted(self.choices, key=_entry_rank)

    def entries(self) -> list[Entry]:
        return list(self.members)

    def tags(self, scope: "Scope") -> list[Tag]:
        return [tag for tag, _ in groupby(tag for entry in self._ranked for tag in entry)]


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

    def _matches(self, reading: Reading, scope: "Scope", key: TagSet | None) -> bool:
        for branch in self.branches:
            holds = True
            for operator, part in branch:
                if operator == "^":
                    if part.matches(reading, scope, key):
                        return False
                elif holds:
                    holds = part.matches(reading, scope, key) == (operator == "+")
            if holds:
                return True
        return False


class SameTag(TagSet):
    """`$$set`: the member that matched first must match everywhere."""

    def __init__(self, inner: TagSet) -> None:
        super().__init__([inner])
        self.plain = False
        self.unifies = True

    def _matches(self, reading: Reading, scope: "Scope", key: TagSet | None) -> bool:
        return self.parts[0].matches(reading, scope, self.parts[0])

    def tags(self, scope: "Scope") -> list[Tag]:
        return list(scope.bound.get(self.parts[0], ()))


class SameSet(TagSet):
    """`&&set`: one of the subsets that matched first must match everywhere."""

    def __init__(self, inner: TagSet) -> None:
        super().__init__([inner])
        self.plain = False
        self.unifies = True

    def _matches(self, reading: Reading, scope: "Scope", key: TagSet | None) -> bool:
        if chosen := scope.chosen.get(self.parts[0]):
            return any(part.matches(reading, scope, key) for part in chosen)
        subsets = self.parts[0].parts
        chosen = tuple(part for part in subsets if part.matches(reading, scope, key))
        scope.chosen = {**scope.chosen, self.parts[0]: chosen}
        return bool(chosen)

    def tags(self, scope: "Scope") -> list[Tag]:
        return [tag for part in scope.chosen.get(self.parts[0], ()) for tag in part.tags(scope)]
