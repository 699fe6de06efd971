"""What a word's neighbours say of its being a name. Weights are rough log odds."""

from typing import NamedTuple

from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.name_forms import FIRST_NAME, PLACE, SURNAME, Tags

STRONG = 3.0  # enough to make a name even of a word that the lexicon has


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
    left, right = _from_before(before), _from_after(after)
    if not left.weight and not right.weight:
        return _from_afar(traits, at, before, after)
    if left.weight < 0:
        return Clue(left.weight + right.weight, right.kind, right.leans)
    best = max(left, right)
    return Clue(best.weight, left.kind or right.kind, right.leans, left.personal or right.personal)


def _from_before(word: Traits) -> Clue:
    if "initial" in word:
        return Clue(2.5, SURNAME)
    if "title" in word:
        return Clue(4.0 if "bare" in word else 2.5, personal=True)
    if "given" in word and "common" not in word:
        return Clue(4.0 if "bare" in word else 1.5, SURNAME)
    if "naming" in word:
        return Clue(2.5, personal=True)
    if "before-place" in word:
        return Clue(3.0 if "bare" in word or "word" not in word else 1.5, PLACE)
    if "role" in word:
        return Clue(3.0 if "bare" in word else 1.5, personal=True)
    if "particle" in word and "common" not in word:
        return Clue(2.0, SURNAME)
    if "determiner" in word:
        return Clue(-1.5)
    return Clue(1.0, personal=True) if "speech" in word else NO_CLUE


def _from_after(word: Traits) -> Clue:
    if "surname" in word and "common" not in word:
        return Clue(2.5, FIRST_NAME, leans=True)
    if "roman" in word:
        return Clue(2.0, FIRST_NAME, leans=True)
    if "after-person" in word:
        return Clue(0.5, leans=True, personal=True)
    if "place-head" in word or "org-head" in word:
        return Clue(1.2, PLACE)
    if ("unknown" in word and "verb" not in word) or "particle" in word:
        return Clue(1.0, leans=True)
    return Clue(0.5, personal=True) if "speech" in word else NO_CLUE


def _from_afar(traits: list[Traits], at: int, before: Traits, after: Traits) -> Clue:
    """A name is joined to its like, or is called out between two pauses."""
    for link, other in ((before, at - 2), (after, at + 2)):
        partner = traits[other] if "and" in link and 0 <= other < len(traits) else _EDGE
        if "listed" in partner and "common" not in partner:
            return Clue(1.5, PLACE) if "place" in partner else Clue(1.5, personal=True)
    return Clue(0.4, leans=True) if "pause" in before and "pause" in after else NO_CLUE
