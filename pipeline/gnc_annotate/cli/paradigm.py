"""`gnc paradigm`"""

import sys

import click
from rich import box
from rich.console import Console
from rich.table import Table

from gnc_annotate.cli.base import Command
from gnc_annotate.cli.lexicon_options import with_analyser
from gnc_annotate.morph import Analyser
from gnc_annotate.morph.generation.generator import Generator
from gnc_annotate.morph.generation.paradigm import paradigm as tables_of

_UNLIMITED = 1000


@click.command(cls=Command)
@click.argument("lemma")
@click.option("--objects", is_flag=True, help="Add tables for first- and second-person objects.")
@click.option("--all", "everything", is_flag=True, help="Print every voice and preverb in full.")
@with_analyser
def paradigm(analyser: Analyser, lemma: str, objects: bool, everything: bool) -> None:
    """Print the declension or conjugation tables of LEMMA.

    Any known form of the word will do: წერს, დავწერე, or the verbal noun დაწერა. A verb's whole
    table comes first, and its other voices and preverbs follow in short.
    """
    # A narrow terminal may wrap the lines, but no form is ever cut short.
    console = Console(file=sys.stdout, width=_UNLIMITED, markup=False, highlight=False)
    for title, columns, rows in tables_of(Generator(analyser), lemma, objects, everything):
        table = Table("", *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for name, cells in rows.items():
            table.add_row(name, *("\n".join(forms) or "–" for forms in cells))
        console.print(title, style="bold")
        console.print(table)
        console.print()
