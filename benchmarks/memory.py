"""Measures time and peak memory on one huge TEI file, in three shapes and at two sizes.

    python benchmarks/memory.py DATA [--tokens 1000000 10000000] [--shapes prose ...]

The text is DATA/text over and over, but one word in fifty gets a new stem each time, so that the
caches of words fill. Other options go to gnc-annotate. Fails at 600 MB. Needs Linux.
"""

import random
import re
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from measuring import ANNOTATE, measure, start_up
from prerequisites import data_files, data_parser

MOST_MEGABYTES = 600
SHAPES = ("prose", "no-punctuation", "one-paragraph")
HEAD = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
<titleStmt><title>Generated</title></titleStmt><publicationStmt><p/></publicationStmt>
<sourceDesc><p/></sourceDesc></fileDesc></teiHeader><text xml:lang="ka"><body><p>"""
TAIL = "</p></body></text></TEI>\n"
TOKEN = re.compile(r"""(\s*)(\w+|[.,:;!?()"„“–—-])""")
LONG_WORD = re.compile("[ა-ჰ]{5,}")


def generate(lines: list[str], shape: str, tokens: int, new_words: float) -> Iterator[str]:
    chance = random.Random(1)

    def vary(word: str) -> str:
        if not LONG_WORD.fullmatch(word) or chance.random() >= new_words / long_share:
            return word
        syllables = (chance.choice("ბგდვზთკლმნპრსტშხ") + chance.choice("აეიოუ") for _ in range(4))
        return "".join(syllables) + word[-4:]

    text = " ".join(lines)
    long_share = len(LONG_WORD.findall(text)) / len(text.split())
    yield HEAD
    for line in cycle(lines):
        pieces = TOKEN.findall(line)
        if shape == "no-punctuation":
            pieces = [(" ", form) for _, form in pieces if form.isalnum()]
        yield "".join(space + vary(form) for space, form in pieces)
        yield "</p>\n<p>" if shape == "prose" else " "
        if (tokens := tokens - len(pieces)) <= 0:
            break
    yield TAIL


def main() -> int:
    parser = data_parser(__doc__)
    parser.add_argument("--tokens", type=int, nargs="+", default=[1_000_000, 10_000_000])
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=SHAPES)
    parser.add_argument("--new-words", type=float, default=0.02, help="their share of the words")
    arguments, options = parser.parse_known_args()
    texts = data_files(arguments.data, "text/*.txt")
    lines = [line for text in texts for line in text.read_text("utf-8").splitlines() if line]
    peak = 0.0
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "huge.xml")
        start_up(Path(folder))
        print(f"{'shape':16}{'tokens':>12}{'seconds':>10}{'CPU µs a token':>16}{'peak MB':>10}")
        for shape in arguments.shapes:
            for size in arguments.tokens:
                with source.open("w", encoding="utf-8") as file:
                    file.writelines(generate(lines, shape, size, arguments.new_words))
                usage = measure(ANNOTATE, source, "-o", Path(folder, "out"), "--force", *options)
                tokens = int(re.findall(r"tokens: ([\d,]*\d)", usage.messages)[-1].replace(",", ""))
                each = usage.cpu_seconds / tokens * 1e6
                row = f"{shape:16}{tokens:12,}{usage.seconds:10.1f}{each:16.1f}"
                print(f"{row}{usage.megabytes:10.0f}", flush=True)
                peak = max(peak, usage.megabytes)
    return 0 if peak < MOST_MEGABYTES else 1


if __name__ == "__main__":
    sys.exit(main())
