"""Whether the markup says that an element's text is in a language other than Georgian."""

import re

from gnc_annotate.tei.markup import Element

# "ge" and "georgian" are not language codes, but P4 left the choice of names to the encoder.
_GEORGIAN = frozenset(("ka", "kat", "geo", "oge", "ge", "georgian"))
_UNDETERMINED = frozenset(("", "und", "mul", "zxx"))
# Mingrelian, Svan, Laz and Bats, and the script subtags themselves.
_IN_GEORGIAN_SCRIPT = frozenset(("xmf", "sva", "lzz", "bbl", "geor", "geok"))
_WHOLE_TEXTS = frozenset(("TEI", "TEI.2", "teiCorpus", "teiCorpus.2", "text", "group", "body"))


def is_foreign(element: Element, inherited: bool) -> bool:
    """False leaves the matter to the tokenizer, which goes by the script."""
    language = element.attributes.get("xml:lang", element.attributes.get("lang"))
    if language is None:
        return inherited or element.name == "foreign"
    subtags = re.split("[-_]", language.strip().lower())
    if subtags[0] in _GEORGIAN or subtags[0] in _UNDETERMINED:
        return False
    # No whole text is English in Georgian letters: there the label is only the metadata's.
    return element.name not in _WHOLE_TEXTS or not _IN_GEORGIAN_SCRIPT.isdisjoint(subtags)
