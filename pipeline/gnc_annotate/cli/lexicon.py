"""`gnc lexicon`"""

import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import click

from gnc_annotate import batch
from gnc_annotate.cli.base import Group
from gnc_annotate.cli.morphology import FILE_OR_FOLDER, with_analyser
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.model import Kind
from gnc_annotate.morph import Analyser, audit
from gnc_annotate.morph.sources import Sources, entry_files
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.policy import Policy
from gnc_annotate.text import Segmenter

_FORMS_SHOWN = 6


@click.group(cls=Group)
def lexicon() -> None:
    """Check, extend and import lexicons."""


@lexicon.command()
@click.argument("paths", metavar="[LEXICON]...", nargs=-1, type=FILE_OR_FOLDER)
@click.option(
    "--corpus",
    type=FILE_OR_FOLDER,
    multiple=True,
    help="Also list the entries that have no form in this text. Repeatable.",
)
def check(paths: tuple[Path, ...], corpus: tuple[Path, ...]) -> None:
    """Report bad and repeated entries in each LEXICON, or in the built-in one."""
    sources = Sources(lexicons=paths)
    files = entry_files(*paths) or sources.entry_files()
    entries, repeats = audit.check(sources)
    for error in entries.errors:
        click.echo(str(error))
    if entries.errors:
        sys.exit(1)
    with compile_progress() as progress:  # finds the faults of the tables and rules
        analyser = Analyser.load(lexicons=paths, progress=progress)
    warnings = [warning for warning in repeats if warning.path in files]
    if corpus:
        warnings += audit.unattested(entries, files, analyser, _count_words(corpus))
    for warning in warnings:
        click.echo(f"warning: {warning}")
    count = sum(entry.line.path in files for entry in entries.entries)
    click.echo(f"Checked {count:,} entries: no errors", err=True)


@lexicon.command()
@click.argument("corpus", metavar="CORPUS...", nargs=-1, required=True, type=FILE_OR_FOLDER)
@with_analyser
def missing(analyser: Analyser, corpus: tuple[Path, ...]) -> None:
    """List the unknown words of TEI or plain text, commonest first, under proposed entries.

    The output is a lexicon: correct the lines that you want, and delete the rest.
    """
    for entry, words in audit.missing(analyser, _count_words(corpus)):
        forms = " ".join(word for word, _ in words.most_common(_FORMS_SHOWN))
        sys.stdout.write(f"{entry}  # {words.total()}: {forms}".lstrip() + "\n")


def _count_words(inputs: Iterable[Path]) -> Counter[str]:
    jobs, faults = batch.plan(inputs)
    if faults:
        raise faults[0]
    policy, segmenter = Policy(None), Segmenter()
    counts: Counter[str] = Counter()
    for job in jobs:
        with open_document(job.path, policy) as document:
            for sentence in document.sentences(segmenter.segment, None):
                counts.update(token.form for token in sentence.tokens if token.kind is Kind.WORD)
    return counts
