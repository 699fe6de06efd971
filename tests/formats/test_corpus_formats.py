"""The vertical and JSON Lines formats, the classic tagset, and what holds for every format."""

import io
import json
import random
import shutil
import subprocess

import pytest
from lxml import etree

from gnc_annotate.core.model import Kind, Name, Reading, Sentence, Token
from gnc_annotate.core.version import __version__
from gnc_annotate.formats import FORMATS
from gnc_annotate.formats.tagsets import classic


def written(format, sentences, provenance):
    return "".join(FORMATS[format].render(sentences, provenance))


def test_vertical(sentence_of, provenance):
    sentence = sentence_of(
        "შავ შავ·ი A Dat Att",
        "ზღვას ზღვ[ა] N Dat Sg+",
        "< < Symbol",
        names=[Name(0, 2, "place", 'შავი "ზღვა"', "gazetteer")],
    )
    sentence.tokens[0].readings += (Reading("შავ·ი", ("A", "Advb", "Att", "<OldPl>")),)
    assert written("vertical", [sentence], provenance).splitlines() == [
        f'<text id="a_b" file="a &amp; b.xml" format="1" version="{__version__}"'
        ' lexicon="abc" grammar="def">',
        '<s id="s1">',
        '<name type="place" base="შავი &quot;ზღვა&quot;" source="gazetteer" ref="">',
        "შავ\tშავი\tA\tA Dat Att\tშავ·ი\t|შავ·ი A Advb Att &lt;OldPl&gt;|",
        "ზღვას\tზღვა\tN\tN Dat Sg\tზღვ[ა]\t|",
        "</name>",
        "<g/>",
        "&lt;\t&lt;\tSymbol\tSymbol\t&lt;\t|",
        "</s>",
        "</text>",
    ]


def test_vertical_has_a_column_for_discarded_readings(traced, provenance):
    line = written("vertical", [traced], provenance).splitlines()[2]
    assert line.split("\t")[6] == "|დ[ა] N Hum Nom ADD:3 SELECT:7:coordinate-nouns|"


def test_jsonl(traced, provenance):
    first, second = map(json.loads, written("jsonl", [traced, traced], provenance).splitlines())
    assert first.pop("settings") == {"version": __version__, "lexicon": "abc", "grammar": "def"}
    assert first == second
    with_trace, plain = first.pop("tokens")
    assert first == {
        "format": 1,
        "document": "ა #1.xml",
        "id": "s1",
        "source_id": "own",
        "text": "და ვანო",
        "names": [
            {"start": 1, "end": 2, "type": "person", "base_form": "ვანო"}
            | {"source": "gazetteer", "ref": "urn:x:a&b"}
        ],
    }
    assert plain == {"id": "w2", "form": "ვანო", "kind": "word", "space_after": True} | {
        "readings": [{"lemma": "ვანო", "tags": ["N", "Prop"]}]
    }
    select = {"operation": "SELECT", "line": 7, "name": "coordinate-nouns"}
    assert with_trace["readings"] == [{"lemma": "და", "tags": ["Cj", "Coord"], "rules": [select]}]
    assert [reading["lemma"] for reading in with_trace["discarded"]] == ["დ[ა]"]


@pytest.mark.parametrize(
    ("today", "then"),
    [
        ("ბატონ·ი N Hum Qual Dat Att", "ბატონ-ი N Hum Qual Dat Red"),
        ("*·წერ[ა]/წერ V Act Pres <S-DO>", "წერ[ა]/წერ V Act Pres <S-DO>"),
        ("და·წერ[ა]/წერ N VN Pv Dat Sg PP PP:ში", "და-წერ[ა]/წერ Masdar Pv Dat Sg PP:ში"),
        ("და·წერილ·ი/წერ A Part PastPart Nom", "და-წერილ-ი/წერ Part PastPart Nom"),
        ("და Cj Coord", "და Cj"),
        ("უნდა Modal", "უნდა V Modal"),
        ("ვინმე Pron SIndef Hum Nom Encl:ც Foc", "ვინმე Pron Indet Hum Nom Encl:ც"),
        ("თვითონ Adv Foc", "თვითონ Adv Foc"),
        ("· Symbol", "· Symbol"),
    ],
)
def test_classic_spellings(today, then):
    lemma, *tags = today.split()
    assert str(classic(Reading(lemma, tuple(tags)))) == then


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("tei", '<w lemma="დიდ-ი" msd="A Nom Red"/>'),
        ("cg", '\t"დიდ-ი" A Nom Red\n'),
        ("conllu", "\tდიდი\tADJ\tA_Nom_Red\tCase=Nom\t0\troot\t_\tLMSeg:დიდ-ი\n"),
        ("vertical", "დიდი\tდიდი\tA\tA Nom Red\tდიდ-ი\t|\n"),
        ("jsonl", '{"lemma":"დიდ-ი","tags":["A","Nom","Red"]}'),
    ],
)
def test_every_format_writes_the_classic_tagset(sentence_of, provenance, format, expected):
    sentence = sentence_of("დიდი დიდ·ი A Nom Att")
    assert expected in written(
        format, [sentence], provenance._replace(settings={"tagset": "classic"})
    )
    assert str(sentence.tokens[0].readings[0]) == "დიდ·ი A Nom Att"


@pytest.fixture
def awkward():
    """Forms, lemmas and names made of every character that means something to some format."""
    chance = random.Random(5)

    def text():
        return "".join(chance.choices("ა \t\n\r\x85\u2028\"'<>&|\\#_=;%/*", k=4)) + "ბ"

    def token():
        readings = tuple(Reading(text(), ("N", "Nom")) for _ in range(2))
        return Token(text(), Kind.WORD, space_after=chance.random() < 0.5, readings=readings)

    def names():
        return [Name(start, 3, "person", text(), "markup", text()) for start in (2, 1)]

    return [Sentence([token() for _ in range(4)], f"s{n}", names()) for n in range(100)]


def forms(sentences):
    return [" ".join(token.form.split()) for sentence in sentences for token in sentence.tokens]


def test_no_text_breaks_jsonl(awkward, provenance):
    records = map(json.loads, written("jsonl", awkward, provenance).splitlines())
    assert [t["form"] for record in records for t in record["tokens"]] == [
        token.form for sentence in awkward for token in sentence.tokens
    ]


def test_no_text_breaks_vertical(awkward, provenance):
    text = written("vertical", awkward, provenance)
    root = etree.fromstring(text)
    rows = [line.split("\t") for line in "".join(root.itertext()).splitlines() if line]
    assert [row[0] for row in rows] == forms(awkward)
    assert {(len(row), row[5].count("|")) for row in rows} == {(6, 2)}
    assert len(root.findall("s/name")) == 100


def test_no_text_breaks_conllu(awkward, provenance):
    udeval = pytest.importorskip("udtools.udeval")
    text = written("conllu", awkward, provenance)
    rows = [line.split("\t") for line in text.splitlines() if line and line[0] != "#"]
    assert [row[1] for row in rows] == forms(awkward)
    keys = {item.split("=")[0].split(":")[0] for row in rows for item in row[9].split("|")}
    assert keys == {"LMSeg", "SpaceAfter", "Alt1", "NER", "NameBase", "NameSource", "NameRef"}
    assert len(udeval.load_conllu(io.StringIO(text), "ours", {}).words) == 400


@pytest.mark.skipif(not shutil.which("vislcg3"), reason="vislcg3 is not installed")
def test_vislcg3_sees_the_names(awkward, provenance, tmp_path):
    for sentence in awkward:
        for token in sentence.tokens:
            token.form, token.readings = "ა", (Reading("ა", ("N",)),)
    grammar = tmp_path / "names.cg3"
    grammar.write_text("ADD (first) (<NER:B-person> <NameSource:markup>) ;\n")
    stream = written("cg", awkward, provenance)
    result = subprocess.run(
        ["vislcg3", "-g", grammar], input=stream, capture_output=True, encoding="utf-8", check=True
    )
    assert result.stdout.count(" first\n") == 100
    assert result.stdout.replace(" first\n", "\n").split() == stream.split()
