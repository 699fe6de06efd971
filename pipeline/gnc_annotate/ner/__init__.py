"""Named entities: `suggest_names` runs before the grammar, and `find_names` after it."""

from gnc_annotate.ner.finder import find_names
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.suggest import suggest_names

__all__ = ["Gazetteer", "find_names", "suggest_names"]
