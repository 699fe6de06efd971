"""Finding and reading the plain-text files that hold the linguistic knowledge."""

import codecs
import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from gnc_annotate.errors import InputError

FORMAT_VERSION = 1

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the data inside the package; a checkout keeps it at the top, for editing.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]
LEXICON_DIR = _DATA / "lexicon"
GRAMMAR_DIR = _DATA / "cg_rules"
GAZETTEER_DIR = _DATA / "gazetteers"

_VERSION_LINE = re.compile(r"#\s*format:\s*(\d+)\s*$")
_COMMENT = re.compile(r"(?:^|\s)#(?:\s.*|$)|^#.*")


class Line(NamedTuple):
    """A line of a data file, without its comment."""

    path: Path
    number: int
    text: str

    def error(self, cause: str) -> InputError:
        return InputError(self.path, self.number, cause)


def read_text(path: Path) -> str:
    """The text of a UTF-8 or UTF-16 file, with plain newlines and no byte-order mark."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(path, None, error.strerror or str(error)) from None
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(path, line, "not UTF-8 text; save the file as UTF-8") from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(path, line, "not UTF-8 text; save the file as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_lines(path: Path) -> Iterator[Line]:
    """The lines that hold data. A file says `# format: N` at its top; without that it is 1."""
    for number, raw in enumerate(unicodedata.normalize("NFC", read_text(path)).split("\n"), 1):
        text = raw.replace("\u00a0", " ").strip()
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
    return sorted(file for file in path.rglob("*") if file.suffix in suffixes and file.is_file())


def fingerprint(paths: Iterable[Path]) -> str:
    """A short hash of the files' contents, which serves as their version."""
    digest = hashlib.sha256()
    for path in paths:
        try:
            digest.update(hashlib.sha256(path.read_bytes()).digest())
        except OSError as error:
            raise InputError(path, None, error.strerror or str(error)) from None
    return digest.hexdigest()[:16]
