"""The rules of lexicon/export/ud-rules.txt, which adjust a word's UPOS and FEATS."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.datafiles import Line, read_lines
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.formats.common import CACHED_READINGS, EXPORT_DIR
from gnc_annotate.formats.ud.clitics import load_clitics
from gnc_annotate.formats.ud.trees import Arc
from gnc_annotate.syntax.relations import load_relations

RULES_FILE = EXPORT_DIR / "ud-rules.txt"
UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()
FORM_AS_LEMMA = "lemma=form"
IN_XPOS = "xpos+"  # before a tag that only the treebank has

Facts = frozenset[str]  # a word's tags, its "plain lemma" and its "<form>"

_CONTEXT = re.compile(r"\(\s*(NOT\s+)?(-?\d+)(?:\.\.(-?\d+))?\s+([^()]+)\)")
_IN_TREE = re.compile(r"\(\s*(?:(IS|HAS)\s+([^()\s]+)|NO TREE)\s*\)")
_FEATURE = re.compile(r"-[A-Z][\w\[\]]*|[A-Z][\w\[\]]*=[A-Z\d][\w,]*|xpos\+\w+")


class Test(NamedTuple):
    wanted: tuple[Facts, ...]  # one of each
    barred: Facts

    def fits(self, facts: Facts) -> bool:
        return self.barred.isdisjoint(facts) and all(one_of & facts for one_of in self.wanted)


class Words(NamedTuple):
    """A sentence, as contexts see it."""

    facts: Sequence[Facts]
    arcs: Sequence[Arc]  # none if it is not parsed


class TreeContext(NamedTuple):
    kind: str  # IS for the word's relation, HAS for a dependent's, or empty for NO TREE
    relations: list[str]

    def holds(self, words: Words, at: int) -> bool:
        if not (self.kind and words.arcs):
            return not (self.kind or words.arcs)
        if self.kind == "IS":
            return words.arcs[at][1] in self.relations
        return any((at + 1, relation) in words.arcs for relation in self.relations)


class Context(NamedTuple):
    offsets: range
    test: Test
    negated: bool

    def holds(self, words: Words, at: int) -> bool:
        sentence = words.facts
        for there in (at + offset for offset in self.offsets if offset):
            if 0 <= there < len(sentence) and self.test.fits(sentence[there]):
                between = sentence[min(at, there) + 1 : max(at, there)]
                if not any("Punct" in facts for facts in between):
                    return not self.negated
        return self.negated


class Rule(NamedTuple):
    test: Test
    contexts: tuple[TreeContext | Context, ...]
    effects: tuple[str, ...]  # UPOS, Feature=Value, -Feature, lemma=form or xpos+TAG


@cache
def load_rules(path: Path = RULES_FILE) -> tuple[Rule, ...]:
    return tuple(map(_rule, read_lines(path)))


def rules_for(facts: Facts) -> tuple[Rule, ...]:
    """Those that fit the word itself, whatever its neighbours are."""
    return _fitting(facts & _tested_facts())  # few words differ in what the rules test


@memoized(CACHED_READINGS)
def _fitting(facts: Facts) -> tuple[Rule, ...]:
    return tuple(rule for rule in load_rules() if rule.test.fits(facts))


@cache
def _tested_facts() -> Facts:
    return frozenset[str]().union(*(r.test.barred.union(*r.test.wanted) for r in load_rules()))


def _rule(line: Line) -> Rule:
    condition, _, effects = line.text.partition("->")
    if not effects.strip():
        raise line.error("expected tags, -> and what becomes of the word")
    for effect in effects.split():
        if effect not in (*UPOS, FORM_AS_LEMMA) and not _FEATURE.fullmatch(effect):
            raise line.error(f"{effect!r} is not a UPOS, Feature=Value, -Feature or lemma=form")
    in_tree = [TreeContext(kind, names.split("|")) for kind, names in _IN_TREE.findall(condition)]
    for name in (name for context in in_tree for name in context.relations if context.kind):
        if name not in load_relations():
            raise line.error(unknown("relation", name, load_relations()))
    condition = _IN_TREE.sub(" ", condition)
    contexts = tuple(
        Context(range(int(first), int(last or first) + 1), _test(test, line), bool(negated))
        for negated, first, last, test in _CONTEXT.findall(condition)
    )
    if not all(context.offsets for context in contexts):
        raise line.error("write a range from left to right, as in -2..2")
    test = _test(_CONTEXT.sub(" ", condition), line)
    return Rule(test, (*in_tree, *contexts), tuple(effects.split()))


def _test(text: str, line: Line) -> Test:
    tags = {*load_inventory(), *(tag for clitic in load_clitics() for tag in clitic.reading.tags)}
    wanted, barred = [], set[str]()
    for term in text.split():
        choices = term.removeprefix("!").split("|")
        for choice in choices:
            if choice not in tags and not re.fullmatch('".+"', choice):
                raise line.error(unknown("tag", choice, tags))
        if term.startswith("!"):
            barred.update(choices)
        else:
            wanted.append(frozenset(choices))
    return Test(tuple(wanted), frozenset(barred))
