"""Reading contextual tests."""

import re
from dataclasses import replace

from gnc_annotate.cg.language.grammar import Context, Position
from gnc_annotate.cg.language.parse_sets import SetParser
from gnc_annotate.cg.language.sets import Expression, TagList, TagSet
from gnc_annotate.cg.language.source import Place, Source

_POSITION = re.compile(r"[^\s(;)]+")
_POSITION_PART = re.compile(r"\*\*|j[MTA]|\d+|/(?:\*|-?\d+)|r:|.")
_TEMPLATE = re.compile(r"T:([^\s;)]+)")
_SWITCHES = {
    "@": "absolute",
    "*": "scan",
    "C": "careful",
    "<": "span_left",
    ">": "span_right",
    "S": "with_self",
    "o": "pass_origin",
    "O": "set_origin",
    "X": "set_mark",
    "A": "attach",
    "D": "deleted",
}
_STARTS = {"x": "mark", "jM": "mark", "jT": "target", "jA": "attached"}
_UNSUPPORTED = {
    **dict.fromkeys("pcslr", "a dependency position"),
    **dict.fromkeys("LR", "a PARENTHESES position"),
    "r:": "a relation position",
    "B": "the bag-of-tags position",
    "d": "looking at delayed readings",
    "I": "looking at ignored readings",
    "T": "the position flag for active readings",
    "t": "the position flag for inactive readings",
    "w": "a WITH position",
    "j": "a WITH position",
}
UNKNOWN_OFFSET = 1 << 30  # `?`: only a template's caller can say where


class ContextParser:
    def __init__(self, sets: SetParser) -> None:
        self.sets = sets
        self.in_rule = True
        self.template_uses: list[Context] = []

    def enclosed(self, source: Source) -> Context:
        source.expect("(", "`(` to open a context")
        context = self.chain(source)
        source.expect(")", "`)`, LINK, BARRIER or a set operator")
        return context

    def chain(self, source: Source) -> Context:
        """A test and those linked to it."""
        options = self.sets.grammar.options
        context = last = Context(source.place())
        context.negated = source.take_keyword("NEGATE")
        if source.word().upper() in ("ALL", "NONE"):
            raise source.place().unsupported(f"`{source.word()}`, which is for dependencies,")
        context.inverted = source.take_keyword("NOT")
        if source.peek() in ("(", "[") and self.in_rule and "no-inline-templates" in options:
            self.sets.report(
                source.place().error("OPTIONS has no-inline-templates, so this needs a TEMPLATE")
            )
        if source.peek() == "(":
            context.alternatives.append(self.enclosed(source))
            while source.take_keyword("OR"):
                context.alternatives.append(self.enclosed(source))
        elif source.take_symbol("["):
            last = self._sequence(source, context)
        else:
            self._test(source, context)
        context.text = source.since(context.place)
        if source.take_keyword("LINK"):
            last.linked = self.chain(source)
        return context

    def _sequence(self, source: Source, context: Context) -> Context:
        """`[A, B]`, which is `1 A LINK 1 B`. Returns its last test."""
        while True:
            context.position.offset = 1
            context.tag_set = self.sets.expression(source)
            context.text = source.since(context.place)
            if not source.take_symbol(","):
                source.expect("]", "`,` or `]`")
                return context
            context.linked = Context(source.place())
            context = context.linked

    def _test(self, source: Source, context: Context) -> None:
        branches = False
        if not source.word().startswith("T:"):
            context.overrides = True
            branches = self._position(source, context.position)
        if template := source.take(_TEMPLATE):
            context.template = template[1]
            self.template_uses.append(context)
        else:
            context.overrides = False
            context.tag_set = self.sets.expression(source)
        while source.word().upper() in ("BARRIER", "CBARRIER"):
            if source.take_keyword("CBARRIER"):
                context.careful_barrier = self.sets.expression(source)
            elif source.take_keyword("BARRIER"):
                context.barrier = self.sets.expression(source)
        if branches and context.tag_set:
            self._branch(source, context, context.tag_set)

    def _position(self, source: Source, position: Position) -> bool:
        """Fills in the position, and tells whether it has the flag `f`."""
        place = source.place()
        wanted = "a position such as `1`, `-1C` or `0*`"
        written = source.word()
        if not written or not re.search(
            r"[\d?]|^[-*@<>CSWDoOXxAN]*(j[MTA])?[pcslrLRB:]*$|r:", written
        ):
            raise source.expected(wanted)
        source.take(_POSITION)
        for part in _POSITION_PART.findall(written):
            if part in _SWITCHES:
                setattr(position, _SWITCHES[part], True)
            elif part.isdecimal():
                position.offset = int(part)
            elif part == "**":
                position.scan = position.scan_all = True
            elif part == "W":
                position.span_left = position.span_right = True
            elif part == "?":
                position.offset = UNKNOWN_OFFSET
            elif part in _STARTS:
                position.start = _STARTS[part]
            elif part[0] == "/" and len(part) > 1:
                position.level = None if part == "/*" else int(part[1:])
            elif part in _UNSUPPORTED:
                raise place.unsupported(f"{_UNSUPPORTED[part]} (`{part}` in `{written}`)")
            elif part not in "-Nf":
                raise place.error(f"expected {wanted}, found `{written}`")
        if "-" in written.partition("/")[0]:
            position.offset = -position.offset
        position.heeds_barriers = not position.with_self or ("N" in written) == (
            "self-no-barrier" in self.sets.grammar.options
        )
        if position.pass_origin and position.set_origin:
            raise place.error("a position cannot have both `o` and `O`")
        return "f" in written

    def _branch(self, source: Source, context: Context, tag_set: TagSet) -> None:
        """`f`: either careful without the set's numeric tags, or as written."""
        text = source.since(context.place)
        written = replace(context, text=text, negated=False, alternatives=[])
        careful = replace(written, position=replace(context.position, careful=True))
        careful.tag_set = self._without_numbers(tag_set, context.place)
        context.alternatives = [careful, written]
        context.position = Position()
        context.tag_set = context.barrier = context.careful_barrier = None
        context.inverted = False

    def _without_numbers(self, tag_set: TagSet, place: Place) -> TagSet:
        if isinstance(tag_set, Expression):
            parts = [self._without_numbers(part, place) for part in tag_set.parts]
            return self.sets.joined(parts, list(tag_set.operators), place)
        if isinstance(tag_set, TagList):
            entries = [tuple(tag for tag in entry if not tag.number) for entry in tag_set.members]
            return self.sets.tag_list([entry for entry in entries if entry], place)
        return tag_set
