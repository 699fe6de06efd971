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


def seen(page):
    """What a tab sends along, once it has loaded."""
    overview = page.get("overview")
    return {"version": overview["version"], "revision": overview["revision"]}


def test_undo_goes_on_after_a_restart(page, folder, open_page):
    page.post("correct", position=1, reading=SISTER)
    page.post("check", position=page.position("ცა"), checked=True)
    page.post("restore", position=0, positions=list(range(16)))
    assert saved(folder) == []
    for done, left in [
        ("restored 6 words", 6),
        ("checked the sentence", 1),
        ("corrected 1 word", 0),
    ]:
        assert open_page(folder).post("undo")["done"] == f"Undone: {done}"
        assert len(saved(folder)) == left
    assert open_page(folder).post("undo")["error"] == "there is nothing to undo"


def test_undo_passes_over_a_cut_line_and_a_change_that_an_editor_took_back(page, folder):
    page.post("correct", position=1, reading=SISTER)
    before = (folder / "corrections.tsv").read_bytes()
    page.post("correct", position=0, reading="x N")
    (folder / "corrections.tsv").write_bytes(before)
    with (folder / ".corrections.tsv.d/history.jsonl").open("a") as history:
        history.write('\n{"format": 1, "id"')
    page.post("undo")
    assert (saved(folder), page.get("overview")["undo"]) == ([], "")


def test_a_change_that_cannot_be_saved_is_not_in_the_history(page, folder):
    (folder / ".corrections.tsv.lock").mkdir()
    assert "cannot be saved" in page.post("correct", position=1, reading=SISTER)["error"]
    assert page.get("overview")["history"] == []


@pytest.mark.parametrize("servers", [1, 2])
def test_a_tab_cannot_undo_anothers_change(page, folder, open_page, servers):
    mine = page.post("correct", position=1, reading=SISTER)["change"]["id"]
    other = page if servers == 1 else open_page(folder)
    other.post("correct", position=0, positions=[0, 2], reading="x N", part="tags", count=2)
    assert "changed elsewhere: Corrected 2 words." in page.post("undo", change=mine)["error"]
    assert len(saved(folder)) == 3


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("correct", {"position": 1, "reading": "x N"}),
        ("restore", {"position": 0, "positions": [], "search": {"q": "corrected"}}),
        ("check", {"position": 0, "checked": True}),
    ],
)
def test_a_stale_tab_cannot_overwrite_a_newer_correction(page, folder, open_page, route, body):
    stale = seen(page)
    open_page(folder).post("correct", position=1, reading=SISTER)
    assert f"elsewhere: და is now {SISTER}." in page.post(route, **body, **stale)["error"]
    assert "elsewhere: Corrected 1 word." in open_page(folder).post(route, **body, **stale)["error"]
    assert saved(folder) == [SISTER]
    assert "done" in page.post(route, **body, **seen(page))


def test_a_stale_tab_may_correct_another_word(page, folder):
    stale = seen(page)
    page.post("correct", position=1, reading=SISTER)
    page.post("correct", position=0, reading="x N", **stale)
    assert saved(folder) == ["x N", SISTER]


def test_a_lost_correction_is_attached_by_hand(page, folder, annotator):
    page.post("correct", position=1, reading=SISTER)
    (folder.parent / "a.txt").write_text("ჩემი უფროსი დაჲ წავიდა.")
    annotator.annotate_file(folder.parent / "a.txt", folder)
    (lost,) = page.get("overview")["lost"]
    page.post("attach", line=lost["line"], position=2)
    assert (page.forms("corrected"), saved(folder)) == (["დაჲ"], [SISTER])
    page.post("undo")
    assert page.get("overview")["lost"] == [lost]
