"""Reading a grammar file and those that it includes."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from gnc_annotate.cg.language.grammar import (
    AFTER_SECTIONS,
    BEFORE_SECTIONS,
    NULL_SECTION,
    Grammar,
    Rule,
)
from gnc_annotate.cg.language.parse_contexts import ContextParser
from gnc_annotate.cg.language.parse_rules import OPERATIONS, UNSUPPORTED_OPERATIONS, RuleParser
from gnc_annotate.cg.language.parse_sets import SetParser, needed
from gnc_annotate.cg.language.sets import TagList, TagSet
from gnc_annotate.cg.language.source import GrammarError, Place, Source, suggestion
from gnc_annotate.cg.language.tags import Kind
from gnc_annotate.core import datafiles
from gnc_annotate.core.errors import InputError

_KEYWORD = re.compile(r"[A-Za-z]+(?:-[A-Za-z]+)*")
_NAME = re.compile(r"[^\s;]+")
_FORMAT = re.compile(r"\s*#\s*format:\s*(\d+)\s*$", re.MULTILINE)
_HEADERS = {
    "BEFORE-SECTIONS": BEFORE_SECTIONS,
    "MAPPINGS": BEFORE_SECTIONS,
    "CORRECTIONS": BEFORE_SECTIONS,
    "AFTER-SECTIONS": AFTER_SECTIONS,
    "NULL-SECTION": NULL_SECTION,
    "SECTION": 0,
    "CONSTRAINTS": 0,
}
_OPTIONS = (
    "no-inline-sets", "no-inline-templates", "strict-wordforms", "strict-baseforms",
    "strict-secondary", "strict-regex", "strict-icase", "self-no-barrier", "safe-setparent",
)  # fmt: skip
_UNSUPPORTED = (
    *UNSUPPORTED_OPERATIONS, "PARENTHESES", "TEXT-DELIMITERS",
)  # fmt: skip


def load_grammar(
    path: Path | str, problems: list[GrammarError] | None = None, compose: bool = True
) -> Grammar:
    """Reads a grammar. Faults that leave the rest readable go to `problems`, if that is given.

    The pipeline composes accents in both text and grammar. A CG-3 stream is matched as it is.
    """
    parser = _Parser(problems, compose)
    if Path(path).is_file() and _is_compiled(Path(path)):
        raise GrammarError(path, None, "a compiled grammar is not supported; give its source")
    try:
        parser.read_file(Path(path))
    except RecursionError:
        raise GrammarError(path, None, "contexts or sets are nested too deeply") from None
    return parser.finish()


def _is_compiled(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(4) == b"CG3B"
    return False


class _Parser:
    def __init__(self, problems: list[GrammarError] | None, compose: bool) -> None:
        self.problems = problems
        self.compose = compose
        self.grammar = Grammar()
        self.sets = SetParser(self.grammar, self.report)
        self.contexts = ContextParser(self.sets)
        self.rules = RuleParser(self.contexts)
        self.section = BEFORE_SECTIONS
        self.open_files: list[Path] = []
        self.only_sets = False  # inside INCLUDE STATIC
        self.statements: dict[str, Callable[[Source], None]] = {
            "LIST": self._list,
            "SET": self._set,
            "SETS": lambda source: None,
            "TEMPLATE": self._template,
            "INCLUDE": self._include,
            "DELIMITERS": self._delimiters,
            "SOFT-DELIMITERS": self._soft_delimiters,
            "MAPPING-PREFIX": self._mapping_prefix,
            "STRICT-TAGS": self._strict_tags,
            "LIST-TAGS": self._list_tags,
            "STATIC-SETS": self._static_sets,
            "UNDEF-SETS": self._undefine_sets,
            "PREFERRED-TARGETS": self._preferred_targets,
            "SUBREADINGS": self._subreadings,
            "OPTIONS": self._options,
            "ANCHOR": self._anchor,
        }

    def report(self, error: GrammarError) -> None:
        if self.problems is None:
            raise error
        self.problems.append(error)

    def read_file(self, path: Path) -> None:
        source = Source(path, datafiles.read_text(path, self.compose))
        if (version := _FORMAT.match(source.text)) and int(version[1]) > datafiles.FORMAT_VERSION:
            raise GrammarError(path, 1, f"format {version[1]} needs a newer gnc-annotate")
        self.grammar.files.append(path)
        self.open_files.append(path)
        while source.peek() and not source.take_keyword("END"):
            if not source.take_symbol(";"):
                self._statement(source)
        self.open_files.pop()

    def finish(self) -> Grammar:
        grammar = self.grammar
        for use in self.contexts.template_uses:
            if use.template in grammar.templates:
                use.alternatives = [grammar.templates[use.template]]
            else:
                hint = suggestion(use.template, list(grammar.templates))
                self.report(use.place.error(f"the template `{use.template}` is not defined{hint}"))
        grammar.anchors.setdefault("START", 0)
        grammar.anchors.setdefault("END", len(grammar.rules) - 1)
        for rule in grammar.rules:
            rule.uniform = _is_uniform(rule)
            if rule.operation == "JUMP" and rule.new_tags and not rule.new_tags.unifies:
                self._check_anchor(rule, rule.new_tags)
        grammar.version = datafiles.fingerprint(grammar.files)
        return grammar

    def _check_anchor(self, rule: Rule, anchors: TagSet) -> None:
        for tag, *_ in anchors.entries()[:1]:
            if tag.kind is Kind.PLAIN and tag.text not in self.grammar.anchors:
                hint = suggestion(tag.text, list(self.grammar.anchors))
                self.report(rule.place.error(f"there is no anchor `{tag.text}`{hint}"))

    def _statement(self, source: Source) -> None:
        start = source.place()
        form = (
            self.sets.tag_list([(self.sets.tag(source),)], start) if source.peek() == '"' else None
        )
        place = source.place()
        found = _KEYWORD.match(source.text, source.at)
        keyword = found[0].upper() if found else ""
        if keyword in _UNSUPPORTED:
            raise place.unsupported(keyword)
        known = [*OPERATIONS] if form else [*OPERATIONS, *_HEADERS, *self.statements]
        if keyword not in known:
            raise source.expected(
                "a rule" if form else "a rule, a definition or a section",
                suggestion(keyword, known),
            )
        source.take(_KEYWORD)
        if keyword in OPERATIONS:
            self._rule(source, Rule(keyword, start, self.section, TagList([]), form=form))
        elif keyword in _HEADERS:
            self._header(source, _HEADERS[keyword])
        else:
            self.statements[keyword](source)

    def _rule(self, source: Source, rule: Rule) -> None:
        self.rules.rest_of_rule(source, rule)
        if not self.only_sets:
            if rule.name:
                self.grammar.anchors.setdefault(rule.name, len(self.grammar.rules))
            self.grammar.rules.append(rule)

    def _header(self, source: Source, section: int) -> None:
        if not self.only_sets:
            self.grammar.section_count += section == 0
            self.section = section or self.grammar.section_count
        if source.peek() not in ("", ";") and "\n" not in source.text[source.token_end : source.at]:
            self._anchor(source)

    def _anchor(self, source: Source) -> None:
        place = source.place()
        name = self._name(source, "a name")
        source.expect(";", "`;` after the name")
        if not self.only_sets:
            if name in self.grammar.anchors:
                self.report(place.error(f"there is already an anchor `{name}`"))
            self.grammar.anchors[name] = len(self.grammar.rules)

    @staticmethod
    def _name(source: Source, wanted: str) -> str:
        found = source.take(_NAME)
        if not found:
            raise source.expected(wanted)
        return found[0]

    def _names(self, source: Source, sign: str, wanted: str) -> list[str]:
        source.expect(sign)
        names = [self._name(source, wanted)]
        while not source.take_symbol(";"):
            names.append(self._name(source, f"{wanted} or `;`"))
        return names

    def _list(self, source: Source) -> None:
        place = source.place()
        name = self._name(source, "a name for the list")
        if not source.take_symbol("+="):
            source.expect("=", "`=` or `+=`")
            self._define(name, self.sets.defined_list(source, place), place)
            return
        if name not in self.grammar.sets:
            raise place.error(f"the list `{name}` must be defined before `+=` adds to it")
        old, entries = self.grammar.sets[name], needed(self.sets.entries(source))
        if isinstance(old, TagList):
            self.grammar.sets[name] = TagList([*old.members, *entries])
        else:
            self.grammar.sets[name] = self.sets.joined(
                [old, self.sets.tag_list(entries, place)], ["|"], place
            )

    def _set(self, source: Source) -> None:
        place = source.place()
        name = self._name(source, "a name for the set")
        source.expect("=")
        tag_set = self.sets.expression(source)
        source.expect(";", "a set operator (`OR`, `+`, `-`) or `;`")
        self._define(name, tag_set, place)

    def _define(self, name: str, tag_set: TagSet, place: Place) -> None:
        old = self.grammar.sets.setdefault(name, tag_set)
        first = self.grammar.definitions.setdefault(name, place)
        if old is not tag_set and not _same_members(old, tag_set):
            self.report(place.error(f"the set `{name}` is already defined, at {first}"))
        elif first != place:
            self.grammar.repeated_definitions.append((name, place))

    def _template(self, source: Source) -> None:
        place = source.place()
        name = self._name(source, "a name for the template")
        source.expect("=")
        self.contexts.in_rule = False
        body = self.contexts.chain(source)
        self.contexts.in_rule = True
        source.expect(";", "LINK, OR or `;`")
        first = self.grammar.templates.setdefault(name, body)
        if first is not body:
            self.report(place.error(f"the template `{name}` is already defined, at {first.place}"))

    def _include(self, source: Source) -> None:
        outer = self.only_sets
        self.only_sets = source.take_keyword("STATIC") or outer
        place = source.place()
        name = os.path.expandvars(self._name(source, "a file name"))
        source.expect(";")
        path = source.path.parent / os.path.expanduser(name)  # noqa: PTH111 (never raises)
        if path.resolve() in [file.resolve() for file in self.open_files]:
            cycle = " -> ".join(file.name for file in (*self.open_files, path))
            raise place.error(f"INCLUDE cycle: {cycle}")
        try:
            self.read_file(path)
        except InputError as error:
            if error.line is None:
                raise place.error(f"cannot include {path}: {error.cause}") from None
            raise
        self.only_sets = outer

    def _delimiter_list(self, source: Source, name: str) -> TagSet:
        if name in self.grammar.sets:
            raise source.place().error("these delimiters are already defined")
        source.expect("=")
        place = source.place()
        self.grammar.sets[name] = self.sets.defined_list(source, place)
        return self.grammar.sets[name]

    def _delimiters(self, source: Source) -> None:
        self.grammar.delimiters = self._delimiter_list(source, "_S_DELIMITERS_")

    def _soft_delimiters(self, source: Source) -> None:
        self.grammar.soft_delimiters = self._delimiter_list(source, "_S_SOFT_DELIMITERS_")

    def _mapping_prefix(self, source: Source) -> None:
        source.expect("=")
        self.grammar.mapping_prefix = self._name(source, "a character")[0]
        source.expect(";")

    def _declared_tags(self, source: Source) -> set[str]:
        source.expect("+=")
        strict, self.sets.strict_tags = self.sets.strict_tags, set()
        tags = {tag for entry in self.sets.entries(source) for tag in entry}
        self.sets.strict_tags = strict
        return {tag.text for tag in tags} | {tag.written for tag in tags}

    def _strict_tags(self, source: Source) -> None:
        self.sets.strict_tags.update(self._declared_tags(source))

    def _list_tags(self, source: Source) -> None:
        self.sets.list_tags.update(self._declared_tags(source))

    def _static_sets(self, source: Source) -> None:
        names = self._names(source, "=", "a set name")
        self.grammar.static_sets += names
        self.grammar.used_sets.update(names)

    def _undefine_sets(self, source: Source) -> None:
        for name in self._names(source, "=", "a set name"):
            self.grammar.sets.pop(name, None)
            self.grammar.definitions.pop(name, None)

    def _preferred_targets(self, source: Source) -> None:
        """Left over from CG-2; it has no effect in vislcg3 either."""
        source.expect("=")
        self.sets.entries(source)

    def _subreadings(self, source: Source) -> None:
        """The direction matters only to stream formats that write sub-readings on one line."""
        source.expect("=")
        if not (source.take_keyword("LTR") or source.take_keyword("RTL")):
            raise source.expected("LTR or RTL")
        source.expect(";")

    def _options(self, source: Source) -> None:
        place = source.place()
        for option in self._names(source, "+=", "an option"):
            if option.lower() in ("ordered", "addcohort-attach"):
                raise place.unsupported(f"the option {option}")
            if option.lower() not in _OPTIONS:
                raise place.error(f"`{option}` is no option; choose from {', '.join(_OPTIONS)}")
            self.grammar.options.add(option.lower())


def _is_uniform(rule: Rule) -> bool:
    if not rule.target.plain or rule.target.captures:
        return False
    unusual = (found for found in rule.tested_sets() if not found.plain)
    tags = (tag for found in unusual for entry in found.entries() for tag in entry)
    return all(tag.text != "_SAME_BASIC_" and tag.kind is not Kind.SET for tag in tags)


def _same_members(one: TagSet, other: TagSet) -> bool:
    if not isinstance(one, TagList) or not isinstance(other, TagList):
        return False
    return set(map(frozenset, one.members)) == set(map(frozenset, other.members))
