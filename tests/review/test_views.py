import pytest

from gnc_annotate.pipeline import Annotator


@pytest.mark.parametrize("options", [{}, {"trace": True}])
def test_a_word_shows_its_readings_and_the_rule_that_acted(page, folder, annotator_with, options):
    annotator_with(**options).annotate_file(folder.parent / "a.txt", folder)
    word = page.word("და")
    fates = {(r["lemma"], r["fate"], r["chosen"]) for r in word["readings"]}
    assert fates == {("და", "kept", True), ("დ[ა]", "discarded", False)}
    rule = word["rules"][-1]
    assert f":{rule['name']} " in rule["text"]
    assert ".cg3:" in rule["place"]
    assert page.forms("და", rule=rule["name"], doc="a") == ["და", "და"]
    assert word["note"] == ""


def test_a_word_that_another_grammar_decided_says_so(page, folder):
    grammar = folder.parent / "my.cg3"
    grammar.write_text('SELECT:sisters ("<და>" N Sg) ;')
    Annotator(grammar=grammar).annotate_file(folder.parent / "a.txt", folder)
    assert "comes out differently" in page.word('"და"')["note"]
    Annotator(grammar=grammar, trace=True).annotate_file(folder.parent / "a.txt", folder)
    assert page.word('"და"')["rules"] == [{"name": "sisters", "verdicts": []}]


def test_an_old_georgian_word_is_explained_by_its_own_variety(page, folder):
    (folder.parent / "old.txt").write_text("მოვიდა კაცი იგი სახლსა თჳსსა.")
    Annotator("old").annotate_file(folder.parent / "old.txt", folder)
    word = page.word("თჳსსა")
    assert (word["variety"], word["note"], word["state"] != "guessed") == ("old", "", True)
    page.post("check", position=word["position"], checked=True)
    assert page.get("overview")["gold"] == {"old": 1}
    assert page.client.get("/api/gold.cg").text == ""
    assert '"<თჳსსა>"' in page.client.get("/api/gold.cg?variety=old").text


def test_a_trial_sentence_says_why(page):
    (tokens,) = page.get("analyse", text="კახამ გოგოს ძაღლი დაინახა.")["sentences"]
    assert "Gen" in tokens[1]["reading"]["tags"]
    assert any("ძაღლი (word 3)" in v["reason"] for r in tokens[1]["rules"] for v in r["verdicts"])


@pytest.mark.parametrize(
    ("word", "row", "column", "form"),
    [
        ("დამიწერია", "Perf", "1Sg", "დამიწერია"),
        ("დაგხატე", "Aor", "1Sg", "დაგხატე"),
        ("დავწერეო", "Aor", "1Sg", "დავწერე"),
        ("თქვესო", "Aor", "3Pl", "თქვეს"),
        ("ვარ", "Pres", "1Sg", "ვარ"),
        ("მეგობრებისთვის", "Gen", "Pl", "მეგობრების"),
    ],
)
def test_a_paradigm_marks_the_form(page, word, row, column, form):
    table = page.get("paradigm", word=word)["paradigms"][0]["tables"][0]
    index = table["columns"].index(column)
    assert [row, index] in table["marked"]
    assert form in dict(table["rows"])[row][index]


def test_an_unknown_word_has_no_paradigm(page):
    assert "has no word" in page.get("paradigm", word="ბრჟღვანტელი")["error"]
