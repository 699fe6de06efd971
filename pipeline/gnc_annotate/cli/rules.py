"""`gnc rules`: check, test and profile a grammar."""

import sys
from collections import deque
from pathlib import Path
from typing import Any

import click

from gnc_annotate.batch.inputs import find_inputs
from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.debug.check import check_grammar
from gnc_annotate.cg.debug.profiling import Profiler
from gnc_annotate.cg.stage import Stage
from gnc_annotate.cli.annotate import FILE, FILE_OR_FOLDER
from gnc_annotate.cli.base import Group
from gnc_annotate.cli.grammar_input import (
    annotator_before_grammar,
    grammar_options,
    run_on_stream_file,
    variety_option,
)
from gnc_annotate.cli.rule_examples import run_examples
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.tagset import load_inventory
from gnc_annotate.stages import grammar_path
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.text import Segmenter

STREAM_SUFFIX = ".cg"


@click.group(cls=Group)
def rules() -> None:
    """Check, test and profile a grammar."""


rules.add_command(run_examples)


@rules.command()
@click.argument("grammar", required=False, type=FILE)
@variety_option
@click.option("--any-tags", is_flag=True, help="Do not hold tags against the Georgian inventory.")
def check(grammar: Path | None, variety: str, any_tags: bool) -> None:
    """Find slips in GRAMMAR, by default the variety's. Notes alone leave the exit status 0."""
    findings = check_grammar(grammar_path(variety, grammar), None if any_tags else load_inventory())
    for fault in findings.faults:
        click.echo(str(fault))
    for note in findings.notes:
        click.echo(str(InputError(note.path, note.line, f"note: {note.cause}")))
    counts = (len(findings.grammar.rules), len(findings.faults), len(findings.notes))
    click.echo("rules: {}, faults: {}, notes: {}".format(*counts))
    if findings.faults:
        sys.exit(1)


@rules.command()
@click.argument("corpus", metavar="CORPUS...", nargs=-1, required=True, type=FILE_OR_FOLDER)
@grammar_options
@click.option(
    "--sort",
    type=click.Choice(["time", "firings", "order"]),
    default="time",
    show_default=True,
    help="The slowest first, the busiest first, or as in the grammar.",
)
def profile(
    corpus: tuple[Path, ...], variety: str, grammar: Path | None, sort: str, **options: Any
) -> None:
    """Give each rule's firings and time on CORPUS: TEI, plain text, or CG-3 streams named *.cg."""
    profiler = Profiler(load_grammar(grammar_path(variety, grammar)))
    streams = [path for path in corpus if path.suffix == STREAM_SUFFIX and path.is_file()]
    for path in streams:
        run_on_stream_file(profiler, path)
    files, faults = find_inputs([path for path in corpus if path not in streams])
    if files:
        annotator, stage = annotator_before_grammar(variety, **options), Stage(profiler)
        segmenter = Segmenter(list(options["lexicons"]))
        for file in files:
            try:
                with open_document(file, ElementTable(None)) as document:
                    sentences = annotator.analyse(document.sentences(segmenter.segment, None))
                    deque(stage.run(sentences), maxlen=0)
            except InputError as fault:
                faults.append(fault)
    _print_tallies(profiler, sort)
    for failure in faults:
        click.echo(str(failure), err=True)
    if faults:
        sys.exit(1)


def _print_tallies(profiler: Profiler, sort: str) -> None:
    rows = list(profiler.tallies.items())
    if sort != "order":
        rows.sort(key=lambda row: -(row[1].seconds if sort == "time" else row[1].firings))
    click.echo(f"{'firings':>8} {'removed':>8} {'tries':>8} {'ms':>8}  rule")
    for rule, tally in rows:
        numbers = f"{tally.firings:8} {tally.removed:8} {tally.tries:8} {tally.seconds * 1000:8.1f}"
        click.echo(f"{numbers}  {rule.label}  {rule.place}")
    idle = sum(not tally.firings for _, tally in rows)
    click.echo(f"{idle} of {len(rows)} rules never fired", err=True)
