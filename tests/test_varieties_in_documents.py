"""Which variety each sentence goes through, and how the output says so."""

import json
import re

import pytest

from gnc_annotate.core.model import Kind, Sentence, Token
from gnc_annotate.pipeline import Annotator
from gnc_annotate.tei.language import variety_named
from tei.checks import assert_sound, jing_errors, parse, settings, tei

OLD = "რამეთუ სიტყუაჲ იგი ჭეშმარიტ არს და ქუეყანაჲ მისი დიდ არს."
MIXED = tei(
    "<p>ეს ძველი წიგნია.</p>"
    f'<p xml:lang="oge">{OLD}<note xml:lang="ka">აქ ფურცელი აკლია.</note> ესე წიგნი.</p>'
    '<p>აქ წერია <mentioned xml:lang="ka-Geok">მამაჲ</mentioned>.</p>'
)


@pytest.fixture(scope="module")
def annotator():
    return Annotator()


@pytest.fixture
def annotate(annotator, tmp_path):
    def annotate(content, format="jsonl", name="in.xml", annotator=annotator):
        (tmp_path / name).write_text(content, encoding="utf-8")
        return annotator.annotate_file(tmp_path / name, tmp_path / "out", format)

    return annotate


def records(report):
    return [json.loads(line) for line in report.outputs[0].read_text("utf-8").splitlines()]


def chosen(report, form):
    tokens = (token for record in records(report) for token in record["tokens"])
    return next(token["readings"][0]["tags"] for token in tokens if token["form"] == form)


@pytest.mark.parametrize(
    ("language", "variety"),
    [
        ("ka", "modern"),
        ("kat", "modern"),
        ("ka-Geor-GE", "modern"),
        ("oge", "old"),
        (" OGE-Geok", "old"),
        ("ka-Geok", "old"),
        ("oge-x-xanmeti", "xanmeti"),
        ("oge-Geok-x-haemeti", "haemeti"),
        ("ka-x-middle", "middle"),
        ("ka_Geok_x_modern", "modern"),
        ("hy-x-old", None),
        ("xmf-Geok", None),
        ("", None),
    ],
)
def test_language_tags(language, variety):
    assert variety_named(language) == variety


def test_the_language_of_the_document(annotate):
    report = annotate(tei(f"<p>{OLD}</p>", ' xml:lang="oge"'))
    (record,) = records(report)
    assert record["settings"]["variety"] == "old"
    assert "variety" not in record
    assert chosen(report, "სიტყუაჲ") == ["N", "Nom", "Sg"]
    assert report.warnings == []


def test_only_the_annotated_text_counts(annotate):
    document = tei('<p>წვიმს.</p><p xml:lang="oge"><gap/></p>')
    (record,) = records(annotate(document.replace("<teiHeader", '<teiHeader xml:lang="oge"')))
    assert record["settings"]["variety"] == "modern"


def test_each_sentence_has_its_own_variety(annotate):
    report = annotate(MIXED)
    found = records(report)
    assert [(record["id"], record["variety"]) for record in found] == [
        ("s1", "modern"),
        ("s2", "old"),
        ("s3", "modern"),
        ("s4", "old"),
        ("s5", "modern"),
    ]
    used = found[0]["settings"]
    assert used["variety"] == "old modern"
    assert used["lexicon"] != used["lexicon_modern"]
    assert used["grammar"] != used["grammar_modern"]
    assert "model_modern" in used
    assert chosen(report, "მამაჲ") == ["N", "Hum", "Nom", "Sg"]


@pytest.mark.parametrize(
    ("format", "pattern"),
    [
        ("tei", r'<seg type="s" subtype="(\w+)"'),
        ("conllu", r"(?m)^# variety = (\w+)"),
        ("vertical", r'<s id="s\d" variety="(\w+)"'),
    ],
)
def test_the_other_formats_name_the_varieties(annotate, format, pattern):
    output = annotate(MIXED, format).outputs[0].read_text("utf-8")
    assert re.findall(pattern, output) == ["modern", "old", "modern", "old", "modern"]


def test_a_mixed_document_gives_valid_tei(annotate, tmp_path, shared_data):
    ann, tok = annotate(MIXED, "tei").outputs
    assert settings(parse(ann))["variety"] == "old modern"
    assert_sound(tmp_path / "in.xml", ann)
    assert jing_errors(shared_data, [ann, tok]) == {}


def test_the_option_overrides_the_document(annotate):
    report = annotate(MIXED, annotator=Annotator("old", stop_after="lookup"))
    assert records(report)[0]["settings"]["variety"] == "old"
    assert not any("variety" in record for record in records(report))


def test_mixed_sentences_are_streamed(annotator):
    def endless():
        while True:
            for variety in ("old", "modern"):
                yield Sentence([Token("ᲙᲐᲪᲘ", Kind.WORD)], variety=variety)

    first = next(iter(annotator.analyse(endless())))
    assert (first.variety, first.tokens[0].form) == ("old", "ᲙᲐᲪᲘ")
    assert first.tokens[0].readings[0].lemma == "კაც·ი"


@pytest.mark.parametrize("text", [OLD, "ႤႱႤ ႿႭჃႠႰႨ ႠႶჀႫႠႰႧႠ"])
def test_old_text_that_runs_as_modern_gets_a_hint(annotate, text):
    modern = "დღეს კარგი ამინდია და ბავშვები ეზოში თამაშობენ.\n" * 9
    (warning,) = annotate(f"{modern}\n{text}\n\n{text}", name="in.txt").warnings
    assert warning.line == 11
    assert warning.cause == (
        "this looks like Old or Middle Georgian but is analysed as modern;"
        " give --variety old or middle"
    )


def test_one_old_word_gets_no_hint(annotate):
    assert annotate("სიტყვა „მამაჲ“ ძველია.", name="in.txt").warnings == []
