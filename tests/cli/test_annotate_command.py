import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from gnc_annotate.cli.annotate import annotate
from gnc_annotate.cli.progress import compile_progress
from gnc_annotate.text import Segmenter
from tei.checks import assert_sound, tei

RAIN, SNOW = tei("<p>წვიმს</p>"), tei("<p>თოვს</p>")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(files, *arguments, stop=("--stop-after", "tokenize")):
        for name, text in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, encoding="utf-8")
        return CliRunner().invoke(annotate, [*arguments, *stop], catch_exceptions=False)

    return run


def listing(folder="annotated"):
    return sorted(path.name for path in Path(folder).iterdir() if path.name != ".gnc-annotate")


def test_the_default_is_two_tei_files(run):
    result = run({"ჩემი წიგნი #1.xml": RAIN}, "ჩემი წიგნი #1.xml")
    assert (result.exit_code, result.stdout) == (0, "")
    assert result.stderr == "Annotated 1 of 1 file into annotated (sentences: 1, tokens: 1)\n"
    assert listing() == ["ჩემი წიგნი #1.ann.xml", "ჩემი წიგნი #1.tok.xml"]
    assert_sound(Path("ჩემი წიგნი #1.xml"), Path("annotated/ჩემი წიგნი #1.ann.xml"))


def test_bad_files_get_a_line_each_and_the_others_are_done(run):
    files = {"bad.xml": "<TEI>\n<p></TEI>", "empty.txt": "", "good.xml": RAIN, "none/a.pdf": ""}
    result = run(files, "bad.xml", "missing.xml", "empty.txt", "none", "good.xml")
    assert result.exit_code == 1
    assert result.stderr.splitlines() == [
        "none: no .xml, .tei, .txt files here",
        "bad.xml:2: ill-formed XML: Opening and ending tag mismatch: p line 2 and TEI",
        "missing.xml: No such file or directory",
        "empty.txt:1: the file is empty",
        "Annotated 1 of 4 files into annotated (sentences: 1, tokens: 1)",
        "3 failed: bad.xml, missing.xml, empty.txt",
    ]
    assert listing() == ["good.ann.xml", "good.tok.xml"]


def test_a_bug_costs_one_file(run, monkeypatch):
    monkeypatch.setattr(Segmenter, "segment", lambda self, passage: 1 / 0)
    result = run({"a.xml": RAIN, "b.xml": tei("<p/>")}, "a.xml", "b.xml")
    assert result.exit_code == 1
    assert result.stderr.startswith("a.xml: internal error, please report it: ZeroDivisionError")
    assert listing() == ["b.ann.xml", "b.tok.xml"]


def test_a_folder_is_searched_and_our_outputs_are_passed_over(run):
    files = {"c/a.xml": RAIN, "c/deep/b.TXT": "თოვს", "c/.git/x.xml": "", "c/._a.xml": ""}
    for _ in range(2):
        assert run(files, "c", "c/a.xml", "-o", "c/out").exit_code == 0
        assert listing("c/out") == ["a.ann.xml", "a.tok.xml", "b.ann.xml", "b.tok.xml"]


def test_inputs_with_one_name(run):
    files = {"x/a.xml": RAIN, "y/A.xml": SNOW, "y/a-2.txt": "ქრის"}
    result = run(files, "x", "y", "--format", "cg")
    assert "y/A.xml: another input has the same name, so its output is annotated/A-3.cg" in (
        result.stderr
    )
    assert {name: Path("annotated", name).read_text("utf-8") for name in listing()} == {
        "a.cg": '"<წვიმს>"\n\n',
        "A-3.cg": '"<თოვს>"\n\n',
        "a-2.cg": '"<ქრის>"\n\n',
    }


def test_one_inputs_output_never_replaces_another_input(run):
    result = run({"a.xml": RAIN, "a.tok.xml": SNOW}, "a.xml", "a.tok.xml", "-o", ".")
    assert result.exit_code == 1
    assert result.stderr.startswith("a.xml: its output a.tok.xml would replace an input")
    assert Path("a.tok.xml").read_text("utf-8") == SNOW


def test_an_output_folder_that_cannot_be_made(run):
    result = run({"a.xml": RAIN}, "a.xml", "-o", "a.xml/out")
    assert (result.exit_code, result.stderr) == (
        1,
        "a.xml: cannot write to a.xml/out: Not a directory\n",
    )


def test_standard_output(run):
    files = {"a.xml": RAIN, "b.xml": SNOW, "bad.xml": RAIN[:-1]}
    stream = run(files, "a.xml", "bad.xml", "b.xml", "-o", "-", "--format", "cg")
    assert (stream.exit_code, stream.stdout) == (1, '"<წვიმს>"\n\n"<თოვს>"\n\n')
    document = run({}, "a.xml", "-o", "-").stdout
    assert listing(".") == sorted(files)
    run({}, "a.xml")
    assert document == Path("annotated/a.ann.xml").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Missing argument"),
        (["a.xml", "b.xml", "-o", "-"], "standard output can hold one TEI document"),
        (["a.xml", "-o", "b.xml"], "is a file"),
        (["a.xml", "--variety", "new"], "'new' is not .*'modern'"),
        (["a.xml", "-j", "0"], "not in the range"),
        (["a.xml", "--scheduler", ""], "needs an address"),
        (["a.xml", "--scheduler", "127.0.0.1:1", "-o", "-"], "needs -o DIR"),
        (["a.xml", "--scheduler", "127.0.0.1:1", "-j", "2"], "give -j or --scheduler"),
        (["a.xml", "--grammar", "absent.cg3"], "does not exist"),
    ],
)
def test_wrong_calls(run, arguments, message):
    result = run({"a.xml": RAIN, "b.xml": SNOW}, *arguments)
    assert result.exit_code == 2
    assert re.search(message, result.stderr)


def test_a_users_element_table(run):
    files = {"a.xml": tei("<p>წვიმს <q>თოვს</q></p>"), "mine.txt": "skip: q"}
    result = run(files, "a.xml", "--elements", "mine.txt", "--format", "cg", "-o", "-")
    assert result.stdout == '"<წვიმს>"\n\n'


def test_a_users_grammar_with_a_trace(run):
    files = {"a.txt": "ეს", "g.cg3": 'DELIMITERS = "<.>" ;\nSELECT:own (Att) ;'}
    arguments = ["a.txt", "--grammar", "g.cg3", "--trace", "--format", "cg", "-o", "-"]
    lines = run(files, *arguments, stop=()).stdout.splitlines()
    assert lines[:2] == ['"<ეს>"', '\t"ეს" Pron Dem Nom Att SELECT:2:own']
    assert ';\t"ეს" Pron Dem Nom Sg SELECT:2:own' in lines


def test_a_users_words_and_names(run):
    files = {
        "a.txt": "ზღვლაპში ჟღვინტოდან",
        "words.txt": "ზღვლაპ·ი N",
        "names.txt": "ჟღვინტო\tplace\turn:x:17",
    }
    arguments = ["a.txt", "--lexicon", "words.txt", "--gazetteer", "names.txt", "-o", "-"]
    document = run(files, *arguments, stop=()).stdout
    assert '<w lemma="ზღვლაპ·ი" msd="N Dat Sg PP PP:ში"/>' in document
    assert '<name ref="urn:x:17">ჟღვინტო</name>' in document
    assert "<span" not in run(files, *arguments, "--no-ner", stop=()).stdout


def test_compiling_is_announced_once_and_only_if_it_happens(capsys):
    with compile_progress():
        pass
    assert capsys.readouterr().err == ""
    with compile_progress() as step:
        step("nouns")
        step("verbs")
    assert capsys.readouterr().err == "Compiling the lexicon (once; the result is cached)\n"
