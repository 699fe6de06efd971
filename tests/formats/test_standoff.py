from lxml import etree

from gnc_annotate.core.model import Kind, Reading, RuleHit, Sentence, Token, TracedReading
from gnc_annotate.formats import standoff
from tei.checks import jing_errors, settings


def render(sentences, provenance):
    return "".join(standoff.render(sentences, provenance))


def awkward_sentence():
    reading = Reading('"<a>\n&\x01', ("V", "<S-DO>"))
    hits = tuple(RuleHit("ADD", 1, name) for name in ("s1", "1st", "a:b", "a/b", "წესი"))
    trace = (TracedReading(reading, hits, False),)
    return Sentence([Token("x", Kind.WORD, id="w1", readings=(reading,), trace=trace)], "s1")


def test_readings_names_and_rules(traced, provenance):
    assert render([traced], provenance).partition("</teiHeader>\n")[2] == (
        '  <standOff type="morph">\n'
        '    <seg type="s" xml:id="s1" corresp="t:own">\n'
        '      <seg corresp="t:w1"><w lemma="და" msd="Cj Coord" ana="#coordinate-nouns"/>'
        '<w lemma="დ[ა]" msd="N Hum Nom" type="discarded" ana="#add-3 #coordinate-nouns"/></seg>\n'
        '      <seg corresp="t:w2"><w lemma="ვანო" msd="N Prop"/></seg>\n'
        "    </seg>\n"
        '    <spanGrp type="ne">\n'
        '      <span from="t:w2" to="t:w2" type="person" subtype="gazetteer">'
        '<name ref="urn:x:a&amp;b">ვანო</name></span>\n'
        "    </spanGrp>\n"
        '    <interpGrp type="rules">\n'
        '      <interp xml:id="coordinate-nouns">SELECT:7:coordinate-nouns</interp>\n'
        '      <interp xml:id="add-3">ADD:3</interp>\n'
        "    </interpGrp>\n"
        "  </standOff>\n"
        "</TEI>\n"
    )


def test_the_header(provenance):
    ann = etree.fromstring(render([], provenance).encode())
    assert settings(ann) == {"format": "1", "lexicon": "abc", "grammar": "def", "id-prefix": "w"}
    assert ann.find(".//{*}prefixDef").get("replacementPattern") == "ა%20%231.tok.xml#$1"
    assert "are alternatives" in "".join(ann.find(".//{*}interpretation").itertext())


def test_any_lemma_and_any_rule_name_can_be_written(provenance):
    reading = etree.fromstring(render([awkward_sentence()], provenance).encode()).find(".//{*}w")
    assert dict(reading.attrib) == {
        "lemma": '"<a>\n&\ufffd',
        "msd": "V <S-DO>",
        "ana": "#rule-s1 #rule-1st #a_b #a_b_ #წესი",
    }


def test_it_is_valid_even_when_empty(traced, provenance, shared_data, tmp_path):
    for number, sentences in enumerate(([], [traced], [awkward_sentence()])):
        (tmp_path / f"{number}.xml").write_text(render(sentences, provenance), encoding="utf-8")
    assert jing_errors(shared_data, sorted(tmp_path.iterdir())) == {}
