"""Corrections stay with their document, wherever it and they are kept."""

import os
import shutil
from pathlib import Path

import pytest

from corpus.texts import OTHER, SISTER, STORY, STRANGER
from gnc_annotate import Annotator

FILE = Path("annotated/corrections.tsv")


@pytest.fixture
def corrected(project):
    project.write({"in/c/news.txt": STORY, "in/other.txt": OTHER})
    project.run("in")
    project.correct("news", 3)
    return project


def as_released():
    """Version 0.1.0 kept nothing but the outputs and the file."""
    for hidden in ("annotated/.gnc-annotate", "annotated/.corrections.tsv.d"):
        shutil.rmtree(hidden)


def keep_only_the_file():
    saved = FILE.read_bytes()
    shutil.rmtree("annotated")
    FILE.parent.mkdir()
    FILE.write_bytes(saved)


STATES = pytest.mark.parametrize("state", [lambda: None, as_released, keep_only_the_file])


@STATES
def test_a_namesake_does_not_take_them(corrected, state):
    state()
    saved = FILE.read_bytes()
    corrected.write({"in/a/news.txt": STRANGER})
    corrected.run("in")
    ((name, manual),) = corrected.manual().items()
    assert (corrected.text(name), manual, FILE.read_bytes()) == (STORY, SISTER, saved)
    assert [hit["document"] for hit in corrected.review().get("search", q="corrected")["hits"]] == [
        name
    ]


@pytest.mark.parametrize("state", [lambda: None, as_released])
def test_nor_when_it_is_annotated_alone(corrected, state):
    state()
    corrected.write({"in/a/news.txt": STRANGER})
    for _ in range(2):
        corrected.run("in/a")
    assert corrected.manual() == {}
    corrected.run("in")
    assert corrected.manual() == {"news": SISTER}


@STATES
@pytest.mark.parametrize(("path", "name"), [("in/c/tale.txt", "tale"), ("in/d/news.txt", "news")])
def test_they_follow_a_renamed_or_moved_document(corrected, state, path, name):
    state()
    corrected.move("in/c/news.txt", path)
    corrected.run("in")
    assert corrected.manual() == {name: SISTER}
    overview = corrected.review().get("overview")
    assert {d["name"]: d["corrected"] for d in overview["documents"]} == {name: 1, "other": 0}
    assert overview["lost"] == []


def test_they_follow_one_that_is_edited_too_when_a_stranger_takes_its_path(corrected):
    corrected.write({"in/tale.txt": f"წვიმდა. {STORY}", "in/c/news.txt": STRANGER})
    corrected.run("in")
    assert corrected.manual() == {"tale": {5: "დ[ა]"}}
    assert corrected.text("news") == STRANGER


def test_they_follow_two_documents_that_swap_names(corrected):
    corrected.write({"in/c/news.txt": OTHER, "in/other.txt": STORY})
    corrected.run("in")
    assert corrected.manual() == {"other": SISTER}


def test_an_edited_copy_that_is_moved_over_the_original_gets_them(corrected):
    corrected.write({"in/draft.txt": f"წვიმდა. {STORY}"})
    corrected.run("in")
    corrected.move("in/draft.txt", "in/c/news.txt")
    assert "warning" not in corrected.run("in").stderr
    assert (corrected.outputs(), corrected.manual()) == (["news", "other"], {"news": {5: "დ[ა]"}})


def test_a_stranger_that_is_moved_over_it_does_not(corrected):
    corrected.write({"in/draft.txt": STRANGER})
    corrected.run("in")
    corrected.move("in/draft.txt", "in/c/news.txt")
    assert "in/c/news.txt is gone or replaced" in corrected.run("in").stderr
    assert (corrected.outputs(), corrected.manual()) == (["news", "other"], {})


def test_a_copy_gets_none_even_when_the_original_is_deleted(corrected):
    corrected.write({"in/copy.txt": STORY})
    assert "in/copy.txt: a copy of in/c/news.txt, which alone" in corrected.run("in").stderr
    Path("in/c/news.txt").unlink()
    warnings = corrected.run("in --prune").stderr
    assert "of news (1) are kept but not applied, since in/c/news.txt is gone" in warnings
    assert corrected.manual() == {}


def test_of_two_equal_heirs_neither_is_guessed_and_a_person_chooses(corrected):
    Path("in/c/news.txt").unlink()
    corrected.write({"in/one.txt": STORY, "in/two.txt": STORY})
    corrected.run("in --prune")
    page = corrected.review()
    (lost,) = page.get("overview")["lost"]
    assert "finds a free word" in page.post("attach", line=lost["line"], document="other")["error"]
    done = page.post("attach", line=lost["line"], document="two")["done"]
    assert done == "Attached 1 correction to two"
    assert "warning" not in corrected.run("in").stderr
    assert corrected.manual() == {"two": SISTER}


@pytest.mark.parametrize("options", ["", "--corrections in/mine.tsv"])
@pytest.mark.parametrize("way", [shutil.move, shutil.copytree])
def test_the_whole_project_can_move(corrected, tmp_path, way, options):
    corrected.run(f"in {options}")
    os.chdir(way(tmp_path / "project", tmp_path / "far/away"))
    corrected.correct("other", 1, "x N Nom Sg")
    assert "warning" not in corrected.run("in").stderr
    assert corrected.manual() == {"news": SISTER, "other": {1: "x"}}
    assert "x\tN Nom Sg" in Path(options.partition(" ")[2] or FILE).read_text()


@pytest.mark.parametrize("state", [lambda: None, as_released])
@pytest.mark.parametrize("runs_between", [0, 1])
def test_editing_the_word_after_a_sentences_first_does_not_detach_it(project, state, runs_between):
    text = f"{OTHER} და სახლში მარტო დარჩა. მერე დიდხანს თოვდა."
    project.write({"a.txt": text})
    project.run("a.txt")
    project.correct("a", 9)
    state()
    for _ in range(runs_between):
        project.run("a.txt")
        Path("annotated/a.tok.xml").unlink()
    project.write({"a.txt": text.replace("სახლში", "ეზოში")})
    assert "warning" not in project.run("a.txt").stderr
    assert project.manual() == {"a": {9: "დ[ა]"}}
    assert project.review().forms("corrected") == ["და"]


def test_a_new_file_takes_the_folders_corrections_and_outlives_the_folder(corrected):
    FILE.write_text(FILE.read_text() + "# my note\n")
    saved = FILE.read_bytes()
    assert "now in in/mine.tsv" in corrected.run("in --corrections in/mine.tsv").stderr
    assert Path("in/mine.tsv").read_bytes() == Path(f"{FILE}.bak").read_bytes() == saved
    assert corrected.review().post("undo")["done"] == "Undone: corrected 1 word"
    corrected.correct("news", 3)
    assert "warning" not in corrected.run("in").stderr
    assert (corrected.manual(), FILE.exists()) == ({"news": SISTER}, False)

    shutil.rmtree("annotated")
    corrected.write({"in/a/news.txt": STRANGER, "in/c/news.txt": STORY.replace("გუშინ", "დღეს")})
    corrected.run("in -o other --corrections in/mine.tsv")
    assert corrected.manual("other") == {"news-2": SISTER}
    assert corrected.printed_manual("in --corrections in/mine.tsv") == [("news-2.txt", "w3")]
    Annotator().annotate_file("in/c/news.txt", "api", corrections="in/mine.tsv")
    assert corrected.manual("api") == {"news": SISTER}


@pytest.mark.parametrize("state", [lambda: None, as_released])
@pytest.mark.parametrize("output", ["other", "-"])
def test_a_run_that_does_without_them_says_so(corrected, output, state):
    state()
    warning = "annotated/corrections.tsv: its corrections are not applied; to use them, give it to"
    assert warning in corrected.run(f"in --format cg -o {output}").stderr
    assert "warning" not in corrected.run(f"in/other.txt --format cg -o {output}").stderr


def test_two_files_are_never_merged(corrected):
    corrected.run("in -o hers --corrections hers.tsv")
    corrected.correct("other", 1, "x N Nom Sg", "hers")
    saved = FILE.read_bytes(), Path("hers.tsv").read_bytes()
    for line in ("in --corrections hers.tsv", "in"):
        assert f"{FILE}: 1 of its corrections are not applied" in corrected.run(line).stderr
    assert corrected.manual() == {"other": {1: "x"}}
    assert (FILE.read_bytes(), Path("hers.tsv").read_bytes()) == saved
    corrected.run(f"in --corrections {FILE}")
    assert corrected.manual() == {"news": SISTER}


def test_a_file_that_is_missing_is_never_taken_for_an_empty_one(corrected):
    assert "No such file" in corrected.run("in --format cg -o - --corrections x.tsv", 1).stderr
    corrected.run("in --corrections in/mine.tsv")
    corrected.move("in/mine.tsv", "moved.tsv")
    assert (
        "mine.tsv: this file, which the folder annotated uses, is gone"
        in corrected.run("in", 1).stderr
    )
    assert "warning" not in corrected.run("in --corrections moved.tsv --force").stderr
    assert corrected.manual() == {"news": SISTER}
    assert "corrections are in moved.tsv" in corrected.run("in --corrections typo.tsv", 1).stderr
    assert "warning" not in corrected.run("in").stderr


def test_a_wrong_call_moves_nothing(corrected):
    for line in ("texts --corrections kept.tsv", "in --corrections texts/kept.tsv"):
        assert "No such file or directory" in corrected.run(line, 1).stderr
    assert (FILE.exists(), sorted(os.listdir())) == (True, ["annotated", "in"])  # noqa: PTH208


@pytest.mark.parametrize("state", [lambda: None, as_released])
def test_a_text_that_grows_keeps_them_from_its_old_copy_and_through_a_renaming(corrected, state):
    state()
    more = " ".join(f"სიტყვა{one}{two}" for one in "აბგდევზთ" for two in "აბგდევზთ")
    corrected.write({"in/c/news.txt": f"{STORY} {more}", "in/backup.txt": STORY})
    corrected.run("in")
    assert corrected.manual() == {"news": SISTER}
    corrected.move("in/c/news.txt", "in/c/tale.txt")
    corrected.run("in")
    assert corrected.manual() == {"tale": SISTER}


def test_a_program_that_names_its_documents_may_reuse_one_path(project):
    def run_it():
        for name, text in (("one", STORY), ("two", STRANGER)):
            project.write({"scratch.txt": text})
            assert annotator.annotate_file("scratch.txt", name=name).warnings == []

    annotator = Annotator(stop_after="lookup")
    run_it()
    project.correct("one", 3)
    run_it()
    assert project.manual() == {"one": SISTER}


def test_one_made_in_a_folder_that_is_out_of_date_reaches_its_document(corrected):
    for folder in ("annotated", "old"):
        corrected.run(f"in -o {folder} --corrections kept.tsv")
    corrected.write({"in/tale.txt": STORY, "in/c/news.txt": STRANGER})
    corrected.run("in")
    corrected.correct("news", 1, "x N", "old")
    assert corrected.review("old").get("overview")["lost"] == []
    corrected.run("in")
    assert corrected.manual() == {"tale": {1: "x"} | SISTER}


@pytest.mark.parametrize(
    ("text", "number", "reading", "before", "after"),
    [
        ("ბატონი ჟღვინტაძე მოვიდა.", 2, "ჟღვინტაძე Cj Coord", ["ჟღვინტაძე"], []),
        ("ნინო ბერიძე მოვიდა.", 2, "ბერიძე Adv", ["ნინო", "ბერიძე"], ["ნინო"]),
        ("შავი ზღვა ჩანს.", 2, "ზღვა Interj", ["შავი", "ზღვა"], []),
        ("გუშინ ქვა მოვიდა.", 2, "ქვა N Prop Anthr FirstName Nom", [], ["ქვა"]),
    ],
)
def test_name_spans_follow_a_correction(project, text, number, reading, before, after):
    def named(page):
        return page.forms('[name=".+"]')

    project.write({"a.txt": text})
    project.run("a.txt")
    page = project.review()
    assert named(page) == before
    page.post("correct", position=number - 1, reading=reading)
    assert named(page) == after
    project.run("a.txt")
    assert Path("annotated/a.ann.xml").read_text().count("<span ") == bool(after)
    assert named(page) == named(project.review()) == after
    page.post("undo")
    assert named(page) == before


def test_a_name_that_the_markup_gives_stays(project):
    body = "<p><persName>ჟღვინტაძე</persName> მოვიდა.</p>"
    project.write({"a.xml": f"<TEI><text><body>{body}</body></text></TEI>"})
    project.run("a.xml")
    project.correct("a", 1, "ჟღვინტაძე Cj Coord")
    assert project.review().forms('[name="person"]') == ["ჟღვინტაძე"]
    project.run("a.xml")
    assert 'type="person" subtype="markup"' in Path("annotated/a.ann.xml").read_text()


def test_they_keep_their_places_when_the_variety_changes(project):
    body = f'<p>{OTHER}</p><p xml:lang="oge">და ჰრქუა მას.</p><p>{STORY}</p>'
    project.write({"a.xml": f"<TEI><text><body>{body}</body></text></TEI>"})
    project.run("a.xml")
    for number in (1, 9, 15):
        project.correct("a", number, f"x{number} N")
    project.run("a.xml")
    assert project.manual() == {"a": {1: "x1", 9: "x9", 15: "x15"}}
