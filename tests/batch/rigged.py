"""`gnc-annotate` with a small lexicon, and with faults that a test can set off at a known moment.

Worker processes import this file too. In the folder $RIG, a process leaves `compiled-PID` when it
compiles. At the word HOLD it leaves `held-PID`, and waits while `gate` is there. At DIE it dies.
"""

import os
import signal
import sys
import time
from pathlib import Path

from gnc_annotate.cli.annotate import annotate
from gnc_annotate.pipeline import Report

RIG = Path(os.environ["RIG"])


def rigged_count(report, sentence, count=Report.count):
    forms = {token.form for token in sentence.tokens}
    if "DIE" in forms:
        os.kill(os.getpid(), signal.SIGKILL)
    if "HOLD" in forms and (RIG / "gate").exists():
        (RIG / f"held-{os.getpid()}").touch()
        deadline = time.monotonic() + 300  # in case the test itself is killed
        while (RIG / "gate").exists() and time.monotonic() < deadline:
            time.sleep(0.02)
    count(report, sentence)


def use_small_lexicon():
    from gnc_annotate.morph.compiler import lexicon
    from gnc_annotate.morph.lexicon import sources

    def counted(*arguments):
        (RIG / f"compiled-{os.getpid()}").touch()
        return compile_lexicon(*arguments)

    words, verbs = sources.BUILT_IN
    sources.BUILT_IN = [words / "particles.txt", words / "pronouns.txt", verbs / "irregular.txt"]
    compile_lexicon, lexicon.compile_lexicon = lexicon.compile_lexicon, counted


Report.count = rigged_count
if "lookup" in sys.argv:
    use_small_lexicon()
if __name__ == "__main__":
    annotate()
