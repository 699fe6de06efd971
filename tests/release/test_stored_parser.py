"""A model with a parser, as 0.2.0 writes it, opens and parses as it did."""

import json
from pathlib import Path

from gnc_annotate import Annotator
from release.support import SAMPLES, grammar_giving, run

SAMPLE = Path(__file__).with_name("0.2.0") / "parser"
MODEL = SAMPLE / "model.json.gz"


def test_the_parser_gives_the_trees_and_readings_that_it_did(tmp_path):
    stored = json.loads((SAMPLE / "trees.json").read_text(encoding="utf-8"))
    readings, trees = stored["readings"], stored["trees"]
    annotator = Annotator(grammar=grammar_giving(readings, tmp_path / "fixed.cg3"), model=MODEL)

    def word(token):
        return f"{token.head}:{token.deprel}/{readings[token.form].index(str(token.readings[0]))}"

    sentences = annotator.annotate_text("\n\n".join(trees))
    found = [" ".join(word(t) for t in s.tokens if t.deprel != "punct") for s in sentences]
    assert len(found) == 30
    assert found == list(trees.values())


def test_the_outputs_name_the_model_and_its_parser_by_the_same_versions():
    text = SAMPLES / "sources" / "one word.txt"
    result = run("annotate", text, "--model", MODEL, "--format=jsonl", "-o-")
    settings = json.loads(result.stdout)["settings"]
    assert (settings["model"], settings["parser"]) == ("1ae4ddb0a1e77028", "73034dff3003d761")
