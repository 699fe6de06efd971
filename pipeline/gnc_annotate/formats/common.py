"""What the formats share."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gnc_annotate.core.datafiles import LEXICON_DIR
from gnc_annotate.core.model import Name, RuleHit, Sentence, Token, TracedReading
from gnc_annotate.tei.xml_items import printable

DEFAULT_TAGSET = "gnc"
TOKENS_SUFFIX = ".tok.xml"
EXPORT_DIR = LEXICON_DIR / "export"
CACHED_READINGS = 20_000  # most tokens repeat an earlier token's readings


class Provenance(NamedTuple):
    """Where a document's annotation came from."""

    source_name: str
    name: str  # of its outputs
    document_id: str
    id_prefix: str
    settings: Mapping[str, str]  # the varieties, and the versions of the data files that they use
    asks_for_trees: bool = False  # in the formats whose readers count on their columns

    @property
    def tagset(self) -> str:
        return self.settings.get("tagset", DEFAULT_TAGSET)

    def variety_of(self, sentence: Sentence) -> str:
        """Empty unless the document mixes varieties, for then each sentence must say its own."""
        return sentence.variety if " " in self.settings.get("variety", "") else ""


def document_id(name: str) -> str:
    """In letters, digits and underscores."""
    return re.sub(r"\W+", "_", printable(name))


def traced_readings(token: Token) -> list[TracedReading]:
    """The readings in their final order with the rules that acted on each, then those discarded."""
    rules = {traced.reading: traced.rules for traced in token.trace if not traced.discarded}
    kept = [TracedReading(reading, rules.get(reading, ()), False) for reading in token.readings]
    return kept + [traced for traced in token.trace if traced.discarded]


def describe_hit(hit: RuleHit) -> str:
    """As vislcg3 does: REMOVE:12:name."""
    return f"{hit.operation}:{hit.line}" + (f":{hit.name}" if hit.name else "")


def one_line(text: str) -> str:
    """Fit for a column: a run of blanks is one space, and a control character is replaced."""
    return text if text.isalpha() else printable(" ".join(text.split()))


def text_of(tokens: Iterable[Token]) -> str:
    return "".join(token.form + " " * token.space_after for token in tokens).rstrip(" ")


def outermost_names(sentence: Sentence) -> list[Name]:
    """For the formats in which names cannot overlap."""
    names: list[Name] = []
    for name in sorted(sentence.names, key=lambda name: (name.start, -name.end)):
        if not names or name.start >= names[-1].end:
            names.append(name)
    return names


def name_labels(sentence: Sentence) -> dict[int, dict[str, str]]:
    """By a token's index: its BIO label, and on a name's first token all else that is known."""
    labels = {}
    for name in outermost_names(sentence):
        first = {"NER": f"B-{name.type}", "NameBase": name.base_form, "NameSource": name.source}
        labels[name.start] = first | ({"NameRef": name.ref} if name.ref else {})
        for index in range(name.start + 1, name.end):
            labels[index] = {"NER": f"I-{name.type}"}
    return labels
