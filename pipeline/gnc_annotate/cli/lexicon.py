"""`gnc lexicon`"""

import sys
from pathlib import Path

import click

from gnc_annotate.batch.word_counts import count_words
from gnc_annotate.cli.base import Group
from gnc_annotate.cli.lexicon_options import FILE_OR_FOLDER, variety_option, with_analyser
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.core.atomic_files import file_id, refuse_overwriting, write_atomically
from gnc_annotate.core.errors import InputError
from gnc_annotate.morph import Analyser, audit
from gnc_annotate.morph.importing import import_lists
from gnc_annotate.morph.lexicon.sources import Sources, entry_files
from gnc_annotate.morph.lexicon.varieties import Variety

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
@variety_option
def check(paths: tuple[Path, ...], corpus: tuple[Path, ...], variety: str) -> None:
    """Report bad and repeated entries in each LEXICON, or in the built-in one."""
    sources = Sources(Variety(variety), paths)
    files = entry_files(*paths) or sources.entry_files()
    entries, repeats = audit.check(sources)
    for error in entries.errors:
        click.echo(str(error))
    if entries.errors:
        sys.exit(1)
    with compile_progress() as progress:  # finds the faults of the tables and rules
        analyser = Analyser.load(variety, paths, progress=progress)
    warnings = [warning for warning in repeats if warning.path in files]
    if corpus:
        warnings += audit.unattested(entries, files, analyser, count_words(corpus))
    for warning in warnings:
        click.echo(f"warning: {warning}")
    count = sum(entry.line.path in files for entry in entries.entries)
    click.echo(f"Checked {count:,} {'entry' if count == 1 else 'entries'}: no errors", err=True)


@lexicon.command()
@click.argument("corpus", metavar="CORPUS...", nargs=-1, required=True, type=FILE_OR_FOLDER)
@with_analyser
def missing(analyser: Analyser, corpus: tuple[Path, ...]) -> None:
    """List the unknown words of TEI or plain text, commonest first, under proposed entries.

    The output is a lexicon: correct the lines that you want, and delete the rest.
    """
    for entry, words in audit.missing(analyser, count_words(corpus)):
        forms = " ".join(word for word, _ in words.most_common(_FORMS_SHOWN))
        sys.stdout.write(f"{entry}  # {words.total()}: {forms}".lstrip() + "\n")


@lexicon.command("import")
@click.argument("source", type=click.Choice(["georgian-morph"]))
@click.argument(
    "folder", metavar="DIR", type=click.Path(exists=True, file_okay=False, path_type=Path)
)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The lexicon file to write.  [default: standard output]",
)
@click.option("--unread", is_flag=True, help="List each line that could not be read.")
def import_(source: str, folder: Path, output: Path | None, unread: bool) -> None:
    """Turn your copy of the GNC's published word lists into a lexicon for --lexicon."""
    with compile_progress() as progress:
        lines, tallies = import_lists(folder, progress)
    text = "\n".join(lines) + "\n"
    if output is None:
        sys.stdout.write(text)
    else:
        refuse_overwriting(folder, [output], {file_id(folder / tally.name) for tally in tallies})
        try:
            with write_atomically([output]) as (file,):
                file.write(text)
        except OSError as error:
            raise InputError(output, None, error.strerror or str(error)) from None
    for tally in tallies:
        for line in tally.unread if unread else ():
            click.echo(str(line.error(f"not read: {line.text[:60]}")), err=True)
        counts = f"{tally.imported:,} imported, {tally.known:,} already known"
        click.echo(f"{tally.name}: {counts}, {len(tally.unread):,} not read", err=True)
