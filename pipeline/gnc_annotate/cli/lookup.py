"""`gnc lookup`"""

import sys
import unicodedata
from collections.abc import Iterator, Sequence
from io import BufferedReader
from typing import cast

import click

from gnc_annotate.cli.base import Command
from gnc_annotate.cli.lexicon_options import with_analyser
from gnc_annotate.core.decoding import decode_unicode
from gnc_annotate.core.model import Kind, Token
from gnc_annotate.formats.cg import cohort
from gnc_annotate.morph import Analyser

_CHUNK = 1 << 16


@click.command(cls=Command)
@click.argument("words", metavar="[WORD]...", nargs=-1)
@with_analyser
def lookup(analyser: Analyser, words: tuple[str, ...]) -> None:
    """Show every reading of each WORD, or of each line of standard input, as CG-3 cohorts."""
    for lines in [words] if words else _input_lines():
        written = [word for line in lines if (word := line.strip("\ufeff\x1a").strip())]
        forms = [unicodedata.normalize("NFC", word) for word in written]
        analyser.readings.fill(set(forms))
        for word, form in zip(written, forms, strict=True):
            sys.stdout.write(cohort(Token(word, Kind.WORD, readings=analyser.analyse(form))))


def _input_lines() -> Iterator[Sequence[str]]:
    """Those that have come whole, so that a person or a program can ask word by word."""
    stdin = cast("BufferedReader", sys.stdin.buffer)
    begun = ""
    for text in decode_unicode(iter(lambda: stdin.read1(_CHUNK), b""), "standard input"):
        *lines, begun = (begun + text).split("\n")
        yield lines
        sys.stdout.flush()
    yield [begun]
