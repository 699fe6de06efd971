"""How well names are tagged and found. docs/benchmarks.md has the current figures.

python benchmarks/names.py DATA [--only NAME...]
"""

import gc
import gzip
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from unittest.mock import patch

from prerequisites import data_file, data_parser, treebank
from scoring import Figures

from gnc_annotate import Analyser, Annotator
from gnc_annotate.core.model import Kind
from gnc_annotate.evaluate.name_spans import read_bio, score_spans
from gnc_annotate.evaluate.run import run
from gnc_annotate.formats.common import text_of
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.morph import look_up
from gnc_annotate.morph.lexicon import gazetteers
from gnc_annotate.ner import Gazetteer, find_names, suggest_names
from gnc_annotate.ner.cues import Cues

STUDIED_SENTENCES = 6000  # of WikiANN; the rest is for scoring only, and is not to be read
LAW_LINES_APART = 40


def proper_nouns(gold: Path) -> Figures:
    """The Prop tag on each word's first reading, and how many gold names are right in full."""
    outcomes = run(Annotator(), read_gold(gold), per_paragraph=10).outcomes
    names = [o for o in outcomes if "Prop" in o.right.tags]
    found = [o for o in outcomes if o.readings and "Prop" in o.readings[0].tags]
    hits = sum("Prop" in o.right.tags for o in found)
    return {
        "names": len(names),
        "precision": 100 * hits / len(found),
        "recall": 100 * hits / len(names),
        "f1": 200 * hits / (len(names) + len(found)),
        "offered": 100 * sum(any("Prop" in r.tags for r in o.readings) for o in names) / len(names),
        "lemma": 100 * sum(o.matches(o.readings[:1], "lemma") for o in names) / len(names),
        "core": 100 * sum(o.matches(o.readings[:1]) for o in names) / len(names),
    }


@contextmanager
def without_names_of(gold: Path) -> Iterator[None]:
    """Takes every name that the gold has out of the built-in gazetteers."""
    readings = (token.readings[0] for one in read_gold(gold) for token in one.sentence.tokens)
    names = {stem(lemma) for lemma, tags in readings if "Prop" in tags}
    names -= set(map(stem, Cues().models))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(gazetteers.GAZETTEER_DIR, Path(scratch, "gazetteers")))
        for file in folder.glob("*.txt"):
            lines = file.read_text(encoding="utf-8").splitlines(keepends=True)
            kept = (line for line in lines if stem(line.partition("\t")[0]) not in names)
            file.write_text("".join(kept), encoding="utf-8")
        with patch.object(gazetteers, "GAZETTEER_DIR", folder):
            yield


def stem(name: str) -> str:
    return gazetteers.unmarked(name).removesuffix("=").removesuffix("ი")


class Benchmark:
    def __init__(self, data: Path) -> None:
        self.data = data

    def dev(self) -> Figures:
        return proper_nouns(treebank(self.data, "dev"))

    def train(self) -> Figures:
        return proper_nouns(treebank(self.data, "train"))

    def unlisted(self) -> Figures:
        with without_names_of(treebank(self.data, "train")):
            return self.train()

    def wikiann_studied(self) -> Figures:
        return self._wikiann(held_out=False)

    def wikiann(self) -> Figures:
        """The part that was not studied, less the sentences that the studied part has too."""
        return self._wikiann(held_out=True)

    def _wikiann(self, held_out: bool) -> Figures:
        sentences = read_bio(data_file(self.data, "names/wikiann-train.tsv"))
        gold = sentences[:STUDIED_SENTENCES]
        if held_out:
            studied = {text_of(sentence.tokens) for sentence in gold}
            gold = [s for s in sentences[STUDIED_SENTENCES:] if text_of(s.tokens) not in studied]
        scores = score_spans(Annotator(), gold)
        return {"sentences": len(gold)} | {
            f"{kind}_{measure}": scores[kind][measure]
            for kind in ("person", "place", "org")
            for measure in ("precision", "recall", "f1")
        }

    def unknown(self) -> Figures:
        """Of a law's unknown words, the share that end up as proper nouns, and as persons."""
        with gzip.open(data_file(self.data, "raw/laws.txt.gz"), "rt", encoding="utf-8") as file:
            text = "\n".join(islice(file, 0, None, LAW_LINES_APART))
        tokens = (t for s in Annotator(parse=False).annotate_text(text) for t in s.tokens)
        chosen = [t.readings[0].tags for t in tokens if t.kind is Kind.WORD]
        unknown = [tags for tags in chosen if not {"Guess", "Unrecognized"}.isdisjoint(tags)]
        shares = {tag: sum(tag in tags for tags in unknown) for tag in ("Prop", "Anthr")}
        return {"words": len(unknown)} | {k: 100 * n / len(unknown) for k, n in shares.items()}

    def speed(self) -> Figures:
        """Microseconds a token of news: on first sight, and with every word seen before."""
        text = data_file(self.data, "text/news.txt").read_text(encoding="utf-8")
        analyser, tokenizer = Analyser.load(), Annotator(stop_after="tokenize")
        gazetteer, figures = Gazetteer.load((), analyser), {}
        for turn in ("cold", "warm"):
            sentences = list(look_up(tokenizer.tokenize(text), analyser))
            tokens = sum(len(sentence.tokens) for sentence in sentences)
            for stage in (suggest_names, find_names):
                gc.freeze()  # the text is held whole here, and the collector would walk it
                start = time.process_time()
                sentences = list(stage(sentences, gazetteer))
                figures[f"{stage.__name__}_{turn}"] = 1e6 * (time.process_time() - start) / tokens
        return figures


def main() -> None:
    names = ["dev", "train", "unlisted", "wikiann_studied", "wikiann", "unknown", "speed"]
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    arguments = parser.parse_args()
    benchmark = Benchmark(arguments.data)
    for name in arguments.only:
        measure: Callable[[], Figures] = getattr(benchmark, name)
        print(name, *(f"{key}={value:.1f}" for key, value in measure().items()), flush=True)


if __name__ == "__main__":
    main()
