"""Cuts a passage into tokens, within the bounds that its markup sets."""

from bisect import bisect_left
from collections.abc import Iterator

from gnc_annotate.core.model import Kind, Passage, Span, Token
from gnc_annotate.text.token_pattern import GEORGIAN, TOKEN

_KINDS = {
    "plain": Kind.WORD,
    "stop": Kind.PUNCTUATION,
    "symbol": Kind.SYMBOL,
    "number": Kind.NUMBER,
    "letters": Kind.ABBREVIATION,
    "word": Kind.WORD,
    "mark": Kind.PUNCTUATION,
    "other": Kind.SYMBOL,
}
_LETTERED = (Kind.WORD, Kind.ABBREVIATION)


def fixed_edges(passage: Passage) -> set[int]:
    """The offsets that no token may cross."""
    spans = (*passage.words, *passage.punctuation, *passage.sentences)
    return {*passage.breaks, *passage.gaps, *(edge for span in spans for edge in span[:2])}


def tokenize(passage: Passage, edges: set[int]) -> list[Token]:
    """The tokens by their shape. Each dot, bracket and quote beside a word is still apart."""
    text = passage.text
    tokens: list[Token] = []
    for start, end, given in _stretches(passage, edges):
        found = _scan(text, start, end)
        if given is None:
            tokens += found
        elif found:
            kind = given if given is Kind.PUNCTUATION else _kind_of_whole(found)
            tokens.append(_token(text, kind, start, end))
    return tokens


def mark_foreign_and_fragments(tokens: list[Token], passage: Passage) -> None:
    if passage.foreign:
        starts = [token.start for token in tokens]
        for span in passage.foreign:
            first, last = bisect_left(starts, span.start), bisect_left(starts, span.end)
            for token in tokens[first:last]:
                if token.kind in _LETTERED:
                    token.kind = Kind.FOREIGN
    if gaps := set(passage.gaps):
        for token in tokens:
            if token.kind in (*_LETTERED, Kind.FOREIGN) and {token.start, token.end} & gaps:
                token.kind = Kind.FRAGMENT


def _stretches(passage: Passage, edges: set[int]) -> Iterator[tuple[int, int, Kind | None]]:
    """The text between fixed edges, with a kind where the stretch is given as one token."""
    given: dict[int, tuple[Span, Kind]] = {}
    for spans, kind in ((passage.punctuation, Kind.PUNCTUATION), (passage.words, Kind.WORD)):
        for span in spans:
            if span.end > (given[span.start][0].end if span.start in given else span.start):
                given[span.start] = span, kind
    start = 0
    for edge in sorted({*edges, len(passage.text)}):
        if edge <= start:
            continue
        if start in given:
            span, kind = given[start]
            yield start, span.end, kind
            start = span.end
        else:
            yield start, edge, None
            start = edge


def _scan(text: str, start: int, end: int) -> list[Token]:
    tokens = []
    word, punctuation = Kind.WORD, Kind.PUNCTUATION
    for match in TOKEN.finditer(text, start, end):
        if (shape := match.lastgroup) is None:
            break
        at, stop = match.span(shape)
        if shape != "run":
            is_foreign = shape in ("word", "letters") and not GEORGIAN.match(text, at, stop)
            tokens.append(_token(text, Kind.FOREIGN if is_foreign else _KINDS[shape], at, stop))
            continue
        for form in text[at:stop].split():
            stop = at + len(form)
            if "," in form:
                tokens.append(Token(form[:-1], word, at, stop - 1, None, False))
                tokens.append(Token(",", punctuation, stop - 1, stop))
            else:
                tokens.append(Token(form, word, at, stop))
            at = stop + 1
    return tokens


def _token(text: str, kind: Kind, start: int, end: int) -> Token:
    return Token(text[start:end], kind, start, end, None, end == len(text) or text[end].isspace())


def _kind_of_whole(parts: list[Token]) -> Kind:
    kind = next((part.kind for part in parts if part.kind is not Kind.PUNCTUATION), parts[0].kind)
    return Kind.ABBREVIATION if kind is Kind.WORD and parts[-1].form == "." else kind
