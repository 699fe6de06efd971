"""Adds and steers proper-noun readings before the grammar runs. Weights are rough log odds."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.model import MarkedName, Reading, Sentence, Token
from gnc_annotate.ner import forms
from gnc_annotate.ner.context import STRONG, Clue, clue_at
from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.evidence import Evidence, Stem
from gnc_annotate.ner.forms import Parse, Tags, name_readings
from gnc_annotate.ner.gazetteer import Gazetteer

LOOK_AHEAD = 3000  # tokens read before a sentence is let go

_LIKELY = 0.0  # name readings go first
_SURE = 1.5  # and the others go
_UNLIKELY = -2.0  # name readings go last
_FORM = 3.0  # what each further form of a stem in the document takes off its cost
_STRANDED = 4.0  # the cost of a stem with no ending and nothing to lean on
_BEAM = 6.0
_MARKED = Clue(5.0)
_MARKED_KINDS = {"person": forms.FIRST_NAME, "place": forms.PLACE, "org": forms.ORG}
_KIND_TAGS = {"person": "Anthr", "place": "Top", "org": "Org"}
_LEADS = frozenset({"title", "given", "role", "before-place"})
_NEVER = frozenset({"function-word", "title", "after-person"})


class _Place(NamedTuple):
    """A word in its context."""

    token: Token
    traits: Traits
    clue: Clue


def suggest_names(sentences: Iterable[Sentence], gazetteer: Gazetteer) -> Iterator[Sentence]:
    """One call is one document: what a stem does in one place counts in the others."""
    document = _Document(gazetteer)
    waiting: deque[tuple[Sentence, list[Traits]]] = deque()
    ahead = 0
    for sentence in sentences:
        waiting.append((sentence, document.read(sentence)))
        ahead += len(sentence.tokens) + 1
        while ahead > LOOK_AHEAD:
            ahead -= len(waiting[0][0].tokens) + 1
            yield document.steer(*waiting.popleft())
    while waiting:
        yield document.steer(*waiting.popleft())


class _Document:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self._cues, self._forms = gazetteer.cues, gazetteer.forms
        self._evidence = Evidence()

    def read(self, sentence: Sentence) -> list[Traits]:
        tokens = sentence.tokens
        traits = list(map(self._cues.traits, tokens))
        for at, word in enumerate(traits):
            if "unknown" in word or "listed" in word or (at and _is_led(traits[at - 1], word)):
                self._note(_Place(tokens[at], word, clue_at(traits, at)))
        for name in sentence.marked_names:
            for at, kind in _name_words(name, traits):
                self._note(_Place(tokens[at], traits[at], _MARKED._replace(kind=kind)))
        return traits

    def steer(self, sentence: Sentence, traits: list[Traits]) -> Sentence:
        tokens = sentence.tokens
        marked = {
            at: (name, kind)
            for name in sentence.marked_names
            for at, kind in _name_words(name, traits)
        }
        begins_like_a_name = self._evidence.begins_like_a_name
        for at, (token, word) in enumerate(zip(tokens, traits, strict=True)):
            if at in marked:
                self._steer_marked(token, *marked[at], at)
            elif "unknown" in word:
                self._steer_unknown(token, self._clue(tokens, traits, at))
            elif "common" in word and (
                "listed" in word
                or begins_like_a_name(token.form)
                or (at and _is_led(traits[at - 1], word))
            ):
                self._steer_common(_Place(token, word, self._clue(tokens, traits, at)))
        return sentence

    def _clue(self, tokens: list[Token], traits: list[Traits], at: int) -> Clue:
        """By now an unknown word on the left may have become a first name."""
        clue = clue_at(traits, at)
        if at and "unknown" in traits[at - 1]:
            readings = tokens[at - 1].readings
            if "FirstName" in readings[0].tags and any("Att" in tags for _, tags in readings):
                return Clue(max(clue.weight, 2.0), forms.SURNAME, clue.leans)
        return clue

    def _note(self, place: _Place) -> None:
        token, word, clue = place
        if "common" in word and clue.weight < STRONG and not _speaks(place):
            return
        if "listed" in word:
            parses = _listed_parses(token, self._forms.parses(token))
        else:
            parses = self._plausible(token, clue)
        if "common" in word:
            clue = clue._replace(weight=max(clue.weight, STRONG))
        for parse in parses:
            self._evidence.note(token.form, parse, clue)

    def _plausible(self, token: Token, clue: Clue) -> list[Parse]:
        parses = self._forms.parses(token)
        limit = min((_cost(parse, clue) for parse in parses), default=0.0) + _BEAM
        return [parse for parse in parses if _cost(parse, clue) < limit]

    def _best(self, parses: Iterable[Parse], clue: Clue) -> tuple[Parse, Stem] | None:
        """The stem that explains most of the document's words."""

        def cost(pair: tuple[Parse, Stem]) -> float:
            parse, stem = pair
            by_end = self._kind_by_end(parse) == forms.SURNAME
            return _cost(parse, clue) - _FORM * (len(stem.forms) + by_end)

        pairs = ((parse, stem) for parse in parses if (stem := self._evidence.of(parse)))
        return min(pairs, key=cost, default=None)

    def _steer_unknown(self, token: Token, clue: Clue) -> None:
        if (best := self._best(self._plausible(token, clue), clue)) is None:
            return
        parse, stem = best
        weight = stem.weight + self._shape_weight(token, parse)
        if clue.kind == forms.SURNAME:
            weight = max(weight, clue.weight + self._shape_weight(token, parse))
        if clue.leans and parse.is_bare:
            weight += 1.0
        common = tuple(reading for reading in token.readings if "Prop" not in reading.tags)
        if weight > _LIKELY:
            names = self._readings(parse, self._kind(parse, stem, clue))
            token.readings = names if weight >= _SURE else names + common
        elif common and "Prop" in token.readings[0].tags:
            token.readings = common + tuple(r for r in token.readings if "Prop" in r.tags)

    def _steer_common(self, place: _Place) -> None:
        token, word, clue = place
        if "listed" in word:
            parses = _listed_parses(token, self._forms.parses(token))
        elif word & _NEVER:
            return
        else:
            parses = self._plausible(token, clue)
        best = self._best((parse for parse in parses if not parse.must_be("Pl")), clue)
        if best is None or best[1].weight < STRONG or clue.weight < 0:
            return
        parse, stem = best
        if parse.is_bare and not clue.leans:
            return
        names = tuple(r for r in token.readings if "Prop" in r.tags and "Guess" not in r.tags)
        names = names or self._readings(parse, self._kind(parse, stem, clue))
        others = tuple(reading for reading in token.readings if "Prop" not in reading.tags)
        if "function-word" in word:
            return
        if clue.weight >= STRONG or (stem.weight >= 2 * STRONG and "verb" not in word):
            token.readings = names
        else:
            token.readings = others + names if "verb" in word else names + others

    def _steer_marked(self, token: Token, name: MarkedName, kind: Tags, at: int) -> None:
        wanted = _KIND_TAGS.get(name.type, "Prop")
        listed = (r for r in token.readings if wanted in r.tags and "Guess" not in r.tags)
        names = tuple(listed)
        clue = Clue(_MARKED.weight, kind, leans=at + 1 < name.end)
        if not names and (best := self._best(self._plausible(token, clue), clue)):
            if name.type == "person":
                kind = self._kind(*best, clue if kind == forms.SURNAME else clue._replace(kind=()))
                kind = forms.FIRST_NAME if kind == forms.PLACE else kind
            names = self._readings(best[0], kind)
        if names and names != token.readings:
            token.readings = names

    def _shape_weight(self, token: Token, parse: Parse) -> float:
        """How much the word alone looks like a name, going by the guesser's order."""
        if self._kind_by_end(parse) in (forms.SURNAME, forms.PATRONYMIC):
            return 1.5
        if self._cues.ends_as(parse.nominative, "name-end"):
            return 0.8
        first = token.readings[0].tags
        if "Prop" in first:
            return 0.3
        weight = -0.9 if any("Prop" in tags for _, tags in token.readings) else -2.5
        return weight - 1.5 * any(tag in first for tag in ("V", "Part", "VN", "Pl", "Adv"))

    def _kind_by_end(self, parse: Parse) -> Tags:
        name = parse.nominative
        if self._cues.ends_as(name, "patronymic-end"):
            return forms.PATRONYMIC
        if self._cues.ends_as(name, "surname-end"):
            return forms.SURNAME
        return forms.PLACE if self._cues.ends_as(name, "place-end") else ()

    def _kind(self, parse: Parse, stem: Stem, clue: Clue) -> Tags:
        by_end = self._kind_by_end(parse)
        if by_end == forms.PATRONYMIC or (by_end == forms.SURNAME and not parse.is_bare):
            return by_end
        if clue.kind and clue.kind != forms.PLACE:
            return clue.kind
        votes = stem.kinds.copy()
        votes[by_end] += 2 * bool(by_end)
        if "[ა]" in parse.stem:
            votes[forms.PLACE] += 2
        if votes[forms.SURNAME] > votes[forms.FIRST_NAME] + votes[forms.PLACE]:
            return forms.SURNAME
        return max(votes, key=votes.__getitem__) or forms.FIRST_NAME

    def _readings(self, parse: Parse, kind: Tags) -> tuple[Reading, ...]:
        foreign_surname = kind == forms.SURNAME and not any(
            self._cues.ends_as(parse.nominative, ends)
            for ends in ("surname-end", "weak-surname-end")
        )
        return name_readings(parse, kind, kind == forms.FIRST_NAME or foreign_surname)


def _is_led(before: Traits, word: Traits) -> bool:
    """Whether a common word stands where only a name can: ბატონ X-ს, ჯორჯ X."""
    return (
        "bare" in before
        and "common" in word
        and not before.isdisjoint(_LEADS)
        and word.isdisjoint(_NEVER)
        and word.isdisjoint(("verb", "role", "human"))
    )


def _speaks(place: _Place) -> bool:
    """A thing in the ergative beside a verb of speech is somebody's name: თქვა ვარდმა."""
    token, word, clue = place
    first = token.readings[0].tags
    return "listed" in word and "Erg" in first and "human" not in word and clue.weight > 0


def _listed_parses(token: Token, parses: Iterable[Parse]) -> list[Parse]:
    stems = {lemma.removesuffix("·ი") for lemma, tags in token.readings if "Prop" in tags}
    return [parse for parse in parses if parse.stem in stems]


def _cost(parse: Parse, clue: Clue) -> float:
    return parse.cost + _STRANDED * (parse.is_bare and not clue.leans)


def _name_words(name: MarkedName, traits: list[Traits]) -> Iterator[tuple[int, Tags]]:
    """The words of a marked name that are proper nouns: not the ზღვა of შავი ზღვა, nor a title."""
    words = [at for at in range(name.start, name.end) if "word" in traits[at]]
    alone = name.proper and name.end - name.start == 1
    kind = _MARKED_KINDS.get(name.type, ())
    personal = name.proper and name.type == "person"
    for at in words:
        word = traits[at]
        is_part = personal and word.isdisjoint((*_NEVER, "role", "epithet", "child", "human"))
        if (
            alone
            or is_part
            or "unknown" in word
            or ("listed" in word and (personal or "common" not in word))
        ):
            if len(words) > 1 and name.type in ("place", "org") and "listed" in word:
                continue
            follows = personal and at > name.start and traits[at - 1].isdisjoint(("title", "role"))
            yield at, forms.SURNAME if follows else kind
