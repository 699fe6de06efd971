"""Sets of readings, and what it means for a reading to be in one.

A set is *plain* when a reading's own tags settle the matter. The classifier works those out once
for each kind of reading. The others depend on a `Scope`: on what the rule has matched so far.
"""

from collections.abc import Iterator, Sequence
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
        self.bit = 0  # given to a plain set by the classifier
        self.outline = 0  # the bit of a plain set that holds whatever this one can match

    def matches(self, reading: Reading, scope: "Scope", unifying: bool = False) -> bool:
        if self.outline and not reading.sets & self.outline:
            return False
        if self.bit and not unifying and not self.captures:
            return True
        return self._matches(reading, scope, unifying)

    def _matches(self, reading: Reading, scope: "Scope", unifying: bool) -> bool:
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
        self.vetoes = [entry[0] for entry in self.members if len(entry) == 1 and entry[0].failfast]
        self.choices = [entry for entry in self.members if len(entry) > 1 or not entry[0].failfast]
        tags = [tag for entry in self.members for tag in entry]
        self.plain = all(tag.is_local for tag in tags)
        self.captures = any(tag.pattern and tag.pattern.groups for tag in tags)
        self.unifies = any(found.unifies for tag in tags for found in tag.sets.values())
        self._fitting: dict[tuple[str, ...], list[Entry]] = {}
        self._ranked: list[Entry] = []
        self._all_plain = all(tag.kind is Kind.PLAIN and not tag.failfast for tag in tags)

    def _matches(self, reading: Reading, scope: "Scope", unifying: bool) -> bool:
        if unifying and self._all_plain and (bound := scope.bound.get(self)):
            return all(tag.text in reading.all_tags for tag in bound)
        if any(scope.has_tag(reading, veto) is False for veto in self.vetoes):
            return False
        for entry in self._in_order():
            for tag in entry:
                if not scope.has_tag(reading, tag, unifying):
                    break
            else:
                if not unifying or scope.unify(self, entry):
                    return True
        return False

    def _in_order(self) -> list[Entry]:
        """Entries of plain tags go first, and a special tag follows those that it may use."""
        if not self._ranked:
            self._ranked = sorted(self.choices, key=_entry_rank)
        return self._ranked

    def entries(self) -> list[Entry]:
        return list(self.members)

    def tags(self, scope: "Scope") -> list[Tag]:
        return [tag for entry in self.members for tag in entry]


def _entry_rank(entry: Entry) -> tuple[bool, list[int]]:
    special = any(tag.kind is not Kind.PLAIN or tag.failfast for tag in entry)
    return special, sorted(tag_rank(tag.text) for tag in entry)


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

    def _matches(self, reading: Reading, scope: "Scope", unifying: bool) -> bool:
        for branch in self.branches:
            for operator, part in branch:
                if part.matches(reading, scope, unifying) != (operator == "+"):
                    if operator == "^":
                        return False
                    break
            else:
                return True
        return False


class SameTag(TagSet):
    """`$$set`: the member that matched first must match everywhere."""

    def __init__(self, inner: TagSet) -> None:
        super().__init__([inner])
        self.plain = False
        self.unifies = True

    def _matches(self, reading: Reading, scope: "Scope", unifying: bool) -> bool:
        return self.parts[0].matches(reading, scope, True)

    def tags(self, scope: "Scope") -> list[Tag]:
        return [tag for part in self.parts[0].walk() for tag in scope.bound.get(part, ())]


class SameSet(TagSet):
    """`&&set`: one of the subsets that matched first must match everywhere."""

    def __init__(self, inner: TagSet) -> None:
        super().__init__([inner])
        self.plain = False
        self.unifies = True

    def _matches(self, reading: Reading, scope: "Scope", unifying: bool) -> bool:
        if chosen := scope.chosen.get(self):
            return any(part.matches(reading, scope, unifying) for part in chosen)
        subsets = self.parts[0].parts
        chosen = tuple(part for part in subsets if part.matches(reading, scope, unifying))
        scope.chosen = {**scope.chosen, self: chosen}
        return bool(chosen)

    def tags(self, scope: "Scope") -> list[Tag]:
        return [tag for part in scope.chosen.get(self, ()) for tag in part.tags(scope)]
