"""Files as they really come: their encodings, DTDs and faults."""

import os
import threading

import pytest

from gnc_annotate.core.errors import InputError
from gnc_annotate.tei import input_file
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from tei.checks import HEADER, NAMESPACE, tei

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
CLEAN = DECLARATION + tei("<p>ქარი\nქრის.<!-- ა\nბ --></p>")
REMOTE = '<!DOCTYPE TEI PUBLIC "-//TEI//DTD" "absent.dtd">\n'


def test_markup_is_kept_as_it_is_written(read):
    document = f"""<?xml version='1.0' standalone='no'?>
<?xml-model href="x.rng"?><!-- ჯერ -->
<!DOCTYPE TEI SYSTEM 'absent.dtd' [
  <!-- <p> --> <!ENTITY % more "<!ENTITY a '<hi/>'>"> %more;
  <!ATTLIST p rend CDATA "plain"> <?in subset?>
]>
<TEI xmlns='{NAMESPACE}'
     xmlns:tei="{NAMESPACE}" >{HEADER}<text><body>
  <tei:p   n='a "b"&#10;&lt;
c>' tei:x = "1"></tei:p ><p/><lb /><eg><?pi ?>&#13;</eg>
</body></text></TEI>
<!-- მერე --><?last?>
"""
    assert read(document).xml == document


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("UTF-8", "UTF-16").encode("utf-16"),
        CLEAN.replace("UTF-8", "UTF-16").encode("utf-16-be"),
        CLEAN.replace("UTF-8", "UTF-16").encode("utf-8"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-32"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        b"\n  \n" + CLEAN.encode(),
    ],
)
def test_files_as_people_save_them(read, content):
    assert read(content).xml == read(CLEAN).xml


def test_a_declared_encoding(read):
    document = '<?xml version="1.0" encoding="windows-1251"?>' + tei("<p>ცა небо</p>")
    result = read(document.encode("cp1251", "xmlcharrefreplace"))
    assert result.forms == ["ცა небо"]
    assert result.xml.startswith('<?xml version="1.0" encoding="UTF-8"?><TEI')


@pytest.mark.parametrize("doctype", ["", REMOTE, '<?xml version="1.0" standalone="yes"?>'])
def test_named_entities_need_no_dtd(read, doctype):
    result = read(doctype + tei('<p n="1&ndash;2 &amp;">&ndash;&nbsp;<!--&ndash;--></p>'))
    assert result.body == '<p n="1&#8211;2 &amp;"><pc xml:id="w1">–</pc>\u00a0<!--&ndash;--></p>'
    assert result.warnings == []


def test_internal_entities(read):
    subset = """<!ENTITY % iso SYSTEM "absent.ent">%iso;<!ENTITY copy 'ც&#34;'>
        <!ENTITY sky "<hi xml:id='w1'>ცა</hi>&hellip;">"""
    result = read(f"<!DOCTYPE TEI [{subset}]>" + tei('<p n="&copy;">&sky;</p>'))
    assert result.body == (
        """<p n="ც&#34;"><hi xml:id='w1'><w xml:id="wx1">ცა</w></hi><pc xml:id="wx2">…</pc></p>"""
    )


def test_an_entity_of_the_unread_dtd_is_kept(read):
    result = read(REMOTE + tei('<p n="&own;">სა&own;ლი &own;</p>'))
    assert result.body == '<p n="&own;"><w xml:id="w1">სა</w>&own;<w xml:id="w2">ლი</w> &own;</p>'
    assert result.fragments == ["სა", "ლი"]
    assert result.warnings == [":2: &own; is defined outside the file; it is kept but not read"]


def test_no_other_file_is_read(read, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("<ill formed, so that reading it would fail", encoding="utf-8")
    uri = other.as_uri()
    doctype = (
        f'<!DOCTYPE TEI SYSTEM "{uri}" [<!ENTITY % p SYSTEM "{uri}">%p;'
        f'<!ENTITY x SYSTEM "{uri}"><!ENTITY y "&x;">]>'
    )
    include = f'<include xmlns="http://www.w3.org/2001/XInclude" href="{uri}" parse="text"/>'
    result = read(doctype + tei(f"<p>&y;{include}</p>"))
    assert result.body == f"<p>&x;{include}</p>"
    assert result.warnings == [
        ":1: &x; is defined outside the file; it is kept but not read",
        ":1: XInclude is not followed; annotate the included files themselves",
    ]


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("", 1, "the file is empty"),
        ("\ufeff \n", 1, "the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 1, "binary data"),
        ("<TEI>\n\0", 2, "binary data"),
        (b"<TEI>\n\n\xe0\xe1</TEI>", 3, "not UTF-8 text"),
        ('<?xml version="1.0" encoding="Kartuli-8"?><TEI/>', 1, "unknown encoding Kartuli-8"),
        ("\n" + DECLARATION + "<TEI>\n<p></TEI>", 4, "tag mismatch: p line 4 and TEI"),
        ("<TEI>\n<p>ცა", 2, "Premature end"),
        ("<TEI>\n&own;</TEI>", 2, "Entity 'own' not defined"),
        (REMOTE + "<TEI>&own;\n<p></TEI>", 3, "tag mismatch"),
        ("<TEI>\n<x:p/></TEI>", 2, "prefix x on p is not defined"),
        ("ქარი ქრის.", 1, "not XML"),
        ("\n<html><p>ცა</p></html>", 2, "not a TEI document: its root is <html>"),
        ("<TEI>\n" + "<hi>" * 250 + "</hi>" * 250 + "</TEI>", 2, "nested more than 250 deep"),
        ("<TEI>\n" + "<hi>" * 9999 + "</hi>" * 9999 + "</TEI>", 2, "nest.* deep"),
        (f'<!DOCTYPE TEI [<!ENTITY e0 "ცა ">{LAUGHS}]><TEI>&e9;</TEI>', 1, "entities expand"),
        ('<!DOCTYPE TEI [<!ENTITY e "&e;">]><TEI>&e;</TEI>', 1, "refers to itself"),
    ],
    ids=range(17),
)
def test_faults(read, content, line, cause):
    with pytest.raises(InputError, match=f"in.xml:{line}: .*{cause}") as caught:
        read(content)
    assert "\n" not in str(caught.value)


def test_plain_text(read):
    result = read("\n<ქარი &\nქრის\n \n\nწვიმს\x07თოვს\n\x0c\nცივა\n", "in.txt")
    assert result.forms == ["< ქარი & ქრის", "წვიმს თოვს", "ცივა"]
    assert '</w>\n<milestone unit="control" n="U+000C" break="yes"/>\n</p><p>' in result.body
    assert 'n="U+0007"' in result.body


def test_tei_is_known_whatever_the_file_is_called(read):
    assert read(CLEAN, "in.txt").xml == read(CLEAN, "in").xml == read(CLEAN).xml


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (tei("<p>ქარი&ndash;ქრის\r\n სახ-\r\n<lb break='no'/>ლი.</p>" * 30), "in.xml"),
        ("ქარი ქრის\r\n \r\n\r\nწვიმს " * 30, "in.txt"),
    ],
    ids=["tei", "text"],
)
def test_the_size_of_a_chunk_does_not_matter(read, monkeypatch, content, name):
    whole = read(content, name)
    for size in (5, 7, 64):
        monkeypatch.setattr(input_file, "CHUNK_BYTES", size)
        assert read(content, name).xml == whole.xml


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes here")
def test_a_pipe(tmp_path, segmenter):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[CLEAN.encode()], daemon=True).start()
    with open_document(pipe, ElementTable()) as document:
        (sentence,) = document.sentences(segmenter.segment)
    assert [token.form for token in sentence.tokens] == ["ქარი", "ქრის", "."]
