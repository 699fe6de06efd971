"""Estimates how common each verb is in each voice, and writes lexicon/paradigms/counts.tsv.

    python benchmarks/verb_counts.py DATA

A form that fits several verbs is shared out among them, by how common each verb and each cell is in
the rest of the words (expectation-maximization). Forms that may well be no verb are left out.
"""

import re
from collections import Counter, defaultdict

from paradigms import word_lists
from prerequisites import data_files, data_parser

from gnc_annotate import Analyser, Generator
from gnc_annotate.morph.generation.backwards import Form
from gnc_annotate.morph.generation.cells import cell_of
from gnc_annotate.morph.generation.conjugations import PERFECT, Part
from gnc_annotate.morph.generation.counts import FILE, counted_as

ROUNDS = 8
DAMPING = 0.6  # a power of each count, so that one text's pet words do not rule
FEWEST = 3
RARE_READING = 4.0  # on the scale of rarity.txt
HEADER = """\
# format: 1
# How common each verb is: its verbal noun, its voice, and an estimated count. *· marks the present
# without a preverb. Made by benchmarks/verb_counts.py, from the word lists and texts that
# docs/paradigms.md credits, chiefly Kevin Scannell's Crúbadán counts (CC BY 4.0).
"""

Choices = set[tuple[str, tuple[str, ...]]]  # verbs and cells


def choices_of(generator: Generator, word: str) -> Choices:
    cost = generator.analyser.transducer.tagger.cost
    readings = generator.analyser.analyse(word)
    if any(r.tags[0] != "V" and cost(r.tags) < RARE_READING for r in readings):
        return set()
    return {
        (name_of(part), cell_of(Form(word, reading)))
        for part, reading, _ in generator.meanings.conjugations.parts_of(word)
        if "NonStand" not in reading.tags and not part.lacks_its_preverb
    }


def name_of(part: Part) -> str:
    """The voices share their perfect, so it is counted apart and says nothing of them."""
    return (
        f"{PERFECT} {part.preverb}{part.conjugation.noun}"
        if part.group == PERFECT
        else counted_as(part)
    )


def estimate(words: list[tuple[float, Choices]]) -> dict[str, float]:
    verbs: dict[str, float] = defaultdict(lambda: 1.0)
    cells: dict[tuple[str, ...], float] = defaultdict(lambda: 1.0)
    for turn in range(ROUNDS):
        old_verbs, old_cells = verbs, cells
        verbs, cells = defaultdict(float), defaultdict(float)
        for weight, choices in words:
            odds = {choice: old_verbs[choice[0]] * old_cells[choice[1]] for choice in choices}
            # At first, only plain forms count for much.
            share = weight / sum(odds.values()) / (1 if turn else len(choices) ** 2)
            for (verb, cell), each in odds.items():
                verbs[verb] += each * share
                cells[cell] += each * share
    return verbs


def main() -> None:
    data = data_parser(__doc__).parse_args().data
    counts, listed = word_lists(data)
    counts += Counter(listed)
    for path in data_files(data, "text/*.txt"):
        counts.update(re.findall("[ა-ჰ]+", path.read_text(encoding="utf-8")))
    generator = Generator(Analyser.load())
    forms, words = sorted(counts), []
    for start in range(0, len(forms), 10_000):
        generator.analyser.readings.fill(some := forms[start : start + 10_000])
        words += ((counts[word] ** DAMPING, choices_of(generator, word)) for word in some)
    verbs = estimate([word for word in words if word[1]])
    rows = (
        f"{verb}\t{round(count)}\n"
        for verb, count in sorted(verbs.items())
        if round(count) >= FEWEST and not verb.startswith(PERFECT)
    )
    FILE.write_text(HEADER + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
