"""The lookup stage."""

from collections.abc import Iterable, Iterator

from gnc_annotate.model import Kind, Reading, Sentence, Token
from gnc_annotate.morph.analyser import Analyser

# What the tokenizer knows from the context, and the form alone does not show.
_TAGS_BY_KIND = {
    Kind.FOREIGN: ("Foreign",),
    Kind.FRAGMENT: ("Unrecognized", "Fragment"),
    Kind.BULLET: ("Num", "Ord", "Letter"),
    Kind.SYMBOL: ("Symbol",),
}


def look_up(sentences: Iterable[Sentence], analyser: Analyser) -> Iterator[Sentence]:
    for sentence in sentences:
        for token in sentence.tokens:
            token.readings = _readings(token, analyser)
        yield sentence


def _readings(token: Token, analyser: Analyser) -> tuple[Reading, ...]:
    tags = _TAGS_BY_KIND.get(token.kind)
    if tags is None:
        return analyser.analyse(token.norm or token.form)
    if token.kind is Kind.BULLET and token.form.isascii():
        numbers = analyser.analyse(token.form.strip("().") + ".")
        if numbers[0].tags[0] == "Num":
            return numbers
    elif token.kind in (Kind.FOREIGN, Kind.SYMBOL):
        inflected = analyser.analyse(token.form)
        if "Foreign" in inflected[0].tags[1:]:  # a noun with a Georgian ending: Google-ის
            return inflected
    return (Reading(token.form, tags),)
