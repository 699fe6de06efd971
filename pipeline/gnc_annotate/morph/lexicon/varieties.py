"""Reading the lexicon's files, in which lines can be marked for a variety of the language."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from gnc_annotate.core.datafiles import LEXICON_DIR, Line, read_lines
from gnc_annotate.core.errors import GncError
from gnc_annotate.core.tagset import unknown

MORPHOLOGY_DIR = LEXICON_DIR / "morphology"
VARIETIES_DIR = LEXICON_DIR / "varieties"
VARIETIES = tuple(sorted(path.parent.name for path in VARIETIES_DIR.glob("*/variety.txt")))
UNMARKED = "all"

_HEADER = re.compile(r"\[([\w-]+)(?:\s*:\s*([\w-]+))?\]", re.ASCII)
_MARKS = re.compile(r"(?:(?:^|\s+)%\w+)+$")


@dataclass
class Section:
    header: Line
    parent: str | None
    lines: list[Line] = field(default_factory=list)


class Variety:
    """A variety's settings, and the lines of a file that hold for it."""

    def __init__(self, name: str) -> None:
        if name not in VARIETIES:
            raise GncError(unknown("variety", name, VARIETIES))
        self.name = name
        lines = read_lines(VARIETIES_DIR / name / "variety.txt")
        self._settings = {fields[0]: fields[1:] for line in lines if (fields := line.text.split())}
        self._marks = {UNMARKED, *self.setting("marks")}

    def setting(self, name: str) -> list[str]:
        return self._settings.get(name, [])

    def modules(self, kind: str) -> list[Path]:
        """The files of sound, spelling or tag rules, in the order that they apply."""
        return [VARIETIES_DIR / name for name in self.setting(kind)]

    def marked_lines(self, path: Path) -> Iterator[tuple[Line, frozenset[str]]]:
        """`%old` marks the line that it ends; alone, it marks the rest of its section."""
        default = unmarked = frozenset([UNMARKED])
        for line in read_lines(path):
            marks = default
            if line.text.startswith("[") and _HEADER.fullmatch(line.text):
                marks = default = unmarked
            elif "%" in line.text and (written := _MARKS.search(line.text)):
                marks = frozenset(written[0].replace("%", " ").split())
                if strange := marks - {UNMARKED, *VARIETIES}:
                    raise line.error(unknown("variety", min(strange), (*VARIETIES, UNMARKED)))
                line = line._replace(text=line.text[: written.start()])
                if not line.text:
                    default = marks
                    continue
            if not marks.isdisjoint(self._marks):
                yield line, marks

    def table(self, name: str) -> list[Line]:
        """The rows of a file in lexicon/morphology."""
        return [line for line, _ in self.marked_lines(MORPHOLOGY_DIR / name)]

    def sections(self, *names: str) -> dict[str, Section]:
        """The [sections] of such files. A section may be continued in a later file."""
        sections: dict[str, Section] = {}
        for name in names:
            section = None
            for line in self.table(name):
                if header := _HEADER.fullmatch(line.text):
                    section = sections.setdefault(header[1], Section(line, header[2]))
                elif section is None:
                    raise line.error("expected a [section] before the first row")
                else:
                    section.lines.append(line)
        return sections


def columns(line: Line, *names: str) -> list[str]:
    """The line's blank-separated fields, of which those named must be there."""
    fields = line.text.split()
    if len(fields) < len(names):
        raise line.error(f"expected {', '.join(names)}")
    return fields


def split_options(fields: list[str]) -> tuple[list[str], dict[str, str]]:
    """The plain fields, and the `name=value` ones."""
    plain, options = [], {}
    for text in fields:
        name, equals, value = text.partition("=")
        if equals and name.isascii() and name:
            options[name] = value
        else:
            plain.append(text)
    return plain, options
