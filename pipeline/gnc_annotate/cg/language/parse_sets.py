"""Reading tags, lists and set expressions."""

import re
from collections import Counter
from collections.abc import Callable, Collection

from gnc_annotate.cg.language.grammar import Grammar
from gnc_annotate.cg.language.sets import (
    Entry,
    Expression,
    SameSet,
    SameTag,
    SetString,
    TagList,
    TagSet,
)
from gnc_annotate.cg.language.source import GrammarError, Place, Source, suggestion
from gnc_annotate.cg.language.tag_hashes import tag_rank
from gnc_annotate.cg.language.tags import (
    WINDOW_END,
    WINDOW_START,
    Kind,
    PatternError,
    Tag,
    is_form,
    is_lemma,
)

_QUOTED = r'(?:"(?:\\.|[^"\\\n])*")?'
_LISTED_TAG = re.compile(_QUOTED + r"(?:\\.|[^\s;\\])*")
_ENCLOSED_TAG = re.compile(_QUOTED + r"(?:\\.|[^\s;)\\])*")
_CLOSED_QUOTE = re.compile(r'"(?:\\.|[^"\\\n])*"')
_SET_NAME = re.compile(r"[^\s;)]*[^\s;),\]]")
_OPERATOR = re.compile(r"(OR|[-+|^\\∆∩])(?=[\s(])", re.IGNORECASE)
_SET_IN_STRING = re.compile(r"\{([^{}]+)\}")
_NUMBERED_UNIFICATION = re.compile(r"^\d+:")

_MAGIC_SETS = ("_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_")
_UNSUPPORTED_MAGIC = re.compile(r"_(LEFT|RIGHT|PAREN|ENCL|C[1-9])_")


class SetParser:
    def __init__(self, grammar: Grammar, report: Callable[[GrammarError], None]) -> None:
        self.grammar = grammar
        self.report = report  # takes the errors that need not end the reading
        self.strict_tags: set[str] = set()
        self.list_tags: set[str] = set()
        self._tags: dict[str, Tag] = {}
        # Equal sets are one object, which is what makes them one variable under $$.
        self._shared: dict[object, TagSet] = {}

    def tag(self, source: Source, enclosed: bool = False) -> Tag:
        place = source.place()
        if source.peek() == '"' and not _CLOSED_QUOTE.match(source.text, source.at):
            raise place.error('expected a closing `"` on this line; write a quote itself as `\\"`')
        found = source.take(_ENCLOSED_TAG if enclosed else _LISTED_TAG)
        if not found or not found[0]:
            raise source.expected("a tag or `)`" if enclosed else "a tag or `;`")
        tag = self._tags.get(found[0]) or self._new_tag(found[0], place)
        self.grammar.tag_uses.append((tag, place))
        if self.strict_tags:
            self._check_strictly(tag, place)
        return tag

    def _new_tag(self, written: str, place: Place) -> Tag:
        if _UNSUPPORTED_MAGIC.fullmatch(written):
            raise place.unsupported(f"the magic tag `{written}`")
        if written.startswith("LVAR:"):
            raise place.unsupported("LVAR, a window's own variable,")
        if written.startswith("("):
            raise place.error("parentheses do not nest in a tag list; write `\\(` for the tag `(`")
        try:
            tag = Tag(written)
        except PatternError as error:
            raise place.error(str(error)) from None
        if tag.kind is Kind.VARSTRING:
            names = _SET_IN_STRING.findall(tag.text)
            tag = SetString(written, {name: self.named(name, place) for name in names})
        self._tags[written] = tag
        return tag

    def _check_strictly(self, tag: Tag, place: Place) -> None:
        if tag.kind in (Kind.PATTERN, Kind.WILDCARD, Kind.LINE):
            option = "strict-regex"
        elif tag.kind is Kind.CASELESS:
            option = "strict-icase"
        elif tag.kind not in (Kind.PLAIN, Kind.NUMERIC) or tag.text in (WINDOW_START, WINDOW_END):
            return
        elif is_form(tag.text):
            option = "strict-wordforms"
        elif is_lemma(tag.text):
            option = "strict-baseforms"
        elif tag.text[0] + tag.text[-1] == "<>":
            option = "strict-secondary"
        else:
            option = ""
        if tag.text not in self.strict_tags and (not option or option in self.grammar.options):
            hint = suggestion(tag.text, sorted(self.strict_tags))
            self.report(place.error(f"the tag `{tag.text}` is not in STRICT-TAGS{hint}"))

    def entry(self, source: Source) -> Entry:
        """One tag, or several in parentheses."""
        if not source.take_symbol("("):
            return (self.tag(source),)
        tags = [self.tag(source, enclosed=True)] if source.peek() != ")" else []
        if not tags:
            raise source.expected("a tag")
        while not source.take_symbol(")"):
            tags.append(self.tag(source, enclosed=True))
        return tuple(tags)

    def entries(self, source: Source) -> list[Entry]:
        """The members of a list, up to and with its semicolon."""
        if source.peek() == ";":
            raise source.expected("a tag")
        entries = []
        while not source.take_symbol(";"):
            entries.append(self.entry(source))
        return entries

    def defined_list(self, source: Source, place: Place) -> TagSet:
        written, known = self.entries(source), len(self._shared)
        found = self.tag_list(needed(written), place)
        if len(self._shared) > known:
            found.names_patterns = any(
                t.pattern or t.number for e in written for t in e if not t.failfast
            )
        return found

    def tag_list(self, entries: list[Entry], place: Place, inline: bool = False) -> TagSet:
        if not inline and any(len(entry) > 1 for entry in entries):
            counts = Counter(tag for entry in entries for tag in entry)
            entries = [
                tuple(sorted(set(entry), key=lambda tag: (-counts[tag], _rank(tag))))
                for entry in entries
            ]
        key = _identity(entries)
        if key not in self._shared:
            self._shared[key] = TagList(entries)
        elif odd := set(entries) ^ set(self._shared[key].entries()):
            tag = min(entry[0].written for entry in odd)
            cause = f"vislcg3 cannot tell `({tag} ...)` from `({tag} ...) OR ({tag})`"
            warning = place.error(f"{cause}, so this set means the same as the earlier one")
            self.grammar.warnings.append(warning)
        return self._shared[key]

    def expression(self, source: Source) -> TagSet:
        place = source.place()
        parts, operators = [self.operand(source)], []
        while found := source.take(_OPERATOR):
            operator = "|" if found[1].upper() == "OR" else found[1]
            right = self.operand(source)
            if operator in "\\∆∩":
                parts[-1] = self._combine_lists(parts[-1], operator, right, place)
            else:
                parts.append(right)
                operators.append(operator)
        return self.joined(parts, operators, place)

    def joined(self, parts: list[TagSet], operators: list[str], place: Place) -> TagSet:
        if not operators:
            return parts[0]
        # vislcg3 makes one list of `(a) OR (b)`, which shows under `&&` and with fail-fast tags.
        identities = [_identity(part.members) for part in parts if isinstance(part, TagList)]
        if set(operators) == {"|"} and list(map(len, identities)) == [1] * len(parts):
            entries: list[Entry] = []
            for (entry,) in identities:
                if not any((tag,) in entries for tag in entry):
                    entries.append(entry)
            return self.tag_list(entries, place)
        key = (*parts, *operators)
        return self._shared.get(key) or self._shared.setdefault(key, Expression(parts, operators))

    def _combine_lists(self, left: TagSet, operator: str, right: TagSet, place: Place) -> TagSet:
        ours = {frozenset(entry): entry for entry in left.entries()}
        theirs = {frozenset(entry): entry for entry in right.entries()}
        kept = [entry for key, entry in ours.items() if (key in theirs) == (operator == "∩")]
        if operator == "∆":
            kept += [entry for key, entry in theirs.items() if key not in ours]
        return self.tag_list(kept, place)

    def operand(self, source: Source) -> TagSet:
        place = source.place()
        if source.peek() == "(":
            entry = self.entry(source)
            if "no-inline-sets" in self.grammar.options and entry[0].kind is not Kind.ANY:
                self.report(place.error("OPTIONS has no-inline-sets, so this needs a LIST"))
            return self.tag_list([entry], place, inline=True)
        name = source.take(_SET_NAME)
        if not name:
            raise source.expected("a set name, or tags in parentheses")
        return self.named(name[0], place)

    def named(self, name: str, place: Place) -> TagSet:
        if name.startswith(("$$", "&&")):
            inner = self.named(_NUMBERED_UNIFICATION.sub("", name[2:]), place)
            kind = SameTag if name[0] == "$" else SameSet
            return self._shared.setdefault((name, inner), kind(inner))
        self.grammar.used_sets.add(name)
        if name in self.grammar.sets:
            return self.grammar.sets[name]
        if _UNSUPPORTED_MAGIC.fullmatch(name):
            raise place.unsupported(f"the magic set `{name}`")
        if name in _MAGIC_SETS or name in self.list_tags or name in self.strict_tags:
            return self.tag_list([(self._tags.get(name) or self._new_tag(name, place),)], place)
        hint = suggestion(name, list(self.grammar.sets))
        hint = hint or f"; the tag itself is written `({name})`"
        self.report(place.error(f"the set `{name}` is not defined above this line{hint}"))
        return self.tag_list([], place)


def _rank(tag: Tag) -> int:
    return tag_rank(tag.text)


def needed(entries: list[Entry]) -> list[Entry]:
    """A composite adds nothing to one of its own tags; vislcg3 drops some such, and it shows."""
    singles = {entry[0] for entry in entries if len(entry) == 1}
    return [entry for entry in entries if len(entry) == 1 or min(entry, key=_rank) not in singles]


def _identity(entries: Collection[Entry]) -> frozenset[Entry]:
    """What vislcg3 knows a list by: it overlooks a single tag that also starts a composite."""
    return frozenset(entries) - {
        entry[:1]
        for entry in entries
        if len(entry) > 1
        and (entry[0].kind is not Kind.PLAIN or all(tag.kind is Kind.PLAIN for tag in entry))
    }
