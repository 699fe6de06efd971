"""The ranking stage: a linear-chain conditional random field over each run of ambiguous words."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise, repeat
from math import exp
from operator import mul

from gnc_annotate.memo import Memo
from gnc_annotate.model import Reading, Sentence, Token
from gnc_annotate.rank.context import cues_of
from gnc_annotate.rank.features import Cue, features, follows, spelling, tagging
from gnc_annotate.rank.profiles import CACHED, Profile, Word, word_of
from gnc_annotate.rank.weights import Model

_STEEPEST = 100.0  # scores are cut off here, so that no product of odds is zero or infinite

Odds = list[float]


def rank(sentences: Iterable[Sentence], model: Model) -> Iterator[Sentence]:
    """Orders each token's readings in place, likeliest first. None is deleted."""
    ranker = _ranker(model)
    for sentence in sentences:
        ranker.order(sentence.tokens)
        yield sentence


@lru_cache(maxsize=2)
def _ranker(model: Model) -> "Ranker":
    """Kept from one call to the next, for its caches."""
    return Ranker(model)


class Ranker:
    def __init__(self, model: Model) -> None:
        self._score = model.score
        self._alone = Memo(self._score_alone, CACHED).__getitem__
        self._cue = Memo(self._score_cue, 4 * CACHED).__getitem__
        self._link = Memo(self._link_odds, CACHED).__getitem__

    def order(self, tokens: list[Token]) -> None:
        words = [word_of(token.readings) for token in tokens]
        run: list[Odds] = []
        for place, cues in cues_of(words):
            token = tokens[place]
            alone = self._alone((token.norm or token.form, token.readings))
            scores = [
                sum(map(self._cue, zip(repeat(profile), cues)), score)
                for profile, score in zip(words[place].profiles, alone, strict=True)
            ]
            end = place + 1
            if end < len(words) and len(words[end].profiles) > 1:
                run.append(_odds(scores))
            elif run:
                run.append(_odds(scores))
                start = end - len(run)
                for member, odds in enumerate(self._marginals(words[start:end], run), start):
                    _reorder(tokens[member], odds)
                run = []
            else:
                _reorder(token, scores)

    def _marginals(self, words: list[Word], run: list[Odds]) -> list[Odds]:
        """Forward-backward: the odds of each reading over all the paths through the run."""
        links = [
            [list(map(self._link, zip(repeat(p), right.profiles))) for p in left.profiles]
            for left, right in pairwise(words)
        ]
        forward = [run[0]]
        for link, odds in zip(links, run[1:], strict=True):
            arriving = _through(zip(*link, strict=True), forward[-1])
            forward.append(list(map(mul, arriving, odds)))
        backward = run[-1]
        for place in reversed(range(len(links))):
            leaving = _through(links[place], backward)
            forward[place] = list(map(mul, forward[place], leaving))
            backward = list(map(mul, run[place], leaving))
        return forward

    def _score_alone(self, word: tuple[str, tuple[Reading, ...]]) -> list[float]:
        form, readings = word
        profiles = word_of(readings).profiles
        rows = zip(readings, profiles, spelling(form, readings), strict=True)
        return [self._score(row) + self._cue((p, (tagging, r.tags))) for r, p, row in rows]

    def _score_cue(self, pair: tuple[Profile, Cue]) -> float:
        row = features(*pair)
        return self._score(row) if row else 0.0

    def _link_odds(self, pair: tuple[Profile, Profile]) -> float:
        left, right = pair
        return exp(max(-_STEEPEST, min(self._score(follows(right, left)), _STEEPEST)))


def _odds(scores: list[float]) -> Odds:
    top = max(scores)
    return [exp(max(score - top, -_STEEPEST)) for score in scores]


def _through(link: Iterable[Iterable[float]], odds: Odds) -> Odds:
    total = sum(odds)
    return [sum(map(mul, row, odds)) / total for row in link]


def _reorder(token: Token, merits: list[float]) -> None:
    """Readings of equal merit keep their order."""
    order = sorted(range(len(merits)), key=merits.__getitem__, reverse=True)
    token.readings = tuple(map(token.readings.__getitem__, order))
    if token.trace:
        places = {reading: place for place, reading in enumerate(token.readings)}
        last = len(merits)
        token.trace = tuple(
            sorted(token.trace, key=lambda t: last if t.discarded else places.get(t.reading, last))
        )
