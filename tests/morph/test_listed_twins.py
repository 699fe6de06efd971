"""A word that its verb or adjective gives is not listed again, as the treebank has it."""

import pytest


@pytest.mark.parametrize(
    ("word", "tags"),
    [
        ("განცხადებას", "N VN"),
        ("დახმარებისთვის", "N VN"),
        ("მოძრაობაში", "N VN"),
        ("კანკალით", "N VN"),
        ("სკანირებისას", "N VN"),
        ("ფორმატირებამ", "N VN"),
        ("ჰოსპიტალიზებულმა", "A Part PastPart"),
        ("აუცილებელი", "A Part NegPart"),
        ("განსხვავებულმა", "A Part PastPart"),
        ("მიმზიდველი", "A Part PresPart"),
        ("მოულოდნელად", "A Part NegPart"),
        ("ერთნაირად", "A Advb"),
        ("დღემდე", "N Temp"),
        ("შეხვედრაზე", "N VN"),
        ("შეთანხმებას", "N VN"),
        ("ნადირობაში", "N VN"),
        ("ტკაცუნით", "N VN"),
        ("შესანიშნავი", "A Part FutPart"),
        ("შეუძლებელმა", "A Part NegPart"),
        ("ცნობილმა", "A Part PastPart"),
        ("უყოყმანოდ", "A Advb"),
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
        ("სიცოცხლე", "სიცოცხლ[ე] N Nom Sg"),
        ("ცხოვრება", "ცხოვრებ[ა] N Nom Sg"),
        ("წერილი", "წერილ·ი N Nom Sg"),
    ],
)
def test_a_word_with_a_sense_of_its_own_stays_listed(readings, word, reading):
    assert reading in readings(word)


@pytest.mark.parametrize(
    ("word", "start"),
    [
        ("ქანდაკების", "ქანდაკ·ი "),
        ("ფორმა", "ფორ·ი "),
        ("ხელები", "ხელა "),
        ("ჯარის", "ჯარ[ა] "),
        ("სიცოცხლე", "სიცოცხლე Interj"),
    ],
)
def test_a_rare_word_does_not_claim_a_common_form(readings, word, start):
    assert [reading for reading in readings(word) if reading.startswith(start)] == []


@pytest.mark.parametrize("word", ["გარეთ", "სანამ", "მოდის", "როდის", "ენის", "შანსი", "სტილით"])
def test_a_foreign_name_does_not_claim_a_common_form(readings, word):
    found = readings(word)
    assert found
    assert [reading for reading in found if " Prop " in reading] == []
