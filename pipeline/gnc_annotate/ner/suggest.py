"""Adds and steers proper-noun readings before the grammar runs. Weights are rough log odds."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress

from gnc_annotate.core.chunks import in_chunks, tokens_of
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.ner.context import STRONG, Clue, clue_at
from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.evidence import Evidence, Stem
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.marked_names import proper_words
from gnc_annotate.ner.name_forms import FIRST_NAME, PLACE, SURNAME, Parse, Tags, listed_parses
from gnc_annotate.ner.name_types import (
    FAMILY_NAMES,
    kind_by_end,
    kind_of,
    readings_as,
    shape_weight,
)

LOOK_AHEAD = 3000  # tokens read before a sentence is let go

_LIKELY = 0.0  # an unknown word's name readings go first
_SURE = 1.5  # and its other readings go
_MARKED = 5.0
_AFTER_A_FIRST_NAME = 2.0
_LEANING = 1.3  # a stem with no ending, where a first name can stand so
_SHORT_NOUN = -2.5  # a listed noun with no ending, which lookup does not know: ჟურნალ „დროში“
# Costs of a parse.
_FORM = 3.0  # taken off for each form of its stem in the document
_SUFFIX = {PLACE: 2.0} | dict.fromkeys(FAMILY_NAMES, 6.0)  # taken off for a name's suffix
_STRANDED = 4.0  # a stem with no ending and nothing to lean on
_BEAM = 6.0

_LEADS = frozenset({"title", "given", "role", "before-place"})
_NEVER = frozenset({"function-word", "title", "after-person"})
_NOT_LED = _NEVER | {"verb", "role", "human", "attribute", "plural"}
_OPEN_TO_DOUBT = frozenset({"unknown", "listed", "thing-acts"})
_FAR_FETCHED = ("Pl", "Advb", "Encl:Aux", "Encl:IndSp3", "Voc")


def suggest_names(sentences: Iterable[Sentence], gazetteer: Gazetteer) -> Iterator[Sentence]:
    """One call is one document: what a stem does in one place counts in the others."""
    document = _Document(gazetteer)
    waiting: deque[tuple[Sentence, list[Traits]]] = deque()
    ahead = 0
    chunks = (_with_traits(chunk, gazetteer) for chunk in in_chunks(sentences))
    for sentence, traits in chain.from_iterable(chunks):
        document.read(sentence, traits)
        waiting.append((sentence, traits))
        ahead += len(sentence.tokens) + 1
        while ahead > LOOK_AHEAD:
            ahead -= len(waiting[0][0].tokens) + 1
            yield document.steer(*waiting.popleft())
    while waiting:
        yield document.steer(*waiting.popleft())


def _with_traits(
    sentences: list[Sentence], gazetteer: Gazetteer
) -> Iterator[tuple[Sentence, list[Traits]]]:
    tokens = tokens_of(sentences)
    traits = gazetteer.cues.traits(tokens)
    gazetteer.forms.prepare(compress(tokens, ["unknown" in word for word in traits]))
    start = 0
    for sentence in sentences:
        yield sentence, traits[start : (start := start + len(sentence.tokens))]


class _Document:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self._cues, self._forms = gazetteer.cues, gazetteer.forms
        self._evidence = Evidence()
        self._position = 0

    def read(self, sentence: Sentence, traits: list[Traits]) -> None:
        tokens = sentence.tokens
        self._position += len(tokens)
        marked = _marked_clues(sentence, traits)
        for at, word in enumerate(traits):
            if at in marked:
                self._note(tokens[at], word, marked[at])
            elif not word.isdisjoint(_OPEN_TO_DOUBT) or (at and _is_led(traits[at - 1], word)):
                self._note(tokens[at], word, clue_at(traits, at))

    def steer(self, sentence: Sentence, traits: list[Traits]) -> Sentence:
        tokens = sentence.tokens
        marked = _marked_clues(sentence, traits)
        begins_like_a_name = self._evidence.begins_like_a_name
        for at, (token, word) in enumerate(zip(tokens, traits, strict=True)):
            if at in marked:
                readings = self._for_marked(token, marked[at])
            elif "unknown" in word:
                readings = self._for_unknown(token, _clue_after_steering(tokens, traits, at))
            elif "common" in word and begins_like_a_name(token.form.lower()):
                readings = self._for_common(token, word, clue_at(traits, at))
            else:
                continue
            if readings and readings != token.readings:
                token.readings = readings
        return sentence

    def _note(self, token: Token, word: Traits, clue: Clue) -> None:
        if "common" in word and clue.weight < STRONG and not self._acts_as_a_name(token, word):
            return
        parses = self._parses(token, word, clue)
        for parse in parses:
            self._evidence.note(token.form, parse, clue, self._position)
        if best := self._best(parses, clue):
            parse, stem = best
            doubt = min(shape_weight(token, parse, self._cues), 0) if "unknown" in word else 0
            if not stem.accepted and stem.weight + doubt >= STRONG:
                self._evidence.accept(parse)

    def _acts_as_a_name(self, token: Token, word: Traits) -> bool:
        """A thing in the ergative, if it is also a listed name or is a noun only by rule."""
        return "thing-acts" in word and ("listed" in word or not self._forms.is_listed(token.form))

    def _parses(self, token: Token, word: Traits, clue: Clue) -> Sequence[Parse]:
        return listed_parses(token.readings) if "listed" in word else self._plausible(token, clue)

    def _plausible(self, token: Token, clue: Clue) -> list[Parse]:
        parses = self._forms.parses(token)
        costs = [_cost(parse, clue) for parse in parses]
        limit = min(costs, default=0.0) + _BEAM
        return [parse for parse, cost in zip(parses, costs, strict=True) if cost < limit]

    def _best(self, parses: Iterable[Parse], clue: Clue) -> tuple[Parse, Stem] | None:
        """The stem that explains most of the document's words."""

        def cost(pair: tuple[Parse, Stem]) -> float:
            parse, stem = pair
            suffix = _SUFFIX.get(kind_by_end(parse, self._cues), 0)
            if parse.stem.endswith("[ე]"):  # it is the suffix's ე that drops: -ძე, ციხე
                suffix *= 1.5
            return _cost(parse, clue) - _FORM * len(stem.forms) - suffix

        pairs = [(parse, stem) for parse in parses if (stem := self._evidence.of(parse))]
        return pairs[0] if len(pairs) == 1 else min(pairs, key=cost, default=None)

    def _as_name(self, parse: Parse, stem: Stem, clue: Clue) -> tuple[Reading, ...]:
        return readings_as(parse, kind_of(parse, stem, clue, self._cues), self._cues)

    def _for_unknown(self, token: Token, clue: Clue) -> tuple[Reading, ...]:
        if (best := self._best(self._plausible(token, clue), clue)) is None:
            return ()
        parse, stem = best
        weight = max(stem.weight, clue.weight) if clue.kind == SURNAME else stem.weight
        weight += shape_weight(token, parse, self._cues)
        if parse.is_bare and self._forms.is_listed(parse.nominative):
            weight += _SHORT_NOUN
        elif parse.is_bare and clue.leans and "V" not in token.readings[0].tags:
            weight += _LEANING
        common = tuple(reading for reading in token.readings if "Prop" not in reading.tags)
        if weight > _LIKELY:
            return self._as_name(parse, stem, clue) + (common if weight < _SURE else ())
        if "Prop" in token.readings[0].tags:
            return common + tuple(reading for reading in token.readings if "Prop" in reading.tags)
        return ()

    def _for_common(self, token: Token, word: Traits, clue: Clue) -> tuple[Reading, ...]:
        """A word of the lexicon that is spelled like a form of one of the document's names."""
        if clue.weight < 0 or not word.isdisjoint(_NEVER):
            return ()
        best = self._best((p for p in self._parses(token, word, clue) if _fits(p, clue)), clue)
        if best is None or not best[1].accepted or best[1].weight < STRONG:
            return ()
        names = _listed_names(token, ()) or self._as_name(*best, clue)
        is_doubtful = "listed" in word or not self._forms.is_listed(token.form)
        is_supported = clue.weight > 0 or "thing-acts" in word or best[1].weight >= 2 * STRONG
        if clue.weight >= STRONG or ("verb" not in word and (is_doubtful or is_supported)):
            return names
        return token.readings + tuple(name for name in names if name not in token.readings)

    def _for_marked(self, token: Token, clue: Clue) -> tuple[Reading, ...]:
        if listed := _listed_names(token, clue.kind[:1]):
            return listed
        parses = self._plausible(token, clue)
        nouns = {lemma.removesuffix("·ი") for lemma, tags in token.readings if "Guess" not in tags}
        if clue.kind != FIRST_NAME:  # a place that is named with a common noun declines like it
            parses = [parse for parse in parses if parse.stem in nouns] or parses
        best = self._best(parses, clue)
        if (parse := best[0] if best else next(iter(parses), None)) is None:
            return ()
        kind = clue.kind
        if (
            kind in (FIRST_NAME, SURNAME)
            and (by_end := kind_by_end(parse, self._cues)) in FAMILY_NAMES
        ):
            kind = by_end
        return readings_as(parse, kind, self._cues)


def _marked_clues(sentence: Sentence, traits: list[Traits]) -> dict[int, Clue]:
    return {
        at: Clue(_MARKED, kind, leans=at + 1 < name.end or clue_at(traits, at).leans)
        for name in sentence.marked_names
        for at, kind in proper_words(name, traits)
    }


def _clue_after_steering(tokens: list[Token], traits: list[Traits], at: int) -> Clue:
    """By now an unknown word on the left may have become the start of a person's name."""
    clue = clue_at(traits, at)
    if at and "unknown" in traits[at - 1]:
        readings = tokens[at - 1].readings
        if "Anthr" in readings[0].tags and any("Att" in tags for _, tags in readings):
            return Clue(max(clue.weight, _AFTER_A_FIRST_NAME), SURNAME, clue.leans)
    return clue


def _is_led(before: Traits, word: Traits) -> bool:
    """Whether a common word stands where only a name can: ბატონ ვარდს, ჯორჯ მგელი."""
    return (
        "bare" in before
        and "common" in word
        and not before.isdisjoint(_LEADS)
        and word.isdisjoint(_NOT_LED)
    )


def _listed_names(token: Token, tags: Tags) -> tuple[Reading, ...]:
    wanted = {"Prop", *tags}
    return tuple(r for r in token.readings if wanted.issubset(r.tags) and "Guess" not in r.tags)


def _fits(parse: Parse, clue: Clue) -> bool:
    """Whether a parse is plain enough to compete with a word of the lexicon."""
    if parse.is_bare:
        return clue.leans
    return parse.certain.isdisjoint(_FAR_FETCHED)


def _cost(parse: Parse, clue: Clue) -> float:
    return parse.cost + _STRANDED * (parse.is_bare and not clue.leans)
