"""The parser: cross-validation from running text, UD's validator, and its speed.

    python benchmarks/syntax.py DATA [--only folds valid speed]

`folds` trains three models, which takes about ten minutes. Needs `udtools`.
"""

import re
import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from prerequisites import data_files, data_parser, require_module, treebank
from scoring import GNC, evaluate, gnc, running_text, show, ud_figures

from gnc_annotate import Annotator
from gnc_annotate.core.gc_tuning import collect_rarely
from gnc_annotate.core.model import MAX_SENTENCE_TOKENS
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.models import shipped_parser
from gnc_annotate.syntax import parse

PARTS = ("folds", "valid", "speed")
FOLDS = 3
OWN_GOLD = Path(__file__).resolve().parents[1] / "gold"
_FAULT = re.compile(r"Sent (\S+?)\]: \[L(\d) (?!WARNING)")


def folds_of(train: Path) -> list[str]:
    """Whole source texts, in parts of about one size."""
    blocks = train.read_text(encoding="utf-8").strip().split("\n\n")
    sources: dict[str, str] = defaultdict(str)
    for block, one in zip(blocks, read_gold(train), strict=True):
        sources[one.source] += block + "\n\n"
    parts = [""] * FOLDS
    for text in sorted(sources.values(), key=len, reverse=True):
        parts[parts.index(min(parts, key=len))] += text
    return parts


def cross_validate(train: Path, scratch: Path) -> None:
    parts = folds_of(train)
    test, others, text, model = (scratch / n for n in ("a.conllu", "b.conllu", "a.txt", "m.json"))
    outputs: dict[str, bytes] = defaultdict(bytes)
    for number, part in enumerate(parts, 1):
        test.write_text(part, encoding="utf-8")
        others.write_text("".join(p for p in parts if p is not part), encoding="utf-8")
        text.write_text(running_text(test), encoding="utf-8")
        gnc("train", others, OWN_GOLD, "-o", model)
        for flag in ("--parse", "--no-parse"):
            options = (f"--model={model}", flag)
            outputs[flag] += gnc("annotate", text, "--output=-", "--format=conllu", *options)
            report = evaluate(test, *options)
            trees = {name: report["trees"][name] for name in ("UAS", "LAS") if report["trees"]}
            show(f"fold {number} {flag}", report["accuracy"]["all"] | trees)
    test.write_text("".join(parts), encoding="utf-8")
    for flag, output in outputs.items():
        others.write_bytes(output)
        show(f"udeval {flag}", ud_figures(test, others))


def validate(texts: list[Path], scratch: Path) -> None:
    ours = scratch / "ours.conllu"
    ours.write_bytes(gnc("annotate", *texts, "--output=-", "--format=conllu"))
    sentences = ours.read_text(encoding="utf-8").count("# sent_id")
    command = [GNC.with_name("udvalidate"), "--lang=ka", "--level=5", "--max-err=0", ours]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    faults = _FAULT.findall(done.stderr + done.stdout)
    if done.returncode and not faults:
        raise SystemExit(f"udvalidate failed:\n{done.stderr}")
    failing = {top: len({name for name, level in faults if level <= top}) for top in "25"}
    show(
        "valid",
        {"sentences": sentences}
        | {f"level_{top}": 100 - 100 * count / sentences for top, count in failing.items()},
    )


def time_parser(texts: list[Path]) -> None:
    collect_rarely()
    annotator, parser = Annotator(parse=False), shipped_parser()
    text = "\n\n".join(path.read_text(encoding="utf-8") for path in texts)
    sentences = annotator.annotate_text(text)
    longest = annotator.annotate_text(re.sub(r"[.!?…\s]+", " ", text[:5000]))[0]
    assert len(longest.tokens) > 0.9 * MAX_SENTENCE_TOKENS
    for label, some in (("all", sentences), ("longest", [longest])):
        start = time.process_time()
        tokens = sum(len(sentence.tokens) for sentence in parse(some, parser))
        show(label, {"tokens": tokens, "seconds": time.process_time() - start})


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    arguments = parser.parse_args()
    only = arguments.only
    train = treebank(arguments.data, "train") if "folds" in only else None
    texts = data_files(arguments.data, "text/*.txt") if {"valid", "speed"} & set(only) else []
    require_module("udtools")
    with tempfile.TemporaryDirectory() as scratch:
        if train:
            cross_validate(train, Path(scratch))
        if "valid" in only:
            validate(texts, Path(scratch))
        if "speed" in only:
            time_parser(texts)


if __name__ == "__main__":
    main()
