"""Reading the manual's pages, and running what they show as a reader would."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# As after `. .venv/bin/activate`.
ENVIRONMENT = os.environ | {
    "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
    "PYTHONUTF8": "1",
}

_FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_SAVE_AS = re.compile(r"[Ss]ave\s+(?:this|it)\s+as\s+`([^`]+)`[^`]*:\s*\Z")
_COMPILING = re.compile(r"^Compiling the lexicon.*\n", re.MULTILINE)


class File(NamedTuple):
    name: str
    text: str


class Command(NamedTuple):
    line: str
    shown: str | None  # its output, where the page shows that


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def prose(text):
    return _FENCE.sub("", text)


def code_blocks(text, language):
    return [block for marked, block in _FENCE.findall(text) if marked == language]


def steps(text):
    """In order: the files that a page says to save, and its `sh` and `console` commands."""
    for fence in _FENCE.finditer(text):
        language, block = fence.groups()
        if name := _SAVE_AS.search(text, 0, fence.start()):
            yield File(name[1], block)
        elif language == "sh":
            yield from (Command(line, None) for line in block.splitlines())
        elif language == "console":
            for part in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                line, _, shown = part.partition("\n")
                yield Command(line, shown)


def table_rows(text):
    """The cells of each row of each table, headings included, without their backticks."""
    lines = (line for line in text.splitlines() if line.startswith("| "))
    return [[cell.strip().strip("`") for cell in line[1:-1].split("|")] for line in lines]


def fits(shown, output):
    """A line `...` stands for any lines, and `...` inside a line for any characters."""
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else re.escape(line).replace(r"\.\.\.", ".*") + "\n"
        for line in shown.splitlines()
    )
    return bool(re.fullmatch(pattern, output.rstrip("\n") + "\n" if output else ""))


def run(command, folder):
    """Runs it in bash, and fails unless it succeeds and prints what is shown."""
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command.line],
        cwd=folder,
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    output = _COMPILING.sub("", done.stdout)  # whether it comes depends on the cache
    assert done.returncode == 0, f"$ {command.line}\n{output}"
    if command.shown is not None:
        message = f"$ {command.line}\n{output}\nbut the page shows:\n{command.shown}"
        assert fits(command.shown, output), message
    return output
