"""The CG-3 stream format, with a blank line after each sentence."""

import re
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import quote

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.formats.common import (
    CACHED_READINGS,
    Provenance,
    describe_hit,
    name_labels,
    one_line,
    traced_readings,
)
from gnc_annotate.formats.tagsets import respell

MANUAL_TAG = "<Manual>"

_RISKY = re.compile(r'[\s"\\]')
_LAST_BACKSLASHES = re.compile(r'\\+(?="|\Z)')
_UNFIT_FOR_TAG = re.compile(r'[ "\\<>%]')


def render(sentences: Iterable[Sentence], provenance: Provenance) -> Iterator[str]:
    for sentence in respell(sentences, provenance.tagset):
        labels = name_labels(sentence)
        cohorts = (
            cohort(token, labels.get(index), index + 1 if provenance.asks_for_trees else 0)
            for index, token in enumerate(sentence.tokens)
        )
        yield "".join(cohorts) + "\n"


def cohort(token: Token, labels: Mapping[str, str] | None = None, number: int = 0) -> str:
    """`labels` become secondary tags of the chosen reading. With its `number`, it has its head."""
    form = token.form if token.form.isalpha() else _on_one_line(token.form)
    if not (token.trace or labels or token.manual or number):
        return f'"<{form}>"\n{_readings(token.readings)}'
    lines = [f'"<{form}>"']
    secondary = [_secondary_tag(*label) for label in (labels or {}).items()]
    secondary += [MANUAL_TAG] if token.manual else []
    arc = [f"@{token.deprel}", f"#{number}->{token.head}"] if number else []
    for reading, rules, discarded in traced_readings(token):
        parts = (
            _reading(reading),
            *secondary,
            *(() if discarded else arc),
            *map(describe_hit, rules),
        )
        lines.append(";" * discarded + " ".join(parts))
        secondary = []
    return "\n".join((*lines, ""))


def _secondary_tag(key: str, value: str) -> str:
    return f"<{key}:{_UNFIT_FOR_TAG.sub(lambda unfit: quote(unfit[0]), one_line(value))}>"


@memoized(CACHED_READINGS)
def _readings(readings: tuple[Reading, ...]) -> str:
    return "".join(_reading(reading) + "\n" for reading in readings)


def _reading(reading: Reading) -> str:
    # A backslash before the closing quote would hide it.
    lemma = _LAST_BACKSLASHES.sub(lambda run: run[0] * 2, _on_one_line(reading.lemma))
    return " ".join((f'\t"{lemma}"', *reading.tags))


def _on_one_line(text: str) -> str:
    """Only blanks change. A reader takes a blank after an inner quote for the end of the text."""
    if not _RISKY.search(text):
        return text
    before, mark, after = " ".join(text.split()).partition('"')
    return before + mark + after.replace(" ", "")
