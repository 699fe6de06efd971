"""What kind of name a stem is, and how much its shape alone looks like one."""

from gnc_annotate.core.model import Reading, Token
from gnc_annotate.ner.context import Clue
from gnc_annotate.ner.cues import Cues
from gnc_annotate.ner.evidence import Stem
from gnc_annotate.ner.name_forms import (
    ANY,
    FIRST_NAME,
    PATRONYMIC,
    PLACE,
    SURNAME,
    Parse,
    Tags,
    name_readings,
)

FAMILY_NAMES = (SURNAME, PATRONYMIC)

_KINDS_BY_END = {"patronymic-end": PATRONYMIC, "surname-end": SURNAME, "place-end": PLACE}
_UNLIKE_A_NAME = frozenset({"V", "Part", "VN", "Pl", "Adv"})
_ENOUGH_VOTES = 1.2
_PLACE_SHAPE_VOTES = 2.5


def kind_by_end(parse: Parse, cues: Cues) -> Tags:
    if not parse.is_bare:
        for ends, kind in _KINDS_BY_END.items():
            if cues.ends_as(parse.nominative, ends):
                return kind
    return ANY


def shape_weight(token: Token, parse: Parse, cues: Cues) -> float:
    """Rough log odds, from the stem's suffix or else from the order of the guesser's readings."""
    first = token.readings[0].tags
    if kind_by_end(parse, cues) in FAMILY_NAMES:
        return -0.5 if "V" in first else 1.5
    if cues.ends_as(parse.nominative, "name-end"):
        return 0.8
    if "Prop" in first:
        return 0.3
    weight = -0.9 if any("Prop" in tags for _, tags in token.readings) else -2.5
    return weight if _UNLIKE_A_NAME.isdisjoint(first) else weight - 1.5


def kind_of(parse: Parse, stem: Stem, clue: Clue, cues: Cues) -> Tags:
    """`ANY` where nothing tells."""
    by_end = kind_by_end(parse, cues)
    if by_end in FAMILY_NAMES:
        return by_end
    if clue.kind in (FIRST_NAME, SURNAME):
        return clue.kind
    votes = {ANY: _ENOUGH_VOTES} | stem.votes
    if by_end == PLACE or "[ა]" in parse.stem:
        votes[PLACE] = votes.get(PLACE, 0) + _PLACE_SHAPE_VOTES
    if votes.get(SURNAME, 0) > votes.get(PLACE, 0) and not parse.is_bare:
        return SURNAME  # once met after a first name, it is one when it stands alone too
    return max(votes, key=votes.__getitem__)


def readings_as(parse: Parse, kind: Tags, cues: Cues) -> tuple[Reading, ...]:
    """The GNC cites first names with no ·ი, and often foreign surnames too."""
    has_suffix = any(cues.ends_as(parse.nominative, e) for e in ("surname-end", "weak-surname-end"))
    return name_readings(parse, kind, kind == FIRST_NAME or (kind == SURNAME and not has_suffix))
