"""A benchmark that lacks something says what to get, and from where."""

import os
import re
import runpy
import subprocess
import sys

import pytest

from docs.pages import ENVIRONMENT, ROOT, read

BENCHMARKS = ROOT / "benchmarks"
PAGE = read("docs/benchmarks.md")
PREREQUISITES = runpy.run_path(str(BENCHMARKS / "prerequisites.py"))
WITH_DATA = dict(re.findall(r"^python benchmarks/(\S+) data([^#\n]*)", PAGE, re.MULTILINE))


def refusal(script, *arguments, **environment):
    done = subprocess.run(
        [sys.executable, BENCHMARKS / script, *arguments],
        env=ENVIRONMENT | environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 1, done.stderr
    assert "Traceback" not in done.stderr
    return done.stderr


def test_the_page_shows_every_benchmark_that_takes_data():
    scripts = {path.name for path in BENCHMARKS.glob("*.py") if "data_parser(__" in read(path)}
    assert scripts == set(WITH_DATA)


@pytest.mark.parametrize("script", WITH_DATA)
def test_missing_data_is_named_with_its_source(script, tmp_path):
    message = refusal(script, tmp_path, *WITH_DATA[script].split())
    assert message.startswith(str(tmp_path))
    assert re.search(r"Get it from https://github\.com/\S+/\S+.* \(.+\)", message)


def test_a_missing_program_is_named_with_its_package(tmp_path):
    (tmp_path / "text").mkdir()
    (tmp_path / "text/a.txt").write_text("წვიმს.", encoding="utf-8")
    assert "apt-get install cg3" in refusal("cg_speed.py", tmp_path, PATH=os.devnull)


@pytest.mark.parametrize("module", ["udtools", "ufal.udpipe"])
def test_a_missing_module_is_named_with_its_package(module, monkeypatch):
    monkeypatch.setitem(sys.modules, module.partition(".")[0], None)
    with pytest.raises(SystemExit, match=f"pip install {module}"):
        PREREQUISITES["require_module"](module)


def test_data_that_is_there_is_found_in_order(tmp_path):
    (tmp_path / "text").mkdir()
    texts = [tmp_path / "text/a.txt", tmp_path / "text/b.txt"]
    for path in (*reversed(texts), tmp_path / "text/notes.md"):
        path.touch()
    assert PREREQUISITES["data_files"](tmp_path, "text/*.txt") == texts


def test_the_page_describes_each_data_set():
    for place, (_, source) in PREREQUISITES["DATA_SETS"].items():
        assert f"`{place}`" in PAGE
        assert re.split("[ ,]", source)[0] in PAGE
