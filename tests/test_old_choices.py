"""What the whole pipeline chooses in Old and Middle Georgian, for each kind of fault it has had."""

from functools import cache
from pathlib import Path

import pytest

from gnc_annotate import Analyser, Annotator
from gnc_annotate.core.tagset import load_inventory
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.models import shipped_model

GOLD = Path(__file__).parents[1] / "gold-old"


@cache
def annotator(variety):
    return Annotator(variety, parse=False)


def readings(variety, text, word):
    (sentence,) = annotator(variety).annotate_text(text)
    return next(token.readings for token in sentence.tokens if token.form == word)


def check(variety, text, wanted):
    """`wanted` is a word, its lemma without the root or _ for any, and some of its tags."""
    word, lemma, *tags = wanted.split()
    first = readings(variety, text, word)[0]
    assert lemma in ("_", first.lemma.partition("/")[0]), first
    assert set(tags) <= set(first.tags), first
    assert ("Guess" in first.tags) == ("Guess" in tags), first


@pytest.mark.parametrize(
    ("variety", "text", "wanted"),
    [
        ("old", "და იყვნეს მუნ მეთევზურნი.", "იყვნეს ყოფ[ა]·ჲ MedPass <AuxIntr> Aor S:3Pl"),
        ("old", "მშიერ ვიყავ მე.", "ვიყავ ყოფ[ა]·ჲ MedPass <AuxIntr> Aor S:1Sg"),
        ("old", "რაჲთა ერთ იყვნენ.", "იყვნენ ყოფ[ა]·ჲ MedPass <AuxIntr> Conj-II S:3Pl"),
        ("old", "მეფემან ყო სერი.", "ყო ყოფ[ა]·ჲ Act Aor S:3Sg"),
        ("xanmeti", "და ხიყო მუნ ტაძარი.", "ხიყო ყოფ[ა]·ჲ MedPass <AuxIntr> Aor S:3Sg"),
        ("middle", "ქალაქი დიდი იყო.", "იყო ყოფნ[ა] <AuxIntr> Aor S:3Sg"),
        ("middle", "იგი ლომი არს.", "არს ყოფნ[ა] <AuxIntr> Pres S:3Sg"),
        ("middle", "ჩემი ძმა აქა არის.", "არის ყოფნ[ა] <AuxIntr> Pres S:3Sg"),
    ],
)
def test_be_is_not_make(variety, text, wanted):
    check(variety, text, wanted)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("მოიღო ქურჭერი.", "ქურჭერი ქურჭერ·ი Nom Guess"),
        ("მოიღო ღურღუმელი ოქროჲსაჲ.", "ღურღუმელი ღურღუმელ·ი N Nom Guess"),
        ("ესე ვყავ მე.", "ვყავ ყოფ[ა]·ჲ Act S:1Sg"),
        ("მოვიდა სიკვდილი.", "სიკვდილი სიკუდილ·ი N Nom"),
        ("იხილა ქვეყანაჲ.", "ქვეყანაჲ ქუეყან[ა]·ჲ N Nom"),
    ],
)
def test_only_a_glide_is_respelled(text, wanted):
    check("old", text, wanted)


def test_the_first_persons_marker_is_not_the_version_vowel():
    found = Analyser.load("old").analyse("განვყო")
    assert {tag for reading in found for tag in reading.tags if tag.startswith("S:")} == {"S:1Sg"}


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("და ითხოეს პური.", "ითხოეს თხოვ[ა]·ჲ V Aor S:3Pl"),
        ("მე ვპოე იგი.", "ვპოე პოვნ[ა]·ჲ V Aor S:1Sg"),
        ("და მოიწივნეს ქალაქად.", "მოიწივნეს მო·წევ[ა]·ჲ V Aor S:3Pl"),
        ("რაჲთა ცნას ესე.", "ცნას ცნობ[ა]·ჲ V Conj-II S:3Sg"),
        ("და აჴოცა ცრემლი.", "აჴოცა აღ·ჴოცვ[ა]·ჲ V Aor S:3Sg"),
        ("და წავიდა მეფე.", "წავიდა წარ·სლვ[ა]·ჲ V Aor S:3Sg"),
        ("და განჩხიბეს იგი მუნ.", "განჩხიბეს _ V Aor S:3Pl Guess"),
        ("ხოლო მან აღაზღვლიპა ლოდი.", "აღაზღვლიპა _ V Aor S:3Sg Guess"),
    ],
)
def test_a_verb_is_not_a_name(text, wanted):
    check("old", text, wanted)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("მოვიდა-ა ძმაჲ შენი?", "მოვიდა-ა მო·სლვ[ა]·ჲ V Aor Encl:Q"),
        ("გესმის-ა სიტყუაჲ ესე?", "გესმის-ა სმენ[ა]·ჲ V Pres Encl:Q"),
        ("კეთილ-ა არს ესე?", "კეთილ-ა კეთილ·ი A Abs Encl:Q"),
        ("შენ-ა ხარ მეფე?", "შენ-ა შენ Pron Nom Encl:Q"),
        ("შენ ხარა მეფე?", "ხარა ყოფ[ა]·ჲ V S:2Sg Encl:Q"),
    ],
)
def test_the_question_particle(text, wanted):
    check("old", text, wanted)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("ღმერთმან მოგუცა ჩუენ პური.", "ჩუენ ჩუენ Dat"),
        ("მამამან გიბრძანა შენ ესე.", "შენ შენ Dat"),
        ("უფალმან მომივლინა მე ანგელოზი.", "მე მე Dat"),
        ("ბერმან გიჩუენა თქუენ გზაჲ.", "თქუენ თქუენ Dat"),
        ("მეფემან მიხილა მე.", "მე მე Nom"),
        ("მტერთა შეგიპყრეს შენ.", "შენ შენ Nom"),
        ("შენ ხარა მეფე?", "შენ შენ Nom"),
    ],
)
def test_a_speakers_case_follows_the_verb(text, wanted):
    check("old", text, wanted)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("იხილა ცოლნი ვაჭართა მათთანი.", "ვაჭართა ვაჭ[ა]რ·ი Gen Pl"),
        ("მოვიდა ერთი მეგობართაგან მისთა.", "მისთა მის·ი Gen Pl"),
        ("ესე უმჯობეს არს საუნჯეთა.", "საუნჯეთა საუნჯ[ე]·ჲ Gen Pl"),
        ("წარვიდა მოძღურისა თჳსისა თანა.", "მოძღურისა მოძღუ[ა]რ·ი Gen"),
        ("მოვიდა წარყვანებად მისა.", "წარყვანებად წარ·ყვანებ[ა]·ჲ VN Advb Sg"),
        ("და ჰრქუა: უფალი შენ თანა.", "უფალი უფ[ა]ლ·ი N Nom"),
        ("თქუა ესე ცხადად.", "ცხადად ცხად·ი A Advb"),
    ],
)
def test_nominals(text, wanted):
    check("old", text, wanted)


def test_the_middle_plural_has_an_instrumental_of_source():
    check("middle", "ბაგეთათ სიტყვა ამოვიდა.", "ბაგეთათ ბაგ[ე] N Inst Pl")


@pytest.mark.parametrize("variety", ["old", "xanmeti", "haemeti", "middle"])
def test_each_variety_is_ranked(variety):
    model = shipped_model(variety)
    assert model.variety == ("middle" if variety == "middle" else "old")
    assert len(model.ranker.by_hash) > 1000


@pytest.mark.parametrize("variety", ["old", "middle"])
def test_the_golds_tags_are_in_the_inventory(variety):
    gold = read_gold(GOLD / variety)
    tags = {tag for one in gold for t in one.sentence.tokens for tag in t.readings[0].tags}
    assert "V" in tags
    assert tags - set(load_inventory()) == set()
