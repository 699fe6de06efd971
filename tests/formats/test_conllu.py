import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Name, Reading
from gnc_annotate.core.version import __version__
from gnc_annotate.formats import conllu
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.formats.ud.double_case import from_treebank, to_treebank
from gnc_annotate.formats.ud.rules import load_rules
from gnc_annotate.formats.ud.words import words_of

WAS = "იყო ყოფნ[ა]/ყ[ავ] V Pass Aor S:3Sg"
HIDDEN = "დამალული და·მალულ·ი/მალ A Part PastPart Pv Nom Sg"
CAN = "შეუძლია შე·ძლებ[ა]/ძლ V MedPass Inv Pres Pv S:3Sg"


def rows(text):
    return [line.split("\t") for line in text.split("\n") if line[:1].isdigit()]


def test_a_whole_sentence(sentence_of, provenance):
    sentence = sentence_of(
        "– – Punct Dash", "გორშია გორ·ი N Prop Dat PP PP:ში Encl:Aux Guess+", ". . Punct Period"
    )
    assert "".join(conllu.render([sentence], provenance)).split("\n") == [
        "# newdoc id = a_b",
        "# gnc-annotate.format = 1",
        f"# gnc-annotate.version = {__version__}",
        "# gnc-annotate.lexicon = abc",
        "# gnc-annotate.grammar = def",
        "# sent_id = a_b-s1",
        "# text = – გორშია.",
        "1\t–\t–\tPUNCT\tPunct_Dash\t_\t2\tpunct\t_\tLMSeg:–",
        "2\tგორ\tგორი\tPROPN\tN_Prop_Dat_PP_PP:ში_Encl:Aux\tCase=Dat\t0\troot\t_"
        "\tLMSeg:გორ·ი|SpaceAfter=No|Guess=Yes",
        "3\tში\t_ში\tADP\tPp\t_\t2\tdep\t_\tLMSeg:_ში|SpaceAfter=No",
        "4\tა\tყოფნა\tAUX\tV_MedPass_Pres_S:3Sg_Encl\tMood=Ind|Number[subj]=Sing|Person[subj]=3"
        "|Tense=Pres|VerbForm=Fin\t2\tdep\t_\tLMSeg:ყოფნ[ა]/არ|SpaceAfter=No",
        "5\t.\t.\tPUNCT\tPunct_Period\t_\t2\tpunct\t_\tLMSeg:.",
        "",
        "",
    ]


@pytest.mark.parametrize(
    ("form", "tags", "pieces"),
    [
        ("შიშში", "N Dat Sg PP PP:ში", "შიშ ში"),
        ("სახლშიც", "N Dat Sg PP PP:ში Encl:ც Foc", "სახლ შიც"),
        ("სახლიც", "N Nom Sg Encl:ც Foc", "სახლიც"),
        ("ჩემთვისააო", "Pron Gen L PP PP:თვის Encl:Aux Encl:IndSp3", "ჩემ თვისა ა ო"),
        ("მოსვლისთანავე", "N VN Gen Sg PP PP:თან Encl:ვე Foc", "მოსვლის თანავე"),
        ("გაერო-ში", "N Prop Dat PP PP:ში", "გაერო- ში"),
        ("მოვალ-მეთქი", "V Fut Encl:IndSp1", "მოვალ- მეთქი"),
        ("ხეზე".upper(), "N Dat Sg PP PP:ზე", "ხე ზე".upper()),
        ("ბავშვთაგანი", "N Gen Pl OldPl PP PP:გან DNom DSg", "ბავშვთაგანი"),
        ("ში", "N Dat PP PP:ში", "ში"),
    ],
)
def test_clitics_are_split_off(sentence_of, form, tags, pieces):
    assert [word.form for word in words_of(sentence_of(f"{form} x {tags}"))] == pieces.split()


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("კარგად კარგ·ი A Advb Sg", "კარგად ADV _"),
        ("კარგ კარგ·ი A Advb Att", "კარგი ADJ Case=Ess"),
        ("დღეს დღ[ე] N Temp Dat Sg", "დღე NOUN Case=Dat|Number=Sing"),
        ("დღეს დღეს Adv Temp", "დღეს ADV AdvType=Tim"),
        ("ორი ორ·ი Num Card Alpha Nom Sg", "ორი NUM Case=Nom|NumType=Card"),
        ("ყველა ყველა A Quant Nom Att", "ყველა DET Case=Nom"),
        ("დედ-მამა დედ-მამ[ა] N Hum Nom", "დედ-მამა NOUN Animacy=Anim|Case=Nom"),
        ("1/2 1/2 Num Frac Digits", "1/2 NUM NumType=Frac"),
        ("a.ge/ა*ბ a.ge/ა*ბ Symbol", "a.ge/ა*ბ SYM _"),
        ("the the Foreign", "the X Foreign=Yes"),
        ("” “ Punct Quote", "” PUNCT _"),
        ('" „ Punct Quote', "„ PUNCT _"),
    ],
)
def test_lemma_upos_and_feats(sentence_of, word, expected):
    (found,) = words_of(sentence_of(word))
    assert f"{found.lemma} {found.upos} {found.feats}" == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ([HIDDEN], "ADJ"),
        ([HIDDEN, WAS], "VERB AUX"),
        ([WAS, "იქ იქ Adv Loc", HIDDEN], "AUX ADV VERB"),
        ([WAS, ", , Punct Comma", HIDDEN], "AUX PUNCT ADJ"),
        ([CAN], "VERB"),
        ([CAN, "წეროს წერ[ა]/წერ V Act Opt"], "AUX VERB"),
        ([CAN, "რომ რომ Compl", "წეროს წერ[ა]/წერ V Act Opt"], "VERB SCONJ VERB"),
    ],
)
def test_upos_depends_on_the_neighbours(sentence_of, words, expected):
    assert [word.upos for word in words_of(sentence_of(*words))] == expected.split()


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("N Hum Gen Sg DDat DSg", "N Hum DGen DSg Dat Sg"),
        ("N Gen Pl NewPl DDat DSg DL Encl:ც Foc", "N DGen DPl DNewPl Dat Sg L Encl:ც Foc"),
        ("N Gen Sg PP PP:ში DDat DSg", "N DGen DSg Dat Sg PP PP:ში"),
        ("N Prop Anthr Gen DErg DSg", "N Prop Anthr DGen DSg Erg Sg"),
        ("N Gen Sg L", "N Gen Sg L"),
    ],
)
def test_double_case_goes_both_ways(ours, theirs):
    ours, theirs = tuple(ours.split()), tuple(theirs.split())
    assert to_treebank(ours) == to_treebank(theirs) == theirs
    assert from_treebank(theirs) == from_treebank(ours) == ours


def test_a_name_covers_inner_clitics_but_not_its_last(sentence_of, provenance):
    name = Name(0, 2, "place", "ა|ბ გ", "markup", "urn:x")
    sentence = sentence_of("ხეზე ხე N PP PP:ზე", "გორში გორი N PP PP:ში", names=[name])
    assert [row[9] for row in rows("".join(conllu.render([sentence], provenance)))] == [
        "LMSeg:ხე|SpaceAfter=No|NER=B-place|NameBase=ა\\pბ გ|NameSource=markup|NameRef=urn:x",
        "LMSeg:_ზე|NER=I-place",
        "LMSeg:გორი|SpaceAfter=No|NER=I-place",
        "LMSeg:_ში",
    ]


def test_other_readings_follow_in_misc(traced, sentence_of, provenance):
    others = sentence_of("x და Cj Coord <S>", "x დ[ა] N Voc").tokens
    traced.tokens[0].readings += tuple(token.readings[0] for token in others)
    assert rows("".join(conllu.render([traced], provenance)))[0][9] == (
        "LMSeg:და|Alt1=დ[ა] N_Voc|Discarded1=დ[ა] N_Hum_Nom ADD:3 SELECT:7:coordinate-nouns"
    )


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("Adverb -> ADV", "unknown tag 'Adverb'"),
        ("Adv -> ADVERB", "'ADVERB' is not a UPOS"),
        ("Adv ADV", "expected tags, ->"),
        ("Adv (2..1 V) -> ADV", "from left to right"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_line(tmp_path, rule, cause):
    path = tmp_path / "rules.txt"
    path.write_text(f"# format: 1\n{rule}\n")
    with pytest.raises(InputError, match=f"rules.txt:2: .*{cause}"):
        load_rules(path)


def test_the_treebanks_readings_give_the_treebanks_columns(shared_data, provenance):
    gold = read_gold(shared_data / "ud-gnc/ka_gnc-ud-train.conllu")
    theirs = [row for one in gold for row in one.rows]
    ours = rows("".join(conllu.render([one.sentence for one in gold], provenance)))
    pairs = list(zip(theirs, ours, strict=True))
    assert all(a[1] == b[1] for a, b in pairs)
    for column in (2, 3, 4, 5, 9):
        same = sum(a[column] == b[column].removesuffix("|Guess=Yes") for a, b in pairs)
        assert same / len(pairs) > 0.997, column


def test_a_lemma_has_no_space(sentence_of):
    sentence = sentence_of("ა.შ. - Adv Abbrev")
    sentence.tokens[0].readings = (Reading("ასე შემდეგ", ("Adv", "Abbrev")),)
    (word,) = words_of(sentence)
    assert (word.lemma, word.reading.lemma) == ("ა.შ.", "ასე შემდეგ")


def test_a_fixed_adverb_has_the_treebanks_mark(sentence_of):
    words = words_of(sentence_of("ჯერ ჯერ Adv Sent", "კიდევ კიდევ Adv Deg", "ჯერ ჯერ Adv Sent"))
    tags = [conllu.xpos(word.reading.tags) for word in words]
    assert tags == ["Adv_Sent_udMWE", "Adv_Deg", "Adv_Sent"]
