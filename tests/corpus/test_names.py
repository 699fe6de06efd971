"""A document keeps the name of its outputs, and never takes another's."""

import json
import re
import shutil
from pathlib import Path

import pytest

from corpus.texts import OTHER, STORY, STRANGER
from gnc_annotate import Annotator


def test_a_document_keeps_its_name_when_a_namesake_is_added(project):
    project.write({"in/c/news.txt": STORY})
    project.run("in")
    project.write({"in/a/news.txt": STRANGER})
    assert "in/a/news.txt: another input has the same name" in project.run("in").stderr
    assert (project.text("news"), project.text("news-2")) == (STORY, STRANGER)
    project.run("in/a/news.txt --force")
    assert (project.text("news"), project.text("news-2")) == (STORY, STRANGER)


@pytest.mark.parametrize("first_is_gone", [False, True])
def test_a_later_run_never_replaces_a_namesakes_outputs(project, first_is_gone):
    project.write({"1901/01.txt": STORY, "1902/01.txt": OTHER})
    project.run("1901")
    if first_is_gone:
        shutil.rmtree("1901")
    project.run("1902")
    assert (project.text("01"), project.text("01-2")) == (STORY, OTHER)


def test_a_source_that_fails_holds_no_name(project):
    project.write({"x/a.xml": "<TEI>", "y/a.txt": STORY, "z/b.txt": OTHER})
    project.run("x", status=1)
    assert not Path("annotated").exists()
    project.run("x z", status=1)
    project.run("y")
    assert project.outputs() == ["a", "b"]


def test_the_api_does_not_replace_them_either(project):
    project.write({"1901/01.txt": STORY, "1902/01.txt": OTHER})
    annotator = Annotator(stop_after="tokenize")
    reports = [annotator.annotate_file(f"{year}/01.txt") for year in (1901, 1902, 1901)]
    assert [r.outputs[0].name for r in reports] == ["01.ann.xml", "01-2.ann.xml", "01.ann.xml"]


def test_a_file_that_is_rewritten_or_linked_anew_keeps_its_name(project):
    project.write({"a.txt": STORY, "store/1": STORY, "store/2": OTHER})
    Path("link.txt").symlink_to("store/1")
    project.run("a.txt link.txt")
    project.write({"a.txt": "წვიმს."})
    Path("link.txt").unlink()
    Path("link.txt").symlink_to("store/2")
    project.run("a.txt link.txt")
    assert [project.text(name) for name in project.outputs()] == ["წვიმს.", OTHER]


@pytest.mark.parametrize("inputs", ["in", "in/1901 in/1902", "in/1901/01.txt in/1902/x/01.txt"])
def test_keep_tree_mirrors_the_folders(project, inputs):
    project.write({"in/1901/01.txt": STORY, "in/1902/x/01.txt": OTHER})
    assert "warning" not in project.run(f"{inputs} --keep-tree").stderr
    assert project.outputs() == ["1901/01", "1902/x/01"]
    assert 'replacementPattern="01.tok.xml#' in Path("annotated/1901/01.ann.xml").read_text()
    documents = project.review().get("overview")["documents"]
    assert [document["name"] for document in documents] == ["1901/01", "1902/x/01"]


def test_a_tree_stays_a_tree_and_follows_its_sources(project):
    project.write({"in/1901/01.txt": STORY, "in/1902/01.txt": OTHER})
    project.run("in")
    project.run("in --keep-tree")
    assert project.outputs() == ["1901/01", "1902/01"]
    project.write({"in/1903/01.txt": STRANGER})
    project.run("in/1903/01.txt")
    project.move("in/1902", "in/1900")
    assert "skipped 2" in project.run("in").stderr
    assert project.outputs() == ["1900/01", "1901/01", "1903/01"]
    assert not Path("annotated/1902").exists()


@pytest.mark.parametrize("way", ["-o out", "-o out --keep-tree", "-o -"])
def test_ids_are_unique_across_a_corpus(project, way):
    names = ["x/a", "y/a", "x/a-2", "x/a_2", "x/a 2", "x_a"]
    project.write({f"in/{name}.txt": f"{STORY} წვიმს." for name in names})

    def written(format):
        printed = project.run(f"in {way} --format {format}").stdout
        return printed + "".join(p.read_text() for p in Path("out").rglob(f"*.{format}"))

    conllu = written("conllu")
    assert len(set(re.findall("# newdoc id = (.*)", conllu))) == 6
    assert len(set(re.findall("# sent_id = (.*)", conllu))) == 24
    assert (
        len({(s["document"], s["id"]) for s in map(json.loads, written("jsonl").splitlines())})
        == 24
    )


def test_outputs_whose_source_is_gone_are_reported_until_they_are_pruned(project):
    project.write({"in/a.txt": STORY, "in/b.txt": OTHER, "annotated/b.jsonl": "mine"})
    project.run("in")
    assert "warning" not in project.run("in/a.txt --prune").stderr
    Path("in/b.txt").unlink()
    assert project.run("in").stderr.startswith(
        "warning: annotated/b.ann.xml, annotated/b.tok.xml: left over, since its source in/b.txt"
    )
    assert project.review().get("overview")["left_over"] == ["b: its source in/b.txt is gone"]
    assert project.run("in --prune").stderr.startswith("Removed annotated/b.ann.xml\n")
    assert sorted(p.name for p in Path("annotated").glob("[!.]*")) == [
        "a.ann.xml",
        "a.tok.xml",
        "b.jsonl",
    ]
    assert "warning" not in project.run("in").stderr


def test_a_renamed_documents_old_outputs_go_only_if_nothing_is_lost(project):
    project.write({"in/a.txt": STORY})
    project.run("in")
    project.move("in/a.txt", "in/b.txt")
    assert "warning" not in project.run("in").stderr
    assert project.outputs() == ["b"]
    Path("in/b.txt").unlink()
    project.write({"in/c.txt": f"{STORY} წვიმდა."})
    assert "b.tok.xml: left over, since its source is now in/c.txt;" in project.run("in").stderr
    assert project.outputs() == ["b", "c"]
    assert [d["name"] for d in project.review().get("overview")["documents"]] == ["c"]


@pytest.mark.parametrize("format", ["tei", "cg", "conllu", "vertical", "jsonl"])
def test_outputs_with_no_record_are_known_by_their_words(project, format):
    project.write({"in/c/news.txt": STORY})
    project.run(f"in --format {format}")
    shutil.rmtree("annotated/.gnc-annotate")
    project.write({"in/a/news.txt": OTHER, "in/c/news.txt": STORY.replace("ბებიამ", "დედამ")})
    assert ("is like the outputs of news;" in project.run("in/a").stderr) == (format == "tei")
    project.run("in")
    assert [project.text(name)[:4] for name in ("news", "news-2")] == ["ჩემი", "ზღვა"]


def test_a_persons_own_file_is_not_taken_for_a_renamed_output(project):
    project.write({"in/a.txt": STORY})
    Path("gold.conllu").write_text(project.run("in --format conllu -o -").stdout)
    assert project.run("in -o . --prune").stderr.startswith("Annotated")
    assert Path("gold.conllu").exists()


def test_outputs_do_not_pass_to_the_document_that_takes_their_name(project):
    project.write({"in/01.txt": STORY, "in/02.txt": OTHER})
    project.run("in")
    project.run("in --format conllu")
    project.move("in/02.txt", "in/03.txt")
    project.move("in/01.txt", "in/02.txt")
    assert (
        "02.conllu: removed, since another document now has this name" in project.run("in").stderr
    )
    assert [project.text(name) for name in project.outputs()] == [STORY, OTHER]
    assert [path.name for path in Path("annotated").glob("*.conllu")] == ["01.conllu"]


def test_the_output_folder_can_move_without_its_sources(project):
    project.write({"in/a.txt": STORY, "in/b.txt": OTHER})
    project.run("in --corrections in/kept.tsv")
    project.move("annotated", "far/out")
    for _ in range(2):
        assert project.run("in/a.txt -o far/out --prune").stderr.startswith("Annotated 0")
    assert project.outputs("far/out") == ["a", "b"]


def test_a_source_outside_the_tree_does_not_shift_it(project):
    project.write({"in/1901/01.txt": STORY, "new/x.txt": OTHER})
    project.run("in --keep-tree")
    project.run("new")
    project.write({"in/1901/02.txt": STRANGER})
    project.run("in")
    assert project.outputs() == ["1901/01", "1901/02", "new/x"]


def test_a_file_name_that_is_not_unicode(project):
    project.write({"in/b\udce9d.txt": STORY})
    project.run("in")
    project.correct("b\udce9d", 3)
    assert "warning" not in project.run("in --format cg").stderr
    assert "<Manual>" in Path("annotated/b\udce9d.cg").read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 1,\n<<<<', "documents.json:2: this file is damaged; delete it"),
        ('{"format": 1, "documents": [{"name": "../a"}]}', "this file is damaged"),
        ('{"format": 2}', "format 2 needs a newer gnc-annotate"),
    ],
)
def test_a_record_that_cannot_be_read_stops_the_run(project, text, message):
    project.write({"a.txt": STORY, "annotated/.gnc-annotate/documents.json": text})
    assert message in project.run("a.txt", status=1).stderr
    assert project.outputs() == []
