"""The Modern Georgian grammar as a whole."""

import shutil
import subprocess

import pytest

from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.debug.examples import examples_of, faults_of
from gnc_annotate.cg.stage import disambiguate
from gnc_annotate.core.datafiles import GRAMMAR_DIR
from gnc_annotate.pipeline import Annotator

ENTRY = GRAMMAR_DIR / "modern.cg3"
GRAMMAR = load_grammar(ENTRY)
needs_vislcg3 = pytest.mark.skipif(not shutil.which("vislcg3"), reason="vislcg3 is not installed")


@pytest.fixture(scope="module")
def annotator():
    return Annotator(stop_after="cg", trace=True)


@pytest.mark.parametrize("rule", GRAMMAR.rules, ids=lambda rule: rule.name)
def test_each_rule_passes_its_examples(annotator, rule):
    assert [str(fault) for fault in faults_of(rule, GRAMMAR, annotator.annotate_text)] == []


def test_every_rule_file_is_part_of_the_grammar():
    files = {*GRAMMAR_DIR.glob("common/*.cg3"), *GRAMMAR_DIR.glob("modern/*.cg3")}
    assert files <= {path.resolve() for path in GRAMMAR.files}


@pytest.mark.parametrize("part", sorted(GRAMMAR_DIR.glob("common/*.cg3")), ids=lambda p: p.name)
def test_a_common_file_needs_only_the_shared_sets(part, tmp_path):
    shutil.copy(GRAMMAR_DIR / "sets.cg3", tmp_path)
    shutil.copy(part, tmp_path / "part.cg3")
    entry = tmp_path / "entry.cg3"
    entry.write_text("INCLUDE sets.cg3 ;\nSECTION\nINCLUDE part.cg3 ;\n", encoding="utf-8")
    assert load_grammar(entry).rules


def stream(sentences, end=""):
    lines = []
    for sentence in sentences:
        for token in sentence.tokens:
            lines.append(f'"<{token.norm or token.form}>"')
            lines += (f'\t"{lemma}" {" ".join(tags)}' for lemma, tags in token.readings)
        lines += [end] if end else []
    return lines


def assert_same_as_vislcg3(text):
    sentences = Annotator(stop_after="lookup").annotate_text(text)
    before = stream(sentences)
    given = "\n".join(stream(sentences, "<STREAMCMD:FLUSH>")) + "\n"
    result = subprocess.run(
        ["vislcg3", "-g", ENTRY], input=given, capture_output=True, encoding="utf-8", check=True
    )
    theirs = [line for line in result.stdout.split("\n") if line.startswith(('"', "\t"))]
    ours = stream(disambiguate(sentences, GRAMMAR))
    assert len(ours) < len(before)
    assert ours == theirs


@needs_vislcg3
def test_vislcg3_gives_the_same_result_on_the_examples():
    examples = (example.text for rule in GRAMMAR.rules for example in examples_of(rule))
    assert_same_as_vislcg3("\n\n".join(examples))


@needs_vislcg3
def test_vislcg3_gives_the_same_result_on_running_text(shared_data):
    lines = (shared_data / "text" / "quotations.txt").read_text(encoding="utf-8").split("\n")
    assert_same_as_vislcg3("\n\n".join(lines[:300]))


def test_a_vocative_that_could_be_a_particle_is_kept_after_its_attribute(annotator):
    (sentence,) = annotator.annotate_text("ჩემო ძვირფასო დაო!")
    assert [str(reading) for reading in sentence.tokens[2].readings] == ["დ[ა] N Hum Voc Sg"]
