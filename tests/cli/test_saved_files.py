"""Every kind of file, as people save it, gives what the clean file gives."""

import gzip
import os
import subprocess
import sys
import unicodedata

import pytest
from click.testing import CliRunner

from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.stage import disambiguate
from gnc_annotate.cli.main import gnc
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.formats.gold.reader import read_gold
from gnc_annotate.pipeline import Annotator
from tei.checks import tei

TEXT = "ქ. თბილისში café არის.\n\nნინო ბერიძემ და დამ ეს არ იციან."
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}
every_way = pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)


@pytest.fixture(scope="module")
def annotator():
    return Annotator()


@pytest.fixture
def readings(annotator, tmp_path):
    def readings(data, name):
        (tmp_path / name).write_bytes(data)
        (output,) = annotator.annotate_file(tmp_path / name, tmp_path, "cg").outputs
        lines = output.read_text("utf-8").splitlines()
        return [line for line in lines if not line.startswith('"<')]

    return readings


def in_capitals(text):
    return "".join(char.upper() if "ა" <= char <= "ჰ" else char for char in text)


@every_way
def test_documents(readings, save):
    for name, text in (("a.txt", TEXT), ("a.xml", tei(f"<p>{TEXT}</p>"))):
        assert readings(save(text), name) == readings(text.encode(), name)


@pytest.mark.parametrize("text", [in_capitals(TEXT), TEXT.replace(" ", "\u00a0")])
def test_capitals_and_no_break_spaces(readings, annotator, text):
    assert readings(text.encode(), "a.txt") == readings(TEXT.encode(), "a.txt")
    forms = [token.form for sentence in annotator.annotate_text(text) for token in sentence.tokens]
    assert "".join(forms) == "".join(text.split())


def test_zipped_files_are_found_and_named_without_gz(tmp_path):
    (tmp_path / "ჩემი წიგნი.xml.gz").write_bytes(gzip.compress(tei("<p>ცა</p>").encode()))
    (tmp_path / "b.TXT.GZ").write_bytes(gzip.compress("<ცა>".encode()))
    (tmp_path / "c.ann.xml.gz").write_bytes(b"")
    out = tmp_path / "out"
    call = ["annotate", str(tmp_path), "-o", str(out), "--stop-after", "tokenize", "--format", "cg"]
    assert CliRunner().invoke(gnc, call).exit_code == 0
    assert {path.name: path.read_text("utf-8") for path in out.glob("*.cg")} == {
        "ჩემი წიგნი.cg": '"<ცა>"\n\n',
        "b.cg": '"<<>"\n"<ცა>"\n"<>>"\n\n',
    }


def test_damaged_gzip(annotator, tmp_path):
    path = tmp_path / "a.txt.gz"
    path.write_bytes(gzip.compress(TEXT.encode())[:-12])
    for read in (lambda: annotator.annotate_file(path, tmp_path), lambda: list(read_lines(path))):
        with pytest.raises(InputError, match=r"a\.txt\.gz: the gzip data is damaged or cut short"):
            read()


@every_way
def test_data_files(tmp_path, save):
    path = tmp_path / "list.txt"
    path.write_bytes(save("# format: 1\nᲪᲐ\u00a0N\n\ncafé # a note\n"))
    assert [line[1:] for line in read_lines(path)] == [(2, "ცა N"), (4, "café")]


@every_way
def test_grammars(tmp_path, save):
    path = tmp_path / "g.cg3"
    path.write_bytes(save('DELIMITERS = "<.>" ;\nADD (seen) ("<café>") ;\n'))
    token = Token("café", Kind.FOREIGN, readings=(Reading("café", ("Foreign",)),))
    list(disambiguate([Sentence([token])], load_grammar(path)))
    assert token.readings == (Reading("café", ("Foreign", "seen")),)


def test_zipped_word_lists_in_a_folder(small_lexicon, tmp_path):
    files = {
        "words/own.txt.gz": "ზუზუნაკ·ი N\n",
        "words/abbreviations.tsv.gz": "ზზ.\tზუზუნაკ·ი\tN Abbrev\n",
        "words/._own.txt": "\0",
        "names/own.txt.gz": "ბრუმბალეთი\tplace\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(gzip.compress(text.encode()))
    annotator = Annotator(
        stop_after="lookup", lexicons=[tmp_path / "words"], gazetteers=[tmp_path / "names"]
    )
    (sentence,) = annotator.annotate_text("ზუზუნაკმა ზზ. ბრუმბალეთმა")
    assert [str(token.readings[0]) for token in sentence.tokens] == [
        "ზუზუნაკ·ი N Erg Sg",
        "ზუზუნაკ·ი N Abbrev",
        "ბრუმბალეთ·ი N Prop Top Place Erg",
    ]


@every_way
@pytest.mark.parametrize("format", ["tei", "conllu", "cg"])
def test_gold_files(annotator, tmp_path, format, save):
    def gold():
        return [(t.form, t.readings) for one in read_gold(folder) for t in one.sentence.tokens]

    source, folder = tmp_path / "a.txt", tmp_path / "gold"
    source.write_text(TEXT, encoding="utf-8")
    outputs = annotator.annotate_file(source, folder, format).outputs
    clean = gold()
    assert len(clean) == 13
    for path in outputs:
        path.write_bytes(save(path.read_text("utf-8")))
        if save is SAVED["gzip"]:
            path.rename(f"{path}.gz")
    assert gold() == clean


@every_way
def test_the_input_of_lookup(save):
    words = "კაცმა\ncafé\nსახლი"
    clean = CliRunner().invoke(gnc, ["lookup", *words.split()]).stdout
    assert '"კაც·ი" N Hum Erg Sg' in clean
    result = CliRunner().invoke(gnc, ["lookup"], save(words))
    assert unicodedata.normalize("NFC", result.stdout) == clean


def test_the_c_locale(tmp_path):
    def run(*arguments):
        locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        command = [sys.executable, "-c", "from gnc_annotate.cli.main import gnc; gnc()", *arguments]
        result = subprocess.run(command, env=os.environ | locale, capture_output=True, check=True)
        return result.stdout.decode()

    path = tmp_path / "ჩემი წიგნი.txt"
    path.write_text("ცა", encoding="utf-8")
    assert run("lookup", "კაცმა").startswith('"<კაცმა>"\n\t"კაც·ი" N Hum Erg Sg')
    output = run("annotate", path, "-o", "-", "--stop-after", "tokenize")
    assert 'replacementPattern="ჩემი%20წიგნი.tok.xml#$1"' in output
