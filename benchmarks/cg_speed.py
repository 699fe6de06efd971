"""Times `gnc cg` against vislcg3 on one stream, and checks that their outputs are equal.

    python benchmarks/cg_speed.py CORPUS [--runs 3]

The stream is CORPUS after lookup. Times are the CPU time of the whole process, at its best run.
"""

import argparse
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from cg_grammar import generate

from gnc_annotate.cg import load_grammar
from gnc_annotate.core.datafiles import GRAMMAR_DIR

SCRIPTS = Path(sys.executable).parent


def cpu_seconds(command: list[str | Path], source: Path, sink: Path) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    with source.open("rb") as stdin, sink.open("wb") as stdout:
        subprocess.run(command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL, check=True)
    return used() - before


def compare(grammar: Path, stream: Path, tokens: int, runs: int) -> bool:
    engines: dict[str, list[str | Path]] = {
        "vislcg3": ["vislcg3", "-g", grammar],
        "gnc cg": [SCRIPTS / "gnc", "cg", "-g", grammar],
    }
    outputs = {name: stream.with_name(f"{name}.out") for name in engines}
    # They take turns, so that a busy spell on the machine slows both.
    rounds = [
        [cpu_seconds(command, stream, outputs[name]) for name, command in engines.items()]
        for _ in range(runs)
    ]
    theirs, ours = map(min, zip(*rounds, strict=True))
    expected, found = (output.read_bytes() for output in outputs.values())
    left = found.count(b"\n\t") / tokens
    print(f"{grammar.name}: {len(load_grammar(grammar).rules):,} rules leave {left:.2f} a token")
    for name, seconds in zip(engines, (theirs, ours), strict=True):
        print(f"  {name:8} {seconds:6.2f} s {tokens / seconds:9,.0f} tokens/s")
    verdict = "equal" if found == expected else "DIFFERENT"
    print(f"  {theirs / ours:.1f} times as fast; the outputs are {verdict}")
    return found == expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("corpus", type=Path, help="a file or folder of Georgian text")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    if not shutil.which("vislcg3"):
        parser.error("vislcg3 is not installed; Debian has it in the package cg3")
    with tempfile.TemporaryDirectory() as folder:
        stream, generated = Path(folder, "stream.cg"), Path(folder, "generated.cg3")
        lookup = ["--stop-after", "lookup", "--format", "cg", "-o", "-", arguments.corpus]
        with stream.open("wb") as sink:
            subprocess.run([SCRIPTS / "gnc-annotate", *lookup], stdout=sink, check=True)
        text = stream.read_text(encoding="utf-8")
        generated.write_text(generate(text), encoding="utf-8")
        tokens, readings = text.count('\n"<') + 1, text.count("\n\t")
        print(f"{tokens:,} tokens, {readings / tokens:.2f} readings a token")
        grammars = (GRAMMAR_DIR / "modern.cg3", generated)
        agreed = [compare(grammar, stream, tokens, arguments.runs) for grammar in grammars]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
