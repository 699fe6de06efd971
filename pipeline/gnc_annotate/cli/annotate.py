"""`gnc-annotate`, also known as `gnc annotate`."""

import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import click
from click.types import StringParamType

from gnc_annotate.batch.inputs import find_inputs
from gnc_annotate.batch.run import Run, count_workers
from gnc_annotate.batch.unused_corrections import unused_corrections
from gnc_annotate.batch.worker import Worker
from gnc_annotate.cli.base import Command, corrections_option, warn_of
from gnc_annotate.cli.progress import compile_progress, file_progress
from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import DEFAULT_VARIETY
from gnc_annotate.core.version import __version__
from gnc_annotate.corpus import leftovers
from gnc_annotate.corpus.jobs import plan_jobs, withdraw
from gnc_annotate.formats import FORMATS
from gnc_annotate.formats.common import DEFAULT_TAGSET
from gnc_annotate.formats.tagsets import TAGSETS
from gnc_annotate.pipeline import STOPS
from gnc_annotate.tei.encodings import canonical_name

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FILE_OR_FOLDER = click.Path(exists=True, path_type=Path)


class _Variety(StringParamType):
    """A choice whose list is fetched on use, so that tokenizing alone does not import pynini."""

    name = "variety"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str | None:
        return self._choice().get_metavar(param, ctx)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return value if value == DEFAULT_VARIETY else self._choice().convert(value, param, ctx)

    def _choice(self) -> "click.Choice[str]":
        from gnc_annotate.morph import VARIETIES

        return click.Choice(list(VARIETIES))


def _check_encoding(ctx: click.Context, param: click.Parameter, name: str | None) -> str | None:
    try:
        return None if name is None else canonical_name(name)
    except GncError as error:
        raise click.BadParameter(str(error)) from None


def stage_options(command: Callable[..., None]) -> Callable[..., None]:
    """The options that choose the stages and their data, under `Annotator`'s names for them."""
    options = (
        click.option(
            "--variety",
            type=_Variety(),
            help="The variety of Georgian.  [default: by a document's xml:lang, else modern]",
        ),
        click.option("--stop-after", type=click.Choice(STOPS), help="The last stage to run."),
        click.option("--grammar", type=FILE, help="A CG-3 grammar instead of the variety's."),
        click.option("--model", type=FILE, help="A model from `gnc train`."),
        click.option(
            "--parse/--no-parse",
            default=None,
            help="Add the trees to vertical and cg too, or make none.",
        ),
        click.option(
            "--lexicon",
            "lexicons",
            type=FILE_OR_FOLDER,
            multiple=True,
            help="Add words. Repeatable.",
        ),
        click.option(
            "--gazetteer",
            "gazetteers",
            type=FILE_OR_FOLDER,
            multiple=True,
            help="Add names. Repeatable.",
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


def check_stages(options: dict[str, Any]) -> None:
    if options["parse"] and options["stop_after"]:
        raise click.UsageError("give --parse or --stop-after: parsing comes after every stop")


@click.command(cls=Command)
@click.argument(
    "inputs",
    metavar="INPUT...",
    nargs=-1,
    required=True,
    # An input that cannot be read fails alone, later.
    type=click.Path(readable=False, path_type=Path),
)
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, readable=False, allow_dash=True),
    metavar="DIR",
    default="annotated",
    show_default=True,
    help="The folder to write to, or - for standard output.",
)
@click.option("--keep-tree", is_flag=True, help="Give the outputs the inputs' subfolders.")
@click.option("--prune", is_flag=True, help="Remove the outputs whose source is gone.")
@corrections_option
@click.option(
    "--format",
    type=click.Choice(list(FORMATS)),
    default="tei",
    show_default=True,
    help="tei gives NAME.tok.xml and NAME.ann.xml; the others give one file each.",
)
@click.option(
    "--tagset",
    type=click.Choice(list(TAGSETS)),
    default=DEFAULT_TAGSET,
    show_default=True,
    help="Spell readings as today's GNC does, or as the paper did (Red, Masdar).",
)
@stage_options
@click.option("--trace", is_flag=True, help="Keep discarded readings, and name the rules.")
@click.option("--no-ner", is_flag=True, help="Do not mark the spans of names.")
@click.option("--elements", type=FILE, help="A table that changes the roles of TEI elements.")
@click.option(
    "--encoding",
    metavar="NAME",
    callback=_check_encoding,
    help="Read the inputs as georgian-ps, georgian-academy, acadnusx or any Python codec.",
)
@click.option(
    "-j",
    "--jobs",
    "processes",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many files to work on at once.  [default: one for each core]",
)
@click.option("--force", is_flag=True, help="Annotate also the files that are up to date.")
@click.option("--scheduler", metavar="ADDRESS", help="Send the files to this Dask cluster.")
@click.version_option(__version__)
def annotate(
    inputs: tuple[Path, ...],
    output: str,
    keep_tree: bool,
    prune: bool,
    corrections: Path | None,
    format: str,
    no_ner: bool,
    processes: int | None,
    force: bool,
    scheduler: str | None,
    **options: Any,  # for `Annotator`
) -> None:
    """Annotate Georgian TEI or plain text. Each INPUT is a file, or a folder to search."""
    check_stages(options)
    files, faults = find_inputs(inputs)
    to_stdout = output == "-"
    folder = None if to_stdout else Path(output)
    if to_stdout and prune:
        raise click.UsageError("--prune needs -o DIR")
    if to_stdout and FORMATS[format].stand_off and len(files) > 1:
        raise click.UsageError(
            "standard output can hold one TEI document: give one file, -o DIR or --format cg"
        )
    if scheduler is not None:
        _check_cluster_call(scheduler, to_stdout, processes)
    for fault in faults:
        click.echo(str(fault), err=True)
    if not files:
        sys.exit(1)
    worker = Worker({"ner": not no_ner, **options})
    plan = plan_jobs(
        files,
        folder,
        format,
        worker.text_of,
        corrections=corrections,
        inputs=inputs,
        keep_tree=keep_tree,
    )
    jobs = plan.jobs
    warn_of(plan.warnings)
    if not corrections and options["stop_after"] != "tokenize":
        warn_of(unused_corrections(jobs, inputs, folder))
    if not scheduler and count_workers(jobs, processes) == 1:  # else only the workers need to load
        with compile_progress() as step:
            worker.load(step)
    try:
        with file_progress(jobs, wanted=not to_stdout) as progress:
            run = Run(worker, format, folder, force, progress)
            run.do(jobs, processes, scheduler)
            sys.stdout.flush()
    except BrokenPipeError:
        raise  # click ends quietly, as a reader like `head` expects
    except OSError as error:
        place = error.filename or "standard output"
        raise GncError(f"cannot write to {place}: {error.strerror}") from None
    warn_of(plan.orphans.values())
    if folder:
        withdraw(plan, progress.tally.failed, folder)
    if folder and len(progress.tally.failed) < len(jobs):
        leftovers.remove_replaced(folder)
        for path in leftovers.prune(folder) if prune else ():
            click.echo(f"Removed {path}", err=True)
        warn_of(leftovers.warnings(folder))
        click.echo(progress.tally.summary(output), err=True)
    if faults or progress.tally.failed:
        sys.exit(1)


def _check_cluster_call(scheduler: str, to_stdout: bool, processes: int | None) -> None:
    if not scheduler.strip():
        raise click.UsageError("--scheduler needs an address, such as tcp://HOST:8786")
    if to_stdout:
        raise click.UsageError("--scheduler needs -o DIR, a folder that the workers share")
    if processes:
        raise click.UsageError("give -j or --scheduler: a cluster has its own number of workers")
    if find_spec("distributed") is None:
        raise click.UsageError("--scheduler needs Dask: pip install 'gnc-annotate[dask]'")
