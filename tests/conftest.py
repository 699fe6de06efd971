import os
from pathlib import Path

import pytest

# Before NumPy is imported, or the threads of the workers contend.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from gnc_annotate.core.cache import Cache

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture(scope="session")
def shared_data():
    """Other people's data, which the project measures itself on but does not contain."""
    if not SHARED_DATA.is_dir():
        pytest.skip("the outside data in ../shared/data is not here")
    return SHARED_DATA


@pytest.fixture
def small_lexicon(monkeypatch, tmp_path):
    """Only the closed classes and a cache of the test's own, for tests that have to compile."""
    from gnc_annotate.morph.lexicon import sources

    words, verbs = sources.BUILT_IN
    closed = [words / "particles.txt", words / "pronouns.txt", verbs / "irregular.txt"]
    monkeypatch.setattr(sources, "BUILT_IN", closed)
    monkeypatch.setenv("GNC_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def tiny_caches(monkeypatch):
    """Once called, every cache that is made holds only a few items."""
    init = Cache.__init__
    return lambda: monkeypatch.setattr(Cache, "__init__", lambda self, size: init(self, 3))
