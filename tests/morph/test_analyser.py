import pytest

from gnc_annotate.core.model import Kind, Sentence, Token
from gnc_annotate.morph import look_up
from gnc_annotate.morph.lookup.analyser import is_known


@pytest.mark.parametrize(
    "word",
    [
        "მეგობრი",  # a syncopated nominative
        "მეგობრმა",
        "ძმაის",  # no apocope
        "სახლისებმა",  # a plural after the case
        "სახლიშიზე",  # two postpositions
        "დავმხატე",  # two person prefixes
        "ვგხატავ",
        "გვგიკეთებს",
        "ვხატავს",  # a first-person prefix with a third-person ending
        "დამხატავვარ",
        "ხატავდადი",
        "მოვკლი",  # the short stem in the first person of the aorist
        "შექმენეს",  # the full stem in the third
        "ვგააკეთე",  # the person prefix before the preverb
    ],
)
def test_ill_formed_word_has_no_lexicon_reading(analyser, word):
    assert not is_known(analyser.analyse(word))


@pytest.mark.parametrize("spelling", ["ᲡᲐᲮᲚᲨᲘ", "Სახლში", "სახ\u00adლში", "\u200bსახლ\u200dში"])
def test_capitals_and_invisible_characters_are_folded(readings, spelling):
    assert readings(spelling)[0] == "სახლ·ი N Dat Sg PP PP:ში"


def test_likeliest_reading_comes_first(readings):
    assert readings("კაცო")[0] == "კაც·ი N Hum Voc Sg"
    assert readings("იყო")[0] == "ყოფნ[ა]/ყ[ავ] V Pass Aor <S> <AuxIntr> <S:Nom> S:3Sg"


def test_a_standard_form_has_no_nonstandard_twin(readings):
    assert not [reading for reading in readings("დაუწერა") if "NonStand" in reading]


@pytest.mark.parametrize(
    ("word", "guess"),
    [
        ("ზუმბრაკებისთვის", "ზუმბრაკ·ი N Gen Pl NewPl PP PP:თვის Guess"),
        ("ზუმბრაციამ", "ზუმბრაცი[ა] N Erg Sg Guess"),
        ("ზუმბრაკულმა", "ზუმბრაკულ·ი A Erg Att Guess"),
        ("ზუმბრაშვილს", "ზუმბრაშვილ·ი N Prop Anthr LastName Dat Guess"),
        (
            "გავაზუმბრაკეთ",
            "გა·ზუმბრაკებ[ა]/ზუმბრაკ V Act Aor Pv <S-DO> <S:Erg> <DO:Nom> S:1Pl DO:3 Guess",
        ),
        ("ზუმბრაკდებოდნენ", "*·ზუმბრაკებ[ა]/ზუმბრაკ V Pass Impf <S> <S:Nom> S:3Pl Guess"),
        ("დაზუმბრაკებულმა", "და·ზუმბრაკებულ·ი/ზუმბრაკ A Part PastPart Pv Erg Sg Guess"),
        # A known verb with a preverb that its entry lacks
        ("შთამოვკალი", "შთამო·კვლ[ა]/კ[ა]ლ V Act Aor Pv <S-DO> <S:Erg> <DO:Nom> S:1Sg DO:3 Guess"),
        ("ზსდპ-ის", "ზსდპ N Prop Gen Guess"),
        ("ზუმბრა-სახლში", "ზუმბრა-სახლ·ი N Dat Sg PP PP:ში Guess"),
    ],
)
def test_guesses(readings, word, guess):
    found = readings(word)
    assert guess in found
    assert len(found) <= 14
    assert all(reading.endswith(" Guess") for reading in found)


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("3,14", "3,14 Num Card Digits"),
        ("1990-იანი", "1990-იან·ი A Nom Sg"),
        ("5-ჯერ", "5-ჯერ Adv Num Repet"),
        ("XIX-XX", "19-20 Num Card Roman"),
        ("Google-ის", "Google N Prop Foreign Gen"),
        ("აშშ-ში", "აშშ N Prop Top Area Dat PP PP:ში"),
        ("წწ.-ში", "წ[ე]ლ·ი N Temp Dat Sg Abbrev PP PP:ში"),
        ("ა.შ", "ასე შემდეგ Adv Abbrev"),
        ("ერთ–ერთი", "ერთ-ერთ·ი A Quant Nom Sg"),
        ("-ში", "-ში Pp Dat PP PP:ში"),
        ("50-60%-ს", "50-60% Num Card Digits Range Dat"),
        ("D-ს", "D N Prop Foreign Dat"),
        ("word", "word Foreign"),
        ("?!", "?! Punct IntMark"),
        ("!..", "!.. Punct ExclPoint"),
        ("჻", "჻ Punct Period"),
        ("[", "[ Punct Bracket"),
        ("\\", "\\ Punct"),
        ("ჯ.", "ჯ. N Prop Anthr FirstName Abbrev"),
        ("ა" * 101, "ა" * 101 + " Unrecognized"),
        ("კაც[ებ]ი", "კაც·ი N Hum Nom Pl NewPl"),
        ("კაც=", "კაც= Unrecognized"),
    ],
)
def test_tokens_told_by_shape(readings, form, expected):
    assert expected in readings(form)


@pytest.mark.parametrize(
    ("word", "first"),
    [
        ("ზუმბრაფორმინმა", "ზუმბრაფორმინ·ი N Erg Sg Guess"),
        ("ზუმბროლოგია", "ზუმბროლოგი[ა] N Nom Sg Guess"),
        ("ზუმბრაციის", "ზუმბრაცი[ა] N Gen Sg Guess"),
        ("ზუმბრაობის", "ზუმბრაობ[ა] N Gen Sg Guess"),
        ("ზუმბრაშვილმა", "ზუმბრაშვილ·ი N Prop Anthr LastName Erg Guess"),
        ("ზმბრ", "ზმბრ N Abbrev Guess"),
        ("ზმბრ-ში", "ზმბრ N Dat Sg Abbrev PP PP:ში Guess"),
    ],
)
def test_likeliest_guess(readings, word, first):
    assert readings(word)[0] == first


@pytest.mark.parametrize("word", ["ცხენზედ", "ტყიდამ", "რატო", "თორე", "ეგაა", "ყავდა", "გეიქცა"])
def test_no_guess_stands_beside_a_plain_listed_reading(readings, word):
    assert [reading for reading in readings(word) if reading.endswith("Guess")] == []


def test_the_stage_uses_what_the_tokenizer_knows(analyser):
    tokens = [
        Token('"', Kind.PUNCTUATION, norm="„"),
        Token("კაცი", Kind.FOREIGN),
        Token("კაც", Kind.FRAGMENT),
        Token("ა)", Kind.BULLET),
        Token("2)", Kind.BULLET),
        Token("www.gnc.org", Kind.SYMBOL),
    ]
    (sentence,) = look_up([Sentence(tokens)], analyser)
    assert [str(token.readings[0]) for token in sentence.tokens] == [
        "„ Punct Quote",
        "კაცი Foreign",
        "კაც Unrecognized Fragment",
        "ა) Num Ord Letter",
        "2 Num Ord Digits",
        "www.gnc.org Symbol",
    ]
