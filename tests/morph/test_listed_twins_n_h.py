"""Words in ნ to ჰ are listed beside a verb's forms only where they have a sense of their own."""

import pytest


@pytest.mark.parametrize(
    ("word", "tags"),
    [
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
