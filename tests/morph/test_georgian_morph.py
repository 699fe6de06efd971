"""The lists here are made up, in the layout of the published ones."""

import pytest

from gnc_annotate import Analyser, InputError
from gnc_annotate.morph.importing import import_lists

pytestmark = pytest.mark.usefixtures("small_lexicon")

NOUNS = """\
ზუმბელ:B n+N+Anim a ##
ზუმბორ:P n
ზუმბარა:D n
ზუმბე:M a
ზუმბო:O n
დაზუმბვა:R masd
# ზუმბა:K n
ზუმბ/ზუმბო:C n
ყველა:O a
"""
VERBS = """\
---------------- 1 ----------------
ზბ-

ზბ-/ზებ
Inf. ზბა
T¹ ვზბი s. fut
fut გა~ zumben; და~ ganz zumben
aor 1. -ვზები 3. -ზბა pf -მიზბია
P¹ 3.sg იზბება, გა~ (გაიზბა, გაზბილა) gezumbt werden
KT ვაზბევინებ, გა~ (გავაზბევინე, გამიზბევინებია)
RM³ ვაზბივარ

---------------- 2 ----------------
ზუმზუმ-

ზუმზუმ-
Inf. des MV ზუმზუმი
MV 3.sg ზუმზუმებს s. fut
fut იზუმზუმებს (იზუმზუმა, უზუმზუმნია) summen
Inf. des T. ზუმზუმება
RP³ (OR) მიზუმზუმდება, ა~ (ამიზუმზუმდა, ამზუმზუმებია) mir summt et.
"""


def eight_bit(text):
    own = {chr(0x10D0 + n): 215 + n for n in range(33)} | {"¹": 177, "³": 179}
    return bytes(own.get(char) or char.encode("mac_roman")[0] for char in text.replace("\n", "\r"))


@pytest.fixture
def imported(tmp_path):
    (tmp_path / "wordlists").mkdir()
    (tmp_path / "georgian-nouns.txt").write_bytes(eight_bit(NOUNS))
    (tmp_path / "verb-entries.txt").write_bytes(eight_bit(VERBS))
    (tmp_path / "last-names.txt").write_text("ზუმბაძე\nზუმბაშვილი\n", encoding="utf-8")
    (tmp_path / "wordlists/soplebi.txt").write_text("ზ\nზუმბეთი (ახალი)\nდიდი ზუმბა\n", "utf-8")
    return import_lists(tmp_path)


def test_entries(imported):
    assert [line for line in imported[0] if line and not line.startswith("#")] == [
        "ზუმბ[ე]ლ·ი N Hum; A",
        "ზუმბორ·ი N short=ზუმბვრ",
        "ზუმბ[ა]რ[ა] N",
        "ზუმბ[ე] A",
        "ზუმბო N",
        "დაზუმბვ[ა] N VN",
        "ზბ V i-i T *,გა,და aor=ზ[ე]ბ vn=ზბ",
        "ზბ V i-i Pi გა aor=ზ[ე]ბ vn=ზბ",
        "ზუმზუმ V m-eb M - noun=ზუმზუმ·ი",
        "ზუმზუმ V eb Pdu ა",
        "ზუმბაძ[ე] N Prop Anthr LastName",
        "ზუმბაშვილ·ი N Prop Anthr LastName",
        "ზუმბეთ·ი N Prop Top Place",
    ]


def test_counts_what_it_could_not_read(imported):
    assert [(t.name, t.imported, t.known, [u.number for u in t.unread]) for t in imported[1]] == [
        ("georgian-nouns.txt", 6, 1, [8]),
        ("verb-entries.txt", 4, 0, [11]),
        ("last-names.txt", 2, 0, []),
        ("wordlists/soplebi.txt", 1, 0, [3]),
    ]


def test_result_is_a_lexicon(imported, tmp_path):
    (tmp_path / "out.txt").write_text("\n".join(imported[0]), encoding="utf-8")
    (reading,) = Analyser.load(lexicons=[tmp_path / "out.txt"]).analyse("დავზებით")
    assert str(reading) == "და·ზბ[ა]/ზ[ე]ბ V Act Aor Pv <S-DO> <S:Erg> <DO:Nom> S:1Pl DO:3"


def test_folder_without_the_lists(tmp_path):
    with pytest.raises(InputError, match=r"none of these is here: georgian-nouns\.txt"):
        import_lists(tmp_path)


OLD_LISTS = {
    "noun-code": [
        "ზუმბელ-ი\tB\tNA\tA\tZumber",
        "ზჳმბა-ჲ\tI\tN\t\tZumbe",
        "ზუმბეთ-ი\tA\tN\tG\tZumbien",
        "ჴუმბო-ჲ\tO\tA",
        "ზუმბ-ს\tZ\tA\t\tes zumbt",
        "ზუმბო-ჲ\tM\tN\t\tfalsche Klasse",
        "მეფე-ჲ\tM\tN\tA\tHerrscher",
    ],
    "adv": ["ზუმბიად\tzumbig", "ზუმბსა შინა\tim Zumb"],
    "verb": [
        "განზუმბება\tzumben",
        "აღმოზუმბვა\theraufzumben",
        "მზუმბელობა\tZumber sein",
        "შეზბა\thineinzumben",
        "დაწერა\taufschreiben",
        "ზუმბისა დაზბა\tverzumben",
    ],
}


@pytest.fixture
def imported_old(tmp_path):
    (tmp_path / "wordlists").mkdir()
    for name, lines in OLD_LISTS.items():
        (tmp_path / f"wordlists/oge-deu-{name}.tsv").write_text("\n".join(lines), encoding="utf-8")
    return import_lists(tmp_path)


def test_old_entries(imported_old):
    lines, tallies = imported_old
    assert [line for line in lines if line and not line.startswith("#")] == [
        "ზუმბ[ე]ლ·ი N Hum; A %old",
        "ზჳმბ[ა] N %old",
        "ზუმბეთ·ი N Prop Top Place %old",
        "ჴუმბო A %old",
        "ზუმბიად Adv %old",
        "ზუმბ V eb Ta,Pi გან %old",
        "ზუმბ V av T,Pi აღმო %old",
        "მზუმბელ V m-ob M - %old",
        "შეზბ[ა] N VN %old",
    ]
    assert [(t.imported, t.known, [u.number for u in t.unread]) for t in tallies] == [
        (4, 1, [5, 6]),
        (1, 0, [2]),
        (4, 1, [6]),
    ]


def test_old_entries_serve_old_georgian_alone(imported_old, tmp_path):
    (tmp_path / "out.txt").write_text("\n".join(imported_old[0]), encoding="utf-8")
    old, modern = (Analyser.load(name, [tmp_path / "out.txt"]) for name in ("old", "modern"))
    assert str(old.analyse("ზუმბელმან")[0]) == "ზუმბ[ე]ლ·ი A Erg Sg"
    assert "Guess" in modern.analyse("ზუმბელმან")[0].tags
