"""What each word tells of the names around it. The words are in gazetteers/name-cues.txt."""

import re
from collections.abc import Iterable, Sequence
from itertools import compress
from pathlib import Path

from gnc_annotate.core.cache import Memo, WordMemo, memoized
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Kind, Token
from gnc_annotate.morph.lexicon.gazetteers import cue_files, unmarked

_WORD_CLASSES = (
    "title surname-title before-person after-person naming is-called speech determiner "
    "substance first-name-twin surname-twin particle child epithet before-place near-place "
    "compass place-part place-head division eponym-head foreign-place-start foreign-place-head "
    "foreign-org-head org-head eponym-org-head sure-org-head weak-org-head event-head official "
    "denomination named-after inside-name outside-name not-of-a-party legal-form before-org "
    "before-work before-product latin-link latin-title latin-org latin-person latin-term"
).split()
_END_CLASSES = (
    "surname-end weak-surname-end patronymic-end place-end name-end person-end term-end".split()
)
# A word of one of these classes is of the other too.
_IMPLIED = {
    "surname-title": "title",
    "compass": "place-part",
    "denomination": "official",
    "legal-form": "before-org",
    "division": "place-head",
    "eponym-head": "place-head",
    "sure-org-head": "org-head",
    "eponym-org-head": "org-head",
}
_SHORTEST_STEM = 2  # letters before a name's suffix
_CACHED_WORDS = 25_000
_FAMILY_ENDS = ("surname-end", "patronymic-end")
_BY_LEMMA = frozenset({"speech"})  # a verb's forms are all in it
_BY_FORM = {
    "speech",
    "naming",
    "particle",
    "first-name-twin",
    "foreign-place-start",
}  # not its others
_FAR_FETCHED = frozenset(
    "Encl:Aux Encl:IndSp3 Voc Old NonStand Dialect Rare DGen DNom Imperfective".split()
)
_FAR_FETCHED_IN_NAMES = (_FAR_FETCHED | {"Advb"}) - {"Voc"}
_LEADING = frozenset({"title", "surname-title", "before-place", "before-org", "before-work"})
_STRANGE_LETTER = re.compile("[ჶ-ჿ\u0300-\u036f]")  # of Megrelian, Laz and Svan
_OLD_LETTER = re.compile("[ჱ-ჵ]")
HEADS = frozenset({"place-head", "org-head", "weak-org-head", "event-head"})
_ANY_HEADS = HEADS | {"foreign-place-head", "foreign-org-head"}
_MARKS = {",": "comma", "!": "call", "?": "call", "(": "gloss", "—": "gloss", "–": "gloss"}
_SHORT = 4  # letters
_NO_VOWEL = re.compile("[^აეიოუ-]+(?:-|$)|.{1,4}-(?:ის|ს|მა|მ|ში|ზე|ით|დან|მდე|თან)$")
_NO_THING = frozenset({"Hum", "Pl", "VN", "Prop", "Guess"})
_UNLISTED = frozenset({"Guess", "Unrecognized", "Letter"})
_WORD = Kind.WORD
_CONTENT_WORDS = ("N", "A", "V")

Traits = frozenset[str]
_NONE: Traits = frozenset()


class Cues:
    def __init__(self, extra: Sequence[Path] = ()) -> None:
        classes: dict[str, list[str]] = {
            name: []
            for name in (*_WORD_CLASSES, *_END_CLASSES, "model", "ending-start", "verb-start")
        }
        for line in (line for file in cue_files(extra) for line in read_lines(file)):
            name, _, words = line.text.partition(":")
            if name.strip() not in classes:
                raise line.error(f"expected a class and a colon; choose from {', '.join(classes)}")
            classes[name.strip()] += words.split()
        self.models = classes["model"]
        self.before_person = classes["before-person"]
        self.ending_starts = classes["ending-start"]
        self.verb_starts = tuple(classes["verb-start"])
        self._ends = {name: tuple(classes[name]) for name in _END_CLASSES}
        self._classes: dict[str, Traits] = {}
        for name in _WORD_CLASSES:
            for word in classes[name]:
                self._classes[word] = self.classes(word) | {name, _IMPLIED.get(name, name)}
        self._traits = WordMemo(self._find_all_traits, _CACHED_WORDS)
        self._lemma_classes = Memo(self._find_lemma_classes, _CACHED_WORDS // 3)
        self._verb_classes = Memo(self._find_verb_classes, _CACHED_WORDS // 3)
        self._shared: dict[Traits, Traits] = {}

    def ends_as(self, name: str, end_class: str) -> bool:
        return name[_SHORTEST_STEM:].endswith(self._ends[end_class])

    def classes(self, word: str) -> Traits:
        return self._classes.get(word, _NONE)

    def is_head(self, lemma: str) -> bool:
        return not self._lemma_classes[lemma].isdisjoint(HEADS)

    def is_a(self, word: str, word_class: str) -> bool:
        return word_class in self._classes.get(word, ())

    def is_part(self, form: str) -> bool:
        """Whether this is a word such as ზემო or სამხრეთ-დასავლეთი, as it stands before a name."""
        form = form.rpartition("-")[2]
        return any(self.is_a(word, "place-part") for word in (form, form.removesuffix("მა") + "ი"))

    def traits(self, tokens: Iterable[Token]) -> list[Traits]:
        """Each token's classes in the data file, and what its readings from lookup show."""
        return self._traits.values(tokens)

    def _find_all_traits(self, tokens: list[Token]) -> list[Traits]:
        return [self._shared.setdefault(each, each) for each in map(self._find_traits, tokens)]

    def _find_traits(self, token: Token) -> Traits:
        traits = _seen_in_readings(token)
        if classes := self._listed_classes(token):
            traits |= classes
        if "word" not in traits:
            return traits
        if self.is_a(token.form, "surname-title") and not token.form.endswith("ი"):
            traits |= {"bare"}  # მისის, ფრაუ
        if len(token.form) <= _SHORT:
            traits |= {"short"}
        return self._traits_of_unknown(token, traits) if "unknown" in traits else traits

    def _traits_of_unknown(self, token: Token, traits: Traits) -> Traits:
        # The lexicon may lack a cue word, or its short form: სოფელ ატენში.
        short = self.classes(token.form.lower() + "ი") & _LEADING
        if short or not traits.isdisjoint(("title", "naming")):
            return (traits | short | {"bare"}) - {"unknown"}
        if _NO_VOWEL.match(token.form):
            return traits | {"acronym"}
        names = [unmarked(lemma) for lemma, tags in token.readings if "Prop" in tags]
        heads = {cue for lemma, _ in token.readings for cue in self._lemma_classes[lemma]}
        traits |= heads & _ANY_HEADS
        if _STRANGE_LETTER.search(token.form):
            return traits | {"strange"}
        if any(self.ends_as(name, ends) for name in names for ends in _FAMILY_ENDS):
            return traits | {"surname", "shaped"}
        is_shaped = self.ends_as(token.form, "place-end") or self.ends_as(token.form, "term-end")
        return traits | {"shaped"} if is_shaped or _OLD_LETTER.search(token.form) else traits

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
                    classes = classes - {"title", "surname-title"}
            if "Pl" in tags or "PP" in tags:
                classes = classes - {"title", "surname-title", "before-place"}
            found |= classes
        return found

    def _find_lemma_classes(self, lemma: str) -> Traits:
        classes = self._classes.get(unmarked(lemma.partition("/")[0]).lstrip("*"))
        return classes - _BY_FORM if classes else _NONE

    def _find_verb_classes(self, lemma: str) -> Traits:
        classes = self._classes.get(unmarked(lemma.partition("/")[0].rpartition("·")[2]))
        return classes & _BY_LEMMA if classes else _NONE


def _seen_in_readings(token: Token) -> Traits:
    readings = token.readings
    if token.kind is _WORD and readings:
        return _seen_in_tags(tuple([tags for _, tags in readings]))
    if token.kind is Kind.PUNCTUATION or not readings:
        return frozenset({"pause", _MARKS.get(token.form, "pause")})
    if token.kind is Kind.ABBREVIATION:
        is_initial = any("FirstName" in tags for _, tags in readings)
        return frozenset({"initial", "link"}) if is_initial else _NONE
    if token.kind is Kind.BULLET and token.form[1:] == "." and not token.form.isascii():
        return frozenset({"label"})
    if "Roman" in readings[0].tags:
        return frozenset({"roman"} if "-" in token.form else {"roman", "link"})
    return frozenset({"number"}) if token.form.isdigit() else _NONE


@memoized(_CACHED_WORDS // 3)
def _seen_in_tags(taggings: tuple[tuple[str, ...], ...]) -> Traits:
    first = taggings[0]
    listed = [tags for tags in taggings if _UNLISTED.isdisjoint(tags) and not _is_chance(tags)]
    names = [tags for tags in listed if "Prop" in tags]
    common = [tags for tags in listed if "Prop" not in tags]
    in_names, in_common = set().union(*names), set().union(*common)
    is_title = "Qual" in in_common and all(tags[0] != "A" for tags in common)
    plain = common[0] if common else first
    is_thing = plain[0] == "N" and _NO_THING.isdisjoint(plain)
    facts = {
        "word": True,
        "unknown": not listed,
        "odd": not listed and "Prop" not in first,
        "listed": names,
        "common": common,
        "function-word": [t for t in common if t[0] not in _CONTENT_WORDS and "Qual" not in t],
        "verb": plain[0] == "V",
        "human": "Hum" in in_common,
        "role": is_title and "Hum" in in_common,
        "kind": is_title and "Hum" not in in_common and all("Att" in tags for tags in common),
        "attribute": "Att" in in_common and any(t[0] == "A" and "Att" in t for t in common),
        "plural": "Pl" in first,
        "given": names and any("FirstName" in tags and "Att" in tags for tags in names),
        "person": "Anthr" in in_names,
        "surname": "LastName" in in_names,
        "place": "Top" in in_names,
        "thing": is_thing and "PP" not in plain,
        "thing-acts": is_thing and "Erg" in plain,
        "and": "Coord" in first,
        "far-fetched": common and not any(map(_FAR_FETCHED.isdisjoint, common)),
        "far-fetched-name": names and not any(map(_FAR_FETCHED_IN_NAMES.isdisjoint, names)),
        # The signs of a text that has people in it.
        "story": listed and ("Aor" in first or "Impf" in first or "Anthr" in first),
        # A consonant stem with no ending cannot end its phrase.
        "bare": listed and all("Att" in tags or "Voc" in tags for tags in listed),
    }
    return frozenset(compress(facts, facts.values()))


def _is_chance(tags: tuple[str, ...]) -> bool:
    """ბობიჩი and ელისონი are not forms of ბობი and ელისო."""
    return "FirstName" in tags and ("OldPl" in tags or {"Dialect", "PP"}.issubset(tags))
