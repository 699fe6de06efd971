"""Past a limit there is a warning with the line, and no text is lost."""

import pytest

from gnc_annotate.morph.lookup.analyser import LONGEST_WORD
from gnc_annotate.tei import input_file
from gnc_annotate.tei.length_warnings import MAX_TOKEN_LENGTH
from tei.checks import tei

LONG_TOKEN = "a token of over 100 characters is left unanalysed"
LONG_SENTENCE = "a sentence of over 250 tokens is split"


def test_the_limit_is_the_analysers():
    assert MAX_TOKEN_LENGTH == LONGEST_WORD


@pytest.mark.parametrize("chunk", [50, 1 << 16])
@pytest.mark.parametrize("name", ["in.txt", "in.xml"])
def test_the_lines_are_the_files_own(read, monkeypatch, name, chunk):
    monkeypatch.setattr(input_file, "CHUNK_BYTES", chunk)
    text = f"\n{'ა' * 100}.\r\n\r\nცა {'ბ' * 101}.\nწვიმს.\n" + "ცა\n" * 251
    result = read(tei(f"<p>{text}</p>") if name == "in.xml" else text, name)
    assert result.warnings == [f":4: {LONG_TOKEN}", f":6: {LONG_SENTENCE}"]
    assert "".join(token.form for token in result.tokens) == "".join(text.split())


def test_what_is_within_the_limits_gets_no_warning(read):
    address = "https://example.org/" + "a" * 200
    assert read(tei(f"<p>{'ცა ' * 250}</p><p>{address} <s>{'ცა ' * 300}</s></p>")).warnings == []


def test_the_warnings_do_not_grow_with_the_file(read):
    warnings = read(f"{'ა' * 101}.\n" * 40, "in.txt").warnings
    assert warnings[4:] == [f":5: {LONG_TOKEN}", f":6: {LONG_TOKEN}; later ones are not listed"]


def test_a_given_sentence_that_is_too_long_to_hold(read):
    result = read(tei("<p><s>" + f"{'ა' * 99}\n" * 1200 + "</s></p>"))
    assert len(result.sentences) == 2
    assert result.warnings == [
        ":1002: a sentence or word that the markup gives is too long to hold, and is split"
    ]
