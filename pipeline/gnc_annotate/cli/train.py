"""`gnc train`"""

from collections.abc import Sequence
from pathlib import Path

import click

from gnc_annotate.batch.inputs import find_inputs
from gnc_annotate.batch.word_counts import count_words, read_word_list
from gnc_annotate.cli.annotate import FILE, FILE_OR_FOLDER
from gnc_annotate.cli.base import Command, warn_of
from gnc_annotate.cli.progress import compile_progress, steps_progress
from gnc_annotate.core.atomic_files import file_id, write_atomically
from gnc_annotate.core.datafiles import files_under
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.formats.gold.reader import GoldSentence, read_gold
from gnc_annotate.models import shipped_model, version_of
from gnc_annotate.morph import VARIETIES, Analyser
from gnc_annotate.rank.priors import NO_PRIORS, Priors
from gnc_annotate.stages import Stages
from gnc_annotate.train.fitting import Plan, fit
from gnc_annotate.train.lessons import Text, prepare
from gnc_annotate.train.priors import estimate_priors
from gnc_annotate.train.validation import cross_validate

_ENOUGH_TREES = 500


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
@click.option(
    "--corpus",
    type=FILE_OR_FOLDER,
    multiple=True,
    help="Learn how common each word is from this TEI or plain text. Repeatable.",
)
@click.option("--word-list", type=FILE, multiple=True, help="Likewise from lines of WORD COUNT.")
@click.option("--parse/--no-parse", default=True, help="Fit the parser too, if GOLD has trees.")
def train(
    gold: tuple[Path, ...],
    output: Path | None,
    folds: int | None,
    variety: str,
    lexicon: tuple[Path, ...],
    gazetteer: tuple[Path, ...],
    grammar: Path | None,
    corpus: tuple[Path, ...],
    word_list: tuple[Path, ...],
    parse: bool,
) -> None:
    """Fit the ranker to GOLD, texts whose right readings are known, and the parser to its trees.

    GOLD is CoNLL-U, a CG-3 stream, a NAME.ann.xml, or a folder of these.
    """
    if not (output or folds):
        raise click.UsageError("give -o MODEL, --cross-validate FOLDS, or both")
    files = (file for path in gold for file in files_under(path, ".conllu", ".cg", ".xml"))
    if output and file_id(output) in set(map(file_id, files)):
        raise click.UsageError(f"the model {output} would replace a gold file")
    texts_read = (*find_inputs(corpus)[0], *word_list)
    if output and file_id(output) in set(map(file_id, texts_read)):
        raise click.UsageError(f"the model {output} would replace an input")
    sentences = [sentence for path in gold for sentence in _read(path)]
    warn_of(sentence.tree_fault for sentence in sentences if sentence.tree_fault)
    if folds and len({sentence.source for sentence in sentences}) < 2:
        raise GncError("cross-validation needs gold from at least two source texts")
    trees = sum(one.sentence.is_parsed for one in sentences) if parse else 0
    if 0 < trees < _ENOUGH_TREES:
        click.echo(
            f"warning: a good parser needs {_ENOUGH_TREES} trees or more, and the gold has {trees};"
            " add more, or give --no-parse to keep the built-in parser",
            err=True,
        )
    with compile_progress() as progress:
        chain = Stages(variety, "cg", grammar, lexicon, gazetteer, progress).chain(variety)
    plan = Plan(variety, _priors(corpus, word_list, chain.analyser, variety), parse)
    texts = prepare(sentences, chain)
    if output:
        _write_model(texts, plan, output)
    if folds:
        with steps_progress() as progress:
            rows = cross_validate(texts, folds, plan, progress)
        columns = max(rows.values(), key=len)
        click.echo(f"{'':26}" + "".join(f"{column:>7}" for column in columns))
        for name, figures in rows.items():
            click.echo(f"{name:26}" + "".join(f"{figure:7.2f}" for figure in figures.values()))


def _read(path: Path) -> list[GoldSentence]:
    if not (sentences := read_gold(path)):
        raise InputError(path, None, "no sentences to learn from")
    return sentences


def _priors(
    corpus: Sequence[Path], word_lists: Sequence[Path], analyser: Analyser, variety: str
) -> Priors:
    """With nothing to count, those of the built-in model."""
    if not (corpus or word_lists):
        shipped = shipped_model(variety)
        return shipped.ranker.priors if shipped else NO_PRIORS
    with steps_progress() as progress:
        if progress:
            progress("Counting words")
        priors = estimate_priors(
            sum(map(read_word_list, word_lists), count_words(corpus)), analyser
        )
    if not priors.counts:
        raise GncError("the lexicon knows no word of --corpus or --word-list")
    return priors


def _write_model(texts: Sequence[Text], plan: Plan, path: Path) -> None:
    with steps_progress() as progress:
        model = fit(texts, plan, progress)
    if not (model.ranker.by_hash or model.parser):
        raise GncError("nothing to learn: no word has both a right reading and a wrong one")
    text = model.dumps()
    try:
        with write_atomically([path]) as (file,):
            file.write(text)
    except OSError as error:
        raise InputError(path, None, f"cannot write: {error.strerror or error}") from None
    parts = f"{len(model.ranker.by_hash):,} weights" + " and a parser" * bool(model.parser)
    click.echo(f"{path}: {parts}, version {version_of(text)}", err=True)
