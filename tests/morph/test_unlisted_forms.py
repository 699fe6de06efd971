"""Forms that no entry spells out: variants, abbreviations and words that are built by rule."""

import pytest

from gnc_annotate.core.model import Passage, plain_lemma
from gnc_annotate.morph import look_up
from gnc_annotate.morph.lookup.analyser import is_known
from gnc_annotate.text import Segmenter


def rows(table):
    return [line.split() for line in table.strip().splitlines()]


def offers(readings, lemma, tags):
    return any(
        plain_lemma(r) == lemma and set(tags) <= set(r.tags) and "Guess" not in r.tags
        for r in readings
    )


VARIANTS = """
წეიღო წაღება V Aor S:3Sg Dialect
გევიგე გაგება V Aor S:1Sg Dialect
ჩამეიტანა ჩამოტანა V Aor S:3Sg Dialect
გემეიარა გამოვლა V Aor S:3Sg Dialect
დოუწერა დაწერა V Aor OV Dialect
მუუყვანა მოყვანა V Aor OV Dialect
მაიყვანა მოყვანა V Aor S:3Sg Dialect
შამოიტანა შემოტანა V Aor S:3Sg Dialect
ავღწერე აღწერა V Aor S:1Sg NonStand
ჰსწერს წერა V Pres S:3Sg NonStand
გყვანდათ ყოლა V Impf S:2Pl NonStand
გვაქს ქონა V Pres S:1Pl NonStand
აშენეფს შენება V Pres S:3Sg Dialect
მშიან შიმშილი V Pres S:1Sg Old
ვერგავიგე გაგება V Neg Aor S:1Sg NonStand
სიტყუა სიტყვა N Nom Old
ქალეფი ქალი N Nom Pl Dialect
საიდამაც საიდან Adv Rel Old
მხოლოთ მხოლოდ Adv NonStand
მეგობარის მეგობარი N Gen Sg NonStand
ქუჩაებში ქუჩა N Pl PP:ში NonStand
დედასთვის დედა N Gen PP:თვის NonStand
წახველ წასვლა V Aor S:2Sg Old
გეეკეთებია გაკეთება V PluPerf Dialect
ხვაალ ხვალ Adv NonStand
სუუულ სულ Adv NonStand
დედა-ჩემი დედაჩემი N Nom NonStand
საზოგადოე-ბის საზოგადოება N Gen NonStand
სადგურ სადგური N Qual Dat Att
"""

ABBREVIATIONS = """
ბ-ნმა ბატონი N Erg Abbrev
ქ-ნ ქალბატონი N Qual Dat Att Abbrev
რ-ნში რაიონი N PP:ში Abbrev
შპს შპს N Abbrev
დღგ-ის დღგ N Gen Abbrev
მლრდ მილიარდი Num Abbrev
სმ-მდე სანტიმეტრი N PP:მდე Abbrev
წ-ის წელი N Gen Abbrev
კგ-იანი კილოგრამიანი A Nom
გ გ Num Ord Letter
12-წლიანი 12-წლიანი A Nom Att
PR-მენეჯერს PR-მენეჯერი N Dat
"""

FORMED = """
ლარინგოპლასტიკის ლარინგოპლასტიკა N Gen Sg
ფლებალგია ფლებალგია N Nom Sg
ჰიპერლიპემიას ჰიპერლიპემია N Dat Sg
ბეტონოსკოპია ბეტონოსკოპია N Nom Sg
კვაზისახელმწიფო კვაზისახელმწიფო N Nom Sg
კვაზი-სახელმწიფო კვაზი-სახელმწიფო N Nom Sg
არასაკაბინეტო არასაკაბინეტო A Nom Att
ინაუგურირებული ინაუგურირებული A Nom Att
ვარსკვლავებიანი ვარსკვლავებიანი A Nom Att
ყვავილებდაყრილი ყვავილებდაყრილი A Nom Att
ცხრანიშნა ცხრანიშნა A Nom Att
მეშვიდეჯერ მეშვიდეჯერ Adv Repet
ათასშვიდასი ათასშვიდასი Num Card Nom
ბიცოლაჩემმა ბიცოლაჩემი N Poss1Sg Erg
"""


@pytest.mark.parametrize("row", rows(VARIANTS) + rows(ABBREVIATIONS) + rows(FORMED), ids=str)
def test_the_reading_is_offered_and_is_no_guess(analyser, row):
    word, lemma, *tags = row
    assert offers(analyser.analyse(word), lemma, tags)


@pytest.mark.parametrize("word", ["შავი", "მაგიდა", "დედები", "მეორე", "არის", "სოფლის", "გემები"])
def test_a_standard_word_gets_no_variant(analyser, word):
    assert [r for r in analyser.analyse(word) if {"Dialect", "Old", "Neg"} & set(r.tags)] == []


@pytest.mark.parametrize(
    ("word", "reading"),
    [("სახლშიც", "სახლ·ი N Dat Sg PP PP:ში Rel:ც"), ("შესახებაც", "შესახებ Pp <Gen> Rel:ც")],
)
def test_a_relatives_enclitic_may_be_on_its_head(readings, word, reading):
    assert reading in readings(word)[1:]


def test_a_short_compound_is_a_guess(analyser):
    assert not is_known(analyser.analyse("რემიწა"))


def test_a_pair_of_verbal_nouns_is_a_plain_noun(readings):
    assert "ხატვა-ძერწვ[ა] N Gen Sg" in readings("ხატვა-ძერწვის")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7 ტ", ["7", "ტონა"]),
        ("250გ", ["250", "გრამი"]),
        ("XIX ს-ის", ["19", "საუკუნე"]),
        ("2 გ/ლ", ["2", "გრამი", "/", "ლიტრი"]),
        ("40 მ²", ["40", "კვადრატული მეტრი"]),
        ("12 ჰა", ["12", "ჰექტარი"]),
        ("5, ჰა", ["5", ",", "ჰა"]),
        ("17ს", ["17"]),
    ],
)
def test_a_unit_needs_no_dot_after_a_number(analyser, text, expected):
    (sentence,) = look_up(Segmenter().segment(Passage(text)), analyser)
    lemmas = [{plain_lemma(reading) for reading in token.readings} for token in sentence.tokens]
    assert lemmas == [{lemma} for lemma in expected]
