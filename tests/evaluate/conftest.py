import pytest

WORDS = [
    "1 ძმა ძმა NOUN N_Hum_Nom_Sg Animacy=Anim|Case=Nom|Number=Sing 0 root _ LMSeg:ძმ[ა]",
    "2 და და CCONJ Cj_Coord _ 1 dep _ LMSeg:და",
    "3 კაცი კაცი NOUN N_Hum_Nom_Sg Animacy=Anim|Case=Nom|Number=Sing 1 dep _ LMSeg:კაც·ი",
    "4 ქალაქ ქალაქი NOUN N_Dat_Sg_PP_PP:ში Case=Dat|Number=Sing 1 dep _"
    " LMSeg:ქალაქ·ი|SpaceAfter=No",
    "5 ში _ში ADP Pp _ 1 dep _ LMSeg:_ში|SpaceAfter=No",
    "6 . . PUNCT Punct_Period _ 1 punct _ LMSeg:.",
]


@pytest.fixture
def conllu(tmp_path):
    """One gold sentence of four words."""
    path = tmp_path / "gold.conllu"
    head = "# sent_id = a-b+tale+w100\n# text = ძმა და კაცი ქალაქში.\n"
    path.write_text(head + "\n".join(WORDS).replace(" ", "\t") + "\n\n", encoding="utf-8")
    return path
