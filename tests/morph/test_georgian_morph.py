"""The lists here are made up, in the layout of the published ones."""

import pytest

from gnc_annotate import Analyser, InputError
from gnc_annotate.morph.georgian_morph import import_lists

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
    return import_lists(tmp_path, Analyser.load())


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
        import_lists(tmp_path, Analyser.load())
