"""Times gnc-annotate end to end: beside UDPipe 1, stage by stage, and with one worker and two.

    python benchmarks/speed.py DATA [--only udpipe stages workers] [--runs 3] [--share 0.1]

The corpus is DATA/text and the output is TEI. Each run is a new process, which finds nothing
cached but the compiled lexicon. Times are those of the best run. Needs Linux, and `ufal.udpipe`.
"""

import hashlib
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from measuring import ANNOTATE, Usage, measure, start_up
from platformdirs import user_cache_path
from prerequisites import data_files, data_parser, require_module, treebank

from gnc_annotate import Annotator, Sentence
from gnc_annotate.core.gc_tuning import collect_rarely

PARTS = ("udpipe", "stages", "workers")
UDPIPE = (sys.executable, Path(__file__).with_name("udpipe_baseline.py"))
LINES_IN_A_FILE = 100


def fingerprint(paths: Iterable[Path]) -> str:
    digests = (hashlib.sha256(path.read_bytes()).digest() for path in paths)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]


def udpipe_model(data: Path) -> Path:
    train = treebank(data, "train")
    require_module("ufal.udpipe")
    model = user_cache_path("gnc-annotate-benchmarks") / f"{fingerprint([train])}.udpipe"
    if not model.exists():
        print(f"Training UDPipe, once, into {model}", file=sys.stderr)
        measure(*UDPIPE, "train", train, model)
    return model


def race(commands: dict[str, tuple], words: int, runs: int, one_core: bool) -> float:
    """How many times as fast as the first command the second is."""
    # They take turns, so that a busy spell on the machine slows both.
    rounds = [[measure(*c, one_core=one_core) for c in commands.values()] for _ in range(runs)]
    best: list[Usage] = [min(usages) for usages in zip(*rounds, strict=True)]
    for name, usage in zip(commands, best, strict=True):
        print(
            f"  {name:14}{usage.seconds:7.2f} s {words / usage.seconds:8,.0f} words/s"
            f"  ({usage.cpu_seconds:.2f} s of CPU)"
        )
    return best[0].seconds / best[1].seconds


class TimedAnnotator(Annotator):
    """The stages are lazy and interleave, so each moment goes to the stage that is running."""

    def __init__(self) -> None:
        super().__init__()
        collect_rarely()
        self.seconds: Counter[str] = Counter()
        self._running, self._since = "check and write", time.perf_counter()
        chain = self._stages.chain("modern")
        for stages in (chain.stages, chain.later):
            for name, stage in stages.items():
                stages[name] = lambda given, n=name, s=stage: self._timed(n, s(given))

    def analyse(self, sentences: Iterable[Sentence], *rest: object) -> Iterable[Sentence]:
        return super().analyse(self._timed("read, tokenize, mark", sentences), *rest)

    def switch(self, stage: str) -> str:
        now, previous = time.perf_counter(), self._running
        self.seconds[previous] += now - self._since
        self._running, self._since = stage, now
        return previous

    def _timed(self, stage: str, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        iterator = iter(sentences)
        while True:
            caller = self.switch(stage)
            sentence = next(iterator, None)
            self.switch(caller)
            if sentence is None:
                return
            yield sentence


def time_stages(files: list[Path], scratch: Path) -> None:
    starting = start_up(scratch).seconds
    annotator = TimedAnnotator()
    for file in files:
        annotator.annotate_file(file, scratch / "stages")
    annotator.switch("")
    seconds = Counter({"start and load": starting, **annotator.seconds})
    for stage, spent in seconds.most_common():
        print(f"  {stage:22}{spent:6.2f} s {spent / seconds.total():4.0%}")


def time_workers(lines: list[str], copies: int, runs: int, scratch: Path) -> bool:
    corpus, lines = scratch / "many", lines * copies
    corpus.mkdir()
    starts = range(0, len(lines), LINES_IN_A_FILE)
    for start in starts:
        text = "".join(lines[start : start + LINES_IN_A_FILE])
        (corpus / f"{start}.txt").write_text(text, encoding="utf-8")
    words = sum(len(line.split()) for line in lines)
    print(f"{len(starts):,} files, {words:,} words")
    commands = {f"-j {n}": (ANNOTATE, corpus, "--force", "-j", n, "-o", scratch / n) for n in "12"}
    ratio = race(commands, words, runs, one_core=False)
    one, two = (fingerprint(sorted((scratch / n).glob("*.xml"))) for n in "12")
    print(f"  {ratio:.2f} times as fast; the outputs are {'equal' if one == two else 'DIFFERENT'}")
    return one == two


def main() -> int:
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--share", type=float, default=1.0, help="of each text, for a quick look")
    parser.add_argument("--copies", type=int, default=1, help="of the corpus, for the workers")
    arguments = parser.parse_args()
    texts = data_files(arguments.data, "text/*.txt")
    model = udpipe_model(arguments.data) if "udpipe" in arguments.only else None
    with tempfile.TemporaryDirectory() as folder:
        scratch, all_lines = Path(folder), []
        files = [scratch / text.name for text in texts]
        for text, file in zip(texts, files, strict=True):
            lines = text.read_text(encoding="utf-8").splitlines(keepends=True)
            lines = lines[: round(len(lines) * arguments.share)]
            file.write_text("".join(lines), encoding="utf-8")
            all_lines += lines
        words = sum(len(line.split()) for line in all_lines)
        start_up(scratch)
        if model:
            print(f"{words:,} words, one core")
            commands = {
                "UDPipe 1": (*UDPIPE, "tag", model, *files),
                "gnc-annotate": (ANNOTATE, *files, "--force", "-j", "1", "-o", scratch / "out"),
            }
            print(f"  {race(commands, words, arguments.runs, one_core=True):.2f} times as fast")
        if "stages" in arguments.only:
            print(f"The stages, in one run on {words:,} words")
            time_stages(files, scratch)
        if "workers" in arguments.only:
            return 0 if time_workers(all_lines, arguments.copies, arguments.runs, scratch) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
