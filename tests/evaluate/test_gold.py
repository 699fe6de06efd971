import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Reading
from gnc_annotate.evaluate.name_spans import is_bio, read_bio
from gnc_annotate.formats.gold.matching import LEVELS, key
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.pipeline import Annotator


@pytest.fixture
def file_of(tmp_path):
    def write(text):
        (tmp_path / "gold").write_text(text, encoding="utf-8")
        return tmp_path / "gold"

    return write


def words(gold):
    return [(t.form, t.kind, str(t.readings[0])) for one in gold for t in one.sentence.tokens]


@pytest.mark.parametrize(
    ("other", "levels"),
    [
        ("დაწერა V Aor Act <S-DO> @pred NonStand Guess", "lemma pos core full"),
        ("დაწერა V Pass Aor", "lemma pos core"),
        ("დაწერა V Act Aor Encl:IndSp3", "lemma pos"),
        ("*·წერ[ა]/წერ V Act Aor", "pos"),
        ("დაწერა N VN", "lemma"),
    ],
)
def test_the_levels_at_which_readings_match(other, levels):
    lemma, *tags = other.split()
    one, two = Reading("და·წერ[ა]/წერ", ("V", "Act", "Aor")), Reading(lemma, tuple(tags))
    assert [level for level in LEVELS if key(one, level) == key(two, level)] == levels.split()


def test_conllu_has_its_clitics_joined_again(conllu):
    (gold,) = read_gold(conllu)
    assert (gold.text, gold.source) == ("ძმა და კაცი ქალაქში.", "a-b+tale")
    assert words([gold])[3:] == [
        ("ქალაქში", "word", "ქალაქ·ი N Dat Sg PP PP:ში"),
        (".", "punctuation", ". Punct Period"),
    ]


def test_a_multiword_token_is_one_word(file_of):
    lines = [
        "1-2 ხეზე _ _ _ _ _ _ _ SpaceAfter=No",
        "1 ხე ხე NOUN N_Dat _ 0 root _ _",
        "2 ზე ზე ADP Pp _ 1 case _ _",
        "2.1 _ _ _ _ _ _ _ _ _",
        "3 ! ! PUNCT Punct _ 1 punct _ _",
    ]
    (gold,) = read_gold(file_of("\n".join(lines).replace(" ", "\t")))
    assert (gold.text, words([gold])[0]) == ("ხეზე!", ("ხეზე", "word", "ხე N Dat"))


def test_a_cg_stream_loses_its_trace_and_names_and_gains_spaces(file_of):
    stream = (
        '"<ხისას>"\n;\t"ხ" X REMOVE:3\n\t"ხ[ე]" N DGen DSg Dat Sg <NER:B-org> SELECT:1:a\n'
        '"<,>"\n\t"," Punct Comma\n"<12>"\n\t"12" Num\n\n"<ხო>"\n\t"ხო" Adv\n'
    )
    gold = read_gold(file_of(stream))
    assert [one.text for one in gold] == ["ხისას, 12", "ხო"]
    assert words(gold)[::2] == [
        ("ხისას", "word", "ხ[ე] N Gen Sg DDat DSg"),
        ("12", "number", "12 Num"),
    ]


@pytest.mark.parametrize("format", ["tei", "cg", "conllu"])
def test_our_own_output_is_read_back(tmp_path, format):
    source = tmp_path / "a b.xml"
    source.write_text(
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><p>'
        "<persName>გიორგი</persName>ს სახლშია | ძმა.</p></body></text></TEI>",
        encoding="utf-8",
    )
    Annotator(trace=True).annotate_file(source, tmp_path / "out", format)
    (gold,) = read_gold(tmp_path / "out")
    assert gold.text == "გიორგის სახლშია | ძმა."
    assert [t.readings[0].lemma for t in gold.sentence.tokens][1:] == ["სახლ·ი", "|", "ძმ[ა]", "."]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# text = ა\n1 ა ა", "gold:2: expected the 10 columns"),
        ("1\tა" + "\t_" * 8, "gold:1: XPOS is empty"),
        ("x\tა" + "\t_" * 8, "gold:1: 'x' is not a word's number"),
        ("# gnc-annotate.tagset = classic\n1", "gold:1: gold must be written without --tagset"),
        ('"<ა>"\n\t"ა" N\n"<ბ>"\n', "gold:3: a gold word needs"),
        ('\t"ა" N\n"<ბ>"\n', "gold:1: a reading with no word"),
        ("<TEI>\n<p></TEI>", "gold:2: ill-formed XML"),
        ("<TEI/>", "give a NAME.ann.xml"),
    ],
)
def test_faulty_gold_is_refused(file_of, text, message):
    with pytest.raises(InputError, match=message):
        read_gold(file_of(text))


def test_bio_and_its_dialects(file_of, conllu):
    path = file_of(
        "-DOCSTART- O\n\n# a comment\nა\tB-PER\nბ\tI-PER\nგ\tB-PER\n#\tO\nდ x I-LOC\nე I-ORG\n"
        "\nვ S-GPE\nზ I-GPE\n"
    )
    assert is_bio(path)
    assert not is_bio(conllu)
    assert [[name[:3] for name in sentence.names] for sentence in read_bio(path)] == [
        [(0, 2, "person"), (2, 3, "person"), (4, 5, "place"), (5, 6, "org")],
        [(0, 1, "place"), (1, 2, "place")],
    ]
    assert read_bio(file_of("ნიუ იორკი\tB-LOC\n"))[0].tokens[0].form == "ნიუ იორკი"
    with pytest.raises(InputError, match="gold:2: expected a token and a label"):
        read_bio(file_of("ა\tO\nბ\tPER\n"))
