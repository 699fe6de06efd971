"""Reading the files under lexicon/morphology, which are divided into [sections]."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from gnc_annotate.datafiles import LEXICON_DIR, Line, read_lines

MORPHOLOGY_DIR = LEXICON_DIR / "morphology"
VARIETIES_DIR = LEXICON_DIR / "varieties"

_HEADER = re.compile(r"\[([\w-]+)(?:\s*:\s*([\w-]+))?\]", re.ASCII)


@dataclass
class Section:
    header: Line
    parent: str | None
    lines: list[Line] = field(default_factory=list)


def read_sections(*paths: Path) -> dict[str, Section]:
    sections: dict[str, Section] = {}
    for path in paths:
        section = None
        for line in read_lines(path):
            if header := _HEADER.fullmatch(line.text):
                if header[1] in sections:
                    raise line.error(f"[{header[1]}] is defined twice")
                section = sections[header[1]] = Section(line, header[2])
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
