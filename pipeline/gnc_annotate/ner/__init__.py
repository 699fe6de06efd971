"""Named entities."""

from gnc_annotate.ner.finder import find_names
from gnc_annotate.ner.gazetteer import Gazetteer

__all__ = ["Gazetteer", "find_names"]
