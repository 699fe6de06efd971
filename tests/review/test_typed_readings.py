"""The rules of lexicon/tag-combinations.txt refuse nothing that is right."""

import re
from pathlib import Path

import pytest

from gnc_annotate import Analyser
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.review.typed_readings import clashes

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("variety", ["modern", "old"])
def test_every_reading_that_lookup_gives_can_be_typed(variety):
    files = [ROOT / "docs/tagset.md", *ROOT.glob("sample_corpus/*"), *ROOT.glob("cg_rules/*/*")]
    words = {word for path in files for word in re.findall("[ა-ჵ]+", path.read_text("utf-8"))}
    analyser = Analyser.load(variety)
    taggings = {reading.tags for word in words for reading in analyser.analyse(word)}
    assert len(taggings) > 1000
    assert [(tags, found) for tags in taggings if (found := clashes(tags))] == []


def test_every_reading_of_the_treebank_can_be_typed(shared_data):
    gold = read_gold(shared_data / "ud-gnc/ka_gnc-ud-train.conllu")
    taggings = {token.readings[0].tags for item in gold for token in item.sentence.tokens}
    assert len(taggings) > 1000
    assert [(tags, found) for tags in taggings if (found := clashes(tags))] == []
