"""Small questions about words whose readings have been chosen."""

from collections.abc import Sequence

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.ner.name_forms import VOWELS

_DECLINED = ("N", "A")


def has(token: Token, tag: str) -> bool:
    return bool(token.readings) and tag in token.readings[0].tags


def citation(token: Token) -> str:
    """The word in the nominative, if it is a noun or an adjective, and else as it stands."""
    if token.kind is not Kind.WORD or not any(has(token, tag) for tag in _DECLINED):
        return token.form
    if has(token, "NewPl") and "ებ" in token.form:
        return token.form.rpartition("ებ")[0] + "ები"
    lemma = unmarked(token.readings[0].lemma.partition("/")[0])
    # A foreign surname's lemma may lack the ი that its nominative has.
    return lemma + "ი" if has(token, "LastName") and not lemma.endswith(VOWELS) else lemma


def base_form(tokens: Sequence[Token]) -> str:
    """A name in the nominative. Its last word declines, and so do the attributes before that."""
    words = [token for token in tokens if not has(token, "Roman")]
    text = ""
    for token in tokens:
        agrees = has(token, "Att") and not has(token, "Prop")
        text += citation(token) if agrees or token in words[-1:] else token.form
        if token in words[1:][-1:] and has(token, "Anthr") and not text.endswith((*VOWELS, ".")):
            text += "ი"  # only a first name alone is cited without it
        text += " " * token.space_after
    return text.rstrip()
