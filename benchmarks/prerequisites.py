"""The outside data and programs that benchmarks need, and what to tell someone who lacks one.

docs/benchmarks.md describes the data folder.
"""

import argparse
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, NoReturn


class DataSet(NamedTuple):
    what: str
    source: str  # a repository on GitHub, and its licence


_TREEBANK = "UniversalDependencies/UD_Georgian-GNC, release 2.17 (CC BY-SA 4.0)"
# By place in the data folder.
DATA_SETS = {
    "ud-gnc/ka_gnc-ud-train.conllu": DataSet("the treebank's train part, unchanged", _TREEBANK),
    "ud-gnc/ka_gnc-ud-dev.conllu": DataSet("the treebank's dev part, unchanged", _TREEBANK),
    "text/*.txt": DataSet(
        "Modern Georgian plain text; any will do, and docs/benchmarks.md lists ours",
        "MicrosoftTranslator/NTREX (CC BY-SA 4.0), for one",
    ),
    "text/news.txt": DataSet(
        "Georgian news, one sentence a line", "MicrosoftTranslator/NTREX (CC BY-SA 4.0)"
    ),
    "paradigms/verbs.tsv": DataSet(
        "verb tables: lemma, form and features, with tabs between",
        "davidgu13/Georgian-Morphological-New-Dataset (no licence stated)",
    ),
    "paradigms/nominals.tsv": DataSet(
        "noun and adjective tables: lemma, features and form, with tabs between",
        "sigmorphon/2023InflectionST (no licence stated)",
    ),
    "frequency/web.txt": DataSet(
        "word forms from the web, each with a blank and its count",
        "bumbeishvili/GeoWordsDatabase (Kevin Scannell's Crúbadán, CC BY 4.0)",
    ),
    "raw/word-list.txt.gz": DataSet(
        "word forms from the web, one a line", "gamag/ka_GE.spell (Dato Bumbeishvili's list, MIT)"
    ),
    "raw/laws.txt.gz": DataSet(
        "laws as plain text", "Ansvar-Systems/Georgian-law-mcp (Apache 2.0)"
    ),
    "names/wikiann-train.tsv": DataSet(
        "Georgian WikiANN: a token, a tab and its BIO label on each line",
        "boleima/ToPro (no licence stated)",
    ),
    "old-georgian/matthew-mark.tsv": DataSet(
        "two Gospels: form, word class, stem and verbal noun, with tabs between",
        "paulmeurer/georgian-morph (BSD)",
    ),
    "old-georgian/tobit-oshki.xml": DataSet(
        "Tobit in the Oshki Bible, edited and tagged by Natia Dundua",
        "Tamarae/tobit-manuscripts (no licence stated)",
    ),
    "old-georgian/vepkhistqaosani.txt": DataSet(
        "Rustaveli's poem, one verse a line", "Anbani/anbani.db (non-commercial)"
    ),
    "cg3-tests/T_*": DataSet(
        "CG-3's test cases: in each folder grammar.cg3, input.txt, expected.txt, perhaps args.txt",
        "GrammarSoft/cg3 (GPL 3)",
    ),
}
_PROGRAMS = {"vislcg3": "On Debian or Ubuntu, run: sudo apt-get install cg3"}
_REVIEW = "In the project's folder, run: pip install '.[review]'"
_MODULES = {
    "udtools": "Run: pip install udtools",
    "ufal.udpipe": "Run: pip install ufal.udpipe",
    "flask": _REVIEW,
    "waitress": _REVIEW,
}


def data_parser(description: str | None) -> argparse.ArgumentParser:
    """A parser whose first argument, `data`, is the data folder."""
    parser = argparse.ArgumentParser(
        description=description,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    return parser


def data_files(folder: Path, place: str) -> list[Path]:
    """What the folder has at this place of `DATA_SETS`. With nothing there, the benchmark ends."""
    what, source = DATA_SETS[place]
    return sorted(folder.glob(place)) or _stop(
        f"{folder / place} is missing.",
        f"It should hold {what}.",
        f"Get it from https://github.com/{source}.",
        "docs/benchmarks.md describes the data folder.",
    )


def data_file(folder: Path, place: str) -> Path:
    return data_files(folder, place)[0]


def treebank(folder: Path, part: str) -> Path:
    return data_file(folder, f"ud-gnc/ka_gnc-ud-{part}.conllu")


def require_program(name: str) -> None:
    if not shutil.which(name):
        _stop(f"The program {name} is not installed.", _PROGRAMS[name])


def require_module(name: str) -> None:
    try:
        found = find_spec(name)
    except ModuleNotFoundError:  # its parent package is missing too
        found = None
    if not found:
        _stop(f"The Python package {name} is not installed.", _MODULES[name])


def _stop(*lines: str) -> NoReturn:
    sys.exit("\n".join(lines))
