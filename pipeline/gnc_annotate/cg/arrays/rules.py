"""A grammar's rules in the few shapes that can run on arrays."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Context, Grammar, Position, Rule
from gnc_annotate.cg.language.sets import Entry, Expression, SameTag, TagList, TagSet
from gnc_annotate.cg.language.tags import Kind
from gnc_annotate.cg.runtime.missed_targets import misses_can_matter
from gnc_annotate.cg.runtime.simple_contexts import is_simple_step

FARTHEST_OFFSET = 8


class Unfit(Exception):
    """The grammar needs the engine."""


class Step(NamedTuple):
    """A test of plain sets."""

    position: Position
    tag_set: TagSet
    inverted: bool
    negated: bool
    barrier: TagSet | None
    careful_barrier: TagSet | None
    linked: "Test | None"


class Either(NamedTuple):
    alternatives: list["Test"]
    negated: bool


Test = Step | Either


class Case(NamedTuple):
    """A rule with `$$` has one case for each member of the list, and any other rule has one."""

    target: TagSet
    tests: list[Test]


class PlainRule:
    def __init__(self, rule: Rule) -> None:
        if rule.operation not in ("SELECT", "REMOVE") or rule.flags or rule.level != 0:
            raise Unfit
        if rule.form:
            raise Unfit
        self.selects = rule.operation == "SELECT"
        self.cases = [
            # A scan costs most, and no test here leaves anything behind for the next.
            Case(target, sorted((_test(c, binding) for c in rule.contexts), key=_scans))
            for target, binding in _bindings(rule.target)
        ]

    @cached_property
    def steps(self) -> list[Step]:
        return [step for case in self.cases for test in case.tests for step in _steps(test)]

    @cached_property
    def looks_left(self) -> bool:
        """Whether what it has done to one word can bear on a later one."""
        positions = (step.position for step in self.steps)
        return any(at.offset < 0 or (at.scan and at.offset == 0) for at in positions)

    def sets(self) -> Iterator[TagSet]:
        yield from (case.target for case in self.cases)
        for step in self.steps:
            yield from filter(None, (step.tag_set, step.barrier, step.careful_barrier))


def plain_rules(grammar: Grammar) -> dict[Rule, PlainRule]:
    """Raises `Unfit` unless every rule can be one."""
    if misses_can_matter(grammar):
        raise Unfit
    return {rule: PlainRule(rule) for rule in grammar.rules}


_Binding = dict[TagSet, TagSet]  # the list after `$$`, and the member that it stands for


def _bindings(target: TagSet) -> Iterator[tuple[TagSet, _Binding]]:
    """A reading binds the first member that it has."""
    if target.plain:
        yield target, {}
        return
    unified = next((part.parts[0] for part in target.walk() if isinstance(part, SameTag)), None)
    if not (isinstance(unified, TagList) and unified.choices and _always_binds(target)):
        raise Unfit
    if any(tag.kind is not Kind.PLAIN or tag.failfast for e in unified.members for tag in e):
        raise Unfit
    earlier: list[Entry] = []
    for entry in unified.ranked_choices:
        member = TagList([entry])
        first = Expression([member, TagList(earlier)], ["-"]) if earlier else member
        yield _bound(target, {unified: first}), {unified: member}
        earlier.append(entry)


def _always_binds(tag_set: TagSet) -> bool:
    if not isinstance(tag_set, Expression):
        return isinstance(tag_set, SameTag)
    return "^" not in tag_set.operators and all(
        any(operator == "+" and _always_binds(part) for operator, part in branch)
        and all(operator == "+" or part.plain for operator, part in branch)
        for branch in tag_set.branches
    )


def _bound(tag_set: TagSet, binding: _Binding) -> TagSet:
    if tag_set.plain:
        return tag_set
    if isinstance(tag_set, SameTag) and tag_set.parts[0] in binding:
        return binding[tag_set.parts[0]]
    if isinstance(tag_set, Expression):
        return Expression([_bound(part, binding) for part in tag_set.parts], tag_set.operators)
    raise Unfit


def _test(context: Context, binding: _Binding) -> Test:
    if context.tag_set is None:
        is_bare = not (context.template or context.overrides or context.inverted or context.linked)
        if not is_bare or context.position != Position():
            raise Unfit
        return Either([_test(each, binding) for each in context.alternatives], context.negated)
    if not is_simple_step(context) or abs(context.position.offset) > FARTHEST_OFFSET:
        raise Unfit
    return Step(
        context.position,
        _bound(context.tag_set, binding),
        context.inverted,
        context.negated,
        context.barrier and _bound(context.barrier, binding),
        context.careful_barrier and _bound(context.careful_barrier, binding),
        _test(context.linked, binding) if context.linked else None,
    )


def _steps(test: Test) -> Iterator[Step]:
    if isinstance(test, Either):
        for alternative in test.alternatives:
            yield from _steps(alternative)
    else:
        yield test
        if test.linked:
            yield from _steps(test.linked)


def _scans(test: Test) -> bool:
    return any(step.position.scan for step in _steps(test))
