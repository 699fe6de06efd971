"""What 0.2.0 keeps beside the outputs and the corrections opens whole, and does its job."""

import shutil
from pathlib import Path

import pytest

from release.support import json_lines, run

SAMPLE = Path(__file__).with_name("0.2.0")


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLE, tmp_path / "project"))


def manual(name):
    sentences = json_lines(Path(f"out/{name}.jsonl").read_text(encoding="utf-8"))
    return [token["id"] for s in sentences for token in s["tokens"] if token.get("manual")]


def test_the_folder_knows_its_tree_and_file_and_the_file_its_document_and_text(project):
    # Only the stored sketch finds this document, and only the stored text this word.
    text = Path("sources/1901/news.txt").read_text(encoding="utf-8")
    Path("sources/1902/tale.txt").write_text(text.replace("სახლში", "ეზოში"), encoding="utf-8")
    Path("sources/1901/news.txt").unlink()
    run("annotate", "sources", "-o", "out", "--format", "jsonl", "-j", 1)
    assert (manual("1902/tale"), manual("1902/news")) == (["w9"], [])


def test_the_history_can_be_undone(project):
    pytest.importorskip("flask")
    from gnc_annotate.review.app import create_app
    from gnc_annotate.review.corpus import Corpus

    client = create_app(Corpus(Path("out"))).test_client()
    changes = [item["description"] for item in client.get("/api/overview").json["history"]]
    assert changes == ["Undone: checked the sentence", "Checked the sentence", "Corrected 1 word"]
    assert client.post("/api/undo", json={}).json["done"] == "Undone: corrected 1 word"
    assert client.get("/api/search?q=corrected").json["total"] == 0
