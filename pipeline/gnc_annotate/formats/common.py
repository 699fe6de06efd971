"""What the formats share."""

from collections.abc import Mapping
from typing import NamedTuple

from gnc_annotate.model import RuleHit, Token, TracedReading

CACHED_READINGS = 50_000  # most tokens repeat an earlier token's readings


class Provenance(NamedTuple):
    """Where a document's annotation came from."""

    source_name: str
    tokens_name: str  # of the tokenized document
    id_prefix: str
    settings: Mapping[str, str]  # the variety, and the versions of the data files that were used


def traced_readings(token: Token) -> list[TracedReading]:
    """The readings in their final order with the rules that acted on each, then those discarded."""
    rules = {traced.reading: traced.rules for traced in token.trace if not traced.discarded}
    kept = [TracedReading(reading, rules.get(reading, ()), False) for reading in token.readings]
    return kept + [traced for traced in token.trace if traced.discarded]


def describe_hit(hit: RuleHit) -> str:
    """As vislcg3 does: REMOVE:12:name."""
    return f"{hit.operation}:{hit.line}" + (f":{hit.name}" if hit.name else "")
