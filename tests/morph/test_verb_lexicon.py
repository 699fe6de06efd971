"""What verb entries must not give: second lemmas, spare frames, and voices that a verb lacks."""

import pytest


def verbs(analyser, word, *tags):
    return [
        reading
        for reading in analyser.analyse(word)
        if {"V", *tags} <= set(reading.tags) and not {"Guess", "NonStand"} & set(reading.tags)
    ]


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("წერენ", "*·წერ[ა]/წერ"),
        ("ვცვლით", "*·ცვლ[ა]/ცვლ"),
        ("ამზადებენ", "*·მზადებ[ა]/მზად"),
        ("შენდება", "*·შენებ[ა]/შენ"),
        ("იყენებენ", "*·ყენებ[ა]/ყენ"),
    ],
)
def test_a_rare_preverb_gives_the_present_no_second_lemma(analyser, word, lemma):
    assert {reading.lemma for reading in verbs(analyser, word, "Pres")} == {lemma}


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("გაწმინდეს", "გა·წმენდ[ა]/წმინდ"), ("გაჭყლიტეს", "გა·ჭყლეტ[ა]/ჭყლიტ")],
)
def test_a_verb_with_two_presents_has_one_lemma(analyser, word, lemma):
    assert {reading.lemma for reading in verbs(analyser, word, "Pv")} == {lemma}


@pytest.mark.parametrize(
    ("word", "frame"),
    [
        ("გრძნობდნენ", "<S-DO>"),
        ("ლაპარაკობდნენ", "<S>"),
        ("ფლობდნენ", "<S-IO>"),
        ("ეძახდნენ", "<S-IO>"),
        ("ადარებდნენ", "<S-DO-IO>"),
        ("უსმენდნენ", "<S-IO>"),
    ],
)
def test_a_verb_has_one_frame(analyser, word, frame):
    frames = {"<S>", "<S-DO>", "<S-IO>", "<S-DO-IO>"}
    assert {tag for reading in verbs(analyser, word) for tag in frames & {*reading.tags}} == {frame}


@pytest.mark.parametrize("word", ["მოიყვანა", "გამოიწვია", "შეიძინა", "იგრძნო", "წაიღო", "იპოვა"])
def test_a_defective_passive_has_no_aorist(analyser, word):
    assert verbs(analyser, word, "Aor")
    assert verbs(analyser, word, "Pass") == []


@pytest.mark.parametrize("word", ["იფიქრებენ", "ითამაშებენ", "იმუშავებენ", "იმოქმედებენ"])
def test_a_medials_future_is_no_present(analyser, word):
    assert verbs(analyser, word, "MedAct", "Fut")
    assert verbs(analyser, word, "Pres") == []


@pytest.mark.parametrize("word", ["სახელმწიფო", "სამინისტრო", "საბავშვო", "სახლი", "ნაპირი"])
def test_a_common_word_is_no_participle_by_chance(analyser, word):
    classes = {reading.tags[:2] for reading in analyser.analyse(word)}
    assert classes
    assert ("A", "Part") not in classes


@pytest.mark.parametrize("word", ["საჭიროა", "იიმედოვნა", "იმყოფა"])
def test_a_verb_of_the_present_group_has_no_aorist(analyser, word):
    assert verbs(analyser, word, "Aor") == []
