import random

import pytest

from gnc_annotate import GncError
from gnc_annotate.morph.generation.paradigm import paradigm


@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ("მეგობარი Gen Pl NewPl", {"მეგობრების"}),
        ("მეგობ[ა]რ-ი N Gen Sg", {"მეგობრის"}),
        ("სახლი N Dat Sg", {"სახლს"}),
        ("დაწერა Act Aor SV S:1Sg DO:3", {"დავიწერე"}),
        ("დახატვა Act Aor <S-DO> OV S:1Sg", set()),
        ("გაკეთება Act Opt OV S:3Pl IO:2Pl", {"გაგიკეთონ"}),
        ("ხედვა Act Pres S:1Sg DO:3Pl", {"ვხედავ"}),
        ("21 Num Card Dat PP:ში Encl:ვე", {"21-შივე", "XXI-შივე", "21-ებშივე", "XXI-ებშივე"}),
        ("ზუმბრაკი N Nom Sg", set()),
    ],
)
def test_generates_exactly_the_standard_forms(words, reading, expected):
    assert words(reading) == expected


def test_unknown_tag_is_an_error(generator):
    with pytest.raises(GncError, match="unknown tag 'gen'; did you mean Gen"):
        generator.generate("სახლი", ["gen"])


def test_whatever_is_generated_analyses_back(analyser, generator):
    rng = random.Random(5)
    morphs = [morph for _, morph in analyser.transducer.all_morphs()]
    stems = [m for m in morphs if m.tags[:2] in ("N ", "A ", "V ") and m.lemma[-1:].isalpha()]
    stems = [m for m in stems if not {"…", "№", "="} & set(m.lemma)]
    verbal = [m for m in stems if m.preverbs]
    nominal = [m for m in stems if not m.preverbs]
    checked = 0
    for morph in rng.sample(verbal, 40) + rng.sample(nominal, 60):
        preverb = rng.choice(morph.preverbs.split() or ["-"])
        lemma = morph.lemma if preverb == "-" else f"{preverb}·{morph.lemma}"
        more = rng.choice([[], [], ["Encl:IndSp3"]] + [["PP:თვის", "Encl:ც"]] * (morph in nominal))
        forms = generator.generate(lemma, more)
        assert forms, (lemma, more)
        for word, reading in rng.sample(forms, min(len(forms), 40)):
            assert reading in analyser.analyse(word)
            checked += 1
    assert checked > 1500


def test_declension_table(generator):
    (table,) = paradigm(generator, "ქვეყანა")
    assert table.title == "ქვეყ[ა]ნ[ა] N"
    assert table.columns == ["Sg", "Pl", "OldPl"]
    assert table.rows["Inst"] == [["ქვეყნით"], ["ქვეყნებით"], []]


@pytest.mark.parametrize("lemma", ["დახატვა", "და·ხატვ[ა]/ხატ", "ხატვა", "დავხატეთ"])
def test_conjugation_table_has_every_screeve(generator, lemma):
    table = paradigm(generator, lemma)[0]
    assert table.title == "და·ხატვ[ა] V Act <S-DO>"
    assert {name: cells[0][0] for name, cells in table.rows.items() if cells[0]} == {
        "Pres": "ვხატავ",
        "Impf": "ვხატავდი",
        "ConjPres": "ვხატავდე",
        "Fut": "დავხატავ",
        "Cond": "დავხატავდი",
        "ConjFut": "დავხატავდე",
        "Aor": "დავხატე",
        "Opt": "დავხატო",
        "Perf": "დამიხატავს",
        "PluPerf": "დამეხატა",
        "ConjPerf": "დამეხატოს",
    }


def test_objects_come_on_request(generator):
    tables = {table.title: table for table in paradigm(generator, "დახატვა", objects=True)}
    table = tables["და·ხატვ[ა] V Act <S-DO>, object 1Sg"]
    assert table.columns == ["2Sg", "3Sg", "2Pl", "3Pl"]
    assert table.rows["Aor"] == [["დამხატე"], ["დამხატა"], ["დამხატეთ"], ["დამხატეს"]]
