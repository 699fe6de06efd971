"""Times `gnc review` on a large corpus, through its HTTP interface.

    python benchmarks/review.py DATA [--tokens 1000000]

DATA/text is annotated once. The outputs are copied until there are enough tokens.
"""

import json
import math
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from prerequisites import data_files, data_parser, require_module

from gnc_annotate import Annotator

QUERIES = (
    '[lemma="ყოფნა"]',
    "სახლი",
    '[msd="N"]',
    '[msd="V Aor"]',
    "ambiguous",
    '[msd="Gen"] [lemma="შემდეგ"]',
    '[msd="Erg"] []{0,3} @[msd="V Aor"]',
    '[word=".*ობა"]',
)
LIMIT = 200  # ms, for a search by lemma or tag, which the first four are
GNC = Path(sys.executable).with_name("gnc")


def build(texts: list[Path], folder: Path, wanted: int) -> None:
    annotator = Annotator()
    tokens = sum(annotator.annotate_file(text, folder).tokens for text in texts)
    copies = math.ceil(wanted / tokens)
    for output in list(folder.glob("*.xml")):
        for copy in range(1, copies):
            shutil.copy(output, folder / f"{copy}-{output.name}")
    print(f"{copies} copies of {tokens:,} tokens: {copies * tokens:,}")


@contextmanager
def serving(folder: Path, label: str) -> Iterator[str]:
    start = time.perf_counter()
    command = [GNC, "review", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            print(f"{label}: {time.perf_counter() - start:.1f} s")
            yield address
        finally:
            server.terminate()


def ask(address: str, name: str, body: dict | None = None, **fields: object) -> tuple[dict, float]:
    data = None if body is None else json.dumps(body).encode()
    url = f"{address}api/{name}?{urlencode(fields)}"
    request = Request(url, data, {"Content-Type": "application/json"})
    start = time.perf_counter()
    with build_opener(ProxyHandler({})).open(request) as response:
        return json.load(response), 1000 * (time.perf_counter() - start)


def time_searches(address: str) -> list[float]:
    print(f"{'hits':>9} {'median':>7} {'worst':>6}  ms, of 9")
    worst = []
    for query in QUERIES:
        answers, times = zip(*(ask(address, "search", q=query) for _ in range(9)), strict=True)
        print(
            f"{answers[0]['total']:9,} {statistics.median(times):7.0f} {max(times):6.0f}  {query}"
        )
        worst.append(max(times))
    return worst


def time_corrections(address: str) -> None:
    search = {"q": '"და"'}
    found, _ = ask(address, "search", **search)
    word = {"version": found["version"], "position": found["hits"][0]["position"]}
    ask(address, "word", **word)  # loads the lexicon
    print(f"A word's panel: {ask(address, 'word', **word)[1]:.0f} ms")
    one = word | {"reading": "და Cj Coord"}
    many = one | {"search": search, "positions": [], "count": found["total"]}
    for body in (one, many, one | {"reading": "და Cj Sub"}):
        answer, taken = ask(address, "correct", body)
        print(f"{answer['done']}: {taken:.0f} ms")


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--tokens", type=int, default=1_000_000)
    arguments = parser.parse_args()
    texts = data_files(arguments.data, "text/*.txt")
    require_module("flask")
    require_module("waitress")
    with tempfile.TemporaryDirectory() as name:
        build(texts, Path(name), arguments.tokens)
        with serving(Path(name), "First start"):
            pass
        with serving(Path(name), "Start from the index") as address:
            worst = time_searches(address)
            time_corrections(address)
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024} MB")
    if max(worst[:4]) > LIMIT:
        sys.exit(f"a search by lemma or tag took over {LIMIT} ms")


if __name__ == "__main__":
    main()
