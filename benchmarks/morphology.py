"""Coverage, recall and speed of lookup. docs/morphology.md has the current figures.

    python benchmarks/morphology.py SHARED [--lexicon PATH] [--only NAME...]

SHARED is the folder with the outside data (data/) and its scorers (tools/).
"""

import argparse
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from gnc_annotate.morph import Analyser
from gnc_annotate.morph.compile_cache import CACHE_VARIABLE
from gnc_annotate.morph.lexicon.lemmas import unmarked
from gnc_annotate.morph.lookup.analyser import is_known

GNC = str(Path(sys.executable).with_name("gnc"))
WORD = re.compile("[ა-ჰ]+(?:-[ა-ჰ]+)*")
CASES = {"NOM": "Nom", "ERG": "Erg", "DAT": "Dat", "GEN": "Gen", "INS": "Inst", "FRML": "Advb"}

Figures = dict[str, float]


class Benchmark:
    def __init__(self, shared: Path, lexicons: list[Path], scratch: Path) -> None:
        self.data, self.tools, self.scratch = shared / "data", shared / "tools", scratch
        self.lexicons = lexicons
        self.options = [f"--lexicon={path}" for path in lexicons]

    def dev(self) -> Figures:
        return self._treebank("dev")

    def train(self) -> Figures:
        return self._treebank("train")

    def news(self) -> Figures:
        analyser = Analyser.load(lexicons=self.lexicons)
        words = WORD.findall((self.data / "text/news.txt").read_text(encoding="utf-8"))
        known = sum(is_known(analyser.analyse(word)) for word in words)
        return {"words": len(words), "known": 100 * known / len(words)}

    def verbs(self) -> Figures:
        table, stream = self.data / "paradigms/verbs.tsv", self.scratch / "verbs.cg"
        forms = self._tool("score_verbs.py", "forms", table)
        stream.write_bytes(run(GNC, "lookup", *self.options, stdin=forms))
        figures: Figures = json.loads(
            self._tool("score_verbs.py", "score", table, stream, "--json")
        )
        return figures

    def nominals(self) -> Figures:
        """A cell is right when a reading, guessed or not, has its lemma, case and number."""
        analyser = Analyser.load(lexicons=self.lexicons)
        rows = (self.data / "paradigms/nominals.tsv").read_text(encoding="utf-8").splitlines()
        right = known = 0
        for lemma, features, form in (row.split("\t") for row in rows):
            _, case, number, *_ = re.split("[;()]", features)
            wanted = {CASES.get(case, case.title()), number.title()}
            hits = [
                reading
                for reading in analyser.analyse(form)
                if unmarked(reading.lemma) == lemma and wanted <= set(reading.tags)
            ]
            right += bool(hits)
            known += is_known(hits)
        return {
            "cells": len(rows),
            "right": 100 * right / len(rows),
            "known": 100 * known / len(rows),
        }

    def speed(self) -> Figures:
        """Whole processes for compiling and starting; each word type of data/text once."""
        os.environ[CACHE_VARIABLE] = str(self.scratch / "cache")
        seconds = []
        for _ in range(4):
            start = time.perf_counter()
            run(GNC, "lookup", *self.options, "კაცი")
            seconds.append(time.perf_counter() - start)
        texts = (path.read_text(encoding="utf-8") for path in sorted(self.data.glob("text/*.txt")))
        types = list(dict.fromkeys(WORD.findall(" ".join(texts))))
        analyser = Analyser.load(lexicons=self.lexicons)
        start = time.process_time()
        for word in types:
            analyser.analyse(word)
        one_by_one = time.process_time() - start
        analyser = Analyser.load(lexicons=self.lexicons)
        start = time.process_time()
        analyser.readings.fill(set(types))
        return {
            "compile_seconds": seconds[0],
            "compile_megabytes": resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024,
            "start_seconds": min(seconds[1:]),
            "types": len(types),
            "types_a_second": len(types) / one_by_one,
            "types_a_second_together": len(types) / (time.process_time() - start),
        }

    def _treebank(self, part: str) -> Figures:
        gold = self.data / f"ud-gnc/ka_gnc-ud-{part}.conllu"
        source, stream = self.scratch / "in.xml", self.scratch / "out.cg"
        source.write_bytes(self._tool("score.py", "tei", gold))
        options = ["--stop-after=lookup", "--format=cg", "--output=-", *self.options]
        stream.write_bytes(run(GNC, "annotate", *options, source))
        figures = json.loads(self._tool("score.py", "score", gold, stream, "--json"))
        names = ("words", "known", "recall_core", "recall_full", "readings_per_word", "first_core")
        return {name: figures[name] for name in names}

    def _tool(self, name: str, *arguments: str | Path) -> bytes:
        return run(sys.executable, self.tools / name, *arguments)


def run(*command: str | Path, stdin: bytes = b"") -> bytes:
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, check=True).stdout


def main() -> None:
    names = ["speed", "dev", "train", "news", "verbs", "nominals"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--lexicon", type=Path, action="append", default=[])
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(arguments.shared, arguments.lexicon, Path(scratch))
        for name in arguments.only:
            measure: Callable[[], Figures] = getattr(benchmark, name)
            print(name, *(f"{key}={round(value, 2)}" for key, value in measure().items()))


if __name__ == "__main__":
    main()
