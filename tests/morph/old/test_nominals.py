"""Old Georgian nominals. Each line of nominals/*.txt is a word and a reading, run both ways."""

from pathlib import Path

import pytest

from gnc_annotate import Analyser, Generator

ROWS = [
    pytest.param(*line.split(maxsplit=1), id=f"{path.stem}:{number}")
    for path in sorted(Path(__file__).with_name("nominals").glob("*.txt"))
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    if line and not line.startswith("#")
]


@pytest.fixture(scope="module")
def old():
    return Analyser.load("old")


@pytest.fixture(scope="module")
def old_generator(old):
    return Generator(old)


def readings_of(analyser, word):
    return [str(reading) for reading in analyser.analyse(word)]


@pytest.mark.parametrize(("word", "reading"), ROWS)
def test_old_word_and_reading_give_each_other(old, old_generator, word, reading):
    lemma, *tags = reading.split()
    assert reading in readings_of(old, word)
    assert word in {form.word for form in old_generator.generate(lemma, tags)}


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("ႫႤႴႤ", "მეფ[ე]·ჲ N Hum Nom Sg"),  # Asomtavruli
        ("ⴋⴄⴔⴄ", "მეფ[ე]·ჲ N Hum Nom Sg"),  # Nuskhuri
        ("Ⴋⴄⴔⴄ", "მეფ[ე]·ჲ N Hum Nom Sg"),
        ("Ⴋეფⴄ", "მეფ[ე]·ჲ N Hum Nom Sg"),
        ("ႱႭჃႪႨ", "სულ·ი N Nom Sg"),
        ("სოჳლი", "სულ·ი N Nom Sg"),
        ("მეფჱ", "მეფ[ე]·ჲ N Hum Nom Sg"),
        ("მამაი", "მამ[ა]·ჲ N Hum Nom Sg"),
        ("სიტყვისა", "სიტყუ[ა]·ჲ N Gen Sg L"),
        ("სიტყუისა", "სიტყუ[ა]·ჲ N Gen Sg L"),
        ("ხორცი", "ჴორც·ი N Nom Sg"),
        ("ჩვენ", "ჩუენ Pron Pers 1 Nom Pl"),
        ("იერუსალემს", "იერუსალჱმ·ი N Prop Top Place Dat"),
        ("ჵ", "ჵ Interj"),
        ("ღ(მერთ)ი", "ღმ[ე]რთ·ი N Hum Nom Sg"),
        ("[ღმრ]თისა", "ღმ[ე]რთ·ი N Hum Gen Sg L"),
        ("ქ⟨რისტ⟩ე", "ქრისტე N Prop Anthr FirstName Nom"),
    ],
)
def test_scripts_spellings_and_brackets_are_folded(old, word, reading):
    assert reading in readings_of(old, word)


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("ღ̃ი", "ღმ[ე]რთ·ი N Hum Nom Sg Abbrev"),
        ("ღ~ი", "ღმ[ე]რთ·ი N Hum Nom Sg Abbrev"),
        ("Ⴖ҃Ⴌ", "ღმ[ე]რთ·ი N Hum Erg Sg Abbrev"),
        ("ღ̃თისაჲ", "ღმ[ე]რთ·ი N Hum Gen Sg Abbrev DNom DSg"),
        ("ო̃ო", "უფ[ა]ლ·ი N Hum Voc Sg Abbrev"),
        ("ი̃ჳ", "იესუ N Prop Anthr FirstName Nom Abbrev"),
        ("ქ̃ე", "ქრისტე N Prop Anthr FirstName Voc Abbrev"),
        ("ქ̃სი", "ქრისტე N Prop Anthr FirstName Gen Abbrev DNom DSg"),
        ("წ̃ისა", "წმიდ[ა]·ჲ A Gen Sg Abbrev L"),
        ("რ̃ნ", "რომ[ე]ლ·ი Pron Rel Erg Sg Abbrev"),
        ("ხ̃", "ხოლო Cj Coord Abbrev"),
    ],
)
def test_a_marked_word_is_an_abbreviation(old, word, reading):
    assert reading in readings_of(old, word)


def test_an_abbreviation_needs_its_mark(old):
    assert not [reading for reading in readings_of(old, "ღი") if "Abbrev" in reading]


@pytest.mark.parametrize(
    ("word", "value"), [("კ̃გ", 23), ("ჳ", 400), ("ჱ̃", 8), ("Ⴐ̃ႩႢ", 123), ("ჩ̃ყჲ", 1860), ("ჵ̃", 10000)]
)
def test_letters_are_numerals(old, word, value):
    assert f"{value} Num Card Letter" in readings_of(old, word)


def test_letters_out_of_order_are_no_numeral(old):
    assert not [reading for reading in readings_of(old, "გ̃კ") if "Letter" in reading]


@pytest.mark.parametrize("word", ["კაცმა", "კაცში", "კაცივით"])
def test_modern_endings_are_not_old(old, word):
    assert not [r for r in readings_of(old, word) if r.startswith("კაც·ი") and "Guess" not in r]
