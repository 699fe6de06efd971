"""Old and Middle Georgian: how many words are known, and how often the chosen lemma is right.

    python benchmarks/varieties.py DATA [--only PART...] [--lexicon PATH]

The whole pipeline runs, and a word is known when it is left with a reading that has no Guess. The
lexicon was written with Matthew and the poem's first two thirds in view; Mark and the last third
are held out, so name the parts you need with --only.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import regex
from prerequisites import data_file, data_parser
from scoring import is_known

from gnc_annotate import Annotator, Reading, Token

BOOKS = ("matthew", "mark")
POEM_PARTS = ("poem-first", "poem-last")
TOTALS = {"gospels": BOOKS, "poem": POEM_PARTS}
_GEORGIAN = regex.compile(r"\p{Georgian}")


class Gold(NamedTuple):
    form: str
    word_class: str
    lemma: str


def plain(lemma: str) -> str:
    """Without the root, the marks and the nominative ending."""
    return regex.sub(r"·[იჲ]$|\P{L}", "", lemma.partition("/")[0])


def same_lemma(ours: str, gold: str) -> bool:
    """The file writes the nominative ending of some lemmas, and leaves it off others."""
    return plain(gold) in (plain(ours), plain(ours) + "ი", plain(ours) + "ჲ")


def read_book(path: Path, book: str) -> list[Gold]:
    words, inside = [], False
    for line in path.read_text(encoding="utf-8").splitlines():
        form, word_class, stem, verbal_noun = [*line.split("\t"), "", "", ""][:4]
        if verse := regex.match(r"([A-Za-z]+)\.\d", form):
            inside = (verse[1] == "Mt") == (book == "matthew")
        elif inside and _GEORGIAN.search(form):
            words.append(Gold(form, word_class, verbal_noun if word_class == "VERB" else stem))
    return words


def words_of(annotator: Annotator, text: str) -> Iterator[Token]:
    for sentence in annotator.annotate_text(text):
        yield from (token for token in sentence.tokens if _GEORGIAN.search(token.form))


def aligned(annotator: Annotator, book: list[Gold]) -> Iterator[tuple[Gold, tuple[Reading, ...]]]:
    """Each word of the file with the readings of the first word that we find in it."""
    tokens = {token.start: token for token in words_of(annotator, " ".join(g.form for g in book))}
    starts = accumulate((len(gold.form) + 1 for gold in book), initial=0)
    for gold, start in zip(book, starts, strict=False):
        found = (tokens[at] for at in range(start, start + len(gold.form)) if at in tokens)
        yield gold, next((token.readings for token in found), ())


def count_book(annotator: Annotator, book: list[Gold]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for gold, readings in aligned(annotator, book):
        counts.update(words=1, known=int(is_known(readings)))
        if gold.word_class in ("NOUN", "VERB"):
            counts[gold.word_class] += 1
            right = bool(readings) and same_lemma(readings[0].lemma, gold.lemma)
            counts[f"{gold.word_class} right"] += right
    return counts


def count_poem(annotator: Annotator, lines: list[str], part: str) -> Counter[str]:
    cut = len(lines) * 2 // 3
    text = "\n".join(lines[:cut] if part == "poem-first" else lines[cut:])
    known = [is_known(token.readings) for token in words_of(annotator, text)]
    return Counter(words=len(known), known=sum(known))


def report(name: str, parts: Iterable[Counter[str]]) -> None:
    counts = sum(parts, Counter[str]())
    figures = [f"words={counts['words']}", f"known={100 * counts['known'] / counts['words']:.2f}"]
    figures += (
        f"{kind.lower()}_lemma={100 * counts[f'{kind} right'] / counts[kind]:.2f}"
        for kind in ("NOUN", "VERB")
        if counts[kind]
    )
    print(f"{name:11}", *figures, flush=True)


def main() -> None:
    parts = [*BOOKS, *POEM_PARTS]
    parser = data_parser(__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--lexicon", type=Path, action="append", default=[])
    arguments = parser.parse_args()
    annotator = cache(lambda variety: Annotator(variety, lexicons=arguments.lexicon))
    counts = {}
    for part in arguments.only:
        if part in BOOKS:
            book = read_book(data_file(arguments.data, "old-georgian/matthew-mark.tsv"), part)
            counts[part] = count_book(annotator("old"), book)
        else:
            poem = data_file(arguments.data, "old-georgian/vepkhistqaosani.txt")
            lines = poem.read_text(encoding="utf-8").splitlines()
            counts[part] = count_poem(annotator("middle"), lines, part)
        report(part, [counts[part]])
    for name, members in TOTALS.items():
        if all(part in counts for part in members):
            report(name, (counts[part] for part in members))


if __name__ == "__main__":
    main()
