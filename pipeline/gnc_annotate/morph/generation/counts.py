"""How common each verb is: lexicon/paradigms/counts.tsv, which benchmarks/verb_counts.py makes."""

from gnc_annotate.core.datafiles import LEXICON_DIR, read_lines
from gnc_annotate.morph.compiled.morphs import NO_PREVERB
from gnc_annotate.morph.generation.conjugations import PRESENT, Part

FILE = LEXICON_DIR / "paradigms" / "counts.tsv"


def load_counts() -> dict[str, int]:
    counts = {}
    for line in read_lines(FILE):
        name, _, count = line.text.rpartition("\t")
        if not count.isdecimal():
            raise line.error("expected a verbal noun, tags and a count, with tabs between")
        counts[name] = int(count)
    return counts


def counted_as(part: Part) -> str:
    """A present with no preverb serves all of the verb's preverbs, and is counted apart."""
    conjugation, group, preverb = part
    start = f"{preverb}·" if preverb != NO_PREVERB else "*·" if group == PRESENT else ""
    return f"{start}{conjugation.noun}\t{' '.join(conjugation.tags)}"
