"""`gnc lookup`"""

import sys
from collections.abc import Iterator

import click

from gnc_annotate.cli.base import Command
from gnc_annotate.cli.morphology import with_analyser
from gnc_annotate.errors import InputError
from gnc_annotate.formats.cg import cohort
from gnc_annotate.model import Kind, Token
from gnc_annotate.morph import Analyser


@click.command(cls=Command)
@click.argument("words", metavar="[WORD]...", nargs=-1)
@with_analyser
def lookup(analyser: Analyser, words: tuple[str, ...]) -> None:
    """Show every reading of each WORD, or of each line of standard input, as CG-3 cohorts."""
    for text in words or _input_lines():
        if word := text.strip():
            sys.stdout.write(cohort(Token(word, Kind.WORD, readings=analyser.analyse(word))))


def _input_lines() -> Iterator[str]:
    for number, line in enumerate(sys.stdin.buffer, 1):
        try:
            yield from line.decode("utf-8-sig").splitlines()
        except UnicodeDecodeError:
            raise InputError("standard input", number, "not UTF-8 text") from None
