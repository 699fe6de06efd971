"""A project folder, worked in as a user would: with the command, and the review's routes."""

import json
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from gnc_annotate.batch import worker
from gnc_annotate.cli.annotate import annotate
from review.conftest import Page

loaded_once = cache(worker.Annotator)
version_once = cache(worker.built_in_version)


class Project:
    def write(self, files):
        for name, text in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, encoding="utf-8")

    def move(self, old, new):
        Path(new).parent.mkdir(parents=True, exist_ok=True)
        Path(old).rename(new)

    def run(self, line, status=0):
        result = CliRunner().invoke(annotate, [*line.split(), "-j", "1"], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def outputs(self, folder="annotated"):
        paths = (path.relative_to(folder) for path in Path(folder).rglob("*.ann.xml"))
        return sorted(str(path).removesuffix(".ann.xml") for path in paths)

    def text(self, name, folder="annotated"):
        body = etree.parse(Path(folder, f"{name}.tok.xml")).find(".//{*}body")
        return " ".join("".join(body.itertext()).split())

    def manual(self, folder="annotated"):
        """For each output with corrections, their lemmas by the token's number."""
        found = {}
        for name in self.outputs(folder):
            for w in etree.parse(Path(folder, f"{name}.ann.xml")).iterfind(".//*[@type='manual']"):
                number = int(w.getparent().get("corresp").removeprefix("t:w"))
                found.setdefault(name, {})[number] = w.get("lemma")
        return found

    def printed_manual(self, line):
        sentences = map(json.loads, self.run(f"{line} --format jsonl -o -").stdout.splitlines())
        return [(s["document"], t["id"]) for s in sentences for t in s["tokens"] if "manual" in t]

    def review(self, folder="annotated"):
        pytest.importorskip("flask", reason="the review extra is not installed")
        from gnc_annotate.review.app import create_app
        from gnc_annotate.review.corpus import Corpus

        return Page(create_app(Corpus(Path(folder))).test_client())

    def correct(self, name, number, reading="დ[ა] N Hum Nom Sg", folder="annotated"):
        page = self.review(folder)
        (start,) = (d["start"] for d in page.get("overview")["documents"] if d["name"] == name)
        assert "done" in page.post("correct", position=start + number - 1, reading=reading)


@pytest.fixture
def project(tmp_path, monkeypatch):
    (tmp_path / "project").mkdir()
    monkeypatch.chdir(tmp_path / "project")
    monkeypatch.setattr(worker, "built_in_version", version_once)
    monkeypatch.setattr(
        worker, "Annotator", lambda progress=None, **options: loaded_once(**options)
    )
    return Project()
