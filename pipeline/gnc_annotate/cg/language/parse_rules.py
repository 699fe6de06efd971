"""Reading rules."""

import re

from gnc_annotate.cg.language.grammar import Rule
from gnc_annotate.cg.language.parse_contexts import ContextParser
from gnc_annotate.cg.language.sets import Expression, TagSet
from gnc_annotate.cg.language.source import Place, Source

OPERATIONS = (
    "SELECT", "REMOVE", "IFF", "MAP", "ADD", "REPLACE", "SUBSTITUTE", "APPEND", "COPY", "UNMAP",
    "DELIMIT", "PROTECT", "UNPROTECT", "JUMP", "SETVARIABLE", "REMVARIABLE", "ADDCOHORT",
    "REMCOHORT",
)  # fmt: skip
UNSUPPORTED_OPERATIONS = (
    "SETPARENT", "SETCHILD", "ADDRELATION", "ADDRELATIONS", "SETRELATION", "SETRELATIONS",
    "REMRELATION", "REMRELATIONS", "MOVE", "SWITCH", "SPLITCOHORT", "MERGECOHORTS", "COPYCOHORT",
    "EXTERNAL", "EXECUTE", "WITH", "RESTORE", "MATCH", "REOPEN-MAPPINGS", "REMPARENT",
    "SWITCHPARENT",
)  # fmt: skip
_TAKES_TAGS = (
    "MAP", "ADD", "REPLACE", "SUBSTITUTE", "APPEND", "COPY", "JUMP", "SETVARIABLE", "REMVARIABLE",
    "ADDCOHORT",
)  # fmt: skip
_TAKES_SIDE = ("MAP", "ADD", "SUBSTITUTE", "COPY")
_FLAGS = (
    "SAFE", "UNSAFE", "REMEMBERX", "RESETX", "KEEPORDER", "VARYORDER", "ITERATE", "NOITERATE",
    "UNMAPLAST", "REPEAT", "OUTPUT", "IMMEDIATE", "LOOKDELETED", "BEFORE", "AFTER",
    "CAPTURE_UNIF",
    # These only bear on dependencies and PARENTHESES, which no grammar here can have.
    "NEAREST", "ALLOWLOOP", "ALLOWCROSS", "NOCHILD", "REVERSE", "ENCL_ANY", "ENCL_OUTER",
)  # fmt: skip
_UNSUPPORTED_FLAGS = (
    "DELAYED", "LOOKDELAYED", "IGNORED", "LOOKIGNORED", "WITHCHILD", "ENCL_INNER", "ENCL_FINAL",
    "NOMAPPED", "NOPARENT", "DETACH",
)  # fmt: skip
_OPPOSITES = (
    {"SAFE", "UNSAFE"}, {"REMEMBERX", "RESETX"}, {"KEEPORDER", "VARYORDER"},
    {"ITERATE", "NOITERATE"}, {"SAFE", "UNMAPLAST"}, {"BEFORE", "AFTER"},
)  # fmt: skip
_NAME = re.compile(r":([^\s(;]*)")
_LEVEL = re.compile(r"SUB:(\*|-?\d+)", re.IGNORECASE)


class RuleParser:
    def __init__(self, contexts: ContextParser) -> None:
        self.contexts = contexts
        self.sets = contexts.sets

    def rest_of_rule(self, source: Source, rule: Rule) -> None:
        """Fills in a rule whose keyword has been read."""
        if name := source.take(_NAME):
            rule.name = name[1] or None
        self._flags(source, rule)
        self._tag_lists(source, rule)
        if any(tags and tags.unifies for tags in (rule.new_tags, rule.old_tags)):
            rule.flags |= {"CAPTURE_UNIF"}
        source.take_keyword("TARGET")
        rule.target = self.sets.expression(source)
        source.take_keyword("IF")
        while source.peek() == "(":
            rule.contexts.append(self.contexts.enclosed(source))
        if "LOOKDELETED" in rule.flags:
            for context in rule.contexts:
                context.position.deleted = True
        if not source.take_symbol(";"):
            if source.peek() and not self._starts_line(source):
                raise source.expected("a context in parentheses, a set operator or `;`")
            # vislcg3 lets this pass, so working grammars have it.
            warning = Place(source, source.token_end).error("expected `;` at the end of the rule")
            self.sets.grammar.warnings.append(warning)
        rule.text = source.since(rule.place)

    @staticmethod
    def _starts_line(source: Source) -> bool:
        return "\n" in source.text[source.token_end : source.at]

    def _flags(self, source: Source, rule: Rule) -> None:
        flags = set()
        while True:
            word = source.word().upper()
            if word in _UNSUPPORTED_FLAGS:
                raise source.place().unsupported(f"the rule flag {word}")
            if level := source.take(_LEVEL):
                rule.level = None if level[1] == "*" else int(level[1])
            elif word in _FLAGS and source.take_keyword(word):
                flags.add(word)
            else:
                break
        for pair in _OPPOSITES:
            if pair <= flags:
                raise rule.place.error(f"a rule cannot be both {' and '.join(sorted(pair))}")
        rule.flags = frozenset(flags)

    def _tag_lists(self, source: Source, rule: Rule) -> None:
        operation = rule.operation
        if operation == "SUBSTITUTE":
            rule.old_tags = self._tags(source)
        if operation in _TAKES_TAGS:
            rule.new_tags = self._tags(source)
        if operation == "SETVARIABLE" or (operation == "COPY" and source.take_keyword("EXCEPT")):
            rule.old_tags = self._tags(source)
        if operation in _TAKES_SIDE or operation == "ADDCOHORT":
            rule.side = next(
                (side for side in ("BEFORE", "AFTER") if source.take_keyword(side)), ""
            )
            rule.side = rule.side or next(iter(rule.flags & {"BEFORE", "AFTER"}), "")
        if rule.level is None and operation in (*_TAKES_SIDE, "REPLACE"):
            raise rule.place.error(f"{operation} needs one sub-reading, so it cannot have SUB:*")
        if operation == "ADDCOHORT":
            if not rule.side:
                raise source.expected("BEFORE or AFTER")
            if source.word().upper() == "WITHCHILD":
                raise source.place().unsupported("WITHCHILD")
        elif rule.side:
            rule.beside = self.sets.expression(source)

    def _tags(self, source: Source) -> TagSet:
        place = source.place()
        tags = self.sets.expression(source)
        if isinstance(tags, Expression) and set(tags.operators) != {"|"} and not tags.unifies:
            raise place.error("expected a list of tags; `+`, `-` and `^` have no meaning here")
        return tags
