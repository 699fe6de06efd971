"""JSON Lines: one sentence a line."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import PurePath
from typing import Any

from gnc_annotate.core.model import Sentence, Token, TracedReading
from gnc_annotate.core.version import __version__
from gnc_annotate.formats.common import Provenance, text_of, traced_readings
from gnc_annotate.formats.tagsets import respell

FORMAT_VERSION = 1

# JSON allows these, but some readers end a line at the first three, and UTF-8 has no surrogates.
_TO_ESCAPE = re.compile("[\x85\u2028\u2029\ud800-\udfff]")


def render(sentences: Iterable[Sentence], provenance: Provenance) -> Iterator[str]:
    once = {"settings": {"version": __version__, **provenance.settings}}
    # The source's own file name, unless another document has that too.
    document = provenance.name + PurePath(provenance.source_name).suffix
    for sentence in respell(sentences, provenance.tagset):
        record = {
            "format": FORMAT_VERSION,
            "document": document,
            **once,
            "id": sentence.id,
            **({"source_id": sentence.source_id} if sentence.source_id else {}),
            **({"variety": variety} if (variety := provenance.variety_of(sentence)) else {}),
            "text": text_of(sentence.tokens),
            "tokens": [_token(token) for token in sentence.tokens],
            "names": [name._asdict() for name in sentence.names],
        }
        line = json.dumps(record, ensure_ascii=False, separators=(",", ":"))
        yield _TO_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", line) + "\n"
        once = {}


def _token(token: Token) -> dict[str, Any]:
    record: dict[str, Any] = {"id": token.id, "form": token.form, "kind": token.kind}
    if token.norm:
        record["norm"] = token.norm
    record["space_after"] = token.space_after
    if token.deprel:
        record["head"], record["deprel"] = token.head, token.deprel
    if token.manual:
        record["manual"] = True
    if token.trace:
        traced = traced_readings(token)
        record["readings"] = [_traced(reading) for reading in traced if not reading.discarded]
        record["discarded"] = [_traced(reading) for reading in traced if reading.discarded]
    else:
        record["readings"] = [{"lemma": lemma, "tags": tags} for lemma, tags in token.readings]
    return record


def _traced(traced: TracedReading) -> dict[str, Any]:
    return {**traced.reading._asdict(), "rules": [hit._asdict() for hit in traced.rules]}
