"""Accuracy on the treebank from running text, by scorers other than our own.

    python benchmarks/accuracy.py SHARED [--part dev|train] [--lexicon PATH]

SHARED is the folder with the outside data (data/) and its scorers (tools/). udeval comes with the
dev extra. Only figures are printed, so that dev stays blind.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from udtools import udeval

GNC = Path(sys.executable).with_name("gnc")
STAGES = {"lookup": ["--stop-after=lookup"], "cg": ["--stop-after=cg"], "rank": []}
PER_STAGE = (
    "known readings_per_word recall_core recall_full first_lemma first_pos first_core first_full"
).split()
UD_METRICS = ("Words", "Sentences", "UPOS", "XPOS", "UFeats", "AllTags", "Lemmas")


def output_of(*command: str | Path) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def ud_figures(gold: Path, ours: Path) -> dict[str, float]:
    try:
        scores = udeval.evaluate(*(udeval.load_conllu_file(str(path)) for path in (gold, ours)))
    except udeval.UDError:  # its message quotes the gold
        sys.exit(
            "udeval refuses the output: it is ill-formed, or its characters are not the gold's"
        )
    return {name: 100 * scores[name].f1 for name in UD_METRICS}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--part", choices=["dev", "train"], default="dev")
    parser.add_argument("--lexicon", type=Path, action="append", default=[])
    arguments = parser.parse_args()
    gold = arguments.shared / f"data/ud-gnc/ka_gnc-ud-{arguments.part}.conllu"
    scorer = (sys.executable, arguments.shared / "tools/score.py")
    lexicons = [f"--lexicon={path}" for path in arguments.lexicon]
    with tempfile.TemporaryDirectory() as scratch:
        text, ours = Path(scratch, "text.txt"), Path(scratch, "ours")
        text.write_bytes(output_of(*scorer, "text", gold))
        annotate = (GNC, "annotate", text, "--output=-", *lexicons)
        for stage, options in STAGES.items():
            ours.write_bytes(output_of(*annotate, "--format=cg", *options))
            figures = json.loads(output_of(*scorer, "score", gold, ours, "--json"))
            print(f"{stage:7}", *(f"{name}={figures[name]:.2f}" for name in PER_STAGE))
        print(
            "text   ", *(f"{name}={figures[name]}" for name in ("words", "token_f1", "sentence_f1"))
        )
        ours.write_bytes(output_of(*annotate, "--format=conllu"))
        print("udeval ", *(f"{name}={f1:.2f}" for name, f1 in ud_figures(gold, ours).items()))


if __name__ == "__main__":
    main()
