import pytest

from gnc_annotate.core.model import Kind, Name, Reading, Sentence, Token
from gnc_annotate.ner import Gazetteer, find_names

READINGS = {
    "ი.": "ი. N Prop Anthr FirstName Abbrev",
    "გ.": "გ. N Prop Anthr FirstName Abbrev",
    "ილია": "ილია N Prop Anthr FirstName Dat Att",
    "ილიას": "ილია N Prop Anthr FirstName Gen",
    "ნინო": "ნინო N Prop Anthr FirstName Nom",
    "ჭავჭავაძეს": "ჭავჭავაძ[ე] N Prop Anthr LastName Dat",
    "ბლაბლაძემ": "ბლაბლაძ[ე] N Prop Anthr LastName Erg Guess",
    "თბილისის": "თბილის·ი N Prop Top Place Gen",
    "ამერიკის": "ამერიკ[ა] N Prop Top Area Gen",
    "გაეროში": "გაერო N Prop Org Dat PP PP:ში",
    "უნივერსიტეტში": "უნივერსიტეტ·ი N Dat Sg PP PP:ში",
    "შტატებში": "შტატ·ი N Dat Pl NewPl PP PP:ში",
    "ზღვიდან": "ზღვ[ა] N Inst Sg PP PP:დან",
    "ზღვამ": "ზღვ[ა] N Erg Sg",
    "ზღვები": "ზღვ[ა] N Nom Pl NewPl",
    "მოძრაობამ": "მოძრაობ[ა]/მოძრავ N VN Erg Sg",
    "ვანი": "ვან·ი N Nom Sg | ვან·ი N Prop Top Place Nom",
    "ზემოხევში": "ზემოხევ·ი N Prop Top Place Dat PP PP:ში",
}


def token(form):
    analyses = (text.split() for text in READINGS.get(form, f"{form} Unrecognized").split(" | "))
    readings = tuple(Reading(lemma, tuple(tags)) for lemma, *tags in analyses)
    return Token(form, Kind.ABBREVIATION if form.endswith(".") else Kind.WORD, readings=readings)


def names(text, gazetteer):
    (sentence,) = find_names([Sentence([token(form) for form in text.split()])], gazetteer)
    return sentence.names


@pytest.fixture(scope="module")
def gazetteer():
    return Gazetteer.load()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ვწერ ილია ჭავჭავაძეს", [(1, 3, "person", "ილია ჭავჭავაძე")]),
        ("ი. გ. ჭავჭავაძეს", [(0, 3, "person", "ი. გ. ჭავჭავაძე")]),
        ("ილიას ჭავჭავაძეს", [(0, 1, "person", "ილია"), (1, 2, "person", "ჭავჭავაძე")]),
        ("ნინო ილიას ხვდება", [(0, 1, "person", "ნინო"), (1, 2, "person", "ილია")]),
        ("ქ. თბილისის ჰაერი", [(1, 2, "place", "თბილისი")]),
        ("გაეროში", [(0, 1, "org", "გაერო")]),
        ("შავი ზღვიდან", [(0, 2, "place", "შავი ზღვა")]),
        ("შავმა ზღვამ", [(0, 2, "place", "შავი ზღვა")]),
        ("შავი ზღვები", []),
        ("თბილისის სახელმწიფო", [(0, 1, "place", "თბილისი")]),
        (
            "თბილისის სახელმწიფო უნივერსიტეტში",
            [(0, 3, "org", "თბილისის სახელმწიფო უნივერსიტეტი")],
        ),
        ("ამერიკის შეერთებულ შტატებში", [(0, 3, "place", "ამერიკის შეერთებული შტატები")]),
        ("ნაციონალურმა მოძრაობამ", [(0, 2, "org", "ნაციონალური მოძრაობა")]),
        ("რუსთავი 2-ზე", [(0, 2, "org", "რუსთავი 2")]),
        ("ვანი", []),
    ],
)
def test_spans(gazetteer, text, expected):
    assert [name[:4] for name in names(text, gazetteer)] == expected


def test_an_unlisted_proper_noun_is_found_by_rule(gazetteer):
    assert names("ნინო ბლაბლაძემ", gazetteer) == [Name(0, 2, "person", "ნინო ბლაბლაძე", "rule")]


def test_a_users_list_adds_names_and_ids(tmp_path):
    file = tmp_path / "mine.txt"
    file.write_text("ზემოხევი\tplace\t#zemo\nშავი ზღვა\tsea\turn:sea:1\n", encoding="utf-8")
    assert names("შავი ზღვიდან ზემოხევში", Gazetteer.load([file])) == [
        Name(0, 2, "place", "შავი ზღვა", "gazetteer", "urn:sea:1"),
        Name(2, 3, "place", "ზემოხევი", "gazetteer", "#zemo"),
    ]
