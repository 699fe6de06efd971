"""Checks the first table of `gnc paradigm`, for common verbs and against outside data.

    python benchmarks/paradigms.py DATA [--errors] [--unlisted]

1. Each verb of common-verbs.txt is typed as its verbal noun, present, future and aorist. The first
   table must have its principal parts, and the screeves that go with each.
2. The verbs of paradigms/verbs.tsv are typed as their present, and compared cell by cell.
3. The commonest verbs' cells are sought in the word lists. The lists are small, so a cell that they
   lack is no fault; it is one if they lack the printed form and have a variant of it.
"""

import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from prerequisites import data_file, data_parser

from gnc_annotate import Analyser, Generator
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.morph.generation.cells import THIRD, cell_of
from gnc_annotate.morph.generation.paradigm import first_table
from gnc_annotate.morph.generation.verbs import Verb

COMMON_VERBS = Path(__file__).with_name("common-verbs.txt")
COMMONEST = 300
GO_TOGETHER = (("Fut", "Cond"), ("Aor", "Opt"), ("Perf", "PluPerf"), ("Perf", "ConjPerf"))
SCREEVES = {
    "IND;PRS": "Pres", "IND;IPFV": "Impf", "SBJV;PRS": "ConjPres",
    "IND;FUT": "Fut", "COND": "Cond", "SBJV;FUT": "ConjFut",
    "IND;PST;PFV": "Aor", "OPT": "Opt",
    "IND;PRF": "Perf", "IND;PST;PRF": "PluPerf", "SBJV;PRF": "ConjPerf",
}  # fmt: skip

Cells = dict[tuple[str, str], set[str]]  # by screeve and subject
Checks = Iterator[tuple[bool, str]]


def cells_of(generator: Generator, word: str) -> Cells:
    table = first_table(generator, word)
    if table is None:
        return {}
    return {
        (row, column): set(forms)
        for row, cells in table.rows.items()
        for column, forms in zip(table.columns, cells, strict=True)
    }


def principal_parts(generator: Generator) -> Checks:
    screeves = ("Pres", "Fut", "Aor", "Perf")
    for line in read_lines(COMMON_VERBS):
        columns = line.text.split()
        typed = (column.split("|")[0] for column in columns[:-1])
        wanted = [set(re.findall(r"\w+", column)) for column in columns[1:]]
        for word in dict.fromkeys(word for word in typed if word[0] not in "(-"):
            cells = cells_of(generator, word)
            got = [cells.get((screeve, "3Sg"), set()) for screeve in screeves]
            is_right = all(not want or want & have for want, have in zip(wanted, got, strict=True))
            is_right &= all((b, "3Sg") in cells for a, b in GO_TOGETHER if (a, "3Sg") in cells)
            shown = " ".join("|".join(sorted(forms)) or "-" for forms in got)
            yield is_right, f"{word}: {shown}, not {' '.join(columns[1:])}"


def published_cells(generator: Generator, data: Path) -> Checks:
    """Only cells with no object, or one of the third person singular."""
    tables: dict[str, Cells] = defaultdict(lambda: defaultdict(set))
    for row in data_file(data, "paradigms/verbs.tsv").read_text(encoding="utf-8").splitlines():
        lemma, form, features = row.split("\t")
        parts = features.split(";")[1:]
        screeve = SCREEVES.get(";".join(part for part in parts if part[0].isupper()))
        subject, obj = ("".join(p[1:].title() for p in parts if p[0] == role) for role in "so")
        if screeve and obj in ("", "3Sg"):
            tables[lemma][screeve, subject].add(form)
    for lemma, table in tables.items():
        # The future tells which preverb the table was made with.
        future = min(table.get(("Fut", "3Sg"), {lemma}))
        ours = [cells_of(generator, word) for word in (lemma, future)]
        best = max(ours, key=lambda cells: sum(bool(table[c] & cells.get(c, set())) for c in table))
        for cell, forms in table.items():
            got = best.get(cell, set())
            yield bool(forms & got), f"{lemma} {' '.join(cell)}: {'|'.join(got)}, not {min(forms)}"


def word_lists(data: Path) -> tuple[Counter[str], set[str]]:
    """The counted words, and all words."""
    rows = data_file(data, "frequency/web.txt").read_text(encoding="utf-8").splitlines()
    counts = Counter({word: int(count) for word, count in map(str.split, rows)})
    words = set(counts)
    for place in ("raw/word-list.txt.gz", "raw/laws.txt.gz"):
        text = gzip.decompress(data_file(data, place).read_bytes()).decode()
        words.update(re.findall("[ა-ჰ]+", text))
    return counts, words


def commonest_verbs(generator: Generator, counts: Counter[str]) -> list[Verb]:
    verbs: Counter[Verb] = Counter()
    for word, count in counts.most_common(15_000):
        if generator.analyser.analyse(word)[0].tags[0] == "V":
            for meaning in generator.meanings.of(word)[:1]:
                if meaning.verb:
                    verbs[meaning.verb] += count
    return [verb for verb, _ in verbs.most_common(COMMONEST)]


def attested_cells(generator: Generator, data: Path) -> Checks:
    """Each cell for which the lists have any form that lookup accepts: is one of them printed?"""
    counts, words = word_lists(data)
    total = 0
    for verb in commonest_verbs(generator, counts):
        printed, accepted = defaultdict(set), defaultdict(set)
        for form in generator.forms_of_verb(verb):
            printed[cell_of(form)].add(form.word)
        for form in generator.forms_of_verb(verb, variants=True):
            accepted[cell_of(form)].add(form.word)
        for cell in (cell for cell in printed if cell.other == THIRD):
            total += 1
            if seen := (accepted[cell] | printed[cell]) & words:
                message = f"{'|'.join(printed[cell])}, but the lists have {'|'.join(seen)}"
                yield bool(printed[cell] & seen), f"{' '.join(cell[:2])}: {message}"
    print(f"The {COMMONEST} commonest verbs have {total:,} cells.")


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--errors", action="store_true", help="list what is wrong")
    parser.add_argument("--unlisted", action="store_true", help="do without paradigms/verbs.txt")
    arguments = parser.parse_args()
    generator = Generator(Analyser.load())
    listed = generator.meanings.listed
    for line, word in listed.unused:
        print(f"{line.path.name}:{line.number}: the lexicon has no {word} for this column")
    if arguments.unlisted:
        listed.by_word.clear()
        listed.by_part.clear()
    for name, checks in (
        ("typed forms that open the right table", principal_parts(generator)),
        ("cells as in the published tables", published_cells(generator, arguments.data)),
        (
            "attested cells whose attested form is printed",
            attested_cells(generator, arguments.data),
        ),
    ):
        results = list(checks)
        faults = [message for is_right, message in results if not is_right]
        right = len(results) - len(faults)
        print(f"{name}: {right:,} of {len(results):,} ({right / len(results):.1%})")
        if arguments.errors:
            print(*(f"  {fault}" for fault in faults), sep="\n")


if __name__ == "__main__":
    main()
