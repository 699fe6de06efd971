"""The ranking stage: a linear-chain conditional random field over each run of ambiguous words."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise, repeat
from math import exp
from operator import getitem, mul

from gnc_annotate.core.cache import Memo, WordMemo, memoized
from gnc_annotate.core.chunks import in_chunks, tokens_of
from gnc_annotate.core.model import Sentence, Token, order_readings
from gnc_annotate.rank.context import cues_of
from gnc_annotate.rank.features import Cue, features, follows, spelling, tagging
from gnc_annotate.rank.model import Weights
from gnc_annotate.rank.profiles import CACHED, Profile, Word, word_of

_CACHED_SCORES = 80_000
_STEEPEST = 100.0  # scores are cut off here, so that no product of odds is zero or infinite

Odds = list[float]


def rank(sentences: Iterable[Sentence], weights: Weights) -> Iterator[Sentence]:
    """Orders each token's readings in place, likeliest first. None is deleted."""
    ranker = _ranker(weights)
    for chunk in in_chunks(sentences):
        ranker.order(chunk)
        yield from chunk


@memoized(2)
def _ranker(weights: Weights) -> "Ranker":
    """Kept from one call to the next, for its caches."""
    return Ranker(weights)


class _Scores(dict[Profile, float]):
    """What one cue adds to each reading."""

    __slots__ = ("_cue", "_ranker")

    def __init__(self, ranker: "Ranker", cue: Cue) -> None:
        self._ranker, self._cue = ranker, cue

    def __missing__(self, profile: Profile) -> float:
        row = features(profile, self._cue)
        score = self[profile] = self._ranker.score(row) if row else 0.0
        self._ranker.cached_scores += 1
        return score


class Ranker:
    def __init__(self, weights: Weights) -> None:
        self.score, self._priors = weights.score, weights.priors
        self.cached_scores = 0
        self._alone = WordMemo(self._score_alone, CACHED)
        self._cues = Memo(partial(_Scores, self), _CACHED_SCORES)

    def order(self, sentences: list[Sentence]) -> None:
        if self.cached_scores > _CACHED_SCORES:
            self._cues.clear()
            self.cached_scores = 0
        ambiguous = [token for token in tokens_of(sentences) if len(token.readings) > 1]
        alone = iter(self._alone.values(ambiguous))
        for sentence in sentences:
            self._order(sentence.tokens, alone)

    def _order(self, tokens: list[Token], alone: Iterator[list[float]]) -> None:
        """`alone` gives the scores that each ambiguous word has out of context."""
        words = [word_of(token.readings) for token in tokens]
        run: list[Odds] = []
        for place, cues in cues_of(words):
            token = tokens[place]
            tables = list(map(self._cues.__getitem__, cues))
            scores = [
                sum(map(getitem, tables, repeat(profile)), score)
                for profile, score in zip(words[place].profiles, next(alone), strict=True)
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
                _reorder(token, _odds(scores))

    def _marginals(self, words: list[Word], run: list[Odds]) -> list[Odds]:
        """Forward-backward: the odds of each reading over all the paths through the run."""
        links = [[self._links(p, right) for p in left.profiles] for left, right in pairwise(words)]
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

    def _score_alone(self, tokens: list[Token]) -> list[list[float]]:
        found = []
        for token in tokens:
            readings = token.readings
            word = word_of(readings)
            spelled = spelling(token.norm or token.form, readings, word, self._priors)
            rows = zip(readings, word.profiles, spelled, strict=True)
            found.append([self.score(row) + self._cues[tagging, r.tags][p] for r, p, row in rows])
        return found

    def _links(self, left: Profile, right: Word) -> Odds:
        scores = map(self._cues[follows, left].__getitem__, right.profiles)
        return [exp(max(-_STEEPEST, min(score, _STEEPEST))) for score in scores]


def _odds(scores: list[float]) -> Odds:
    top = max(scores)
    return [exp(max(score - top, -_STEEPEST)) for score in scores]


def _through(link: Iterable[Iterable[float]], odds: Odds) -> Odds:
    total = sum(odds)
    return [sum(map(mul, row, odds)) / total for row in link]


def _reorder(token: Token, odds: Odds) -> None:
    falling, total = sorted(odds, reverse=True), sum(odds) or 1.0
    if falling != odds or token.trace:
        order_readings(token, odds)
    token.chances = tuple([share / total for share in falling])
