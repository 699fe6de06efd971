"""What a word's neighbours say of its being a name. Weights are rough log odds."""

from typing import NamedTuple

from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.name_forms import FIRST_NAME, ORG, PLACE, SURNAME, Tags

STRONG = 3.0  # enough to make a name even of a word that the lexicon has
FAIR = 2.5  # and of one that fits the lexicon only by chance
SPEAKS = 1.1  # it follows a verb of speech
CALLED = 0.6  # it stands alone, as a call does
FAINT = 0.1  # the next word may be the rest of a name


class Clue(NamedTuple):
    weight: float
    kind: Tags = ()
    leans: bool = False  # the word may have no ending: the rest of the name follows, or a pause
    personal: bool = False  # it points to a person, by whichever kind of name


NO_CLUE = Clue(0.0)
_EDGE = frozenset({"pause"})


def clue_at(traits: list[Traits], at: int) -> Clue:
    """The strongest clue from either side."""
    before = traits[at - 1] if at else _EDGE
    after = traits[at + 1] if at + 1 < len(traits) else _EDGE
    if "attribute" in after and at + 2 < len(traits) and "place-head" in traits[at + 2]:
        after = traits[at + 2]  # კინტრიშის ეროვნული პარკი
    if "gloss" in after and at + 2 < len(traits) and "before-place" in traits[at + 2]:
        return Clue(FAIR, PLACE)  # ბჟუჟა — მდინარე გურიაში
    left, right = _from_before(before), _from_after(after)
    if not left.weight and not right.weight:
        return _from_afar(traits, at, before, after)
    if left.weight < 0 or right.weight < 0:
        return Clue(left.weight + right.weight, right.kind, right.leans)
    best = max(left, right)
    return Clue(best.weight, left.kind or right.kind, right.leans, left.personal or right.personal)


def _from_before(word: Traits) -> Clue:
    if "title" in word:
        kind = SURNAME if "surname-title" in word else ()
        return Clue(4.0 if "bare" in word else 2.5, kind, personal=True)
    if "given" in word and "common" not in word:
        return Clue(4.0, SURNAME) if "bare" in word else Clue(0.5, personal=True)
    if "legal-form" in word:
        return Clue(STRONG, ORG)
    if "naming" in word:
        return Clue(2.5, personal=True)
    if "before-place" in word:
        return Clue(3.0 if "bare" in word or "word" not in word else 1.5, PLACE)
    if "initial" in word:
        return Clue(2.5, SURNAME)
    if "kind" in word:
        return Clue(FAIR)
    if "role" in word:
        return Clue(3.0 if "bare" in word else 1.0, personal=True)
    if "particle" in word and "common" not in word:
        return Clue(2.0, SURNAME)
    if "place-part" in word:
        return Clue(0.5, PLACE)
    if "substance" in word:
        return Clue(-3.0)
    if "determiner" in word or "number" in word:
        return Clue(-1.5)
    if "attribute" in word:
        return Clue(-0.6)
    return Clue(SPEAKS, personal=True) if "speech" in word else NO_CLUE


def _from_after(word: Traits) -> Clue:
    if "surname" in word and "common" not in word:
        return Clue(1.0, leans=True, personal=True)
    if "is-called" in word:
        return Clue(2.0)
    if "roman" in word:
        return Clue(2.0, FIRST_NAME, leans=True)
    if "after-person" in word:
        return Clue(0.5, leans=True, personal=True)
    if "place-head" in word:
        return Clue(FAIR, PLACE)
    if "org-head" in word:
        return Clue(FAIR) if "eponym-org-head" in word else Clue(1.2, PLACE)
    if "near-place" in word:
        return Clue(1.2, PLACE)
    if "substance" in word:
        return Clue(-2.0)
    if ("unknown" in word and "verb" not in word) or "particle" in word:
        return Clue(FAINT, leans=True)
    return Clue(0.5, personal=True) if "speech" in word else NO_CLUE


def _from_afar(traits: list[Traits], at: int, before: Traits, after: Traits) -> Clue:
    """A name is joined to its like, or is called out between two pauses."""
    is_apart = "pause" in before and "pause" in after
    for link, other in ((before, at - 2), (after, at + 2)):
        is_joined = ("and" in link or (is_apart and "comma" in link)) and 0 <= other < len(traits)
        partner = traits[other] if is_joined else _EDGE
        if "listed" in partner and "common" not in partner:
            return Clue(1.5, PLACE) if "place" in partner else Clue(1.5, (), is_apart, True)
    if is_apart and not after.isdisjoint(("comma", "call")):
        return Clue(CALLED, leans=True)
    return Clue(0.3, leans=True) if is_apart else NO_CLUE
