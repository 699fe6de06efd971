"""The relations of lexicon/syntax/relations.tsv, and the limits on giving them."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from gnc_annotate.core.datafiles import LEXICON_DIR, Line, read_lines
from gnc_annotate.core.tagset import load_inventory, unknown

RELATIONS_FILE = LEXICON_DIR / "syntax" / "relations.tsv"
ROOT = "root"
PUNCT = "punct"
RELATION_NAME = re.compile("[A-Za-z][A-Za-z0-9:-]*")  # safe in every format

Facts = frozenset[str]  # tags, and "lemmas" in quotes


@dataclass
class Relation:
    gloss: str
    word: Facts | None = None  # the word has one of these
    barred: Facts = frozenset()  # and none of these
    barred_head: Facts = frozenset()
    barred_head_relations: Facts | None = None  # narrows `barred_head`
    dependents: Facts | None = None  # the relations that may hang on the word
    follows: bool = False  # its head
    slot: str = ""  # a head has one dependent in each

    def fits(self, facts: Facts) -> bool:
        return self.barred.isdisjoint(facts) and (self.word is None or bool(self.word & facts))


@cache
def load_relations(path: Path = RELATIONS_FILE) -> dict[str, Relation]:
    lines = list(read_lines(path))
    names = [line.text.partition("\t")[0] for line in lines]
    relations = {}
    for name, line in zip(names, lines, strict=True):
        if name in relations:
            raise line.error(f"{name} is on line {lines[names.index(name)].number} already")
        relations[name] = _relation(line, names)
    return relations


def _relation(line: Line, names: list[str]) -> Relation:
    columns = line.text.split("\t")
    if len(columns) not in (2, 3):
        raise line.error("expected a relation, a gloss and any limits, with tabs")
    if not RELATION_NAME.fullmatch(columns[0]):
        raise line.error(f"{columns[0]!r} is not a relation's name")

    def facts(words: list[str]) -> Facts:
        if not words:
            raise line.error("expected a tag or a lemma in quotes after word, not or not under")
        for word in words:
            if word not in load_inventory() and not re.fullmatch('".+"', word):
                raise line.error(unknown("tag", word, load_inventory()))
        return frozenset(words)

    def relations(words: list[str]) -> Facts:
        for word in words:
            if word not in names:
                raise line.error(unknown("relation", word, names))
        return frozenset(words)

    relation = Relation(columns[1])
    for limit in columns[2].split(";") if columns[2:] else ():
        words, _, narrowed = limit.partition(" that is ")
        if narrowed and words.split()[:2] != ["not", "under"]:
            raise line.error("only `not under` can go on with `that is`")
        match words.split():
            case ["word", *tags]:
                relation.word = facts(tags)
            case ["not", "under", *tags]:
                relation.barred_head = facts(tags)
                relation.barred_head_relations = relations(narrowed.split()) or None
            case ["not", *tags]:
                relation.barred |= facts(tags)
            case ["over", *dependents]:
                relation.dependents = relations(dependents)
            case ["after"]:
                relation.follows = True
            case ["one", slot]:
                relation.slot = slot
            case _:
                choices = "word, not, not under, over, after or one"
                raise line.error(f"{limit.strip()!r} is no limit; begin with {choices}")
    return relation
