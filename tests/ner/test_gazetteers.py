from collections import Counter

import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.morph.lexicon.gazetteers import gazetteer_files, load_names, unmarked


def last_name_in(folder, line):
    (folder / "mine.txt").write_text(f"# format: 1\n{line}\n", encoding="utf-8")
    return load_names([folder])[-1]


@pytest.mark.parametrize(
    ("line", "lemma"),
    [
        ("ზემოხევი\tplace", "ზემოხევ·ი"),
        ("ქვაბისხევა\tplace", "ქვაბისხევ[ა]"),
        ("ᲖᲔᲛᲝᲮᲔᲕᲘ\tplace", "ზემოხევ·ი"),
        ('"ზემოხევი"\t"place"\t""', "ზემოხევ·ი"),
        ("დუბაი\tplace", "დუბაი"),
        ("სამოა=\tarea", "სამოა"),
        ("მტკვ[ა]რ·ი\triver", "მტკვ[ა]რ·ი"),
        ("ბერიძე\tsurname", "ბერიძ[ე]"),
        ("ჟვანია\tsurname", "ჟვანია"),
        ("გიორგი\tfirst-name", "გიორგი"),
        ("დავით\tFirst-Name", "დავით"),
    ],
)
def test_an_unmarked_name_takes_the_marks_of_its_type(tmp_path, line, lemma):
    assert last_name_in(tmp_path, line).words == (lemma,)


def test_a_user_adds_a_type(tmp_path):
    (tmp_path / "types.tsv").write_text("club\tOrg\tteam\t·ი\n", encoding="utf-8")
    entry = last_name_in(tmp_path, "ლელოსანი\tclub\tQ1")
    assert entry[:4] == (("ლელოსან·ი",), ("N", "Prop", "Org"), "team", "Q1")
    assert gazetteer_files([tmp_path])[-2:] == [tmp_path / "mine.txt", tmp_path / "types.tsv"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ზემოხევი place", "with tabs between"),
        ("ზემოხევი\tvillage", "unknown type 'village'; choose from first-name"),
        ("ზემოხევ[ი\tplace", "unbalanced brackets"),
        ("=\tplace", "must begin and end with a word"),
    ],
)
def test_a_bad_line_is_named(tmp_path, line, cause):
    with pytest.raises(InputError, match=f"mine.txt:2: .*{cause}"):
        last_name_in(tmp_path, line)


def test_a_folder_with_no_list_is_an_error(tmp_path):
    with pytest.raises(InputError, match="no gazetteer"):
        load_names([tmp_path])


def test_no_built_in_name_is_listed_twice():
    counts = Counter((unmarked(" ".join(entry.words)), entry.tags) for entry in load_names())
    assert [name for name, count in counts.items() if count > 1] == []
