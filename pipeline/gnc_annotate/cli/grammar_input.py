"""What `gnc explain` and `gnc rules profile` share: the words that a grammar is to run on."""

import os
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.stream.run import run_stream
from gnc_annotate.cli.annotate import FILE, FILE_OR_FOLDER
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.core import datafiles
from gnc_annotate.core.model import DEFAULT_VARIETY
from gnc_annotate.morph import VARIETIES
from gnc_annotate.pipeline import Annotator

variety_option = click.option(
    "--variety",
    type=click.Choice(list(VARIETIES)),
    default=DEFAULT_VARIETY,
    show_default=True,
    help="The variety of Georgian.",
)


def _additions(name: str, what: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    text = f"Add {what}. Repeatable."
    return click.option(f"--{name}", f"{name}s", type=FILE_OR_FOLDER, multiple=True, help=text)


def grammar_options(command: Callable[..., None]) -> Callable[..., None]:
    options = (
        variety_option,
        click.option("-g", "--grammar", type=FILE, help="A CG-3 grammar instead of the variety's."),
        _additions("lexicon", "words"),
        _additions("gazetteer", "names"),
    )
    for option in reversed(options):
        command = option(command)
    return command


def annotator_before_grammar(variety: str, **options: Any) -> Annotator:
    """Gives words the readings that a grammar starts from, by running all up to an empty one."""
    with compile_progress() as progress:
        return Annotator(variety, stop_after="cg", grammar=os.devnull, progress=progress, **options)


def run_on_stream_file(engine: Engine, path: Path) -> None:
    def warn(message: str) -> None:
        click.echo(f"warning: {message}", err=True)

    deque(run_stream(engine, [datafiles.read_text(path)], warn), maxlen=0)
