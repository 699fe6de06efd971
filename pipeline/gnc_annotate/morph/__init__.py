"""Morphology: the lexicon compiled into pynini transducers, which analyse, guess and generate."""

from gnc_annotate.morph.analyser import Analyser
from gnc_annotate.morph.stage import look_up
from gnc_annotate.morph.tables import VARIETIES

__all__ = ["VARIETIES", "Analyser", "look_up"]
