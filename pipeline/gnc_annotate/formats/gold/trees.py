"""Gold's dependencies as a tree of our tokens, in which a host stands for its clitics."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Token
from gnc_annotate.syntax.relations import RELATION_NAME

_PLACEHOLDERS = {"root", "dep", "punct"}


class Arc(NamedTuple):
    line: int
    token: int  # the dependent's, from 1
    head: str  # as the file names it
    relation: str


def set_tree(
    path: Path, tokens: Sequence[Token], arcs: Sequence[Arc], owners: Mapping[str, int]
) -> InputError | None:
    """`owners` gives the token of each head, and 0 for the root. Placeholders are no tree.

    A faulty tree is left out and its fault returned, since the readings are still of use.
    """
    relations = {arc.relation for arc in arcs}
    if not arcs or "_" in relations or ("dep" in relations and relations <= _PLACEHOLDERS):
        return None

    def fault(arc: Arc, cause: str) -> InputError:
        return InputError(path, arc.line, f"this tree is left out: {cause}")

    outward: dict[int, Arc] = {}
    for arc in arcs:
        if arc.head not in owners:
            return fault(arc, f"the head {arc.head} is not in this sentence")
        if not RELATION_NAME.fullmatch(arc.relation):
            return fault(arc, f"{arc.relation!r} is not a relation's name")
        if owners[arc.head] != arc.token:
            outward.setdefault(arc.token, arc)
    rooted = {0}
    for start, token in enumerate(tokens, 1):
        way = [start]
        while way[-1] not in rooted:
            if way[-1] not in outward or len(way) > len(tokens):
                cause = f"no chain of heads leads from {token.form} to the root"
                return fault(outward.get(start, arcs[0]), cause)
            way.append(owners[outward[way[-1]].head])
        rooted.update(way)
    for number, token in enumerate(tokens, 1):
        token.head, token.deprel = owners[outward[number].head], outward[number].relation
    return None
