"""The tutorial, done from its own page."""

import json
import re
import shlex
import shutil
import subprocess
from importlib.util import find_spec
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from docs.pages import ENVIRONMENT, ROOT, Command, File, fits, read, run, steps

PAGE = read("docs/tutorial.md")
# The installation's commands show no output, and whoever runs the tests has done it.
STEPS = [step for step in steps(PAGE) if isinstance(step, File) or step.shown is not None]
(REVIEW,) = (
    number
    for number, step in enumerate(STEPS)
    if isinstance(step, Command) and step.line.startswith("gnc review")
)


def follow(some_steps, folder):
    for step in some_steps:
        if isinstance(step, File):
            (folder / step.name).write_text(step.text, encoding="utf-8")
        elif step.line.startswith("cd "):
            folder /= step.line.removeprefix("cd ")
        else:
            run(step, folder)
    return folder


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The reader's folder, after every step before the review."""
    clone = tmp_path_factory.mktemp("clone")
    shutil.copytree(ROOT / "cg_rules", clone / "cg_rules")
    return follow(STEPS[:REVIEW], clone)


def ask(address, route, body=None, **fields):
    data = body and json.dumps(body).encode()
    url = f"{address}api/{route}?{urlencode(fields)}"
    request = Request(url, data, {"Content-Type": "application/json"})
    with build_opener(ProxyHandler({})).open(request, timeout=120) as response:
        return json.load(response)


def correct_as_told(address):
    """The numbered steps, by the requests that the browser makes for them."""
    query, hits = re.search(r"1\. Type `(.+?)`.* There are (\d+) hits", PAGE).groups()
    sentence = re.search(r"2\. Click the first hit.*? `(.+?)`", PAGE)[1]
    key, reading = re.search(r"3\. Press `(\d)`.*? `(.+?)`", PAGE).groups()
    found = ask(address, "search", q=query)
    assert found["total"] == int(hits)
    place = {"version": found["version"], "position": found["hits"][0]["position"]}
    word = ask(address, "word", **place)
    assert word["form"].join(word["sentence"]).strip() == sentence
    picked = word["readings"][int(key) - 1]
    assert " ".join([picked["lemma"], *picked["tags"]]) == reading
    ask(address, "correct", place | {"reading": reading})


def test_the_steps_before_the_review_give_what_is_shown(folder):
    assert {path.name for path in folder.iterdir()} == {
        "story.txt",
        "mine.txt",
        "mine.cg3",
        "annotated",
    }
    assert "giorgis-scooter" in (folder / "annotated/story.ann.xml").read_text(encoding="utf-8")


@pytest.mark.skipif(
    not (find_spec("flask") and find_spec("waitress")), reason="the review extra is not installed"
)
def test_the_correction_reaches_the_export(folder):
    line, shown = STEPS[REVIEW]
    with subprocess.Popen(
        [*shlex.split(line), "--port", "0", "--no-browser"],
        cwd=folder,
        env=ENVIRONMENT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as server:
        try:
            address, greeting = server.stdout.readline(), server.stdout.readline()
            assert fits(shown, address + greeting)
            correct_as_told(address.strip())
        finally:
            server.terminate()
    export = STEPS[REVIEW + 1 :]
    assert export
    follow(export, folder)
