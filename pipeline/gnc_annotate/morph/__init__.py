"""Morphology: the lexicon compiled into pynini transducers, which analyse, guess and generate."""

from gnc_annotate.morph.lexicon.varieties import VARIETIES
from gnc_annotate.morph.lookup.analyser import Analyser
from gnc_annotate.morph.stage import look_up

__all__ = ["VARIETIES", "Analyser", "look_up"]
