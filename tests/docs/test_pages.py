"""What holds for every page: its links lead somewhere, and its commands work."""

import re
import shutil
import subprocess
import sys

import pytest

from docs.pages import (
    ENVIRONMENT,
    PAGES,
    ROOT,
    Command,
    File,
    code_blocks,
    fits,
    prose,
    read,
    run,
    steps,
    table_rows,
)

# These install something, serve until stopped, need outside data, or compile another lexicon.
NOT_RUN = re.compile(
    r"pip install|^dask |--scheduler|^gnc review|benchmarks/|data/|lexicon (import|check)|--lexicon"
)
# The tutorial has its own test.
WITH_COMMANDS = [
    page
    for page in PAGES
    if page.name != "tutorial.md"
    and any(isinstance(s, Command) and not NOT_RUN.search(s.line) for s in steps(read(page)))
]
WITH_PYTHON = [page for page in PAGES if code_blocks(read(page), "python")]


def name_of(page):
    return page.name


def links(page):
    without_code = re.sub("`[^`\n]*`", "", prose(read(page)))
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", without_code) if "://" not in link]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(read(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.fixture(scope="module")
def readers_files(tmp_path_factory):
    """What the commands need of a clone, and stand-ins for the reader's own files."""
    folder = tmp_path_factory.mktemp("reader")
    for name in ("sample_corpus", "cg_rules"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("corpus", "old-files"):
        (folder / name).mkdir()
    (folder / "corpus/a.txt").write_text("წვიმს.", encoding="utf-8")
    (folder / "old-files/a.txt").write_text("ÓÀáËÉ", encoding="latin-1")
    (folder / "names.tsv").write_text("ნინო\tB-PER\nმოვიდა\tO\n", encoding="utf-8")
    gold = "gnc-annotate sample_corpus/story.xml --format conllu -o - > gold.conllu"
    run(Command(gold, None), folder)
    return folder


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_and_anchors_resolve(page):
    broken = []
    for link in links(page):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken


def test_the_readme_lists_every_page():
    table = " ".join(row[0] for row in table_rows(read("README.md")))
    assert not [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in table]


def test_the_readmes_accuracy_is_that_of_the_benchmarks():
    measured = [row[1:] for row in table_rows(read("docs/benchmarks.md"))]
    rows = [row for row in table_rows(read("README.md")) if row[0] in ("gnc-annotate", "UDPipe 2")]
    assert len(rows) == 2
    assert all(row[1:] in measured for row in rows)


@pytest.mark.parametrize("page", WITH_COMMANDS, ids=name_of)
def test_commands_succeed_and_print_what_is_shown(page, readers_files, tmp_path):
    shutil.copytree(readers_files, tmp_path, dirs_exist_ok=True)
    for step in steps(read(page)):
        if isinstance(step, File):
            (tmp_path / step.name).write_text(step.text, encoding="utf-8")
        elif not NOT_RUN.search(step.line):
            run(step, tmp_path)


@pytest.mark.parametrize("page", WITH_PYTHON, ids=name_of)
def test_python_examples_run_and_print_what_their_comments_say(page, readers_files, tmp_path):
    shutil.copytree(readers_files, tmp_path, dirs_exist_ok=True)
    code = "\n".join(code_blocks(read(page), "python"))
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env=ENVIRONMENT,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    for said in re.findall(r"^print\(.*\)  # (.*)", code, re.MULTILINE):
        assert said in done.stdout.splitlines()


@pytest.mark.parametrize(
    ("typed", "offered"), [("gnc loo", "lookup"), ("gnc-annotate --format co", "conllu")]
)
def test_completion_works_in_bash(typed, offered, tmp_path):
    version = run(Command("echo ${BASH_VERSINFO[0]} ${BASH_VERSINFO[1]}", None), tmp_path)
    if [*map(int, version.split())] < [4, 4]:
        pytest.skip("click's completion needs bash 4.4")
    (setup,) = (block for block in code_blocks(read("docs/usage.md"), "sh") if "COMPLETE" in block)
    program, *rest = typed.split()
    press_tab = (
        f"COMP_WORDS=({typed}); COMP_CWORD={len(rest)};"
        f" $(complete -p {program} | grep -o '_[a-z_]*completion') {program};"
        ' echo "${COMPREPLY[@]}"'
    )
    assert run(Command(setup + press_tab, None), tmp_path) == f"{offered}\n"


@pytest.mark.parametrize(
    ("shown", "output", "same"),
    [
        ("a\n...\nd\n", "a\nb\nc\nd\n", True),
        ("a ... c\n", "a b c\n", True),
        ("a ... c\n", "a \n c\n", False),
        ("a\n", "a\nb\n", False),
        ("...\nb\na\n", "a\nb\n", False),
        ("", "a\n", False),
    ],
)
def test_only_dots_stand_for_output_that_is_left_out(shown, output, same):
    assert fits(shown, output) == same
