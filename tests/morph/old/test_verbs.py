"""Each line of verb_tables/VARIETY.txt is a word and one of its readings, and runs both ways."""

from functools import cache
from pathlib import Path

import pytest

from gnc_annotate import Analyser, Generator
from gnc_annotate.morph.compiler.lexicon import compile_sounds
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.tagger import outputs

ROWS = [
    pytest.param(path.stem, *line.split(maxsplit=1), id=f"{path.stem}:{number}")
    for path in sorted(Path(__file__).with_name("verb_tables").glob("*.txt"))
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
    if line and not line.startswith("#")
]

# Meurer's table of the marker H. Corrected slips of the scanned paper:
# - the root "write" has წ, which the scan gives as c or ç; the c of "give" is ც;
# - daH<cer> has lost the # that it has in the text above the table;
# - Sannarevi şcer is სწერ, with a plain ს;
# - the text spells mixuce as მისუცე, which should be მიხუცე.
# Two modern core forms differ from the paper's: the indirect object's marker is written I, and the
# root of ითქმის is listed without its უ.
CORE_FORMS = {
    "xanmeti": ["და#H<წერ>", "მი#ვH<ც>ე", "H<წერ>", "Hი<თქუ>მის"],
    "haemeti": ["და#H<წერ>", "მი#ვH<ც>ე", "H<წერ>", "Hი<თქუ>მის"],
    "old": ["და#H<წერ>", "მი#ვH<ც>ე", "H<წერ>", "Hი<თქუ>მის"],
    "modern": ["და#H<წერ>", "მი#ვI<ც>ე", "H<წერ>", "Hი<თქმ>ის"],
}
WORDS = {
    "xanmeti": [{"დახწერ"}, {"მიხუცე"}, {"ხწერ"}, {"ხითქუმის"}],
    "haemeti": [{"დაჰწერ"}, {"მიჰუცე"}, {"ჰწერ"}, {"ჰითქუმის"}],
    "old": [{"დასწერ"}, {"მივსცე"}, {"სწერ"}, {"ითქუმის"}],
    "modern": [{"დაწერ"}, {"მივსცე", "მივცე"}, {"წერ"}, {"ითქმის"}],
}


@cache
def generator_of(variety):
    return Generator(Analyser.load(variety))


def readings_of(variety, word):
    return [str(reading) for reading in generator_of(variety).analyser.analyse(word)]


def words_of(variety, reading):
    lemma, *tags = reading.split()
    return {form.word for form in generator_of(variety).generate(lemma, tags)}


@pytest.mark.parametrize(("variety", "word", "reading"), ROWS)
def test_word_and_reading_give_each_other(variety, word, reading):
    assert reading in readings_of(variety, word)
    assert word in words_of(variety, reading)


@pytest.mark.parametrize("variety", WORDS)
def test_sound_rules_give_the_papers_table(variety):
    sounds = compile_sounds(Variety(variety).modules("sounds"))
    assert [set(outputs(form, sounds)) for form in CORE_FORMS[variety]] == WORDS[variety]


@pytest.mark.parametrize(
    ("reading", "words"),
    [
        ("განმართლება V Pass Aor <S> S:3Pl", {"განმართლდეს", "განიმართლნეს"}),
        ("დაწერა V Pass Conj-II <S> S:1Pl", {"დავიწერნეთ"}),
        ("წერა V Act Impf <S-DO> S:2Pl DO:3", {"სწერდით", "იწერდით"}),
        ("მოსლვა V Impv-II <S> S:2Pl", {"მოვედით"}),
        ("ყოფა V Pres <AuxIntr> S:2Sg", {"ხარ"}),
    ],
)
def test_a_cell_has_no_other_words(reading, words):
    assert words_of("old", reading) == words
