"""What the accuracy benchmarks share."""

import json
import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from gnc_annotate import Reading
from gnc_annotate.formats.gold.reader import read_gold

GNC = Path(sys.executable).with_name("gnc")
SENTENCES_A_PARAGRAPH = 10  # as in `gnc eval`
UD_METRICS = "Words Sentences UPOS XPOS UFeats AllTags Lemmas UAS LAS".split()

Figures = dict[str, float]


def gnc(*arguments: str | Path, stdin: bytes = b"") -> bytes:
    """The output of a `gnc` command. If that fails, the benchmark ends after its message."""
    done = subprocess.run([GNC, *arguments], input=stdin, stdout=subprocess.PIPE, check=False)
    if done.returncode:
        sys.exit(f"gnc {arguments[0]} failed with status {done.returncode}")
    return done.stdout


def evaluate(gold: Path, *options: str) -> dict[str, Any]:
    """The report of `gnc eval`. It holds none of the gold's words, so that dev stays unseen."""
    report: dict[str, Any] = json.loads(gnc("eval", gold, "--blind", "--json", *options))
    return report


def running_text(gold: Path) -> str:
    texts = [one.text for one in read_gold(gold)]
    starts = range(0, len(texts), SENTENCES_A_PARAGRAPH)
    return "".join(" ".join(texts[at : at + SENTENCES_A_PARAGRAPH]) + "\n\n" for at in starts)


def ud_figures(gold: Path, ours: Path) -> Figures:
    from udtools import udeval

    try:
        scores = udeval.evaluate(*(udeval.load_conllu_file(str(path)) for path in (gold, ours)))
    except udeval.UDError:  # its message quotes the gold
        sys.exit(
            "udeval refuses the output: it is ill-formed, or its characters are not the gold's"
        )
    return {name: 100 * scores[name].f1 for name in UD_METRICS}


def is_known(readings: Iterable[Reading]) -> bool:
    return any({"Guess", "Unrecognized"}.isdisjoint(reading.tags) for reading in readings)


def show(label: str, figures: Mapping[str, float]) -> None:
    print(f"{label:9}", *(f"{key}={round(value, 2)}" for key, value in figures.items()), flush=True)
