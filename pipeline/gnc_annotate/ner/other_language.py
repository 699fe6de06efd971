"""Finds stretches that are in Georgian letters but not in Georgian: Megrelian, Svan, mojibake.

Dialect, Old Georgian and technical text leave up to a third of their words unknown, and these
leave four fifths. So unknown words raise a running sum and known ones lower it.
"""

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import DEFAULT_VARIETY, Sentence
from gnc_annotate.ner.cues import Traits

_STRANGE = 2.5  # a word with a letter that Georgian lacks
_UNKNOWN = 1.0
_LIKE_A_NAME = 0.4
_SHORT = -1.0  # a known word of a few letters, which any language has by chance
_KNOWN = -2.0
_SURE = 9.0  # the sum goes no higher, so that it soon falls when Georgian resumes
_MOST_PENDING = 200
_PAUSE = frozenset({"pause"})
_SAY_NOTHING = frozenset({"shaped", "listed"})  # like a surname, a term or an old word


class LanguageWatch:
    """Sets `is_foreign` on one document's sentences, some of them only after later ones."""

    def __init__(self) -> None:
        self._sum = 0.0
        self._is_inside = True  # as yet, nothing has been plainly Georgian
        self._pending: list[Sentence] = []

    def read(self, sentence: Sentence, traits: list[Traits]) -> None:
        if sentence.variety not in ("", DEFAULT_VARIETY):  # older texts are too often damaged
            return
        weight = sum(map(_weight, traits))
        if weight > 0:  # a list of villages or of symptoms may be all unknown
            around = zip([_PAUSE, *traits], traits, traits[1:], strict=False)
            items = (word for before, word, after in around if "pause" in before & after)
            weight -= sum(min(_weight(word), _UNKNOWN) for word in items if "unknown" in word)
        self._sum += weight
        if self._sum <= 0 or len(self._pending) == _MOST_PENDING:
            self._sum, self._is_inside, self._pending = 0.0, False, []
            return
        self._pending.append(sentence)
        if self._sum >= _SURE:
            self._sum, self._is_inside = _SURE, True
            self._mark()

    def finish(self) -> None:
        """A text that ends within such a stretch is foreign to its end."""
        if self._is_inside and self._sum > _SURE / 2:
            self._mark()

    def _mark(self) -> None:
        for sentence in self._pending:
            sentence.is_foreign = True
        self._pending = []


@memoized(1000)
def _weight(word: Traits) -> float:
    if "word" not in word or not word.isdisjoint(_SAY_NOTHING):
        return 0.0
    if "unknown" in word:
        return _STRANGE if "strange" in word else _UNKNOWN if "odd" in word else _LIKE_A_NAME
    return _SHORT if "short" in word else _KNOWN
