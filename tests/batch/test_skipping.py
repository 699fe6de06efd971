import json
import os
import shutil
from pathlib import Path

import pytest

from gnc_annotate.batch import fingerprints
from gnc_annotate.batch.worker import Worker
from gnc_annotate.pipeline import Report


def annotated(rig, *arguments, **options):
    """How many files a run really does."""
    result = rig.run_here("in", *arguments, **options)
    assert result.exit_code == 0
    return int(result.stderr.splitlines()[-1].split()[1])


@pytest.fixture
def done(rig):
    rig.write(a="წვიმს", b="თოვს.")
    assert annotated(rig) == 2
    return rig


def test_a_second_run_touches_nothing_until_forced(done):
    output = Path("annotated/a.ann.xml")
    os.utime(output, (1, 1))
    Path("in/a.txt").touch()
    assert done.run_here("in").stderr == (
        "Annotated 0 of 2 files into annotated, skipped 2 as up to date (sentences: 2, tokens: 3)\n"
    )
    assert output.stat().st_mtime == 1
    assert annotated(done, "--force") == 2
    assert output.stat().st_mtime > 1


def test_an_edit_that_keeps_the_size_and_the_time_is_seen(done):
    status = Path("in/a.txt").stat()
    done.write(a="ქუხსო")
    os.utime("in/a.txt", ns=(status.st_atime_ns, status.st_mtime_ns))
    assert annotated(done) == 1
    assert "ქუხსო" in Path("annotated/a.tok.xml").read_text("utf-8")


@pytest.mark.parametrize("name", ["a.ann.xml", "a.tok.xml"])
@pytest.mark.parametrize("damage", [Path.unlink, lambda p: p.write_bytes(p.read_bytes()[::-1])])
def test_a_lost_or_damaged_output_is_made_again(done, name, damage):
    before = done.contents()
    damage(Path("annotated", name))
    assert (annotated(done), done.contents()) == (1, before)


@pytest.mark.parametrize(
    "damage",
    [
        lambda record: "",
        lambda record: "[1]",
        lambda record: json.dumps(record | {"format": 2}),
        lambda record: json.dumps(record | {"tokens": None}),
    ],
)
def test_a_record_that_is_not_understood_costs_only_a_rerun(done, damage):
    record = next(Path("annotated/.gnc-annotate").glob(f"{'?' * 32}.json"))
    record.write_text(damage(json.loads(record.read_text())))
    assert [annotated(done), annotated(done)] == [1, 0]


def test_other_options_are_another_job_and_formats_keep_apart(done):
    assert annotated(done, "--format", "cg") == 2
    assert annotated(done) == 0
    assert annotated(done, "--tagset", "classic") == 2
    assert annotated(done) == 2


def test_a_moved_corpus_is_still_up_to_date(done):
    shutil.move("annotated", "elsewhere")
    result = done.run_here(str(Path("in").absolute()), "-o", "elsewhere")
    assert "skipped 2" in result.stderr


def test_an_input_edited_while_it_is_read_is_not_recorded(rig, monkeypatch):
    rig.write(a="წვიმს")
    with monkeypatch.context() as patch:
        patch.setattr(Report, "count", lambda report, sentence: rig.write(a="თოვს"))
        annotated(rig)
    rig.write(a="წვიმს")
    assert annotated(rig) == 1


def test_warnings_are_repeated_for_a_skipped_file(rig):
    Path("in/a.xml").write_text(
        '<!DOCTYPE TEI SYSTEM "x.dtd">\n<TEI><text><p>წვიმს &x;</p></text></TEI>', "utf-8"
    )
    first, second = (rig.run_here("in").stderr.splitlines() for _ in range(2))
    assert first[0].startswith("warning: in/a.xml:2:")
    assert (second[:-1], "skipped 1" in second[-1]) == (first[:-1], True)


@pytest.mark.parametrize(
    "name", ["words/a.txt", "words/new.txt", "names.tsv", "model.json", "g.cg3", "part.cg3"]
)
def test_each_of_the_users_files_counts(rig, name):
    Path("words").mkdir()
    for empty in ("words/a.txt", "names.tsv", "model.json", "part.cg3"):
        Path(empty).touch()
    Path("g.cg3").write_text('DELIMITERS = "<.>" ;\nINCLUDE part.cg3 ;\n')
    options = {
        "lexicons": (Path("words"),),
        "gazetteers": (Path("names.tsv"),),
        "model": Path("model.json"),
        "grammar": Path("g.cg3"),
    }
    before = Worker(options, "program").version
    assert Worker(options, "program").version == before
    with Path(name).open("a") as file:
        file.write("# edited\n")
    assert Worker(options, "program").version != before


@pytest.mark.parametrize(
    ("folder", "name"),
    [
        ("_PACKAGE", "cg/runtime/engine.py"),
        ("_PACKAGE", "models/modern.json"),
        ("LEXICON_DIR", "old/words.txt"),
        ("GRAMMAR_DIR", "old.cg3"),
        ("GAZETTEER_DIR", "types.tsv"),
    ],
)
def test_the_program_and_its_data_count(rig, monkeypatch, folder, name):
    monkeypatch.setattr(fingerprints, folder, rig.folder / "ours")
    path = rig.folder / "ours" / name
    path.parent.mkdir(parents=True)
    path.write_text("one")
    rig.write(a="წვიმს")
    assert [annotated(rig), annotated(rig)] == [1, 0]
    path.write_text("two")
    assert annotated(rig) == 1
