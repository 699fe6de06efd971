"""Name readings from context and recurrence. The odd names are made up, so no list has them."""

from itertools import count, islice

import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Sentence, Token
from gnc_annotate.morph import Analyser, look_up
from gnc_annotate.ner import Gazetteer, evidence, suggest_names
from gnc_annotate.ner.suggest import LOOK_AHEAD


def chosen(annotator, text, form):
    tokens = (token for sentence in annotator.annotate_text(text) for token in sentence.tokens)
    return next(token for token in tokens if token.form == form).readings[0]


@pytest.mark.parametrize(
    ("text", "form", "reading"),
    [
        ("– წავიდეთ, – თქვა ზორბალდმა.", "ზორბალდმა", "ზორბალდ N Prop Anthr FirstName Erg"),
        ("ჰულდემ კარი გააღო.", "ჰულდემ", "ჰულდე N Prop Anthr FirstName Erg"),
        ("ჯორჯ კრენგი მოვიდა.", "კრენგი", "კრენგ·ი N Prop Anthr LastName Nom"),
        ("ნ. ბრუმბაძეს ველოდები.", "ბრუმბაძეს", "ბრუმბაძ[ე] N Prop Anthr LastName Dat"),
        ("ივან ზორბალოვიჩმა თქვა.", "ზორბალოვიჩმა", "ზორბალოვიჩ·ი N Prop Anthr Erg"),
        ("ზორბალდ ბერიძემ თქვა.", "ზორბალდ", "ზორბალდ N Prop Anthr FirstName Erg Att"),
        ("სოფელ კრენგში ცხოვრობს.", "კრენგში", "კრენგ·ი N Prop Top Place Dat PP PP:ში"),
        ("ბატონ მაყვალს ველოდები.", "მაყვალს", "მაყვალ N Prop Anthr FirstName Dat"),
    ],
)
def test_context_makes_a_name(annotator, text, form, reading):
    assert str(chosen(annotator, text, form)) == reading + " Guess"


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("ეს ფრინდოლი გატყდა.", "ფრინდოლი"),
        ("ფრინდოლი გატყდა. ფრინდოლები ძვირია. ფრინდოლს ვყიდი.", "ფრინდოლი"),
        ("ახალი რომანი წავიკითხე.", "რომანი"),
        ("იმედი არ დაკარგო.", "იმედი"),
        ("ბილეთი ათი ლარი ღირს.", "ლარი"),
        ("ეზოში თუთა დგას.", "თუთა"),
        ("მთავარ როლებს თამაშობს.", "როლებს"),
        ("მთავრობამ განაცხადა. მთავრობამ თქვა. მთავრობა შეიკრიბა.", "მთავრობა"),
    ],
)
def test_a_common_word_is_left_alone(annotator, text, form):
    assert "Prop" not in chosen(annotator, text, form).tags


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("რომანმა წერილი დაწერა.", "რომანმა"),
        ("რომანი მოვიდა. – დაჯექი, – თქვა რომანმა.", "რომანი"),
        ("თუთა მოვიდა. – დაჯექი, – თქვა თუთამ.", "თუთა"),
        ("გორი ქართლშია.", "გორი"),
        ("ნათელა მოვიდა.", "ნათელა"),
    ],
)
def test_a_homograph_is_found_where_it_is_a_name(annotator, text, form):
    assert "Prop" in chosen(annotator, text, form).tags


def test_the_other_forms_in_the_document_settle_the_stem(annotator):
    start = "ზულფი მოვიდა. "
    assert chosen(annotator, start + "ზულფიმ თქვა. ზულფიმ გაიცინა.", "ზულფი").lemma == "ზულფი"
    assert chosen(annotator, start + "ზულფმა თქვა. ზულფმა გაიცინა.", "ზულფი").lemma == "ზულფ"


def test_one_document_tells_the_next_nothing(annotator):
    assert "Prop" in chosen(annotator, "თქვა რომანმა. რომანი მოვიდა.", "რომანი").tags
    assert "Prop" not in chosen(annotator, "რომანი დაიბეჭდა.", "რომანი").tags


@pytest.fixture(scope="module")
def analyser():
    return Analyser.load()


def suggested(analyser, texts):
    sentences = (Sentence([Token(form, Kind.WORD) for form in text.split()]) for text in texts)
    return suggest_names(look_up(sentences, analyser), Gazetteer.load((), analyser))


def test_the_look_ahead_is_bounded_and_plain_words_keep_their_readings(analyser, monkeypatch):
    monkeypatch.setattr("gnc_annotate.core.chunks.CHUNK_TOKENS", 1)
    numbers = count()
    (first,) = islice(suggested(analyser, ("კაცი მოვიდა" for _ in numbers)), 1)
    assert next(numbers) <= LOOK_AHEAD // 2
    assert first.tokens[0].readings is analyser.analyse("კაცი")


@pytest.mark.parametrize(("room", "is_name"), [(100, True), (1, False)])
def test_old_stems_are_forgotten(analyser, monkeypatch, room, is_name):
    monkeypatch.setattr(evidence, "MOST_STEMS", room)
    *_, last = suggested(analyser, ["თქვა რომანმა", "თქვა ზორბალდმა", "რომანი მოვიდა"])
    assert all("Prop" in tags for _, tags in last.tokens[0].readings) is is_name


def test_a_user_adds_cue_words(tmp_path):
    (tmp_path / "name-cues.txt").write_text("# format: 1\ntitle: სენპაი\n", encoding="utf-8")
    assert Gazetteer.load([tmp_path]).cues.is_a("სენპაი", "title")


def test_a_bad_cue_line_is_named(tmp_path):
    (tmp_path / "name-cues.txt").write_text("# format: 1\ntitel: სენპაი\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"name-cues.txt:2: .*choose from title"):
        Gazetteer.load([tmp_path])
