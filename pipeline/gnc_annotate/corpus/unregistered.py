"""Outputs whose sources are not on record, as version 0.1.0 left them. Their words tell."""

import os
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from pathlib import Path

from gnc_annotate.core.identity import Identity, sample, sketch, without_markup
from gnc_annotate.formats import FORMATS


def _lines(pattern: str) -> Callable[[str], str]:
    return lambda text: " ".join(re.findall(pattern, text, re.MULTILINE))


_TEXT_IN = {
    "tei": without_markup,
    "conllu": _lines(r"^# text = (.*)"),
    "cg": _lines(r'^"<(.*)>"$'),
    "vertical": _lines(r"^([^<\t\n]+)\t"),
    "jsonl": _lines(r'"text":"((?:\\.|[^"\\])*)"'),
}


def unregistered(folder: Path, known: Collection[str]) -> Iterator[tuple[str, Identity]]:
    """Each name, with as much of its source's identity as the outputs show."""
    files: list[str] = []
    with suppress(OSError):
        files = sorted(os.listdir(folder))  # noqa: PTH208
    seen = set(known)
    for format, text_in in _TEXT_IN.items():
        suffixes = FORMATS[format].suffixes
        for name in (f.removesuffix(suffixes[0]) for f in files if f.endswith(suffixes[0])):
            if name not in seen and (path := folder / (name + suffixes[-1])).is_file():
                with suppress(OSError, EOFError):
                    if words := sketch(text_in(sample(path))):
                        seen.add(name)
                        yield name, Identity("", "", words)
