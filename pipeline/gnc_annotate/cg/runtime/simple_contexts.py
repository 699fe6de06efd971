"""A shortcut for the tests that most grammars are made of, read straight off the cohorts' bits.

It must give what `contexts.Tester` gives; the tests compare the two on random grammars.
"""

from gnc_annotate.cg.language.grammar import Context, Position
from gnc_annotate.cg.runtime.cohorts import Cohort


def is_simple(context: Context) -> bool:
    """Whether it and its links test plain sets, with no flags but C, * and **."""
    return (
        context.tag_set is not None
        and all(found.plain and not found.captures for found in context.sets())
        and is_simple_step(context)
        and (context.linked is None or is_simple(context.linked))
    )


def is_simple_step(context: Context) -> bool:
    at = context.position
    if context.inverted and (at.scan or at.careful):
        return False
    return at == Position(at.offset, scan=at.scan, scan_all=at.scan_all, careful=at.careful)


def holds(context: Context, tape: list[Cohort], place: int, start: int, end: int) -> bool:
    assert context.tag_set
    position, linked = context.position, context.linked
    here = place + position.offset
    if not start <= here < end:
        found = context.inverted and not linked
    elif not position.scan:
        sets = tape[here].every if position.careful else tape[here].some
        found = (sets & context.tag_set.bit != 0) != context.inverted
        found = found and (not linked or holds(linked, tape, here, start, end))
    else:
        offset = position.offset
        leftward = range(min(here, place - 1), start - 1, -1)
        found = offset <= 0 and _scan(context, tape, leftward, start, end)
        if offset >= 0 and not found:
            found = _scan(context, tape, range(max(here, place + 1), end), start, end)
    return found != context.negated


def _scan(context: Context, tape: list[Cohort], places: range, start: int, end: int) -> bool:
    assert context.tag_set
    position, bit, linked = context.position, context.tag_set.bit, context.linked
    barrier = context.barrier.bit if context.barrier else 0
    careful_barrier = context.careful_barrier.bit if context.careful_barrier else 0
    for here in places:
        cohort = tape[here]
        if cohort.some & bit:
            wholly = not position.careful or cohort.every & bit
            if wholly and (not linked or holds(linked, tape, here, start, end)):
                return True
            if not position.scan_all:
                return False
        if cohort.some & barrier or cohort.every & careful_barrier:
            return False
    return False
