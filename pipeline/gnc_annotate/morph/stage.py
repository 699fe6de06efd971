"""The lookup stage."""

from collections.abc import Iterable, Iterator

from gnc_annotate.core.cache import keep_to_budget
from gnc_annotate.core.chunks import in_chunks, tokens_of
from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.morph.lookup.analyser import Analyser

_WORD = Kind.WORD
# What the tokenizer knows from the context, and the form alone does not show.
_TAGS_BY_KIND = {
    Kind.FOREIGN: ("Foreign",),
    Kind.FRAGMENT: ("Unrecognized", "Fragment"),
    Kind.BULLET: ("Num", "Ord", "Letter"),
    Kind.SYMBOL: ("Symbol",),
}


def look_up(sentences: Iterable[Sentence], analyser: Analyser) -> Iterator[Sentence]:
    for chunk in in_chunks(sentences):
        keep_to_budget()
        _give_readings(tokens_of(chunk), analyser)
        yield from chunk


def _give_readings(tokens: list[Token], analyser: Analyser) -> None:
    known = analyser.readings
    known.fill({token.form for token in tokens if token.kind is _WORD})
    for token in tokens:
        if token.kind in _TAGS_BY_KIND:
            token.readings = _by_kind(token, analyser)
        else:
            token.readings = known[token.norm or token.form]


def _by_kind(token: Token, analyser: Analyser) -> tuple[Reading, ...]:
    if token.kind is Kind.BULLET and token.form.isascii():
        numbers = analyser.analyse(token.form.strip("().") + ".")
        if numbers[0].tags[0] == "Num":
            return numbers
    elif token.kind in (Kind.FOREIGN, Kind.SYMBOL):
        inflected = analyser.analyse(token.form)
        if "Foreign" in inflected[0].tags[1:]:  # a noun with a Georgian ending: Google-ის
            return inflected
    return (Reading(token.form, _TAGS_BY_KIND[token.kind]),)
