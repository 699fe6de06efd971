"""Adds and steers proper-noun readings before the grammar runs. Weights are rough log odds."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from gnc_annotate.core.chunks import in_chunks, tokens_of
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.ner.context import CALLED, FAINT, FAIR, SPEAKS, STRONG, Clue, clue_at
from gnc_annotate.ner.cues import HEADS, Traits
from gnc_annotate.ner.evidence import INDEX_LETTERS, WHERE
from gnc_annotate.ner.full_names import OPENERS, FullNames
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.marked_names import proper_words
from gnc_annotate.ner.name_forms import (
    FIRST_NAME,
    NAME_TAGS,
    ORG,
    SURNAME,
    VOWELS,
    Parse,
    Tags,
    listed_parses,
    name_readings,
)
from gnc_annotate.ner.name_types import FAMILY_NAMES, kind_by_end, letter_weight, shape_weight
from gnc_annotate.ner.other_language import LanguageWatch
from gnc_annotate.ner.stem_choice import StemChoice

LOOK_AHEAD = 3000  # tokens read before a sentence is let go

_UNLIKELY = -3.0  # an unknown word loses its name readings
_LIKELY = 0.0  # they go first
_SURE = 1.5  # and its other readings go
_MARKED = 5.0
_STORY = -0.5  # the least odds of a name in a text where a listed noun may be one
_WHERE = 0.5  # "in" or "from"
_FOREIGN = 0.5  # the least weight of the letters of a word that looks foreign
_LEANING = 1.3  # a stem with no ending, where a first name can stand so
_SHORT_NOUN = -2.5  # a listed noun with no ending, which lookup does not know: ჟურნალ „დროში“
_STRANDED = -2.0  # and where it cannot

_LEADS = frozenset({"title", "given", "role", "before-place", "initial"})
_NEVER = frozenset({"function-word", "title", "after-person"})
_NOT_LED = _NEVER | {"verb", "role", "human", "attribute", "plural"}
_OPEN_TO_DOUBT = frozenset({"unknown", "person", "thing-acts", "kind"})
_NAMED = frozenset({"place-head", "eponym-org-head"})
_NOTABLE = _OPEN_TO_DOUBT | _LEADS | _NAMED | {"listed", "story", "speech"}
_STEERED = OPENERS | {"label"}
_FAR_FETCHED = ("Pl", "Advb", "Encl:Aux", "Encl:IndSp3", "Voc")


def suggest_names(sentences: Iterable[Sentence], gazetteer: Gazetteer) -> Iterator[Sentence]:
    """One call is one document: what a stem does in one place counts in the others."""
    document, language = _Document(gazetteer), LanguageWatch()
    waiting: deque[tuple[Sentence, list[Traits]]] = deque()
    ahead = 0
    chunks = (_with_traits(chunk, gazetteer) for chunk in in_chunks(sentences))
    for sentence, traits in chain.from_iterable(chunks):
        language.read(sentence, traits)
        document.read(sentence, traits)
        waiting.append((sentence, traits))
        ahead += len(sentence.tokens) + 1
        while ahead > LOOK_AHEAD:
            ahead -= len(waiting[0][0].tokens) + 1
            yield document.steer(*waiting.popleft())
    language.finish()
    while waiting:
        yield document.steer(*waiting.popleft())


def _with_traits(
    sentences: list[Sentence], gazetteer: Gazetteer
) -> Iterator[tuple[Sentence, list[Traits]]]:
    tokens = tokens_of(sentences)
    traits = gazetteer.cues.traits(tokens)
    gazetteer.forms.prepare(t for t, word in zip(tokens, traits, strict=True) if "unknown" in word)
    start = 0
    for sentence in sentences:
        yield sentence, traits[start : (start := start + len(sentence.tokens))]


class _Document:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self._cues, self._forms = gazetteer.cues, gazetteer.forms
        self._choice = StemChoice(gazetteer)
        self._evidence, self._setting = self._choice.evidence, self._choice.setting
        self._by_chance = self._choice.fits_by_chance
        self._position = 0

    def read(self, sentence: Sentence, traits: list[Traits]) -> None:
        tokens = sentence.tokens
        self._position += len(tokens)
        self._setting.advance(len(tokens))
        marked = _marked_clues(sentence, traits)
        for at, clue in marked.items():
            self._note(tokens[at], traits[at], clue)
        if sentence.is_foreign:
            return
        doubtful = set()
        for at in [at for at, word in enumerate(traits) if not word.isdisjoint(_NOTABLE)]:
            word = traits[at]
            self._setting.note(word)
            if not word.isdisjoint(_OPEN_TO_DOUBT):
                doubtful.add(at)
            if at + 1 < len(traits) and _leads(word, traits[at + 1]):
                doubtful.add(at + 1)
            if "speech" in word:
                doubtful.update(n for n in (at - 1, at + 1) if _is_a_thing(traits, n))
            if at and not word.isdisjoint(_NAMED) and _may_own(tokens[at - 1], traits[at - 1]):
                doubtful.add(at - 1)
        for at in sorted(doubtful - marked.keys()):
            self._note(tokens[at], traits[at], clue_at(traits, at))

    def steer(self, sentence: Sentence, traits: list[Traits]) -> Sentence:
        tokens = sentence.tokens
        marked = _marked_clues(sentence, traits)
        for at, clue in marked.items():
            tokens[at].readings = self._for_marked(tokens[at], clue) or tokens[at].readings
        accepted = self._evidence.accepted
        done = 0
        for at in [
            at
            for at, word in enumerate(traits)
            if not word.isdisjoint(_STEERED) or tokens[at].form[:INDEX_LETTERS] in accepted
        ]:
            if at < done or at in marked:
                continue
            token, word = tokens[at], traits[at]
            if sentence.is_foreign:
                token.readings = _without_guessed_names(token)
                continue
            if not word.isdisjoint(OPENERS):
                limit = min(filter(at.__lt__, marked), default=len(tokens))
                if (done := FullNames(self._choice, tokens, traits).steer(at, limit)) > at:
                    continue
            readings = self._for_one_word(tokens, traits, at)
            if readings and readings != token.readings:
                token.readings = readings
        return sentence

    def _note(self, token: Token, word: Traits, clue: Clue) -> None:
        if clue.weight < STRONG and self._is_a_noun_as_a_name(token, word, clue):
            clue = clue._replace(weight=STRONG, personal=clue.personal or clue.leans)
        elif "common" in word and clue.weight < STRONG:
            if not self._acts_as_a_name(token, word, clue):
                return
        elif "listed" in word and "common" not in word:  # so its other forms are the name too
            clue = clue._replace(weight=max(clue.weight, _SURE))
        parses = self._parses(token, word, clue)
        for parse in parses:
            self._evidence.note(token.form, parse, clue, self._position)
        if best := self._choice.best(parses, clue):
            parse, stem = best
            if stem.accepted and stem.as_person >= STRONG and "listed" not in word:
                self._setting.note_unlisted_person()
            if "particle" not in word and not stem.accepted and stem.weight >= _SURE:
                doubt = 0.0 if "listed" in word else self._setting.name_odds
                doubt += shape_weight(token, parse, self._cues) if "unknown" in word else 0
                if stem.weight + min(doubt, 0) >= _SURE:
                    self._evidence.accept(parse, "listed" in word)

    def _is_a_noun_as_a_name(self, token: Token, word: Traits, clue: Clue) -> bool:
        """A word of the lexicon that looks foreign, and is used as only a name would be."""
        if "listed" in word or (clue.weight < FAIR and self._setting.name_odds < _STORY):
            return False
        if clue.weight == CALLED and not token.form.endswith((*VOWELS, "ს")):  # ვოლტ, მოდი!
            is_odd = "kind" in word or ("unknown" in word and self._forms.nominatives[token.form])
        elif clue.weight == SPEAKS:  # თქვა ვოლტმა
            is_odd = "thing-acts" in word
        else:
            is_odd = "common" in word and clue.weight >= FAIR and self._by_chance(token, word)
        return bool(is_odd) and self._looks_foreign(token, clue)

    def _acts_as_a_name(self, token: Token, word: Traits, clue: Clue) -> bool:
        """A thing that acts or speaks, if it is also a listed name or is a noun only by rule."""
        if "listed" in word:
            return "thing-acts" in word
        acts = "thing-acts" in word or ("thing" in word and clue.personal)
        return acts and self._by_chance(token, word) and self._looks_foreign(token, clue)

    def _looks_foreign(self, token: Token, clue: Clue) -> bool:
        parses = self._choice.plausible(token, clue)
        return bool(parses) and letter_weight(parses[0], self._cues) > _FOREIGN

    def _parses(self, token: Token, word: Traits, clue: Clue) -> Sequence[Parse]:
        if "listed" in word:
            return listed_parses(token.readings)
        return self._choice.plausible(token, clue)

    def _for_one_word(
        self, tokens: list[Token], traits: list[Traits], at: int
    ) -> tuple[Reading, ...]:
        token, word = tokens[at], traits[at]
        if "acronym" in word:
            return _for_acronym(token)
        if "label" in word and _is_an_initial(traits[at + 1 : at + 3]):
            return (Reading(token.form, ("N", "Prop", *FIRST_NAME, "Abbrev")),)
        if "unknown" in word:
            return self._for_unknown(token, word, clue_at(traits, at))
        if "common" in word and ("listed" in word or self._evidence.begins_like_a_name(token.form)):
            return self._for_common(token, word, clue_at(traits, at))
        return ()

    def _for_unknown(self, token: Token, word: Traits, clue: Clue) -> tuple[Reading, ...]:
        if (best := self._choice.best(self._choice.plausible(token, clue), clue)) is None:
            return ()
        parse, stem = best
        common = tuple(reading for reading in token.readings if "Prop" not in reading.tags)
        if not word.isdisjoint(HEADS):
            return common or _as_common_nouns(token)
        weight = max(stem.weight, clue.weight) if clue.kind else stem.weight
        weight += shape_weight(token, parse, self._cues)
        if not clue.kind:  # a term recurs as a name does
            weight += self._setting.name_odds * (
                0.5 if stem.as_place > 1 else 1 + (stem.burst > 1.5)
            )
        weight += _WHERE * (not parse.certain.isdisjoint(WHERE))
        if parse.is_bare and (nouns := self._forms.nominatives[parse.stem]):
            if clue.leans and (called := _called(nouns)):
                return called
            weight += _SHORT_NOUN * (stem.clues < STRONG)
        elif parse.is_bare and (not clue.leans or clue.weight == FAINT):
            weight += _STRANDED
        elif parse.is_bare and "V" not in token.readings[0].tags:
            weight += _LEANING
        if weight <= _UNLIKELY:
            return common or _as_common_nouns(token)
        names = self._choice.readings(parse, stem, clue)
        if weight > _LIKELY:
            return names + (common if weight < _SURE else ())
        return (common or _as_common_nouns(token)) + names

    def _for_common(self, token: Token, word: Traits, clue: Clue) -> tuple[Reading, ...]:
        """A word of the lexicon that is spelled like a form of one of the document's names."""
        if clue.weight < 0 or not word.isdisjoint(_NEVER):
            return ()
        parses = (parse for parse in self._parses(token, word, clue) if _fits(parse, clue))
        best = self._choice.best(parses, clue)
        if best is None or not best[1].accepted:
            return ()
        by_chance = self._by_chance(token, word)
        if best[1].weight + clue.weight < (_SURE if by_chance or "listed" in word else STRONG):
            return ()
        is_doubtful = "listed" in word or by_chance
        if not is_doubtful and clue.weight < STRONG and self._setting.name_odds < _STORY:
            return ()
        names = _listed_names(token, ()) or self._choice.readings(*best, clue)
        is_supported = clue.weight > FAINT or "thing-acts" in word or best[1].weight >= 2 * STRONG
        is_verb = "verb" in word and not by_chance
        if clue.weight >= STRONG or (not is_verb and (is_doubtful or is_supported)):
            return names
        return token.readings + tuple(name for name in names if name not in token.readings)

    def _for_marked(self, token: Token, clue: Clue) -> tuple[Reading, ...]:
        if listed := _listed_names(token, clue.kind[:1]):
            return listed
        parses = self._choice.plausible(token, clue)
        nouns = {lemma.removesuffix("·ი") for lemma, tags in token.readings if "Guess" not in tags}
        if clue.kind != FIRST_NAME:  # a place that is named with a common noun declines like it
            parses = [parse for parse in parses if parse.stem in nouns] or parses
        best = self._choice.best(parses, clue)
        if (parse := best[0] if best else next(iter(parses), None)) is None:
            return ()
        kind = clue.kind
        if (
            kind in (FIRST_NAME, SURNAME)
            and (by_end := kind_by_end(parse, self._cues)) in FAMILY_NAMES
        ):
            kind = by_end
        return name_readings(parse, kind)


def _marked_clues(sentence: Sentence, traits: list[Traits]) -> dict[int, Clue]:
    if not sentence.marked_names:
        return {}
    return {
        at: Clue(_MARKED, kind, leans=at + 1 < name.end or clue_at(traits, at).leans)
        for name in sentence.marked_names
        for at, kind in proper_words(name, traits)
    }


def _leads(word: Traits, following: Traits) -> bool:
    """Whether a common word follows where only a name can: ბატონ ვარდს, ჯორჯ მგელი."""
    if word.isdisjoint(_LEADS) or "common" not in following:
        return False
    if "far-fetched" in following or "initial" in word:
        return following.isdisjoint(_NEVER | {"verb"})
    return "bare" in word and following.isdisjoint(_NOT_LED)


def _is_a_thing(traits: list[Traits], at: int) -> bool:
    return 0 <= at < len(traits) and "thing" in traits[at]


def _may_own(token: Token, word: Traits) -> bool:
    return "common" in word and token.form.endswith("ს") and word.isdisjoint(_NOT_LED)


def _is_an_initial(following: list[Traits]) -> bool:
    """What looks like a list's label is an initial, if a surname has no first name of its own."""
    kinds = [("surname" in word, "given" in word) for word in following]
    return kinds[:1] == [(True, False)] and kinds[1:] != [(False, True)]


def _for_acronym(token: Token) -> tuple[Reading, ...]:
    """Of what is abbreviated, only organizations act."""
    lemma, tags = token.readings[0]
    if "Erg" in tags and "-" in token.form:
        return (Reading(lemma, ("N", "Prop", *ORG, "Erg", "Guess")),)
    return tuple(r for r in token.readings if "Prop" not in r.tags) or _as_common_nouns(token)


def _called(nouns: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """A listed surname with no ending, as in a call: ჯექსონ!"""
    return tuple(
        Reading(lemma, (*tags[: tags.index("Nom")], "Voc"))
        for lemma, tags in nouns
        if "Anthr" in tags
    )


def _without_guessed_names(token: Token) -> tuple[Reading, ...]:
    """If the guesser saw nothing but a name in the word, it is left unrecognized."""
    kept = tuple(r for r in token.readings if "Prop" not in r.tags or "Guess" not in r.tags)
    return kept or (Reading(token.form, ("Unrecognized",)),)


def _as_common_nouns(token: Token) -> tuple[Reading, ...]:
    """For a word that is no name, though the guesser saw nothing else in it."""
    nouns = (
        Reading(lemma, tuple(tag for tag in tags if tag not in NAME_TAGS))
        for lemma, tags in token.readings
    )
    return tuple(dict.fromkeys(nouns))


def _listed_names(token: Token, tags: Tags) -> tuple[Reading, ...]:
    wanted = {"Prop", *tags}
    return tuple(r for r in token.readings if wanted.issubset(r.tags) and "Guess" not in r.tags)


def _fits(parse: Parse, clue: Clue) -> bool:
    """Whether a parse is plain enough to compete with a word of the lexicon."""
    if parse.is_bare:
        return clue.leans
    return parse.certain.isdisjoint(_FAR_FETCHED)
