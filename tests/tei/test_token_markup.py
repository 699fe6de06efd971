"""The markup that is added, to the letter."""

import pytest

from tei.checks import NAMESPACE, tei


def short(xml):
    return xml.replace(" xml:id=", " id=").replace('"', "'")


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("წვიმს.", "<w id='w1'>წვიმს</w><pc id='w2'>.</pc>"),
        ('"ცა"', "<pc id='w1' norm='„'>'</pc><w id='w2'>ცა</w><pc id='w3' norm='“'>'</pc>"),
        ("<hi>ცა</hi>", "<hi><w id='w1'>ცა</w></hi>"),
        (
            "ცა &amp; <![CDATA[< ხე]]>",
            "<w id='w1'>ცა</w> <w id='w2'>&amp;</w> <w id='w3'>&lt;</w> <w id='w4'>ხე</w>",
        ),
        (
            "<persName>გიორგი</persName>ს",
            "<persName><w id='w1' part='I' next='#w1.2'>გიორგი</w></persName>"
            "<w id='w1.2' part='F'>ს</w>",
        ),
        (
            "სა<hi>ხ</hi><hi>ლი და</hi>",
            "<w id='w1' part='I' next='#w1.2'>სა<hi>ხ</hi></w>"
            "<hi><w id='w1.2' part='F'>ლი</w> <w id='w2'>და</w></hi>",
        ),
        ("სა<hi>ხ</hi><pb/><!--x-->ლი", "<w id='w1'>სა<hi>ხ</hi><pb/><!--x-->ლი</w>"),
        ("სახ<lb break='no'/>ლი", "<w id='w1'>სახ<lb break='no'/>ლი</w>"),
        (
            "სახ-\n<lb break='no'/> ლი",
            "<w id='w1' part='I' next='#w1.2'>სახ-</w>\n<lb break='no'/> "
            "<w id='w1.2' part='F'>ლი</w>",
        ),
        (
            "<expan><abbr>ღ<am>~</am></abbr><ex>მერთი</ex></expan>",
            "<w id='w1'><expan><abbr>ღ<am>~</am></abbr><ex>მერთი</ex></expan></w>",
        ),
        ("<ex>ცა და</ex> <g>჻</g>", "<w id='w1'><ex>ცა და</ex></w> <pc id='w2'><g>჻</g></pc>"),
        ("<m>.</m>", "<w id='w1'><m>.</m></w>"),
        (
            "რ<choice><am>~</am><ex>ომელ</ex></choice>ი",
            "<w id='w1'>რ<choice><am>~</am><ex>ომელ</ex></choice>ი</w>",
        ),
        (
            "ს<choice><sic>ი</sic><corr>ა</corr></choice>ხლი",
            "<w id='w1' part='I' next='#w1.2'>ს</w><choice><sic><w id='w2'>ი</w></sic><corr>"
            "<w id='w1.2' part='M' next='#w1.3'>ა</w></corr></choice><w id='w1.3' part='F'>ხლი</w>",
        ),
        (
            "<w xml:id='a'>ცა</w> ხე<pc>.</pc>",
            "<w id='a'>ცა</w> <w id='w2'>ხე</w><pc id='w3.given'>.</pc>",
        ),
        ("<w><w>ცა</w><w>ში</w></w>", "<w id='w1.given'><w>ცა</w><w>ში</w></w>"),
        (
            "ცა <seg xml:id='w7'/><anchor xml:id='wx1.2'/>",
            "<w id='wxx1'>ცა</w> <seg id='w7'/><anchor id='wx1.2'/>",
        ),
        ("ცა <seg xml:id='&#119;1'/>", "<w id='wx1'>ცა</w> <seg id='&#119;1'/>"),
        ("ცა <seg xml:id='war1'/>", "<w id='w1'>ცა</w> <seg id='war1'/>"),
    ],
)
def test_added_markup(read, text, marked):
    assert short(read(tei(f"<p>{text}</p>")).body) == f"<p>{marked}</p>"


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("<w xml:id='a'>და ა.შ.</w>", [("a", "და ა.შ.")]),
        ("<w xml:id='a'>ცა</w><w xml:id='b'>ში</w>", [("a", "ცა"), ("b", "ში")]),
        ("<w xml:id='a'>\n <m>ცა</m>\n <m>ში</m>\n</w>", [("a", "ცაში")]),
        ("<w xml:id='a'>სახ\n<lb/>ლი</w>", [("a", "სახლი")]),
        ("<w xml:id='a' part='I'>სახ</w> <lb/><w part='F'>ლი</w>", [("a", "სახლი")]),
        ("<w xml:id='a' next='#b'>სახ</w> <w xml:id='b'>ლი</w>", [("a", "სახლი")]),
        (
            "<w xml:id='a' part='I'>წარ</w> თუ <w xml:id='b' part='F'>ვიდა</w>",
            [("a", "წარ"), ("w2", "თუ"), ("b", "ვიდა")],
        ),
        ("<w xml:id='a'>ს<choice><sic>ი</sic><corr>ა</corr></choice>ხლი</w><w/>", [("a", "სახლი")]),
    ],
)
def test_the_documents_own_words(read, text, tokens):
    assert [(token.id, token.form) for token in read(tei(f"<p>{text}</p>")).tokens] == tokens


def test_the_documents_own_sentences(read):
    result = read(
        tei(
            "<p><s xml:id='a'>წვიმს. თოვს</s><s>ქრის</s> ცივა</p>"
            "<lg><l><s xml:id='b' part='I'>ქარი</s></l><l><s part='F'>ქრის</s></l></lg>"
        )
    )
    assert result.forms == ["წვიმს . თოვს", "ქრის", "ცივა", "ქარი ქრის"]
    assert [sentence.source_id for sentence in result.sentences] == ["a", "", "", "b"]


def test_tokens_take_the_prefix_of_the_element_they_are_in(read):
    start = f'<t:TEI xmlns:t="{NAMESPACE}" xmlns="urn:other"><t:p>'
    assert read(f"{start}ცა <p>ხე</p></t:p></t:TEI>").xml == (
        f'{start}<t:w xml:id="w1">ცა</t:w> <p>ხე</p></t:p></t:TEI>'
    )


def test_p4(read):
    result = read(
        '<TEI.2><teiHeader><title>სათაური</title></teiHeader><text lang="geo"><body><div1 id="w1">'
        '<p><w id="a">ცა</w> <hi lang="sva">ხოჩა</hi></p></div1></body></text></TEI.2>'
    )
    assert [(token.id, token.form) for token in result.tokens] == [("a", "ცა"), ("wx2", "ხოჩა")]
    assert result.foreign == ["ხოჩა"]


def test_a_corpus_of_groups(read):
    text = "<text><group><text><body><p>ცა</p></body></text><text>ხე</text></group></text>"
    member = f"<TEI><teiHeader><title>სათაური</title></teiHeader>{text}</TEI>"
    result = read(f'<teiCorpus xmlns="{NAMESPACE}">{member * 2}</teiCorpus>')
    assert result.forms == ["ცა", "ხე", "ცა", "ხე"]
    assert [token.id for token in result.tokens] == ["w1", "w2", "w3", "w4"]
