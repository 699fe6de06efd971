import csv

import pytest


@pytest.mark.parametrize(
    ("query", "forms"),
    [
        ("სახლში", ["სახლში"]),
        ("ᲡᲐᲮᲚᲨᲘ", ["სახლში"]),
        ("სახლი", ["სახლში", "სახლი"]),
        ("სახლ·ი", ["სახლში", "სახლი"]),
        ("სახლი Dat", ["სახლში"]),
        ("მოსვლა", ["მოვიდნენ"]),
        ("ცა და", ["ცა"]),
        ("guessed", ["ბრჟღვანტელი"]),
        ('[lemma="ძმ[ა]"]', ["ძმა"]),
        ("[lemma=„ძმა“]", ["ძმა"]),
        ('[msd="Gen"] [lemma="შემდეგ"]', ["ომის"]),
        ('[msd="Gen"] @[lemma="შემდეგ"]', ["შემდეგ"]),
        ('[msd="PP:ში Prop"]', ["თბილისში"]),
        ('[name="place"]', ["თბილისში"]),
        ('[word=".*ში" & !(name="place" | pos="V")]', ["სახლში"]),
        ('[word="ცა|მზე" & doc!="a"]', ["მზე"]),
        ('"და" []{0,1} @[pos="V"]', ["მოვიდნენ", "ჩანდა", "ანათებს"]),
        ('"და" "კაცი"? "მიწა"', ["და"]),
        ('"და" []{2} [pos="V"]', []),
        ('"მოვიდნენ" [] "ომის"', []),
        ('[] @"ძმა"', []),
        ('[rule="da-.*"]', ["და", "და", "და"]),
    ],
)
def test_queries(page, query, forms):
    assert page.forms(query) == forms


@pytest.mark.parametrize(
    ("query", "error"),
    [
        ('[msd="gen"]', "unknown tag 'gen'; did you mean Gen?"),
        ('[lema="ცა"]', "unknown attribute 'lema'; did you mean lemma?"),
        ('[lemma="ცა"', "expected ], but the query ends"),
        ("[lemma=ცა]", 'expected a value between two quotes, as "Gen", but found ცა'),
        ('[word="(ა"]', '"(ა" is not a regular expression'),
        ('"და" []*', "* has no limit"),
        ('"და" []{0,99}', "20 tokens long at most"),
        ("[]?", "needs one word to show"),
        ("[" + "(" * 999, "nested too deeply"),
    ],
)
def test_a_faulty_query_says_why(page, query, error):
    assert error in page.get("search", q=query)["error"]


def test_fields_narrow_the_search_and_readings_are_counted(page):
    assert page.forms(tags="PP:ში", name="place") == ["თბილისში"]
    assert page.forms("სახლი", lemma="სახლ·ი", msd="N Dat Sg PP PP:ში") == ["სახლში"]
    found = page.get("search", q="და")
    assert found["counts"] == [{"lemma": "და", "tags": ["Cj", "Coord"], "count": 3}]
    assert [hit["left"] for hit in found["hits"]][::2] == ["ძმა ", "მზე "]


def test_pages_cover_every_hit_once(page, folder, annotator):
    (folder.parent / "c.txt").write_text("ცა ჩანს. " * 120)
    annotator.annotate_file(folder.parent / "c.txt", folder)
    pages = [page.get("search", q="ცა", doc="c", page=n)["hits"] for n in range(3)]
    assert len({hit["position"] for hits in pages for hit in hits}) == 120
    last = page.get("document", name="c", at=pages[2][-1]["position"])
    assert (last["page"], last["pages"], len(last["sentences"])) == (1, 2, 20)


def test_exported_cells_are_never_formulas(page):
    text = page.client.get("/api/hits.csv?doc=b").data.decode("utf-8-sig")
    rows = list(csv.reader(text.splitlines()))
    assert rows[1][2:7:2] == ["მზე", "მზე", "N Nom Sg"]
    assert any(row[2].startswith("'=") for row in rows)
    assert not [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))]
