"""The review's released routes. An answer may gain keys, but not lose them."""

import csv
import io
import json

import pytest

from release.support import SAMPLES, spelled

READING = "lemma tags"
TOKEN = "position form space reading name state"
OFFERED = "lemma tags fate chosen rules"
RULE = "name text about place verdicts"
VERDICT = "depth holds reason test"
# Positions in the stored corpus.
MAN, SISTER, SKY, LETTERS_AND, REFRAINS_AND = 4, 3, 14, 15, 21


def assert_keys(answer, keys):
    assert set(keys.split()) <= answer.keys()


def assert_answer(answer, keys):
    assert_keys(answer, f"{keys} version undo")


def chosen(review, position):
    word = review.word(position)
    return word["state"], spelled(word["reading"])


def test_the_page(review):
    status, headers, content = review.request("")
    assert (status, headers.get_content_type()) == (200, "text/html")
    assert b"<script" in content


def test_overview(review):
    answer = review.get("overview")
    assert_answer(answer, "documents faults lost lost_count gold name_types")
    assert_keys(answer, "folder file glosses varieties")
    letter = answer["documents"][0]
    assert_keys(letter, "name title variety start tokens ambiguous guessed corrected checked")
    assert (letter["corrected"], letter["checked"]) == (4, 1)
    assert answer["gold"] == {"modern": 2}
    assert answer["name_types"] == ["person", "place"]
    assert {"modern", "middle", "old", "xanmeti", "haemeti"} <= set(answer["varieties"])
    assert answer["glosses"]["Erg"]


def test_rules(review):
    answer = review.get("rules")
    assert_answer(answer, "rules")
    assert "noun-beats-participle" in answer["rules"]


def test_search(review):
    answer = review.get("search", q='"ძმა" @"და" "კაცი"', page=0)
    assert_answer(answer, "total page pages hits counts readings")
    (hit,) = answer["hits"]
    assert_keys(hit, f"{TOKEN} document left before after right")
    assert_keys(hit["reading"], READING)
    assert_keys(answer["counts"][0], f"{READING} count")
    assert [hit[key].strip() for key in ("before", "form", "after")] == ["ძმა", "და", "კაცი"]
    assert (answer["total"], answer["page"], answer["pages"]) == (1, 0, 1)


@pytest.mark.parametrize(
    ("query", "positions"),
    [
        ({"q": "სახლი"}, [6]),
        ({"q": "და", "doc": "letter"}, [3, 15]),
        ({"q": "და", "tags": "N Hum"}, [3, 25]),
        ({"q": "და", "lemma": "დ[ა]", "msd": "N Hum Nom Sg"}, [3, 25]),
        ({"name": "person"}, [0, 1]),
        ({"rule": "noun-beats-participle", "doc": "letter"}, [6]),
        ({"ambiguous": 1}, [8]),
        ({"q": "ელიან", "guessed": 1}, []),
        ({"corrected": 1}, [3, 5, 11, 16, 19, 25]),
        ({"checked": 1, "doc": "letter"}, [14, 15, 16, 17, 18]),
        ({"q": '[word="ც.*" & pos="N" & variety="modern"] []{0,2} @[msd="V Pres"]'}, [17]),
    ],
)
def test_each_parameter_of_a_search(review, query, positions):
    answer = review.get("search", **query)
    while "traced" in answer:  # a search by rule reports its progress first
        answer = review.get("search", **query)
    assert [hit["position"] for hit in answer["hits"]] == positions


def test_document(review):
    answer = review.get("document", name="letter")
    assert_answer(answer, "name title page pages sentences")
    assert_keys(answer["sentences"][0], "opens_paragraph checked tokens")
    assert_keys(answer["sentences"][0]["tokens"][0], TOKEN)
    assert [sentence["checked"] for sentence in answer["sentences"]] == [False, False, True]


def test_the_pages_of_a_search_and_of_a_document(review, annotator_with, tmp_path):
    source = tmp_path / "long.txt"
    source.write_text("წვიმს.\n\n" * 500, encoding="utf-8")
    outputs = annotator_with().annotate_file(source, review.folder).outputs
    try:
        assert review.get("search", q="წვიმს", page=1)["page"] == 1
        second = review.get("document", name="long", page=1)
        assert second["page"] == 1
        position = second["sentences"][0]["tokens"][0]["position"]
        assert review.get("document", name="long", at=position)["page"] == 1
    finally:
        for path in outputs:
            path.unlink()


def test_word(review):
    answer = review.word(LETTERS_AND)
    assert_answer(answer, f"{TOKEN} document variety sentence checked readings rules note")
    assert_keys(answer["readings"][0], OFFERED)
    assert_keys(answer["rules"][0], "name verdicts")
    assert answer["sentence"] == ["ცა ", " მიწა ჩანს. "]


def test_analyse(review):
    answer = review.get("analyse", text="ძმა და კაცი მოვიდნენ.", variety="modern")
    assert_answer(answer, "sentences")
    (tokens,) = answer["sentences"]
    assert [token["form"] for token in tokens] == ["ძმა", "და", "კაცი", "მოვიდნენ", "."]
    assert_keys(tokens[1], "form punctuation variety name state reading readings rules")
    assert_keys(tokens[1]["readings"][0], OFFERED)
    rules = [rule for token in tokens for rule in token["rules"]]
    assert_keys(rules[0], RULE)
    assert_keys(next(verdict for rule in rules for verdict in rule["verdicts"]), VERDICT)


def test_paradigm(review):
    answer = review.get("paradigm", word="კაცმა", variety="modern")
    assert_answer(answer, "paradigms")
    paradigm = next(found for found in answer["paradigms"] if found["lemma"] == "კაც·ი")
    assert_keys(paradigm, "lemma readings tables")
    assert_keys(paradigm["readings"][0], READING)
    assert_keys(paradigm["tables"][0], "title columns rows marked")
    assert ["Erg", 0] in paradigm["tables"][0]["marked"]


@pytest.mark.parametrize("route", ["analyse", "paradigm", "gold.cg"])
def test_the_variety_is_heeded(review, route):
    query = {"text": "კაცი", "word": "კაცი"}
    assert review.request(f"api/{route}", query | {"variety": "modern"})[0] == 200
    assert review.request(f"api/{route}", query | {"variety": "martian"})[0] in (400, 404)


def test_preview(review):
    positions = [SISTER, MAN, REFRAINS_AND]
    answer = review.post("preview", position=SISTER, positions=positions, reading="და Cj Coord")
    assert_answer(answer, "ticked reading counts replaced")
    assert (answer["ticked"], spelled(answer["reading"])) == (3, "და Cj Coord")
    assert {"reading": 2, "tags": 3, "lemma": 3}.items() <= answer["counts"].items()
    assert {"reading": 1, "tags": 1, "lemma": 1}.items() <= answer["replaced"].items()


def test_correct_and_undo(review):
    answer = review.post("correct", position=MAN, reading="კაც·ი N Hum Voc Sg")
    assert_answer(answer, "done")
    assert chosen(review, MAN) == ("corrected", "კაც·ი N Hum Voc Sg")
    assert_answer(review.post("undo"), "done")
    assert chosen(review, MAN) == ("", "კაც·ი N Hum Nom Sg")


@pytest.mark.parametrize(
    ("part", "reading"), [("tags", "კაც·ი N Voc Sg"), ("lemma", "დ[ა] N Hum Nom Sg")]
)
def test_correct_a_part_of_several_words(review, part, reading):
    ticked = {"positions": [SISTER, MAN], "count": 2}
    review.post("correct", position=SISTER, reading="დ[ა] N Voc Sg", part=part, **ticked)
    assert chosen(review, MAN) == ("corrected", reading)


def test_correct_all_hits_but_those_listed(review):
    ticked = {"search": {"q": "და", "doc": "letter"}, "positions": [LETTERS_AND], "count": 1}
    review.post("correct", position=SISTER, reading="დ[ა] N Voc Sg", part="reading", **ticked)
    assert chosen(review, SISTER) == ("corrected", "დ[ა] N Voc Sg")
    assert chosen(review, LETTERS_AND) == ("checked", "და Cj Coord")


def test_restore(review):
    assert_answer(review.post("restore", position=SISTER), "done")
    assert chosen(review, SISTER) == ("", "და Cj Coord")
    review.post("restore", position=SKY, positions=[16, 19])
    assert [hit["position"] for hit in review.get("search", corrected=1)["hits"]] == [5, 11, 25]


def test_check(review):
    assert_answer(review.post("check", position=MAN, checked=True), "done")
    assert chosen(review, MAN) == ("checked", "კაც·ი N Hum Nom Sg")
    review.post("check", position=SKY, checked=False)
    assert chosen(review, SKY) == ("", "ც[ა] N Nom Sg")


def test_discard(review):
    with (review.folder / "corrections.tsv").open("a", encoding="utf-8") as file:
        file.write("letter\t2@000000000000\tcorrected\tძველი\tხე\tდგას\tხ[ე]\tN Nom Sg\t1+1\n")
    (lost,) = review.get("overview")["lost"]
    assert_keys(lost, "line document word context reading reason")
    assert (lost["word"], spelled(lost["reading"])) == ("ხე", "ხ[ე] N Nom Sg")
    assert_answer(review.post("discard", line=lost["line"]), "done")
    assert review.get("overview")["lost_count"] == 0


def test_the_concordance_keeps_its_columns(review):
    status, headers, content = review.request("api/hits.csv", {"q": "corrected"})
    assert (status, headers.get_content_type()) == (200, "text/csv")
    assert headers.get_filename() == "concordance.csv"
    stored = (SAMPLES / "outputs" / "concordance.csv").read_bytes()
    rows, released = (list(csv.reader(io.StringIO(text.decode()))) for text in (content, stored))
    assert [row[:8] for row in rows] == released


def test_the_gold_keeps_its_name(review):
    status, headers, _ = review.request("api/gold.cg", {"variety": "modern"})
    assert (status, headers.get_filename()) == (200, "gold-modern.cg")


@pytest.mark.parametrize(
    ("route", "query", "status"),
    [
        ("search", {"q": "[word="}, 400),
        ("document", {"name": "absent"}, 404),
        ("word", {"position": 0, "version": "stale"}, 409),
    ],
)
def test_a_refusal_has_its_status_and_an_error(review, route, query, status):
    found, _, content = review.request(f"api/{route}", query)
    assert found == status
    assert json.loads(content)["error"]
