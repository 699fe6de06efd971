"""From a tree of tokens to one of the treebank's words, as lexicon/export/clitic-heads.tsv says."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Reading, Token
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.formats.common import EXPORT_DIR
from gnc_annotate.formats.ud.clitics import load_clitics
from gnc_annotate.syntax.relations import load_relations

HEADS_FILE = EXPORT_DIR / "clitic-heads.tsv"
_ANY = "*"

Arc = tuple[int, str]  # the head's number from 1, or 0 for the root; and the relation


class _Attachment(NamedTuple):
    word_class: str
    relation: str
    of_head: list[str]  # relations
    tags: list[str]  # of the head


def arcs_of(tokens: Sequence[Token], parts: Sequence[Sequence[Reading]]) -> list[Arc]:
    """`parts` has, for each token, the readings of its host and its clitics."""
    numbers, count = [0], 0  # of each token's host
    for readings in parts:
        numbers.append(count + 1)
        count += len(readings)
    arcs = []
    given = {((token.head or 0) - 1, token.deprel or "") for token in tokens}
    for place, token in enumerate(tokens):
        arcs.append((numbers[token.head or 0], token.deprel or ""))
        for clitic in parts[place][1:]:
            head, relation = _attach(clitic.tags[0], place, tokens, parts, given)
            given.add((head, relation))
            arcs.append((numbers[head + 1], relation))
    return arcs


def _attach(
    word_class: str,
    host: int,
    tokens: Sequence[Token],
    parts: Sequence[Sequence[Reading]],
    given: set[tuple[int, str]],
) -> tuple[int, str]:
    """`given` has the place of each head so far, with the relation of its dependent."""
    for line in load_attachments():
        if line.word_class != word_class:
            continue
        fitting = (p for p in _upwards(host, tokens) if {_ANY, tokens[p].deprel} & {*line.of_head})
        head = next(fitting, None)
        if head is None:
            continue
        if tokens[head].deprel == "conj":
            first = (tokens[head].head or 0) - 1
            is_nominal = parts[first][0].tags[:1] not in (("V",), ("Adv",))
            own = {(first, a.relation) for a in load_attachments() if a.word_class == word_class}
            goes_on = any(token.head == head + 1 for token in tokens[host + 1 :])
            if is_nominal and given.isdisjoint(own) and not goes_on:
                head = first
        if set(line.tags) <= set(parts[head][0].tags):
            return head, line.relation
    return host, "dep"


def _upwards(place: int, tokens: Sequence[Token]) -> Iterator[int]:
    while place >= 0:
        yield place
        place = (tokens[place].head or 0) - 1


@cache
def load_attachments(path: Path = HEADS_FILE) -> list[_Attachment]:
    attachments = []
    known = {*load_inventory(), *(clitic.reading.tags[0] for clitic in load_clitics())}
    for line in read_lines(path):
        match line.text.split("\t"):
            case [word_class, relation, of_head, *tags] if len(tags) <= 1:
                attachments.append(_Attachment(word_class, relation, of_head.split(), tags))
            case _:
                raise line.error(
                    "expected a word class, a relation, relations and any tag, with tabs"
                )
        for tag in (word_class, *tags):
            if tag not in known:
                raise line.error(unknown("tag", tag, known))
        for name in (relation, *(name for name in of_head.split() if name != _ANY)):
            if name not in load_relations():
                raise line.error(unknown("relation", name, load_relations()))
    return attachments
