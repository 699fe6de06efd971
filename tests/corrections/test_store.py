import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Reading
from gnc_annotate.corrections import store
from gnc_annotate.corrections.anchors import anchor_at
from gnc_annotate.corrections.records import Correction, Verdict, escaped
from gnc_annotate.corrections.text import Text

SISTER = Reading("დ[ა]", ("N", "Hum", "Nom", "Sg"))
LINE = "a\t2@0123456789ab\tcorrected\tჩემი\tდა\tმოვიდა .\tდ[ა]\tN Hum Nom Sg\t1+2"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "corrections.tsv"


def correction(name="a", forms=("ჩემი", "და", "მოვიდა", "."), reading=SISTER):
    anchor = anchor_at(Text([forms]), 1)
    return Correction(escaped(name), anchor, Verdict.CORRECTED, reading)


def test_the_file_has_a_version_and_a_line_for_each_correction(file):
    store.change(file, [], [correction("b"), correction("a")])
    lines = file.read_text().splitlines()
    line = LINE.replace("0123456789ab", correction().anchor.text_version)
    assert lines[0] == "# format: 1"
    assert lines[3:] == [line, "b" + line[1:]]


@pytest.mark.parametrize("odd", ["#1", "a b\tc\nd", '"', "100%20", "=1", "ᲓᲐ", "\u2028", "======="])
def test_any_name_form_or_lemma_comes_back(file, odd):
    one = correction(odd, (odd, odd, odd), Reading(odd, ("Symbol",)))
    store.change(file, [], [one])
    assert store.load(file).of([escaped(odd)]) == [one]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_a_spreadsheet_is_read(file, encoding):
    quoted = "\t".join(f'"{cell}"' for cell in LINE.split("\t"))
    text = f'"# format: 1"\t\t\r\n{quoted}\t\r\n\t\t\r\n'
    file.write_bytes(text.encode(encoding))
    assert [c.reading for c in store.load(file).of(["a"])] == [SISTER]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("# format: 2", "format 2 needs a newer gnc-annotate"),
        ("<<<<<<< HEAD", "a merge conflict"),
        (LINE.replace("\t", " "), "expected 9 columns with tabs"),
        (LINE.replace("2@", "x@"), "the place"),
        (LINE.replace("corrected", "fixed"), "should be corrected or checked"),
        (LINE.replace("1+2", "5+2"), "the clue '5+2'"),
        (LINE.replace("N Hum Nom Sg", ""), "the column `tags` is empty"),
    ],
)
def test_a_faulty_file_is_named_and_never_rewritten(file, line, cause):
    file.write_text(f"{LINE}\n{line}\n")
    with pytest.raises(InputError) as raised:
        store.change(file, [], [correction()])
    assert raised.value.line == 2
    assert cause in raised.value.cause
    assert file.read_text() == f"{LINE}\n{line}\n"


def test_comments_links_and_permissions_survive(file, tmp_path):
    real = tmp_path / "kept.tsv"
    real.write_text(f"# she is meant\n{LINE}\n# the end\n")
    real.chmod(0o640)
    file.symlink_to(real)
    store.change(file, [], [correction("0")])
    assert real.read_text().splitlines()[4:] == ["# she is meant", LINE, "# the end"]
    assert real.stat().st_mode & 0o777 == 0o640
    assert file.is_symlink()


def test_a_full_disk_leaves_the_old_file(file, monkeypatch):
    store.change(file, [], [correction()])

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="cannot be saved: No space left"):
        store.change(file, [correction()], [correction("b")])
    assert store.load(file).by_document == {"a": [correction()]}


def test_writers_at_the_same_time_lose_nothing(file):
    names = [f"d{n}" for n in range(24)]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda name: store.change(file, [], [correction(name)]), names))
    assert set(store.load(file).by_document) == set(names)
