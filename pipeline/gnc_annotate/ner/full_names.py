"""Finds names of several words before the grammar runs. Weights are rough log odds.

Only the last word of such a name declines. So two words are joined if the first is likely enough
to be a name with no ending, and the second to be the rest of one: ქლაივ ოუენმა, ბეიკერ სტრიტზე.
"""

import re
from collections.abc import Iterable, Iterator
from math import inf

from gnc_annotate.core.model import Reading, Token
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.ner.context import NO_CLUE, STRONG, clue_at
from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.evidence import WHERE
from gnc_annotate.ner.name_forms import (
    FIRST_NAME,
    ORG,
    PLACE,
    SURNAME,
    VOWELS,
    Parse,
    Tags,
    listed_parses,
    name_readings,
)
from gnc_annotate.ner.name_types import FAMILY_NAMES, kind_by_end, letter_weight, shape_weight
from gnc_annotate.ner.stem_choice import StemChoice

#: A word with none of these traits begins no full name.
OPENERS = frozenset(
    {"unknown", "given", "first-name-twin", "foreign-place-start", "listed", "far-fetched"}
)

_ENOUGH = 0.5
_SURE = 1.0  # the words lose their listed readings too
_INSIDE = 1.5  # after a title, or another word of the name
_LINKED = 1.5  # by a particle, an initial or a Roman numeral
_LONGEST = 7
_OFTEN = 2.5
_CASES = ("Nom", "Erg", "Dat", "Gen", "Inst")
_NO_NAME = frozenset({"function-word", "title", "after-person", "acronym"})
_NO_SURNAME = frozenset({"verb", "role", "human", "attribute", "plural"})
_ENGLISH_PLURAL = re.compile("[^აეიოუ][სზ](?:ი|მა|ს|ში|თან)")
_FOREIGN_HEADS = {"foreign-place-head": PLACE, "foreign-org-head": ORG}


class FullNames:
    """For one sentence."""

    def __init__(self, choice: StemChoice, tokens: list[Token], traits: list[Traits]) -> None:
        self._choice, self._tokens, self._traits = choice, tokens, traits

    def steer(self, start: int, limit: int) -> int:
        """Gives the name that begins here its readings, and returns its end, or else `start`."""
        words, weights = [start], []
        while len(words) < _LONGEST and (step := self._next(words, limit)):
            words.append(step[0])
            weights.append(step[1])
        if not weights:
            return self._before_a_numeral(start, limit)
        kind = self._kind(words[0], words[-1])
        last = self._as_last(words[-1], kind)
        cases = [case for case in _CASES if any(case in tags for _, tags in last)] or ["Dat"]
        for at, weight in zip(words, weights, strict=False):
            self._offer(at, self._as_leading(at, kind, cases, at > start, weight), weight)
        self._offer(words[-1], last, weights[-1])
        return words[-1] + 1

    def _before_a_numeral(self, at: int, limit: int) -> int:
        """An unlisted ruler: სტეფანოზ II."""
        traits = self._traits
        if at + 1 == limit or "roman" not in traits[at + 1] or "unknown" not in traits[at]:
            return at
        weight = self._lead_weight(at, False) + _LINKED
        if weight <= _ENOUGH:
            return at
        self._offer(at, self._as_leading(at, SURNAME, list(_CASES), False, weight), weight)
        return at + 1

    def _next(self, words: list[int], limit: int) -> tuple[int, float] | None:
        """The name's next word past any links, and the weight of joining it."""
        traits, at = self._traits, words[-1]
        following = at + 1
        while following < limit and ("link" in traits[following] or self._is_particle(following)):
            following += 1
        if following >= limit or "word" not in traits[following]:
            return None
        is_linked = following > at + 1
        is_inflected = self._tokens[at].form.endswith("ი") and "given" not in traits[at]
        if len(words) > 1 and is_inflected and "given" in traits[following]:
            return None  # the next person in a list
        # Most pairs fail here, before any word is parsed.
        if "common" in traits[following] and not self._may_take_a_common_word(at, following):
            return None
        lead = self._lead_weight(at, len(words) > 1)
        if lead == -inf:
            return None
        weight = lead + self._rest_weight(following, is_linked) + _LINKED * is_linked
        return (following, weight) if weight > _ENOUGH else None

    def _is_particle(self, at: int) -> bool:
        return "particle" in self._traits[at]

    def _may_take_a_common_word(self, at: int, following: int) -> bool:
        word = self._traits[following]
        if not word.isdisjoint(("given", "surname", "surname-twin", *_FOREIGN_HEADS)):
            return "function-word" not in word
        is_sure = "given" in self._traits[at] and "common" not in self._traits[at]
        is_bare = not self._tokens[at].form.endswith((*VOWELS, "ს"))
        return word.isdisjoint(_NO_NAME) and (
            is_sure or (is_bare and "unknown" in self._traits[at])
        )

    def _lead_weight(self, at: int, is_inside: bool) -> float:
        """That the word is a name with no ending."""
        token, word = self._tokens[at], self._traits[at]
        if "title" in word:
            return -inf
        is_led = is_inside or (at > 0 and not self._traits[at - 1].isdisjoint(("title", "role")))
        if "given" in word and "common" not in word:
            if "bare" in word:  # one in -ს may yet be a form of a name that is in no list
                return 3.0 if token.form.endswith("ს") else 5.0
            return -0.3 if self._is_familiar(listed_parses(token.readings)) else 1.5 + is_led
        if "given" in word or "first-name-twin" in word:
            if "far-fetched" in word or ("bare" in word and "given" in word):
                return 0.5 + is_led
            is_frequent = "function-word" in word or "verb" in word or "attribute" in word
            return (-2.0 if is_frequent else -0.5) + is_led
        if "foreign-place-start" in word:
            return -1.0 if "common" in word else 3.0
        if "particle" in word and "common" not in word:
            return 2.5
        if "unknown" in word or ("far-fetched-name" in word and "common" not in word):
            may_be_last = token.form.endswith("ი")
            return self._unlisted_lead_weight(token, word) + _INSIDE * (is_led and not may_be_last)
        if "listed" in word and token.form.lower() in map(_stem, token.readings):
            if "surname" in word:
                return 0.0 if is_inside else -inf
            if "place" in word:  # a team's name is an English plural: ჩიკაგო ბულზი
                return 0.8 if _ENGLISH_PLURAL.search(self._tokens[at + 1].form) else -0.5
            return 0.0 if "person" in word else -inf
        return self._chance_lead_weight(at, is_inside)

    def _chance_lead_weight(self, at: int, is_inside: bool) -> float:
        """A name may be spelled like another word, as ტარია is like "it is a handle"."""
        token, traits = self._tokens[at], self._traits
        if "listed" in traits[at] and "common" not in traits[at] and not is_inside:
            # Of two nominatives, the first is a stem in ი: სკოტი is not always of სკოტ.
            are_nominatives = all(t.form.endswith("ი") for t in self._tokens[at : at + 2])
            return -1.0 if are_nominatives and "surname" not in traits[at] else -inf
        if is_inside:
            return -2.0 if traits[at].isdisjoint(_NO_NAME | {"verb"}) else -inf
        is_first = at == 0 or not traits[at - 1].isdisjoint(("pause", "role"))
        if not is_first or "far-fetched" not in traits[at] or "unknown" not in traits[at + 1]:
            return -inf
        parses = self._choice.forms.parses(token)
        whole = [letter_weight(p, self._choice.cues) for p in parses if p.stem == token.form]
        return max(whole, default=-inf) - 1.8

    def _is_familiar(self, parses: Iterable[Parse]) -> bool:
        """A first name that the document often uses, and so may well use alone."""
        stems = map(self._choice.evidence.of, parses)
        return any(stem and stem.alone > _OFTEN for stem in stems)

    def _unlisted_lead_weight(self, token: Token, word: Traits) -> float:
        choice, form = self._choice, token.form.lower()
        parses = choice.forms.parses(token)
        whole = next((parse for parse in parses if parse.stem == form), None)
        if whole is None or "acronym" in word:
            return -inf
        if nouns := choice.forms.nominatives[form] if whole.is_bare else ():
            return 3.0 if any("Prop" in tags for _, tags in nouns) else -3.0
        others = (choice.cost(p, True) for p in parses if unmarked(p.stem) != form)
        margin = 0.6 * (min(others, default=inf) - choice.cost(whole, True))
        margin = max(-5.0, min(margin, 2.0 if whole.is_bare else 0.0))
        margin -= 1.8 * (not whole.is_bare and self._is_familiar([whole]))
        return margin + shape_weight(token, whole, choice.cues) + choice.setting.name_odds

    def _rest_weight(self, at: int, is_linked: bool) -> float:
        """That the word goes on with a name. A clause has no room for two nominatives."""
        token, word, choice = self._tokens[at], self._traits[at], self._choice
        if not word.isdisjoint(_FOREIGN_HEADS):
            return -1.0 if "common" in word else 3.0
        if "place-head" in word and "listed" not in word:
            return -inf
        if "listed" in word and "far-fetched-name" not in word:
            names = [tags for _, tags in token.readings if "Prop" in tags and "Guess" not in tags]
            agrees = any("Nom" in tags or "Erg" in tags for tags in names)
            if "surname" in word:
                return (1.0 if "common" in word and "far-fetched" not in word else 2.0) + agrees
            weight = (1.0 if "person" in word else 0.0) if agrees else -2.5
            return weight - ("common" in word) - is_linked * ("given" not in word)
        if (parse := self._parse(at)) is None or "acronym" in word:
            return -inf
        agrees = "Nom" in parse.possible or "Erg" in parse.possible
        if "unknown" in word:
            stem = choice.evidence.of(parse)
            # ერიკა ზულფის ელოდება has two people, if ზულფი acts alone elsewhere.
            is_other = stem and (stem.plural or (stem.burst > _OFTEN and stem.as_surname <= 0))
            weight = shape_weight(token, parse, choice.cues) + 0.7 * agrees
            is_where = not parse.certain.isdisjoint(WHERE)
            return weight - 2.0 * bool(is_where or (is_other and not agrees))
        if "surname-twin" in word:
            return 0.0 if agrees else -1.0
        if "far-fetched-name" in word and "common" not in word:
            return 0.5 + 0.7 * agrees
        if choice.fits_by_chance(token, word):
            return letter_weight(parse, choice.cues) - 1.2 + 0.5 * agrees - ("verb" in word)
        return -3.8 if word.isdisjoint(_NO_SURNAME) else -inf

    def _parse(self, at: int) -> Parse | None:
        """As the last word of a name."""
        token, choice = self._tokens[at], self._choice
        clue = clue_at(self._traits, at) if "unknown" in self._traits[at] else NO_CLUE
        parses = [parse for parse in choice.plausible(token, clue) if "Pl" not in parse.certain]
        twins = [parse for parse in parses if choice.cues.is_a(parse.nominative, "surname-twin")]
        return min(twins or parses, key=lambda parse: choice.cost(parse, False), default=None)

    def _kind(self, first: int, last: int) -> Tags:
        for cue, kind in _FOREIGN_HEADS.items():
            if cue in self._traits[last]:
                return kind
        word = self._traits[first]
        if not word.isdisjoint(("given", "first-name-twin")) or "surname" in self._traits[last]:
            return SURNAME
        if "foreign-place-start" in word:
            return PLACE
        if "particle" in word:
            return SURNAME
        is_place = "place" in word or any("Top" in tags for _, tags in self._listed_stems(first))
        return ORG if is_place else SURNAME  # a team: ბოსტონ სელტიკსი

    def _as_last(self, at: int, kind: Tags) -> tuple[Reading, ...]:
        token, word, choice = self._tokens[at], self._traits[at], self._choice
        if "common" in word and not word.isdisjoint(_FOREIGN_HEADS):
            return token.readings
        wanted = ("LastName", "Anthr") if kind == SURNAME else kind[:1]
        for tag in () if "far-fetched-name" in word else wanted:
            if listed := tuple(
                r for r in token.readings if tag in r.tags and "Guess" not in r.tags
            ):
                return listed
        if (parse := self._parse(at)) is None:
            return token.readings
        if "unknown" in word and (stem := choice.evidence.of(parse)):
            stem.vote(kind, STRONG)  # for where it stands alone, further on
            stem.weak_clues += 1.0
        by_end = kind_by_end(parse, choice.cues)
        return name_readings(parse, by_end if kind == SURNAME and by_end in FAMILY_NAMES else kind)

    def _as_leading(
        self, at: int, kind: Tags, cases: list[str], is_inside: bool, weight: float
    ) -> tuple[Reading, ...]:
        token = self._tokens[at]
        if kind == SURNAME and "given" in self._traits[at]:
            whole = [r for r in token.readings if "Anthr" in r.tags and _stem(r) == token.form]
            # In doubt it may also be a subject, and the next word another person.
            return tuple(r for r in whole if "Att" in r.tags or weight < STRONG) or token.readings
        for lemma, tags in self._listed_stems(at):
            is_personal = "Anthr" in tags and (is_inside or "LastName" not in tags)
            if is_personal if kind == SURNAME else "Top" in tags:
                return tuple(Reading(lemma, (*tags, case, "Att")) for case in cases)
        tags = ("N", "Prop", *(FIRST_NAME if kind == SURNAME else kind))
        if "unknown" in self._traits[at]:
            self._note_leading(token, FIRST_NAME if kind == SURNAME else kind)
        return tuple(Reading(token.form.lower(), (*tags, c, "Att", "Guess")) for c in cases)

    def _note_leading(self, token: Token, kind: Tags) -> None:
        for parse in self._choice.forms.parses(token):
            if parse.stem == token.form.lower() and (stem := self._choice.evidence.of(parse)):
                stem.vote(kind, STRONG)
                stem.weak_clues += 1.0

    def _listed_stems(self, at: int) -> Iterator[Reading]:
        """The listed names that the word is the stem of, without their case."""
        token = self._tokens[at]
        form = token.form.lower()
        readings = token.readings if form.endswith(VOWELS) else self._choice.forms.nominatives[form]
        for lemma, tags in readings:
            if "Prop" in tags and "Nom" in tags and "Guess" not in tags:
                stem = Reading(lemma, tags[: tags.index("Nom")])
                if _stem(stem) == form:
                    yield stem

    def _offer(self, at: int, names: tuple[Reading, ...], weight: float) -> None:
        token = self._tokens[at]
        is_sure = weight >= _SURE or "common" in self._traits[at]
        others = () if is_sure else (r for r in token.readings if "Guess" not in r.tags)
        token.readings = tuple(dict.fromkeys((*names, *others)))


def _stem(reading: Reading) -> str:
    return unmarked(reading.lemma.removesuffix("·ი"))
