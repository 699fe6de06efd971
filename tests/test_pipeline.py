"""The Python API, with all the stages."""

import errno
import subprocess
import sys
from pathlib import Path

import pytest

from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.pipeline import Annotator
from tei.checks import assert_sound, jing_errors, parse, settings

SAMPLES = sorted((Path(__file__).parents[1] / "sample_corpus").glob("*.xml"))


@pytest.fixture(scope="module")
def annotator():
    return Annotator(trace=True)


def test_annotate_text(annotator):
    text = "წვიმს\r\n\r\nის თბილისში არის."
    first, second = annotator.annotate_text(text)
    assert (first.id, second.id) == ("s1", "s2")
    city = second.tokens[1]
    assert (city.id, text[city.start : city.end]) == ("w3", "თბილისში")
    assert city.readings[0].lemma == "თბილის·ი"
    assert [(name.start, name.end, name.type) for name in second.names] == [(1, 2, "place")]
    assert annotator.annotate_text(" ") == []


def test_each_stop(tmp_path):
    grammar = tmp_path / "g.cg3"
    grammar.write_text('DELIMITERS = "<.>" ;\nSELECT:own (Att) ;', encoding="utf-8")

    def run(**options):
        (sentence,) = Annotator(grammar=grammar, **options).annotate_text("ეს თბილისი")
        tags = {tag for reading in sentence.tokens[0].readings for tag in reading.tags}
        return tags & {"Att", "Sg"}, len(sentence.names)

    assert run(stop_after="tokenize") == (set(), 0)
    assert run(stop_after="lookup") == ({"Att", "Sg"}, 0)
    assert run(stop_after="cg") == run(ner=False) == ({"Att"}, 0)
    assert run() == ({"Att"}, 1)


def test_tokenizing_imports_no_later_stage(tmp_path):
    script = (
        "import sys; from gnc_annotate.cli.annotate import annotate;"
        "annotate(sys.argv[1:], standalone_mode=False);"
        "print({'pynini', 'rich', 'gnc_annotate.cg', 'gnc_annotate.ner'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, SAMPLES[0], "--stop-after", "tokenize", "-o", tmp_path]
    assert subprocess.run(command, capture_output=True, check=True).stdout.strip() == b"set()"


def test_wrong_options_list_the_choices(annotator):
    with pytest.raises(GncError, match="no stage 'ner'; the choices are tokenize, lookup, cg"):
        Annotator(stop_after="ner")
    with pytest.raises(GncError, match="no format 'pdf'; the choices are tei, cg"):
        annotator.annotate_file(SAMPLES[0], format="pdf")


def test_the_sample_corpus(annotator, tmp_path):
    for sample in SAMPLES:
        ann, _ = annotator.annotate_file(sample, tmp_path).outputs
        assert_sound(sample, ann)
        assert parse(ann).xpath("count(//*[@corresp and not(*)])") == 0
    assert {"format", "variety", "lexicon", "grammar"} <= set(settings(parse(ann)))


def test_the_sample_corpus_and_plain_text_give_valid_tei(annotator, tmp_path, shared_data):
    text = tmp_path / "ა <1> #%.txt"
    text.write_text("\u00a0\n\nგიორგი\x07 & ნინო\n\u00a0\n\x0cწვიმს.\x1a\n\x0c", encoding="utf-8")
    outputs = [annotator.annotate_file(path, tmp_path).outputs for path in (*SAMPLES, text)]
    assert jing_errors(shared_data, [*SAMPLES, *(p for pair in outputs for p in pair)]) == {}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failure_midway_leaves_the_old_outputs(annotator, tmp_path, fault, raised):
    old = {f"{SAMPLES[0].stem}.{kind}.xml": "old" for kind in ("ann", "tok")}
    for name, text in old.items():
        (tmp_path / name).write_text(text, encoding="utf-8")

    def fail(tokens):
        raise fault

    with pytest.raises(raised):
        annotator.annotate_file(SAMPLES[0], tmp_path, on_tokens=fail)
    assert {
        path.name: path.read_text("utf-8") for path in tmp_path.glob("*") if path.is_file()
    } == old


def test_an_output_never_replaces_its_input(annotator, tmp_path):
    source = tmp_path / "a.cg"
    source.write_text("წვიმს", encoding="utf-8")
    with pytest.raises(InputError, match="would replace an input"):
        annotator.annotate_file(source, tmp_path, "cg")
    assert source.read_text("utf-8") == "წვიმს"
