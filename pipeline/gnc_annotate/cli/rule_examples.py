"""`gnc rules test`"""

from pathlib import Path

import click

from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.debug.examples import faults_of
from gnc_annotate.cli.base import Command
from gnc_annotate.cli.lexicon_options import FILE_OR_FOLDER
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY
from gnc_annotate.morph import VARIETIES
from gnc_annotate.pipeline import Annotator
from gnc_annotate.stages import grammar_path


@click.command("test", cls=Command)
@click.argument("grammar", required=False, type=click.Path(exists=True, dir_okay=False))
@click.option(
    "--variety",
    type=click.Choice(VARIETIES),
    default=DEFAULT_VARIETY,
    show_default=True,
    help="The variety of Georgian.",
)
@click.option("--lexicon", type=FILE_OR_FOLDER, multiple=True, help="Add words. Repeatable.")
@click.option("--gazetteer", type=FILE_OR_FOLDER, multiple=True, help="Add names. Repeatable.")
def run_examples(
    grammar: str | None, variety: str, lexicon: tuple[Path, ...], gazetteer: tuple[Path, ...]
) -> None:
    """Run the example above each rule of GRAMMAR, by default the variety's.

    `# example: SENTENCE` passes if the rule acts on the sentence. With `=> WORD TAG...` after it,
    the rule must act on that word, and a reading with those tags must survive.
    """
    path = grammar_path(variety, grammar)
    loaded = load_grammar(path)
    if not loaded.rules:
        raise InputError(path, None, "no rules to test")
    with compile_progress() as progress:
        annotator = Annotator(
            variety,
            stop_after="cg",
            trace=True,
            grammar=path,
            lexicons=lexicon,
            gazetteers=gazetteer,
            progress=progress,
        )
    failed = 0
    for rule in loaded.rules:
        faults = list(faults_of(rule, loaded, annotator.annotate_text))
        failed += bool(faults)
        for fault in faults:
            click.echo(str(fault))
    click.echo(f"{len(loaded.rules) - failed} of {len(loaded.rules)} rules pass")
    if failed:
        raise click.exceptions.Exit(1)
