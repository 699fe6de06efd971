"""What must be true around a cohort for a rule to act on it: the conditions that the sieve uses.

Each is necessary and none is sufficient, so whatever is hard to state is simply left out.
"""

from collections.abc import Iterator
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Context, Rule
from gnc_annotate.cg.runtime.options import Options


class Need(NamedTuple):
    """The cohort at `offset` has (or has not) some (or every) reading in a plain set."""

    offset: int
    bit: int
    every: bool = False
    wanted: bool = True


class Scan(NamedTuple):
    """A cohort of a plain set is (or is not) in reach, before any barrier."""

    left: bool
    right: bool
    bit: int
    barrier: int
    careful_barrier: int
    wanted: bool


def is_unsafe(rule: Rule, options: Options) -> bool:
    flags = rule.flags
    return "UNSAFE" in flags or "UNMAPLAST" in flags or (options.unsafe and "SAFE" not in flags)


def keeps_last_reading(rule: Rule, options: Options) -> bool:
    """Whether the rule can do nothing to a cohort with one reading."""
    if rule.operation in ("REMOVE", "IFF"):
        return not is_unsafe(rule, options)
    return rule.operation == "SELECT"


def _needs_a_rival(rule: Rule, options: Options) -> bool:
    """Whether the rule can do nothing to a cohort whose readings are all in its target set."""
    if not rule.uniform or not keeps_last_reading(rule, options):
        return False
    attaches = any(context.position.attach for context in rule.all_contexts())
    return not attaches and rule.operation != "IFF"


def needs_of(rule: Rule, options: Options) -> Iterator[Need | Scan]:
    if rule.form:
        yield Need(0, rule.form.outline)
    if rule.level == 0:
        yield Need(0, rule.target.outline)
        if _needs_a_rival(rule, options):
            yield Need(0, rule.target.bit, every=True, wanted=False)
    if rule.operation != "IFF":
        for context in rule.contexts:
            yield from _chain_needs(context, options)


def _chain_needs(first: Context, options: Options) -> Iterator[Need | Scan]:
    context: Context | None = first
    offset = 0
    guarded = options.no_pass_origin
    while context and context.tag_set:
        position, tag_set = context.position, context.tag_set
        guarded = guarded or position.set_origin
        if position.absolute or position.start or position.with_self or position.deleted:
            return
        if position.span_left or position.span_right or position.level != 0:
            return
        wanted = not context.inverted and not context.negated
        if context.negated and (context.linked or context.inverted):
            return
        # Meeting the origin can make a NOT hold whatever the cohort there is.
        if not wanted and (not tag_set.bit or (guarded and context is not first)):
            return
        if position.scan:
            if offset == 0 and not options.always_span:
                yield from _scan_needs(context, wanted)
            return
        offset += position.offset
        yield Need(offset, tag_set.outline, position.careful, wanted)
        context = context.linked


def _scan_needs(context: Context, wanted: bool) -> Iterator[Scan]:
    assert context.tag_set
    position = context.position
    barriers = (context.barrier, context.careful_barrier)
    adjacent = abs(position.offset) <= 1
    if not wanted and (
        not adjacent
        or position.careful
        or context.linked
        or any(barrier and not barrier.bit for barrier in barriers)
        or (context.inverted and position.scan_all)
        or (context.inverted and (position.offset == 0 or any(barriers)))
    ):
        return
    barrier, careful = (barrier.bit if barrier and adjacent else 0 for barrier in barriers)
    left, right = position.offset <= 0, position.offset >= 0
    yield Scan(left, right, context.tag_set.outline, barrier, careful, wanted)
