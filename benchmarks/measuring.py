"""What the speed and memory benchmarks share."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ANNOTATE = Path(sys.executable).with_name("gnc-annotate")
# A checkout keeps its bytecode, as an installed package does.
_ENV = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float  # its workers included
    megabytes: float  # peak resident size of the largest process
    messages: str


def measure(*command: str | Path, one_core: bool = False) -> Usage:
    """Runs a whole process, and ends the benchmark if it fails."""

    def pin() -> None:
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=stdout, stderr=stderr, env=_ENV, preexec_fn=pin if one_core else None
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        stderr.seek(0)
        messages = stderr.read().decode()
    if process.returncode:
        sys.exit(f"{command[0]} failed with status {process.returncode}:\n{messages}")
    return Usage(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, messages)


def start_up(scratch: Path) -> Usage:
    """A run on one word. The first also compiles the lexicon, if it is not cached."""
    word = scratch / "word.txt"
    word.write_text("წვიმს", encoding="utf-8")
    return measure(ANNOTATE, word, "-o", scratch / "word", "--force", one_core=True)
