"""What kind of text the reader is in: one that tells of people, of places, or of neither."""

from math import log

from gnc_annotate.ner.cues import Traits

_HALF_LIFE = 3000  # tokens
_USUAL_STORY = 0.02  # past tenses and people's names, for each token; a law has a tenth of that
_USUAL_ODD = 0.04  # unknown words that are not shaped like names; dialect has four times that
_MOST_STORY = 0.05
_MOST_PEOPLED = 1.7
_LEAST = -3.0
_PRIOR_NAMES = 3.0  # of each kind, as if seen before the text began


class Setting:
    """Counts that fade with distance."""

    def __init__(self) -> None:
        self._tokens = self._story = self._odd = self._people = self._places = 0.0

    def advance(self, tokens: int) -> None:
        fading = 0.5 ** (tokens / _HALF_LIFE)
        self._tokens = self._tokens * fading + tokens
        self._story *= fading
        self._odd *= fading
        self._people *= fading
        self._places *= fading

    def note(self, word: Traits) -> None:
        self._story += "story" in word
        self._odd += "odd" in word
        if "listed" in word and "common" not in word:
            self._places += "place" in word
            self._people += "person" in word

    def note_unlisted_person(self) -> None:
        self._people += 1

    @property
    def name_odds(self) -> float:
        """That an unknown word here is a name, against the log odds in a lone sentence."""
        peopled = (min(self._story, _MOST_STORY * self._tokens) + 1) / (
            _USUAL_STORY * self._tokens + 1
        )
        standard = (_USUAL_ODD * self._tokens + 3) / (self._odd + 3)
        return max(_LEAST, log(min(peopled, _MOST_PEOPLED) * min(standard, 1.0)))

    @property
    def place_odds(self) -> float:
        """The log odds that a name here is a place's, and not a person's."""
        return log((self._places + _PRIOR_NAMES) / (self._people + _PRIOR_NAMES))
