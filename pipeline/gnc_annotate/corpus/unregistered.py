"""Outputs whose sources are not on record, as version 0.1.0 left them. Their words tell."""

import os
import re
from collections.abc import Callable, Collection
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


def unregistered(folder: Path, known: Collection[str]) -> dict[str, tuple[Identity, list[str]]]:
    """By name: as much of the source's identity as the outputs show, and their formats."""
    files: list[str] = []
    with suppress(OSError):
        files = os.listdir(folder)  # noqa: PTH208
    found: dict[str, tuple[Identity, list[str]]] = {}
    for format, text_in in _TEXT_IN.items():
        suffixes = FORMATS[format].suffixes
        names = {file.removesuffix(suffixes[0]) for file in files if file.endswith(suffixes[0])}
        for name in sorted(names.difference(known)):
            with suppress(OSError, EOFError):
                path = folder / (name + suffixes[-1])
                if path.is_file() and (words := sketch(text_in(sample(path)))):
                    found.setdefault(name, (Identity("", "", words), []))[1].append(format)
    return found
