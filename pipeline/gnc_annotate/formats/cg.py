"""The CG-3 stream format, with a blank line after each sentence."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from gnc_annotate.formats.common import CACHED_READINGS, Provenance, describe_hit, traced_readings
from gnc_annotate.model import Reading, Sentence, Token

_RISKY = re.compile(r'[\s"\\]')
_LAST_BACKSLASHES = re.compile(r'\\+(?="|\Z)')


def render(sentences: Iterable[Sentence], provenance: Provenance) -> Iterator[str]:
    for sentence in sentences:
        yield "".join(map(cohort, sentence.tokens)) + "\n"


def cohort(token: Token) -> str:
    form = token.form if token.form.isalpha() else _on_one_line(token.form)
    if not token.trace:
        return f'"<{form}>"\n{_readings(token.readings)}'
    lines = [
        (";" if traced.discarded else "")
        + " ".join((_reading(traced.reading), *map(describe_hit, traced.rules)))
        for traced in traced_readings(token)
    ]
    return "\n".join((f'"<{form}>"', *lines, ""))


@lru_cache(CACHED_READINGS)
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
    before, quote, after = " ".join(text.split()).partition('"')
    return before + quote + after.replace(" ", "")
