import pytest

from gnc_annotate import Annotator


@pytest.fixture(scope="session")
def annotator():
    return Annotator()
