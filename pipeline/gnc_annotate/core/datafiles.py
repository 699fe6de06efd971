"""Finding and reading the plain-text files that hold the linguistic knowledge."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.core.decoding import decode_unicode, reading, unzipped
from gnc_annotate.core.errors import InputError

FORMAT_VERSION = 1

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the data inside the package; a checkout keeps it at the top, for editing.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]
LEXICON_DIR = _DATA / "lexicon"
GRAMMAR_DIR = _DATA / "cg_rules"
GAZETTEER_DIR = _DATA / "gazetteers"

_VERSION_LINE = re.compile(r"#\s*format:\s*(\d+)\s*$")
# No-break spaces, and Mtavruli, which is Mkhedruli in capitals.
_UNPLAIN = re.compile("[\u00a0\u2007\u202f\u1c90-\u1cbf]")
_COMMENT = re.compile(r"(?:^|\s)#(?:\s.*|$)|^#.*")


class Line(NamedTuple):
    """A line of a data file, without its comment."""

    path: Path
    number: int
    text: str

    def error(self, cause: str) -> InputError:
        return InputError(self.path, self.number, cause)


def read_text(path: Path, compose: bool = True) -> str:
    """The text of a Unicode file, zipped or not, with plain newlines and composed accents."""
    with reading(path):
        text = "".join(decode_unicode([path.read_bytes()], path))
    # Files that were joined end to end keep their byte-order marks, and DOS ends one with Ctrl-Z.
    text = text.replace("\n\ufeff", "\n").rstrip("\x1a")
    return unicodedata.normalize("NFC", text) if compose else text


def read_lines(path: Path) -> Iterator[Line]:
    """The lines that hold data. A file says `# format: N` at its top; without that it is 1."""
    for number, raw in enumerate(_UNPLAIN.sub(_plain, read_text(path)).split("\n"), 1):
        text = raw.strip()
        if (version := _VERSION_LINE.match(text)) and int(version[1]) > FORMAT_VERSION:
            raise InputError(path, number, f"format {version[1]} needs a newer gnc-annotate")
        if "#" in text:
            text = _COMMENT.sub("", text).rstrip()
        if text:
            yield Line(path, number, text)


def files_under(path: Path, *suffixes: str) -> list[Path]:
    """The file itself, or a folder's files with one of these suffixes, in a fixed order."""
    if not path.is_dir():
        return [path]
    found = (file for file in path.rglob("*") if unzipped(file).suffix.lower() in suffixes)
    # A Mac leaves ._NAME beside each file on a foreign disk, and some editors leave .#NAME.
    return sorted(file for file in found if file.is_file() and not file.name.startswith("."))


def fingerprint(paths: Iterable[Path]) -> str:
    """A short hash of the files' contents, which serves as their version."""
    digest = hashlib.sha256()
    for path in paths:
        with reading(path):
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


def _plain(found: re.Match[str]) -> str:
    return " " if found[0].isspace() else found[0].lower()
