import shutil
import subprocess
from functools import cache

import pytest
from click.testing import CliRunner

from gnc_annotate.batch import worker
from gnc_annotate.cli.annotate import annotate
from gnc_annotate.core.model import Reading
from gnc_annotate.corrections import store
from gnc_annotate.corrections.anchors import anchor_at
from gnc_annotate.corrections.records import Correction, Verdict
from gnc_annotate.corrections.text import Text
from gnc_annotate.formats.gold.reader import read_gold

TEXT = "ძმა და კაცი მოვიდნენ."
SISTER = Reading("დ[ა]", ("N", "Hum", "Voc", "Pl"))  # no analyser would offer it


loaded_once = cache(worker.Annotator)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(
        worker, "Annotator", lambda progress=None, **options: loaded_once(**options)
    )
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text(TEXT)
    (tmp_path / "out").mkdir()
    anchor = anchor_at(Text([["ძმა", "და", "კაცი", "მოვიდნენ", "."]]), 1)
    store.change(
        tmp_path / "out/corrections.tsv", [], [Correction("a", anchor, Verdict.CORRECTED, SISTER)]
    )
    return tmp_path


def run(folder, *options, status=0):
    result = CliRunner().invoke(annotate, [str(folder), "-o", str(folder / "out"), *options])
    assert result.exit_code == status, result.output
    return result.stderr


@pytest.mark.parametrize("trace", [(), ("--trace",)])
@pytest.mark.parametrize(
    ("format", "suffix", "expected"),
    [
        ("tei", ".ann.xml", '<w lemma="დ[ა]" msd="N Hum Voc Pl" type="manual"/><w lemma="და"'),
        ("cg", ".cg", '"<და>"\n\t"დ[ა]" N Hum Voc Pl <Manual>\n\t"და" Cj Coord'),
        ("conllu", ".conllu", "LMSeg:დ[ა]|Manual=Yes|Alt1=და Cj_Coord"),
        ("vertical", ".vrt", "<manual>\nდა\tდა\tN\tN Hum Voc Pl\tდ[ა]\t|და Cj Coord|"),
        ("jsonl", ".jsonl", '"manual":true,"readings":[{"lemma":"დ[ა]"'),
    ],
)
def test_every_format_puts_the_correction_first_and_marks_it(
    folder, format, suffix, expected, trace
):
    run(folder, "--format", format, *trace)
    assert expected in (folder / f"out/a{suffix}").read_text()
    assert expected not in (folder / f"out/b{suffix}").read_text()


def test_the_mark_is_no_tag_of_the_gold(folder):
    run(folder, "--format", "cg")
    assert read_gold(folder / "out/a.cg")[0].sentence.tokens[1].readings[0] == SISTER


def test_corrected_tei_is_valid(folder, shared_data):
    if not shutil.which("jing"):
        pytest.skip("jing is not installed")
    run(folder)
    command = ["jing", shared_data / "tei_all.rng", folder / "out/a.ann.xml"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (0, "")


def test_changed_corrections_put_only_their_own_document_out_of_date(folder):
    run(folder)
    assert "skipped 2 as up to date" in run(folder)
    file = folder / "out/corrections.tsv"
    store.change(file, store.load(file).corrections, [])
    assert "skipped 1 as up to date" in run(folder)
    assert 'type="manual"' not in (folder / "out/a.ann.xml").read_text()


def test_a_correction_follows_its_word_and_is_kept_when_that_is_gone(folder):
    saved = (folder / "out/corrections.tsv").read_bytes()
    (folder / "a.txt").write_text(f"ცა და მიწა.\n\n{TEXT}")
    assert "warning" not in run(folder)
    assert '"t:w6"><w lemma="დ[ა]" msd="N Hum Voc Pl"' in (folder / "out/a.ann.xml").read_text()
    (folder / "a.txt").write_text("ცა და მიწა.")
    for _ in ("annotated", "skipped"):
        assert "kept in corrections.tsv: ძმა [და] კაცი მოვიდნენ .: the word is gone" in run(folder)
    assert 'type="manual"' not in (folder / "out/a.ann.xml").read_text()
    assert (folder / "out/corrections.tsv").read_bytes() == saved


def test_a_faulty_file_stops_the_run(folder):
    (folder / "out/corrections.tsv").write_text("# format: 1\nnonsense\n")
    assert run(folder, status=1).count("corrections.tsv:2: expected 9 columns") == 1
    assert not list(folder.glob("out/*.xml"))
