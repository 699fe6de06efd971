"""Any word as a form of a name that no list has."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from gnc_annotate.gazetteers import unmarked
from gnc_annotate.model import Reading, Token
from gnc_annotate.morph.morphs import Start
from gnc_annotate.morph.tagger import Tagging
from gnc_annotate.morph.transducer import Transducer

Tags = tuple[str, ...]

FIRST_NAME = ("Anthr", "FirstName")
SURNAME = ("Anthr", "LastName")
PATRONYMIC = ("Anthr",)
PLACE = ("Top", "Place")
ORG = ("Org",)
ANY: Tags = ()
VOWELS = tuple("აეიოუ")

_NOT_INFLECTION = frozenset(
    "N Prop Anthr FirstName LastName Top Place Area River Sea Org Guess".split()
)
_CACHED_WORDS = 10_000
_SHORTEST_STEM = 2
_LONGEST_ENDING = 8
# Costs are negative log probabilities.
_LETTER = 1.6
_DROPPED_VOWELS = {"[ა]": 0.5, "[ე]": 1.5}
_RARE_IN_NAMES = {"Advb": 2.0, "Inst": 0.5, "Encl:Aux": 2.0, "L": 0.5, "Voc": 1.0, "Pl": 5.0}


class Parse(NamedTuple):
    """A word's stem, as in the lemma but with no ·ი, and the inflections that make the word."""

    cost: float
    stem: str
    inflections: tuple[Tags, ...]

    @property
    def nominative(self) -> str:
        name = unmarked(self.stem)
        return name if name.endswith(VOWELS) else name + "ი"

    @property
    def is_bare(self) -> bool:
        """A consonant stem with no ending, which must lean on the next word or be called out."""
        return not self.stem.endswith((*VOWELS, "]")) and self.can_be("Att")

    def can_be(self, tag: str) -> bool:
        return any(tag in tags for tags in self.inflections)

    def must_be(self, tag: str) -> bool:
        return all(tag in tags for tags in self.inflections)


class NameForms:
    """Parses a word by trying its endings on `models`: a listed lemma of each declension."""

    def __init__(
        self, transducer: Transducer | None, models: Iterable[str], ending_starts: Iterable[str]
    ) -> None:
        self._ending_starts = tuple(ending_starts)
        self._transducer = transducer
        self._models = list(models)
        self._parses = lru_cache(maxsize=_CACHED_WORDS)(self._parse)
        self._is_listed = lru_cache(maxsize=_CACHED_WORDS)(self._has_listed_path)
        self._taggings = lru_cache(maxsize=4 * _CACHED_WORDS)(self._decline)

    def parses(self, token: Token) -> tuple[Parse, ...]:
        """The likeliest first."""
        if self._transducer:
            return self._parses(token.form.lower())
        return _group((0.0, reading) for reading in token.readings if "Prop" in reading.tags)

    def is_listed(self, form: str) -> bool:
        """False also for a word that lookup builds by rule, and so may take apart by chance."""
        return self._transducer is not None and self._is_listed(form.lower())

    def _has_listed_path(self, word: str) -> bool:
        assert self._transducer is not None
        last = word.rpartition("-")[2]
        return any(self._transducer.analyses(self._transducer.paths(last, Start.LISTED)))

    def _parse(self, word: str) -> tuple[Parse, ...]:
        return _group(self._readings(word))

    def _readings(self, word: str) -> Iterator[tuple[float, Reading]]:
        for cut in range(max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING), len(word) + 1):
            stem, ending = word[:cut], word[cut:].removeprefix("-")
            if stem.endswith("-") or (ending[1:] and not ending.startswith(self._ending_starts)):
                continue
            for model in self._models:
                letters, bracket, dropped = model.partition("[")
                if letters.endswith(VOWELS) == stem.endswith(VOWELS) or (
                    dropped == "ა]" and stem.endswith("ი")
                ):
                    for cost, tags in self._taggings(model, letters + ending):
                        yield cost, Reading(stem + bracket + dropped, tags)

    def _decline(self, model: str, form: str) -> tuple[Tagging, ...]:
        assert self._transducer is not None
        analyses = self._transducer.analyses(self._transducer.paths(form, Start.LISTED))
        taggings = (tagging for a in analyses if a.lemma == model for tagging in a.taggings)
        return tuple(tagging for tagging in taggings if "Prop" in tagging.tags)


@lru_cache(maxsize=_CACHED_WORDS)
def listed_parses(readings: tuple[Reading, ...]) -> tuple[Parse, ...]:
    """The word as a form of the names that the gazetteers have."""
    return _group((0.0, r) for r in readings if "Prop" in r.tags and "Guess" not in r.tags)


def _group(readings: Iterable[tuple[float, Reading]]) -> tuple[Parse, ...]:
    stems: dict[str, dict[Tags, float]] = {}
    for cost, (lemma, tags) in readings:
        stem = lemma.removesuffix("·ი")
        inflection = tuple(tag for tag in tags if tag not in _NOT_INFLECTION)
        cost += sum(_RARE_IN_NAMES.get(tag, 0) for tag in inflection)
        stems.setdefault(stem, {})[inflection] = cost
    parses = (
        Parse(
            _stem_cost(stem) + min(costs.values()),
            stem,
            tuple(sorted(costs, key=costs.__getitem__)),
        )
        for stem, costs in stems.items()
    )
    return tuple(sorted(parses))


def _stem_cost(stem: str) -> float:
    return _LETTER * len(unmarked(stem)) + _DROPPED_VOWELS.get(stem[-3:], 0)


@lru_cache(maxsize=_CACHED_WORDS)
def name_readings(parse: Parse, kind: Tags, cited_bare: bool) -> tuple[Reading, ...]:
    """`cited_bare` leaves the ·ი out of a consonant stem's lemma, as in first names."""
    lemma = parse.stem
    if (
        kind == PLACE
        and lemma.endswith("ა")
        and not parse.can_be("Gen")
        and not parse.can_be("Inst")
    ):
        lemma = lemma[:-1] + "[ა]"
    elif not cited_bare and not lemma.endswith((*VOWELS, "]")):
        lemma += "·ი"
    inflections = parse.inflections
    if kind != FIRST_NAME and not parse.is_bare:
        inflections = tuple(tags for tags in inflections if "Att" not in tags)
    return tuple(Reading(lemma, ("N", "Prop", *kind, *tags, "Guess")) for tags in inflections)
