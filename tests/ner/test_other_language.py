"""Text in Georgian letters that is not Georgian. The samples are model-written."""

import pytest

MEGRELIAN = (
    "მა ვორექ მარგალი დო ზუგდიდის ფცხოვრენქ. ჩქიმი ჸუდე წყარიშ პიჯის გერე. "
    "გოღა ჯიმაქ ქუმორთჷ დო ართო მიდაფრთით ნოღაშა. თექ ბრელი კათა რდჷ დო ირფელი ძვირო ღირჷდჷ. "
    "მუჭო რექ, სქანი ჭირიმა? ჭუმანი ქუმოფრთუქ დო ირფელს ქოგიწინქ."
)
SVAN = (
    "ხოჩა ლადეღ! იმჟი ხარი? ეშხუ მარე არდა ი ეჩის სემი გეზალ ხორდა. "
    "ალ მარე ლოქ აჩად ცხეკთე ი ეჩეჩუ დაშდვ ოხვიდ. მიჩა დი ქორთე ანჴად ი დინას ხაქვ. "
    "ლეთშვ ჩი მარე ანჴადხ ი ლაზვბ ანჴიდხ. ამჩუნღო ჭყინტ ჟი ანგან ი ლაჩვმათე აჩად."
)
RUSSIAN = "Вчера вечером мы долго гуляли по старому городу и говорили о разных важных вещах. " * 2
# Windows-1251 bytes, read as if they were a Georgian code page.
MOJIBAKE = "".join(
    chr(ord("ა") + ord(letter) - ord("а")) if letter.isalpha() else letter
    for letter in RUSSIAN.lower()
)
GEORGIAN = "გუშინ ნინო თბილისიდან ჩამოვიდა და მთელი საღამო ჩვენთან გაატარა. "
DIALECT = (
    "რავა ხარ, ბიძიკო, რაფერ მოხვედი? გუშინ რო დეინახა ბაღანამ, ქე გეიქცა და აღარ მობრუნებულა. "
    "ადგ, წავიდ ხევსური, ჩამავიდ ბარჩი. უთხრ დიაცმა: რად არ მახვედ, ვაჟაო? ემაგას ვერ ვიქამავ. "
    "იქავ დარჩ, სახლჩი აღარ შამასულ. მემრ ცხენზე შაჯდ, გამააჭენ, მაიდ შინ."
)
OLD = (
    "და ვითარცა ესმა ესე მეფესა მას, შეძრწუნდა ფრიად და ჰრქუა მონათა თჳსთა: "
    "წარვედით და მოიყვანეთ კაცი იგი ჩუენდა, რაჲთა ვჰკითხოთ მას. ხოლო მათ ჰრქუეს: ვერ ძალ-გჳც."
)
LEAFLET = (
    "გვერდითი მოვლენები: პოლაკიურია, ქსეროდერმია, დისგევზია, ჰიპერჰიდროზი, ექსტრასისტოლია, "
    "აკათიზია, ბლეფაროსპაზმი, ტენეზმი, მელენა, ქეილიტი, ონიქოლიზისი, სიალორეა, ბრუქსიზმი, "
    "გალაქტორეა, აგევზია, ანოსმია. შეიცავს კროსპოვიდონს, ტრიაცეტინს და პოლისორბატს."
)


@pytest.fixture
def warnings(annotator, tmp_path):
    def annotate(text):
        (tmp_path / "text.txt").write_text(text, encoding="utf-8")
        report = annotator.annotate_file(tmp_path / "text.txt", tmp_path / "out", "jsonl")
        return [each.cause for each in report.warnings if "not look like Georgian" in each.cause]

    return annotate


@pytest.mark.parametrize("text", [MEGRELIAN, SVAN, MOJIBAKE], ids=["megrelian", "svan", "mojibake"])
def test_another_language_gets_one_warning_and_no_names(annotator, warnings, text):
    assert len(warnings(text)) == 1
    assert [name for sentence in annotator.annotate_text(text) for name in sentence.names] == []


@pytest.mark.parametrize("text", [DIALECT, OLD, LEAFLET], ids=["dialect", "old", "leaflet"])
def test_unusual_georgian_gets_no_warning(warnings, text):
    assert warnings(text) == []


def test_the_georgian_around_a_foreign_passage_keeps_its_names(annotator, warnings):
    text = "\n\n".join((GEORGIAN * 3, MEGRELIAN, GEORGIAN * 3))
    names = [name.base_form for each in annotator.annotate_text(text) for name in each.names]
    assert names == ["ნინო", "თბილისი"] * 6
    (warning,) = warnings(text)
    assert " of 12 sentences" in warning
