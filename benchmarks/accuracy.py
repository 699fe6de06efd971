"""Accuracy on the treebank UD_Georgian-GNC, from running text.

    python benchmarks/accuracy.py DATA [--part dev|train] [--lexicon PATH]

Prints the figures of `gnc eval` after each stage, those of the grammar without the name
suggestions, and the scores that udeval gives our CoNLL-U. On train it also scores the mapping to
CoNLL-U by itself. Only figures are printed, so that dev stays unseen. Needs `udtools`.
"""

import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

from prerequisites import data_parser, require_module, treebank
from scoring import Figures, evaluate, gnc, running_text, show, ud_figures

from gnc_annotate import Reading
from gnc_annotate.formats.conllu import xpos
from gnc_annotate.formats.gold.matching import key
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.formats.ud.words import words_of

GRAMMAR = Path(__file__).resolve().parents[1] / "cg_rules/modern.cg3"
PER_STAGE = (
    "known readings_per_word recall_core recall_full first_lemma first_pos first_core first_full"
).split()
_COHORT = re.compile(r'^"<(.*)>".*\n((?:\t.*\n)*)', re.MULTILINE)
_READING = re.compile(r'\t"(.+?)" (.*)')

Cohort = tuple[str, list[Reading]]


def by_extent(cohorts: Iterable[Cohort]) -> dict[tuple[int, int], list[Reading]]:
    """Each token's readings, under its place among the characters that are not blank."""
    placed, end = {}, 0
    for form, readings in cohorts:
        start, end = end, end + len(form.replace("…", "...").replace(" ", ""))
        placed[start, end] = readings
    return placed


def grammar_alone(gold: Path, looked_up: bytes) -> Figures:
    """`gnc eval` always suggests names before the grammar, so this goes through `gnc cg`."""
    stream = gnc("cg", "-g", GRAMMAR, stdin=looked_up).decode()
    ours = by_extent(
        (form, [Reading(lemma, tuple(tags.split())) for lemma, tags in _READING.findall(lines)])
        for form, lines in _COHORT.findall(stream)
    )
    tokens = (token for one in read_gold(gold) for token in one.sentence.tokens)
    pairs = [
        (right, ours.get(extent, []))
        for extent, (right, *_) in by_extent((t.form, list(t.readings)) for t in tokens).items()
        if right.tags[0] != "Punct"
    ]
    figures = {"readings_per_word": sum(len(found) or 1 for _, found in pairs) / len(pairs)}
    for level in ("core", "full"):
        kept = sum(key(right, level) in [key(r, level) for r in found] for right, found in pairs)
        figures[f"recall_{level}"] = 100 * kept / len(pairs)
    return figures


def mapping(gold: Path) -> Figures:
    """How much of each CoNLL-U column comes back when the gold's own readings are converted."""
    pairs = [
        (
            (*row[1:6], "".join(re.findall("LMSeg:([^|]*)", row[9]))),
            (w.form, w.lemma, w.upos, xpos(w.reading.tags), w.feats, w.reading.lemma),
        )
        for one in read_gold(gold)
        for row, w in zip(one.rows, words_of(one.sentence), strict=True)
    ]
    return {"words": len(pairs)} | {
        column: 100 * sum(theirs[n] == ours[n] for theirs, ours in pairs) / len(pairs)
        for n, column in enumerate(("FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "LMSeg"))
    }


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--part", choices=["dev", "train"], default="dev")
    parser.add_argument("--lexicon", type=Path, action="append", default=[])
    arguments = parser.parse_args()
    gold = treebank(arguments.data, arguments.part)
    require_module("udtools")
    lexicons = [f"--lexicon={path}" for path in arguments.lexicon]
    report = evaluate(gold, *lexicons)
    show("text", {name: report[name] for name in ("words", "token_f1", "sentence_f1")})
    for stage in ("lookup", "cg", "rank", "parse"):
        show(stage, {name: report["stages"][stage][name] for name in PER_STAGE})
    with tempfile.TemporaryDirectory() as scratch:
        text, ours = Path(scratch, "text.txt"), Path(scratch, "ours.conllu")
        text.write_text(running_text(gold), encoding="utf-8")
        annotate = ("annotate", text, "--output=-", *lexicons)
        show("cg alone", grammar_alone(gold, gnc(*annotate, "--format=cg", "--stop-after=lookup")))
        for label, flag in (("udeval", "--parse"), ("no parser", "--no-parse")):
            ours.write_bytes(gnc(*annotate, "--format=conllu", flag))
            show(label, ud_figures(gold, ours))
    if arguments.part == "train":
        show("mapping", mapping(gold))


if __name__ == "__main__":
    main()
