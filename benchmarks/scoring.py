"""What the accuracy benchmarks share."""

import json
import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from gnc_annotate import Reading

GNC = Path(sys.executable).with_name("gnc")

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


def is_known(readings: Iterable[Reading]) -> bool:
    return any({"Guess", "Unrecognized"}.isdisjoint(reading.tags) for reading in readings)


def show(label: str, figures: Mapping[str, float]) -> None:
    print(f"{label:9}", *(f"{key}={round(value, 2)}" for key, value in figures.items()), flush=True)
