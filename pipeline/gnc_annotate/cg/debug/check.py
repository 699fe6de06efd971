"""Finds the slips in a grammar, all at once and with those that do not stop it from running."""

from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.cg.language.grammar import Context, Grammar, Rule
from gnc_annotate.cg.language.parser import load_grammar
from gnc_annotate.cg.language.sets import Expression, SameSet, SameTag, TagSet, Unified, sets_in
from gnc_annotate.cg.language.source import GrammarError, suggestion
from gnc_annotate.cg.language.tags import WINDOW_END, WINDOW_START, Kind, Tag

_OPERATORS = ("OR", "or", "|", "+", "-")


class Findings(NamedTuple):
    grammar: Grammar
    faults: list[GrammarError]
    notes: list[GrammarError]  # legal, but unlikely to do what the writer expects


def check_grammar(path: Path, inventory: Collection[str] | None = None) -> Findings:
    """Raises GrammarError at a syntax error. Without an inventory, any tag is taken as known."""
    faults: list[GrammarError] = []
    grammar = load_grammar(path, faults)
    faults += grammar.warnings
    faults += _unused(grammar)
    faults += _duplicate_names(grammar)
    faults += _bad_tags(grammar, inventory)
    for rule in grammar.rules:
        faults += _unbound(rule, grammar)
    contexts = {context: None for rule in grammar.rules for context in rule.all_contexts()}
    notes = [context.place.error(note) for context in contexts if (note := _pitfall(context))]
    order = {file: number for number, file in enumerate(grammar.files)}
    faults.sort(key=lambda fault: (order[Path(fault.path)], fault.line))
    return Findings(grammar, faults, notes)


def _unused(grammar: Grammar) -> Iterator[GrammarError]:
    for name, place in grammar.definitions.items():
        if name not in grammar.used_sets:
            yield place.error(f"the set `{name}` is never used")
    used = {context.template for rule in grammar.rules for context in rule.all_contexts()}
    for name, body in grammar.templates.items():
        if name not in used:
            yield body.place.error(f"the template `{name}` is never used")


def _duplicate_names(grammar: Grammar) -> Iterator[GrammarError]:
    named: dict[str, Rule] = {}
    for rule in grammar.rules:
        if rule.name and (first := named.setdefault(rule.name, rule)) is not rule:
            yield rule.place.error(f"the rule name `{rule.name}` is already used, at {first.place}")
    for name, place in grammar.repeated_definitions:
        first_place = grammar.definitions.get(name, place)
        yield place.error(f"the set `{name}` is already defined, in the same way, at {first_place}")


def _bad_tags(grammar: Grammar, inventory: Collection[str] | None) -> Iterator[GrammarError]:
    lists = (rule.new_tags for rule in grammar.rules if rule.new_tags)
    values = (r.old_tags for r in grammar.rules if r.old_tags and r.operation == "SETVARIABLE")
    added = {tag.text for tags in (*lists, *values) for entry in tags.entries() for tag in entry}
    known = {*(inventory or ()), *added, WINDOW_START, WINDOW_END}
    for tag, place in grammar.tag_uses:
        if tag.written in _OPERATORS:
            yield place.error(
                f"`{tag.written}` inside a tag list is a tag, not an operator;"
                f" write `(a) {tag.written} (b)`, with SET in place of LIST"
            )
        elif tag.written == "=":
            yield place.error("`=` inside a tag list; the list before it probably lacks its `;`")
        elif tag.written.startswith(("$$", "&&")):
            yield place.error(
                f"`{tag.written}` inside a tag list is a tag; write `(a) + {tag.text}`"
            )
        elif inventory is not None and _is_bare(tag) and tag.text not in known:
            if tag.text in grammar.definitions:
                hint = "; the set of that name is written without parentheses"
            else:
                hint = suggestion(tag.text, sorted(known))
            yield place.error(f"the tag `{tag.text}` is not in the inventory{hint}")


def _is_bare(tag: Tag) -> bool:
    return tag.kind is Kind.PLAIN and not tag.text.startswith('"')


def _unbound(rule: Rule, grammar: Grammar) -> Iterator[GrammarError]:
    """A `$$` needs a match that binds it, and another use to compare with or to copy."""
    tested = list(_variables(rule.target, True))
    for context in rule.contexts:
        tested += _context_variables(context, True, set())
    copied = [
        use for tags in (rule.new_tags, rule.old_tags) if tags for use in _variables(tags, False)
    ]
    uses = Counter((type(variable), variable.parts[0]) for variable, _ in tested + copied)
    bound = set()
    for variable, binds in tested + copied:
        key = (type(variable), variable.parts[0])
        if key in bound:
            continue
        bound.add(key)
        name = next((name for name, found in grammar.sets.items() if found is key[1]), "...")
        name = ("$$" if isinstance(variable, SameTag) else "&&") + name
        if isinstance(variable, SameSet) and not key[1].parts:
            yield rule.place.error(f"`{name}` never matches: `&&` needs a SET made of named lists")
        elif not binds:
            yield rule.place.error(
                f"nothing binds `{name}`: match it in the target, or in an earlier context"
                " that is not negated"
            )
        elif uses[key] == 1 and not _is_careful(rule, variable):
            yield rule.place.error(
                f"nothing binds `{name}` to another word: the rule uses it only once"
            )


def _is_careful(rule: Rule, variable: TagSet) -> bool:
    """`(1C $$CASE)` does mean something alone: all the readings have one case."""
    return any(
        context.position.careful and context.tag_set and variable in context.tag_set.walk()
        for context in rule.all_contexts()
    )


def _variables(tag_set: TagSet, binds: bool) -> Iterator[tuple[TagSet, bool]]:
    """Each `$$` and `&&` in the order of matching, and whether a match there can bind it."""
    if isinstance(tag_set, Unified):
        yield tag_set, binds
    elif isinstance(tag_set, Expression):
        for operator, part in zip(("+", *tag_set.operators), tag_set.parts, strict=True):
            yield from _variables(part, binds and operator in "+|")
    else:
        for tag in (tag for entry in tag_set.entries() for tag in entry):
            for inner in sets_in(tag).values():
                yield from _variables(inner, False)


def _context_variables(
    context: Context, binds: bool, open_templates: set[Context]
) -> Iterator[tuple[TagSet, bool]]:
    if context in open_templates:
        return
    # Inside one NEGATE, an earlier link still binds for a later one.
    binds = binds and not (context.negated and not context.linked)
    if context.tag_set:
        yield from _variables(context.tag_set, binds and not context.inverted)
    for barrier in context.sets()[bool(context.tag_set) :]:
        yield from _variables(barrier, False)
    for below in (*context.alternatives, *filter(None, [context.linked])):
        yield from _context_variables(below, binds, open_templates | {context})


def _pitfall(context: Context) -> str:
    position = context.position
    barred = context.barrier or context.careful_barrier
    if context.inverted and position.scan and barred:
        return (
            "under NOT, vislcg3 stops a scan at the first word that is not the barrier; use NEGATE"
        )
    if context.inverted and position.scan and position.offset == 0:
        return "from a window's last word, `NOT 0*` looks only one word to the left; use NEGATE"
    if context.inverted and position.careful:
        return "NOT with C looks only at the word's first reading; use NEGATE"
    if barred and not position.scan and not context.overrides:
        return "a barrier has no effect without `*`"
    return ""
