import subprocess
import sys
from functools import cache

import pytest

from gnc_annotate.pipeline import Annotator

# The tests rely only on და being a conjunction here, and on plain nouns.
TEXTS = {
    "a": "ძმა და კაცი მოვიდნენ. ომის შემდეგ თბილისში ცხოვრობდა.\n\nცა და მიწა ჩანდა.",
    "b": "მზე და მთვარე ანათებს. სახლში ბრჟღვანტელი იდგა. =1+1 <b>სახლი</b>",
}


@pytest.fixture(scope="session")
def annotator_with():
    """Loading is the slow part, so each set of options is loaded once."""
    return cache(Annotator)


@pytest.fixture
def annotator(annotator_with):
    return annotator_with()


@pytest.fixture
def folder(tmp_path, annotator):
    """Annotated without --trace. The inputs are in its parent."""
    for name, text in TEXTS.items():
        (tmp_path / f"{name}.txt").write_text(text)
        annotator.annotate_file(tmp_path / f"{name}.txt", tmp_path / "out")
    return tmp_path / "out"


class Page:
    """Asks as the page does."""

    def __init__(self, client):
        self.client = client

    def get(self, name, /, **fields):
        answer = self.client.get(f"/api/{name}", query_string=fields).json
        return self.get(name, **fields) if "traced" in answer else answer

    def post(self, name, **body):
        body.setdefault("version", self.get("overview")["version"])
        return self.client.post(f"/api/{name}", json=body).json

    def forms(self, q="", **fields):
        return [hit["form"] for hit in self.get("search", q=q, **fields)["hits"]]

    def position(self, q):
        return self.get("search", q=q)["hits"][0]["position"]

    def word(self, q):
        return self.get("word", position=self.position(q), version=self.get("overview")["version"])


@pytest.fixture
def open_page():
    pytest.importorskip("flask", reason="the review extra is not installed")
    from gnc_annotate.review.app import create_app
    from gnc_annotate.review.corpus import Corpus

    return lambda folder: Page(create_app(Corpus(folder)).test_client())


@pytest.fixture
def page(open_page, folder):
    return open_page(folder)


@pytest.fixture
def extra():
    for name in ("flask", "waitress"):
        pytest.importorskip(name, reason="the review extra is not installed")


@pytest.fixture
def address(extra, folder):
    program = [sys.executable, "-c", "from gnc_annotate.cli.main import gnc; gnc()"]
    arguments = ["review", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen([*program, *arguments], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()
