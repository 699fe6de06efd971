"""`gnc eval`"""

import json
from pathlib import Path
from typing import Any

import click

from gnc_annotate.cg import load_grammar
from gnc_annotate.cli.annotate import FILE, FILE_OR_FOLDER, check_stages, stage_options
from gnc_annotate.cli.base import Command, warn_of
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import RuleHit
from gnc_annotate.core.tagset import tags_in
from gnc_annotate.evaluate import report as reports
from gnc_annotate.evaluate.name_spans import is_bio, read_bio, score_spans
from gnc_annotate.evaluate.printing import describe
from gnc_annotate.evaluate.run import run
from gnc_annotate.formats.gold.alignment import is_punctuation
from gnc_annotate.formats.gold.reader import GoldSentence, read_gold
from gnc_annotate.pipeline import Annotator
from gnc_annotate.stages import grammar_path


@click.command("eval", cls=Command)
@click.argument("gold", type=FILE_OR_FOLDER)
@click.option("--json", "as_json", is_flag=True, help="Print the whole report as JSON.")
@click.option(
    "--compare", type=FILE, metavar="RUN", help="Show what changed since a run saved with --json."
)
@click.option(
    "--examples",
    type=click.IntRange(min=0),
    metavar="N",
    default=5,
    show_default=True,
    help="The most sentences to show under one rule or change.",
)
@click.option("--blind", is_flag=True, help="Show none of the gold's words.")
@click.option(
    "--per-paragraph",
    type=click.IntRange(min=1),
    metavar="N",
    default=10,
    show_default=True,
    help="How many gold sentences run together as one paragraph.",
)
@stage_options
def eval(
    gold: Path,
    as_json: bool,
    compare: Path | None,
    examples: int,
    blind: bool,
    per_paragraph: int,
    **options: Any,
) -> None:
    """Annotate the text of GOLD and score the result.

    GOLD is CoNLL-U, a CG-3 stream, a NAME.ann.xml, or a folder of these; or a BIO file of names.
    """
    check_stages(options)
    named = read_bio(gold) if is_bio(gold) else []
    if named and options["stop_after"]:
        raise click.UsageError("names are found last, so --stop-after leaves none to score")
    sentences = [] if named else _read(gold)
    report = reports.heading(named or [one.sentence for one in sentences])
    saved = reports.load_saved(compare, report) if compare else None
    with compile_progress() as progress:
        annotator = Annotator(trace=not named, ner=bool(named), progress=progress, **options)
    if named:
        report["spans"] = score_spans(annotator, named)
    else:
        result = run(annotator, sentences, per_paragraph)
        path = grammar_path(options["variety"], options["grammar"])
        rules = load_grammar(path).rules if "cg" in result.stages else []
        report |= reports.of_readings(result, (RuleHit(r.operation, r.line, r.name) for r in rules))
    if saved:
        report["changes"] = reports.compare(saved, report)
    if blind:
        report = reports.blinded(report)
    if as_json:
        click.echo(json.dumps(report, ensure_ascii=False, indent=1))
    else:
        click.echo("\n".join(describe(report, examples)))


def _read(path: Path) -> list[GoldSentence]:
    gold = read_gold(path)
    warn_of(one.tree_fault for one in gold if one.tree_fault)
    words = [t for one in gold for t in one.sentence.tokens if not is_punctuation(t)]
    if not words:
        raise InputError(path, None, "no words to score")
    word_classes = tags_in("word-class")
    if sum(word.readings[0].tags[0] in word_classes for word in words) < len(words) / 2:
        click.echo(f"warning: {path}: most of its tags are not the GNC's", err=True)
    return gold
