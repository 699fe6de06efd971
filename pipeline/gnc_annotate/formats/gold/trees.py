"""Gold's dependencies as a tree of our tokens, in which a host stands for its clitics."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Sentence, Token
from gnc_annotate.syntax.relations import PUNCT, RELATION_NAME, ROOT

_PLACEHOLDERS = {ROOT, "dep", PUNCT}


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
    The fault quotes no word, as the gold may be blind.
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
    for start in range(1, len(tokens) + 1):
        way = [start]
        while (last := way[-1]) not in rooted:
            if last not in outward:
                own = next((arc for arc in arcs if arc.token == last), arcs[0])
                return fault(own, f"token {last} hangs on no other")
            if len(way) > len(tokens):
                return fault(outward[last], "its heads form a ring")
            way.append(owners[outward[last].head])
        rooted.update(way)
    if roots := [arc for arc in outward.values() if not owners[arc.head]][1:]:
        return fault(roots[0], "it has a second root")
    for number, token in enumerate(tokens, 1):
        token.head, token.deprel = owners[outward[number].head], outward[number].relation
    return None


def drop_lone_words(sentences: Sequence[Sentence]) -> None:
    """With placeholders, a sentence of one word looks parsed. If a file has no more, it is not."""
    tokens = [token for sentence in sentences for token in sentence.tokens]
    if all(token.deprel in (None, ROOT, PUNCT) for token in tokens):
        for token in tokens:
            token.head = token.deprel = None
