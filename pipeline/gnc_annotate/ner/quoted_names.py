"""Names in quotes: გაზეთი „ივერია“, შპს „მზიური ველი“, თბილისის „დინამო“."""

from gnc_annotate.core.model import Kind, Name, Token
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.word_tests import announced_type, base_form, has, is_a_towns

OPENING = frozenset('„«“"')

_CLOSING = frozenset('“”»"')
_INNER_MARKS = frozenset("-–—&+")
_NO_CASE = ("Att", "Guess", "Nom", "Abbrev")
_LONGEST = 8
_LONGEST_UNANNOUNCED = 3


def quoted_name(
    tokens: list[Token], quote: int, last: Name | None, gazetteer: Gazetteer
) -> Name | None:
    """The name that this mark opens. `last` is the name before it."""
    start = quote + 1
    end = _closing_mark(tokens, start)
    if end is None or (tokens[quote].space_after and tokens[quote].form not in "„«"):
        return None
    words = tokens[start:end]
    if len(words) == len(words[0].form) == 1:  # a label: ჯგუფი „ა“
        return None
    cue = quote - 2 if quote > 1 and tokens[quote - 1].form in "-–—" else quote - 1
    if cue >= 0 and (kind := announced_type(tokens[cue], gazetteer.cues)):
        # After a noun with a full case ending, the name is quoted as it is.
        before = tokens[cue]
        is_whole = has(before, "N") and not any(has(before, tag) for tag in _NO_CASE)
        text = " ".join(token.form for token in words) if is_whole else base_form(words)
        return Name(start, end, kind, text, "rule")
    if len(words) > _LONGEST_UNANNOUNCED or not has(words[-1], "N"):
        return None
    if last and last.end == quote and is_a_towns(tokens[quote - 1]):
        return Name(last.start, end + 1, "org", base_form(tokens[last.start : end + 1]), "rule")
    # What acts under a place's or a thing's name is a club, a party or a firm.
    acts = has(words[-1], "Erg") and not has(words[-1], "Anthr") and not has(words[-1], "Hum")
    is_listed = has(words[0], "Org") or gazetteer.longest_phrase(tokens, start)
    if acts and not is_listed:
        return Name(start, end, "org", base_form(words), "rule")
    return None


def _closing_mark(tokens: list[Token], start: int) -> int | None:
    for end in range(start, min(len(tokens), start + _LONGEST + 1)):
        if tokens[end].kind is Kind.PUNCTUATION and tokens[end].form not in _INNER_MARKS:
            return end if end > start and tokens[end].form in _CLOSING else None
    return None
