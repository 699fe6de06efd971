"""Coverage, recall and speed of lookup. docs/benchmarks.md has the current figures.

python benchmarks/morphology.py DATA [--lexicon PATH] [--only NAME...]
"""

import os
import re
import resource
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from prerequisites import data_file, data_files, data_parser, treebank
from scoring import Figures, evaluate, gnc, is_known, show

from gnc_annotate import Analyser, Reading
from gnc_annotate.formats.gold.matching import key
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.morph.compiler.analogy import Analogies
from gnc_annotate.morph.compiler.entries import Word, parse_entries
from gnc_annotate.morph.lexicon.gazetteers import load_names
from gnc_annotate.morph.lexicon.sources import Sources
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.guesser import Guesser

WORD = re.compile("[ა-ჰ]+(?:-[ა-ჰ]+)*")
STUDIED_NEWS_LINES = 1000  # the rest is for scoring only, and is not to be read
CASES = {"NOM": "Nom", "ERG": "Erg", "DAT": "Dat", "GEN": "Gen", "INS": "Inst", "FRML": "Advb"}
# The features that verbs.tsv gives each screeve. Its imperatives and verbal nouns are not scored.
SCREEVE_FEATURES = {
    "Pres": {"IND", "PRS"},
    "Impf": {"IND", "IPFV"},
    "ConjPres": {"SBJV", "PRS"},
    "Fut": {"IND", "FUT"},
    "Cond": {"COND"},
    "ConjFut": {"SBJV", "FUT"},
    "Aor": {"IND", "PST", "PFV"},
    "Opt": {"OPT"},
    "Perf": {"IND", "PRF"},
    "PluPerf": {"IND", "PST", "PRF"},
    "ConjPerf": {"SBJV", "PRF"},
}


def unmarked(lemma: str) -> str:
    return re.sub(r"/.*|[][{}·*]", "", lemma)


def screeve_of(features: str) -> str | None:
    named = set(re.findall(r";([A-Z][^;]*)", features))
    return next((tag for tag, wanted in SCREEVE_FEATURES.items() if wanted == named), None)


def agrees(reading: Reading, features: str) -> bool:
    """With the cell's subject (s1;sSG), and with its object if that is first or second person."""
    for role, person, number in re.findall(r";(s(?=\d)|o(?=[12]))(\d);[so](SG|PL)", features):
        marker = re.compile(f"{'S' if role == 's' else '[DI]O'}:{person}({number.title()})?")
        if not any(map(marker.fullmatch, reading.tags)):
            return False
    return True


class Benchmark:
    def __init__(self, data: Path, lexicons: list[Path], scratch: Path) -> None:
        self.data, self.scratch = data, scratch
        self.lexicons = lexicons
        self.options = [f"--lexicon={path}" for path in lexicons]

    def dev(self) -> Figures:
        return self._treebank("dev")

    def train(self) -> Figures:
        return self._treebank("train")

    def news(self) -> Figures:
        """The share of known words in the whole text, and in its studied and held-out parts."""
        lines = self._read("text/news.txt").splitlines()
        analyser = Analyser.load(lexicons=self.lexicons)
        studied, held_out = (
            [is_known(analyser.analyse(word)) for word in WORD.findall(" ".join(part))]
            for part in (lines[:STUDIED_NEWS_LINES], lines[STUDIED_NEWS_LINES:])
        )
        parts = {"known": studied + held_out, "known_studied": studied, "known_held_out": held_out}
        return {
            "words": len(studied) + len(held_out),
            **{name: 100 * sum(known) / len(known) for name, known in parts.items() if known},
        }

    def guesser(self) -> Figures:
        """Train's nouns, adjectives and verbs that occur once or twice, as if none were listed."""
        gold = read_gold(treebank(self.data, "train"))
        words = [(t.form, t.readings[0]) for one in gold for t in one.sentence.tokens]
        counts = Counter(unmarked(right.lemma) for _, right in words)
        rare = {
            (form, right)
            for form, right in words
            if right.tags[0] in ("N", "A", "V") and counts[unmarked(right.lemma)] <= 2
            if re.fullmatch("[ა-ჰ]{4,}", form)
        }
        hidden = {unmarked(part) for _, right in rare for part in right.lemma.split("/")}
        variety = Variety("modern")
        lines = (
            line for path in Sources(variety).entry_files() for line in variety.marked_lines(path)
        )
        entries = [entry for line, _ in lines for entry in parse_entries(line)]
        entries += [Word(n.words[0], n.tags, {}, n.line) for n in load_names() if not n.words[1:]]
        transducer = Analyser.load().transducer
        analogies = Analogies(entry for entry in entries if unmarked(entry[0]) not in hidden)
        transducer.compiled.analogies.update(analogies.costs())
        guesser = Guesser(transducer)
        pairs = [(right, guesser.guess(form)) for form, right in rare]

        def share(level: str, most: int | None) -> float:
            hits = (key(right, level) in [key(r, level) for r in rs[:most]] for right, rs in pairs)
            return 100 * sum(hits) / len(pairs)

        return {
            "words": len(pairs),
            **{f"first_{level}": share(level, 1) for level in ("lemma", "pos", "core")},
            "recall_core": share("core", None),
            "readings_per_word": sum(len(readings) for _, readings in pairs) / len(pairs),
        }

    def verbs(self) -> Figures:
        """A cell is right when a verb reading has its screeve and persons, whatever its lemma."""
        rows = [row.split("\t") for row in self._read("paradigms/verbs.tsv").splitlines()]
        analyser = Analyser.load(lexicons=self.lexicons)
        cells = [
            [
                reading
                for reading in analyser.analyse(form)
                if {"V", screeve} <= set(reading.tags) and agrees(reading, features)
            ]
            for _, form, features in rows
            if (screeve := screeve_of(features))
        ]
        return {
            "cells": len(cells),
            "recall": 100 * sum(map(bool, cells)) / len(cells),
            "recall_known": 100 * sum(map(is_known, cells)) / len(cells),
        }

    def nominals(self) -> Figures:
        """A cell is right when a reading, guessed or not, has its lemma, case and number."""
        rows = self._read("paradigms/nominals.tsv").splitlines()
        analyser = Analyser.load(lexicons=self.lexicons)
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
        """Whole processes for compiling and starting; each word type of DATA/text once."""
        files = data_files(self.data, "text/*.txt")
        os.environ["GNC_CACHE_DIR"] = str(self.scratch / "cache")
        seconds = []
        for _ in range(4):
            start = time.perf_counter()
            gnc("lookup", *self.options, "კაცი")
            seconds.append(time.perf_counter() - start)
        texts = (path.read_text(encoding="utf-8") for path in files)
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
        report = evaluate(treebank(self.data, part), "--stop-after=lookup", *self.options)
        names = ("words", "known", "recall_core", "recall_full", "readings_per_word", "first_core")
        return {name: report[name] for name in names}

    def _read(self, place: str) -> str:
        return data_file(self.data, place).read_text(encoding="utf-8")


def main() -> None:
    names = ["speed", "dev", "train", "news", "guesser", "verbs", "nominals"]
    parser = data_parser(__doc__)
    parser.add_argument("--lexicon", type=Path, action="append", default=[])
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(arguments.data, arguments.lexicon, Path(scratch))
        for name in arguments.only:
            measure: Callable[[], Figures] = getattr(benchmark, name)
            show(name, measure())


if __name__ == "__main__":
    main()
