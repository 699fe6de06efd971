"""What each word tells of the names around it. The words are in gazetteers/name-cues.txt."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress
from pathlib import Path

from gnc_annotate.datafiles import read_lines
from gnc_annotate.gazetteers import cue_files, unmarked
from gnc_annotate.memo import WordMemo
from gnc_annotate.model import Kind, Token

_WORD_CLASSES = (
    "title before-person after-person naming speech determiner before-place place-head org-head "
    "before-org before-work particle child epithet"
).split()
_END_CLASSES = "surname-end weak-surname-end patronymic-end place-end name-end".split()
_SHORTEST_STEM = 2  # letters before a name's suffix
_CACHED_WORDS = 30_000
_FAMILY_ENDS = ("surname-end", "patronymic-end")
_BY_FORM = {"speech", "naming", "particle"}  # a noun's other forms are not in these
_NO_THING = frozenset({"Hum", "Pl", "VN", "Prop", "Guess"})
_CONTENT_WORDS = ("N", "A", "V")

Traits = frozenset[str]
_NONE: Traits = frozenset()


class Cues:
    def __init__(self, extra: Sequence[Path] = ()) -> None:
        classes: dict[str, list[str]] = {
            name: [] for name in (*_WORD_CLASSES, *_END_CLASSES, "model", "ending-start")
        }
        for line in (line for file in cue_files(extra) for line in read_lines(file)):
            name, _, words = line.text.partition(":")
            if name.strip() not in classes:
                raise line.error(f"expected a class and a colon; choose from {', '.join(classes)}")
            classes[name.strip()] += words.split()
        self.models = classes["model"]
        self.before_person = classes["before-person"]
        self.ending_starts = classes["ending-start"]
        self._ends = {name: tuple(classes[name]) for name in _END_CLASSES}
        self._classes: dict[str, Traits] = {}
        for name in _WORD_CLASSES:
            for word in classes[name]:
                self._classes[word] = self._classes.get(word, _NONE) | {name}
        self._traits = WordMemo(self._find_all_traits, _CACHED_WORDS)
        self._shared: dict[Traits, Traits] = {}

    def ends_as(self, name: str, end_class: str) -> bool:
        return name[_SHORTEST_STEM:].endswith(self._ends[end_class])

    def is_a(self, word: str, word_class: str) -> bool:
        return word_class in self._classes.get(word, ())

    def traits(self, tokens: Iterable[Token]) -> list[Traits]:
        """Each token's classes in the data file, and what its readings from lookup show."""
        return self._traits.values(tokens)

    def _find_all_traits(self, tokens: list[Token]) -> list[Traits]:
        return [self._shared.setdefault(each, each) for each in map(self._find_traits, tokens)]

    def _find_traits(self, token: Token) -> Traits:
        traits = _seen_in_readings(token)
        if classes := self._listed_classes(token):
            traits |= classes
        if "unknown" in traits:
            # The lexicon may lack a cue word, or its short form: სოფელ ატენში.
            short = self._classes.get(token.form.lower() + "ი", _NONE) & {"title", "before-place"}
            if short or not traits.isdisjoint(("title", "naming")):
                return (traits | short | {"bare"}) - {"unknown"}
            names = (unmarked(lemma) for lemma, tags in token.readings if "Prop" in tags)
            if any(self.ends_as(name, ends) for name in names for ends in _FAMILY_ENDS):
                return traits | {"surname"}
        return traits

    def _listed_classes(self, token: Token) -> Traits:
        found = self._classes.get(token.form.lower(), _NONE) - {"speech"}
        for lemma, tags in token.readings:
            if "Guess" in tags or "Prop" in tags:
                continue
            name = lemma.partition("/")[0]
            is_verb = tags[:1] == ("V",)
            classes = self._classes.get(unmarked(name.rpartition("·")[2] if is_verb else name))
            if not classes:
                continue
            classes = classes & {"speech"} if is_verb else classes - _BY_FORM
            if "Att" not in tags:
                classes = classes - {"determiner"}
                if "Voc" not in tags:
                    classes = classes - {"title"}
            if "Pl" in tags or "PP" in tags:
                classes = classes - {"title", "before-place"}
            found |= classes
        return found


def _seen_in_readings(token: Token) -> Traits:
    readings = token.readings
    if token.kind is Kind.PUNCTUATION or not readings:
        return frozenset({"pause"})
    first = readings[0].tags
    if token.kind is Kind.ABBREVIATION:
        return frozenset({"initial"}) if "FirstName" in first else _NONE
    if token.kind is not Kind.WORD:
        return frozenset({"roman"}) if "Roman" in first else _NONE
    return _seen_in_tags(tuple([tags for _, tags in readings]))


@lru_cache(maxsize=_CACHED_WORDS // 3)
def _seen_in_tags(taggings: tuple[tuple[str, ...], ...]) -> Traits:
    first = taggings[0]
    listed = [tags for tags in taggings if "Guess" not in tags and "Unrecognized" not in tags]
    names = [tags for tags in listed if "Prop" in tags]
    common = [tags for tags in listed if "Prop" not in tags]
    facts = {
        "word": True,
        "unknown": not listed,
        "listed": bool(names),
        "common": bool(common),
        "function-word": any(
            tags[0] not in _CONTENT_WORDS and "Qual" not in tags for tags in common
        ),
        "verb": (common[0] if common else first)[0] == "V",
        "human": any("Hum" in tags for tags in common),
        "role": any("Qual" in tags for tags in common) and all(tags[0] != "A" for tags in common),
        "attribute": any(tags[0] == "A" and "Att" in tags for tags in common),
        "plural": "Pl" in first,
        "given": any("FirstName" in tags and "Att" in tags for tags in names),
        "surname": any("LastName" in tags for tags in names),
        "place": any("Top" in tags for tags in names),
        "thing-acts": first[0] == "N" and "Erg" in first and _NO_THING.isdisjoint(first),
        "and": "Coord" in first,
        # A consonant stem with no ending cannot end its phrase.
        "bare": all("Att" in tags or "Voc" in tags for tags in listed) and bool(listed),
    }
    return frozenset(compress(facts, facts.values()))
