"""Which text reads on with which."""

import pytest

from gnc_annotate.core.errors import InputError
from tei.checks import tei


@pytest.mark.parametrize(
    ("body", "sentences"),
    [
        ("<head>თავი</head><p>წვიმს</p><p>თოვს</p>", ["თავი", "წვიმს", "თოვს"]),
        (
            "<list><label>ერთი</label><item>პური</item><item>ყველი</item></list>",
            ["ერთი", "პური", "ყველი"],
        ),
        ("<table><row><cell>პური</cell><cell>ყველი</cell></row></table>", ["პური", "ყველი"]),
        ("<p>აიღო<list><item>პური</item></list>წავიდა</p>", ["აიღო", "პური", "წავიდა"]),
        ("<lg><l>ქარი</l><l>ქრის</l></lg><lg><l>წვიმს</l></lg>", ["ქარი ქრის", "წვიმს"]),
        (
            "<sp><speaker>ნინო</speaker><l>მოდი</l><stage>ჯდება</stage><l>აქ</l></sp>",
            ["ნინო", "მოდი აქ", "ჯდება"],
        ),
        ("<p>მან <q>მოდი</q> <quote>თქვა</quote>.</p>", ["მან მოდი თქვა ."]),
        ("<div><quote>წვიმს</quote> <bibl>ილია</bibl></div>", ["წვიმს", "ილია"]),
        ("<div><stanza>წვიმს</stanza><stanza>თოვს</stanza></div>", ["წვიმს", "თოვს"]),
        ("<p>სა<mark>ხლ</mark>ი</p>", ["სახლი"]),
        ("<p><forename>ილია</forename><surname>ბერიძე</surname>ს</p>", ["ილია ბერიძეს"]),
        (
            "<p>კაცი<note>ვინ? მამა.</note> მოვიდა. წვიმს.</p>",
            ["კაცი მოვიდა .", "ვინ ?", "მამა .", "წვიმს ."],
        ),
        (
            "<p>კაცი<note><p>ერთი</p><p>ორი<note>სამი</note></p></note> მოდის</p>",
            ["კაცი მოდის", "ერთი", "ორი", "სამი"],
        ),
        ("<p>სახ<fw>თავი</fw><pb/>ლი</p>", ["სახლი", "თავი"]),
        (
            "<p>ეს <figure><head>რუკა</head><figDesc>ძველი</figDesc></figure> არის</p>",
            ["ეს არის", "რუკა"],
        ),
        ("<p><hi>ს</hi>ა<supplied>ხ</supplied><unclear>ლ</unclear><!--x--><?y?>ი</p>", ["სახლი"]),
        ("<p><expan><abbr>ღ</abbr><am>~</am><ex>მერთ</ex>ი</expan></p>", ["ღმერთი"]),
        ("<p>ერთი<lb/>ორი<pb break='yes'/>სამი <pb/>ოთხი</p>", ["ერთი ორი სამი ოთხი"]),
        ("<p>სახ\n  <lb break='no'/>\n  ლი</p>", ["სახლი"]),
        ("<p><hi>სახ </hi> <pb break='no'/> <fw>2</fw> <lb/> ლი</p>", ["სახლი", "2"]),
        ("<p>სახ-\n<lb break='no'/>ლი</p>", ["სახლი"]),
        ("<p>სახ<pc force='weak'>-</pc><lb break='no'/>ლი</p>", ["სახლი"]),
        ("<p>ცა<lb/>-<lb break='no'/>ში</p>", ["ცა - ში"]),
        ("<p>3-<lb break='no'/>4</p>", ["3-4"]),
        (
            "<p>ეს <choice>\n <sic>სხლი</sic>\n <corr>სახლი</corr>\n</choice>ა</p>",
            ["ეს სახლია", "სხლი"],
        ),
        ("<p><choice><reg>ჩვენ</reg><orig>ჩუენ</orig></choice> ვართ</p>", ["ჩვენ ვართ", "ჩუენ"]),
        ("<p><choice><abbr>ბნი</abbr><expan>ბატონი</expan></choice></p>", ["ბნი", "ბატონი"]),
        ("<p>ეს <choice><unclear>ცა</unclear><unclear>ძე</unclear></choice></p>", ["ეს ცა", "ძე"]),
        ("<p>რ<choice><am>~</am><ex>ომელ</ex></choice>ი</p>", ["რომელი"]),
        (
            "<p>ეს <app> <rdg>ძე</rdg> <lem>ცა</lem> <wit>ა</wit></app> არის</p>",
            ["ეს ცა არის", "ძე", "ა"],
        ),
        (
            "<p>ეს <app><rdg>ძე</rdg><rdgGrp><rdg>ხე</rdg><lem>ცა</lem></rdgGrp></app></p>",
            ["ეს ცა", "ძე", "ხე"],
        ),
        ("<p>ეს <app><rdg>ცა</rdg><rdg>ძე</rdg></app></p>", ["ეს ცა", "ძე"]),
        ("<p>ცა<app><rdg>ძე</rdg></app> არის</p>", ["ცა არის", "ძე"]),
        ("<p>ცა<app from='#a'><lem>ცა</lem></app> არის</p>", ["ცა არის", "ცა"]),
        ("<p>ს<subst>\n<del>ი</del>\n<add>ა</add>\n</subst>ხლი</p>", ["სახლი", "ი"]),
        ("<p>ეს <del>ძე</del><add>ცა</add> არის</p>", ["ეს ცა არის", "ძე"]),
        ("<p>ცა<idno>12</idno>და<formula>x</formula>ხე</p>", ["ცა და ხე"]),
        ("<p>ცა<m:math xmlns:m='urn:m'><m:p>x</m:p><p>ძე</p></m:math>ხე</p>", ["ცა ხე"]),
        ("<p>ცა<index><term>ზეცა</term></index>ში</p>", ["ცაში"]),
    ],
)
def test_sentences(read, body, sentences):
    assert read(tei(body)).forms == sentences


def test_source_doc_is_read_and_the_header_and_facsimile_are_not(read):
    document = tei("<p/>").replace(
        "<text>",
        "<facsimile><surface><label>ყდა</label></surface></facsimile><sourceDoc><surface>"
        "<zone><line>ქარი</line><line>ქრის</line></zone><zone>წვიმს</zone>"
        "</surface></sourceDoc><text>",
    )
    assert read(document).forms == ["ქარი ქრის", "წვიმს"]


@pytest.mark.parametrize(
    ("text", "fragments"),
    [
        ("სახ<gap/>ლი და <gap><desc>ხვრელი</desc></gap> ცა", ["სახ", "ლი"]),
        ("<gap/>\n<lb break='no'/>ლი და", ["ლი"]),
        ("<w>სახ<gap/>ლი</w><w>და</w>", ["სახლი"]),
        ("ს<choice><sic>ი</sic><corr>ა</corr></choice>ხლი", ["ი"]),
        ("<choice><orig>ჴ</orig><reg>ხ</reg></choice>ელი", ["ჴ"]),
        ("ეს <choice><sic>სხლი</sic><corr>სახლი</corr></choice>.", []),
        ("სა<del>ა</del>ხლი <del>ძე</del>", ["ა"]),
    ],
)
def test_fragments(read, text, fragments):
    assert read(tei(f"<p>{text}</p>")).fragments == fragments


@pytest.mark.parametrize("language", ["ka", "kat", "geo", "oge", "ka-Geok", "KA-ge", "und", ""])
def test_georgian_inside_another_language(read, language):
    body = f"<p xml:lang='xmf'>ჯგირო <hi xml:lang='{language}'>კარგად well</hi> <hi>რექ</hi></p>"
    assert read(tei(body)).foreign == ["ჯგირო", "well", "რექ"]


@pytest.mark.parametrize(
    ("root", "body", "foreign"),
    [
        ("en", "<p>ცა sky</p>", ["sky"]),
        ("en", "<p>ცა <seg xml:lang='ru'>პრივეტ</seg></p>", ["პრივეტ"]),
        ("xmf", "<p>ჯგირო</p>", ["ჯგირო"]),
        ("ka", "<p>ცა <foreign>ბონჟურ</foreign></p>", ["ბონჟურ"]),
        ("ka", "<p xml:lang='xmf'><note>ჯგირო</note></p><p>ცა</p>", ["ჯგირო"]),
    ],
)
def test_the_language_of_the_root(read, root, body, foreign):
    assert read(tei(body, f" xml:lang='{root}'")).foreign == foreign


def test_a_users_table_changes_only_what_it_lists(read):
    body = "<p><choice><reg>ჩვენ</reg><orig>ჩუენ</orig></choice> <l>ვართ</l><note>აქ</note></p>"
    table = "preferred: choice/orig\ninline: choice/reg\nskip: note\n"
    assert read(tei(body), elements=table).forms == ["ჩვენ", "ჩუენ ვართ"]


def test_no_table_puts_a_token_where_the_schema_has_none(read):
    assert read(tei("<p><idno>ცა</idno></p>"), elements="inline: idno").forms == []


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("# format: 1\nblok: l", r"elements.txt:2: no role 'blok'; the roles are container, block"),
        ("l block", "elements.txt:1: expected ROLE: ELEMENT"),
        ("block: <l>", "elements.txt:1: '<l>' is not an element name"),
        ("block: l\nskip: l", "elements.txt:2: l already has the role block"),
    ],
)
def test_a_bad_table(read, table, message):
    with pytest.raises(InputError, match=message):
        read(tei("<p/>"), elements=table)
