"""Legacy encodings, and files that hold no Georgian."""

import shutil
import subprocess

import pytest

from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.pipeline import Annotator
from gnc_annotate.tei.encodings import make_decoder
from tei.checks import parse, settings, tei

TEXT = "ბავშვები ეზოში თამაშობენ და ძაღლი მათთან ერთად დარბის."
KEYED = "bavSvebi ezoSi TamaSoben da ZaRli maTTan erTad darbis."
AS_SHOWN = {
    "georgian-ps": "ÁÀÅÛÅÄÁÉ ÄÆÏÛÉ ÈÀÌÀÛÏÁÄÍ ÃÀ ÞÀÙËÉ ÌÀÈÈÀÍ ÄÒÈÀÃ ÃÀÒÁÉÓ.",
    "georgian-academy": "ÁÀÅØÅÄÁÈ ÄÆÍØÈ ÇÀËÀØÍÁÄÌ ÃÀ ÛÀÖÊÈ ËÀÇÇÀÌ ÄÐÇÀÃ ÃÀÐÁÈÑ.",
    "acadnusx": KEYED,
}


@pytest.fixture
def annotate(tmp_path):
    def annotate(content, name="in.txt", encoding=None):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        annotator = Annotator(stop_after="tokenize", encoding=encoding)
        return annotator.annotate_file(path, tmp_path / "out")

    return annotate


def text_of(report, element="body"):
    return "".join(parse(report.outputs[1]).find(f".//{{*}}{element}").itertext()).strip()


@pytest.mark.parametrize("name", ["georgian-ps", "georgian-academy"])
def test_the_tables_agree_with_iconv(name):
    if not shutil.which("iconv"):
        pytest.skip("iconv is not installed")
    data = bytes(range(1, 256))
    command = ["iconv", "-f", name, "-t", "utf-8"]
    result = subprocess.run(command, input=data, capture_output=True, check=False)
    if result.returncode:
        pytest.skip(f"this iconv has no {name}")
    assert make_decoder(name).decode(data) == result.stdout.decode()


@pytest.mark.parametrize("saved_as", ["cp1252", "utf-8", "utf-16"])
@pytest.mark.parametrize("encoding", AS_SHOWN)
@pytest.mark.parametrize("name", ["in.txt", "in.xml"])
def test_legacy_text_is_named_and_read_on_request(annotate, name, encoding, saved_as):
    shown = f"„{AS_SHOWN[encoding]}“"
    content = (tei(f"<p>{shown}</p>") if name == "in.xml" else shown).encode(
        saved_as, "xmlcharrefreplace"
    )
    with pytest.raises(InputError, match=f"{name}.* looks like .*: give --encoding {encoding}$"):
        annotate(content, name)
    report = annotate(content, name, encoding.upper())
    assert text_of(report) == f"„{TEXT}“"
    assert settings(parse(report.outputs[0]))["encoding"] == encoding
    assert report.warnings == []


def test_a_declared_legacy_encoding(annotate):
    document = '<?xml version="1.0" encoding="Georgian-PS"?>' + tei("<p n='ÀÁ'>ÃÀ</p>")
    report = annotate(document.encode("latin-1", "xmlcharrefreplace"), "in.xml")
    assert text_of(report) == "და"
    assert "<p n='აბ'>" in report.outputs[1].read_text("utf-8")


def test_latin_keys_are_converted_in_the_text_alone(annotate):
    body = "<p rend='bold'>ca &amp; <!--ca--><foreign>sky</foreign> <hi xml:lang='en'>sea</hi></p>"
    document = tei(body)
    tokenized = annotate(document, "in.xml", "acadnusx").outputs[1].read_text("utf-8")
    assert tokenized.startswith(document.partition("<body>")[0])
    assert (
        """<p rend='bold'><w xml:id="w1">ცა</w> <w xml:id="w2">&amp;</w> <!--ca--><foreign>"""
        """<w xml:id="w3">sky</w></foreign> <hi xml:lang='en'><w xml:id="w4">sea</w></hi></p>"""
    ) in tokenized


def test_unicode_georgian_survives_an_option_meant_for_other_files(annotate):
    assert text_of(annotate(TEXT, encoding="georgian-ps")) == TEXT
    assert text_of(annotate(TEXT.encode("utf-16"), encoding="cp1251")) == TEXT


def test_any_python_codec(annotate):
    assert text_of(annotate(TEXT.encode("gb18030"), encoding="GB18030")) == TEXT
    with pytest.raises(InputError, match=r"in\.txt:2: not ascii text"):
        annotate("\n" + TEXT, encoding="ascii")


@pytest.mark.parametrize("name", ["kartuli", "base64", ""])
def test_an_unknown_encoding_lists_the_choices(name):
    with pytest.raises(GncError, match="choices are georgian-ps, georgian-academy, acadnusx, or"):
        Annotator(stop_after="tokenize", encoding=name)


@pytest.mark.parametrize(
    "text",
    [
        "The children are playing in the yard, and the dog is with them.",
        "I bambini giocano nel cortile da ieri e il cane è con loro.",
        "Дети играют во дворе, и собака бегает с ними.",
        "Les élèves étaient déjà à côté de la fenêtre.",
    ],
)
def test_plain_text_with_no_georgian_is_refused(annotate, tmp_path, text):
    with pytest.raises(InputError, match=r"in\.txt: no Georgian in it"):
        annotate(text)
    assert not (tmp_path / "out").exists()


def test_another_code_page_is_not_taken_for_georgian(annotate):
    with pytest.raises(InputError, match="not UTF-8 text; save the file as UTF-8"):
        annotate("Дети играют во дворе, и собака бегает с ними.".encode("cp1251"))


@pytest.mark.parametrize(("edition", "tokens"), [("", 0), ("Κύριε βοήθει", 2)])
def test_tei_with_no_georgian_is_annotated_with_a_warning(annotate, edition, tokens):
    report = annotate(tei(f'<div type="edition" xml:lang="grc"><ab>{edition}</ab></div>'), "in.xml")
    assert [warning.cause for warning in report.warnings] == ["no Georgian text in it"]
    assert report.tokens == tokens


def test_a_unicode_heading_over_latin_keys_gets_a_warning(annotate):
    (warning,) = annotate(f"ეზო\n\n{KEYED}").warnings
    assert warning.cause.endswith("give --encoding acadnusx")
