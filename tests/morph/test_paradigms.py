import pytest

from gnc_annotate import GncError
from gnc_annotate.core.errors import InputError
from gnc_annotate.morph.generation import principal_parts
from gnc_annotate.morph.generation.paradigm import first_table, paradigm


def row(table, screeve):
    return " ".join("|".join(forms) or "-" for forms in table.rows[screeve])


def third_persons(table):
    column = table.columns.index("3Sg")
    rows = (table.rows.get(screeve) for screeve in ("Pres", "Fut", "Aor", "Perf"))
    return " ".join("|".join(cells[column]) if cells else "-" for cells in rows)


def words_in(tables):
    return {form for t in tables for cells in t.rows.values() for cell in cells for form in cell}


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


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        # Regular verbs: the usual preverb and voice
        ("აშენებს აშენება ააშენა", "აშენებს ააშენებს ააშენა აუშენებია"),
        ("ხარშავს მოხარშვა", "ხარშავს მოხარშავს მოხარშა მოუხარშავს"),
        ("თბება გათბა", "თბება გათბება გათბა გამთბარა"),
        ("ყვირის იყვირა ყვირილი", "ყვირის იყვირებს იყვირა უყვირია"),
        ("იცავს დაცვა", "იცავს დაიცავს დაიცვა დაუცავს"),
        ("ყიდის გაყიდვა", "ყიდის გაყიდის გაყიდა გაუყიდია"),
        ("ჩაწერა ჩავწერე", "წერს ჩაწერს ჩაწერა ჩაუწერია"),
        ("აღწერს აღწერა", "აღწერს აღწერს აღწერა აღუწერია"),
        # Several entries make one verb
        ("მოსწონს მოეწონა", "მოსწონს მოეწონება მოეწონა მოსწონებია"),
        ("ჩამოდის ჩამოსვლა ჩამოვედი", "ჩამოდის ჩამოვა ჩამოვიდა ჩამოსულა"),
        ("ვიყავი ყოფნა იქნება", "არის იქნება იყო ყოფილა"),
        ("შემოაქვს შემოტანა", "შემოაქვს შემოიტანს შემოიტანა შემოუტანია"),
        ("აძლევს მიცემა მომცა", "აძლევს მისცემს მისცა მიუცია"),
        ("დადის სიარული", "დადის ივლის იარა უვლია"),
        ("იზამს ვქენი", "შვრება იზამს ქნა უქნია"),
        ("ასწია აწევა", "სწევს ასწევს ასწია აუწევია"),
        # An older form leads to the verb of today
        ("გყვანდა", "ჰყავს ეყოლება - ჰყოლია"),
        ("დასწერესო", "წერს დაწერს დაწერა დაუწერია"),
    ],
)
def test_the_first_table_is_the_verb_that_is_meant(generator, typed, expected):
    for word in typed.split():
        assert third_persons(first_table(generator, word)) == expected, word


@pytest.mark.parametrize(
    ("word", "screeve", "expected"),
    [
        ("იცის", "Pres", "ვიცი იცი იცის ვიცით იცით იციან"),
        ("გარბის", "Pres", "გავრბივარ გარბიხარ გარბის გავრბივართ გარბიხართ გარბიან"),
        ("წევს", "Pres", "ვწევარ წევხარ წევს ვწევართ წევხართ წვანან"),
        ("დაჯდა", "Aor", "დავჯექი დაჯექი დაჯდა დავსხედით დასხედით დასხდნენ"),
        ("ყოფნა", "Aor", "ვიყავი იყავი იყო ვიყავით იყავით იყვნენ"),
        ("გაყოფს", "Aor", "გავყავი გაყავი გაყო გავყავით გაყავით გაყვეს"),
        ("მოაწყო", "Aor", "მოვაწყვე მოაწყვე მოაწყო მოვაწყვეთ მოაწყვეთ მოაწყვეს"),
        ("გაათბო", "Aor", "გავათბე გაათბე გაათბო გავათბეთ გაათბეთ გაათბეს"),
        ("მოვა", "Cond", "მოვიდოდი მოხვიდოდი მოვიდოდა მოვიდოდით მოხვიდოდით მოვიდოდნენ"),
        ("ამბობს", "PluPerf", "მეთქვა გეთქვა ეთქვა გვეთქვა გეთქვათ ეთქვათ"),
        ("სცადა", "Opt", "ვცადო სცადო სცადოს ვცადოთ სცადოთ სცადონ"),
        ("აცვია", "Pres", "მაცვია გაცვია აცვია გვაცვია გაცვიათ აცვიათ"),
    ],
)
def test_a_row_has_only_standard_forms(generator, word, screeve, expected):
    assert row(first_table(generator, word), screeve) == expected


def test_giving_to_me_has_its_own_preverb_and_no_perfect(generator):
    table = paradigm(generator, "აძლევს", objects=True)[1]
    assert table.title.endswith("object 1Sg")
    assert row(table, "Aor") == "მომეცი მომცა მომეცით მომცეს"
    assert "Perf" not in table.rows


def test_relatives_follow_in_short(generator):
    tables = {table.title: table for table in paradigm(generator, "ხატავს")}
    passive = tables["Other voices"].rows["და·ხატვ[ა] V Pass <S>"]
    assert passive == [["იხატება"], ["დაიხატება"], ["დაიხატა"], ["დახატულა"]]
    assert tables["Other preverbs"].rows["მო·ხატვ[ა] V Act <S-DO>"][2] == ["მოხატა"]
    assert "მოვხატეთ" not in words_in(tables.values())


def test_everything_comes_in_full_on_request(generator):
    tables = paradigm(generator, "ხარშავს", everything=True)
    assert {"მოვხარშეთ", "მოიხარშნენ", "მოუხარშია"} <= words_in(tables)


def test_a_namesake_is_no_relative(generator):
    assert "ჰყოფნის" not in words_in(paradigm(generator, "ვარ"))


@pytest.mark.parametrize(
    ("word", "title"), [("სახლში", "სახლ·ი N"), ("დაწერილი", "და·წერილ·ი/წერ A Part PastPart Pv")]
)
def test_a_noun_opens_with_its_declension(generator, word, title):
    assert first_table(generator, word).title == title


def test_an_unknown_word_is_an_error(generator):
    with pytest.raises(GncError, match="no lemma ბრჟღვანტელი"):
        paradigm(generator, "ბრჟღვანტელი")


def test_every_listed_verb_is_in_the_lexicon(generator):
    assert generator.meanings.listed.unused == []


def test_a_listed_form_that_the_lexicon_lacks_is_noted(generator, tmp_path, monkeypatch):
    monkeypatch.setattr(principal_parts, "FILE", path := tmp_path / "verbs.txt")
    arguments = generator.meanings.conjugations, generator.analyser.transducer.tagger
    path.write_text("- ხატავს მოხატავს\n- წერს დაწერა\n", encoding="utf-8")
    listed = principal_parts.PrincipalParts(*arguments)
    assert listed.by_word["ხატავს"].main.preverb == "მო"
    assert [(line.number, word) for line, word in listed.unused] == [(2, "დაწერა")]
    path.write_text("ხატვა ხატავს\n", encoding="utf-8")
    with pytest.raises(InputError, match="expected a verbal noun, present and future"):
        principal_parts.PrincipalParts(*arguments)


@pytest.mark.parametrize(
    "word",
    "ვიცინივარ ვეკუთვნივარ მოასწრვეს გაათბვეს იცნვეს იყნენ გაყეს ვსხედვარ წევან აქვან".split(),
)
def test_lookup_does_not_know_a_form_that_does_not_exist(analyser, word):
    assert all("Guess" in reading.tags for reading in analyser.analyse(word))
