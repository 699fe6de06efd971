"""The examples in section 4 of Meurer's paper, through the whole pipeline.

Those in sections 1 and 2 are in tests/text.
"""

import pytest

from gnc_annotate.pipeline import Annotator


@pytest.fixture(scope="module")
def annotator():
    return Annotator(stop_after="cg", trace=True)


def words(annotator, text):
    (sentence,) = annotator.annotate_text(text)
    return sentence.tokens


def is_a(reading, description):
    return set(description.split()) <= {reading.lemma, *reading.tags}


def only(token, description):
    return bool(token.readings) and all(is_a(reading, description) for reading in token.readings)


def kept(token, description):
    return any(is_a(reading, description) for reading in token.readings)


def discarded(token, description):
    return any(each.discarded and is_a(each.reading, description) for each in token.trace)


def test_aris_is_a_verb(annotator):
    (aris,) = words(annotator, "არის")
    assert only(aris, "ყოფნ[ა]/არ V Pres S:3Sg")
    assert discarded(aris, "N Gen")


def test_removing_the_noun_from_aris_does_the_same(tmp_path):
    grammar = tmp_path / "remove.cg3"
    grammar.write_text('REMOVE ("<არის>" N) ;\n', encoding="utf-8")
    (aris,) = words(Annotator(grammar=grammar, trace=True), "არის")
    assert only(aris, "V")
    assert discarded(aris, "N Gen")


def test_a_modal_and_an_optative_choose_each_other(annotator):
    unda, write = words(annotator, "უნდა დაწერო")
    assert only(unda, "უნდა Modal")
    assert discarded(unda, "V")
    assert only(write, "და·წერ[ა]/წერ V Opt")
    assert discarded(write, "V Fut")


def test_no_verb_stands_before_a_negation(annotator):
    apple, _, want = words(annotator, "ვაშლი არ მინდა")
    assert only(apple, "ვაშლ·ი N")
    assert discarded(apple, "V")
    assert kept(want, "V")


def test_da_after_a_possessive_may_be_a_sister(annotator):
    _, first, _, second = words(annotator, "მე და შენი და")
    assert only(first, "და Cj")
    assert discarded(first, "დ[ა] N")
    assert kept(second, "და Cj")
    assert kept(second, "დ[ა] N Hum Nom Sg")


def test_a_title_takes_the_case_of_the_name(annotator):
    title, name = words(annotator, "ბატონ გივისთან")
    assert only(title, "ბატონ·ი N Hum Qual Dat Att")
    assert only(name, "გივი N Prop Anthr FirstName Dat PP:თან")


def test_a_dative_that_no_verb_governs_gives_way_to_the_genitive(annotator):
    kakha, girl, dog, saw = words(annotator, "კახამ გოგოს ძაღლი დაინახა")
    assert only(kakha, "კახა N Prop FirstName Erg")
    assert only(girl, "გოგო N Hum Gen")
    assert discarded(girl, "Dat Sg")
    assert kept(dog, "ძაღლ·ი N Nom Sg")
    assert kept(saw, "და·ნახვ[ა]/ნახ V Act <S-DO> <S:Erg> <DO:Nom> S:3Sg DO:3")


@pytest.mark.parametrize("text", ["კახა გოგოს ძაღლს აძლევს", "კახა აძლევს გოგოს ძაღლს"])
def test_a_governed_dative_stays(annotator, text):
    (girl,) = (token for token in words(annotator, text) if token.form == "გოგოს")
    assert kept(girl, "Dat Sg")


def test_the_verb_and_its_subject_agree_across_a_modal(annotator):
    me, unda, talk = words(annotator, "მე უნდა გესაუბროთ")
    assert only(me, "მე Pron Pers 1 Nom Sg")
    assert only(unda, "Modal")
    assert only(talk, "V Opt <S:Nom> S:1Sg IO:2Pl")
    assert discarded(talk, "S:1Pl")
