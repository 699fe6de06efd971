import shutil
import subprocess

import pytest

from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.formats import cg

AWKWARD = [
    ('"', '"<">"\n\t""" X\n'),
    ("\\", '"<\\>"\n\t"\\\\" X\n'),
    ("და\n\tა.შ.", '"<და ა.შ.>"\n\t"და ა.შ." X\n'),
    ('ა\n"<ბ>" გ', '"<ა "<ბ>"გ>"\n\t"ა "<ბ>"გ" X\n'),
]


def token(form):
    return Token(form, Kind.SYMBOL, readings=(Reading(form, ("X",)),))


def test_a_trace_is_written_as_vislcg3_writes_it(traced, provenance):
    assert "".join(cg.render([traced, Sentence([Token("ცა", Kind.WORD)])], provenance)) == (
        '"<და>"\n'
        '\t"და" Cj Coord SELECT:7:coordinate-nouns\n'
        ';\t"დ[ა]" N Hum Nom ADD:3 SELECT:7:coordinate-nouns\n'
        '"<ვანო>"\n'
        '\t"ვანო" N Prop <NER:B-person> <NameBase:ვანო> <NameSource:gazetteer>'
        " <NameRef:urn:x:a&b>\n"
        "\n"
        '"<ცა>"\n'
        "\n"
    )


def test_the_form_is_the_texts_and_not_the_norm():
    quote = Token(",,", Kind.PUNCTUATION, norm="„", readings=(Reading("„", ("Punct",)),))
    assert cg.cohort(quote) == '"<,,>"\n\t"„" Punct\n'


@pytest.mark.parametrize(("form", "cohort"), AWKWARD)
def test_text_cannot_break_the_format(form, cohort):
    assert cg.cohort(token(form)) == cohort


@pytest.mark.skipif(not shutil.which("vislcg3"), reason="vislcg3 is not installed")
def test_vislcg3_reads_every_awkward_cohort(tmp_path):
    grammar = tmp_path / "g.cg3"
    grammar.write_text('DELIMITERS = "<.>" ; ADD (Seen) (X) ;', encoding="utf-8")
    stream = "".join(cg.cohort(token(form)) for form, _ in AWKWARD)
    result = subprocess.run(
        ["vislcg3", "-g", grammar], input=stream, capture_output=True, encoding="utf-8", check=True
    )
    assert (result.stdout.count(" X Seen\n"), result.stderr) == (4, "")
