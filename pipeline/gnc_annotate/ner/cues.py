"""What each word tells of the names around it. The words are in gazetteers/name-cues.txt."""

from collections.abc import Iterable, Sequence
from itertools import compress
from pathlib import Path

from gnc_annotate.core.cache import Memo, WordMemo, memoized
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Kind, Token
from gnc_annotate.morph.lexicon.gazetteers import cue_files, unmarked

_WORD_CLASSES = (
    "title before-person after-person naming speech determiner before-place place-head org-head "
    "before-org before-work particle child epithet"
).split()
_END_CLASSES = "surname-end weak-surname-end patronymic-end place-end name-end".split()
_SHORTEST_STEM = 2  # letters before a name's suffix
_CACHED_WORDS = 25_000
_FAMILY_ENDS = ("surname-end", "patronymic-end")
_BY_LEMMA = frozenset({"speech"})  # a verb's forms are all in it
_BY_FORM = {"speech", "naming", "particle"}  # a noun's other forms are not in these
_NO_THING = frozenset({"Hum", "Pl", "VN", "Prop", "Guess"})
_WORD = Kind.WORD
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
        self._lemma_classes = Memo(self._find_lemma_classes, _CACHED_WORDS // 3)
        self._verb_classes = Memo(self._find_verb_classes, _CACHED_WORDS // 3)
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
        found = self._classes.get(token.form.lower(), _NONE) - _BY_LEMMA
        for lemma, tags in token.readings:
            if "Guess" in tags or "Prop" in tags:
                continue
            classes = (self._verb_classes if tags[:1] == ("V",) else self._lemma_classes)[lemma]
            if not classes:
                continue
            if "Att" not in tags:
                classes = classes - {"determiner"}
                if "Voc" not in tags:
                    classes = classes - {"title"}
            if "Pl" in tags or "PP" in tags:
                classes = classes - {"title", "before-place"}
            found |= classes
        return found

    def _find_lemma_classes(self, lemma: str) -> Traits:
        classes = self._classes.get(unmarked(lemma.partition("/")[0]))
        return classes - _BY_FORM if classes else _NONE

    def _find_verb_classes(self, lemma: str) -> Traits:
        classes = self._classes.get(unmarked(lemma.partition("/")[0].rpartition("·")[2]))
        return classes & _BY_LEMMA if classes else _NONE


def _seen_in_readings(token: Token) -> Traits:
    readings = token.readings
    if token.kind is _WORD and readings:
        return _seen_in_tags(tuple([tags for _, tags in readings]))
    if token.kind is Kind.PUNCTUATION or not readings:
        return frozenset({"pause"})
    if token.kind is Kind.ABBREVIATION:
        return frozenset({"initial"}) if "FirstName" in readings[0].tags else _NONE
    return frozenset({"roman"}) if "Roman" in readings[0].tags else _NONE


@memoized(_CACHED_WORDS // 3)
def _seen_in_tags(taggings: tuple[tuple[str, ...], ...]) -> Traits:
    first = taggings[0]
    listed = [tags for tags in taggings if "Guess" not in tags and "Unrecognized" not in tags]
    names = [tags for tags in listed if "Prop" in tags]
    common = [tags for tags in listed if "Prop" not in tags]
    in_names, in_common = set().union(*names), set().union(*common)
    facts = {
        "word": True,
        "unknown": not listed,
        "listed": names,
        "common": common,
        "function-word": [t for t in common if t[0] not in _CONTENT_WORDS and "Qual" not in t],
        "verb": (common[0] if common else first)[0] == "V",
        "human": "Hum" in in_common,
        "role": "Qual" in in_common and all(tags[0] != "A" for tags in common),
        "attribute": "Att" in in_common and any(t[0] == "A" and "Att" in t for t in common),
        "plural": "Pl" in first,
        "given": names and any("FirstName" in tags and "Att" in tags for tags in names),
        "surname": "LastName" in in_names,
        "place": "Top" in in_names,
        "thing-acts": first[0] == "N" and "Erg" in first and _NO_THING.isdisjoint(first),
        "and": "Coord" in first,
        # A consonant stem with no ending cannot end its phrase.
        "bare": listed and all("Att" in tags or "Voc" in tags for tags in listed),
    }
    return frozenset(compress(facts, facts.values()))
