"""Finds the cues that a sentence gives about each of its ambiguous words."""

from collections.abc import Iterator, Sequence

from gnc_annotate.rank import features
from gnc_annotate.rank.features import Cue, near
from gnc_annotate.rank.profiles import Word, word_of

_REACH = 8  # how many words away a cue may lie, which also keeps the work linear
_FAR = 14  # the same for the verbs of other clauses
_EDGE = word_of(())


def cues_of(sentence: Sequence[Word]) -> Iterator[tuple[int, list[Cue]]]:
    """Each ambiguous word's place, and its cues. An ambiguous neighbour is left to the chain."""
    words = [_EDGE, _EDGE, *sentence, _EDGE, _EDGE]
    for place, word in enumerate(sentence):
        if len(word.profiles) > 1:
            yield place, _cues(words, place + 2)


def _cues(words: list[Word], at: int) -> list[Cue]:
    word, left, right = words[at], words[at - 1], words[at + 1]
    cues: list[Cue] = []
    if len(left.profiles) == 1:
        cues.append((features.follows, left.first))
    if len(right.profiles) == 1:
        cues.append((features.precedes, right.first))
    if left.joins:
        cues.append(_conjunct("left" + left.first.pos, words[at - 2]))
    if right.joins:
        cues.append(_conjunct("right" + right.first.pos, words[at + 2]))
    if word.first.lemma and right.ends_clause:
        cues.append((near, "next-clause", words[at + 2].opener))
    if word.attributive or "Gen" in word.cases:
        cues.append((features.head, *_heads(words, at)))
    if word.fillers or word.frames or word.particle:
        cues += _clause_cues(words, at)
    return cues


def _conjunct(side: str, other: Word) -> Cue:
    return features.conjunct, side, other.classes, other.cases, other.uses


def _clause_cues(words: list[Word], at: int) -> Iterator[Cue]:
    word = words[at]
    before = _clause(words[max(at - _REACH, 0) : at][::-1], word, leftwards=True)
    after = _clause(words[at + 1 : at + 1 + _REACH], word, leftwards=False)
    if word.fillers and (verb := _nearest_verb(before, after)):
        rivals = _fillers(before + after) & word.rival_fillers
        yield features.governed, verb.frames, rivals
    if word.frames:
        yield features.governs, _fillers(before + after)
        yield from ((near, "particle", other.particle) for other in before if other.particle)
    if word.particle:
        yield near, "verb-follows", f"{any(other.verb for other in after):d}"
        yield near, "clause-start", f"{not before:d}{not after:d}"
        earlier = words[max(at - _FAR, 0) : at][::-1]
        for side, others in (("left", earlier), ("right", words[at + 1 : at + 1 + _FAR])):
            other = next((other for other in others if other.verb), _EDGE).first
            yield near, side + "-screeve", other.screeve
            yield near, side + "-frame", other.voice + other.frame


def _fillers(words: list[Word]) -> features.Fillers:
    return frozenset().union(*[word.fillers for word in words])


def _clause(words: list[Word], start: Word, leftwards: bool) -> list[Word]:
    """The words on one side, nearest first, up to the edge of the clause."""
    clause: list[Word] = []
    if leftwards and start.opens_clause:
        return clause
    has_verb = start.verb
    for word in words:
        if word.ends_clause or word is _EDGE or (word.joins and has_verb):
            break
        if word.opens_clause and not leftwards:
            break
        clause.append(word)
        if word.opens_clause:
            break
        has_verb |= word.verb
    return clause


def _nearest_verb(before: list[Word], after: list[Word]) -> Word | None:
    """A verb beyond a conjunction counts as far away."""
    best, nearest = None, 3 * _REACH
    for side in (after, before):
        distance = 0
        for word in side:
            distance += _REACH if word.joins else 1
            if word.verb:
                if distance < nearest:
                    best, nearest = word, distance
                break
    return best


def _heads(words: list[Word], at: int) -> tuple[str, str]:
    """The cases of the first noun to the right, and of the noun that a genitive there leads to."""
    genitive = ""
    for word in words[at + 1 : at + 1 + _REACH]:
        if word.attributive and word.first.pos != "N":
            continue
        if not word.head_cases or word.verb:
            if word.first.pos == "Adv" or (word.joins and word is words[at + 1]):
                continue
            break
        if "Gen" not in word.head_cases:
            return (genitive, word.head_cases) if genitive else (word.head_cases, "")
        genitive = genitive or word.head_cases
    return genitive, ""
