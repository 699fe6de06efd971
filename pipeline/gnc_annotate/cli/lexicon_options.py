"""What the commands that load the lexicon share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.morph import VARIETIES, Analyser

FILE_OR_FOLDER = click.Path(exists=True, path_type=Path)
variety_option = click.option(
    "--variety",
    type=click.Choice(VARIETIES),
    default="modern",
    show_default=True,
    help="The variety of Georgian.",
)


def with_analyser(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that choose a lexicon, and passes the analyser as the first argument."""

    @variety_option
    @click.option("--lexicon", type=FILE_OR_FOLDER, multiple=True, help="Add words. Repeatable.")
    @click.option("--gazetteer", type=FILE_OR_FOLDER, multiple=True, help="Add names. Repeatable.")
    @wraps(command)
    def run(
        variety: str, lexicon: tuple[Path, ...], gazetteer: tuple[Path, ...], **options: Any
    ) -> None:
        with compile_progress() as progress:
            analyser = Analyser.load(variety, lexicon, gazetteer, progress)
        command(analyser, **options)

    return run
