"""`gnc generate`"""

import click

from gnc_annotate.cli.base import Command
from gnc_annotate.cli.lexicon_options import with_analyser
from gnc_annotate.core.errors import GncError
from gnc_annotate.morph import Analyser
from gnc_annotate.morph.generation.generator import Generator


@click.command(cls=Command)
@click.argument("reading", metavar="'LEMMA TAG...'", nargs=-1, required=True)
@click.option("--readings", is_flag=True, help="Show each form's whole reading after a tab.")
@click.option("--all", "variants", is_flag=True, help="Add the less usual variants of each form.")
@with_analyser
def generate(analyser: Analyser, reading: tuple[str, ...], readings: bool, variants: bool) -> None:
    """Print the word forms of LEMMA that have all the TAGs, one a line.

    The lemma's marks may be left out, and any form of the word will do in its place:
    'მეგობარი Gen Pl', 'დაწერა Act Aor S:1Sg', 'წერს Aor S:1Sg'.
    """
    fields = " ".join(reading).split()
    if not fields:
        raise click.UsageError("give a lemma and its tags")
    lemma, *tags = fields
    lemma = lemma.strip('"') or lemma
    generator = Generator(analyser)
    forms = generator.generate(lemma, tags, variants)
    if not forms and not generator.generate(lemma):
        raise GncError(f"the lexicon has no lemma {lemma}")
    if not forms:
        raise GncError(f"{lemma} has no form with the tags {' '.join(tags)}")
    lines = (f"{form.word}\t{form.reading}" if readings else form.word for form in forms)
    click.echo("\n".join(dict.fromkeys(lines)))
