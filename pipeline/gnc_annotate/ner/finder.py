"""Marks the names in sentences whose readings have been chosen."""

from collections.abc import Iterable, Iterator

from gnc_annotate.gazetteers import unmarked
from gnc_annotate.model import Kind, Name, Sentence, Token
from gnc_annotate.ner.gazetteer import Gazetteer

_LONGEST_FULL_NAME = 5  # words, initials included


def find_names(sentences: Iterable[Sentence], gazetteer: Gazetteer) -> Iterator[Sentence]:
    """Fills each sentence's `names` from left to right, with the longest name at each word."""
    for sentence in sentences:
        tokens = sentence.tokens
        sentence.names = []
        at = 0
        while at < len(tokens):
            name = _listed_phrase(tokens, at, gazetteer)
            if (own := _proper_nouns(tokens, at, gazetteer)) and (not name or own.end > name.end):
                name = own
            if name:
                sentence.names.append(name)
            at = name.end if name else at + 1
        yield sentence


def _listed_phrase(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    if (entry := gazetteer.longest_phrase(tokens, at)) is None:
        return None
    base_form = unmarked(" ".join(entry.words))
    return Name(at, at + len(entry.words), entry.span_type, base_form, "gazetteer", entry.ref)


def _proper_nouns(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    """A proper noun, or a surname with the first names and initials before it."""
    last = at
    while last < min(len(tokens), at + _LONGEST_FULL_NAME) - 1 and _leads_name(tokens[last]):
        last += 1
    while last > at and not _has(tokens[last], "LastName"):
        last -= 1
    if not _has(tokens[last], "Prop"):
        return None
    reading = tokens[last].readings[0]
    entry = gazetteer.entry_of(reading)
    if (span_type := entry.span_type if entry else gazetteer.span_type_of(reading)) is None:
        return None
    base_form = " ".join([*map(_leading_form, tokens[at:last]), unmarked(reading.lemma)])
    source, ref = ("gazetteer", entry.ref) if entry else ("rule", None)
    return Name(at, last + 1, span_type, base_form, source, ref)


def _has(token: Token, tag: str) -> bool:
    return bool(token.readings) and tag in token.readings[0].tags


def _leads_name(token: Token) -> bool:
    """An initial, or a first name with no ending: only the last word of a full name declines."""
    if token.kind is Kind.ABBREVIATION:
        return len(token.form) == 2 or _has(token, "FirstName")
    return _has(token, "FirstName") and (
        _has(token, "Att") or token.form.lower() == unmarked(token.readings[0].lemma)
    )


def _leading_form(token: Token) -> str:
    return token.form if token.kind is Kind.ABBREVIATION else unmarked(token.readings[0].lemma)
