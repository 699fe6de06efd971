import json
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

from gnc_annotate.cli.main import gnc

GOOD = 'SELECT:conjunction ("და" Cj) ;\nSELECT:nominative (N Nom Sg) ;\nREMOVE:idle (Digits) ;\n'
BAD = GOOD.replace('SELECT:conjunction ("და" Cj)', "REMOVE:no-conjunction (Cj)")


def output(*arguments, status=0):
    result = CliRunner().invoke(gnc, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.stderr if status else result.stdout


@pytest.fixture
def evaluate(conllu, tmp_path):
    def run(grammar, *options, status=0):
        path = tmp_path / "grammar.cg3"
        path.write_text(grammar, encoding="utf-8")
        return output("eval", conllu, "--grammar", path, "--stop-after=cg", *options, status=status)

    return run


def test_a_rule_that_removes_the_gold_reading_is_named_with_its_sentence(evaluate):
    report = json.loads(evaluate(BAD, "--json"))
    assert (report["format"], report["words"], report["token_f1"]) == (1, 4, 100)
    recall = {stage: figures["recall_core"] for stage, figures in report["stages"].items()}
    assert recall == {"lookup": 100, "names": 100, "cg": 75}
    assert report["accuracy"]["known"]["pos"] == 75
    assert [(c["gold"], c["chosen"], c["forms"]) for c in report["confusions"]] == [
        ("Cj", "N", {"და": 1})
    ]
    worst, *_, idle = report["rules"]
    assert (worst["rule"], worst["fired"], worst["removed_gold"]) == ("no-conjunction", 1, 1)
    assert (idle["rule"], idle["fired"]) == ("idle", 0)
    assert [(e["word"], e["lost_in"]) for e in report["errors"]] == [(2, "cg")]
    assert "a-b+tale+w100: ძმა [და] კაცი ქალაქში.\n          right: და Cj Coord" in evaluate(BAD)


def test_a_comparison_shows_what_was_fixed_and_broken(evaluate, tmp_path):
    good, bad = tmp_path / "good.json", tmp_path / "bad.json"
    good.write_text(evaluate(GOOD, "--json", "--blind"), encoding="utf-8")
    bad.write_text(evaluate(BAD, "--json"), encoding="utf-8")
    broken = evaluate(BAD, "--compare", good)
    assert broken.startswith("0 fixed, 1 broken, 0 regained, 0 lost\n")
    assert re.search(r"\n  first_core +100.00 +75.00 +-25.0\n", broken)
    assert "1  removed by no-conjunction\n      a-b+tale+w100: ძმა [და]" in broken
    assert evaluate(GOOD, "--compare", bad).startswith("1 fixed, 0 broken")
    assert evaluate(GOOD, "--compare", good) == "Nothing has changed.\n"
    for options in ([], ["--json"], ["--compare", good], ["--compare", good, "--json"]):
        assert not re.search("[ა-ჰ]", evaluate(BAD, "--blind", *options))


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        ('{"format": 1, "gold": "0", "errors": []}', "scored against other gold"),
        ('{"format": 2}', "needs a newer"),
        ('{"format": 1, "gold": "0", "errors": [3]}', "not a saved run"),
        ('{"form', "not a saved run"),
    ],
)
def test_an_unfit_saved_run_is_refused(evaluate, tmp_path, saved, cause):
    (tmp_path / "run.json").write_text(saved)
    assert cause in evaluate(GOOD, "--compare", tmp_path / "run.json", status=1)


def test_a_word_that_the_tokenizer_cuts_elsewhere_is_wrong(tmp_path):
    gold = tmp_path / "gold.cg"
    gold.write_text('"<ასე რომ>"\n\t"ასე რომ" Cj\n"<ჰო>"\n\t"ჰო" Adv\n', encoding="utf-8")
    report = json.loads(output("eval", gold, "--json", "--stop-after=lookup"))
    assert (report["token_f1"], report["recall_lemma"], report["ud"]) == (40, 50, {})
    assert [error["lost_in"] for error in report["errors"]] == ["tokenize"]


def test_empty_gold_is_refused(tmp_path):
    (tmp_path / "gold").write_text("# nothing\n")
    assert "no words to score" in output("eval", tmp_path / "gold", status=1)


def test_spans_are_scored_by_type(tmp_path):
    gold = tmp_path / "names.tsv"
    gold.write_text(
        "ილია B-PER\nჭავჭავაძე I-PER\nთბილისში B-LOC\nცხოვრობდა O\n. O\n\nწყალი B-LOC\nდალია O\n",
        encoding="utf-8",
    )
    spans = json.loads(output("eval", gold, "--json"))["spans"]
    assert spans["place"] == {"gold": 2, "found": 1, "precision": 100, "recall": 50, "f1": 66.67}
    assert (spans["person"]["f1"], spans["all"]["f1"]) == (100, 80)


def test_the_figures_are_those_of_score_py_and_udeval(shared_data, tmp_path):
    udeval = pytest.importorskip("udtools.udeval")
    train = (shared_data / "ud-gnc/ka_gnc-ud-train.conllu").read_text(encoding="utf-8")
    # score.py takes our spelling of a double case for an error.
    sample = [block for block in train.strip().split("\n\n")[::3] if "_DGen_" not in block]
    gold, text, ours = (tmp_path / name for name in ("gold.conllu", "text.txt", "ours"))
    gold.write_text("\n\n".join(sample) + "\n\n", encoding="utf-8")

    def score_py(*arguments):
        command = [sys.executable, "-Xutf8", shared_data.parent / "tools/score.py", *arguments]
        return subprocess.run(command, capture_output=True, check=True).stdout

    text.write_bytes(score_py("text", gold))
    report = json.loads(output("eval", gold, "--json"))
    for options, figures in [(["--stop-after=cg"], report["stages"]["cg"]), ([], report)]:
        ours.write_text(output("annotate", text, "-o-", "--format=cg", *options), encoding="utf-8")
        theirs = json.loads(score_py("score", gold, ours, "--json"))
        assert {name: (report | figures)[name] for name in theirs} == theirs
    ours.write_text(output("annotate", text, "-o-", "--format=conllu"), encoding="utf-8")
    scores = udeval.evaluate(*(udeval.load_conllu_file(str(path)) for path in (gold, ours)))
    assert len(report["ud"]) == 7
    assert report["ud"] == {name: round(100 * scores[name].f1, 2) for name in report["ud"]}


def test_the_model_and_tagset_options_reach_the_annotator(tmp_path):
    text, model = tmp_path / "a.txt", tmp_path / "model.json"
    text.write_text("ის კაცი.", encoding="utf-8")
    model.write_text("{}")
    classic = output("annotate", text, "-o-", "--format=cg", "--tagset=classic")
    assert '"კაც-ი" N Hum Nom Sg' in classic
    assert "not a ranker's model" in output("annotate", text, "-o-", "--model", model, status=1)
