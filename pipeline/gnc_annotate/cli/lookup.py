"""`gnc lookup`"""

import sys
import unicodedata
from collections.abc import Iterator
from io import BufferedReader
from typing import cast

import click

from gnc_annotate.cli.base import Command
from gnc_annotate.cli.morphology import with_analyser
from gnc_annotate.decoding import decode_unicode
from gnc_annotate.formats.cg import cohort
from gnc_annotate.model import Kind, Token
from gnc_annotate.morph import Analyser

_CHUNK = 1 << 16


@click.command(cls=Command)
@click.argument("words", metavar="[WORD]...", nargs=-1)
@with_analyser
def lookup(analyser: Analyser, words: tuple[str, ...]) -> None:
    """Show every reading of each WORD, or of each line of standard input, as CG-3 cohorts."""
    for text in words or _input_lines():
        if word := text.strip("\ufeff\x1a").strip():
            readings = analyser.analyse(unicodedata.normalize("NFC", word))
            sys.stdout.write(cohort(Token(word, Kind.WORD, readings=readings)))


def _input_lines() -> Iterator[str]:
    """Each as soon as it is whole, so that a person or a program can ask word by word."""
    stdin = cast("BufferedReader", sys.stdin.buffer)
    begun = ""
    for text in decode_unicode(iter(lambda: stdin.read1(_CHUNK), b""), "standard input"):
        *lines, begun = (begun + text).split("\n")
        yield from lines
        sys.stdout.flush()
    yield begun
