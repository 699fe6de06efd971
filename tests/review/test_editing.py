import pytest
from click.testing import CliRunner

from gnc_annotate.cli.main import gnc
from gnc_annotate.formats.gold.reader import read_gold

SISTER = "დ[ა] N Hum Nom Sg"


def saved(folder):
    lines = (folder / "corrections.tsv").read_text().splitlines()[3:]
    return [" ".join(line.split("\t")[6:8]) for line in lines]


def test_a_correction_is_saved_replaced_and_undone(page, folder):
    at = page.position("და")
    assert page.post("correct", position=at, reading=SISTER)["done"] == "Corrected 1 word"
    assert saved(folder) == [SISTER]
    assert page.forms("corrected") == page.forms('[lemma="დ[ა]"]') == ["და"]
    page.post("correct", position=at, reading="და Cj Sub")
    assert saved(folder) == ["და Cj Sub"]
    page.post("undo")
    assert saved(folder) == [SISTER]
    page.post("undo")
    assert saved(folder) == page.forms("corrected") == []
    assert page.post("undo")["error"] == "there is nothing to undo"


@pytest.mark.parametrize(
    ("reading", "error"),
    [
        ("და", "type a lemma and then its tags"),
        ("და N nom", "unknown tag 'nom'; did you mean Nom?"),
        ("და Nom N", "after the lemma comes a word class"),
        ("და N Nom Dat", "Nom and Dat cannot go together"),
        ("და N Aor Sg Pl", "Sg and Pl cannot go together; Aor goes only with V"),
        ("და V Act Aor Erg", "Erg goes only with N or A or"),
        ("და V Aor S:1Sg S:3Pl", "S:1Sg and S:3Pl cannot go together"),
        ("და N V", "N and V cannot go together"),
        ("და Cj Coord Pl", "Pl goes only with N or"),
        ("და N FirstName Nom", "FirstName goes only with Prop"),
    ],
)
def test_a_typed_reading_is_checked(page, folder, reading, error):
    assert error in page.post("correct", position=1, reading=reading)["error"]
    assert not (folder / "corrections.tsv").exists()


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ("reading", ["x N Voc Sg"]),
        ("tags", ["ც[ა] N Voc Sg", "მზ[ე] N Voc Sg"]),
        ("lemma", ["x N Nom Sg", "x N Nom Sg"]),
    ],
)
def test_many_words_are_counted_first(page, folder, part, expected):
    body = {"search": {"q": '"ძმა|ცა|მზე"'}, "positions": [page.position("ძმა")]}
    body |= {"position": page.position("ცა"), "reading": "x N Voc Sg", "part": part}
    assert page.post("preview", **body)["counts"] == {"reading": 1, "tags": 2, "lemma": 2}
    assert "have changed" in page.post("correct", **body, count=7)["error"]
    page.post("correct", **body, count=len(expected))
    assert saved(folder) == expected
    page.post("restore", position=0, positions=[], search={"q": "corrected"})
    assert saved(folder) == []


def test_a_page_from_before_a_new_run_changes_nothing(page, folder, annotator):
    version = page.get("overview")["version"]
    (folder.parent / "a.txt").write_text("სულ სხვა ტექსტი.")
    annotator.annotate_file(folder.parent / "a.txt", folder)
    answer = page.post("correct", position=1, reading=SISTER, version=version)
    assert "nothing was changed" in answer["error"]
    assert not (folder / "corrections.tsv").exists()


@pytest.mark.parametrize("options", [{}, {"trace": True}, {"stop_after": "lookup"}])
def test_restoring_after_a_new_run_gives_the_automatic_readings_back(
    page, folder, annotator_with, options
):
    annotator = annotator_with(**options)
    annotator.annotate_file(folder.parent / "a.txt", folder)
    before = page.word("და")["readings"]
    page.post("correct", position=1, reading=SISTER)
    annotator.annotate_file(folder.parent / "a.txt", folder)
    assert 'type="manual"' in (folder / "a.ann.xml").read_text()
    page.post("restore", position=1)
    assert page.word("და")["readings"] == before


def test_a_lost_correction_stays_until_it_is_discarded(page, folder, annotator):
    page.post("correct", position=1, reading=SISTER)
    (folder.parent / "a.txt").write_text("ცა და მიწა.")
    annotator.annotate_file(folder.parent / "a.txt", folder)
    page.post("correct", position=0, reading="ც[ა] N Voc Sg")
    (lost,) = page.get("overview")["lost"]
    assert lost["context"] == "ძმა [და] კაცი მოვიდნენ . ომის"
    assert sorted(saved(folder)) == [SISTER, "ც[ა] N Voc Sg"]
    page.post("discard", line=lost["line"])
    assert saved(folder) == ["ც[ა] N Voc Sg"]


def test_checked_sentences_are_gold_for_eval_and_train(page, folder, tmp_path):
    page.post("correct", position=1, reading=SISTER)
    page.post("correct", position=page.position("ომის"), reading="ომ·ი N Gen Sg")
    for word in ("ძმა", "ცა", "მზე", "სახლში"):
        page.post("check", position=page.position(word), checked=True)
    page.post("check", position=page.position("მზე"), checked=False)
    assert page.get("overview")["gold"] == {"modern": 3}
    gold = tmp_path / "gold.cg"
    gold.write_bytes(page.client.get("/api/gold.cg").data)
    first, second, _ = read_gold(gold)
    assert (first.text, second.text) == ("ძმა და კაცი მოვიდნენ.", "ცა და მიწა ჩანდა.")
    assert str(first.sentence.tokens[1].readings[0]) == SISTER
    for command in (["eval", str(gold)], ["train", str(gold), "-o", str(tmp_path / "model.json")]):
        result = CliRunner().invoke(gnc, command)
        assert result.exit_code == 0, result.output
