"""Times the grammar's stage with each of the three evaluators of contextual tests.

    python benchmarks/cg_contexts.py DATA [--runs 3]

The input is DATA/text after lookup, and the grammar is the modern one. Caches start empty.
"""

import gc
import time
from dataclasses import replace

from prerequisites import data_files, data_parser

from gnc_annotate import Annotator
from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.stage import ArrayStage, Stage
from gnc_annotate.stages import grammar_path

EVALUATORS = ("exact", "simple contexts", "arrays")


def stage_with(evaluator: str) -> Stage:
    engine = Engine(load_grammar(grammar_path("modern", None)))
    if evaluator == "exact":
        engine.tester.simple.clear()
    return ArrayStage(engine) if evaluator == "arrays" else Stage(engine)


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    texts = (path.read_text(encoding="utf-8") for path in data_files(arguments.data, "text/*.txt"))
    sentences = Annotator(stop_after="lookup").annotate_text("\n\n".join(texts))
    gc.disable()
    seconds: dict[str, list[float]] = {name: [] for name in EVALUATORS}
    for name in EVALUATORS * arguments.runs:
        stage = stage_with(name)
        copies = [replace(s, tokens=[replace(token) for token in s.tokens]) for s in sentences]
        gc.collect()
        start = time.process_time()
        list(stage.run(copies))
        seconds[name].append(time.process_time() - start)
    for name, times in seconds.items():
        print(f"{name:16} {min(times):5.2f} s")


if __name__ == "__main__":
    main()
