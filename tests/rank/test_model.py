import json

import pytest

from gnc_annotate import Annotator
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.models import SHIPPED_DIR, load_model, shipped_model
from gnc_annotate.rank import rank

FILE = (
    '{"kind":"gnc-annotate ranker","format":1,"variety":"modern",'
    '"hash_steps":[7,891568571],"weights":[5,-150]}\n'
)
FILE_2 = (
    '{"kind":"gnc-annotate ranker","format":2,"variety":"modern",'
    '"hash_steps":[1681765749],"weights":[-100],'
    '"priors":{"hash_steps":[1962133631,1646336128,337041050],"counts":[200,900,500]}}\n'
)


def test_format_2_is_read_and_written_with_its_priors(tmp_path):
    path = tmp_path / "model.json"
    path.write_text(FILE_2)
    model = load_model(path)
    assert model.dumps() == FILE_2
    readings = tuple(Reading(lemma, ("N", "Gen", "Sg")) for lemma in ("კარვ[ა]", "კარ[ა]ვ·ი"))
    (sentence,) = rank([Sentence([Token("კარვის", Kind.WORD, readings=readings)])], model.ranker)
    assert [reading.lemma for reading in sentence.tokens[0].readings] == ["კარ[ა]ვ·ი", "კარვ[ა]"]


def test_format_1_is_read(tmp_path):
    path = tmp_path / "model.json"
    path.write_text(FILE)
    model = load_model(path)
    assert model.ranker.score(["abc", "unknown"]) == -1.5  # the CRC-32 of abc is 891568578
    assert model.parser is None
    path.write_text(FILE.replace("[5,", "[6,"))
    assert load_model(path).version != model.version


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a ranker's model"),
        ("[" * 100_000, "not a ranker's model"),
        ('{"format": 1}', "not a ranker's model"),
        (FILE.replace('"format":1', '"format":2'), "damaged"),
        (FILE_2.replace("500", "-500"), "damaged"),
        (FILE[:-9], "cut short"),
        (FILE.replace('"format":1', '"format":3'), "format 3 needs a newer gnc-annotate"),
        (FILE.replace("modern", "old"), "for --variety old, not modern"),
        (FILE.replace("5,-150", "5"), "damaged"),
        (FILE.replace("-150", "NaN"), "damaged"),
        (FILE.replace("-150", "9" * 400), "damaged"),
        (FILE.replace("[7,", '["7",'), "damaged"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused(tmp_path, text, cause):
    path = tmp_path / "model.json"
    path.write_text(text)
    with pytest.raises(InputError, match=cause) as caught:
        Annotator("modern", model=path)
    assert caught.value.path == path


def test_the_earliest_varieties_share_the_old_model():
    names = ("modern", "middle", "old", "xanmeti", "haemeti")
    assert [shipped_model(name).variety for name in names] == [*names[:3], "old", "old"]


def test_the_shipped_model_holds_only_numbers_and_has_its_notice():
    content = json.loads((SHIPPED_DIR / "modern.json").read_text())
    assert " ".join(content) == "kind format variety hash_steps weights priors parser"
    assert {type(number) for number in content["hash_steps"] + content["weights"]} == {int}
    assert "CC BY-SA 4.0" in (SHIPPED_DIR / "NOTICE").read_text()


@pytest.mark.parametrize(
    ("text", "place", "tags"),
    [
        ("ამ კალმით ვწერ.", 0, "Inst Att"),
        ("პატარა ბიჭმა დაიძინა.", 0, "Erg Att"),
        ("ჩვენ სახლი ავაშენეთ.", 0, "Pers Erg"),
        ("ჩვენ ზღვა გვიყვარს.", 0, "Pers Dat"),
        ("მზარეულმა წვნიანი გააკეთა.", 1, "Nom Sg"),
        ("გოგოს ძაღლმა დაიყეფა.", 0, "Gen"),
        ("ვიცი, რომ მოხვალ.", 2, "Cj Sub"),
        ("შინ რომ მოვიდა, დაიძინა.", 1, "Compl"),
    ],
)
def test_the_shipped_model_fits_the_features_and_needs_no_rules(text, place, tags):
    sentences = Annotator(stop_after="lookup").annotate_text(text)
    (sentence,) = rank(sentences, shipped_model("modern").ranker)
    readings = sentence.tokens[place].readings
    assert len(readings) > 1
    assert set(tags.split()) <= set(readings[0].tags)
