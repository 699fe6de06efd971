"""Hangs the punctuation on the words' tree by rule, as the treebank does."""

from collections.abc import Sequence
from itertools import chain, pairwise

from gnc_annotate.core.model import Token
from gnc_annotate.syntax.relations import PUNCT, ROOT

_CLOSING = dict(zip("„«‚‹([{", "“»‘›)]}", strict=True))
_CLAUSES = (ROOT, "conj", "parataxis")


def attach_marks(tokens: Sequence[Token], words: Sequence[int]) -> None:
    """`words` are the places of the tokens that have their heads already."""
    if not words:
        for token in tokens:
            token.head, token.deprel = 1, PUNCT
        tokens[0].head, tokens[0].deprel = 0, ROOT
        return
    tree = _Tree(tokens, words)
    gaps = [gap for gap in pairwise([-1, *words, len(tokens)]) if gap[1] - gap[0] > 1]
    marks = {mark: (left, right) for left, right in gaps for mark in range(left + 1, right)}
    pairs = _pairs(tokens, list(marks))
    for mark, (left, right) in marks.items():
        leader = _leader(tokens, mark, left, right, pairs) if right - left > 2 else mark
        tokens[mark].head = 1 + tree.head_of(leader, left, right, pairs)
        tokens[mark].deprel = PUNCT


def _leader(
    tokens: Sequence[Token], mark: int, left: int, right: int, pairs: dict[int, int]
) -> int:
    """A mark just inside a quote or bracket, or before a colon, goes with it, or arcs cross."""
    closing = (m for m in range(mark, right) if pairs.get(m, m) < left)
    opening = (m for m in range(mark, left, -1) if pairs.get(m, m) > right)
    colon = (m for m in range(mark, right) if tokens[m].form == ":")
    return next(chain(closing, opening, colon), mark)


def _pairs(tokens: Sequence[Token], marks: list[int]) -> dict[int, int]:
    """The other quote or bracket of each pair."""
    pairs, waiting = {}, list[tuple[str, int]]()
    for mark in marks:
        form = tokens[mark].norm or tokens[mark].form
        if waiting and waiting[-1][0] == form:
            pairs[mark] = opening = waiting.pop()[1]
            pairs[opening] = mark
        elif form in _CLOSING:
            waiting.append((_CLOSING[form], mark))
    return pairs


class _Tree:
    def __init__(self, tokens: Sequence[Token], words: Sequence[int]) -> None:
        self._tokens = tokens
        self._heads = {word: (tokens[word].head or 0) - 1 for word in words}
        self._arcs = [(w, h) if w < h else (h, w) for w, h in self._heads.items() if h >= 0]

    def head_of(self, mark: int, left: int, right: int, pairs: dict[int, int]) -> int:
        """`left` and `right` are the words beside the mark, if there are any."""
        heads, partner = self._heads, pairs.get(mark)
        start, end = 0, len(self._tokens)  # beyond these, the mark's arc would cross another
        if left in heads and right in heads:
            for first, last in self._arcs:
                if first < mark < last:
                    start, end = max(start, first), min(end, last)
        if partner is not None and mark < right < partner:
            return self._rising(right, mark, min(end, partner))[-1]
        if partner is not None and partner < left:
            return self._rising(left, max(start, partner), mark)[-1]
        if left in heads and self._tokens[mark].form == ":":
            opened = min(pairs.get(place, left) for place in range(left, mark))
            outside = self._rising(left, max(start, opened), mark)[-1]  # of what has just closed
            path = self._rising(outside, start, mark)
            return next((w for w in path if self._tokens[w].deprel in _CLAUSES), path[-1])
        if right in heads:
            return self._rising(right, mark, end)[-1]
        return self._rising(left, start, mark)[-1]

    def _rising(self, word: int, start: int, end: int) -> list[int]:
        """The word and its ancestors, as far as they stand from `start` to `end`."""
        path = [word]
        while start <= (word := self._heads[word]) <= end:
            path.append(word)
        return path
