"""What kind of name a stem is, and how much its shape alone looks like one. Rough log odds."""

from gnc_annotate.core.model import Token
from gnc_annotate.ner.context import STRONG, Clue
from gnc_annotate.ner.cues import Cues
from gnc_annotate.ner.evidence import Stem
from gnc_annotate.ner.name_forms import ANY, FIRST_NAME, PATRONYMIC, PLACE, SURNAME, Parse, Tags

FAMILY_NAMES = (SURNAME, PATRONYMIC)

_KINDS_BY_END = {"patronymic-end": PATRONYMIC, "surname-end": SURNAME, "place-end": PLACE}
_NAME_ENDS = ("name-end", "person-end", "place-end")
_UNLIKE_A_NAME = frozenset({"V", "Part", "VN", "Pl", "Adv"})
_TRUST = 0.5  # in the letter trigrams
_MOST_FROM_LETTERS = 2.0
_FOREIGN = 1.1  # most unknown words that are not spelled like Georgian ones are names
_TERM = -3.0
_PREVERB = -1.5
_SHORTEST = 3  # letters; what is shorter is mostly a piece of a broken word
_SHAPE = 2.0
_MOST_VOTES = 6.0
_RATHER_FIRST_NAME = 0.5  # for a person's name that stands alone
_SURE_PERSON, _SURE_PLACE = -1.8, 0.35  # as the log odds of a place


def kind_by_end(parse: Parse, cues: Cues) -> Tags:
    if not parse.is_bare:
        for ends, kind in _KINDS_BY_END.items():
            if cues.ends_as(parse.nominative, ends):
                return kind
    return ANY


def letter_weight(parse: Parse, cues: Cues) -> float:
    if not parse.is_bare and cues.ends_as(parse.nominative, "term-end"):
        return _TERM
    # Letters can show that a word is native, but not tell a foreign name from a loanword.
    weight = _FOREIGN + max(-3.5, min(0.0, _TRUST * (parse.looks.common - parse.looks.name - 1)))
    weight += _PREVERB * parse.stem.startswith(cues.verb_starts)
    return weight - 3.0 * (len(parse.stem) < _SHORTEST)


def shape_weight(token: Token, parse: Parse, cues: Cues) -> float:
    """From the stem's suffix or else its letters, and from the order of the guesser's readings."""
    first = token.readings[0].tags
    if kind_by_end(parse, cues) in FAMILY_NAMES:
        return -0.5 if "V" in first else 1.6 + max(letter_weight(parse, cues), 0)
    has_suffix = any(cues.ends_as(parse.nominative, ends) for ends in _NAME_ENDS)
    weight = letter_weight(parse, cues) + has_suffix
    if "Prop" in first or "Unrecognized" in first:
        return weight + 0.3
    weight -= 0.1 if any("Prop" in tags for _, tags in token.readings) else 1.5
    return weight if _UNLIKE_A_NAME.isdisjoint(first) else weight - 1.0


def kind_of(parse: Parse, stem: Stem, clue: Clue, cues: Cues, place_odds: float) -> Tags:
    """`ANY` where it may well be a place or a person."""
    by_end = kind_by_end(parse, cues)
    if by_end in FAMILY_NAMES and clue.kind != PLACE:
        return by_end
    if clue.kind and clue.weight >= STRONG:
        return clue.kind
    looks = parse.looks
    letters = _bounded(_TRUST * (min(looks.first_name, looks.surname) - looks.place))
    place = place_odds + max(letters, _SURE_PERSON / 2)  # letters alone make no person
    place += min(stem.as_place, _MOST_VOTES) - min(stem.as_person, _MOST_VOTES)
    if by_end == PLACE or "[ა]" in parse.stem or _is_compound_place(parse.stem, cues):
        place += _SHAPE
    elif cues.ends_as(parse.nominative, "person-end"):
        place -= _SHAPE
    if place > _SURE_PERSON:
        return PLACE if place > _SURE_PLACE else ANY
    surname = stem.as_surname + _bounded(_TRUST * (looks.first_name - looks.surname))
    return SURNAME if surname > _RATHER_FIRST_NAME else FIRST_NAME


def _is_compound_place(stem: str, cues: Cues) -> bool:
    """სან-ხავიერი, ვილა-დუ-პორტუ"""
    first, *others = stem.split("-")
    return len(others) > 1 or (bool(others) and cues.is_a(first, "foreign-place-start"))


def _bounded(weight: float) -> float:
    return max(-_MOST_FROM_LETTERS, min(_MOST_FROM_LETTERS, weight))
