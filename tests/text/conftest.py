import pytest

from gnc_annotate.core.model import Passage
from gnc_annotate.text import Segmenter


@pytest.fixture(scope="session")
def segmenter():
    return Segmenter()


@pytest.fixture(scope="session")
def tokens(segmenter):
    """The tokens of a text, across its sentences."""

    def run(text, **markup):
        return [token for s in segmenter.segment(Passage(text, **markup)) for token in s.tokens]

    return run


@pytest.fixture(scope="session")
def sentences(segmenter):
    """The text of each sentence."""

    def run(text, **markup):
        found = segmenter.segment(Passage(text, **markup))
        return [text[s.tokens[0].start : s.tokens[-1].end] for s in found]

    return run
