"""The names, members and arguments of the released Python API."""

import json
from pathlib import Path

import pytest

import gnc_annotate
from gnc_annotate import (
    Analyser,
    Annotator,
    Generator,
    GncError,
    InputError,
    Name,
    Reading,
    Sentence,
    Token,
    rebuild_text,
)
from release.support import GAZETTEER, GRAMMAR, LETTER, LEXICON, SAMPLES, has_reading

EXPORTED = """Analyser Annotator Generator GncError InputError Name Reading Sentence Token
    __version__ rebuild_text""".split()


@pytest.fixture(scope="module")
def analyser():
    return Analyser.load()


@pytest.mark.parametrize("name", EXPORTED)
def test_each_name_is_exported(name):
    assert name in gnc_annotate.__all__
    assert getattr(gnc_annotate, name)


def test_sentences_tokens_readings_and_names(annotator_with):
    first, second = annotator_with().annotate_text(text='წვიმს. კაცი "თბილისში" ცხოვრობს.')
    assert isinstance(second, Sentence)
    assert (first.id, second.id) == ("s1", "s2")
    assert [(t.id, t.form, t.norm, t.start, t.end, t.space_after) for t in second.tokens[:4]] == [
        ("w3", "კაცი", None, 7, 11, True),
        ("w4", '"', "„", 12, 13, False),
        ("w5", "თბილისში", None, 13, 21, False),
        ("w6", '"', "“", 21, 22, True),
    ]
    token, (name,) = second.tokens[0], second.names
    assert isinstance(token, Token)
    assert isinstance(token.readings[0], Reading)
    assert has_reading(token.readings, "კაც·ი N Nom Sg")
    assert isinstance(name, Name)
    assert (name.start, name.end, name.type) == (2, 3, "place")
    assert (name.base_form, name.source, name.ref) == ("თბილისი", "gazetteer", None)


def test_readings_and_names_are_made_and_unpacked_in_the_released_order():
    lemma, tags = Reading(lemma="კაც·ი", tags=("N",))
    assert (lemma, tags) == ("კაც·ი", ("N",))
    name = Name(start=0, end=1, type="place", base_form="გორი", source="rule", ref="r")
    assert name == Name(0, 1, "place", "გორი", "rule", "r")


def test_rebuild_text(annotator_with):
    (sentence,) = annotator_with().annotate_text('კაცი "თბილისში" ცხოვრობს .')
    assert rebuild_text(sentence.tokens) == "კაცი „თბილისში“ ცხოვრობს."
    assert rebuild_text(tokens=sentence.tokens[:1]) == "კაცი"


def test_annotate_file(annotator_with, tmp_path):
    annotate = annotator_with().annotate_file
    report = annotate(str(LETTER), str(tmp_path), "cg")
    assert (report.outputs, report.tokens, report.warnings) == ([tmp_path / "letter.cg"], 19, [])
    report = annotate(path=LETTER, output_dir=tmp_path, format="jsonl")
    assert report.outputs == [tmp_path / "letter.jsonl"]


def test_annotate_file_writes_tei_into_annotated_by_default(annotator_with, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outputs = annotator_with().annotate_file(LETTER).outputs
    assert outputs == [Path("annotated/letter.ann.xml"), Path("annotated/letter.tok.xml")]
    assert all(path.is_file() for path in outputs)


def test_a_warning_is_an_input_error(annotator_with, corrected_folder, tmp_path):
    source = tmp_path / "refrain.txt"
    source.write_text("წვიმს.", encoding="utf-8")
    (warning,) = annotator_with().annotate_file(source, corrected_folder).warnings
    assert isinstance(warning, InputError)


def test_every_keyword_of_the_annotator(tmp_path):
    annotator = Annotator(
        variety="modern",
        stop_after=None,
        trace=True,
        grammar=str(GRAMMAR),
        model=str(SAMPLES / "model.json"),
        lexicons=[str(LEXICON)],
        gazetteers=[str(GAZETTEER)],
        ner=False,
        elements=str(SAMPLES / "elements.txt"),
        tagset="classic",
        encoding="utf-16-le",
    )
    source = tmp_path / "a.xml"
    text = "<TEI><text><p>ზღუმპი და პრჟანტელი<note>არა</note></p></text></TEI>"
    source.write_text(text, encoding="utf-16-le")
    (output,) = annotator.annotate_file(source, tmp_path, "jsonl").outputs
    sentence = json.loads(output.read_text(encoding="utf-8"))
    noun, conjunction, name = sentence["tokens"]
    assert noun["readings"][0]["lemma"] == "ზღუმპ-ი"
    assert not any("Guess" in r["tags"] for r in noun["readings"] + name["readings"])
    assert conjunction["discarded"][0]["rules"][0]["name"] == "joined"
    assert sentence["names"] == []
    assert sentence["settings"]["model"] == "f0ca1ca9f5feea59"
    assert sentence["settings"]["encoding"] == "utf-16-le"


def test_the_variety_is_the_first_argument_of_the_annotator():
    with pytest.raises(GncError, match="martian"):
        Annotator("martian")


def test_each_stage_to_stop_after(annotator_with):
    def readings(stage):
        return annotator_with(stop_after=stage).annotate_text("ცა და მიწა")[0].tokens[1].readings

    assert 0 == len(readings("tokenize")) < len(readings("cg")) < len(readings("lookup"))


def test_analyser(analyser):
    assert has_reading(analyser.analyse("ძმისთვის"), "ძმ[ა] N Gen Sg PP:თვის")
    assert analyser.analyse(form="კაცი") == analyser.analyse("კაცი")
    by_place = Analyser.load("modern", [LEXICON], [GAZETTEER])
    by_name = Analyser.load(variety="modern", lexicons=[LEXICON], gazetteers=[GAZETTEER])
    assert isinstance(analyser.version, str)
    assert by_place.version == by_name.version != analyser.version


def test_generator(analyser):
    forms = Generator(analyser).generate("ძმა", ["Erg", "Pl"])
    assert has_reading([reading for word, reading in forms if word == "ძმებმა"], "ძმ[ა] N Erg Pl")
    assert Generator(analyser=analyser).generate(lemma="ძმა", tags=["Erg", "Pl"]) == forms


def test_errors(annotator_with, tmp_path):
    source = tmp_path / "bad.xml"
    source.write_text("<TEI>\n<text><p></text></TEI>")
    with pytest.raises(InputError) as caught:
        annotator_with().annotate_file(source, tmp_path)
    error = caught.value
    assert isinstance(error, GncError)
    assert (Path(error.path), error.line) == (source, 2)
    assert error.cause
    assert str(error) == f"{source}:2: {error.cause}"
