"""Spans by rule and from markup, through the whole pipeline."""

import pytest

from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.text import Segmenter


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ლიონის უნივერსიტეტში სწავლობს.", [("org", "ლიონის უნივერსიტეტი")]),
        ("პოლონეთის ეროვნულ ბანკს მისწერა.", [("org", "პოლონეთის ეროვნული ბანკი")]),
        ("ხონის მუნიციპალიტეტში ცხოვრობს.", [("place", "ხონის მუნიციპალიტეტი")]),
        ("ილია ჭავჭავაძის გამზირზე დგას.", [("place", "ილია ჭავჭავაძის გამზირი")]),
        ("ნინოს ქუჩა არ უყვარს.", [("person", "ნინო")]),
        ("მდინარე კრენგში ბანაობს.", [("place", "კრენგი")]),
        ("მეფე ერეკლე II მოვიდა.", [("person", "ერეკლე II")]),
        ("გიორგი V ბრწყინვალემ გაიმარჯვა.", [("person", "გიორგი V ბრწყინვალე")]),
        ("წმინდა გიორგის ეკლესიაში შევიდა.", [("place", "წმინდა გიორგის ეკლესია")]),
        ("ჯორჯ კრენგს ველოდები.", [("person", "ჯორჯ კრენგი")]),
        ("ბერიძე, ნინო — მწერალი.", [("person", "ბერიძე, ნინო")]),
        ("მოვიდნენ ბერიძე, ნინო და სხვები.", [("person", "ბერიძე"), ("person", "ნინო")]),
        ("ჯონ კრენგს ზუმბარდი მოვიდა.", [("person", "ჯონ კრენგს ზუმბარდი")]),
        ("ბოსტონ კრენგსმა მოიგო.", [("org", "ბოსტონ კრენგსი")]),
        ("ვახუშტი ბატონიშვილმა დაწერა.", [("person", "ვახუშტი ბატონიშვილი")]),
        ("ონორე დე ბალზაკმა დაწერა.", [("person", "ონორე დე ბალზაკი")]),
        ("ივანე ალექსანდრეს ძე ბერიძე მოვიდა.", [("person", "ივანე ალექსანდრეს ძე ბერიძე")]),
        ("ტელეკომპანია „იმედი“ იუწყება.", [("org", "იმედი")]),
        ("რომანი „ცისფერი სახლი“ დაიბეჭდა.", [("work", "ცისფერი სახლი")]),
        ("ფრანგმა ტოიოტა იყიდა.", [("group", "ფრანგი"), ("product", "ტოიოტა")]),
    ],
)
def test_spans(annotator, text, expected):
    (sentence,) = annotator.annotate_text(text)
    assert [(name.type, name.base_form) for name in sentence.names] == expected


@pytest.fixture
def analysed(annotator, tmp_path):
    def analyse(xml):
        path = tmp_path / "text.xml"
        path.write_text(f"<TEI><text><body><p>{xml}</p></body></text></TEI>", encoding="utf-8")
        with open_document(path, ElementTable(None)) as document:
            return list(annotator.analyse(document.sentences(Segmenter().segment)))

    return analyse


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        ('<persName ref="#g">გიორგი</persName>ს ველი.', [(0, 1, "person", "გიორგი", "#g")]),
        ("<orgName>თბილისმა</orgName> მოიგო.", [(0, 1, "org", "თბილისი", None)]),
        ("<placeName>„ზღვისკენ“</placeName> წავიდა.", [(1, 2, "place", "ზღვა", None)]),
        ('<name type="ship">იმედი</name> ჩაიძირა.', [(0, 1, "ship", "იმედი", None)]),
        ("<name>იმედი</name> ჩაიძირა.", [(0, 1, "name", "იმედი", None)]),
        ('<rs type="person">უფროსმა ძმამ</rs> თქვა.', [(0, 2, "person", "უფროსი ძმა", None)]),
        (
            "<persName><forename>ნინო</forename> <surname>ბერიძემ</surname></persName> თქვა.",
            [(0, 2, "person", "ნინო ბერიძე", None)],
        ),
        ("<persName>ნინო<note>მისი და</note></persName> მოვიდა.", [(0, 1, "person", "ნინო", None)]),
        ("<persName><w>ნინო</w></persName> მოვიდა.", [(0, 1, "person", "ნინო", None)]),
        ("<persName/> <persName>,</persName> მოვიდა.", []),
    ],
)
def test_marked_names_are_kept(analysed, xml, expected):
    names = [name for sentence in analysed(xml) for name in sentence.names]
    assert [(*name[:4], name.ref) for name in names] == expected
    assert all(name.source == "markup" for name in names)


def test_our_names_stop_at_the_markup(analysed):
    (sentence,) = analysed("ილია <persName>ჭავჭავაძე</persName> თბილისში ცხოვრობდა.")
    assert [(name.start, name.end, name.source) for name in sentence.names] == [
        (0, 1, "gazetteer"),
        (1, 2, "markup"),
        (2, 3, "gazetteer"),
    ]


@pytest.mark.parametrize(
    ("xml", "proper"),
    [
        ("<persName>იმედი</persName> მოვიდა.", ["იმედი"]),
        ("<persName>მეფე ერეკლე</persName> მოვიდა.", ["ერეკლე"]),
        ("<placeName>შავი ზღვა</placeName> ღელავს.", []),
        ('<rs type="person">ძმა</rs> მოვიდა.', []),
        ("<persName>მგელი</persName> მოვიდა. მგელი დაჯდა.", ["მგელი"]),
        ("<name>მგელი</name> მოვიდა. <name>მგელი</name> დაჯდა. მგელი ადგა.", ["მგელი"] * 3),
    ],
)
def test_markup_steers_the_readings(analysed, xml, proper):
    tokens = (token for sentence in analysed(xml) for token in sentence.tokens)
    assert [token.form for token in tokens if "Prop" in token.readings[0].tags] == proper
