"""Today's outputs have the names and columns of the released ones, and may have more.

The values that are compared come from corrections and markup, which no better grammar changes.
"""

import json
import re
import shutil
from xml.etree import ElementTree

import pytest

import gnc_annotate
from release.support import GOLD, LETTER, SAMPLES, json_lines, run, spelled

FILES = {
    "tei": ["letter.ann.xml", "letter.tok.xml"],
    "cg": ["letter.cg"],
    "conllu": ["letter.conllu"],
    "vertical": ["letter.vrt"],
    "jsonl": ["letter.jsonl"],
}


def released(name):
    folder = "corpus" if name.endswith(".xml") else "outputs"
    return (SAMPLES / folder / name).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def today(annotator_with, tmp_path_factory):
    """By name, the outputs of the run that made the samples."""
    folder = tmp_path_factory.mktemp("outputs")
    shutil.copy(SAMPLES / "corpus" / "corrections.tsv", folder)
    reports = (annotator_with(trace=True).annotate_file(LETTER, folder, name) for name in FILES)
    return {path.name: path.read_text(encoding="utf-8") for r in reports for path in r.outputs}


def xml_names(text):
    def walk(element, above):
        kind = element.get("type")
        path = f"{above}/{element.tag}" + f"[{kind}]" * bool(kind)
        yield path
        yield from (f"{path}@{attribute}" for attribute in element.attrib)
        for child in element:
            yield from walk(child, path)

    return set(walk(ElementTree.fromstring(text), ""))


def json_names(value, above=""):
    if isinstance(value, list):
        return {name for item in value for name in json_names(item, above)}
    if not isinstance(value, dict):
        return set()
    paths = {f"{above}.{key}": item for key, item in value.items()}
    return set(paths).union(*(json_names(item, path) for path, item in paths.items()))


def jsonl_names(text):
    return json_names(json_lines(text))


def cg_names(text):
    return set(re.findall(r"<(?:NER:[BI]-|Name\w+:|Manual>)|^;\t", text, re.MULTILINE))


def rows(text):
    return [line.split("\t") for line in text.splitlines() if "\t" in line]


def conllu_names(text):
    comments = re.findall(r"^# (.+?) =", text, re.MULTILINE)
    misc = (re.match(r"[A-Za-z]+1?[=:]", item) for row in rows(text) for item in row[9].split("|"))
    return {*comments, *(found[0] for found in misc if found)}


def vertical_names(text):
    tags = re.findall(r"^<(/?\w+)(.*)>$", text, re.MULTILINE)
    return {
        f"{tag}@{name}" for tag, rest in tags for name in ["", *re.findall(r'([\w-]+)="', rest)]
    }


def test_the_files_keep_their_names(today):
    assert sorted(today) == sorted(name for names in FILES.values() for name in names)


@pytest.mark.parametrize(
    ("name", "names_in", "count"),
    [
        ("letter.tok.xml", xml_names, 32),
        ("letter.ann.xml", xml_names, 82),
        ("letter.cg", cg_names, 7),
        ("letter.conllu", conllu_names, 20),
        ("letter.vrt", vertical_names, 23),
        ("letter.jsonl", jsonl_names, 40),
    ],
)
def test_no_name_is_lost(today, name, names_in, count):
    names = names_in(released(name))
    assert len(names) == count
    assert names - names_in(today[name]) == set()


def test_tei_keeps_its_ids_and_pointers(today):
    def ids(text):
        return re.findall(r'xml:id="([^"]+)"', text)

    def pointers(text):
        return re.findall(r'(?:corresp|ident="t" .* replacementPattern)="([^"]+)"', text)

    assert ids(today["letter.tok.xml"]) == ids(released("letter.tok.xml"))
    assert pointers(today["letter.ann.xml"]) == pointers(released("letter.ann.xml"))
    root = ElementTree.fromstring(today["letter.ann.xml"])
    application = root.find(".//{*}application[@ident='gnc-annotate']")
    assert application.get("version") == gnc_annotate.__version__
    first = root.find(".//{*}seg[@corresp='t:w4']/{*}w")
    expected = {"lemma": "დ[ა]", "msd": "N Hum Nom Sg", "type": "manual"}
    assert expected.items() <= first.attrib.items()
    span = root.find(".//{*}span[@subtype='markup']")
    assert {"from": "t:w1", "to": "t:w2", "type": "person"}.items() <= span.attrib.items()
    assert span.findtext("{*}name") == "ნინო ბერიძე"


def test_cg_keeps_its_lines(today):
    text = today["letter.cg"]
    forms = re.compile(r'^"<(.*)>"', re.MULTILINE)
    assert forms.findall(text) == forms.findall(released("letter.cg"))
    assert re.search(r'^"<მიწა>".*\n\t"მიწა" N Nom Sg .*<Manual>', text, re.MULTILINE)
    assert re.search(r'^;\t".+" .* (SELECT|REMOVE):\d+:\S+', text, re.MULTILINE)
    assert "<NameBase:ნინო%20ბერიძე>" in text
    assert len(text.strip().split("\n\n")) == 3


def test_conllu_keeps_its_columns(today):
    text = today["letter.conllu"]
    assert {len(row) for row in rows(text)} == {10}
    assert [row[:2] for row in rows(text)] == [row[:2] for row in rows(released("letter.conllu"))]
    assert "# sent_id = letter-s3\n" in text
    assert "# text = ცა და მიწა ჩანს.\n" in text
    row = next(row for row in rows(text) if row[1] == "მიწა")
    assert row[:5] == ["3", "მიწა", "მიწა", "NOUN", "N_Nom_Sg"]
    assert {"Case=Nom", "Number=Sing"} <= set(row[5].split("|"))
    assert row[6].isdecimal()
    assert {"LMSeg:მიწა", "Manual=Yes"} <= set(row[9].split("|"))
    assert re.search(r"\|Alt\d+=მიწ\[ა\] N_", row[9])


def test_vertical_keeps_its_columns(today):
    found = rows(today["letter.vrt"])
    assert [row[0] for row in found] == [row[0] for row in rows(released("letter.vrt"))]
    assert found[3][:5] == ["და", "და", "N", "N Hum Nom Sg", "დ[ა]"]
    assert re.fullmatch(r"\|(.+\|)?მიწ\[ა\] N .+\|", found[16][5])
    assert re.fullmatch(r"\|(.+ (SELECT|REMOVE):\d+:\S+\|)+", found[3][6])


def test_jsonl_keeps_its_values(today):
    def outline(text):
        return [
            [s["document"], s["id"], s.get("source_id"), s["text"]]
            + [
                (t["id"], t["form"], t["kind"], t["space_after"], t.get("norm"))
                for t in s["tokens"]
            ]
            for s in json_lines(text)
        ]

    assert outline(today["letter.jsonl"]) == outline(released("letter.jsonl"))
    first = json_lines(today["letter.jsonl"])[0]
    assert spelled(first["tokens"][3]["readings"][0]) == "დ[ა] N Hum Nom Sg"
    name = json_lines(released("letter.jsonl"))[0]["names"][0]
    assert name.items() <= first["names"][0].items()


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("evaluation.json", [GOLD, "--grammar", GOLD.with_name("careless.cg3")]),
        ("evaluation-names.json", [GOLD.with_name("names.bio")]),
    ],
)
def test_an_evaluation_keeps_its_keys(name, arguments):
    saved = json.loads((SAMPLES / name).read_text(encoding="utf-8"))
    report = json.loads(run("eval", *arguments, "--json").stdout)
    # The keys under `forms` are words.
    names = {name for name in json_names(saved) if ".forms." not in name}
    assert names - json_names(report) == set()
