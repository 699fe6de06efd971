import random

import pytest

from gnc_annotate import GncError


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
        # Any form stands for its word, and a lemma for its whole verb.
        ("ქალაქებში Erg Sg", {"ქალაქმა"}),
        ("ხატავს Aor S:1Sg DO:3", {"დავხატე"}),
        ("აშენება Act Impf S:3Pl DO:3", {"აშენებდნენ"}),
        ("ამბობს Opt S:3Sg DO:3", {"თქვას"}),
        ("ვარ Fut S:1Pl", {"ვიქნებით"}),
        ("წასვლა Pres S:1Sg", {"მივდივარ"}),
        ("ხატავს Pass Aor <S> S:3Sg", {"დაიხატა"}),
        ("ხატავს VN Nom Sg", {"დახატვა"}),
        # What lookup accepts is not all printed.
        ("ექიმი Pl PP:თან", {"ექიმებთან"}),
        ("ექიმი Gen Pl PP:თან", {"ექიმებისთან"}),
        ("მიცემა Act Fut S:3Pl IO:3", {"მისცემენ"}),
        ("ხარშავს Perf S:3Sg DO:3", {"მოუხარშავს"}),
        ("ხატვა Act Aor <S-DO> S:3Pl DO:3", {"დახატეს"}),
        ("ჰკითხა Aor S:1Sg IO:3", {"ვკითხე"}),
        ("მუშაობს Opt S:3Sg", {"იმუშაოს"}),
        ("დაიკავა Opt S:3Sg DO:3", {"დაიკავოს"}),
        ("იწვის Impf S:3Sg", {"იწვოდა"}),
        ("ინგრევა Impf S:3Sg", {"ინგრეოდა"}),
        ("ღებავს Pres S:3Sg DO:3", {"ღებავს"}),
    ],
)
def test_generates_exactly_the_standard_forms(words, reading, expected):
    assert words(reading) == expected


def test_variants_come_on_request(generator):
    forms = generator.generate("ხარშავს", ["Perf", "S:3Sg", "DO:3"], variants=True)
    assert {form.word for form in forms} == {"მოუხარშავს", "მოუხარშია"}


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
