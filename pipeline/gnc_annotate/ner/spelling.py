"""How much a stem is spelled like a first name, a surname, a place's name or a common word.

Each is a model of letter trigrams, counted from the gazetteers and the lexicon when first needed.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gnc_annotate.core.datafiles import LEXICON_DIR, files_under, read_text
from gnc_annotate.morph.lexicon.gazetteers import NameEntry, unmarked

_BLANK, _OTHER, _SIGNS = 0, 1, 35  # the 33 letters follow the first two
_GAP = "  "  # between stems: it ends one, and is the next one's context
_SMOOTHING = 10.0  # the weight of the shorter context, in occurrences
_NOMINAL = re.compile(r"^([ა-ჰ\[\]]+)(?:·ი)? +[NA]\b", re.MULTILINE)


class Looks(NamedTuple):
    """Negative log probabilities of a stem's letters."""

    name: float  # of any of the next three
    first_name: float
    surname: float
    place: float
    common: float


class Spelling:
    def __init__(self, names: Sequence[NameEntry]) -> None:
        self._names = names

    def looks(self, stems: list[str]) -> list[Looks]:
        if not stems:
            return []
        starts = np.cumsum([0] + [len(stem) + len(_GAP) for stem in stems[:-1]])
        costs = np.add.reduceat(self._costs[_trigrams(_GAP.join(stems))], starts)
        any_name = np.log(3) - np.logaddexp.reduce(-costs[:, :3], axis=1)
        return list(map(Looks._make, np.column_stack((any_name, costs)).tolist()))

    @cached_property
    def _costs(self) -> NDArray[np.float64]:
        single = [entry for entry in self._names if len(entry.words) == 1]
        samples = [
            [entry.words[0] for entry in single if tag in entry.tags]
            for tag in ("FirstName", "LastName", "Top")
        ]
        files = files_under(LEXICON_DIR / "words", ".txt")
        samples.append([stem for f in files for stem in _NOMINAL.findall(read_text(f, False))])
        return np.column_stack([_costs_of(lemmas) for lemmas in samples])


def _trigrams(stems: str) -> NDArray[np.intp]:
    """For each sign, a number made of it and the two before it."""
    points = np.frombuffer((_GAP + stems + _GAP).encode("utf-32-le", "replace"), "<u4")
    letters = points.astype(np.intp) - ord("ა") + 2
    signs = np.where((letters >= 2) & (letters < _SIGNS), letters, _OTHER)
    signs[points == ord(" ")] = _BLANK
    return np.asarray((signs[:-2] * _SIGNS + signs[1:-1]) * _SIGNS + signs[2:], np.intp)


def _costs_of(lemmas: list[str]) -> NDArray[np.float64]:
    stems = unmarked(_GAP.join(lemmas).replace("·ი", ""))
    counts = np.bincount(_trigrams(stems), minlength=_SIGNS**3).reshape((_SIGNS,) * 3)
    counts[1:, _BLANK] = 0  # the gap's second blank says nothing
    chances = np.full(_SIGNS, 1 / _SIGNS)
    for seen in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
        chances = (seen + _SMOOTHING * chances) / (seen.sum(axis=-1, keepdims=True) + _SMOOTHING)
    chances[1:, _BLANK] = 1
    return np.asarray(-np.log(chances).ravel(), np.float64)
