"""Attachment scores. Our side is written out too, or is a sentence that leaves no doubt."""

import json
import re

import pytest
from click.testing import CliRunner

from gnc_annotate.cli.main import gnc
from gnc_annotate.evaluate.run import Run
from gnc_annotate.evaluate.trees import attachments
from gnc_annotate.formats import conllu
from gnc_annotate.formats.common import Provenance
from gnc_annotate.formats.gold.reader import read_gold
from syntax.support import parsed

GOLD = """\
1 ძმა ძმა _ N_Nom _ 4 nsubj _ _
2 ხე ხე _ N_Dat_PP_PP:ზე _ 4 obl _ SpaceAfter=No
3 ზე _ზე _ Pp _ 2 case _ _
4 ზის ჯდომა _ V _ 0 root _ _

1 ის ის _ Pron _ 3 nsubj _ _
2 არ არ _ Adv _ 3 advmod:neg _ _
3 წერს წერა _ V _ 0 root _ _
4 წერილს წერილი _ N _ 3 obj _ _

""".replace(" ", "\t")
FIRST = parsed("2 nsubj ძმა ძმა N", "3 obl ხეზე ხე N PP PP:ზე", "0 root ზის ჯდომა V")
SECOND = parsed(
    "3 obj ის ის Pron", "3 advmod არ არ Adv", "0 root წერს წერა V", "3 obj წერილს წერილი N"
)
# The second sentence as the end of the first, and with two of its words as one.
RUN_TOGETHER = parsed(
    "3 nsubj ძმა ძმა N",
    "3 obl ხეზე ხე N PP PP:ზე",
    "0 root ზის ჯდომა V",
    "5 nsubj ისარ ისარი N",
    "3 conj წერს წერა V",
    "5 obj წერილს წერილი N",
)
# The shipped parser finds nsubj, obj, root and punct. This gold has one other head, and one other
# relation.
PLAIN = """\
1 ბავშვმა ბავშვი NOUN N_Hum_Erg_Sg _ 3 nsubj _ _
2 წერილი წერილი NOUN N_Nom_Sg _ 3 iobj _ _
3 დაწერა დაწერა VERB V_Act_Aor_Pv_S:3Sg_DO:3 _ 0 root _ SpaceAfter=No
4 . . PUNCT Punct_Period _ 2 punct _ _

""".replace(" ", "\t")


@pytest.fixture
def gold(tmp_path):
    return tmp_path / "gold.conllu"


def scores(path, text, *ours):
    path.write_text(text, encoding="utf-8")
    return attachments(Run(read_gold(path), list(ours), [], []))


def row(*figures):
    return dict(zip(("gold", "found", "UAS", "LAS", "precision"), figures, strict=True))


def evaluate(path, text, *options):
    path.write_text(text, encoding="utf-8")
    result = CliRunner().invoke(gnc, ["eval", str(path), *options], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result


def test_the_totals_ignore_subtypes_and_the_relations_do_not(gold):
    found = scores(gold, GOLD, FIRST, SECOND)
    assert (found["UAS"], found["LAS"]) == (87.5, 75)
    assert list(found["relations"].items()) == [
        ("nsubj", row(2, 1, 50, 0, 0)),
        ("root", row(2, 2, 100, 100, 100)),
        ("advmod:neg", row(1, 0, 100, 0, None)),
        ("case", row(1, 1, 100, 100, 100)),
        ("obj", row(1, 2, 100, 100, 50)),
        ("obl", row(1, 1, 100, 100, 100)),
        ("advmod", row(0, 1, None, None, 0)),
    ]


def test_words_and_sentences_may_be_cut_elsewhere(gold):
    found = scores(gold, GOLD, RUN_TOGETHER)
    assert (found["UAS"], found["LAS"]) == (66.67, 66.67)  # 5 right, of 8 in the gold and 7 found


@pytest.mark.parametrize("ours", [[FIRST, SECOND], [RUN_TOGETHER]], ids=["same cuts", "others"])
def test_the_figures_are_those_of_udeval(gold, tmp_path, ours):
    udeval = pytest.importorskip("udtools.udeval")
    found, path = scores(gold, GOLD, *ours), tmp_path / "ours.conllu"
    text = "".join(conllu.render(ours, Provenance("a", "a", "a", "w", {})))
    path.write_text(text, encoding="utf-8")
    theirs = udeval.evaluate(*(udeval.load_conllu_file(str(file)) for file in (gold, path)))
    assert [found["UAS"], found["LAS"]] == [round(100 * theirs[n].f1, 2) for n in ("UAS", "LAS")]


def test_a_sentence_with_no_gold_tree_is_not_scored(gold):
    found = scores(gold, GOLD.replace("4\tnsubj", "_\t_"), FIRST, SECOND)
    assert (found["UAS"], found["LAS"], found["relations"]["root"]["found"]) == (100, 75, 1)


def test_the_golds_words_need_not_be_numbered_without_gaps(gold):
    text = GOLD.replace("\t4\t", "\t7\t").replace("4\tზის", "7\tზის")
    assert scores(gold, text, FIRST, SECOND)["UAS"] == 87.5


def test_other_gold_is_scored_by_tokens(gold):
    arcs = {"ძმა": "@nsubj #1->3", "ხეზე": "@obl #2->3", "ზის": "@root #3->0"}
    found = scores(gold, "".join(f'"<{w}>"\n\t"x" N {arc}\n' for w, arc in arcs.items()), FIRST)
    assert (found["UAS"], list(found["relations"])) == (66.67, ["nsubj", "obl", "root"])


def test_the_command_prints_the_scores_by_relation(gold):
    text = evaluate(gold, PLAIN).stdout
    assert text[text.index("\nTrees") :].split("\n")[1:11] == [
        "Trees                      UAS     LAS",
        "  F1                     75.00   50.00",
        "",
        "By relation               gold   found     UAS     LAS  precision",
        "  iobj                       1       0  100.00    0.00          -",
        "  nsubj                      1       1  100.00  100.00     100.00",
        "  punct                      1       1    0.00    0.00       0.00",
        "  root                       1       1  100.00  100.00     100.00",
        "  obj                        0       1       -       -       0.00",
        "",
    ]


def test_a_comparison_has_the_totals_only(gold, tmp_path):
    saved = json.loads(evaluate(gold, PLAIN, "--json").stdout)
    saved["trees"]["LAS"] = saved["trees"]["relations"]["root"]["LAS"] = 25.0
    (tmp_path / "run.json").write_text(json.dumps(saved))
    report = evaluate(gold, PLAIN, "--json", "--compare", str(tmp_path / "run.json")).stdout
    assert json.loads(report)["changes"]["figures"] == {"trees.LAS": {"before": 25, "now": 50}}


@pytest.mark.parametrize("option", ["--no-parse", "--stop-after=cg"])
def test_unparsed_text_has_no_scores(gold, option):
    assert json.loads(evaluate(gold, PLAIN, "--json", option).stdout)["trees"] == {}


def test_a_faulty_tree_gives_a_warning_that_keeps_the_gold_blind(gold):
    result = evaluate(gold, PLAIN.replace("0\troot", "1\tacl"), "--json", "--blind")
    assert f"warning: {gold}:1: this tree is left out: its heads form a ring\n" in result.stderr
    assert not re.search("[ა-ჰ]", result.output)
    report = json.loads(result.stdout)
    assert (report["words"], report["trees"]) == (3, {})
