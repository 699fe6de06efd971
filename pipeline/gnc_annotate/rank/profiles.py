"""What the ranker sees of a reading and of a word. Both are worked out once and shared."""

from collections.abc import Iterable
from functools import cache

from gnc_annotate.core.cache import Memo
from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import load_inventory, tags_in

CACHED = 8_000
_CLOSED = frozenset("Pron Cj Compl Pp Modal Adv Quant <AuxIntr>".split())
_NOMINAL = frozenset(("N", "A", "Pron", "Num"))
# The tags that part a word class into kinds with a syntax of their own. The first found counts.
_KINDS = (
    "Prop VN Part Quant Qual Meas Poss Pers Dem Rel Int Refl Neg Coord Deg Comma Dash Quote"
).split()
_CLAUSE_OPENERS = frozenset(("Compl", "Sub", "Rel"))
_INSIDE_CLAUSE = frozenset(("Quote", "Hyphen"))

Slot = tuple[str, str, str]  # a verb's argument: its role, its case and its person


class Profile:
    """A reading's part in the syntax. Only a function word keeps its lemma and all its tags."""

    def __init__(self, tags: tuple[str, ...], lemma: str) -> None:
        groups: dict[str, list[str]] = {}
        for tag in tags:
            groups.setdefault(_groups()[tag], []).append(tag)

        def first(*names: str) -> str:
            return next((groups[name][0] for name in names if name in groups), "")

        self.tags = tags
        self.text = " ".join(tags)
        self.lemma = lemma
        self.pos = tags[0] if tags else ""
        self.kind = self.pos + next((tag for tag in _KINDS if tag in tags), "")
        self.case = first("double-case").removeprefix("D") or first("case")
        self.screeve = first("screeve")
        self.voice = " ".join(groups.get("voice", ()))
        self.frame = first("frame")
        self.governs = first("government") if self.pos != "V" else ""
        self.attributive = "Att" in tags
        self.human = "Hum" in tags or "Anthr" in tags or "Pers" in tags
        self.person = "3"
        if "Pers" in tags and ("1" in tags or "2" in tags):
            self.person = ("1" if "1" in tags else "2") + first("number")
        use = "Att" if self.attributive else "PP" if "PP" in tags else ""
        self.bare = self.pos in _NOMINAL and bool(self.case) and not use  # can be an argument
        self.use = use or ("Head" if self.case else self.pos)
        self.inflection = self.case + use + "Aux" * ("Encl:Aux" in tags) + self.screeve
        self.shape = f"{self.pos}{self.inflection}"
        persons = dict(tag.split(":") for tag in groups.get("agreement", ()) if ":" in tag)
        self.subject = persons.get("S", "")
        frames = (tag[1:-1].partition(":") for tag in groups.get("government", ()))
        self.slots: tuple[Slot, ...] = tuple(
            (role, case, _person(persons.get(role, "3"))) for role, _, case in frames if case
        )


class Word:
    """A token's candidates, and what they have in common."""

    def __init__(self, profiles: tuple[Profile, ...]) -> None:
        self.profiles = profiles
        self.first = profiles[0]
        # The grammar and the lookup put the likeliest first, so that one speaks for the word.
        self.verb = self.first.pos == "V"
        self.frames = frozenset(p.slots for p in profiles if p.pos == "V")
        self.classes = _joined(p.pos for p in profiles)
        self.uses = _joined(p.use for p in profiles)
        self.cases = _joined(p.case for p in profiles)
        self.head_cases = _joined(p.case for p in profiles if not p.attributive)
        self.attributive = any(p.attributive for p in profiles)
        fillers = {(p.case, p.person) for p in profiles if p.bare}
        sure = len(fillers) == 1 and all(p.bare for p in profiles)
        self.fillers = frozenset((case, person, sure) for case, person in fillers)
        self.rival_fillers = frozenset((case, person, True) for case, person in fillers)
        tags = self.first.tags
        self.joins = "Coord" in tags or "Comma" in tags
        self.opens_clause = not _CLAUSE_OPENERS.isdisjoint(tags)
        self.opener = self.first.kind if self.opens_clause or "Int" in tags else ""
        self.ends_clause = self.first.pos == "Punct" and _INSIDE_CLAUSE.isdisjoint(tags)
        self.particle = ""
        if self.first.pos in ("Modal", "Compl", "Cj") or "Neg" in tags:
            self.particle = self.first.lemma


def _joined(values: Iterable[str]) -> str:
    return "|".join(sorted(set(values) - {""}))


def word_of(readings: tuple[Reading, ...]) -> Word:
    if len(readings) == 1:
        return _open_words[readings[0].tags] or _function_words[readings[0]]
    profiles = [_open_profiles[r.tags] or _function_words[r].first for r in readings]
    return _words[tuple(profiles) or (EDGE,)]


def _function_word(reading: Reading) -> Word:
    return _words[_profiles[known_tags(reading.tags), reading.lemma],]


def known_tags(tags: tuple[str, ...]) -> tuple[str, ...]:
    """Without a grammar's own marks, so that a model outlives changes to them."""
    return tuple(filter(_groups().__contains__, tags))


def _open_profile(tags: tuple[str, ...]) -> Profile | None:
    """None for a function word. The fewer tags are kept, the more words share a profile."""
    if not _CLOSED.isdisjoint(tags):
        return None
    return _profiles[tuple(filter(_syntactic_tags().__contains__, tags)), ""]


def _open_word(tags: tuple[str, ...]) -> Word | None:
    profile = _open_profiles[tags]
    return _words[profile,] if profile else None


_profiles = Memo[tuple[tuple[str, ...], str], Profile](lambda key: Profile(*key), CACHED)
_words = Memo(Word, CACHED)
_open_profiles = Memo(_open_profile, CACHED)
_open_words = Memo(_open_word, CACHED)
_function_words = Memo(_function_word, CACHED)


@cache
def _syntactic_tags() -> frozenset[str]:
    groups = "word-class voice screeve frame government agreement case double-case".split()
    marks = "Hum Anthr Att PP OldPl <OldPl> Encl:Aux Hyphen".split()
    return tags_in(*groups).union(_KINDS, marks)


@cache
def _groups() -> dict[str, str]:
    return {tag.name: tag.group for tag in load_inventory().values()}


def _person(agreement: str) -> str:
    """A third person's number is left out: things in the plural take a singular verb."""
    return "3" if agreement.startswith("3") else agreement


EDGE = Profile((), "")  # stands beyond either end of a sentence
