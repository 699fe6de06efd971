"""Each line of tables/*.txt is a word and one of its readings, and runs in both directions."""

from pathlib import Path

import pytest

ROWS = [
    pytest.param(*line.split(maxsplit=1), id=f"{path.stem}:{number}")
    for path in sorted(Path(__file__).with_name("tables").glob("*.txt"))
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    if line and not line.startswith("#")
]


@pytest.mark.parametrize(("word", "reading"), ROWS)
def test_word_and_reading_give_each_other(readings, words, word, reading):
    assert reading in readings(word)
    assert word in words(reading)
