"""The lookup stage."""

import re
from collections.abc import Iterable, Iterator

from gnc_annotate.core.cache import keep_to_budget
from gnc_annotate.core.chunks import in_chunks, tokens_of
from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.morph.lookup.analyser import Analyser

_WORD, _NUMBER = Kind.WORD, Kind.NUMBER
_FOREIGN_FIRST = re.compile("[^ა-ჿᲐ-Ჿ]+-[ა-ჿᲐ-Ჿ]")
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
        analyser.readings.fill({token.form for token in tokens_of(chunk) if token.kind is _WORD})
        for sentence in chunk:
            _give_readings(sentence.tokens, analyser)
        yield from chunk


def _give_readings(tokens: list[Token], analyser: Analyser) -> None:
    known = analyser.readings
    counting = False  # after a number, and on through its units: 5 მგ/ლ
    for token in tokens:
        if counting and token.kind is _WORD and (unit := analyser.as_unit(token.form)):
            token.readings = unit
            continue
        if token.kind in _TAGS_BY_KIND:
            token.readings = _by_kind(token, analyser)
        else:
            token.readings = known[token.norm or token.form]
        counting = token.kind is _NUMBER or (counting and token.form == "/")


def _by_kind(token: Token, analyser: Analyser) -> tuple[Reading, ...]:
    if token.kind is Kind.BULLET and token.form.isascii():
        numbers = analyser.analyse(token.form.strip("().") + ".")
        if numbers[0].tags[0] == "Num":
            return numbers
    elif token.kind in (Kind.FOREIGN, Kind.SYMBOL):
        inflected = analyser.analyse(token.form)
        # With a Georgian ending or last member: Google-ის, IT-სპეციალისტი.
        if "Foreign" in inflected[0].tags[1:] or (
            inflected[0].tags[0] in ("N", "A") and _FOREIGN_FIRST.match(token.form)
        ):
            return inflected
    return (Reading(token.form, _TAGS_BY_KIND[token.kind]),)
