"""docs/tagset.md, against lexicon/tags.tsv and what the analyser gives."""

import json
import re
from functools import cache

import pytest

from docs.pages import ROOT, Command, read, run, table_rows
from gnc_annotate import Analyser

_, MARKS, TAGS = re.split("## The marks in a lemma|## Every tag", read("docs/tagset.md"))
TAG_ROWS = [row for row in table_rows(TAGS) if row[0] != "Tag"]
LEMMA_ROWS = [row[2:] for row in table_rows(MARKS) if row[2] != "Word"]
NO_EXAMPLE = "none: no word gets this tag"

analyser = cache(Analyser.load)


def example_of(cell):
    """The word, and the variety or other note in parentheses after it."""
    word, _, note = cell.partition(" (")
    return word.strip("`"), note.removesuffix(")") or "modern"


def tags_in_tei(markup, folder):
    document = f"<TEI><text><body><p>წვიმს {markup}</p></body></text></TEI>"
    (folder / "in.xml").write_text(document, encoding="utf-8")
    output = run(Command("gnc-annotate in.xml --format jsonl -o -", None), folder)
    tokens = [token for line in output.splitlines() for token in json.loads(line)["tokens"]]
    return [reading["tags"] for token in tokens for reading in token["readings"]]


def test_the_tables_have_the_inventorys_tags_glosses_and_mapping_in_its_order():
    lines = (line for line in read("lexicon/tags.tsv").splitlines() if line and line[0] != "#")
    rows = ([*line.split("\t"), ""] for line in lines)
    assert [row[:3] for row in TAG_ROWS] == [[tag, gloss, ud] for tag, _, gloss, ud, *_ in rows]


def test_each_example_gets_its_tag(tmp_path):
    wrong = []
    for tag, _, _, cell in TAG_ROWS:
        if cell == NO_EXAMPLE:
            continue
        word, note = example_of(cell)
        if note == "in TEI":
            found = tags_in_tei(word, tmp_path)
        else:
            found = [reading.tags for reading in analyser(note).analyse(word)]
        # A guess would let nearly any word stand for a case or a number.
        if not any(tag in tags and (tag == "Guess" or "Guess" not in tags) for tags in found):
            wrong.append((tag, word))
    assert not wrong


def test_a_tag_without_an_example_is_in_no_entry_or_affix():
    files = [path for path in (ROOT / "lexicon").rglob("*.t*") if path.name != "tags.tsv"]
    used = {item for path in files for item in re.split(r"[\s|+;]+", read(path))}
    assert {"<Gen>", "IO:3Pl"} <= used
    assert not [row[0] for row in TAG_ROWS if row[3] == NO_EXAMPLE and row[0] in used]


@pytest.mark.parametrize(("cell", "lemma"), LEMMA_ROWS)
def test_each_word_has_the_lemma_shown(cell, lemma):
    word, variety = example_of(cell)
    assert lemma in [reading.lemma for reading in analyser(variety).analyse(word)]


def test_every_mark_in_the_samples_lemmas_is_explained():
    words = set(re.findall("[ა-ჵ]+(?:-[ა-ჵ]+)*", "".join(map(read, ROOT.glob("sample_corpus/*")))))
    lemmas = {
        reading.lemma
        for variety in ("modern", "old")
        for word in words
        for reading in analyser(variety).analyse(word)
    }
    marks = set(re.findall(r"[^\w]", "".join(lemmas)))
    assert "·" in marks
    assert marks <= set("".join(lemma for _, lemma in LEMMA_ROWS))
