"""What the Modern Georgian grammar must keep, and what it must decide. No model has a say here."""

import re
from pathlib import Path

import pytest

from gnc_annotate.pipeline import Annotator

LINES = Path(__file__).with_name("grammar_choices.tsv").read_text(encoding="utf-8").splitlines()
ROWS = [line.split("\t") for line in LINES if line and not line.startswith("#")]


@pytest.fixture(scope="module")
def annotator():
    return Annotator(stop_after="cg")


def tags_left(annotator, marked):
    _, word, _ = re.split(r"[][]", marked)
    (sentence,) = annotator.annotate_text(re.sub(r"[][]", "", marked))
    (token,) = (token for token in sentence.tokens if token.form == word)
    return [set(reading.tags) for reading in token.readings]


@pytest.mark.parametrize(("sentence", "right"), [row[:2] for row in ROWS])
def test_the_right_reading_is_kept(annotator, sentence, right):
    assert any(tags >= set(right.split()) for tags in tags_left(annotator, sentence))


@pytest.mark.parametrize(("sentence", "wrong"), [row[::2] for row in ROWS if len(row) == 3])
def test_what_syntax_rules_out_is_removed(annotator, sentence, wrong):
    assert [tags for tags in tags_left(annotator, sentence) if wrong in tags] == []
