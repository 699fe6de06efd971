"""A word that its verb or adjective gives is not listed again, as the treebank has it."""

import pytest


@pytest.mark.parametrize(
    ("word", "tags"),
    [
        ("განცხადებას", "N VN"),
        ("დახმარებისთვის", "N VN"),
        ("მოძრაობაში", "N VN"),
        ("კანკალით", "N VN"),
        ("აუცილებელი", "A Part NegPart"),
        ("განსხვავებულმა", "A Part PastPart"),
        ("მიმზიდველი", "A Part PresPart"),
        ("მოულოდნელად", "A Part NegPart"),
        ("ერთნაირად", "A Advb"),
        ("დღემდე", "N Temp"),
    ],
)
def test_only_the_regular_reading_is_offered(readings, word, tags):
    found = readings(word)
    assert found
    assert [reading for reading in found if f" {tags} " not in reading] == []


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("ბავშვობა", "ბავშვობ[ა] N Nom Sg"),
        ("გაკვეთილი", "გაკვეთილ·ი N Nom Sg"),
        ("ამომრჩეველი", "ამომრჩევ[ე]ლ·ი N Hum Nom Sg"),
    ],
)
def test_a_word_with_a_sense_of_its_own_stays_listed(readings, word, reading):
    assert reading in readings(word)
