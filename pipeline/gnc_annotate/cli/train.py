"""`gnc train`"""

from collections.abc import Sequence
from pathlib import Path

import click

from gnc_annotate.cli.annotate import FILE, FILE_OR_FOLDER
from gnc_annotate.cli.base import Command
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.core.atomic_files import file_id, write_atomically
from gnc_annotate.core.datafiles import files_under
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.formats.gold.matching import LEVELS
from gnc_annotate.formats.gold.reader import GoldSentence, read_gold
from gnc_annotate.morph import VARIETIES
from gnc_annotate.stages import Stages
from gnc_annotate.train.fitting import fit
from gnc_annotate.train.ranker import Text, cross_validate, prepare


@click.command(cls=Command)
@click.argument("gold", metavar="GOLD...", type=FILE_OR_FOLDER, nargs=-1, required=True)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="MODEL",
    help="Where to write the model.",
)
@click.option(
    "--cross-validate",
    "folds",
    type=click.IntRange(min=2),
    metavar="FOLDS",
    help="Score each source text with a model trained on the other folds.",
)
@click.option(
    "--variety",
    type=click.Choice(VARIETIES),
    default="modern",
    show_default=True,
    help="The variety of Georgian.",
)
@click.option("--lexicon", type=FILE_OR_FOLDER, multiple=True, help="Add words. Repeatable.")
@click.option("--gazetteer", type=FILE_OR_FOLDER, multiple=True, help="Add names. Repeatable.")
@click.option("--grammar", type=FILE, help="A CG-3 grammar in place of the variety's own.")
def train(
    gold: tuple[Path, ...],
    output: Path | None,
    folds: int | None,
    variety: str,
    lexicon: tuple[Path, ...],
    gazetteer: tuple[Path, ...],
    grammar: Path | None,
) -> None:
    """Fit the ranker to GOLD, texts whose right readings are known.

    GOLD is CoNLL-U, a CG-3 stream, a NAME.ann.xml, or a folder of these.
    """
    if not (output or folds):
        raise click.UsageError("give -o MODEL, --cross-validate FOLDS, or both")
    files = (file for path in gold for file in files_under(path, ".conllu", ".cg", ".xml"))
    if output and file_id(output) in set(map(file_id, files)):
        raise click.UsageError(f"the model {output} would replace a gold file")
    sentences = [sentence for path in gold for sentence in _read(path)]
    if folds and len({sentence.source for sentence in sentences}) < 2:
        raise GncError("cross-validation needs gold from at least two source texts")
    with compile_progress() as progress:
        chain = Stages(variety, "cg", grammar, lexicon, gazetteer, progress).chain(variety)
    texts = prepare(sentences, chain)
    if output:
        _write_model(texts, variety, output)
    if folds:
        click.echo(f"{'':26}" + "".join(f"{level:>7}" for level in LEVELS))
        for name, figures in cross_validate(texts, folds, variety).items():
            click.echo(f"{name:26}" + "".join(f"{figures[level]:7.2f}" for level in LEVELS))


def _read(path: Path) -> list[GoldSentence]:
    if not (sentences := read_gold(path)):
        raise InputError(path, None, "no sentences to learn from")
    return sentences


def _write_model(texts: Sequence[Text], variety: str, path: Path) -> None:
    model = fit((example for text in texts for example in text.examples), variety)
    if not model.weights:
        raise GncError("nothing to learn: no word has both a right reading and a wrong one")
    try:
        with write_atomically([path]) as (file,):
            file.write(model.dumps())
    except OSError as error:
        raise InputError(path, None, f"cannot write: {error.strerror or error}") from None
    click.echo(f"{path}: {len(model.weights):,} weights, version {model.version}", err=True)
