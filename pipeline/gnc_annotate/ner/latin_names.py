"""Names in Latin letters. In Georgian text most are firms, bands, products and titles of works."""

import re

from gnc_annotate.core.model import Kind, Name, Token
from gnc_annotate.ner.cues import Cues
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.word_tests import UNTYPED, announced_type, has

_LATIN = re.compile(r"([0-9A-Za-zÀ-ž][0-9A-Za-zÀ-ž.&+'’/!-]*?)(-?[ა-ჰ]+)?")
_NOT_NAME = re.compile(r"[A-Za-z]\.?|[A-Z][a-z]?[0-9].*|[a-z][A-Z]|[A-Z][a-z]")  # B12, pH, Na
_LONGEST = 9


def latin_name(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    cues, end = gazetteer.cues, latin_end(tokens, at)
    words = [_own(token) for token in tokens[at:end]]
    if not 0 < len(words) <= _LONGEST:
        return None
    spaces = [" " * token.space_after for token in tokens[at:end]]
    text = "".join(word + space for word, space in zip(words, spaces, strict=True)).rstrip()
    if entry := gazetteer.latin_entry(text):
        return Name(at, end, entry.span_type, text, "gazetteer", entry.ref)
    classes = [cues.classes(word.lower().rstrip(".")) for word in words]
    # Other words in lower case make it a quotation, or a species: Quercus robur.
    is_prose = any(
        word.islower() and word[0].isalpha() and kinds.isdisjoint(("latin-link", "latin-title"))
        for word, kinds in zip(words, classes, strict=True)
    )
    if is_prose or words[0].islower() or _NOT_NAME.fullmatch(text) or "latin-term" in classes[0]:
        return None
    span_type = _type(tokens, at, end, text, classes, cues)
    return Name(at, end, span_type, text, "rule") if span_type else None


def _type(
    tokens: list[Token], at: int, end: int, text: str, classes: list[frozenset[str]], cues: Cues
) -> str | None:
    last = tokens[end - 1]
    if any("latin-org" in kinds for kinds in classes):
        return "org"
    if "latin-person" in classes[0] and 1 < len(classes) < 4:
        return "person"
    if has(last, "Erg"):
        return "org"
    before = at - 1 - (at > 0 and tokens[at - 1].form in '„«“"')
    if before >= 0 and (announced := announced_type(tokens[before], cues)):
        return announced
    if any("latin-title" in kinds for kinds in classes) and len(classes) > 1:
        return "work"
    if text.isupper():  # as many are terms as are names: GPS, UCLA
        return None
    if len(classes) > 1 and text[-1].isdigit():
        return "product"
    if end < len(tokens) and tokens[end].form == ")":  # the original spelling of any name
        return UNTYPED
    return "org" if len(classes) > 1 or _own(last) != last.form else UNTYPED


def latin_end(tokens: list[Token], start: int) -> int:
    """A run of Latin words ends with the first word that has a Georgian ending."""
    end = start
    for at in range(start, len(tokens)):
        token = tokens[at]
        if token.form == "&" or (token.form in "'’" and not token.space_after):
            continue
        if not (parts := _LATIN.fullmatch(token.form)):
            break
        if token.kind is Kind.NUMBER and not parts[2] and _is_georgian(tokens, at + 1):
            break  # it counts that word: Google 5 წელია
        end = at + 1
        if parts[2]:
            break
    return end


def _is_georgian(tokens: list[Token], at: int) -> bool:
    return at < len(tokens) and tokens[at].kind in (Kind.WORD, Kind.ABBREVIATION)


def _own(token: Token) -> str:
    """Without the Georgian ending."""
    return parts[1] if (parts := _LATIN.fullmatch(token.form)) else token.form
