"""Times `gnc cg` against vislcg3 on one stream, and checks that their outputs are equal.

    python benchmarks/cg_speed.py DATA [--runs 3]

The stream is DATA/text after lookup. Times are the CPU time of the whole process, at its best run.
"""

import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from cg_grammar import generate
from prerequisites import data_files, data_parser, require_program

SCRIPTS = Path(sys.executable).parent
GRAMMAR = Path(__file__).resolve().parents[1] / "cg_rules/modern.cg3"


def cpu_seconds(command: list[str | Path], source: Path, sink: Path) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    with source.open("rb") as stdin, sink.open("wb") as stdout:
        subprocess.run(command, stdin=stdin, stdout=stdout, stderr=subprocess.DEVNULL, check=True)
    return used() - before


def count_rules(grammar: Path) -> str:
    command = [SCRIPTS / "gnc", "rules", "check", "--any-tags", grammar]
    checked = subprocess.run(command, capture_output=True, text=True, check=False)
    return re.findall(r"rules: ([\d,]*\d)", checked.stdout + checked.stderr)[-1]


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
    print(f"{grammar.name}: {count_rules(grammar)} rules leave {left:.2f} a token")
    for name, seconds in zip(engines, (theirs, ours), strict=True):
        print(f"  {name:8} {seconds:6.2f} s {tokens / seconds:9,.0f} tokens/s")
    verdict = "equal" if found == expected else "DIFFERENT"
    print(f"  {theirs / ours:.1f} times as fast; the outputs are {verdict}")
    return found == expected


def main() -> int:
    parser = data_parser(__doc__)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    texts = data_files(arguments.data, "text/*.txt")
    require_program("vislcg3")
    with tempfile.TemporaryDirectory() as folder:
        stream, generated = Path(folder, "stream.cg"), Path(folder, "generated.cg3")
        lookup = ["--stop-after", "lookup", "--format", "cg", "-o", "-", *texts]
        with stream.open("wb") as sink:
            subprocess.run([SCRIPTS / "gnc-annotate", *lookup], stdout=sink, check=True)
        text = stream.read_text(encoding="utf-8")
        generated.write_text(generate(text), encoding="utf-8")
        tokens, readings = text.count('\n"<') + 1, text.count("\n\t")
        print(f"{tokens:,} tokens, {readings / tokens:.2f} readings a token")
        grammars = (GRAMMAR, generated)
        agreed = [compare(grammar, stream, tokens, arguments.runs) for grammar in grammars]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
