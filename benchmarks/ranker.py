"""The ranker's speed, from cold caches, on DATA/text.

python benchmarks/ranker.py DATA
"""

import gc
import time

from prerequisites import data_files, data_parser

from gnc_annotate import Annotator
from gnc_annotate.models import shipped_model
from gnc_annotate.rank import rank


def main() -> None:
    texts = data_files(data_parser(__doc__).parse_args().data, "text/*.txt")
    text = "\n\n".join(path.read_text(encoding="utf-8") for path in texts)
    start = time.process_time()
    model = shipped_model("modern")
    assert model is not None
    loading = time.process_time() - start

    sentences = Annotator(stop_after="cg").annotate_text(text)
    words = [t for one in sentences for t in one.tokens if t.readings[0].tags[0] != "Punct"]
    ambiguous = sum(len(word.readings) > 1 for word in words)
    gc.freeze()  # the pipeline streams, so its collector never walks a whole corpus
    start = time.process_time()
    for _ in rank(sentences, model.ranker):
        pass
    ranking = time.process_time() - start
    print(
        f"load_ms={1e3 * loading:.1f} words={len(words)}",
        f"readings_per_word={sum(len(word.readings) for word in words) / len(words):.2f}",
        f"ambiguous={100 * ambiguous / len(words):.1f}%",
        f"microseconds_a_word={1e6 * ranking / len(words):.1f}",
    )


if __name__ == "__main__":
    main()
