"""Small questions about words whose readings have been chosen."""

from collections.abc import Sequence

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.ner.cues import Cues
from gnc_annotate.ner.name_forms import VOWELS

UNTYPED = "name"

_DECLINED = ("N", "A")
_ANNOUNCED = {"before-org": "org", "before-work": "work", "before-product": "product"}


def has(token: Token, tag: str) -> bool:
    return bool(token.readings) and tag in token.readings[0].tags


def can_be_genitive(token: Token) -> bool:
    return any(
        "Gen" in tags and "PP" not in tags and "Att" not in tags for _, tags in token.readings
    )


def is_a_towns(token: Token) -> bool:
    """Whether it is a town's name in the genitive."""
    return has(token, "Place") and can_be_genitive(token)


def announced_type(token: Token, cues: Cues) -> str | None:
    """The type of name that follows a word such as გაზეთი or შპს."""
    form = token.form.lower()
    classes = cues.classes(citation(token)) | cues.classes(form) | cues.classes(form + "ი")
    return next((kind for cue, kind in _ANNOUNCED.items() if cue in classes), None)


def citation(token: Token) -> str:
    """The word in the nominative, if it is a noun or an adjective, and else as it stands."""
    if token.kind is not Kind.WORD or not any(has(token, tag) for tag in _DECLINED):
        return token.form
    if has(token, "NewPl") and "ებ" in token.form:
        return token.form.rpartition("ებ")[0] + "ები"
    lemma = unmarked(token.readings[0].lemma.partition("/")[0]).lstrip("*")
    # A foreign surname's lemma may lack the ი that its nominative has.
    return lemma + "ი" if has(token, "LastName") and not lemma.endswith(VOWELS) else lemma


def base_form(tokens: Sequence[Token]) -> str:
    """A name in the nominative. Its last word declines, and so do the attributes before that."""
    words = [token for token in tokens if not has(token, "Roman") and not has(token, "Punct")]
    text = ""
    for at, token in enumerate(tokens):
        # An attribute of a noun in the genitive stays as it is: შინაგან საქმეთა სამინისტრო.
        agrees = has(token, "Att") and not has(token, "Prop") and not _is_inner(tokens, at)
        text += citation(token) if agrees or token in words[-1:] else token.form
        if token in words[1:][-1:] and has(token, "Anthr") and not text.endswith((*VOWELS, ".")):
            text += "ი"  # only a first name alone is cited without it
        text += " " * token.space_after
    return text.rstrip()


def _is_inner(tokens: Sequence[Token], at: int) -> bool:
    return any(has(token, "N") and token.form.endswith("თა") for token in tokens[at + 1 : -1][:1])
