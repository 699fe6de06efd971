"""Middle Georgian takes old and new forms side by side."""

import pytest

from gnc_annotate import Analyser


@pytest.fixture(scope="module")
def middle():
    return Analyser.load("middle")


def has(analyser, word, wanted):
    lemma, *tags = wanted.split()
    return any(
        reading.lemma.partition("/")[0] == lemma
        and set(tags) <= set(reading.tags)
        and "Guess" not in reading.tags
        for reading in analyser.analyse(word)
    )


@pytest.mark.parametrize(
    ("old", "new", "reading"),
    [
        ("კაცმან", "კაცმა", "კაც·ი N Erg Sg"),
        ("მეფემან", "მეფემ", "მეფ[ე] N Erg Sg"),
        ("ძმაჲ", "ძმა", "ძმ[ა] N Nom Sg"),
        ("ქუეყანა", "ქვეყანა", "ქვეყ[ა]ნ[ა] N Nom Sg"),
        ("ჴელი", "ხელი", "ხელ·ი N Nom Sg"),
        ("ომშიგან", "ომში", "ომ·ი N Dat Sg PP:ში"),
        ("წერდეს", "წერდნენ", "წერ[ა] V Impf S:3Pl"),
        ("იწერების", "იწერება", "წერ[ა] V Pass Pres S:3Sg"),
        ("დასწერე", "დაწერე", "და·წერ[ა] V Aor S:2Sg"),
        ("მოვიდეს", "მოვიდნენ", "მო·სვლ[ა] V Aor S:3Pl"),
        ("წავე", "წავედი", "წა·სვლ[ა] V Aor S:1Sg"),
        ("შევჯე", "შევჯექი", "შე·ჯდომ[ა] V Aor S:1Sg"),
        ("დაიმალვის", "დაიმალება", "და·მალვ[ა] V Pass Fut S:3Sg"),
        ("ავირჩივე", "ავირჩიე", "ა·რჩევ[ა] V Aor S:1Sg"),
    ],
)
def test_old_and_new_forms_share_a_reading(middle, old, new, reading):
    assert has(middle, old, reading)
    assert has(middle, new, reading)


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("ხრმლითა", "ხრმ[ა]ლ·ი N Inst Sg L"),
        ("საუბარისა", "საუბ[ა]რ·ი N Gen Sg L"),
        ("ცეცხლებრ", "ცეცხლ·ი N PP:ებრ"),
        ("ამით-ა", "ეს Pron Inst Encl:Aux"),
        ("არვისგან", "არვინ Pron Neg Gen PP:გან"),
        ("ვინმცა", "ვინ Pron Encl:მცა"),
        ("დაწერს", "და·წერ[ა] V Fut S:3Sg"),
        ("გააკეთის", "გა·კეთებ[ა] V Iter-II S:3Sg"),
        ("გააკეთნა", "გა·კეთებ[ა] V Aor S:3Sg DO:3Pl"),
        ("ვწერდია", "წერ[ა] V Impf S:1Sg L"),
        ("დაცავწერე", "და·წერ[ა] V Aor S:1Sg Encl:ცა"),
        ("დაღავწერო", "და·წერ[ა] V Conj-II S:1Sg Encl:ღა"),
        ("გარდვწერე", "გარდა·წერ[ა] V Aor S:1Sg"),
        ("ვჰკადრე", "კადრებ[ა] V Aor S:1Sg IO:3"),
        ("წასრულა", "წა·სლვ[ა] V Perf S:3Sg"),
    ],
)
def test_forms_of_the_period(middle, word, reading):
    assert has(middle, word, reading)


def test_screeves_have_their_old_names_and_no_form_is_nonstandard(middle):
    words = ("დაწეროს", "დაწერდა", "დაწერდეს", "დაწერე", "სთქვა", "ზღვისკე")
    tags = {tag for word in words for reading in middle.analyse(word) for tag in reading.tags}
    assert {"Conj-I", "Conj-II", "Impv-II"} <= tags
    assert not tags & {"Opt", "Cond", "ConjFut", "Impv", "NonStand", "Dialect"}


def test_only_a_glide_is_spelled_both_ways(middle):
    assert not has(middle, "ვარ", "უარ·ი N")


def test_modern_georgian_lacks_these_forms(analyser):
    assert not has(analyser, "ხრმლითა", "ხრმ[ა]ლ·ი N")
    assert not has(analyser, "შევჯე", "შე·ჯდომ[ა] V")
