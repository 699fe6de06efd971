"""Any word as a form of a name that no list has."""

from collections.abc import Iterable, Iterator
from operator import itemgetter
from typing import NamedTuple

from gnc_annotate.core.cache import BatchMemo, Memo, memoized
from gnc_annotate.core.model import Reading, Token
from gnc_annotate.morph.compiled.morphs import Start
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.morph.lookup.transducer import Transducer
from gnc_annotate.ner.spelling import Looks, Spelling

Tags = tuple[str, ...]

FIRST_NAME = ("Anthr", "FirstName")
SURNAME = ("Anthr", "LastName")
PATRONYMIC = ("Anthr",)
PLACE = ("Top", "Place")
ORG = ("Org",)
ANY: Tags = ()
VOWELS = tuple("აეიოუ")

NAME_TAGS = frozenset("Prop Anthr FirstName LastName Top Place Area River Sea Org".split())

_NOT_INFLECTION = NAME_TAGS | {"N", "Guess"}
_NO_CITATION = frozenset({"Att", "Pl", "DGen", "VN"})
_CACHED_WORDS = 10_000
_SHORTEST_STEM = 2
_LONGEST_ENDING = 8
# Costs are negative log probabilities.
_LETTERS = 0.75  # trigrams are surer of themselves than they should be
_NO_LOOKS = Looks(0.0, 0.0, 0.0, 0.0, 0.0)
_DROPPED_VOWELS = {"[ა]": 0.5, "[ე]": 1.5}
_RARE_IN_NAMES = {"Advb": 2.0, "Inst": 0.5, "Encl:Aux": 2.0, "L": 0.5, "Voc": 1.0, "Pl": 5.0}


class Inflections(NamedTuple):
    """The ways in which one stem makes a word, likeliest first."""

    cost: float  # of the first
    ways: tuple[Tags, ...]
    possible: frozenset[str]  # the tags that some of them have
    certain: frozenset[str]  # and those that all have


class Parse(NamedTuple):
    """A word's stem, as in the lemma but with no ·ი, and the inflections that make the word."""

    cost: float
    stem: str
    inflections: tuple[Tags, ...]
    possible: frozenset[str]
    certain: frozenset[str]
    nominative: str
    # A consonant stem with no ending, which must lean on the next word or be called out.
    is_bare: bool
    looks: Looks


_Ending = tuple[str, bool, bool]  # and whether it follows a vowel, and ი
_ByStem = list[tuple[str, Inflections]]


class NameForms:
    """Parses a word by trying its endings on `models`: a listed lemma of each declension."""

    def __init__(
        self,
        transducer: Transducer | None,
        models: Iterable[str],
        ending_starts: Iterable[str],
        spelling: Spelling,
    ) -> None:
        self._spelling = spelling
        self._ending_starts = tuple(ending_starts)
        self._transducer = transducer
        self._models = list(models)
        self._parses = BatchMemo(self._parse_all, _CACHED_WORDS // 2)
        self._is_listed = Memo(self._has_listed_path, _CACHED_WORDS)
        self._endings = BatchMemo(self._try_endings, _CACHED_WORDS)
        #: For a stem with no ending, the listed nouns in the nominative that it is the stem of.
        self.nominatives = BatchMemo(self._find_nominatives, _CACHED_WORDS // 2)

    def prepare(self, tokens: Iterable[Token]) -> None:
        """Parses these together, which is much faster than one by one."""
        if self._transducer:
            forms = {token.form.lower() for token in tokens}
            self._parses.fill(forms)
            self.nominatives.fill({form for form in forms if not form.endswith(VOWELS)})

    def parses(self, token: Token) -> tuple[Parse, ...]:
        """The likeliest first."""
        if self._transducer:
            return self._parses[token.form.lower()]
        return _group(reading for reading in token.readings if "Prop" in reading.tags)

    def is_listed(self, form: str) -> bool:
        """False also for a word that lookup builds by rule, and so may take apart by chance."""
        return self._transducer is not None and self._is_listed[form.lower()]

    def _has_listed_path(self, word: str) -> bool:
        assert self._transducer is not None
        last = word.rpartition("-")[2]
        return any(self._transducer.analyses(self._transducer.paths(last, Start.LISTED)))

    def _find_nominatives(self, stems: list[str]) -> list[tuple[Reading, ...]]:
        if self._transducer is None:
            return [()] * len(stems)
        all_paths = self._transducer.all_paths([stem + "ი" for stem in stems], Start.LISTED)
        return [
            tuple(
                Reading(analysis.lemma, tags)
                for analysis in self._transducer.analyses(sorted(paths))
                for _, tags in analysis.taggings
                if tags[0] == "N" and "Nom" in tags and _NO_CITATION.isdisjoint(tags)
            )
            for paths in all_paths
        ]

    def _parse_all(self, words: list[str]) -> list[tuple[Parse, ...]]:
        cuts = [list(self._cuts(word)) for word in words]
        self._endings.fill({ending for each in cuts for _, ending in each})
        found = [
            [(stem + mark, ways) for stem, ending in each for mark, ways in self._endings[ending]]
            for each in cuts
        ]
        looks = iter(self._spelling.looks([unmarked(stem) for each in found for stem, _ in each]))
        return [tuple(sorted(_parse_of(*one, next(looks)) for one in each)) for each in found]

    def _cuts(self, word: str) -> Iterator[tuple[str, _Ending]]:
        for cut in range(max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING), len(word) + 1):
            stem, ending = word[:cut], word[cut:].removeprefix("-")
            if stem[-1] != "-" and (len(ending) < 2 or ending.startswith(self._ending_starts)):
                yield stem, (ending, stem[-1] in VOWELS, stem[-1] == "ი")

    def _try_endings(self, endings: list[_Ending]) -> list[_ByStem]:
        """For each, its inflections by the vowel that the stem would drop, if any."""
        assert self._transducer is not None
        models = [(model, *model.partition("[")) for model in self._models]
        trials = [
            (number, model, letters + ending, bracket + dropped)
            for number, (ending, after_vowel, after_i) in enumerate(endings)
            for model, letters, bracket, dropped in models
            if letters.endswith(VOWELS) == after_vowel or (dropped == "ა]" and after_i)
        ]
        found: list[list[tuple[str, float, Tags]]] = [[] for _ in endings]
        all_paths = self._transducer.all_paths([form for _, _, form, _ in trials], Start.LISTED)
        for (number, model, _, mark), paths in zip(trials, all_paths, strict=True):
            found[number] += [
                (mark, cost, tags)
                for analysis in self._transducer.analyses(sorted(paths))
                for cost, tags in analysis.taggings
                if analysis.lemma == model and "Prop" in tags
            ]
        return list(map(_by_stem, found))


@memoized(_CACHED_WORDS)
def listed_parses(readings: tuple[Reading, ...]) -> tuple[Parse, ...]:
    """The word as a form of the names that the gazetteers have."""
    return _group(r for r in readings if "Prop" in r.tags and "Guess" not in r.tags)


def _group(readings: Iterable[Reading]) -> tuple[Parse, ...]:
    stems = _by_stem((lemma.removesuffix("·ი"), 0.0, tags) for lemma, tags in readings)
    return tuple(sorted(_parse_of(stem, ways, _NO_LOOKS) for stem, ways in stems))


def _by_stem(taggings: Iterable[tuple[str, float, Tags]]) -> _ByStem:
    stems: dict[str, dict[Tags, float]] = {}
    for stem, cost, tags in taggings:
        inflection = tuple(tag for tag in tags if tag not in _NOT_INFLECTION)
        cost += sum(_RARE_IN_NAMES.get(tag, 0) for tag in inflection)
        stems.setdefault(stem, {})[inflection] = cost
    return [(stem, _inflections(tuple(costs.items()))) for stem, costs in stems.items()]


@memoized(_CACHED_WORDS // 10)
def _inflections(costs: tuple[tuple[Tags, float], ...]) -> Inflections:
    ways, ranked = zip(*sorted(costs, key=itemgetter(1)), strict=True)
    possible = frozenset().union(*ways)
    return Inflections(ranked[0], ways, possible, possible.intersection(*ways))


def _parse_of(stem: str, inflections: Inflections, looks: Looks) -> Parse:
    cost, ways, possible, certain = inflections
    name = unmarked(stem)
    cost += _LETTERS * looks.name + _DROPPED_VOWELS.get(stem[-3:], 0)
    nominative = name if name.endswith(VOWELS) else name + "ი"
    is_bare = "Att" in possible and not stem.endswith((*VOWELS, "]"))
    return Parse(cost, stem, ways, possible, certain, nominative, is_bare, looks)


@memoized(_CACHED_WORDS)
def name_readings(parse: Parse, kind: Tags) -> tuple[Reading, ...]:
    """The GNC cites a first name with no ·ი."""
    lemma = parse.stem
    if kind == PLACE and lemma.endswith("ა") and parse.possible.isdisjoint(("Gen", "Inst")):
        lemma = lemma[:-1] + "[ა]"
    elif kind != FIRST_NAME and not lemma.endswith((*VOWELS, "]")):
        lemma += "·ი"
    inflections = parse.inflections
    if kind != FIRST_NAME and not parse.is_bare:
        inflections = tuple(tags for tags in inflections if "Att" not in tags)
    return tuple(Reading(lemma, ("N", "Prop", *kind, *tags, "Guess")) for tags in inflections)
