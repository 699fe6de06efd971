from pathlib import Path

import pytest

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture(scope="session")
def shared_data():
    """Other people's data, which the project measures itself on but does not contain."""
    if not SHARED_DATA.is_dir():
        pytest.skip("the outside data in ../shared/data is not here")
    return SHARED_DATA
