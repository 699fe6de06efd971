import shutil
import subprocess
import sys
from functools import cache

import pytest

from gnc_annotate import Annotator
from release.support import SAMPLES, Review


@pytest.fixture(scope="session")
def annotator_with():
    """Loading is the slow part, so each set of options is loaded once."""
    return cache(Annotator)


@pytest.fixture
def corrected_folder(tmp_path):
    """An output folder that holds nothing but the stored corrections."""
    folder = tmp_path / "out"
    folder.mkdir()
    shutil.copyfile(SAMPLES / "corpus" / "corrections.tsv", folder / "corrections.tsv")
    return folder


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The real `gnc review`, on a copy of the stored corpus."""
    pytest.importorskip("flask")
    pytest.importorskip("waitress")
    folder = tmp_path_factory.mktemp("review") / "corpus"
    shutil.copytree(SAMPLES / "corpus", folder, copy_function=shutil.copyfile)
    program = [sys.executable, "-c", "from gnc_annotate.cli.main import gnc; gnc()"]
    command = [*program, "review", str(folder), "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            yield Review(address, folder)
        finally:
            process.terminate()


@pytest.fixture
def review(server):
    """The server, with the corrections as they were stored."""
    shutil.copyfile(SAMPLES / "corpus" / "corrections.tsv", server.folder / "corrections.tsv")
    return server
